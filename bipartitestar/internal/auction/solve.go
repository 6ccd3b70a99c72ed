package auction

import (
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

// solveWhole is [Problem.Solve] on all of p at once.
func (p *Problem) solveWhole(t *task.Task, gains []int64) (chosen []int32, price []int64) {
	if len(gains) == 0 {
		return nil, make([]int64, len(p.Low))
	}
	s, patience := newSolver(t, p, gains), cachedPatience
	if p.Start != nil {
		patience = warmPatience
	} else if s.hasLargeStars(s.free) || s.hasLargeStars(s.exact) {
		patience = 0
	}
	if patience > 0 && len(s.arcs) > cachedArcs {
		if order := s.localOrder(); order != nil {
			return p.solveInOrder(t, gains, order)
		}
		if p.Start == nil {
			patience = coldPatience
		}
	}
	return s.solve(p, patience)
}

// Shortest paths get less patience where each of their steps misses the cache, as they
// cannot overlap their misses as bids do.
const cachedPatience, coldPatience, cachedArcs = 12, 2, 1 << 16

// From the prices of a Start they are tried on any problem, as they move those the least.
const warmPatience = 8

// hasLargeStars reports whether the nodes of a side have many pairs each. A search, which
// scans the whole star of each node that it meets, is then never short.
func (s *solver) hasLargeStars(of side) bool {
	var pairs int64
	for _, v := range s.nodes[:s.exact.to] {
		pairs += int64(v.top)
	}
	return pairs > 4*int64(of.to-of.from)
}

// solve tries shortest paths, and leaves to the auction what they give up on.
func (s *solver) solve(p *Problem, patience int) (chosen []int32, price []int64) {
	var near int64 // about how far the prices are off, if that is known
	if p.Start != nil {
		near = s.span/256 + 1
	} else if patience > 0 {
		near = s.startFromWorths()
	}
	if patience == 0 || !s.shortestPaths(patience) {
		s.scale(near)
	}
	chosen = make([]int32, 0, len(p.Rows))
	for row, e := range p.Rows {
		for i, a := range s.row(e) {
			if a.to < 0 {
				chosen = append(chosen, p.Edges.Offsets[row]+int32(i))
			}
		}
	}
	return chosen, s.price[:len(p.Low)]
}

// localOrder returns the nodes in breadth-first order, if the graph is local, like a
// mesh. Otherwise the search soon has a wide front, and it returns nil.
func (s *solver) localOrder() []int32 {
	order, seen := make([]int32, 0, s.free.to), make([]bool, s.free.to)
	for root, head := int32(0), 0; root < s.free.to; root++ {
		if !seen[root] {
			order, seen[root] = append(order, root), true
		}
		for head < len(order) {
			if len(order)-head > len(seen)/16 {
				return nil
			}
			turn := order[head:min(head+batch, len(order))]
			s.fetchRows(turn)
			for _, v := range turn {
				for _, a := range s.row(v) {
					if !seen[a.to] {
						order, seen[a.to] = append(order, a.to), true
					}
				}
			}
			head += len(turn)
		}
	}
	return order
}

// solveInOrder solves p with its nodes in an order that brings neighbours together in
// memory.
func (p *Problem) solveInOrder(t *task.Task, gains []int64, order []int32) (chosen []int32, price []int64) {
	all := piece{nodes: make([]int32, len(order)), rows: make([]int32, 0, len(p.Rows)), edges: len(gains)}
	number, next := slices.Repeat([]int32{none}, len(order)), [2]int32{0, p.Exact}
	for row, v := range p.Rows {
		number[v] = int32(row) // for now
	}
	for _, v := range order {
		if number[v] != none {
			all.rows = append(all.rows, number[v])
		}
		at := &next[flat.Bit(v >= p.Exact)]
		number[v], all.nodes[*at] = *at, v
		*at++
	}
	part, partGains := p.extract(all, number, gains)
	partChosen, partPrice := newSolver(t, part, partGains).solve(part, cachedPatience)
	price, used := make([]int64, len(p.Low)), make([]bool, len(gains))
	p.insert(all, part, partChosen, partPrice, used, price)
	return p.places(used), price
}
