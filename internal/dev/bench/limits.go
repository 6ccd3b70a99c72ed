package main

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/internal/dev/generate"
)

// limits prints what limits cost Balance, over the plain call: first two that change
// nothing, and then two that do.
func (b *bench) limits() error {
	printHeader("Graph", "Balance", "Demand 1", "Idle capacity", "Demand 2", "Mean capacity")
	n := b.nodes / 5
	for _, f := range []struct {
		name    string
		centers int
		make    func(ends, centers int, rng *rand.Rand) generate.Graph
	}{{"jobs", n / 10, generate.Jobs}, {"band", n / 10, generate.Band}, {"staircase", n / 100, generate.Staircase}} {
		if !b.only.MatchString(f.name) {
			continue
		}
		g := f.make(n, max(f.centers, 1), generate.Rand(b.seed)).Compact()
		centers := graph.NodesOf(g.Nodes())[n:]
		all := func(limit int) func(int64) int { return func(int64) int { return limit } }
		var timers []timer
		for _, s := range []bipartitestar.Settings{{}, {Demand: all(1)}, {Capacity: all(math.MaxInt32)}, {Demand: all(2)}, {Capacity: all(n / len(centers))}} {
			c, err := s.Balance(context.Background(), g, centers)
			if err == nil {
				err = s.Verify(context.Background(), g, centers, c.Answer())
			}
			if err != nil {
				return err
			}
			timers = append(timers, timed(func() { s.Balance(context.Background(), g, centers) }))
		}
		t := b.best(timers...)
		printRow(f.name, number(t[0]), ratio(t[1]/t[0]), ratio(t[2]/t[0]), ratio(t[3]/t[0]), ratio(t[4]/t[0]))
	}
	return nil
}
