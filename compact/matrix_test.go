package compact_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
)

func TestOfMatrix(t *testing.T) {
	m := mat.NewDense(2, 3, []float64{0, 1, 2, 3, math.NaN(), -5})
	all := compact.OfMatrix(m, nil)
	some := compact.OfMatrix(m.T(), func(_, _ int, v float64) bool { return v != 0 && !math.IsNaN(v) })
	empty := compact.OfMatrix(&mat.Dense{}, nil)
	m.Zero()
	for _, test := range []struct{ got, want string }{
		{graphtest.FormatGraph(all.Graph), "0 1 2 3 4 | 0-2 0-3 0-4 1-2 1-3 1-4"},
		{graphtest.FormatGraph(some.Graph), "0 1 2 3 4 | 0-4 1-3 2-3 2-4"},
		{fmt.Sprint(some.Raw().From(3), some.Raw().From(4)), "[1 2] [0 2]"},
		{fmt.Sprint(all.Sides()) + fmt.Sprint(empty.Sides()), "[0 1] [2 3 4][] []"},
		{fmt.Sprint(all.Weight(2, 0)), "0 true"},
		{fmt.Sprint(all.Weight(1, 4)), "-5 true"},
		{fmt.Sprint(all.Weight(3, 3)), "0 true"},
		{fmt.Sprint(some.WeightedEdge(4, 0), some.WeightedEdgeBetween(2, 4)), "{4 0 3} {2 4 -5}"},
		{fmt.Sprint(all.AppendWeights([]float64{7}, 0), all.AppendWeights(nil, 4), all.AppendWeights(nil, 5)), "[7 0 1 2] [2 -5] []"},
		{fmt.Sprint(some.AppendWeights(nil, 1), some.AppendWeights(nil, 4), new(compact.Matrix).AppendWeights(nil, 0)), "[1] [3 -5] []"},
		{fmt.Sprint(compact.Of(all) == all.Graph), "true"},
	} {
		if test.got != test.want {
			t.Errorf("got %s, want %s", test.got, test.want)
		}
	}
	for _, ids := range [][2]int64{{0, 3}, {1, 4}, {0, 1}, {3, 4}, {-1, 3}, {0, 5}, {5, 5}, {0, 1<<32 + 4}} {
		if _, ok := some.Weight(ids[0], ids[1]); ok || some.WeightedEdge(ids[0], ids[1]) != nil {
			t.Errorf("%v is an edge", ids)
		}
	}
}

// sameMatrixGraph compares every query of g with the entries that want gives.
func sameMatrixGraph(t *testing.T, g *compact.Matrix, want map[[2]int64]float64) {
	t.Helper()
	if g.Size() != len(want) {
		t.Fatalf("got %d edges, want %d", g.Size(), len(want))
	}
	for u := range int64(g.Order()) {
		weights := g.AppendWeights(nil, u)
		for i, n := range graph.NodesOf(g.From(u)) {
			w, has := want[[2]int64{min(u, n.ID()), max(u, n.ID())}]
			if got, ok := g.Weight(u, n.ID()); !has || !ok || got != w || weights[i] != w {
				t.Fatalf("%d--%d weighs %v and %v, want %v", u, n.ID(), got, weights[i], w)
			}
		}
		for v := range int64(min(g.Order(), 20)) {
			if _, ok := g.Weight(u, v); ok != (u == v || g.HasEdgeBetween(u, v)) {
				t.Fatalf("%d--%d has a weight: %t", u, v, ok)
			}
		}
	}
}

func TestOfSymmetric(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 200 {
		n := 1 + rng.IntN(8)
		m, want := mat.NewSymDense(n, nil), make(map[[2]int64]float64)
		var keep func(i, j int, v float64) bool
		if trial%2 == 0 {
			keep = func(_, _ int, v float64) bool { return v != 0 }
		}
		for i := range n {
			for j := i; j < n; j++ {
				if m.SetSym(i, j, float64(rng.IntN(3))); i < j && (keep == nil || m.At(i, j) != 0) {
					want[[2]int64{int64(i), int64(j)}] = m.At(i, j)
				}
			}
		}
		sameMatrixGraph(t, compact.OfSymmetric(m, keep), want)
	}
	for want, m := range map[string]mat.Matrix{"1×2": mat.NewDense(1, 2, nil), "2 at (0, 1), and 3 at (1, 0)": mat.NewDense(2, 2, []float64{1, 2, 3, 4})} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
					t.Errorf("got the panic %q, want %q", got, want)
				}
			}()
			compact.OfSymmetric(m, nil)
		}()
	}
}

func TestOfMatrixReadsOnlyStoredEntries(t *testing.T) {
	const n = 40_000
	m, want, diagonal := mat.NewBandDense(n, n, 0, 1, nil), make(map[[2]int64]float64), make(map[[2]int64]float64)
	for i := range n - 1 {
		m.SetBand(i, i+1, float64(i+1))
		want[[2]int64{int64(i + 1), int64(n + i)}] = float64(i + 1)
	}
	calls := 0
	sameMatrixGraph(t, compact.OfMatrix(m.T(), func(_, _ int, v float64) bool { calls++; return v != 0 }), want)
	if calls > 200*n {
		t.Errorf("keep was called %d times", calls)
	}

	// A rule that wants some zeros gets them.
	const small = 2100
	for i := range int64(small) {
		diagonal[[2]int64{i, small + i}] = 0
	}
	sameMatrixGraph(t, compact.OfMatrix(mat.NewBandDense(small, small, 0, 1, nil), func(i, j int, _ float64) bool { return i == j }), diagonal)
}
