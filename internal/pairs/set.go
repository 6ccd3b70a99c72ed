package pairs

import (
	"fmt"
	"math"
)

// Set is the pairs of some nodes, which are numbered from zero, with a cost for each.
type Set struct {
	// The pair u < v exists if u < Rows and v ≥ FirstColumn. So for one set Rows is N
	// and FirstColumn is 0, and for two sets both are the size of the first.
	N, Rows, FirstColumn int32

	// A cost is the distance between two rows of X, which has Dim columns, unless
	// there is a Func. That is called with u < v.
	Dim  int
	X    []float64
	Func func(u, v int32) float64

	Serial  bool    // Func must stay on the caller's goroutine
	Caliper float64 // a pair that costs more is forbidden; at most math.MaxFloat64
}

// Len returns the number of pairs, with those that are forbidden.
func (s *Set) Len() int64 {
	if s.TwoSets() {
		return int64(s.Rows) * int64(s.N-s.Rows)
	}
	return int64(s.N) * int64(s.N-1) / 2
}

// TwoSets reports whether the nodes have two sides.
func (s *Set) TwoSets() bool { return s.FirstColumn == s.Rows }

// Partners returns the range of the nodes that u has a pair with, unless it is u.
func (s *Set) Partners(u int32) (from, to int32) {
	if u < s.Rows {
		return s.FirstColumn, s.N
	}
	return 0, s.Rows
}

// Cost returns that of a pair, and whether it exists and is not forbidden. A cost of
// NaN is not forbidden, so that a solver will name it.
func (s *Set) Cost(u, v int32) (cost float64, ok bool) {
	if u, v = min(u, v), max(u, v); u == v || u >= s.Rows || v < s.FirstColumn {
		return 0, false
	}
	if s.Func != nil {
		cost = s.Func(u, v)
	} else {
		cost = math.Sqrt(squared(s.row(u), s.row(v)))
	}
	return cost, !(cost > s.Caliper)
}

func (s *Set) row(u int32) []float64 { return s.X[int(u)*s.Dim:][:s.Dim] }

// squared returns the square of a distance. The conversion forbids a fused multiply
// and add, so every machine gets the same bits.
func squared(a, b []float64) (sum float64) {
	for i, x := range a {
		d := x - b[i]
		sum += float64(d * d)
	}
	return sum
}

// ColumnError reports a column of coordinates, counted from 0, that cannot be used.
type ColumnError struct {
	Column int
	Reason string // what follows its name in a sentence
}

func (e *ColumnError) Error() string {
	return fmt.Sprintf("compact: column %d of the points %s", e.Column, e.Reason)
}

// Check returns a [*ColumnError] unless the squares of all distances are in range.
func (s *Set) Check() error {
	const limit = 1e140
	largest := 0
	for i, x := range s.X {
		if !(math.Abs(x) <= math.MaxFloat64) {
			return &ColumnError{i % s.Dim, fmt.Sprintf("has %v in row %d, which is not a finite number", x, i/s.Dim)}
		}
		if math.Abs(x) > math.Abs(s.X[largest]) {
			largest = i
		}
	}
	if len(s.X) > 0 {
		if x := math.Abs(s.X[largest]); x > limit || x != 0 && x < 1/limit {
			return &ColumnError{largest % s.Dim, fmt.Sprintf("has %v, whose square is out of range: use another unit", s.X[largest])}
		}
	}
	return nil
}
