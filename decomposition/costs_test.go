package decomposition

import (
	"math"
	"strings"
	"testing"

	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/dev/oracle"
)

func TestUnmatchedAndCaliperAgreeWithBruteForce(t *testing.T) {
	rng := generate.Rand(21)
	for list, g := range graphtest.Weighted(2000, 11) {
		// The costs are whole, short decimals or binary fractions, and the oracle has them whole.
		unit := []float64{1, 10, 1 << 20}[rng.IntN(3)]
		draw := func() float64 {
			if len(list.Edges) == 0 {
				return 1
			}
			e := list.Edges[rng.IntN(len(list.Edges))]
			w, _ := g.Weight(int64(min(e[0], e[1])), int64(max(e[0], e[1])))
			return w
		}
		unmatched, limit := math.Floor(math.Abs(draw())/float64(1+rng.IntN(3))), []float64{draw(), math.Inf(1)}[rng.IntN(2)]
		want, _ := oracle.NewSmall(list).HeaviestMatchings(func(u, v int64) (float64, bool) {
			if w, _ := g.Weight(u, v); w <= limit {
				return 2*unmatched - w, true
			}
			return -1, true
		})
		caliper := limit / unit
		s := Settings{Minimize: true, Unmatched: unmatched / unit, Caliper: &caliper}
		s.Weight = func(u, v int64) (float64, bool) { w, ok := g.Weight(u, v); return w / unit, ok }
		m, err := s.HeaviestMatching(t.Context(), g.Graph)
		if err == nil {
			err = s.VerifyHeaviest(t.Context(), g.Graph, m.Answer())
		}
		if err != nil {
			t.Fatalf("%v, unmatched %v, caliper %v: %v", g, unmatched, limit, err)
		}
		total := graphtest.Total(g, m.Edges())
		if got := 2*unmatched*float64(m.Len()) - total; got != want || math.Round(m.Weight()*unit) != total {
			t.Fatalf("%v, unit %v, unmatched %v, caliper %v: %v gains %v, want %v", g, unit, unmatched, limit, m, got, want)
		}
	}
}

func TestHugeUnmatchedGivesTheCheapestMaximumMatching(t *testing.T) {
	rng := generate.Rand(22)
	for list := range graphtest.Random(150, 200) {
		g := list.Weighted(func(_, _ int32) float64 { return rng.Float64() })
		s := Settings{Weight: g.Weight, Minimize: true}
		_, want := proved(t, s, g.Graph)
		for _, s.Unmatched = range []float64{1e3, 1e9, 1e18, 1e300} {
			m, err := s.HeaviestMatching(t.Context(), g.Graph)
			if err == nil {
				err = s.VerifyHeaviest(t.Context(), g.Graph, m.Answer())
			}
			if err != nil || m.Len() != want.Len() || math.Abs(m.Weight()-want.Weight()) > 1e-9*want.Weight() {
				t.Fatalf("%v, unmatched %v: got %v, %v; want %v", g, s.Unmatched, m, err, want)
			}
		}
	}
}

func TestCostSettings(t *testing.T) {
	path := generate.Graph{Order: 4, Edges: [][2]int32{{0, 1}, {1, 2}, {2, 3}}}
	g := path.Weighted(func(u, v int32) float64 { return []float64{3, 1, 4}[min(u, v)] })
	caliper := 0.0

	// Each of these has another answer, which the others must refuse.
	questions := map[float64]Settings{
		7: {Weight: g.Weight, Minimize: true, Unmatched: 4},
		1: {Weight: g.Weight, Minimize: true, Unmatched: 2},
		0: {Weight: g.Weight, Minimize: true, Unmatched: 4, Caliper: &caliper},
	}
	for want, s := range questions {
		m, err := s.HeaviestMatching(t.Context(), g.Graph)
		if err != nil || m.Weight() != want {
			t.Fatalf("got %v, %v; want the cost %v", m, err, want)
		}
		for total, other := range questions {
			if err := other.VerifyHeaviest(t.Context(), g.Graph, m.Answer()); (err == nil) != (total == want) {
				t.Errorf("%v, checked as %+v: %v", m, other, err)
			}
		}
	}

	if _, err := questions[1].MaximumMatching(t.Context(), g.Graph); err == nil || !strings.Contains(err.Error(), "call HeaviestMatching") {
		t.Errorf("a maximum matching with Unmatched: got %v", err)
	}
	for want, s := range map[string]Settings{
		"is NaN":              {Weight: g.Weight, Minimize: true, Unmatched: math.NaN()},
		"is +Inf":             {Weight: g.Weight, Minimize: true, Unmatched: math.Inf(1)},
		"costs for Unmatched": {Weight: g.Weight, Unmatched: 1},
	} {
		if _, err := s.HeaviestMatching(t.Context(), g.Graph); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
