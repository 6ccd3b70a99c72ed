package decomposition

import (
	"math"
	"slices"
	"testing"

	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/dev/oracle"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
)

func TestVerifyPrices(t *testing.T) {
	// A triangle, an ear on it, and apart from them an edge and a loss.
	g := graphtest.Parse("0-1 0-2 1-2 1-3 2-4 3-4 5-6 7-8")
	s := Settings{Weight: func(_, v int64) (float64, bool) { return []float64{1: 5, 2: 5, 3: 3, 4: 3, 6: 2, 8: -1}[v], true }}
	for _, test := range []struct {
		want  string
		spoil func(*Answer, *Prices)
	}{
		{"", func(*Answer, *Prices) {}},
		{"weigh 10, not 11", func(a *Answer, _ *Prices) { a.Weight++ }},
		{"not NaN", func(a *Answer, _ *Prices) { a.Weight = math.NaN() }},
		{"no prices", func(a *Answer, _ *Prices) { a.Prices = nil }},
		{"uses node 1 a second time", func(a *Answer, _ *Prices) { a.Matching = graphtest.Edges("0-1 1-2") }},
		{"better without edge 7--8", func(a *Answer, _ *Prices) { a.Matching, a.Weight = graphtest.Edges("1-2 3-4 5-6 7-8"), 9 }},
		{"node 5 is exposed", func(a *Answer, _ *Prices) { a.Matching, a.Weight = a.Matching[:2], 8 }},
		{"blossom 1 has room", func(a *Answer, _ *Prices) { a.Matching, a.Weight = graphtest.Edges("1-3 2-4 5-6"), 8 }},
		{"blossom 0 has room", func(a *Answer, _ *Prices) { a.Matching, a.Weight = graphtest.Edges("1-2 5-6"), 7 }},
		{"5--6 gains more", func(_ *Answer, p *Prices) { p.Nodes[5]-- }},
		{"5--6 gains less", func(_ *Answer, p *Prices) { p.Nodes[5]++ }},
		{"node 5 is out of range", func(_ *Answer, p *Prices) { p.Nodes[5], p.Nodes[6] = -1, 5 }},
		{"node 5 is out of range", func(_ *Answer, p *Prices) { p.Nodes[5] = math.MaxInt64 }},
		{"8 prices for 9 nodes", func(_ *Answer, p *Prices) { p.Nodes = p.Nodes[1:] }},
		{"0--1 gains more", func(_ *Answer, p *Prices) { p.Blossoms = p.Blossoms[:0] }},
		{"0--1 gains more", func(_ *Answer, p *Prices) { p.Blossoms[1].Price-- }},
		{"blossom 1 is out of range", func(_ *Answer, p *Prices) { p.Blossoms[1].Price = -2 }},
		{"blossom 1 is out of range", func(_ *Answer, p *Prices) { p.Blossoms[1].Price = math.MaxInt64 }},
		{"does not come before", func(_ *Answer, p *Prices) { p.Blossoms[0].Outer = 1 }},
		{"does not come before", func(_ *Answer, p *Prices) { p.Blossoms[0].Outer = -2 }},
		{"even number", func(_ *Answer, p *Prices) { p.Blossoms[1].Outer = -1 }},
		{"node 2 is listed twice", func(_ *Answer, p *Prices) { p.Blossoms[0].Nodes = graphtest.Nodes("2 3") }},
		{"node 9 is not in the graph", func(_ *Answer, p *Prices) { p.Blossoms[0].Nodes = graphtest.Nodes("9 3") }},
		{"gains less", func(_ *Answer, p *Prices) { p.Step = 1024 }},
		{"power of two", func(_ *Answer, p *Prices) { p.Step = 0 }},
		{"more than the ceiling", func(_ *Answer, p *Prices) { p.Ceiling, p.Beyond = 4, &Prices{} }},
	} {
		a := Answer{Matching: graphtest.Edges("1-2 3-4 5-6"), Weight: 10, Prices: &Prices{
			Step: 1, Nodes: []int64{5: 2, 6: 2, 8: 0},
			Blossoms: []Blossom{{graphtest.Nodes("3 4"), -1, 6}, {graphtest.Nodes("0 1 2"), 0, 4}},
		}}
		test.spoil(&a, a.Prices)
		graphtest.WantError(t, test.want, s.VerifyHeaviest(t.Context(), g, a), test.want)
	}
}

func TestVerifyKnowsTheQuestion(t *testing.T) {
	g := generate.Path(5).Weighted(func(u, _ int32) float64 { return []float64{1, 9, 2, -3}[u] })
	s := Settings{Weight: g.Weight}
	anySize, maximum := proved(t, s, g.Graph)
	a := anySize.Answer()
	a.D, a.A = maximum.Answer().D, maximum.Answer().A
	graphtest.WantError(t, "too small", s.Verify(t.Context(), g.Graph, a), "not proved maximum")
	graphtest.WantError(t, "too light", s.VerifyHeaviest(t.Context(), g.Graph, maximum.Answer()), "better without")
	graphtest.WantError(t, "no weights", Verify(g.Graph, maximum.Answer()), "the answer has a weight")
	s.Minimize = true
	graphtest.WantError(t, "costs", s.Verify(t.Context(), g.Graph, maximum.Answer()), "not proved best")
}

// A false ceiling must not hide a heavy edge that a maximum matching can have.
func TestVerifyCeiling(t *testing.T) {
	g := generate.Cycle(4).Weighted(func(u, v int32) float64 { return 100 * float64(flat.Bit(u+v == 1)) })
	a := GallaiEdmonds(g.Graph).Answer()
	a.Matching = graphtest.Edges("0-3 1-2")
	zero := Prices{Step: 1, Nodes: make([]int64, 4)}
	a.Prices = &Prices{Step: 1, Nodes: zero.Nodes, Ceiling: 50, Beyond: &zero}
	graphtest.WantError(t, "hidden", Settings{Weight: g.Weight}.Verify(t.Context(), g.Graph, a), "beyond the ceiling: edge 0--1 gains more")
}

// Prices that hold on a coarse grid prove neither answer, so a fresh proof decides.
func TestVerifyCoarsePrices(t *testing.T) {
	g := graphtest.Parse("0-1 1-2 2-3 4-5 5-6")
	s := Settings{Weight: func(u, _ int64) (float64, bool) { return []float64{1, 1e18, 1, 0, 1, 100}[u], true }}
	const p = 1e18 / 256
	a := GallaiEdmonds(g).Answer()
	a.Prices = &Prices{Step: 256, Nodes: []int64{-2 * p, 2 * p, 2 * p, -2 * p, -2 * p, 2 * p, -2 * p}}
	a.Matching, a.Weight = graphtest.Edges("0-1 2-3 4-5"), 3
	graphtest.WantError(t, "false", s.Verify(t.Context(), g, a), "another answer has the total 102, which is better by 99")
	a.Matching, a.Weight = graphtest.Edges("0-1 2-3 5-6"), 102
	graphtest.WantError(t, "true", s.Verify(t.Context(), g, a), "")
}

func TestVerifyLayers(t *testing.T) {
	// A huge triangle, whose blossom has a price, and a path with a small choice.
	g := graphtest.Parse("0-1 0-2 1-2 3-4 4-5")
	s := Settings{Weight: func(u, _ int64) (float64, bool) { return []float64{0x1p80, 0x1p80, 0, 1, 2}[u], true }}
	for want, spoil := range map[string]func(a *Answer, coarse *Prices){
		"":                             func(*Answer, *Prices) {},
		"prices 0: blossom 0 has room": func(a *Answer, _ *Prices) { a.Matching, a.Weight = a.Matching[1:], 2 },
		"prices 0: node 3 is exposed":  func(_ *Answer, p *Prices) { p.Nodes[3] = 1 },
		"node 3 is out of range":       func(_ *Answer, p *Prices) { p.Nodes[3] = -1 },
		"0--1 gains more":              func(_ *Answer, p *Prices) { p.Margin *= 2 },
		"4--5 gains less":              func(_ *Answer, p *Prices) { p.Nodes[4] = 1 },
		"and the margin 0.5":           func(_ *Answer, p *Prices) { p.Margin = 0.5 },
		"and the margin 0":             func(_ *Answer, p *Prices) { p.Margin = 0 },
		"cannot have the step 1 ":      func(_ *Answer, p *Prices) { p.Step = 1 },
		"prices 1 cannot":              func(a *Answer, p *Prices) { a.Prices.Coarser = append(a.Prices.Coarser, *p) },
		"too fine":                     func(a *Answer, _ *Prices) { a.Prices.Coarser = nil },
	} {
		triangle := func(price int64) []Blossom { return []Blossom{{graphtest.Nodes("0 1 2"), -1, price}} }
		a := Answer{Matching: graphtest.Edges("0-1 4-5"), Weight: 0x1p80, Prices: &Prices{
			Step: 1, Nodes: []int64{4: 4, 5: 0}, Blossoms: triangle(32),
			Coarser: []Prices{{Step: 0x1p40, Margin: 16, Nodes: make([]int64, 6), Blossoms: triangle(1 << 41)}},
		}}
		spoil(&a, &a.Prices.Coarser[0])
		graphtest.WantError(t, want, s.VerifyHeaviest(t.Context(), g, a), want)
	}
}

// The best answer for slightly different weights comes with prices that nearly
// hold. Whenever it is not the best for the true weights, it must be refused.
func TestVerifyRefusesWorseAnswers(t *testing.T) {
	rng, refused := generate.Rand(1), 0
	for list, g := range graphtest.Weighted(1000, 10) {
		near := list.Weighted(func(u, v int32) float64 {
			w, _ := g.Weight(int64(u), int64(v))
			return w - float64(3*flat.Bit(rng.IntN(4) == 0))
		})
		want, wantMaximum := oracle.NewSmall(list).HeaviestMatchings(g.Weight)
		anySize, maximum := proved(t, Settings{Weight: near.Weight}, g.Graph)
		for i, a := range []Answer{anySize.Answer(), maximum.Answer()} {
			if a.Weight = graphtest.Total(g, a.Matching); a.Weight == []float64{want, wantMaximum}[i] {
				continue
			}
			if refused++; (Settings{Weight: g.Weight}).verify(t.Context(), g.Graph, a, [2]question.Goal{question.HeaviestMatching, question.MaximumMatching}[min(i, 1)]) == nil {
				t.Fatalf("%v: accepted %s", g, graphtest.FormatEdges(a.Matching))
			}
		}
	}
	if refused < 100 {
		t.Errorf("only %d answers were worse", refused)
	}
}

func TestNestFindsInnermostBlossom(t *testing.T) {
	for _, g := range graphtest.Weighted(200, 60) {
		_, m := proved(t, Settings{Weight: g.Weight}, g.Graph)
		blossoms := m.prices().Blossoms
		n, err := newNest(g.Raw(), blossoms, 0)
		if err != nil {
			t.Fatal(err)
		}
		holders := func(v int32) (list []int) {
			for b := int(m.proof[0].Holders[v]); b >= 0; b = blossoms[b].Outer {
				list = append(list, b)
			}
			return append(list, -1)
		}
		for u := range int32(g.Order()) {
			ofU := holders(u)
			for v := range u {
				ofV := holders(v)
				want := ofV[slices.IndexFunc(ofV, func(b int) bool { return slices.Contains(ofU, b) })]
				if got := n.Innermost(u, v); int(got) != want {
					t.Fatalf("%v: nodes %d and %d meet in blossom %d, want %d", blossoms, u, v, got, want)
				}
			}
		}
	}
}
