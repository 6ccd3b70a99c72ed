package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/graphfile/result"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/reason"
	"github.com/matchcover/matchcover/internal/text"
	"github.com/matchcover/matchcover/plotcover"
)

// starsResult is an answer of balance or assign.
type starsResult struct {
	*bipartitestar.Cover
	asked         question.Question
	centersColumn int
	limits        result.Limits // as the flags gave them
	isolated      []graph.Node
}

// starsSolver is the method of Settings that reaches a goal.
type starsSolver func(bipartitestar.Settings, context.Context, graph.Undirected, []graph.Node) (*bipartitestar.Cover, error)

func solveBalance(ctx context.Context, j *job, in *source) (solution, error) {
	return solveStars(ctx, j, in, question.Balance, bipartitestar.Settings.Balance)
}

func solveAssign(ctx context.Context, j *job, in *source) (solution, error) {
	return solveStars(ctx, j, in, question.Assign, bipartitestar.Settings.Assign)
}

func solveStars(ctx context.Context, j *job, in *source, goal question.Goal, solve starsSolver) (solution, error) {
	rules, err := j.readLimits(ctx, in, j.centers)
	if err != nil {
		return nil, err
	}
	limits := rules.Funcs(goal)
	s := bipartitestar.Settings{
		Demand: limits[question.Demand], Capacity: limits[question.Capacity], Minimum: limits[question.Minimum],
		Weight: in.weight, Minimize: in.minimize, SkipIsolated: true,
		Caliper: j.caliper.value, AnySize: j.anySize, Unmatched: j.unmatched.orZero(),
		Seed: uint64(j.seed), Paper: j.paper, Trace: j.tracer(), Progress: j.progress.update,
	}
	if pairs := in.previousPairs(); pairs != nil {
		s.Previous = make([]bipartitestar.Star, len(pairs))
		for i, e := range pairs {
			s.Previous[i] = bipartitestar.Star{Center: e.From(), Ends: []graph.Node{e.To()}}
		}
	}
	centers, ends := in.Sides()
	if j.centers == 2 {
		centers, ends = ends, centers
	}
	c, err := solve(s, ctx, in.graph(), centers)
	if unmet := new(bipartitestar.MinimumError); errors.As(err, &unmet) {
		return nil, explainMinimum(unmet, limits[question.Capacity], question.Question{Goal: goal, Caliper: s.Caliper})
	} else if err != nil {
		return nil, err
	}
	isolated := slices.DeleteFunc(ends, func(n graph.Node) bool { return c.Graph().From(n.ID()).Len() > 0 })
	r := starsResult{c, c.Question(), j.centers, byName(rules, in.File), isolated}
	j.noteLeftOut(in, len(isolated), "isolated end")
	if short, _ := r.short(); len(short) > 0 && !j.printsSummary() {
		j.progress.clear()
		j.note("%s: the demand of %s is not met", in.name, countedNodes(short, "end"))
	}
	return r, nil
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
	case len(short) > 0 && r.asked.AnySize:
		fmt.Fprintf(w, "Pairs: %d of the %d wanted, as the total comes first\n", pairs, int64(pairs)+lack)
	case len(short) > 0:
		fmt.Fprintf(w, "Pairs: %d of the %d wanted, the most that the limits allow\n", pairs, int64(pairs)+lack)
	case r.asked.Limited():
		fmt.Fprintf(w, "Pairs: %d, all that are wanted\n", pairs)
	}
	summarizeGrandTotal(w, r.asked, r.Weight(), reason.LeftOut(r.Cover))
	fmt.Fprintf(w, "Largest load: %d, with %s shared among %s\n", r.MaxLoad(), text.Count(ends, "end"), text.Count(len(stars), "center"))
	listLoads(w, stars, r.MaxLoad())

	if len(short) > 0 {
		fmt.Fprintf(w, "Unserved: %s.\n", countedNodes(short, "end"))
		for _, cause := range why.Shortage(r.Cover, short) {
			fmt.Fprintf(w, "  %s.\n", cause)
		}
	} else if bottleneck := why.Bottleneck(r.Cover); bottleneck != "" {
		fmt.Fprintf(w, "The bottleneck: %s.\n", bottleneck)
	}
	if len(r.isolated) > 0 {
		fmt.Fprintf(w, "Left out: %s, which no center can take.\n", countedNodes(r.isolated, "isolated end"))
	}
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

func (r starsResult) Edges() []graph.Edge { return graph.EdgesOf(r.Subgraph().Edges()) }

func (r starsResult) whole() *result.Result {
	whole := result.Of(r.Cover)
	whole.CentersColumn, whole.Limits = r.centersColumn, r.limits
	return whole
}

func (r starsResult) figure(ctx context.Context, s plotcover.Settings, name string) (*plotcover.Figure, error) {
	s.Capacity, s.Minimum = r.shownLimit(question.Capacity), r.shownLimit(question.Minimum)
	switch name {
	case forestFigure, loadsFigure:
		return chartOfStars(ctx, s, name, r.Stars(), brief(s).OfStars(r.Cover))
	case gridFigure:
		return s.Grid(ctx, r.Cover)
	case columnsFigure:
		return s.Columns(ctx, r.Cover)
	case starsFigure:
		return s.Stars(ctx, r.Cover)
	}
	return s.Assignment(ctx, r.Cover)
}

// shownLimit returns a limit for a chart, or nil if it rules out nothing.
func (r starsResult) shownLimit(limit question.Limit) func(center int64) int {
	if !r.asked.Varies(limit) && !limit.BindsByDefault(r.asked.Goal) {
		return nil
	}
	return func(center int64) int {
		v, _ := r.Graph().Raw().Index(center)
		return r.asked.Limit(limit, v)
	}
}

// explainMinimum says why the minimums cannot be met, and what would help.
func explainMinimum(e *bipartitestar.MinimumError, capacity func(int64) int, q question.Question) error {
	if capacity == nil {
		capacity = func(int64) int { return question.Capacity.Default(q.Goal) }
	}
	room := 0
	for _, n := range e.Nodes {
		room += min(capacity(n.ID()), e.Need-room)
	}
	cause, cure := "their edges"+q.Within()+" allow", "lower --minimum"
	if room < e.Need {
		cause, cure = "their capacities allow", "raise --capacity, or lower --minimum"
	}
	return fmt.Errorf("the minimum cannot be met at %s: the minimums add up to %d, but %s only %d; %s", countedNodes(e.Nodes, "center"), e.Need, cause, e.Most, cure)
}
