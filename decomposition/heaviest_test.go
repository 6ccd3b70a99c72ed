package decomposition

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/dev/oracle"
	"github.com/matchcover/matchcover/internal/question"
)

// proved returns the heaviest matching of any size and the heaviest maximum one,
// once their own prices have proved them.
func proved(t *testing.T, s Settings, g graph.Undirected) (anySize, maximum *Matching) {
	t.Helper()
	anySize, err := s.HeaviestMatching(t.Context(), g)
	if err == nil {
		err = s.VerifyHeaviest(t.Context(), g, anySize.Answer())
	}
	if err == nil {
		maximum, err = s.MaximumMatching(t.Context(), g)
	}
	if err == nil {
		err = s.Verify(t.Context(), g, maximum.Answer())
	}
	if err != nil {
		t.Fatal(err)
	}
	for goal, m := range map[question.Goal]*Matching{question.HeaviestMatching: anySize, question.MaximumMatching: maximum} {
		q, _ := s.ask(t.Context(), goal, g, false)
		if err := verifyWeight(q, m.mate, m.Answer(), func() (*Matching, error) { return nil, errors.New("none is allowed") }); err != nil {
			t.Fatal(err)
		}
	}
	return anySize, maximum
}

func TestHeaviestAgreesWithBruteForce(t *testing.T) {
	for list, g := range graphtest.Weighted(3000, 12) {
		want, wantMaximum := oracle.NewSmall(list).HeaviestMatchings(g.Weight)
		for sign, s := range map[float64]Settings{1: {Weight: g.Weight}, -1: {Weight: graphtest.Negated(g.Weight), Minimize: true}} {
			anySize, maximum := proved(t, s, g.Graph)
			if anySize.Weight() != sign*want || graphtest.Total(g, anySize.Edges()) != want ||
				maximum.Weight() != sign*wantMaximum || graphtest.Total(g, maximum.Edges()) != wantMaximum {
				t.Fatalf("%v, sign %v: got %v and %v, want %v and %v", g, sign, anySize.Weight(), maximum.Weight(), want, wantMaximum)
			}
		}
	}
}

// Odd cycles hang on a random graph, so that D has components of many sizes to seat.
func TestSumsOfWorthsAreProved(t *testing.T) {
	rng := generate.Rand(1)
	for range 1500 {
		n := 4 + rng.IntN(100)
		g := generate.Gadgets(generate.Random(n, n+rng.IntN(n), rng), rng.IntN(n))
		for range rng.IntN(n) {
			g.Edges, g.Order = append(g.Edges, [2]int32{rng.Int32N(int32(n)), int32(g.Order)}), g.Order+1
		}
		most := []int64{3, 1000, 1e15}[rng.IntN(3)]
		w := g.Weighted(generate.Sums(g.Order, generate.Uniform(-most/3*rng.Int64N(2), most, rng), generate.Uniform(0, most/100*rng.Int64N(2), rng)))
		proved(t, Settings{Weight: w.Weight, Minimize: rng.IntN(4) == 0}, w.Graph)
	}
}

func TestHugeWeightsLeaveSmallOnesAlone(t *testing.T) {
	layers := make(map[int]int)
	for list, g := range graphtest.Mixed(2500, 11) {
		want, wantMaximum := oracle.NewSmall(list).ExactMatchings(g.Weight)
		anySize, maximum := proved(t, Settings{Weight: g.Weight}, g.Graph)
		for m, want := range map[*Matching]*big.Float{anySize: want, maximum: wantMaximum} {
			nearest, _ := want.Float64()
			if got, _ := graphtest.ExactTotal(g, m.Edges()); got.Cmp(want) != 0 || m.Weight() != nearest && math.Abs(m.Weight()/nearest-1) > 1e-15 {
				t.Fatalf("%v: got %v, which is short by %v", g, m.Weight(), got.Sub(want, got))
			}
			layers[len(m.proof)]++
		}
	}
	if layers[2] == 0 || layers[4] == 0 {
		t.Errorf("the proofs had these numbers of layers: %v", layers)
	}
	for _, g := range graphtest.Mixed(300, 200) {
		proved(t, Settings{Weight: g.Weight}, g.Graph)
	}
}

// No weight is small, but the total is.
func TestHugeWeightsThatCancel(t *testing.T) {
	weights := []float64{1e15, 1e15 + 0.125, 1e15 + 0.25, -1e15}
	for range 3 {
		weights[0], weights[1], weights[2] = weights[1], weights[2], weights[0]
		list := generate.Graph{Order: 1000, Edges: [][2]int32{{0, 1}, {0, 2}, {0, 3}, {4, 5}}}
		g := list.Weighted(func(_, v int32) float64 { return weights[min(v-1, 3)] })
		if _, m := proved(t, Settings{Weight: g.Weight}, g.Graph); m.Weight() != 0.25 {
			t.Errorf("%v: got %v, want 0.25", weights, m.Weight())
		}
	}
}

func TestWildWeights(t *testing.T) {
	for _, spread := range []int{100, 2200} {
		for list, g := range graphtest.Wild(1000, 10, spread) {
			want, wantMaximum := oracle.NewSmall(list).ExactMatchings(g.Weight)
			anySize, maximum := proved(t, Settings{Weight: g.Weight}, g.Graph)
			if !graphtest.NearBest(g, anySize.Edges(), want) || !graphtest.NearBest(g, maximum.Edges(), wantMaximum) {
				t.Errorf("%v: got %v and %v, want %v and %v", g, anySize.Weight(), maximum.Weight(), want, wantMaximum)
			}
		}
	}
	for _, g := range graphtest.Wild(300, 30, 2200) {
		proved(t, Settings{Weight: g.Weight}, g.Graph)
	}
}

func TestOrdinaryWeightsTakeOneLayer(t *testing.T) {
	var rng *rand.Rand
	for name, draw := range map[string]func() float64{
		"whole":     func() float64 { return float64(rng.IntN(1e9)) },
		"decimals":  func() float64 { return float64(rng.IntN(1e4)) / 100 },
		"normal":    func() float64 { return rng.NormFloat64() },
		"costs":     func() float64 { return -rng.ExpFloat64() },
		"continuum": func() float64 { return math.Exp(-math.Pow(3*rng.NormFloat64(), 2)) },
		"forbidden": func() float64 { return []float64{-1e300, -rng.Float64()}[min(rng.IntN(10), 1)] },
	} {
		rng = generate.Rand(1)
		for range 10 {
			g := generate.Random(400, 4000, rng).Weighted(func(_, _ int32) float64 { return draw() })
			if anySize, maximum := proved(t, Settings{Weight: g.Weight}, g.Graph); len(anySize.proof) != 1 || len(maximum.proof) != 1 {
				t.Errorf("%s: %d and %d layers", name, len(anySize.proof), len(maximum.proof))
			}
		}
	}
}

// These graphs are past brute force, and have blossoms that are shrunk, expanded
// and shrunk again.
func TestHeaviestIsProved(t *testing.T) {
	for _, g := range graphtest.Weighted(600, 200) {
		proved(t, Settings{Weight: g.Weight}, g.Graph)
	}
	for _, f := range slices.Concat(generate.WeightedFamilies(), generate.OtherWeightedFamilies()) {
		g := f.Graph(3001, 1)
		proved(t, Settings{Weight: g.Weight}, g.Graph)
		proved(t, Settings{Minimize: true, Weight: func(u, v int64) (float64, bool) {
			w, ok := g.Weight(u, v)
			return math.Sqrt(w), ok
		}}, g.Graph)
	}
}

// Along a path that must be matched at a loss, prices grow with the length.
func TestLargestPrices(t *testing.T) {
	for _, n := range []int{1021, 1022, 1023, 1024} {
		for _, size := range []float64{1e9, math.Nextafter(1, 0), math.MaxFloat64} {
			g := generate.Path(n).Weighted(func(u, _ int32) float64 { return size * float64(u%2*2-1) })
			anySize, maximum := proved(t, Settings{Weight: g.Weight}, g.Graph)
			if anySize.Len() != (n-1)/2 || (maximum.Weight() > 0) != (n%2 == 1) {
				t.Errorf("%d nodes, size %v: %d edges of any size, and a maximum matching of %v", n, size, anySize.Len(), maximum.Weight())
			}
		}
	}
}

// Each ear is lighter than the one before, so every blossom keeps a price.
func TestDeepNesting(t *testing.T) {
	depth := 1_000_000
	if testing.Short() || graphtest.Race {
		depth /= 20
	}
	g := generate.NestedBlossoms(depth).Weighted(func(_, v int32) float64 { return float64(depth + 1 - int(v+1)/2) })
	s := Settings{Weight: g.Weight}
	m, err := s.HeaviestMatching(t.Context(), g.Graph)
	if err != nil {
		t.Fatal(err)
	}
	a := m.Answer()
	if err := s.VerifyHeaviest(t.Context(), g.Graph, a); err != nil {
		t.Fatal(err)
	}
	if want := float64(depth) * float64(depth+1) / 2; a.Weight != want {
		t.Errorf("the weight is %v, want %v", a.Weight, want)
	}
	if b := a.Prices.Blossoms; len(b) != depth || b[depth-1].Outer != depth-2 {
		t.Errorf("%d blossoms, want a nest of %d", len(b), depth)
	}
}

func TestHeaviestIgnoresInsertionOrder(t *testing.T) {
	rng := generate.Rand(1)
	for list, g := range graphtest.Weighted(40, 30) {
		s := Settings{Weight: g.Weight}
		want, wantMaximum := proved(t, s, g.Graph)
		for name, h := range graphtest.Types(list, nil, rng) {
			if got, gotMaximum := proved(t, s, h); !slices.Equal(got.mate, want.mate) || !reflect.DeepEqual(gotMaximum.proof, wantMaximum.proof) {
				t.Fatalf("%v as %s gives another result", g, name)
			}
		}
	}
}

func TestWeightsCountOnlyWhenAskedFor(t *testing.T) {
	g := simple.NewWeightedUndirectedGraph(0, 0)
	for i, w := range []float64{1, 5, 1} {
		g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(10*i-10), simple.Node(10*i), w))
	}
	m, err := HeaviestMatching(g)
	if err != nil || graphtest.FormatEdges(m.Edges()) != "0-10" || m.Weight() != 5 {
		t.Fatalf("got %v, %v", m, err)
	}
	graphtest.WantError(t, "the graph's own weights", Settings{}.VerifyHeaviest(t.Context(), g, m.Answer()), "")
	if d := GallaiEdmonds(g); d.Weight() != 0 || d.Answer().Prices != nil {
		t.Errorf("a weight of %v was not asked for", d.Weight())
	}
	if d, err := (Settings{Weight: g.Weight}).GallaiEdmonds(t.Context(), g); err != nil || d.Weight() != 2 {
		t.Errorf("got %v, %v", d, err)
	}
	if anySize, maximum := proved(t, Settings{Weight: g.Weight}, simple.NewUndirectedGraph()); anySize.Len()+maximum.Len() != 0 {
		t.Error("the empty graph has a matched edge")
	}
}

func TestBadWeights(t *testing.T) {
	g := graphtest.Parse("1-2 2-3")
	second := func(w float64, ok bool) func(u, v int64) (float64, bool) {
		return func(u, _ int64) (float64, bool) { return []float64{1: 1, 2: w}[u], ok || u == 1 }
	}
	for want, s := range map[string]Settings{
		"decomposition: edge 2--3 has the weight NaN": {Weight: second(math.NaN(), true)},
		"edge 2--3 has the weight +Inf":               {Weight: second(math.Inf(1), true)},
		"edge 2--3 has no weight":                     {Weight: second(1, false)},
		"there are no weights":                        {Minimize: true},
		"Start is only":                               {Weight: second(1, true), Start: graphtest.Edges("1-2")},
	} {
		_, err := s.HeaviestMatching(t.Context(), g)
		graphtest.WantError(t, "any size", err, want)
		_, err = s.MaximumMatching(t.Context(), g)
		graphtest.WantError(t, "maximum", err, want)
	}
	_, err := Settings{}.HeaviestMatching(t.Context(), g)
	graphtest.WantError(t, "no weights at all", err, "there are no weights")
}

func TestHeaviestCancelsAndReports(t *testing.T) {
	g := generate.WeightedFamilies()[0].Graph(10_001, 1)
	for _, solve := range []func(Settings, context.Context, graph.Undirected) (*Matching, error){Settings.HeaviestMatching, Settings.MaximumMatching} {
		graphtest.Cancels(t, 50, func(ctx context.Context) error {
			_, err := solve(Settings{Weight: g.Weight}, ctx, g.Graph)
			return err
		})
		var done []int
		_, err := solve(Settings{Weight: g.Weight, Progress: func(stage string, n, total int) {
			if stage == "weighing" && total == g.Order() {
				done = append(done, n)
			}
		}}, t.Context(), g.Graph)
		if err != nil || len(done) < 3 || !slices.IsSorted(done) || done[len(done)-1] != g.Order() {
			t.Errorf("progress went %v: %v", done, err)
		}
	}
}

// BenchmarkMixedSizes shows what refining costs, beside weights that need none.
func BenchmarkMixedSizes(b *testing.B) {
	for _, huge := range []float64{1, 1e18, 1e300} {
		rng := generate.Rand(1)
		g := generate.Random(40_001, 100_000, rng).Weighted(func(_, _ int32) float64 {
			return []float64{huge, rng.Float64()}[min(rng.IntN(20), 1)]
		})
		b.Run(fmt.Sprint(huge), func(b *testing.B) {
			for b.Loop() {
				if _, err := (Settings{Weight: g.Weight, Minimize: true}).MaximumMatching(b.Context(), g.Graph); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
