package cover

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/dev/oracle"
)

func provedOptimal(t *testing.T, s Settings, g graph.Undirected) *Cover {
	t.Helper()
	s.SkipIsolated = true
	c, err := s.Optimal(t.Context(), g)
	if err == nil {
		err = s.Verify(t.Context(), g, c.Answer())
	}
	if err != nil {
		t.Fatal(err)
	}
	return c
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
