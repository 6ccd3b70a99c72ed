package bipartitestar

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/question"
)

// The prices must prove the answer by themselves, and the engine for any graph must agree.
func TestFullMatricesAreProved(t *testing.T) {
	rng := generate.Rand(6)
	small := []func(i, j int) float64{
		func(_, _ int) float64 { return rng.NormFloat64() },
		func(_, _ int) float64 { return float64(rng.IntN(3)) },
		func(_, _ int) float64 { return float64(rng.IntN(1000)) / 100 },
		func(i, j int) float64 { return float64(i*j) / 7 },
		func(_, _ int) float64 { return math.Ldexp(rng.Float64(), -rng.IntN(200)) },
	}
	for trial := range 1500 {
		most := []int{3, 8, 8, 8, 20, 100}[rng.IntN(6)]
		r := 1 + rng.IntN(most)
		c := []int{r, 1 + rng.IntN(most)}[rng.IntN(2)]
		huge, share := []float64{1e5, 1e9, 1e18, -1e18, 1e300}[rng.IntN(5)], []float64{0, 0.1, 0.9}[rng.IntN(3)]
		m := mat.NewDense(r, c, nil)
		m.Apply(func(i, j int, _ float64) float64 {
			if rng.Float64() < share {
				return huge * float64(1-2*(trial%7/6*i%2)) // Now and then they cancel.
			}
			return small[trial%len(small)](i, j)
		}, m)
		g, s := compact.OfMatrix(m, nil), Settings{Minimize: rng.IntN(2) == 0}
		rows, centers := g.Sides()
		if rng.IntN(2) == 0 {
			centers = rows
		}
		got, err := s.Assign(t.Context(), g, centers)
		if err != nil {
			t.Fatalf("trial %d: %v", trial, err)
		}
		p, _ := s.ask(t.Context(), question.Assign, g, centers)
		if err := verifyListed(p, got.Answer(), func() (*Cover, error) { return nil, errors.New("the prices are too coarse") }); err != nil {
			t.Fatalf("trial %d: %v", trial, err)
		}
		want, err := s.answer(p, nil)
		if err != nil || math.Abs(got.Weight()-want.Weight()) > 1e-8*math.Abs(want.Weight()) ||
			fmt.Sprint(got.bottleneck, got.level, got.maxLoad) != fmt.Sprint(want.bottleneck, want.level, want.maxLoad) {
			t.Fatalf("trial %d: got %v, want %v: %v", trial, got, want, err)
		}
		s.Weight = g.Weight
		if same, err := s.Assign(t.Context(), g.Graph, centers); err != nil || fmt.Sprint(same.Answer()) != fmt.Sprint(got.Answer()) {
			t.Fatalf("trial %d: the answer depends on the type of the graph: %v", trial, err)
		}
	}
}

func TestCancelFullMatrix(t *testing.T) {
	m := mat.NewDense(150, 160, nil)
	m.Apply(func(i, j int, _ float64) float64 { return -float64(i * j) }, m)
	g := compact.OfMatrix(m, nil)
	_, columns := g.Sides()
	graphtest.Cancels(t, 10, func(ctx context.Context) error {
		_, err := Settings{}.Assign(ctx, g, columns)
		return err
	})
}

// City-block distances tie in large groups but for their rounding, so every round is needed.
func TestNearTiesAreProved(t *testing.T) {
	rng := generate.Rand(7)
	for _, r := range []int{300, 296} {
		x, y := make([]float64, 600), make([]float64, 600)
		for i := range x {
			x[i], y[i] = rng.Float64(), rng.Float64()
		}
		m := mat.NewDense(r, 300, nil)
		m.Apply(func(i, j int, _ float64) float64 { return math.Abs(x[i]-x[300+j]-0.5) + math.Abs(y[i]-y[300+j]) }, m)
		g, s := compact.OfMatrix(m, nil), Settings{Minimize: true}
		_, columns := g.Sides()
		c, err := s.Assign(t.Context(), g, columns)
		if err == nil {
			err = s.VerifyAssign(t.Context(), g, columns, c.Answer())
		}
		if err != nil {
			t.Errorf("%d rows: %v", r, err)
		}
	}
}
