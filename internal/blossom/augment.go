package blossom

import (
	"math"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

// Augment returns a matching with so many more pairs than the given one, which keeps as many
// of its pairs as any can. There must be such a matching.
//
// It is Edmonds' method as he gave it, for the weight 1 on those pairs and 0 on the others.
// All exposed nodes search together at one price, so each matching on the way is the heaviest
// of its size. The trees grow only as deep as the last path is long.
func Augment(t *task.Task, g compact.Raw, mates []int32, more int) ([]int32, error) {
	n := int32(len(mates))
	s := &solver{task: t, floor: math.MinInt64 / 4, to: g.Neighbors, weights: make([]int64, len(g.Neighbors)), wanted: more}
	s.allocate(int(n))
	var roots []int32
	for v := range n {
		s.origin = append(s.origin, v)
		s.initNode(v, g.Offsets[v])
		s.nodes[v].price, s.nodes[v].mate.far = 1, mates[v]
		for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
			s.weights[arc] = 2 * int64(flat.Bit(s.to[arc] == mates[v]))
		}
		if mates[v] == none && len(g.From(v)) > 0 {
			roots = append(roots, v)
		}
	}
	s.nodes[n].arcs = g.Offsets[n]
	for s.wanted > 0 && t.Err() == nil {
		roots = s.searchTogether(roots, s.fullBudget())
	}
	if err := t.Err(); err != nil {
		return nil, err
	}
	return s.unfold().Mates, nil
}
