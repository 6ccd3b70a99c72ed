package graphtest

import (
	"iter"
	"math"
	"math/big"
	"math/rand/v2"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/dev/generate"
)

// MixedSizes returns a source of weights in a few tiers, from the least float64 to
// the largest. They repeat and cancel, and some are a huge and a small one added.
// The first is the least, and divides all others. So an answer that resolves the
// lowest tier is exactly the best.
func MixedSizes(rng *rand.Rand) func() float64 {
	huge := []float64{1e15, 1e18, 2e18, 1e100, 1e300, math.MaxFloat64 / 2, math.MaxFloat64}
	small := []float64{5e-324, 0x1p-997, 0x1p-60, 0.25}[rng.IntN(4)]
	tiers := make([]float64, 1+rng.IntN(4))
	for i := range tiers {
		tiers[i] = huge[rng.IntN(len(huge))]
	}
	signs := [][2]float64{{1, 1}, {-1, -1}, {1, -1}}[rng.IntN(3)]
	oneIn, first := 1+rng.IntN(6), true
	return func() float64 {
		w := small * float64(rng.IntN(30)-10)
		if first {
			first = false
			return small
		}
		if rng.IntN(oneIn) == 0 {
			w += signs[rng.IntN(2)] * tiers[rng.IntN(len(tiers))]
		}
		return w
	}
}

// Mixed yields the graphs of [Weighted] with the weights of [MixedSizes].
func Mixed(count, maxOrder int) iter.Seq2[generate.Graph, generate.Weighted] {
	return func(yield func(generate.Graph, generate.Weighted) bool) {
		rng := generate.Rand(5)
		for g := range Weighted(count, maxOrder) {
			draw := MixedSizes(rng)
			if !yield(g, g.Weighted(func(_, _ int32) float64 { return draw() })) {
				return
			}
		}
	}
}

// ExactTotal returns the weight of some edges and the sum of their sizes, without
// rounding.
func ExactTotal(g generate.Weighted, edges []graph.Edge) (total, size *big.Float) {
	total, size = new(big.Float).SetPrec(2200), new(big.Float).SetPrec(2200)
	for _, e := range edges {
		w, _ := g.Weight(e.From().ID(), e.To().ID())
		total.Add(total, big.NewFloat(w))
		size.Add(size, big.NewFloat(math.Abs(w)))
	}
	return total, size
}
