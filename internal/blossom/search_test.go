package blossom

import (
	"context"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/dev/oracle"
	"github.com/matchcover/matchcover/internal/task"
)

// The tests of decomposition and cover prove the results of this package. But
// only large graphs leave roots to search together, so these force that.

func graphOf(w generate.Weighted) Graph {
	raw := w.Raw()
	g := Graph{Offsets: raw.Offsets, Neighbors: raw.Neighbors}
	for u := range int32(w.Order()) {
		for _, v := range raw.From(u) {
			x, _ := w.Weight(int64(u), int64(v))
			g.Weights = append(g.Weights, int64(x))
		}
	}
	return g
}

func total(t *testing.T, w generate.Weighted, mates []int32) (sum float64) {
	t.Helper()
	for u, v := range mates {
		x, isEdge := w.Weight(int64(u), int64(v))
		if v != none && (!isEdge || mates[v] != int32(u)) {
			t.Fatalf("%v: %v is no matching", w, mates)
		}
		sum += x / 2
	}
	return sum
}

// together returns the totals of the heaviest matching and the heaviest maximum
// one. Its first searches give up at any point, and its last ones never.
func together(t *testing.T, w generate.Weighted, budget int64) (anySize, maximum float64) {
	t.Helper()
	solve := func(floor int64) float64 {
		s := newSolver(task.New(t.Context(), nil), graphOf(w), false)
		s.floor = floor
		roots := s.initPrices(func(int32) bool { return true }, nil)
		for budget := budget; len(roots) > 0; budget *= 2 {
			roots = s.searchTogether(roots, budget)
		}
		return total(t, w, s.unfold().Mates)
	}
	return solve(0), solve(-1 << 50)
}

func TestTogetherAgreesWithBruteForce(t *testing.T) {
	rng := generate.Rand(1)
	for list, g := range graphtest.Weighted(2000, 12) {
		want, wantMaximum := oracle.NewSmall(list).HeaviestMatchings(g.Weight)
		if got, gotMaximum := together(t, g, 1+rng.Int64N(40)); got != want || gotMaximum != wantMaximum {
			t.Fatalf("%v: got %v and %v, want %v and %v", g, got, gotMaximum, want, wantMaximum)
		}
	}
}

// nowhere is an empty part. With neither A nor C, the low floor alone makes the
// matching maximum.
func nowhere(int32) bool { return false }

func TestTogetherAgreesWithAlone(t *testing.T) {
	rng := generate.Rand(1)
	for _, g := range graphtest.Weighted(1000, 200) {
		job := task.New(t.Context(), nil)
		anySize, _ := new(Series).Heaviest(job, graphOf(g), nil)
		maximum, _ := new(Series).HeaviestMaximum(job, graphOf(g), Decomposition{InA: nowhere, InC: nowhere, Mates: slices.Repeat([]int32{none}, g.Order())})
		want, wantMaximum := total(t, g, anySize.Mates), total(t, g, maximum.Mates)
		if got, gotMaximum := together(t, g, 1+rng.Int64N(1000)); got != want || gotMaximum != wantMaximum {
			t.Fatalf("%v: got %v and %v, want %v and %v", g, got, gotMaximum, want, wantMaximum)
		}
	}
}

// work returns the work of finding the heaviest matching.
func work(t *testing.T, g Graph) int {
	return graphtest.Work(t, func(ctx context.Context) error {
		_, err := new(Series).Heaviest(task.New(ctx, nil), g, nil)
		return err
	})
}

// With equal weights, all the jobs want the same few machines. None should need a
// search to learn that it must do without.
func TestHubsTakeThePrice(t *testing.T) {
	rng := generate.Rand(1)
	jobs := generate.Jobs(10_000, 1000, rng)
	equal, distinct := work(t, graphOf(jobs.Weighted(generate.Uniform(1, 1, rng)))), work(t, graphOf(jobs.Weighted(generate.Uniform(1, 1e6, rng))))
	if equal > 2*distinct {
		t.Errorf("the work is %d with equal weights, and %d with distinct ones", equal, distinct)
	}
}

// If an edge weighs the degrees of its ends, many roots want the same region.
func TestCrowdedRootsStopSearchingAlone(t *testing.T) {
	rng := generate.Rand(1)
	blocks := generate.Blocks(5000, 4, 3, 0, rng).Shuffled(rng)
	raw := blocks.Compact().Raw()
	degrees := func(u, v int32) float64 { return float64(len(raw.From(u)) + len(raw.From(v))) }
	crowded, random := work(t, graphOf(blocks.Weighted(degrees))), work(t, graphOf(blocks.Weighted(generate.Uniform(1, 1e6, rng))))
	if crowded > 20*random {
		t.Errorf("the work is %d with degrees for weights, and %d with random ones", crowded, random)
	}
}

// A search that strayed out of its block would cross all the earlier ones.
func TestSearchesStayInTheirBlocks(t *testing.T) {
	const rows = 10_000
	rng := generate.Rand(1)
	g := graphOf(generate.Blocks(rows, 4, 3, 0, rng).Weighted(generate.Uniform(1, 1e6, rng)))
	d := Decomposition{InA: nowhere, InC: func(int32) bool { return true }}
	for v := range int32(2 * rows) {
		d.Mates = append(d.Mates, (v+rows)%(2*rows)) // the diagonal
	}
	maximum := graphtest.Work(t, func(ctx context.Context) error {
		_, err := new(Series).HeaviestMaximum(task.New(ctx, nil), g, d)
		return err
	})
	if anySize := work(t, g); maximum > 2*anySize {
		t.Errorf("the work is %d for a perfect matching, and %d for one of any size", maximum, anySize)
	}
}

func TestSeriesAgreesWithFreshSolves(t *testing.T) {
	for _, w := range graphtest.Weighted(1500, 60) {
		job, d := task.New(t.Context(), nil), Decomposition{InA: nowhere, InC: nowhere, Mates: slices.Repeat([]int32{none}, w.Order())}
		var anySize, maximum Series
		for share := range int32(4) {
			some := generate.Graph{Order: w.Order()}
			for _, e := range graph.EdgesOf(w.Edges()) {
				if u, v := int32(e.From().ID()), int32(e.To().ID()); (7*u+3*v)%4 <= share {
					some.Edges = append(some.Edges, [2]int32{u, v})
				}
			}
			g := some.Weighted(func(u, v int32) float64 { x, _ := w.Weight(int64(u), int64(v)); return x })
			a, _ := anySize.Heaviest(job, graphOf(g), nil)
			b, _ := maximum.HeaviestMaximum(job, graphOf(g), d)
			if want, wantMaximum := together(t, g, 1000); total(t, g, a.Mates) != want || total(t, g, b.Mates) != wantMaximum {
				t.Fatalf("%v: got %v and %v, want %v and %v", g, total(t, g, a.Mates), total(t, g, b.Mates), want, wantMaximum)
			}
		}
	}
}
