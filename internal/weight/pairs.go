package weight

import (
	"github.com/matchcover/matchcover/compact"
)

// The most nodes for which whole weights up to 10⁹ leave room for prices.
const maxNodes = 1<<29 - 2

// Problem returns the gain of every arc, for a choice of at most the given number
// of edges in any graph.
func (s *Source) Problem(pairs int) (Problem, error) {
	n := s.Graph.Order()
	if n > maxNodes {
		return Problem{}, compact.ErrTooLarge
	}
	return Problem{Gains: s.Gains(), Nodes: n + 1, Pairs: pairs, Partial: s.Partial}, nil
}

// Arcs returns one arc for each edge that joins a node to its partner, if it has
// one that is not negative. Two nodes may be each other's partners.
func (s *Source) Arcs(partner []int32) []int32 {
	raw, arcs := s.Graph.Raw(), make([]int32, 0, len(partner)/2)
	for u, v := range partner {
		if u := int32(u); v > u || v >= 0 && partner[v] != u {
			arcs = append(arcs, Arc(raw, u, v))
		}
	}
	return arcs
}

// Of returns the gains of the chosen edges.
func (p Problem) Of(chosen []int32) []float64 {
	gains := make([]float64, len(chosen))
	for i, edge := range chosen {
		gains[i] = p.Gains[edge]
	}
	return gains
}
