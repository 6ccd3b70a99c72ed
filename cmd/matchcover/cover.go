package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/graphfile/result"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/text"
	"github.com/matchcover/matchcover/plotcover"
)

// coverFlags holds the flags that only cover has.
type coverFlags struct {
	rounds           int // 0 if the flag is absent
	priority         string
	cheapest, byNode bool
}

func (c *coverFlags) define(f *pflag.FlagSet) {
	f.IntVar(&c.rounds, "rounds", 0, "use at most `K` matchings, and reach the most nodes that they can; K is at least 1, so leave the flag out for no limit")
	f.StringVar(&c.priority, "priority", "", "who comes first: a `FILE` with a list of names or a table of names and numbers, or else an attribute of the nodes; "+
		"any other node has 0. With --rounds, reach the greatest total; without, use the fewest rounds that reach all above 0")
	f.BoolVar(&c.cheapest, "cheapest", false, "with --minimize or --points, put the total cost before the number of rounds; on a two-mode graph this is optimal full matching")
	f.BoolVar(&c.byNode, "by-node", false, "give CSV with a row for each node, its star and its round; with --cheapest that is the default, and --by-node=false gives the edges")
}

// checkCover refuses the flags of cover that do not go together, and fills in --by-node.
func (o *options) checkCover(f *pflag.FlagSet) error {
	switch {
	case f.Changed("rounds") && o.rounds < 1:
		return usagef("--rounds %d reaches no node: give at least 1, or leave it out for as many rounds as it takes", o.rounds)
	case o.paper && (o.rounds > 0 || o.priority != "" || o.cheapest):
		return usagef("the paper's method reaches every node in the fewest rounds: leave out --paper and --trace, or --rounds, --priority and --cheapest")
	case o.cheapest && o.reading.Maximize != "":
		return usagef("--cheapest needs --minimize, not --maximize: each further edge adds weight, so the heaviest cover would be the whole graph; turn the scores into costs, or leave out --cheapest")
	case o.cheapest && o.reading.Minimize+o.reading.Points == "":
		return usagef("--cheapest needs --minimize COLUMN to give the costs, or --points")
	case o.cheapest && o.priority != "":
		return usagef("--cheapest reaches every node, so none comes first: leave out --priority or --cheapest")
	case o.cheapest && o.certificate:
		return usagef("--certificate shows why no fewer rounds will do, which --cheapest does not promise: leave out one of them")
	case o.byNode && o.json:
		return usagef("--by-node is a form of CSV: leave it out to get JSON")
	}
	o.csv = o.csv || o.byNode
	o.byNode = o.byNode || o.cheapest && !f.Changed("by-node")
	return nil
}

type coverResult struct {
	*cover.Cover
	paper, byNode bool
}

func solveCover(ctx context.Context, j *job, in *source) (solution, error) {
	priority, err := j.readPriorities(ctx, in)
	if err != nil {
		return nil, err
	}
	s := cover.Settings{
		Rounds: j.rounds, Priority: priority, Previous: in.previous, Seed: uint64(j.seed),
		Weight: in.weight, Minimize: in.minimize, Caliper: j.caliper.value, SkipIsolated: true,
		Paper: j.paper, Trace: j.tracer(), Progress: j.progress.update,
	}
	solve := s.Optimal
	if j.cheapest {
		solve = s.Cheapest
	}
	c, err := solve(ctx, in.graph())
	if few := new(cover.RoundsError); errors.As(err, &few) {
		return nil, explainRounds(few, in, question.Question{Caliper: s.Caliper})
	} else if err != nil { // such as a negative cost, told without the package's name
		return nil, cmp.Or(ctx.Err(), errors.New(strings.TrimPrefix(err.Error(), "cover: ")))
	}
	r := coverResult{c, j.paper, j.byNode}
	j.noteLeftOut(in, len(c.Isolated()), "isolated node")
	if missed := r.missed(); len(missed) > 0 && !j.printsSummary() {
		j.progress.clear()
		j.note("%s: left out %s, with no room in %s", in.name, countedNodes(missed, "node"), text.Count(c.Len(), "round"))
	}
	return r, nil
}

// explainRounds says how many rounds it takes to reach every node, and why.
func explainRounds(e *cover.RoundsError, in *source, q question.Question) error {
	cause := "no one matching touches them all"
	if e.Need > 2 && (in.Points != nil || q.Caliper != nil) { // in.Graph does not tell their partners.
		cause = countedNodes(e.Certificate.Independent, "node") + " have too few partners to share"
	} else if e.Need > 2 {
		cause = why.FewPartners(in.Graph, e.Certificate.Independent)
	}
	return fmt.Errorf("--cheapest reaches every node, which takes %d rounds%s, not %d: %s; raise --rounds, or leave out --cheapest to reach the most nodes", e.Need, q.Within(), e.Rounds, cause)
}

func (c coverResult) whole() *result.Result {
	whole := result.Of(c.Cover)
	whole.ByNode = c.byNode
	return whole
}

func (c coverResult) figure(ctx context.Context, s plotcover.Settings, name string) (*plotcover.Figure, error) {
	s.Uncovered = len(c.missed())
	switch name {
	case "matchings":
		return s.Matchings(ctx, c.Cover)
	case roundsFigure:
		return s.Rounds(ctx, c.Cover)
	case decompositionFigure:
		return s.Decomposition(ctx, c.Decomposition())
	case matrixFigure:
		return s.Matrix(ctx, c.Decomposition())
	case forestFigure, loadsFigure:
		why := brief(s).OfCover(c.Cover, func() []graph.Node { return c.Certificate().Independent })
		if why != "" { // The title counts stars, and the reason is about matchings.
			why = text.LargeCount(c.Len(), "matching") + ". " + why
		}
		return chartOfStars(ctx, s, name, c.Stars(), why)
	}
	return s.Cover(ctx, c.Cover)
}
