package weight

import (
	"fmt"
	"math"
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

// TotalOf is [Source.Total] of the gains of p that are chosen.
func (s *Source) TotalOf(p Problem, chosen []int32) float64 {
	gains := make([]float64, len(chosen))
	for i, arc := range chosen {
		gains[i] = p.Gains[arc]
	}
	return s.Total(gains)
}

// CheckTotal returns an error unless claimed is the total of the chosen gains of
// p, but for its last bits.
func (s *Source) CheckTotal(p Problem, chosen []int32, claimed float64) error {
	var allowed float64
	for _, arc := range chosen {
		allowed += math.Abs(p.Gains[arc]) * 0x1p-50
	}
	if total := s.TotalOf(p, chosen); claimed != total && !(math.Abs(claimed-total) <= allowed) {
		return fmt.Errorf("the edges weigh %v, not %v", total, claimed)
	}
	return nil
}
