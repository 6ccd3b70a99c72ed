package graphtest

import (
	"iter"
	"math"
	"math/big"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/dev/generate"
)

// Weighted yields the graphs of [Random], some of them made dense, with whole
// weights: ties, zeros, both signs, the largest that are exact, and sums of the nodes' worths.
func Weighted(count, maxOrder int) iter.Seq2[generate.Graph, generate.Weighted] {
	ranges := [][2]int64{{0, 1}, {1, 5}, {-3, 3}, {90, 100}, {-100, -80}, {1, 1000}, {-1e9, 1e9}}
	return func(yield func(generate.Graph, generate.Weighted) bool) {
		rng := generate.Rand(2)
		for g := range Random(count, maxOrder) {
			if rng.IntN(4) == 0 {
				g.Edges = append(g.Edges, generate.Random(g.Order, 2*g.Order, rng).Edges...)
			}
			r := ranges[rng.IntN(len(ranges))]
			weigh := generate.Uniform(r[0], r[1], rng)
			if rng.IntN(4) == 0 {
				weigh = generate.Sums(g.Order, generate.Uniform(r[0]/3, r[1]/3, rng), generate.Uniform(0, (r[1]-r[0])/50*rng.Int64N(2), rng))
			}
			if !yield(g, g.Weighted(weigh)) {
				return
			}
		}
	}
}

// Total returns the weight of some edges.
func Total(g generate.Weighted, edges []graph.Edge) (total float64) {
	for _, e := range edges {
		w, _ := g.Weight(e.From().ID(), e.To().ID())
		total += w
	}
	return total
}

// Negated returns the negatives of some weights.
func Negated(weight func(u, v int64) (float64, bool)) func(u, v int64) (float64, bool) {
	return func(u, v int64) (float64, bool) {
		w, ok := weight(u, v)
		return -w, ok
	}
}

// Wild yields the graphs of [Random] with weights of either sign or of both, whose
// sizes lie up to 2^spread apart. Some are zero, and some repeat.
func Wild(count, maxOrder, spread int) iter.Seq2[generate.Graph, generate.Weighted] {
	return func(yield func(generate.Graph, generate.Weighted) bool) {
		rng := generate.Rand(4)
		for g := range Random(count, maxOrder) {
			drawn, spread := []float64{0}, 1+rng.IntN(spread)
			signs := [][2]float64{{1, 1}, {-1, -1}, {1, -1}}[rng.IntN(3)]
			w := g.Weighted(func(_, _ int32) float64 {
				if rng.IntN(4) == 0 {
					return drawn[rng.IntN(len(drawn))]
				}
				drawn = append(drawn, math.Ldexp(signs[rng.IntN(2)]*rng.Float64(), min(rng.IntN(spread)-spread/2, 1023)))
				return drawn[len(drawn)-1]
			})
			if !yield(g, w) {
				return
			}
		}
	}
}

// NearBest reports whether the edges weigh best, to one part in 10⁹ of their sizes.
func NearBest(g generate.Weighted, edges []graph.Edge, best *big.Float) bool {
	total, size := ExactTotal(g, edges)
	total.Sub(best, total)
	return total.Sign() >= 0 && total.Mul(total, big.NewFloat(1e9)).Cmp(size) <= 0
}

// OneOn returns the weight 1 for the given edges, and 0 for all others.
func OneOn(edges []graph.Edge) func(u, v int32) float64 {
	on := make(map[[2]int64]float64)
	for _, e := range edges {
		u, v := e.From().ID(), e.To().ID()
		on[[2]int64{u, v}], on[[2]int64{v, u}] = 1, 1
	}
	return func(u, v int32) float64 { return on[[2]int64{int64(u), int64(v)}] }
}
