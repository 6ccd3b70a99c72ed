package blossom

import (
	"math"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/weight"
)

// Inside is [Components] for gains that need not be whole: the layers of
// [weight.Solve], from the coarsest on.
type Inside []weight.Layer[Components]

// SolveInside solves G − A. p has the gain of each arc of g, and a Stage, since
// the edges that matter depend on the nodes that will be exposed.
func SolveInside(t *task.Task, g compact.Raw, p weight.Problem, d Decomposition) (Inside, error) {
	return weight.Solve(t, p, func(rounded []int64, _ float64) (weight.Found[Components], error) {
		c := SolveComponents(t, Graph{g.Offsets, g.Neighbors, rounded}, d)
		charges := func(limit int64) []weight.Charge { return c.s.unfold().Dual(g, false).Charges(limit) }
		return weight.Found[Components]{Answer: c, Prices: weight.Prices{Halves: true, Charges: charges}}, t.Err()
	})
}

// Losses is like [Components.Losses]. A node's loss is what the layers together
// price it above the floor.
func (in Inside) Losses() []weight.Exact {
	last := in[len(in)-1]
	losses, exp := make([]weight.Exact, len(last.Answer.s.origin)), math.Ilogb(last.Step)
	for v, loss := range last.Answer.Losses() {
		losses[v] = weight.Times(loss, exp)
	}
	for _, l := range in[:len(in)-1] {
		s := l.Answer.s
		for v, index := range s.origin {
			losses[index] = losses[index].Add(l.Prices.Counted(s.price(int32(v))-s.floor, l.Step, l.Margin))
		}
	}
	return losses
}

// Exposing returns the layers of in. The last has the heaviest maximum matching of G − A
// that exposes the given nodes: one in each component in D.
func (in Inside) Exposing(exposed func(v int32) bool) Layers {
	in[len(in)-1].Answer.expose(exposed)
	layers := make(Layers, len(in))
	for i, l := range in {
		layers[i] = newLayer(l.Answer.s.unfold(), l.Step, l.Margin, false)
	}
	return layers
}
