package blossom

import (
	"slices"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/weight"
)

// Dual returns the prices of s, by the arcs of g. A node's price binds the matching
// only by what it has above the floor: zero for a matching of any size, and
// otherwise the lowest price.
func (s *Solution) Dual(g compact.Raw, anySize bool) weight.Prices {
	return weight.Prices{Halves: true, Charges: func(limit int64) []weight.Charge {
		var floor int64
		if !anySize {
			floor = slices.Min(s.Prices)
		}
		tree := s.nest(limit)
		charges := make([]weight.Charge, 0, len(g.Neighbors))
		for u, price := range s.Prices {
			for _, v := range g.From(int32(u)) {
				c := tree[tree.common(s.Holders[u]+1, s.Holders[v]+1)].charge
				c.Sum += 2 * floor
				charges = append(charges, c.Add(price-floor, limit).Add(s.Prices[v]-floor, limit))
			}
		}
		return charges
	}}
}

// nest is the tree of the blossoms, which it counts from 1. Its root is the graph.
type nest []nested

type nested struct {
	outer, depth int32
	jump         int32         // an ancestor, such that any other is a logarithmic number of steps away
	charge       weight.Charge // of this blossom and those that hold it
}

func (s *Solution) nest(limit int64) nest {
	n := make(nest, 1, len(s.Blossoms)+1)
	for _, b := range s.Blossoms {
		outer, jump := n[b.Outer+1], b.Outer+1
		if far := n[outer.jump]; outer.depth-far.depth == far.depth-n[far.jump].depth {
			jump = far.jump
		}
		n = append(n, nested{b.Outer + 1, outer.depth + 1, jump, outer.charge.Add(b.Price, limit)})
	}
	return n
}

// common returns the innermost blossom that holds both a and b. None that comes
// after b holds b.
func (n nest) common(a, b int32) int32 {
	for a != b {
		if a, b = max(a, b), min(a, b); n[a].jump >= b {
			a = n[a].jump
		} else {
			a = n[a].outer
		}
	}
	return a
}
