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

// Func is the Weight of a solver's Settings.
type Func = func(uid, vid int64) (w float64, ok bool)

// Source holds the weights of a graph, which have been checked.
type Source struct {
	Graph    *compact.Graph // without the edges that are forbidden
	Minimize bool

	// Merged says that the caller's graph has parallel or opposite edges, so
	// that its own Weight method does not give these weights.
	Merged bool

	// Rounded says that Row has met a derived gain that no float64 holds.
	Rounded bool

	Cut Cut

	Partial *Partial // not nil if Graph has only some of the edges

	// The gains come from the first of these that is set.
	Derived Derived
	matrix  *compact.Matrix
	gains   []float64 // by arc

	ofMatrix census
}

// Of returns the source of the given gains, by arc, which are finite.
func Of(g *compact.Graph, gains []float64, minimize bool) *Source {
	return &Source{Graph: g, Minimize: minimize, gains: gains}
}

// Cut is what a caliper took from a graph.
type Cut struct {
	Edges    int
	Isolated []int32 // the nodes that lost their last edge, in increasing order
}

// Read asks for the weights of g, whose compact copy is c. If weight is nil, they
// are the ones that g has. The worst infinity forbids its edge, and so does a cost above
// the caliper, unless that is nil. Any other weight that is missing or not finite gives
// an error that names the edge.
func Read(t *task.Task, g graph.Undirected, c *compact.Graph, weight Func, minimize bool, caliper *float64) (*Source, error) {
	s := &Source{Graph: c, Minimize: minimize}
	if m, ok := g.(*compact.Matrix); ok && weight == nil && caliper == nil {
		if c := matrixCensus(m); len(c) == 0 || c[0].high <= maxExp+1 {
			s.matrix, s.ofMatrix = m, c
			return s, nil
		}
	}
	if best := bestParallel(g, minimize); best != nil && (weight == nil || agree(c, weight, Own(g))) {
		weight, s.Merged = best, true
	} else if weight == nil {
		weight = Own(g)
	}

	raw, forbidden := c.Raw(), false
	view, isView := g.(graph.Undirect)
	s.gains = make([]float64, len(raw.Neighbors))
	next := slices.Clone(raw.Offsets) // Rows are sorted, so the arcs to lower nodes fill in order.
	for u := range int32(c.Order()) {
		if t.Stopped(8 * len(raw.From(u))) {
			return nil, t.Err()
		}
		for a := next[u]; a < raw.Offsets[u+1]; a++ {
			v := raw.Neighbors[a]
			w, ok := weight(raw.ID(u), raw.ID(v))
			if !ok && isView && view.G.HasEdgeFromTo(raw.ID(v), raw.ID(u)) {
				w, ok = weight(raw.ID(v), raw.ID(u))
				s.Merged = true
			}
			gain := s.signed(w)
			if !ok {
				return nil, fmt.Errorf("edge %s has no weight", text.Pair(raw.Node(u), raw.Node(v)))
			} else if !(gain <= math.MaxFloat64) {
				return nil, fmt.Errorf("edge %s has the weight %v, which is not a finite number", text.Pair(raw.Node(u), raw.Node(v)), w)
			}
			s.gains[a], s.gains[next[v]], forbidden = gain, gain, forbidden || isForbidden(gain)
			next[v]++
		}
	}
	if caliper != nil {
		s.cut(*caliper)
	}
	if forbidden || s.Cut.Edges > 0 {
		s.Graph = raw.Subgraph(nil, func(u, v int32) bool { return !isForbidden(s.gains[Arc(raw, u, v)]) })
		s.gains = slices.DeleteFunc(s.gains, isForbidden)
	}
	return s, nil
}

// cut forbids the edges that cost more than the caliper.
func (s *Source) cut(caliper float64) {
	raw, arcs := s.Graph.Raw(), 0
	for u := range int32(s.Graph.Order()) {
		row, before, kept := s.gains[raw.Offsets[u]:raw.Offsets[u+1]], arcs, false
		for i, gain := range row {
			if -gain <= caliper {
				kept = true
			} else if !isForbidden(gain) {
				row[i], arcs = math.Inf(-1), arcs+1
			}
		}
		if arcs > before && !kept {
			s.Cut.Isolated = append(s.Cut.Isolated, u)
		}
	}
	s.Cut.Edges = arcs / 2
}

func isForbidden(gain float64) bool { return gain < -math.MaxFloat64 }

// signed turns a weight into a gain, and back.
func (s *Source) signed(w float64) float64 {
	if s.Minimize {
		return -w
	}
	return w
}

func matrixCensus(m *compact.Matrix) census {
	var weights []float64
	raw := m.Raw()
	return takeCensus(m.Order(), func(v int) []float64 {
		if row := raw.From(int32(v)); len(row) == 0 || int(row[len(row)-1]) < v { // Each edge is in another row.
			return nil
		}
		weights = m.AppendWeights(weights[:0], int64(v))
		return weights
	})
}

// census returns that of the gains, which are not derived.
func (s *Source) census() census {
	if s.matrix != nil {
		return s.ofMatrix
	}
	return takeCensus(1, func(int) []float64 { return s.gains })
}

// gain returns that of the edge from u to v, which is not derived.
func (s *Source) gain(u, v int32) float64 {
	if s.matrix != nil {
		w, _ := s.matrix.Weight(int64(u), int64(v))
		return s.signed(w)
	}
	return s.gains[Arc(s.Graph.Raw(), u, v)]
}

// Row fills gains with those of the edges of u.
func (s *Source) Row(gains []float64, u int32) {
	raw := s.Graph.Raw()
	switch {
	case s.Derived.Gain != nil:
		for i, v := range raw.From(u) {
			gain := s.Derived.Gain(min(u, v), max(u, v))
			gains[i], s.Rounded = gain.nearest(), s.Rounded || gain.large != nil
		}
	case s.matrix != nil:
		floats.Scale(s.signed(1), s.matrix.AppendWeights(gains[:0], raw.ID(u)))
	default:
		copy(gains, s.gains[raw.Offsets[u]:raw.Offsets[u+1]])
	}
}

// Gains returns the gain of every arc, in the order of the graph's Neighbors.
func (s *Source) Gains() []float64 {
	if raw := s.Graph.Raw(); s.gains == nil {
		gains := make([]float64, len(raw.Neighbors))
		for u := range int32(s.Graph.Order()) {
			s.Row(gains[raw.Offsets[u]:], u)
		}
		s.gains = gains
	}
	return s.gains
}

// Weight is a [Func] for the weights of s.
func (s *Source) Weight(uid, vid int64) (w float64, ok bool) {
	if !s.Graph.HasEdgeBetween(uid, vid) {
		return 0, false
	}
	raw := s.Graph.Raw()
	u, _ := raw.Index(uid)
	v, _ := raw.Index(vid)
	return s.signed(s.Gains()[Arc(raw, u, v)]), true
}

// Arc returns the place in g.Neighbors of the edge from u to v, which must exist.
func Arc(g compact.Raw, u, v int32) int32 {
	i, _ := slices.BinarySearch(g.From(u), v)
	return g.Offsets[u] + int32(i)
}
