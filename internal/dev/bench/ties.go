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
		if !b.only.MatchString(f.Name) {
			continue
		}
		before, after := tenChanges(f.Graph(b.nodes, b.seed))
		err := errors.Join(
			raceTies(b, f.Name, "match", before, after, func(g *compact.Graph, previous []graph.Edge, seed uint64) (func() []graph.Edge, error) {
				m, err := decomposition.Settings{Previous: previous, Seed: seed}.MaximumMatching(ctx, g)
				return m.Edges, err
			}),
			raceTies(b, f.Name, "cover", before, after, func(g *compact.Graph, previous [][]graph.Edge, seed uint64) (func() [][]graph.Edge, error) {
				c, err := cover.Settings{Previous: previous, Seed: seed, SkipIsolated: true}.Optimal(ctx, g)
				return c.Matchings, err
			}))
		if err != nil {
			return fmt.Errorf("%s: %w", f.Name, err)
		}
	}
	return b.starTies()
}

// starTies prints the rows for stars. Besides the ten changes, one of a few large centers comes or goes.
func (b *bench) starTies() error {
	rng, times := generate.Rand(b.seed), func(n int) func(int64) int { return func(int64) int { return n } }
	jobs, topics := generate.Jobs(b.nodes, max(b.nodes/10, 1), rng), generate.Graph{Order: b.nodes + max(b.nodes/1000, 2)}
	for i := range 5 * b.nodes {
		topics.Edges = append(topics.Edges, [2]int32{int32(i / 5), int32(b.nodes + rng.IntN(topics.Order-b.nodes))})
	}
	fewer := generate.Graph{Order: topics.Order, Edges: slices.DeleteFunc(slices.Clone(topics.Edges), func(e [2]int32) bool { return int(e[1]) == b.nodes })}
	rng.Shuffle(len(jobs.Edges), func(i, j int) { jobs.Edges[i], jobs.Edges[j] = jobs.Edges[j], jobs.Edges[i] })
	before, after := tenChanges(jobs)
	balance, assign := bipartitestar.Settings.Balance, bipartitestar.Settings.Assign
	for _, row := range []struct {
		name, verb    string
		before, after generate.Graph
		settings      bipartitestar.Settings
		solve         func(bipartitestar.Settings, context.Context, graph.Undirected, []graph.Node) (*bipartitestar.Cover, error)
	}{
		{"jobs", "balance", before, after, bipartitestar.Settings{}, balance},
		{"jobs", "balance, demand 2", before, after, bipartitestar.Settings{Demand: times(2)}, balance},
		{"jobs", "assign, capacity 8", before, after, bipartitestar.Settings{Capacity: times(8)}, assign},
		{"topics", "balance, a center joins", fewer, topics, bipartitestar.Settings{}, balance},
		{"topics", "balance, a center leaves", topics, fewer, bipartitestar.Settings{}, balance},
	} {
		if !b.only.MatchString(row.name) {
			continue
		}
		centers := graph.NodesOf(row.after.Compact().Nodes())[b.nodes:]
		err := raceTies(b, row.name, row.verb, row.before, row.after, func(g *compact.Graph, previous []bipartitestar.Star, seed uint64) (func() []bipartitestar.Star, error) {
			s := row.settings
			s.Previous, s.Seed, s.SkipIsolated = previous, seed, true
			c, err := row.solve(s, context.Background(), g, centers)
			return c.Stars, err
		})
		if err != nil {
			return fmt.Errorf("%s: %w", row.name, err)
		}
	}
	return nil
}

// tenChanges returns a graph without its first five edges, and without its last five.
func tenChanges(g generate.Graph) (before, after generate.Graph) {
	n := min(5, len(g.Edges))
	return generate.Graph{Order: g.Order, Edges: g.Edges[n:]}, generate.Graph{Order: g.Order, Edges: g.Edges[:len(g.Edges)-n]}
}

func raceTies[A any](b *bench, name, verb string, before, after generate.Graph, solve tieSolver[A]) error {
	var none A
	earlier, err := solve(before.Compact(), none, 0)
	if err != nil {
		return err
	}
	g, previous := after.Compact(), earlier()
	run := func(previous A, seed uint64) timer {
		return timed(func() {
			_, failed := solve(g, previous, seed)
			err = errors.Join(err, failed)
		})
	}
	t := b.best(run(none, 0), run(previous, 0), run(none, 1), timed(func() { after.Compact() }))
	printRow(name, verb, number(t[0]), ratio(t[1]/t[0]), number((t[2]-t[0])/t[3]))
	return err
}
