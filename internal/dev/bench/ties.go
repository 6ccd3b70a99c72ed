package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/dev/generate"
)

// A tieSolver answers g with a seed, from an earlier answer of its own kind unless that is nil.
type tieSolver[A any] func(g *compact.Graph, previous A, seed uint64) (answer func() A, err error)

// ties prints, for each solver, how much longer than a plain solve it takes to keep an earlier
// answer after ten changes, and how many builds of the graph a seed adds.
func (b *bench) ties() error {
	printHeader("Graph", "Solver", "Plain", "Previous", "Seed, in builds")
	ctx := context.Background()
	for _, f := range generate.Families() {
		if !slices.Contains([]string{"random3", "powerlaw", "mesh", "square", "jobs"}, f.Name) || !b.only.MatchString(f.Name) {
			continue
		}
		list := f.Graph(b.nodes, b.seed)
		err := errors.Join(
			raceTies(b, f.Name, "match", list, func(g *compact.Graph, previous []graph.Edge, seed uint64) (func() []graph.Edge, error) {
				m, err := decomposition.Settings{Previous: previous, Seed: seed}.MaximumMatching(ctx, g)
				return m.Edges, err
			}),
			raceTies(b, f.Name, "cover", list, func(g *compact.Graph, previous [][]graph.Edge, seed uint64) (func() [][]graph.Edge, error) {
				c, err := cover.Settings{Previous: previous, Seed: seed, SkipIsolated: true}.Optimal(ctx, g)
				return c.Matchings, err
			}))
		if f.Name == "jobs" && err == nil {
			list = generate.Jobs(b.nodes, max(b.nodes/10, 1), generate.Rand(b.seed))
			centers := graph.NodesOf(list.Compact().Nodes())[b.nodes:]
			err = raceTies(b, f.Name, "balance", list, func(g *compact.Graph, previous []bipartitestar.Star, seed uint64) (func() []bipartitestar.Star, error) {
				c, err := bipartitestar.Settings{Previous: previous, Seed: seed, SkipIsolated: true}.Balance(ctx, g, centers)
				return c.Stars, err
			})
		}
		if err != nil {
			return fmt.Errorf("%s: %w", f.Name, err)
		}
	}
	return nil
}

// raceTies takes five edges from a graph for the earlier answer, and five others for the later.
func raceTies[A any](b *bench, name, verb string, list generate.Graph, solve tieSolver[A]) error {
	var none A
	later := generate.Graph{Order: list.Order, Edges: list.Edges[:max(len(list.Edges)-5, 0)]}
	earlier, err := solve(generate.Graph{Order: list.Order, Edges: list.Edges[min(5, len(list.Edges)):]}.Compact(), none, 0)
	if err != nil {
		return err
	}
	g, previous := later.Compact(), earlier()
	run := func(previous A, seed uint64) timer {
		return timed(func() {
			_, failed := solve(g, previous, seed)
			err = errors.Join(err, failed)
		})
	}
	t := b.best(run(none, 0), run(previous, 0), run(none, 1), timed(func() { later.Compact() }))
	printRow(name, verb, number(t[0]), ratio(t[1]/t[0]), number((t[2]-t[0])/t[3]))
	return err
}
