package bipartitestar

import (
	"math"
	"strings"
	"testing"

	"github.com/matchcover/matchcover/internal/dev/graphtest"
)

func TestVerify(t *testing.T) {
	g, centers := graphtest.Parse("1-10 2-10 3-10 3-11 12"), graphtest.Nodes("10 11 12")
	for _, test := range []struct{ name, stars, bottleneck, want string }{
		{"true", "11 3|10 2 1", "1 2", ""},
		{"non-edge", "11 3 2|10 1", "1 2", "11--2 is not an edge"},
		{"end twice", "11 3|10 1 2 3", "1 2", "end 3 is assigned twice"},
		{"end left out", "10 1 2", "1 2", "end 3 is in no star"},
		{"center twice", "11 3|10 1|10 2", "1", "node 10 is listed twice"},
		{"end as a center", "3 11|10 1 2", "1 2", "not a center"},
		{"load too high", "10 1 2 3", "1 2 3", "largest load, 3, is not proved least"},
		{"no bottleneck", "11 3|10 1 2", "", "not proved least"},
		{"repeat in the bottleneck", "10 1 2 3", "1 2 2", "listed twice"},
		{"isolated center in the bottleneck", "10 1 2 3", "1 2 12", "node 12 is not an end"},
		{"absent node in the bottleneck", "10 1 2 3", "1 2 7", "not in the graph"},
	} {
		a := Answer{Bottleneck: graphtest.Nodes(test.bottleneck)}
		for _, list := range strings.Split(test.stars, "|") {
			nodes := graphtest.Nodes(list)
			a.Stars = append(a.Stars, Star{nodes[0], nodes[1:]})
		}
		graphtest.WantError(t, test.name, Verify(g, centers, a), test.want)
	}
	graphtest.WantError(t, "isolated end", Verify(g, centers[:2], Answer{}), "ends with no center: 12")
}

func TestVerifyAssign(t *testing.T) {
	g, centers := graphtest.Parse("1-10 2-10 3-11 3-12"), graphtest.Nodes("10 11 12")
	s := Settings{Weight: func(u, v int64) (float64, bool) { return float64(u * v), true }}
	c, err := s.Assign(t.Context(), g, centers)
	if err != nil {
		t.Fatal(err)
	}
	node := g.Node
	for want, spoil := range map[string]func(a *Answer){
		"":                        func(*Answer) {},
		"the edges weigh 56":      func(a *Answer) { a.Weight++ },
		"above its capacity":      func(a *Answer) { a.Stars[0].Ends = graphtest.Nodes("1 2") },
		"not proved greatest":     func(a *Answer) { a.Stars[2].Ends, a.Weight = nil, 20 },
		"not proved best":         func(a *Answer) { a.Stars[0].Ends, a.Weight = graphtest.Nodes("1"), 46 },
		"priced as full":          func(a *Answer) { a.Prices[1].Full = true },
		"at the price 1":          func(a *Answer) { a.Prices[1].Value = 1 },
		"out of range":            func(a *Answer) { a.Prices[0].Value = math.MinInt64 },
		"cannot have the level":   func(a *Answer) { a.Prices[1].Level = 1 },
		"center 12 has none":      func(a *Answer) { a.Prices = a.Prices[:2] },
		"node 1 is not a center":  func(a *Answer) { a.Prices[0].Center = node(1) },
		"would choose otherwise":  func(a *Answer) { a.Step = 64 },
		"3 values for 6 nodes":    func(a *Answer) { a.Coarser = []Layer{{8, 4, make([]int64, 3)}} },
		"node 1 has the load 0":   func(a *Answer) { a.Coarser = []Layer{{8, 4, []int64{0: 1, 5: 0}}} },
		"node 2 has the load 1":   func(a *Answer) { a.Coarser = []Layer{{8, 4, []int64{1: -1, 5: 0}}} },
		"node 11 has the load 0":  func(a *Answer) { a.Coarser = []Layer{{8, 4, []int64{4: 1, 5: 0}}} },
		"node 12 has the load 1":  func(a *Answer) { a.Coarser = []Layer{{8, 4, []int64{5: -1}}} },
		"node 12 is out of range": func(a *Answer) { a.Coarser = []Layer{{8, 4, []int64{5: math.MinInt64}}} },
		"total 56, which is better by 10": func(a *Answer) {
			a.Stars[0].Ends, a.Weight, a.Step = graphtest.Nodes("1"), 46, 128
			for i := range a.Prices {
				a.Prices[i].Value = 0
			}
		},
		"more than the ceiling":     func(a *Answer) { a.Ceiling = 30 },
		"unserved end 1 is missing": func(a *Answer) { a.Bottleneck = graphtest.Nodes("2") },
		"have 1 places":             func(a *Answer) { a.Bottleneck = graphtest.Nodes("1") },
	} {
		a := c.Answer()
		spoil(&a)
		graphtest.WantError(t, want, s.VerifyAssign(t.Context(), g, centers, a), want)
	}
	graphtest.WantError(t, "no weights", Settings{}.VerifyAssign(t.Context(), g, centers, c.Answer()), "the settings have none")
	graphtest.WantError(t, "plain Verify", Verify(g, centers, c.Answer()), "use the Verify or VerifyAssign method")
}

func TestVerifyRefusesABottleneckThatExplainsNothing(t *testing.T) {
	g, centers := graphtest.Parse("1-10 2-10 2-11"), graphtest.Nodes("10 11")
	c, err := Settings{}.Assign(t.Context(), g, centers)
	if err != nil {
		t.Fatal(err)
	}
	a := c.Answer()
	a.Bottleneck = graphtest.Nodes("1")
	graphtest.WantError(t, "Assign", Settings{}.VerifyAssign(t.Context(), g, centers, a), "must be empty")

	// The largest load is there for a minimum, so no ends force it.
	g = graphtest.Parse("1-10 2-10 1-11 2-11")
	s := Settings{Minimum: func(id int64) int { return 2 * int(11-id) }}
	if c, err = s.Balance(t.Context(), g, centers); err != nil {
		t.Fatal(err)
	}
	a = c.Answer()
	a.Bottleneck = graphtest.Nodes("1")
	graphtest.WantError(t, "Balance", s.Verify(t.Context(), g, centers, a), "not proved least")
}

func TestVerifyProvesEvenLoadsByPrices(t *testing.T) {
	g, centers := graphtest.Parse("0-5 1-5 2-5 3-6 4-6 4-7"), graphtest.Nodes("5 6 7")
	c, err := Balance(g, centers)
	if err != nil {
		t.Fatal(err)
	}
	a := c.Answer()
	a.Stars[1].Ends, a.Stars[2].Ends = graphtest.Nodes("3 4"), nil
	graphtest.WantError(t, "uneven", Verify(g, centers, a), "not proved most even")
	a.Prices = nil
	if err := Verify(g, centers, a); err != nil {
		t.Errorf("without prices only the largest load is claimed, but got %v", err)
	}
}
