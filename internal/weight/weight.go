// Package weight checks the weights of edges and rounds them to integers, so
// that the weighted solvers compare exactly and always stop.
//
// Solvers see only gains, of which more is better: a gain is a weight, or the
// negative of a cost.
//
// read.go, own.go and pairs.go read the gains. grid.go rounds them, and precision.go
// says when that was fine enough. If it was not, solve.go goes on to finer grids,
// each made by refine.go in the arithmetic of exact.go. table.go takes the same steps
// for a full matrix, a row at a time.
package weight

import (
	"iter"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/matchcover/matchcover/compact"
)

// Derived is a graph by which one solver hands a stage of its problem to another.
// It brings its own weights, which are exact sums.
type Derived struct {
	*compact.Graph
	Gain  func(u, v int32) Exact // by index, the lower first
	Stage *Stage

	// Start, if not nil, yields some edges to begin from, by index.
	Start iter.Seq2[int32, int32]

	// Chosen, if not nil, is called with each pair of the answer, by index.
	Chosen func(center, end int32)

	// Near says that the edges of Start gain 1, that all gains are whole and none is greater,
	// and that no proof is wanted. The best answer is then sought near Start.
	Near bool
}

// Total returns the sum of the weights that have the chosen gains.
func (s *Source) Total(chosen []float64) float64 {
	if s.Minimize {
		return 0 - total(chosen) // and never −0
	}
	return total(chosen)
}

// total returns the sum of the terms, right to its last bit or two. It is infinite
// only if the sum is too large for a float64.
func total(terms []float64) float64 {
	sum := floats.SumCompensated(terms)
	// Compensation does not survive an overflow, or much cancelling.
	if math.IsNaN(sum-sum) || math.Abs(sum) < 0x1p-20*floats.Norm(terms, 1) {
		return Sum(terms).Float64()
	}
	return sum
}
