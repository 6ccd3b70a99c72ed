package main

import (
	"context"
	"io"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/graphfile/result"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/plotcover"
)

// verb is one job of the command.
type verb struct {
	name     string
	operands string
	about    string
	examples string

	// solve is nil for verify, which has no result of its own.
	solve      func(ctx context.Context, j *job, in *source) (solution, error)
	figures    []string // the choices of --figure, the default first
	hasPaper   bool     // the paper has a method for it
	hasCenters bool     // it takes --centers and limits
}

// solution is an answer, in each of the forms that the command gives it.
type solution interface {
	Edges() []graph.Edge // those that were chosen
	Question() question.Question
	Graph() *compact.Graph
	summarize(w io.Writer)
	whole() *result.Result // for every form but the summary
	figure(ctx context.Context, s plotcover.Settings, name string) (*plotcover.Figure, error)
}

// The names of the verbs.
const (
	coverVerb     = "cover"
	decomposeVerb = "decompose"
	matchVerb     = "match"
	balanceVerb   = "balance"
	assignVerb    = "assign"
	verifyVerb    = "verify"
)

func verbs() []verb {
	return []verb{
		{
			name:     coverVerb,
			operands: "FILE",
			about:    "Find the fewest matchings that together touch every node, or the best cover on a budget.",
			examples: `  matchcover cover edges.csv
  matchcover cover --example karate --plot karate.png
  matchcover cover edges.csv --rounds 2
  matchcover cover edges.csv --rounds 2 --priority ranks.csv --by-node
  matchcover cover edges.csv --priority names.txt
  matchcover cover distances.csv --two-mode --minimize distance --cheapest -o sets.csv
  matchcover cover subjects.csv --points age,income --distance mahalanobis --sides treat --cheapest
  matchcover cover --example karate --plot reach.svg --figure rounds
  matchcover cover network.gml --json -o cover.json
  matchcover cover network.gml --previous cover.json -o cover.json
  matchcover cover roads.csv --nodes towns.csv --positions lon,lat --plot map.png -o map.gexf
  matchcover cover ties.csv --maximize strength
  matchcover cover --example hubs --trace
  gunzip -c edges.txt.gz | matchcover cover - --csv`,
			solve:    solveCover,
			figures:  []string{"cover", "matchings", decompositionFigure, forestFigure, matrixFigure, loadsFigure, roundsFigure},
			hasPaper: true,
		},
		{
			name:     decomposeVerb,
			operands: "FILE",
			about:    "Find a maximum matching, and the nodes that one can leave out.",
			examples: `  matchcover decompose edges.csv
  matchcover decompose --example sylvester --plot parts.svg
  matchcover decompose calls.tsv --columns caller,callee -o parts.csv
  matchcover decompose jacobian.mtx --blocks --plot blocks.png
  matchcover decompose --example karate --edges --csv`,
			solve:   solveDecomposition,
			figures: []string{decompositionFigure, matrixFigure},
		},
		{
			name:     matchVerb,
			operands: "FILE",
			about:    "Pair up as many nodes as possible, by the best weights if you name them.",
			examples: `  matchcover match edges.csv
  matchcover match --example karate --plot pairs.png
  matchcover match distances.csv --minimize distance -o pairs.csv
  matchcover match subjects.csv --points age,income --distance mahalanobis
  matchcover match distances.csv --minimize distance --caliper 0.25
  matchcover match edges.csv --previous pairs.json --csv
  matchcover match edges.csv --seed 7
  matchcover match ties.gml --maximize value --any-size`,
			solve:   solveMatch,
			figures: []string{matchingFigure, decompositionFigure, matrixFigure},
		},
		{
			name:     balanceVerb,
			operands: "FILE --centers 1|2",
			about:    "Share one column's nodes among the other's, as evenly as possible.",
			examples: `  matchcover balance bids.csv --centers 1
  matchcover balance bids.csv --columns reviewer,paper --centers 1 --csv
  matchcover balance scores.csv --centers 1 --demand 3 --maximize score
  matchcover balance bids.csv --centers 1 --previous plan.json -o plan.json
  matchcover balance --example hubs --centers 1 --plot stars.pdf`,
			solve:      solveBalance,
			figures:    []string{autoFigure, gridFigure, columnsFigure, starsFigure, forestFigure, loadsFigure},
			hasPaper:   true,
			hasCenters: true,
		},
		{
			name:     assignVerb,
			operands: "FILE --centers 1|2",
			about:    "Make the most pairs within limits, at the best total weight.",
			examples: `  matchcover assign costs.csv --centers 2 --minimize cost
  matchcover assign subjects.csv --points age,income --distance mahalanobis --sides treat --demand 2
  matchcover assign costs.csv --centers 2 --minimize cost --unmatched 10
  matchcover assign scores.csv --centers 1 --demand 3 --capacity 5 --maximize score
  matchcover assign scores.csv --centers 1 --capacity 5 --capacity away.csv --csv
  matchcover assign bids.csv --centers 1 --capacity 5 --previous plan.json -o plan.json
  matchcover assign scores.csv --centers 1 --maximize score --plot pairs.svg --figure grid`,
			solve:      solveAssign,
			figures:    []string{autoFigure, gridFigure, columnsFigure, starsFigure, forestFigure, loadsFigure},
			hasCenters: true,
		},
		{
			name:     verifyVerb,
			operands: "FILE RESULT.json",
			about:    "Check a result saved with --json against its graph.",
			examples: `  matchcover verify edges.csv cover.json
  matchcover cover --example karate --json | matchcover verify --example karate -`,
		},
	}
}

func findVerb(name string) (verb, bool) {
	for _, v := range verbs() {
		if v.name == name {
			return v, true
		}
	}
	return verb{}, false
}
