package blossom

import (
	"github.com/matchcover/matchcover/internal/task"
)

// Series solves a graph again and again as it gains edges, each time from the prices and
// blossoms of the last. That is faster, and the prices move only where they must, so the
// edges that they ruled out mostly stay so.
type Series struct {
	s    *solver
	last *Solution
}

// solve goes on from the last solution if it can, and otherwise calls afresh.
func (r *Series) solve(t *task.Task, g Graph, afresh func() *solver) (*Solution, error) {
	if r.s == nil || !r.s.extend(g) {
		r.s = nil // for the collector
		r.s = afresh()
	} else {
		r.s.searchFrom(r.s.repair(r.last))
	}
	r.s.report()
	if err := t.Err(); err != nil {
		return nil, err
	}
	r.last = r.s.unfold()
	return r.last, nil
}

// extend gives s the edges of g. It fails if any that s has is gone or has another weight,
// or if one is too heavy for the floor.
func (s *solver) extend(g Graph) bool {
	to, weights := make([]int32, 0, len(g.Neighbors)), make([]int64, 0, len(g.Neighbors))
	for v, index := range s.origin {
		oldTo, oldWeights := s.row(int32(v))
		s.nodes[v].arcs = int32(len(to))
		for arc := g.Offsets[index]; arc < g.Offsets[index+1]; arc++ {
			u, w := s.number[g.Neighbors[arc]], 2*g.Weights[arc]
			if len(oldTo) > 0 && oldTo[0] == u && oldWeights[0] == w {
				oldTo, oldWeights = oldTo[1:], oldWeights[1:]
			} else if s.floor < 0 && max(w, -w) > s.largest {
				return false
			}
			if w > 0 || s.floor < 0 {
				to, weights = append(to, u), append(weights, w)
			}
		}
		if len(oldTo) > 0 {
			return false
		}
	}
	s.to, s.weights, s.nodes[len(s.origin)].arcs = to, weights, int32(len(to))
	return true
}

// repair raises prices until rule 1 holds again, and returns the roots that this leaves.
// last has the prices as they were.
func (s *solver) repair(last *Solution) (roots []int32) {
	tree, shared := last.nest(), make([]int64, len(last.Blossoms)+1)
	for i, b := range last.Blossoms {
		shared[i+1] = shared[b.Outer+1] + b.Price
	}
	var broken []int32
	for u := range int32(len(s.origin)) {
		to, weights := s.row(u)
		for i, v := range to {
			slack := s.price(u) + s.price(v) - weights[i]
			if u < v || slack >= 0 || slack+shared[tree.Common(last.Holders[s.origin[u]]+1, last.Holders[s.origin[v]]+1)] >= 0 {
				continue
			}
			if s.top(u).size <= s.top(v).size { // That loses the less.
				v = u
			}
			broken = append(broken, v)
		}
	}
	for _, u := range broken {
		for s.top(u).size > 1 {
			s.open(s.nodes[u].leader)
		}
	}
	for _, u := range broken {
		s.cover(u)
	}
	for v := range int32(len(s.origin)) {
		if s.isRoot(v) {
			roots = append(roots, v)
		}
	}
	s.done = len(s.origin) - len(roots)
	return roots
}

// cover raises the price of u, which is free and in no blossom, until its edges keep rule 1.
func (s *solver) cover(u int32) {
	to, weights := s.row(u)
	for i, v := range to {
		s.raise(u, weights[i]-s.price(u)-s.price(v))
	}
}

// open takes a free blossom apart. Its nodes take over its price, so the edges inside it
// keep their slack.
func (s *solver) open(leader int32) {
	s.raise(leader, s.parts[s.places[leader].part].ceiling-s.price(leader))
	s.release(leader)
}

// raise makes the nodes of a free part dearer, if by is positive. Its matched edge is then
// no longer tight, and is given up.
func (s *solver) raise(leader int32, by int64) {
	if by <= 0 {
		return
	}
	t := &s.nodes[leader]
	if t.price += by; t.mate.far != none {
		s.top(t.mate.far).mate.far, t.mate.far = none, none
	}
}
