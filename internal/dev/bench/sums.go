package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/dev/generate"
)

// sums prints the time of the heaviest maximum matching with random weights, and how much
// longer it takes if an edge weighs its nodes' worths, or their numbers. LEMON's any-size
// matching runs on the numbers, where it is a maximum one.
func (b *bench) sums() error {
	printHeader("Graph", "Random weights", "Worths", "With 0.02% noise", "With 2% noise", "Numbers", "Gain on LEMON there")
	n, rng := b.nodes/5, generate.Rand(b.seed)
	side := int(math.Sqrt(float64(n)))
	for _, c := range []struct {
		name string
		generate.Graph
	}{
		{"choices", generate.Choices(n/2, rng)},
		{"random6", generate.Random(n, 3*n, rng)},
		{"even grid", generate.Grid(side&^1, side&^1)},
		{"odd grid", generate.Grid(side|1, side|1)},
		{"chords", generate.Chords(n/2, 2, 1, rng)},
	} {
		if !b.only.MatchString(c.name) {
			continue
		}
		graphs := []generate.Weighted{c.Weighted(generate.Uniform(1, 1e6, rng))}
		for _, noise := range []int64{0, 100, 10_000} {
			graphs = append(graphs, c.Weighted(generate.Sums(c.Order, generate.Uniform(1, 5e5, rng), generate.Uniform(0, noise, rng))))
		}
		cells, err := b.raceSums(append(graphs, c.Weighted(func(u, v int32) float64 { return float64(u + v) })))
		if err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		printRow(append([]string{c.name}, cells...)...)
	}
	return nil
}

// raceSums checks the answer for each graph, and compares its time with that of the first.
// LEMON runs once, on the last.
func (b *bench) raceSums(graphs []generate.Weighted) (cells []string, err error) {
	var timers []timer
	var total float64
	for _, g := range graphs {
		ctx, s := context.Background(), decomposition.Settings{Weight: g.Weight}
		m, err := s.MaximumMatching(ctx, g.Graph)
		if err == nil {
			err = s.Verify(ctx, g.Graph, m.Answer())
		}
		if err != nil {
			return nil, err
		}
		timers, total = append(timers, timed(func() { s.MaximumMatching(ctx, g.Graph) })), m.Weight()
	}
	t := b.best(timers...)
	cells = []string{number(t[0])}
	for _, took := range t[1:] {
		cells = append(cells, ratio(took/t[0]))
	}
	p, err := startWeighted(b.dir, graphs[len(graphs)-1])
	if err != nil {
		return nil, err
	}
	defer p.stop()
	var took time.Duration
	if took, err = p.heaviest(total, b.limit); errors.Is(err, errStalled) {
		return append(cells, "stalls"), nil
	}
	return append(cells, ratio(took.Seconds()*1000/t[len(t)-1])), err
}
