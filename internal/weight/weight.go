// Package weight checks the weights of edges and rounds them to integers, so
// that the weighted solvers compare exactly and always stop.
//
// Solvers see only gains, of which more is better: a gain is a weight, or the
// negative of a cost.
//
// weight.go and pairs.go read the gains. grid.go rounds them, and precision.go
// says when that was fine enough. If it was not, solve.go goes on to finer grids,
// each made by refine.go in the arithmetic of exact.go.
package weight

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/text"
)

// Source is a caller's weights.
type Source struct {
	Graph    compact.Raw
	Weight   func(uid, vid int64) (w float64, ok bool)
	Minimize bool
	Matrix   *compact.Matrix // if not nil, Weight is its method, and Row reads it in bulk

	Derived Derived // if its Gain is not nil, Weight is its method
}

// Derived is a graph by which one solver hands a stage of its problem to another.
// It brings its own weights, which are exact sums.
type Derived struct {
	*compact.Graph
	Gain  func(uid, vid int64) Exact // with the lower ID first
	Stage *Stage
}

// Weight returns the finite float64 that is nearest to the gain of an edge.
func (d Derived) Weight(uid, vid int64) (w float64, ok bool) {
	return min(max(d.Gain(uid, vid).Float64(), -math.MaxFloat64), math.MaxFloat64), true
}

// Gain returns the gain of the edge between two indices, or an error that names
// the edge if its weight is missing or not finite. It asks with the lower ID
// first, so that an edge has one weight whichever way it is met.
func (s *Source) Gain(u, v int32) (float64, error) {
	u, v = min(u, v), max(u, v)
	w, ok := s.Weight(s.Graph.ID(u), s.Graph.ID(v))
	if !ok || math.IsNaN(w-w) {
		edge := text.Pair(s.Graph.Node(u), s.Graph.Node(v))
		if !ok {
			return 0, fmt.Errorf("edge %s has no weight", edge)
		}
		return 0, fmt.Errorf("edge %s has the weight %v, which is not a finite number", edge, w)
	}
	if s.Minimize {
		return -w, nil
	}
	return w, nil
}

// Row fills gains with the [Source.Gain] of each edge of u.
func (s *Source) Row(gains []float64, u int32) (err error) {
	row := s.Graph.From(u)
	if s.Matrix == nil {
		for i, v := range row {
			if gains[i], err = s.Gain(u, v); err != nil {
				return err
			}
		}
		return nil
	}
	sign := 1.0
	if s.Minimize {
		sign = -1
	}
	for i, w := range s.Matrix.AppendWeights(gains[:0], s.Graph.ID(u)) {
		if math.IsNaN(w - w) {
			_, err = s.Gain(u, row[i])
			return err
		}
		gains[i] = sign * w
	}
	return nil
}

// Gains returns the gain of every arc, in the order of Graph.Neighbors. It asks
// once for each edge.
func (s *Source) Gains(t *task.Task) ([]float64, error) {
	g := s.Graph
	gains := make([]float64, len(g.Neighbors))
	// Rows are sorted, so the arcs to lower nodes fill in order.
	next := slices.Clone(g.Offsets)
	for u := range int32(len(g.Offsets) - 1) {
		if t.Stopped(8 * len(g.From(u))) {
			return nil, t.Err()
		}
		for a := next[u]; a < g.Offsets[u+1]; a++ {
			v := g.Neighbors[a]
			gain, err := s.Gain(u, v)
			if err != nil {
				return nil, err
			}
			gains[a], gains[next[v]] = gain, gain
			next[v]++
		}
	}
	return gains, nil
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

// Undirected returns g as a graph.Undirected, which its interface is not for
// want of one method. It keeps the concrete type if it can, as compact.Of is
// faster on those that it knows.
func Undirected(g graph.WeightedUndirected) graph.Undirected {
	if u, ok := g.(graph.Undirected); ok || task.IsNil(g) {
		return u
	}
	return undirected{g}
}

type undirected struct{ graph.WeightedUndirected }

func (g undirected) EdgeBetween(xid, yid int64) graph.Edge { return g.Edge(xid, yid) }
