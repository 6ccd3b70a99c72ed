package cover

import (
	"context"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
)

// weighers are the solvers that take weights. The second half of the nodes are the centers.
var weighers = map[string]func(context.Context, generate.Weighted) error{
	"maximum": func(ctx context.Context, g generate.Weighted) error {
		_, err := decomposition.Settings{Weight: g.Weight}.MaximumMatching(ctx, g.Graph)
		return err
	},
	"any size": func(ctx context.Context, g generate.Weighted) error {
		_, err := decomposition.Settings{Weight: g.Weight}.HeaviestMatching(ctx, g.Graph)
		return err
	},
	"assign": func(ctx context.Context, g generate.Weighted) error {
		_, err := bipartitestar.Settings{Weight: g.Weight}.Assign(ctx, g.Graph, graph.NodesOf(g.Nodes())[g.Order()/2:])
		return err
	},
	"cover": func(ctx context.Context, g generate.Weighted) error {
		_, err := Settings{Weight: g.Weight, SkipIsolated: true}.Optimal(ctx, g.Graph)
		return err
	},
}

func workOf(t *testing.T, name string, g generate.Weighted) int {
	return graphtest.Work(t, func(ctx context.Context) error { return weighers[name](ctx, g) })
}

func TestSumsOfWorthsTakeLittleMoreWork(t *testing.T) {
	rng := generate.Rand(1)
	g := generate.Choices(20_000, rng)
	for name := range weighers {
		random := workOf(t, name, g.Weighted(generate.Uniform(1, 1e6, rng)))
		for _, noise := range []int64{0, 100} {
			sums := workOf(t, name, g.Weighted(generate.Sums(g.Order, generate.Uniform(1, 5e5, rng), generate.Uniform(0, noise, rng))))
			if sums > 8*random {
				t.Errorf("%s: the work is %d for sums with the noise %d, and %d for random weights", name, sums, noise, random)
			}
		}
	}
}

func TestChordsTakeLittleMoreWorkWhenAllAreMatched(t *testing.T) {
	rng := generate.Rand(1)
	g := generate.Chords(20_000, 2, 1, rng).Shuffled(rng).Weighted(generate.Uniform(1, 1e6, rng))
	if maximum, anySize := workOf(t, "maximum", g), workOf(t, "any size", g); maximum > 10*anySize {
		t.Errorf("the work is %d for a perfect matching, and %d for one of any size", maximum, anySize)
	}
}

func TestFullCentersTakeNoMoreWorkThanEvenOnes(t *testing.T) {
	const ends = 20_000
	g := generate.Graph{Order: ends + 2}
	for e := range int32(ends) {
		g.Edges = append(g.Edges, [2]int32{e, ends}, [2]int32{e, ends + 1})
	}
	w := g.Weighted(generate.Uniform(1, 1e6, generate.Rand(1)))
	work := func(capacity func(int64) int) int {
		return graphtest.Work(t, func(ctx context.Context) error {
			_, err := bipartitestar.Settings{Weight: w.Weight, Capacity: capacity}.Balance(ctx, w.Graph, graph.NodesOf(w.Nodes())[ends:])
			return err
		})
	}
	if full, even := work(func(int64) int { return ends / 2 }), work(nil); full > 3*even {
		t.Errorf("the work is %d with full centers, and %d without limits", full, even)
	}
}
