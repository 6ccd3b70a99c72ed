package cover

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/dev/oracle"
)

func TestHeaviestAgainstBruteForce(t *testing.T) {
	entered := 0 // larger components of G[D] that give a center a later end
	for list, g := range graphtest.Weighted(2500, 11) {
		brute := oracle.NewSmall(list)
		want, plain := brute.HeaviestCover(g.Weight), solve(t, Settings{}, g.Graph)
		for sign, s := range map[float64]Settings{1: {Weight: g.Weight}, -1: {Weight: graphtest.Negated(g.Weight), Minimize: true}} {
			c := solve(t, s, g.Graph)
			checkShape(t, c)
			if c.Weight() != sign*want || graphtest.Total(g, c.Edges()) != want || !slices.Equal(c.Sizes(), plain.Sizes()) {
				t.Fatalf("%v, sign %v: weight %v and sizes %v, want %v and %v", g, sign, c.Weight(), c.Sizes(), want, plain.Sizes())
			}
			d := c.decomposition.Raw()
			for v, j := range c.round {
				if j > 0 && d.Parts[c.partner[v]] == decomposition.A && !slices.Contains(d.DStar, int32(v)) {
					entered++
				}
			}
		}
	}
	if entered == 0 {
		t.Error("no cover differs in kind from one without weights")
	}
}

func TestHugeWeightsLeaveSmallOnesAlone(t *testing.T) {
	for list, g := range graphtest.Mixed(1500, 10) {
		want, c := oracle.NewSmall(list).ExactCover(g.Weight), solve(t, Settings{Weight: g.Weight}, g.Graph)
		if got, _ := graphtest.ExactTotal(g, c.Edges()); got.Cmp(want) != 0 {
			t.Fatalf("%v: got %v, which is short by %v", g, c.Weight(), got.Sub(want, got))
		}
	}
}

func TestHeaviestWithWildWeights(t *testing.T) {
	for _, spread := range []int{100, 2200} {
		for list, g := range graphtest.Wild(500, 9, spread) {
			want := oracle.NewSmall(list).ExactCover(g.Weight)
			if c := solve(t, Settings{Weight: g.Weight}, g.Graph); !graphtest.NearBest(g, c.Edges(), want) {
				t.Errorf("%v: got %v, want %v", g, c.Weight(), want)
			}
		}
	}
	for _, g := range graphtest.Wild(300, 30, 2200) {
		checkShape(t, solve(t, Settings{Weight: g.Weight}, g.Graph))
	}
}

func TestHeaviestKeepsThePromises(t *testing.T) {
	for _, f := range slices.Concat(generate.WeightedFamilies(), generate.OtherWeightedFamilies()) {
		g := f.Graph(2001, 1)
		plain := solve(t, Settings{}, g.Graph)
		most, least := solve(t, Settings{Weight: g.Weight}, g.Graph), solve(t, Settings{Weight: g.Weight, Minimize: true}, g.Graph)
		checkShape(t, most)
		if !slices.Equal(most.Sizes(), plain.Sizes()) || !slices.Equal(least.Sizes(), plain.Sizes()) {
			t.Errorf("%s: sizes %v and %v, want %v", f.Name, most.Sizes(), least.Sizes(), plain.Sizes())
		}
		if w := graphtest.Total(g, plain.Edges()); w < least.Weight() || w > most.Weight() || plain.Weight() != 0 {
			t.Errorf("%s: a cover of weight %v is not between %v and %v", f.Name, w, least.Weight(), most.Weight())
		}
	}
}

func TestHeaviestIgnoresInsertionOrder(t *testing.T) {
	rng := generate.Rand(1)
	for list, g := range graphtest.Weighted(40, 30) {
		s := Settings{Weight: g.Weight}
		want := solve(t, s, g.Graph)
		for name, h := range graphtest.Types(list, nil, rng) {
			if got := solve(t, s, h); !slices.Equal(got.partner, want.partner) || !slices.Equal(got.round, want.round) {
				t.Fatalf("%v as %s gives another cover", g, name)
			}
		}
	}
}

func TestHeaviestSettings(t *testing.T) {
	nan := func(_, _ int64) (float64, bool) { return math.NaN(), true }
	for want, s := range map[string]Settings{
		"cover: edge 1--2 has the weight NaN": {Weight: nan},
		"there are no weights":                {Minimize: true},
		"Paper is only":                       {Weight: nan, Paper: true},
	} {
		_, err := s.Optimal(t.Context(), graphtest.Parse("1-2"))
		graphtest.WantError(t, want, err, want)
	}
	for _, list := range []string{"", "1 2"} {
		if c := solve(t, Settings{Weight: nan}, graphtest.Parse(list)); c.Len() != 0 || c.Weight() != 0 {
			t.Errorf("%q: %d matchings of weight %v", list, c.Len(), c.Weight())
		}
	}
}

func TestHeaviestCancels(t *testing.T) {
	g := generate.WeightedFamilies()[1].Graph(10_000, 1)
	graphtest.Cancels(t, 30, func(ctx context.Context) error {
		_, err := Settings{Weight: g.Weight, SkipIsolated: true}.Optimal(ctx, g.Graph)
		return err
	})
}
