package blossom

import (
	"slices"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/flat"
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
		tree, shared := s.nest(), make([]weight.Charge, len(s.Blossoms)+1)
		for i, b := range s.Blossoms {
			shared[i+1] = shared[b.Outer+1].Add(b.Price, limit)
		}
		charges := make([]weight.Charge, 0, len(g.Neighbors))
		for u, price := range s.Prices {
			for _, v := range g.From(int32(u)) {
				c := shared[tree.Common(s.Holders[u]+1, s.Holders[v]+1)]
				c.Sum += 2 * floor
				charges = append(charges, c.Add(price-floor, limit).Add(s.Prices[v]-floor, limit))
			}
		}
		return charges
	}}
}

// nest returns the tree of the blossoms, which it counts from 1. Its root is the graph.
func (s *Solution) nest() flat.Nest {
	n := flat.NewNest(len(s.Blossoms))
	for _, b := range s.Blossoms {
		n.Add(b.Outer + 1)
	}
	return n
}
