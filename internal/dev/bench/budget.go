package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/dev/generate"
)

// budget prints what rounds and priorities cost, over the plain cover. It tries one
// round, two, and one fewer than the graph needs, and gives the worst.
func (b *bench) budget() error {
	printHeader("Graph", "Cover number", "Optimal", "Rounds", "Rounds and priorities", "Priorities alone")
	for _, f := range generate.Families() {
		if !b.only.MatchString(f.Name) {
			continue
		}
		g, rng := f.Graph(b.nodes, b.seed).Compact(), generate.Rand(b.seed)
		priorities := make([]float64, g.Order())
		for v := range priorities {
			priorities[v] = rng.Float64() * float64(min(rng.IntN(4), 1))
		}
		priority, k := func(id int64) float64 { return priorities[id] }, wholeCover(g).Len()
		questions := []cover.Settings{{}, {Priority: priority}}
		for _, rounds := range slices.Compact([]int{1, 2, max(k-1, 2)}) {
			questions = append(questions, cover.Settings{Rounds: rounds}, cover.Settings{Rounds: rounds, Priority: priority})
		}
		var timers []timer
		for _, s := range questions {
			s.SkipIsolated = true
			timers = append(timers, timed(func() { s.Optimal(context.Background(), g) }))
		}
		t, worst := b.best(timers...), [2]float64{}
		for i, ms := range t[2:] {
			worst[i%2] = max(worst[i%2], ms)
		}
		printRow(f.Name, strconv.Itoa(k), number(t[0]), ratio(worst[0]/t[0]), ratio(worst[1]/t[0]), ratio(t[1]/t[0]))
	}
	return nil
}

// cheapest prints the time of the cheapest cover over that of the heaviest matching,
// in any number of rounds and in the fewest.
func (b *bench) cheapest() error {
	printHeader("Graph", "Cover number", "Heaviest", "Cheapest", "In the fewest rounds")
	graphs := make(map[string]func() (generate.Weighted, error))
	var names []string
	for _, f := range slices.Concat(generate.WeightedFamilies(), generate.OtherWeightedFamilies()) {
		names, graphs[f.Name] = append(names, f.Name), func() (generate.Weighted, error) { return f.Graph(b.nodes/5, b.seed), nil }
	}
	if dir := os.Getenv("MATCHCOVER_CORPUS"); dir != "" {
		const name = "git_edges.csv"
		names, graphs[name] = append(names, name), func() (generate.Weighted, error) { return b.withRandomCosts(filepath.Join(dir, "files", name)) }
	}
	for _, name := range slices.DeleteFunc(names, func(name string) bool { return !b.only.MatchString(name) }) {
		g, err := graphs[name]()
		if err != nil {
			return err
		}
		ctx, k := context.Background(), wholeCover(g.Graph).Len()
		timers := []timer{timed(func() { decomposition.Settings{Weight: g.Weight}.HeaviestMatching(ctx, g.Graph) })}
		var answers [2]*cover.Cover
		questions := [2]cover.Settings{{Weight: g.Weight, SkipIsolated: true}, {Weight: g.Weight, SkipIsolated: true, Rounds: k}}
		for i, s := range questions {
			timers = append(timers, timed(func() { answers[i], _ = s.Cheapest(ctx, g.Graph) }))
		}
		t := b.best(timers...)
		for i, s := range questions {
			if answers[i] == nil {
				return fmt.Errorf("%s: there is no cheapest cover", name)
			} else if err := s.VerifyCheapest(ctx, g.Graph, answers[i].Answer()); err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
		}
		printRow(name, strconv.Itoa(k), number(t[0]), ratio(t[1]/t[0]), ratio(t[2]/t[0]))
	}
	return nil
}

// withRandomCosts reads a network, and gives its edges whole costs up to 10⁶.
func (b *bench) withRandomCosts(path string) (generate.Weighted, error) {
	f, err := graphfile.ReadFile(path)
	if err != nil {
		return generate.Weighted{}, err
	}
	g := generate.Graph{Order: f.Graph.Order(), Edges: sortedEdges(f.Graph)}
	return g.Weighted(generate.Uniform(1, 1e6, generate.Rand(b.seed))), nil
}
