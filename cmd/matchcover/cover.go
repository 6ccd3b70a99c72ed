package main

import (
	"context"
	"fmt"
	"io"

	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/graphfile/result"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/text"
	"github.com/matchcover/matchcover/plotcover"
)

type coverResult struct{ *cover.Cover }

func solveCover(ctx context.Context, j *job, in *source) (solution, error) {
	s := cover.Settings{
		Weight: in.weight, Minimize: in.minimize, SkipIsolated: true,
		Paper: j.paper, Trace: j.tracer(), Progress: j.progress.update,
	}
	c, err := s.Optimal(ctx, in.Graph)
	if err != nil {
		return nil, err
	}
	j.noteLeftOut(in, len(c.Isolated()), "isolated node")
	return coverResult{c}, nil
}

func (c coverResult) summarize(w io.Writer) {
	const listed = 5
	fmt.Fprintf(w, "Cover number: %d\n", c.Len())
	matchings, rest := c.Matchings(), 0
	for i, m := range matchings {
		if i < listed || len(matchings) == listed+1 {
			fmt.Fprintf(w, "  matching %d, %s: %s\n", i+1, text.Count(len(m), "edge"), previewEdges(m))
		} else {
			rest += len(m)
		}
	}
	if rest > 0 {
		fmt.Fprintf(w, "  matchings %d to %d, %s in all\n", listed+1, len(matchings), text.Count(rest, "edge"))
	}
	summarizeTotal(w, c.Question(), c.Weight())
	if why := c.whyNoFewer(); why != "" {
		fmt.Fprintf(w, "No fewer will do: %s.\n", why)
	}
	if isolated := c.Isolated(); len(isolated) > 0 {
		fmt.Fprintf(w, "Left out: %s, which no matching can touch.\n", countedNodes(isolated, "isolated node"))
	}
}

// whyNoFewer puts the certificate in words.
func (c coverResult) whyNoFewer() string {
	switch k := c.Len(); {
	case k < 2:
		return ""
	case k == 2:
		exposed := c.Decomposition().Deficiency() - len(c.Isolated())
		return "a maximum matching misses " + text.Count(exposed, "node")
	}
	independent := c.Certificate().Independent
	return fmt.Sprintf("%s can be matched only with %s",
		countedNodes(independent, "node"), countedNodes(check.Neighbors(c.Graph().Raw(), independent), "other"))
}

func (c coverResult) whole() *result.Result { return result.Of(c.Cover) }

func (c coverResult) figure(ctx context.Context, s plotcover.Settings, name string) (*plotcover.Figure, error) {
	switch name {
	case "matchings":
		return s.Matchings(ctx, c.Cover)
	case decompositionFigure:
		return s.Decomposition(ctx, c.Decomposition())
	case matrixFigure:
		return s.Matrix(ctx, c.Decomposition())
	case forestFigure:
		return s.Forest(ctx, c.Stars())
	case loadsFigure:
		return s.Loads(ctx, c.Stars())
	}
	return s.Cover(ctx, c.Cover)
}
