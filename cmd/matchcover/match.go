package main

import (
	"context"
	"fmt"
	"io"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/graphfile/result"
	"github.com/matchcover/matchcover/internal/reason"
	"github.com/matchcover/matchcover/plotcover"
)

type matchResult struct {
	*decomposition.Matching
	parts *decomposition.Decomposition // nil for a matching of any size, or of points
}

func solveMatch(ctx context.Context, j *job, in *source) (solution, error) {
	s := decomposition.Settings{
		Weight: in.weight, Minimize: in.minimize, Caliper: j.caliper.value, Unmatched: j.unmatched.orZero(),
		Previous: in.previousPairs(), Seed: uint64(j.seed), Progress: j.progress.update,
	}
	if j.anySize || in.Points != nil { // The decomposition would need every pair of points.
		solve := s.MaximumMatching
		if j.anySize {
			solve = s.HeaviestMatching
		}
		m, err := solve(ctx, in.graph())
		if err != nil {
			return nil, err
		}
		return matchResult{m, nil}, nil
	}
	d, err := s.GallaiEdmonds(ctx, in.Graph)
	if err != nil {
		return nil, err
	}
	return matchResult{d.Matching(), d}, nil
}

func (m matchResult) summarize(w io.Writer) {
	heading := "Maximum matching"
	if m.Question().AnySize {
		heading = "Matching"
	}
	fmt.Fprintf(w, "%s: %s\n", heading, countedEdges(m.Edges()))
	summarizeGrandTotal(w, m.Question(), m.Weight(), float64(m.Graph().Order()-2*m.Len()))
	fmt.Fprintf(w, "Left out: %s\n", countedNodes(m.Exposed(), "node"))
	if !m.Question().AnySize && !m.IsPerfect() {
		a := m.Answer()
		fmt.Fprintf(w, "%s.\n", why.OfParts(reason.Parts{InD: a.D, InA: a.A, Components: len(a.Components)}, m.Question()))
	}
}

func (m matchResult) whole() *result.Result { return result.Of(m.Matching) }

func (m matchResult) figure(ctx context.Context, s plotcover.Settings, name string) (*plotcover.Figure, error) {
	if name == matchingFigure {
		return s.Matching(ctx, m.Matching)
	}
	return decompositionResult{Decomposition: m.parts}.figure(ctx, s, name)
}
