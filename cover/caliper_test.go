package cover

import (
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
)

func TestCaliperForbidsAsInfinityDoes(t *testing.T) {
	rng, blamed := generate.Rand(21), 0
	for list := range graphtest.Random(300, 12) {
		g, caliper := list.Weighted(generate.Uniform(0, 5, rng)), float64(rng.IntN(5))
		s := Settings{Weight: g.Weight, Minimize: true, Caliper: &caliper, SkipIsolated: true}
		plain := Settings{Minimize: true, SkipIsolated: true, Weight: func(u, v int64) (float64, bool) {
			if w, _ := g.Weight(u, v); w <= caliper {
				return w, true
			}
			return math.Inf(1), true
		}}
		got, err := s.Cheapest(t.Context(), g.Graph)
		if err == nil {
			err = s.VerifyCheapest(t.Context(), g.Graph, got.Answer())
		}
		want, _ := plain.Cheapest(t.Context(), g.Graph)
		if err != nil || !reflect.DeepEqual(got.Matchings(), want.Matchings()) {
			t.Fatalf("%v, caliper %v: got %v, %v; want %v", g, caliper, got, err, want)
		}
		s.SkipIsolated = false
		_, err = s.Optimal(t.Context(), g.Graph)
		if cut := len(got.Isolated()) > len(isolatedNodes(g.Graph)); cut != (errors.As(err, new(*IsolatedError)) && strings.Contains(err.Error(), "caliper")) {
			t.Fatalf("%v, caliper %v: got %v", g, caliper, err)
		} else if cut {
			blamed++
		}
	}
	if blamed == 0 {
		t.Error("the caliper never isolated a node")
	}
}
