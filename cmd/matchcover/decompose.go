package main

import (
	"context"
	"fmt"
	"io"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/graphfile/result"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/text"
	"github.com/matchcover/matchcover/plotcover"
)

type decompositionResult struct {
	*decomposition.Decomposition
	blocks *decomposition.Blocks    // nil without --blocks
	roles  *decomposition.EdgeRoles // nil without --edges
}

func solveDecomposition(ctx context.Context, j *job, in *source) (solution, error) {
	s := decomposition.Settings{Weight: in.weight, Minimize: in.minimize, Caliper: j.caliper.value, Progress: j.progress.update}
	var d decompositionResult
	var err error
	if j.blocks {
		rows, _ := in.Sides()
		if d.blocks, err = s.DulmageMendelsohn(ctx, in.graph(), rows); err == nil {
			d.Decomposition = d.blocks.Decomposition()
		}
	} else {
		d.Decomposition, err = s.GallaiEdmonds(ctx, in.graph())
	}
	if err == nil && j.edges {
		d.roles, err = s.EdgeRoles(ctx, d.Decomposition)
	}
	if err != nil {
		return nil, err
	}
	return d, nil
}

func (d decompositionResult) Question() question.Question { return d.Matching().Question() }

func (d decompositionResult) summarize(w io.Writer) {
	fmt.Fprintf(w, "Maximum matching: %s, with %s left out\n", text.Count(d.Matching().Len(), "edge"), text.Count(d.Deficiency(), "node"))
	fmt.Fprintf(w, "  D, left out by some maximum matching:  %s\n", countedNodes(d.D(), "node"))
	fmt.Fprintf(w, "  A, always matched, to a node of D:     %s\n", countedNodes(d.A(), "node"))
	fmt.Fprintf(w, "  C, always matched among themselves:    %s\n", countedNodes(d.C(), "node"))
	summarizeTotal(w, d.Question(), d.Weight())
	components, largest := d.Components(), 0
	for _, component := range components {
		largest = max(largest, len(component))
	}
	if largest > 0 {
		fmt.Fprintf(w, "D has %s; the largest has %s.\n", text.Count(len(components), "component"), text.Count(largest, "node"))
	}
	if d.blocks != nil {
		summarizeBlocks(w, d.blocks)
	}
	if d.roles != nil {
		summarizeRoles(w, d.roles)
	}
}

func (d decompositionResult) Edges() []graph.Edge { return d.Matching().Edges() }

func (d decompositionResult) whole() *result.Result {
	whole := result.Of(d.Decomposition)
	if d.blocks != nil {
		whole = result.Of(d.blocks)
	} else if d.roles != nil {
		whole = result.Of(d.roles)
	}
	whole.EdgeRoles = d.roles
	return whole
}

func (d decompositionResult) figure(ctx context.Context, s plotcover.Settings, name string) (*plotcover.Figure, error) {
	switch {
	case name == matrixFigure && d.blocks != nil:
		return s.Blocks(ctx, d.blocks)
	case name == matrixFigure:
		return s.Matrix(ctx, d.Decomposition)
	case d.roles != nil:
		return s.EdgeRoles(ctx, d.roles)
	}
	return s.Decomposition(ctx, d.Decomposition)
}
