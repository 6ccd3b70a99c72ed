package sink

import (
	"cmp"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/names"
)

// Result is a finished graph.
type Result struct {
	Graph          *compact.Graph
	Names          *names.List // nil if the names are the IDs
	Weights        []float64   // by Arc, if asked for
	Attributes     Attributes
	EdgeValues     EdgeValues
	Loops, Repeats int
	Forbidden      int // edges left out for their infinite weight
}

// Build gives IDs to the names, and returns the graph, whose nodes come from
// newNode. It uses up the edges.
func (s *Sink) Build(newNode func(id int64, list *names.List) graph.Node) (r Result, err error) {
	if err := cmp.Or(s.edgeFailure, s.ApplyDecimalMark(&s.Weights.Decimals, s.Weights.values)); err != nil {
		return r, err
	}
	low, high := s.KeyRange()
	switch {
	case s.Weight != "" && !s.Weights.given && s.Edges() > 0:
		return r, s.noWeight("the edges have")
	case s.TwoMode || low < 0:
		if r.Names, err = s.rank(); err != nil {
			return r, err
		}
	case int(high-low) >= s.Limits.Nodes && 2*s.entries() > s.Limits.Nodes:
		if len(s.Distinct(0, 1).Keys) > s.Limits.Nodes {
			return r, fault.OverLimit(s.Limits.Nodes, "nodes")
		}
	}

	list := r.Names
	b := compact.Builder{NewNode: func(id int64) graph.Node { return newNode(id, list) }}
	for _, lone := range s.Lone {
		for _, k := range lone {
			b.AddNode(int64(k))
		}
	}
	edges, weights := s.Edges(), s.Weights.values
	for chunk := range s.Chunks {
		for i, e := range chunk {
			if e[0] == e[1] {
				r.Loops++
			} else if i < len(weights) && s.Forbids(weights[i]) {
				r.Forbidden++
				b.AddNode(int64(e[0]))
				b.AddNode(int64(e[1]))
				continue
			}
			b.AddEdge(int64(e[0]), int64(e[1]))
		}
		weights = weights[min(len(chunk), len(weights)):]
	}
	if err := s.Ctx.Err(); err != nil {
		return r, err
	}
	// Free what is done with before the builder allocates.
	if s.Names, s.Lone = nil, [2][]names.Key{}; s.Weight == "" && len(s.edgeColumns) == 0 {
		s.full, s.Last = nil, nil
	}
	if r.Graph = b.Graph(); s.Weight != "" {
		r.Weights = s.arcWeights(r.Graph)
	}
	r.EdgeValues = s.edgeValues(r.Graph, r.Weights)
	r.Repeats, r.Attributes = edges-r.Loops-r.Forbidden-r.Graph.Size(), s.Collect(Attributes{})
	return r, nil
}
