package blossom

import (
	"math"
	"slices"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/weight"
)

// Layers are the solutions that [weight.Solve] went through, from the coarsest on. The
// last has the best matching, and the prices of all add up to its proof.
type Layers []Layer

// Layer is one of [Layers].
type Layer struct {
	*Solution
	step, margin float64
	floor        int64
}

func newLayer(s *Solution, step, margin float64, anySize bool) Layer {
	l := Layer{Solution: s, step: step, margin: margin}
	if !anySize && len(s.Prices) > 0 {
		l.floor = slices.Min(s.Prices)
	}
	return l
}

// SolveHeaviest is [Series.Heaviest] for gains that need not be whole. p has that of each
// arc of g, and a Stage.
func SolveHeaviest(t *task.Task, g compact.Raw, p weight.Problem) (Layers, error) {
	solved, err := weight.Solve(t, p, func(rounded []int64, _ float64) (found weight.Found[*Solution], err error) {
		if found.Answer, err = new(Series).Heaviest(t, Graph{g.Offsets, g.Neighbors, rounded}, nil); err == nil {
			found.Prices = found.Answer.Dual(g, true)
		}
		return found, err
	})
	layers := make(Layers, len(solved))
	for i, l := range solved {
		layers[i] = newLayer(l.Answer, l.Step, l.Margin, true)
	}
	return layers, err
}

// Counted returns what a price of l, that of a blossom for one, counts for.
func (l Layer) Counted(price int64) weight.Exact {
	return weight.Prices{Halves: true}.Counted(price, l.step, l.margin)
}

// Price returns that of the node v.
func (ls Layers) Price(v int32) (price weight.Exact) {
	for _, l := range ls {
		price = price.Add(l.Counted(l.Prices[v] - l.floor)).Add(weight.Times(l.floor, math.Ilogb(l.step)-1))
	}
	return price
}

// Shared returns a function that gives the prices of the blossoms that hold two nodes.
func (ls Layers) Shared() func(u, v int32) weight.Exact {
	trees, sums := make([]flat.Nest, len(ls)), make([][]weight.Exact, len(ls))
	for i, l := range ls {
		trees[i], sums[i] = l.nest(), make([]weight.Exact, len(l.Blossoms)+1)
		for j, b := range l.Blossoms {
			sums[i][j+1] = sums[i][b.Outer+1].Add(l.Counted(b.Price))
		}
	}
	return func(u, v int32) (price weight.Exact) {
		for i, l := range ls {
			price = price.Add(sums[i][trees[i].Common(l.Holders[u]+1, l.Holders[v]+1)])
		}
		return price
	}
}
