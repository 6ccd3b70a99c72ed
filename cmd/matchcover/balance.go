package main

import (
	"context"
	"fmt"
	"io"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/graphfile/result"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/text"
	"github.com/matchcover/matchcover/plotcover"
)

// starsResult is an answer of balance or assign.
type starsResult struct {
	*bipartitestar.Cover
	weighing
	in            *source
	verb          string
	centersColumn int
	limits        limits
	isolated      []graph.Node
}

func solveBalance(ctx context.Context, j *job, in *source) (solution, error) {
	return solveStars(ctx, j, in, balanceVerb)
}

func solveAssign(ctx context.Context, j *job, in *source) (solution, error) {
	return solveStars(ctx, j, in, assignVerb)
}

func solveStars(ctx context.Context, j *job, in *source, verb string) (solution, error) {
	l, err := j.readLimits(ctx, in, j.centers)
	if err != nil {
		return nil, err
	}
	s := l.settings(verb, in)
	s.Paper, s.Trace, s.Progress = j.paper, j.tracer(), j.progress.update
	solve := s.Balance
	if verb == assignVerb {
		solve = s.Assign
	}
	centers, ends := in.Sides()
	if j.centers == 2 {
		centers, ends = ends, centers
	}
	isolated := slices.DeleteFunc(ends, func(n graph.Node) bool { return in.Graph.From(n.ID()).Len() > 0 })
	c, err := solve(ctx, in.Graph, centers)
	if err != nil {
		return nil, err
	}
	r := starsResult{c, in.weighing(c.Weight()), in, verb, j.centers, l, isolated}
	j.noteLeftOut(in, len(isolated), "isolated end")
	if short, _ := r.short(); len(short) > 0 && !j.printsSummary() {
		j.progress.clear()
		j.note("%s: the demand of %s is not met", in.name, countedNodes(short, "end"))
	}
	return r, nil
}

// limited reports whether some demand could have gone short.
func (r starsResult) limited() bool {
	return r.verb == assignVerb || r.limits.given()
}

// short returns the unserved ends that have an edge, and the pairs that they lack.
func (r starsResult) short() (ends []graph.Node, lack int64) {
	for _, n := range r.Unserved() {
		if !check.Contains(r.isolated, n) {
			_, wanted := r.Limits(n.ID())
			ends, lack = append(ends, n), lack+int64(wanted-len(r.CentersOf(n.ID())))
		}
	}
	return ends, lack
}

func (r starsResult) summarize(w io.Writer) {
	stars, pairs := r.Stars(), 0
	for _, s := range stars {
		pairs += len(s.Ends)
	}
	ends := r.Graph().Order() - len(stars) - len(r.isolated)
	short, lack := r.short()
	switch {
	case len(short) > 0:
		fmt.Fprintf(w, "Pairs: %d of the %d wanted, the most that the limits allow\n", pairs, int64(pairs)+lack)
	case r.limited():
		fmt.Fprintf(w, "Pairs: %d, all that are wanted\n", pairs)
	}
	r.summarizeTotal(w, rivalsIn(r.verb))
	fmt.Fprintf(w, "Largest load: %d, with %s shared among %s\n", r.MaxLoad(), text.Count(ends, "end"), text.Count(len(stars), "center"))
	listLoads(w, stars, r.MaxLoad())

	switch ends, centers := r.Bottleneck(); {
	case len(short) > 0:
		r.explainShortage(w, short)
	case len(centers) == 0 || r.MaxLoad() < 2:
	case r.limits[demand].given():
		fmt.Fprintf(w, "The bottleneck: %s have no other centers left than %s.\n", countedNodes(ends, "end"), countedNodes(centers, "center"))
	default:
		fmt.Fprintf(w, "The bottleneck: %s can go only to %s.\n", countedNodes(ends, "end"), countedNodes(centers, "center"))
	}
	if len(r.isolated) > 0 {
		fmt.Fprintf(w, "Left out: %s, which no center can take.\n", countedNodes(r.isolated, "isolated end"))
	}
}

// rivalsIn names the answers among which weight decides.
func rivalsIn(verb string) string {
	if verb == balanceVerb {
		return "answer with loads as even"
	}
	return "answer with as many pairs"
}

func listLoads(w io.Writer, stars []bipartitestar.Star, maxLoad int) {
	const listed = 8
	byLoad := make([][]graph.Node, maxLoad+1)
	for _, s := range stars {
		byLoad[len(s.Ends)] = append(byLoad[len(s.Ends)], s.Center)
	}
	lines, rest := 0, 0
	for load, centers := range slices.Backward(byLoad) {
		if lines == listed {
			rest += len(centers)
		} else if len(centers) > 0 {
			fmt.Fprintf(w, "  load %d: %s\n", load, countedNodes(centers, "center"))
			lines++
		}
	}
	if rest > 0 {
		fmt.Fprintf(w, "  lower loads: %s\n", text.Count(rest, "center"))
	}
}

// explainShortage gives the two causes, which have different cures: more edges,
// or more capacity.
func (r starsResult) explainShortage(w io.Writer, short []graph.Node) {
	fmt.Fprintf(w, "Unserved: %s.\n", countedNodes(short, "end"))
	few := slices.DeleteFunc(slices.Clone(short), func(n graph.Node) bool {
		_, wanted := r.Limits(n.ID())
		return r.Graph().From(n.ID()).Len() >= wanted
	})
	if len(few) > 0 {
		fmt.Fprintf(w, "  With fewer edges than the demand: %s.\n", countedNodes(few, "end"))
	}
	if ends, full := r.Bottleneck(); len(full) > 0 {
		rivals := slices.DeleteFunc(check.NeighborNodes(r.Graph(), full), func(n graph.Node) bool { return !check.Contains(ends, n) })
		fmt.Fprintf(w, "  Full: %s, wanted by %s with nowhere else to go.\n", countedNodes(full, "center"), countedNodes(rivals, "end"))
	}
}

func (r starsResult) whole() *result.Result {
	whole := result.Of(r.Cover)
	whole.CentersColumn, whole.Limits = r.centersColumn, r.limits.byName(r.in.File)
	return whole
}

func (r starsResult) figure(ctx context.Context, s plotcover.Settings, name string) (*plotcover.Figure, error) {
	question := r.limits.settings(r.verb, r.in)
	s.Capacity, s.Minimum = question.Capacity, question.Minimum
	if r.verb == assignVerb && s.Capacity == nil {
		s.Capacity = func(int64) int { return 1 }
	}
	switch name {
	case forestFigure:
		return s.Forest(ctx, r.Stars())
	case loadsFigure:
		return s.Loads(ctx, r.Stars())
	}
	return s.Stars(ctx, r.Cover)
}
