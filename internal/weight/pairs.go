package weight

import (
	"slices"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/task"
)

// The most nodes for which whole weights up to 10⁹ leave room for prices.
const maxNodes = 1<<29 - 2

// Problem reads the gain of every arc, for a choice of at most the given number
// of edges in any graph.
func (s *Source) Problem(t *task.Task, pairs int) (Problem, error) {
	n := len(s.Graph.Offsets) - 1
	if n > maxNodes {
		return Problem{}, compact.ErrTooLarge
	}
	gains, err := s.Gains(t)
	return Problem{Gains: gains, Nodes: n + 1, Pairs: pairs}, err
}

// Arcs returns one arc for each edge that joins a node to its partner, if it has
// one that is not negative. Two nodes may be each other's partners.
func (s *Source) Arcs(partner []int32) []int32 {
	arcs := make([]int32, 0, len(partner)/2)
	for u, v := range partner {
		if u := int32(u); v > u || v >= 0 && partner[v] != u {
			i, _ := slices.BinarySearch(s.Graph.From(u), v)
			arcs = append(arcs, s.Graph.Offsets[u]+int32(i))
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
