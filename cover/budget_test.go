package cover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/dev/oracle"
)

// hubbed yields small graphs with whole weights. Every other one has a few hubs, so
// that rounds run short.
func hubbed(count int) iter.Seq2[generate.Graph, generate.Weighted] {
	return func(yield func(generate.Graph, generate.Weighted) bool) {
		rng := generate.Rand(5)
		for i := range count {
			n := 2 + rng.IntN(8)
			g := generate.Random(n, rng.IntN(2*n)>>(i%2*2), rng)
			for hubs, j := 1+rng.IntN(3), 0; i%2 == 1 && j < 3*n/2; j++ {
				g.Edges = append(g.Edges, [2]int32{int32(rng.IntN(min(hubs, n))), int32(j % n)})
			}
			if !yield(g, g.Weighted(generate.Uniform(0, []int64{1, 5, 1000}[i%3], rng))) {
				return
			}
		}
	}
}

// proved returns the verified answer to s.
func proved(t *testing.T, s Settings, g graph.Undirected) *Cover {
	t.Helper()
	c, err := s.Optimal(t.Context(), g)
	if err == nil {
		err = s.Verify(t.Context(), g, c.Answer())
	}
	if err != nil {
		t.Fatalf("%.500s, %d rounds: %v", graphtest.FormatGraph(compact.Of(g)), s.Rounds, err)
	}
	return c
}

// forestOf describes c as the oracle would.
func forestOf(c *Cover) (set uint, f oracle.StarForest) {
	f = oracle.StarForest{Possible: true, Weight: c.Weight()}
	for _, star := range c.Stars() {
		set |= 1 << star.Center.ID()
		for _, end := range star.Ends {
			set |= 1 << end.ID()
		}
		f.Uneven += 1 << (3 * len(star.Ends))
	}
	return set, f
}

func TestRoundsAgainstBruteForce(t *testing.T) {
	for list, g := range hubbed(500) {
		whole, reach := proved(t, Settings{SkipIsolated: true}, g.Graph), 0
		for k := 1; k <= whole.Len(); k++ {
			most, want := 0, oracle.StarForest{}
			for set, f := range oracle.NewSmall(list).StarForests(k, g.Weight, true) {
				if n := bits.OnesCount(uint(set)); f.Possible && (n > most || n == most && f.Beats(want)) {
					most, want = n, f
				}
			}
			if reach += whole.Sizes()[k-1]; reach+whole.Sizes()[0] != most {
				t.Fatalf("%v: the first %d of %v do not reach %d nodes", g, k, whole.Sizes(), most)
			}
			plain := proved(t, Settings{Rounds: k}, g.Graph)
			set, got := forestOf(proved(t, Settings{Rounds: k, Weight: g.Weight}, g.Graph))
			if bits.OnesCount(set) != most || got != want || len(plain.Uncovered()) != g.Order()-most || !slices.Equal(plain.Sizes(), whole.Sizes()[:k]) {
				t.Fatalf("%v, %d rounds: got %v and %v, want %v on %d nodes", g, k, plain, got, want, most)
			}
		}
	}
}

func TestPrioritiesAgainstBruteForce(t *testing.T) {
	rng := generate.Rand(6)
	for list, g := range hubbed(500) {
		priority, needed := make([]float64, g.Order()), uint(0)
		for v := range priority {
			if priority[v] = float64(rng.IntN(2) * rng.IntN(5)); priority[v] > 0 && g.From(int64(v)).Len() > 0 {
				needed |= 1 << v
			}
		}
		worth := func(set uint) (sum float64) {
			for v, x := range priority {
				sum += x * float64(set>>v&1)
			}
			return sum
		}
		s := Settings{Priority: func(id int64) float64 { return priority[id] }, SkipIsolated: true}
		fewest := proved(t, s, g.Graph)
		for k := 0; k <= max(fewest.Len(), 3); k++ {
			forests, most, best := oracle.NewSmall(list).StarForests(k, g.Weight, true), 0, 0.0
			for set, f := range forests {
				if f.Possible {
					most, best = max(most, bits.OnesCount(uint(set))), max(best, worth(uint(set)))
				}
			}
			if (best == worth(needed)) != (k >= fewest.Len()) {
				t.Fatalf("%v, %v: got %d rounds, but %d reach the priority %v", g, priority, fewest.Len(), k, best)
			}
			var covers []*Cover
			if weighted := s; k > 0 {
				weighted.Rounds, weighted.Weight = k, g.Weight
				covers = append(covers, proved(t, weighted, g.Graph), proved(t, Settings{Rounds: k, Priority: s.Priority}, g.Graph))
			}
			if k == fewest.Len() {
				covers = append(covers, fewest)
			}
			for _, c := range covers {
				set, got := forestOf(c)
				if bits.OnesCount(set) != most || worth(set) != best || got.Uneven != forests[set].Uneven || c.Question().Weighted() && got != forests[set] {
					t.Fatalf("%v, %v, %d rounds: got %v, want %d nodes worth %v", g, priority, k, c.Matchings(), most, best)
				}
			}
		}
	}
}

// cheapest returns the verified answer to s.
func cheapest(t *testing.T, s Settings, g *compact.Graph) *Cover {
	t.Helper()
	s.SkipIsolated = true
	c, err := s.Cheapest(t.Context(), g)
	if err == nil {
		err = s.VerifyCheapest(t.Context(), g, c.Answer())
	}
	if err != nil {
		t.Fatalf("%.500s, %d rounds: %v", graphtest.FormatGraph(g), s.Rounds, err)
	}
	if len(c.Edges())+len(c.Stars()) != g.Order()-len(c.Isolated()) {
		t.Fatalf("%.500s: %v is no forest of stars", graphtest.FormatGraph(g), c.Matchings())
	}
	return c
}

func TestCheapestAgainstBruteForce(t *testing.T) {
	for list, g := range hubbed(800) {
		fewest := solve(t, Settings{}, g.Graph)
		all, _ := forestOf(fewest)
		for k := range 5 {
			want := oracle.NewSmall(list).StarForests(cmp.Or(k, g.Order()), graphtest.Negated(g.Weight), false)[all]
			s := Settings{Weight: g.Weight, Rounds: k, SkipIsolated: true}
			if !want.Possible {
				var tooFew *RoundsError
				if _, err := s.Cheapest(t.Context(), g.Graph); !errors.As(err, &tooFew) || tooFew.Need != fewest.Len() {
					t.Fatalf("%v, %d rounds: got the error %v", g, k, err)
				}
			} else if c := cheapest(t, s, g.Graph); c.Weight() != -want.Weight || graphtest.Total(g, c.Edges()) != c.Weight() {
				t.Fatalf("%v, %d rounds: got the cost %v, want %v", g, k, c.Weight(), -want.Weight)
			}
		}
	}
}

// Beyond the reach of brute force, the verifier is the proof. The hubs have more places
// than a fan holds.
func TestLargerBudgetsAreProved(t *testing.T) {
	rng := generate.Rand(7)
	draws := []func() float64{
		func() float64 { return float64(rng.IntN(3)) },
		func() float64 { return float64(rng.IntN(1000)) / 10 },
		rng.Float64,
		func() float64 { return []float64{rng.Float64(), rng.Float64(), 1e18}[rng.IntN(3)] },
		func() float64 { return math.Ldexp(rng.Float64(), 300*rng.IntN(3)-300) },
	}
	for i := range 100 {
		n := 20 + rng.IntN(300)
		list := generate.Jobs(n, 2+rng.IntN(n/(2+i%20)+1), rng)
		list.Edges = append(list.Edges, generate.Random(list.Order, rng.IntN(n), rng).Edges...)
		g := list.Weighted(func(_, _ int32) float64 { return draws[i%len(draws)]() })
		k := proved(t, Settings{Weight: g.Weight, Minimize: i%2 == 0, SkipIsolated: true}, g.Graph).Len()
		for _, rounds := range []int{0, k, k + 1} {
			cheapest(t, Settings{Weight: g.Weight, Rounds: rounds}, g.Graph)
		}
		priority := func(id int64) float64 { return float64(id * 7919 % 11 / 3) }
		rounds := 1 + rng.IntN(k)
		for _, s := range []Settings{{Rounds: rounds, Weight: g.Weight}, {Rounds: rounds, Priority: priority}, {Priority: priority, Weight: g.Weight, SkipIsolated: true}} {
			proved(t, s, g.Graph)
		}
	}
}

// Any other list of matchings is put in the place of the answer, with its true total.
// It must be refused unless it is as good.
func TestVerifyRefusesWorseCovers(t *testing.T) {
	rng, refused := generate.Rand(8), make(map[string]int)
	for _, g := range hubbed(400) {
		priority := func(id int64) float64 { return float64(id % 3) }
		k := 1 + rng.IntN(3)
		for kind, s := range map[string]Settings{
			"plain": {}, "heaviest": {Weight: g.Weight}, "rounds": {Rounds: k}, "heaviest in rounds": {Rounds: k, Weight: g.Weight},
			"priority": {Rounds: k, Priority: priority}, "cheapest": {Weight: g.Weight, Minimize: true},
		} {
			s.SkipIsolated = true
			solve, verify := s.Optimal, s.Verify
			if kind == "cheapest" {
				solve, verify = s.Cheapest, s.VerifyCheapest
			}
			c, err := solve(t.Context(), g.Graph)
			if err != nil {
				t.Fatal(err)
			}
			score := func(matchings [][]graph.Edge) string {
				reached, sizes, worth := make(map[int64]bool), []int{}, 0.0
				for _, edges := range matchings {
					for _, e := range edges {
						reached[e.From().ID()], reached[e.To().ID()] = true, true
					}
					sizes = append(sizes, len(edges))
				}
				for id := range reached {
					if s.Priority != nil {
						worth += priority(id)
					}
				}
				if slices.Sort(sizes); kind == "cheapest" {
					sizes = nil
				}
				return fmt.Sprint(len(reached), sizes, worth)
			}
			for trial := range 20 {
				a := c.Answer()
				a.Matchings = randomCover(g.Graph, s.Rounds, generate.Rand(uint64(trial)))
				if s.Weight != nil {
					a.Weight = graphtest.Total(g, slices.Concat(a.Matchings...))
				}
				if score(a.Matchings) == score(c.Matchings()) && a.Weight == c.Weight() {
					continue
				}
				if refused[kind]++; verify(t.Context(), g.Graph, a) == nil {
					t.Fatalf("%v, %s, %d rounds: %v is verified, but %v is better", g, kind, k, a.Matchings, c.Matchings())
				}
			}
		}
	}
	for kind, n := range refused {
		if n < 100 || len(refused) != 6 {
			t.Errorf("only %d worse answers were tried for %s", n, kind)
		}
	}
}

// randomCover takes each edge that reaches a new node, in random order, into the first
// matching that has room for it.
func randomCover(g *compact.Graph, rounds int, rng *rand.Rand) (matchings [][]graph.Edge) {
	edges, busy := graph.EdgesOf(g.Edges()), make(map[int64]uint)
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	for _, first := range []bool{true, false} {
		for _, e := range edges {
			u, v := busy[e.From().ID()], busy[e.To().ID()]
			j := bits.TrailingZeros(^(u | v))
			if u != 0 && v != 0 || first && j > 0 || rounds > 0 && j >= rounds {
				continue
			}
			if j == len(matchings) {
				matchings = append(matchings, nil)
			}
			matchings[j], busy[e.From().ID()], busy[e.To().ID()] = append(matchings[j], e), u|1<<j, v|1<<j
		}
	}
	return matchings
}

func TestBudgetErrors(t *testing.T) {
	g := graphtest.Parse("1-2 1-3 1-4 5")
	all := func(x float64) func(int64) float64 { return func(int64) float64 { return x } }
	costs := func(u, v int64) (float64, bool) { return float64(3 - v), true }
	for want, s := range map[string]Settings{
		"rounds is negative: -1":               {Rounds: -1},
		"the priority of 1 is -2":              {Priority: all(-2)},
		"the priority of 1 is NaN":             {Priority: all(math.NaN())},
		"Paper is only":                        {Paper: true, Rounds: 2},
		"no matching can touch isolated nodes": {Priority: all(1)},
	} {
		_, err := s.Optimal(t.Context(), g)
		graphtest.WantError(t, "Optimal", err, want)
	}
	one := func(_, _ int64) (float64, bool) { return 1, true }
	for want, s := range map[string]Settings{
		"edge 1--4 has the cost -1": {Weight: costs},
		"there are no weights":      {},
		"cannot go with Priority":   {Weight: one, Priority: all(1)},
		"isolated nodes: 5":         {Weight: one, Rounds: 3},
		"it takes 3 rounds to reach every node, not 2, as 3 nodes share too few neighbours: 2, 3, 4": {Weight: one, Rounds: 2, SkipIsolated: true},
	} {
		_, err := s.Cheapest(t.Context(), g)
		graphtest.WantError(t, "Cheapest", err, want)
	}
}

func TestCancelBudgets(t *testing.T) {
	rng := generate.Rand(9)
	g := generate.Jobs(3000, 300, rng).Weighted(generate.Uniform(1, 100, rng))
	s := Settings{Weight: g.Weight, Rounds: solve(t, Settings{}, g.Graph).Len(), SkipIsolated: true}
	for _, solve := range []func(context.Context, graph.Undirected) (*Cover, error){s.Cheapest, Settings{Priority: func(id int64) float64 { return float64(id % 9) }, SkipIsolated: true}.Optimal} {
		graphtest.Cancels(t, 10, func(ctx context.Context) error {
			_, err := solve(ctx, g.Graph)
			return err
		})
	}
}
