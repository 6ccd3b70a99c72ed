package blossom

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/matchcover/matchcover/internal/task"
)

// newSolver copies g, for a matching of any size without the edges that gain nothing. It numbers
// the nodes breadth first, so that in a graph with any geometry a tree lies
// close together in memory. If the task stops, the copy has only some arcs.
func newSolver(t *task.Task, g Graph, anySize bool) *solver {
	n := len(g.Offsets) - 1
	s := &solver{
		task: t, order: rand.New(rand.NewPCG(1, 1)),
		to: make([]int32, 0, len(g.Neighbors)), weights: make([]int64, 0, len(g.Neighbors)),
	}
	s.allocate(n, n/2)
	s.number = slices.Repeat([]int32{none}, n)
	meet := func(index int32) int32 {
		if s.number[index] == none {
			s.origin, s.number[index] = append(s.origin, index), int32(len(s.origin))
		}
		return s.number[index]
	}
	unmet := int32(0)
	for v := range int32(n) {
		for ; len(s.origin) == int(v); unmet++ {
			meet(unmet)
		}
		s.initNode(v, int32(len(s.to)))
		first, end := g.Offsets[s.origin[v]], g.Offsets[s.origin[v]+1]
		if t.Stopped(8 + int(end-first)) {
			continue
		}
		for arc := first; arc < end; arc++ {
			if w := g.Weights[arc]; w > 0 || !anySize {
				s.to, s.weights = append(s.to, meet(g.Neighbors[arc])), append(s.weights, 2*w)
				s.largest = max(s.largest, 2*w, -2*w)
			}
		}
	}
	s.nodes[n].arcs = int32(len(s.to))
	if s.largest = 1 << bits.Len64(uint64(max(s.largest, 1)-1)); !anySize {
		s.floor = -(s.largest + 1) * int64(n+1) // No alternating path gains or loses as much.
	}
	return s
}

// allocate makes room for n nodes, and to begin with for so many blossoms.
func (s *solver) allocate(n, blossoms int) {
	s.outlet = none
	s.origin, s.nodes, s.places, s.parts = make([]int32, 0, n), make([]node, n+1), make([]place, n), make([]part, n, n+blossoms)
}

// initNode makes v exposed and in no blossom, with its row at the given arc.
func (s *solver) initNode(v, arc int32) {
	s.nodes[v] = node{leader: v, arcs: arc, mate: edge{v, none}, size: 1}
	s.places[v].part = v
	s.parts[v] = part{leader: v, last: v, size: 1, outer: none}
}

// isHub reports whether u has over twice the mean number of edges.
func (s *solver) isHub(u int32) bool {
	return int64(s.nodes[u+1].arcs-s.nodes[u].arcs)*int64(len(s.origin)) > 2*int64(len(s.to))
}

// initPrice gives u a price that covers its half of every edge, or the whole if
// u is a hub. Most of a hub's neighbours must do without it, and then each can
// fall to the floor without a search.
func (s *solver) initPrice(u int32) {
	price := s.floor
	_, weights := s.row(u)
	for _, w := range weights {
		price = max(price, w/2)
	}
	if s.isHub(u) {
		price = max(price, 2*price)
	}
	s.nodes[u].price = price
}

// matchGreedily lowers the price of u, which is exposed and in no blossom, as far
// as rule 1 allows. If that makes an edge to an exposed part tight, it matches
// along it. Most nodes then keep rule 4 without a search.
func (s *solver) matchGreedily(u int32) {
	price, mate := s.floor, int32(none)
	to, weights := s.row(u)
	for i, v := range to {
		if p := weights[i] - s.price(v); p > price || p == price && mate == none {
			price, mate = p, none
			if s.top(v).mate.far == none {
				mate = v
			}
		}
	}
	s.nodes[u].price = price
	if mate != none {
		s.nodes[u].mate, s.top(mate).mate = edge{u, mate}, edge{mate, u}
	}
}
