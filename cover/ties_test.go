package cover

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/dev/oracle"
	"github.com/matchcover/matchcover/internal/question"
)

// provedOptimal is proved for a graph that may have isolated nodes.
func provedOptimal(t *testing.T, s Settings, g graph.Undirected) *Cover {
	t.Helper()
	s.SkipIsolated = true
	return proved(t, s, g)
}

func TestPreviousKeepsTheMostEdgesInTheirRounds(t *testing.T) {
	rng := generate.Rand(1)
	for list := range graphtest.Random(3000, 11) {
		g, earlier := list.Compact(), provedOptimal(t, Settings{Seed: rng.Uint64()}, graphtest.Edited(list, rng).Compact())
		s := Settings{Previous: earlier.Matchings(), Rounds: rng.IntN(2) * rng.IntN(4), Seed: rng.Uint64N(2)}
		c, kept := provedOptimal(t, s, g), list.Weighted(graphtest.OneOn(earlier.Edges()))
		want := provedOptimal(t, Settings{Weight: kept.Weight, Rounds: s.Rounds}, g).Weight()
		if s.Rounds == 0 {
			want = oracle.NewSmall(list).HeaviestCover(kept.Weight)
		}
		if got := graphtest.Total(kept, c.Edges()); got != want || c.Weight() != 0 {
			t.Fatalf("%v from %v: %v keeps %v edges, want %v", list, s.Previous, c.Matchings(), got, want)
		}
		for _, star := range c.Stars() {
			for _, end := range star.Ends {
				now, _ := c.MatchingOf(star.Center.ID(), end.ID())
				if then, ok := earlier.MatchingOf(star.Center.ID(), end.ID()); ok && then < len(star.Ends) && now != then {
					t.Fatalf("%v from %v: an edge of %v leaves its round", list, s.Previous, c.Matchings())
				}
			}
		}
	}
}

// keptEdges counts the edges of c that an earlier cover has, and the most that one could.
func keptEdges(t *testing.T, list generate.Graph, earlier, c *Cover) (got, want float64) {
	t.Helper()
	s, kept := Settings{Rounds: c.question.Rounds, SkipIsolated: true}, list.Weighted(graphtest.OneOn(earlier.Edges()))
	if err := s.Verify(t.Context(), c.Graph(), c.Answer()); err != nil {
		t.Fatal(err)
	}
	s.Weight = kept.Weight
	return graphtest.Total(kept, c.Edges()), provedOptimal(t, s, c.Graph()).Weight()
}

func TestPreviousNeedsOnlyBoundsForLosses(t *testing.T) {
	rng := generate.Rand(4)
	for list := range graphtest.Random(3000, 60) {
		earlier := provedOptimal(t, Settings{Seed: rng.Uint64()}, graphtest.Edited(graphtest.Edited(list, rng), rng).Compact())
		s := Settings{Previous: earlier.Matchings(), Rounds: rng.IntN(4), SkipIsolated: true}
		p, err := s.ask(t.Context(), question.Cover, list.Compact())
		if err != nil {
			t.Fatal(err)
		}
		c, _ := newCover(p)
		c.decomposition = decomposition.GallaiEdmonds(p.Graph)
		reach := rng.Int64N(12)
		if c, err = s.keepPrevious(t.Context(), p, c.decomposition, c, reach); err != nil {
			t.Fatal(err)
		}
		if got, want := keptEdges(t, list, earlier, c); got != want {
			t.Fatalf("%v from %v, with a reach of %d: %v keeps %v edges, want %v", list, s.Previous, reach, c.Matchings(), got, want)
		}
	}
}

func TestPreviousAfterChangesOfAnySize(t *testing.T) {
	rng := generate.Rand(5)
	for _, f := range slices.Concat(generate.Families(), generate.OtherFamilies()) {
		all := f.Graph(3000, 1)
		for _, changes := range []int{5, 100, len(all.Edges) / 2} {
			earlier := provedOptimal(t, Settings{}, generate.Graph{Order: all.Order, Edges: all.Edges[changes:]}.Compact())
			list := generate.Graph{Order: all.Order, Edges: all.Edges[:len(all.Edges)-changes]}
			c := provedOptimal(t, Settings{Previous: earlier.Matchings(), Rounds: rng.IntN(4)}, list.Compact())
			if got, want := keptEdges(t, list, earlier, c); got != want {
				t.Errorf("%s after %d changes: keeps %v edges, want %v", f.Name, 2*changes, got, want)
			}
		}
	}
}

func TestPreviousCancels(t *testing.T) {
	for _, size := range [][2]int{{40_000, 500}, {10_000, 17_500}} { // The second keeps nothing.
		list, changes := generate.Random(size[0], size[0]*7/4, generate.Rand(6)), size[1]
		g := list.Compact()
		earlier := provedOptimal(t, Settings{}, generate.Graph{Order: list.Order, Edges: list.Edges[changes:]}.Compact())
		graphtest.Cancels(t, 20, func(ctx context.Context) error {
			_, err := Settings{Previous: earlier.Matchings(), SkipIsolated: true}.Optimal(ctx, g)
			return err
		})
	}
}

func TestUnchangedGraphKeepsItsCover(t *testing.T) {
	rng := generate.Rand(2)
	for list := range graphtest.Random(1500, 60) {
		g, s := list.Compact(), Settings{Seed: rng.Uint64(), Rounds: rng.IntN(4)}
		if priorities := rng.Perm(list.Order); rng.IntN(2) == 0 {
			s.Priority = func(id int64) float64 { return float64(priorities[id] % 3) }
		}
		s.Previous = provedOptimal(t, s, g).Matchings()
		s.Seed = rng.Uint64N(2)
		if got := provedOptimal(t, s, g).Matchings(); fmt.Sprint(got) != fmt.Sprint(s.Previous) {
			t.Fatalf("%v in %d rounds: got %v, want %v", list, s.Rounds, got, s.Previous)
		}
	}
}

func TestSeedsGoWithWeightsAndCosts(t *testing.T) {
	rng := generate.Rand(3)
	for _, g := range graphtest.Weighted(1000, 30) {
		s := Settings{Weight: g.Weight, Rounds: rng.IntN(4), SkipIsolated: true}
		want := provedOptimal(t, s, g.Graph)
		s.Seed = rng.Uint64()
		if got := provedOptimal(t, s, g.Graph); got.Weight() != want.Weight() || !slices.Equal(got.Sizes(), want.Sizes()) || len(got.Stars()) != len(want.Stars()) {
			t.Fatalf("%v: got %v, want %v", g, got, want)
		}
		s.Weight = func(u, v int64) (float64, bool) {
			w, ok := g.Weight(u, v)
			return max(w, -w), ok
		}
		c, err := s.Cheapest(t.Context(), g.Graph)
		if few := new(RoundsError); errors.As(err, &few) {
			s.Seed = 0
			if _, want := s.Cheapest(t.Context(), g.Graph); err.Error() != want.Error() {
				t.Fatalf("got %v, want %v", err, want)
			}
		} else if err = errors.Join(err, s.VerifyCheapest(t.Context(), g.Graph, c.Answer())); err != nil {
			t.Fatal(err)
		}
	}
}

func TestSeedsShareOutWhoWaits(t *testing.T) {
	g, missed := graphtest.Parse("0-1 0-2 0-3 0-4 0-5"), make(map[int64]int)
	for seed := range uint64(100) {
		for _, n := range provedOptimal(t, Settings{Rounds: 3, Seed: seed + 1}, g).Uncovered() {
			missed[n.ID()]++
		}
	}
	for leaf := int64(1); leaf <= 5; leaf++ {
		if missed[leaf] < 20 {
			t.Fatalf("the leaves are missed %v times", missed)
		}
	}
}
