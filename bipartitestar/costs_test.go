package bipartitestar

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/dev/generate"
)

// grandGain returns the gain of some stars, less unmatched for what they leave out.
func (p puzzle) grandGain(stars []Star, unmatched float64) *big.Float {
	s := p.score(stars)
	served := s.pairs
	for _, star := range stars {
		served += min(len(star.Ends), 1)
	}
	saved := new(big.Float).SetPrec(2200).SetFloat64(unmatched) // beside an answer with no pairs
	return saved.Add(saved.Mul(saved, big.NewFloat(float64(served))), s.gain)
}

func TestAnySizeAgainstBruteForce(t *testing.T) {
	rng, layered, smaller := generate.Rand(21), 0, 0
	draws := []func(*rand.Rand) float64{
		func(rng *rand.Rand) float64 { return float64(rng.IntN(9) - 2) },
		func(rng *rand.Rand) float64 { return float64(rng.IntN(64)) / 16 },
		func(rng *rand.Rand) float64 { return float64(rng.IntN(1<<24)) / (1 << 22) },
	}
	for range 3000 {
		p, draw := smallPuzzle(rng), draws[rng.IntN(len(draws))]
		for _, e := range graph.EdgesOf(p.Edges()) {
			p.weights[[2]int64{e.From().ID(), e.To().ID()}] = draw(rng)
		}
		s := p.settings()
		if s.AnySize = true; p.minimize {
			s.Unmatched = []float64{0, 0.5, 1, 1.25, 2, 1e9, 1e18, 1e300}[rng.IntN(8)]
			s.AnySize = s.Unmatched == 0
		}
		all := p.answers()
		c, err := s.Assign(t.Context(), p.Graph, p.centers)
		if len(all) == 0 {
			p.checkFault(t, err)
			continue
		}
		if err == nil {
			err = s.VerifyAssign(t.Context(), p.Graph, p.centers, c.Answer())
		}
		if err != nil {
			t.Fatalf("%v, unmatched %v: %v", p, s.Unmatched, err)
		}
		a := c.Answer()
		layered += min(len(a.Coarser), 1)
		got, pairs, most := p.grandGain(a.Stars, s.Unmatched), p.score(a.Stars).pairs, 0
		for _, star := range a.Stars {
			if c.Load(star.Center.ID()) != len(star.Ends) || len(a.Bottleneck) > 0 {
				t.Fatalf("%v: %v has the load %d and the bottleneck %v", p, star, c.Load(star.Center.ID()), a.Bottleneck)
			}
		}
		for _, stars := range all {
			other := p.score(stars)
			most = max(most, other.pairs)
			switch worse := got.Cmp(p.grandGain(stars, s.Unmatched)); {
			case worse < 0:
				t.Fatalf("%v, unmatched %v: got %v, but %v is better", p, s.Unmatched, c.Stars(), stars)
			case worse > 0 && rng.IntN(len(all)) < 5:
				if a.Stars = stars; p.minimize {
					other.gain.Neg(other.gain)
				}
				if a.Weight, _ = other.gain.Float64(); s.VerifyAssign(t.Context(), p.Graph, p.centers, a) == nil {
					t.Fatalf("%v, unmatched %v: %v is verified, but %v is better", p, s.Unmatched, stars, c.Stars())
				}
			}
		}
		smaller += min(most-pairs, 1)
	}
	if layered < 100 || smaller < 100 {
		t.Errorf("only %d proofs had layers, and %d answers had fewer than the most pairs", layered, smaller)
	}
}

func TestHugeUnmatchedGivesTheCheapestOfTheMostPairs(t *testing.T) {
	rng, costs := generate.Rand(3), mat.NewDense(60, 45, nil)
	costs.Apply(func(int, int, float64) float64 { return rng.Float64() }, costs)
	g, caliper := compact.OfTwoSetsFunc(60, 45, costs.At), 0.04
	centers, _ := g.Sides()
	s := Settings{Minimize: true, Caliper: &caliper}
	want, err := s.Assign(t.Context(), g, centers)
	if err != nil || len(want.Unserved()) == 0 {
		t.Fatal(want, err)
	}
	for _, s.Unmatched = range []float64{1e3, 1e9, 1e18} {
		c, err := s.Assign(t.Context(), g, centers)
		if err == nil {
			err = s.VerifyAssign(t.Context(), g, centers, c.Answer())
		}
		if err != nil || len(c.Unserved()) != len(want.Unserved()) || math.Abs(c.Weight()-want.Weight()) > 1e-12 {
			t.Errorf("unmatched %v: got %v, %v; want %v", s.Unmatched, c, err, want)
		}
	}
}

func TestCostSettings(t *testing.T) {
	costs := mat.NewDense(2, 2, []float64{1, 3, 4, 9})
	g := compact.OfTwoSetsFunc(2, 2, costs.At)
	centers, _ := g.Sides()
	at := func(x float64) *float64 { return &x }

	// Each of these has another answer, which the others must refuse.
	questions := map[float64]Settings{
		7: {Minimize: true, Caliper: at(4)},
		1: {Minimize: true, Unmatched: 2},
		0: {Minimize: true, AnySize: true},
	}
	for want, s := range questions {
		c, err := s.Assign(t.Context(), g, centers)
		if err != nil || c.Weight() != want {
			t.Fatalf("got %v, %v; want the cost %v", c, err, want)
		}
		for total, other := range questions {
			if err := other.VerifyAssign(t.Context(), g, centers, c.Answer()); (err == nil) != (total == want) {
				t.Errorf("%v, checked as %+v: %v", c, other, err)
			}
		}
	}

	for want, s := range map[string]Settings{
		"call Assign":                         {AnySize: true},
		"must be from 0":                      {Minimize: true, Unmatched: -1},
		"costs for a Caliper":                 {Weight: g.Weight, Caliper: at(1)},
		"the caliper is NaN":                  {Minimize: true, Caliper: at(math.NaN())},
		"the caliper of 2 forbids every pair": {Minimize: true, Caliper: at(2)},
	} {
		_, err := s.Balance(t.Context(), g, centers)
		if err == nil || !strings.Contains(err.Error(), want) || errors.As(err, new(*IsolatedError)) != strings.Contains(want, "forbids") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	plain := compact.Of(g)
	if _, err := (Settings{AnySize: true}).Assign(t.Context(), plain, centers); err == nil || !strings.Contains(err.Error(), "no weights") {
		t.Errorf("any size with no weights: got %v", err)
	}
}
