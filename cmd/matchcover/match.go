package main

import (
	"context"
	"fmt"
	"io"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/graphfile/result"
	"github.com/matchcover/matchcover/plotcover"
)

type matchResult struct {
	*decomposition.Matching
	weighing
	parts *decomposition.Decomposition // nil for a matching of any size
}

func solveMatch(ctx context.Context, j *job, in *source) (solution, error) {
	s := decomposition.Settings{Weight: in.weight, Minimize: in.minimize, Progress: j.progress.update}
	if j.anySize {
		m, err := s.HeaviestMatching(ctx, in.Graph)
		if err != nil {
			return nil, err
		}
		return matchResult{m, in.weighing(m.Weight()), nil}, nil
	}
	d, err := s.GallaiEdmonds(ctx, in.Graph)
	if err != nil {
		return nil, err
	}
	return matchResult{d.Matching(), in.weighing(d.Weight()), d}, nil
}

// The matchings among which a weighted one is the best.
const anyMatching, maximumMatching = "matching", "maximum matching"

func (m matchResult) summarize(w io.Writer) {
	heading, rivals := "Maximum matching", maximumMatching
	if m.parts == nil {
		heading, rivals = "Matching", anyMatching
	}
	fmt.Fprintf(w, "%s: %s\n", heading, countedEdges(m.Edges()))
	m.summarizeTotal(w, rivals)
	fmt.Fprintf(w, "Left out: %s\n", countedNodes(m.Exposed(), "node"))
}

func (m matchResult) whole() *result.Result { return result.Of(m.Matching) }

func (m matchResult) figure(ctx context.Context, s plotcover.Settings, name string) (*plotcover.Figure, error) {
	if name == matchingFigure {
		return s.Matching(ctx, m.Matching)
	}
	return decompositionResult{Decomposition: m.parts}.figure(ctx, s, name)
}
