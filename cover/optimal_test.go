package cover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"pgregory.net/rapid"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/dev/oracle"
)

// solve covers g but for its isolated nodes, and verifies the answer.
func solve(t rapid.TB, s Settings, g graph.Undirected) *Cover {
	t.Helper()
	s.SkipIsolated = true
	c, err := s.Optimal(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	if err := s.Verify(context.Background(), g, c.Answer()); err != nil {
		t.Fatalf("%.500s: %v", graphtest.FormatGraph(c.Graph()), err)
	}
	return c
}

// checkShape checks the promises that both methods keep, and that all views of
// c agree.
func checkShape(t *testing.T, c *Cover) {
	t.Helper()
	fail := func(what string) {
		t.Helper()
		t.Fatalf("%.500s: %s", graphtest.FormatGraph(c.Graph()), what)
	}
	order := func(a, b graph.Edge) int {
		return cmp.Or(cmp.Compare(a.From().ID(), b.From().ID()), cmp.Compare(a.To().ID(), b.To().ID()))
	}
	matchings, nu := c.Matchings(), c.Decomposition().Matching().Len()
	for j, edges := range matchings {
		if len(edges) != c.Sizes()[j] || !slices.IsSortedFunc(edges, order) || j == 0 && len(edges) != nu {
			fail("a matching is unsorted or of the wrong size")
		}
		for _, e := range edges {
			if i, ok := c.MatchingOf(e.To().ID(), e.From().ID()); !ok || i != j || e.From().ID() >= e.To().ID() {
				fail("an edge is reversed or in two matchings")
			}
		}
	}
	all := slices.SortedFunc(slices.Values(slices.Concat(matchings...)), order)
	if len(all) != c.Graph().Order()-len(c.Isolated())-nu {
		fail("not a minimum edge cover")
	}

	var fromStars []graph.Edge
	var loads []int
	stars := c.Stars()
	for i, star := range stars {
		if i > 0 && stars[i-1].Center.ID() >= star.Center.ID() {
			fail("the stars are unsorted")
		}
		loads = append(loads, len(star.Ends))
		for _, end := range star.Ends {
			if c.Decomposition().PartOf(end.ID()) == decomposition.A {
				fail("a node of A is an end")
			}
			e := graph.Edge(simple.Edge{F: star.Center, T: end})
			if end.ID() < star.Center.ID() {
				e = e.ReversedEdge()
			}
			fromStars = append(fromStars, e)
		}
	}
	slices.SortFunc(fromStars, order)
	if !slices.Equal(oracle.AtLeast(loads), c.Sizes()) {
		fail("the stars do not give the sizes")
	}
	for _, view := range [][]graph.Edge{c.Edges(), fromStars, graph.EdgesOf(c.Subgraph().Edges())} {
		if slices.CompareFunc(view, all, order) != 0 {
			fail("two views of the edges differ")
		}
	}
}

func TestAgainstBruteForce(t *testing.T) {
	for g := range graphtest.Small(800, 10) {
		brute := oracle.NewSmall(g)
		c, paper := solve(t, Settings{}, g.Compact()), solve(t, Settings{Paper: true}, g.Compact())
		checkShape(t, c)
		checkShape(t, paper)
		if k := brute.CoverNumber(); c.Len() != k || paper.Len() != k {
			t.Fatalf("%v: %d matchings, and %d by the paper's method, want %d", g, c.Len(), paper.Len(), k)
		}
		if want := brute.MatchingSizes(); !slices.Equal(c.Sizes(), want) {
			t.Fatalf("%v: sizes %v, want %v", g, c.Sizes(), want)
		}
	}
}

func TestAgainstFlow(t *testing.T) {
	for g := range graphtest.Random(200, 150) {
		rounds := 0
		c := solve(t, Settings{}, g.Compact())
		paper := solve(t, Settings{Paper: true, Trace: func(Switch) { rounds++ }}, g.Compact())
		checkShape(t, c)
		checkShape(t, paper)
		want := 1
		if c.Decomposition().Deficiency() > len(c.Isolated()) {
			want = max(2, oracle.LeastChoiceLoad(g))
		}
		if c.Len() != want || paper.Len() != want {
			t.Fatalf("%v: %d matchings, and %d by the paper's method, want %d", g, c.Len(), paper.Len(), want)
		}
		if bound := c.Decomposition().GStar().Order(); rounds > bound {
			t.Fatalf("%v: %d rounds, above the paper's bound of %d", g, rounds, bound)
		}
	}
}

func TestFamilies(t *testing.T) {
	for _, f := range slices.Concat(generate.Families(), generate.OtherFamilies()) {
		t.Run(f.Name, func(t *testing.T) { checkShape(t, solve(t, Settings{}, f.Graph(4000, 1).Compact())) })
	}
}

func TestLargeShapes(t *testing.T) {
	const n = 1_000_001
	for name, test := range map[string]struct {
		g     generate.Graph
		sizes []int
	}{
		"path":   {generate.Path(n), []int{n / 2, 1}},
		"cycle":  {generate.Cycle(n), []int{n / 2, 1}},
		"nested": {generate.NestedBlossoms(n / 2), []int{n / 2, 1}},
		"star":   {generate.Star(n), slices.Repeat([]int{1}, n-1)},
	} {
		for _, g := range []generate.Graph{test.g, test.g.Shuffled(generate.Rand(1))} {
			if c := solve(t, Settings{}, g.Compact()); !slices.Equal(c.Sizes(), test.sizes) {
				t.Errorf("%s: %d matchings, the first of %d edges", name, c.Len(), c.Sizes()[0])
			}
		}
	}
}

// describe returns everything that c says.
func describe(c *Cover) string {
	d := c.Decomposition()
	return fmt.Sprint(c.Answer(), c.Stars(), c.Isolated(), d.Answer())
}

func TestTypeAndOrderChangeNothing(t *testing.T) {
	graphtest.Property(t, func(t *rapid.T) {
		g, extreme := graphtest.Draw(t)
		for _, ids := range [][]int64{nil, extreme} {
			types := graphtest.Types(g, ids, generate.Rand(rapid.Uint64().Draw(t, "order")))
			want := describe(solve(t, Settings{}, types["compact"]))
			for name, typed := range types {
				if got := describe(solve(t, Settings{}, typed)); got != want {
					t.Fatalf("%s gives %s, want %s", name, got, want)
				}
			}
		}
	})
}

func TestRelabellingKeepsInvariants(t *testing.T) {
	graphtest.Property(t, func(t *rapid.T) {
		g, ids := graphtest.Draw(t)
		a := solve(t, Settings{}, g.Compact())
		b := solve(t, Settings{}, graphtest.Types(g, ids, generate.Rand(1))["simple"])
		if !slices.Equal(a.Sizes(), b.Sizes()) {
			t.Fatalf("sizes %v became %v", a.Sizes(), b.Sizes())
		}
		for v, id := range ids {
			if p, q := a.Decomposition().PartOf(int64(v)), b.Decomposition().PartOf(id); p != q {
				t.Fatalf("node %d went from %v to %v", v, p, q)
			}
		}
	})
}

func TestIsolatedNodes(t *testing.T) {
	g := graphtest.Parse("1-2 3 4 5 6 7 8 9-9")
	_, err := Optimal(g)
	var isolated *IsolatedError
	if !errors.As(err, &isolated) || graphtest.FormatNodes(isolated.Nodes) != "3 4 5 6 7 8 9" {
		t.Fatalf("got %v", err)
	}
	graphtest.WantError(t, "message", err, "3, 4, 5, 6, 7 and 2 more")
	if c := solve(t, Settings{}, g); c.Len() != 1 || !slices.Equal(c.Isolated(), isolated.Nodes) {
		t.Errorf("%d matchings without %v", c.Len(), c.Isolated())
	}
}

func TestEmptyGraph(t *testing.T) {
	c, err := Optimal(simple.NewUndirectedGraph())
	if err != nil || c.Len() != 0 || len(c.Matchings())+len(c.Edges())+len(c.Stars()) != 0 {
		t.Errorf("got %v, %v", c, err)
	}
}

func TestMatchingOfOtherPairs(t *testing.T) {
	c := solve(t, Settings{}, graphtest.Parse("1-2 2-3 3-4 5"))
	for _, p := range [][2]int64{{2, 3}, {1, 4}, {1, 1}, {5, 5}, {1, 9}, {-1, 1}} {
		if i, ok := c.MatchingOf(p[0], p[1]); ok || i != -1 {
			t.Errorf("MatchingOf(%v) = %d, %t", p, i, ok)
		}
	}
}

// tagged is a node that cannot be hashed or compared.
type tagged struct {
	id   int64
	tags []string
}

func (n tagged) ID() int64 { return n.id }

func TestResultIsIndependent(t *testing.T) {
	g := simple.NewUndirectedGraph()
	for id := range int64(3) {
		g.SetEdge(simple.Edge{F: tagged{9, []string{"hub"}}, T: tagged{id: id}})
	}
	c := solve(t, Settings{}, g)
	want := describe(solve(t, Settings{}, g))
	g.RemoveNode(9)

	var readers sync.WaitGroup
	for range 4 {
		readers.Add(1)
		go func() {
			defer readers.Done()
			matchings := c.Matchings()
			_ = append(matchings[0], nil)
			if matchings[1][0] == nil {
				t.Error("appending to one matching changed the next")
			}
			clear(matchings[0])
			clear(c.Sizes())
			clear(c.Stars()[0].Ends)
			clear(c.Certificate().Independent)
			if got := describe(c); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		}()
	}
	readers.Wait()
	if hub := c.Edges()[0].To().(tagged); hub.tags[0] != "hub" {
		t.Errorf("got node %v", hub)
	}
}

func TestSubgraphWorksWithGonum(t *testing.T) {
	c := solve(t, Settings{}, generate.Random(200, 500, generate.Rand(1)).Compact())
	if got, want := len(topo.ConnectedComponents(c.Subgraph())), len(c.Stars())+len(c.Isolated()); got != want {
		t.Errorf("%d components, want %d", got, want)
	}
}

func TestGStarGoesToTheBalancer(t *testing.T) {
	c := solve(t, Settings{}, generate.PowerLaw(500, generate.Rand(1)).Compact())
	d := c.Decomposition()
	stars, err := bipartitestar.Balance(d.GStar(), d.A())
	if err != nil {
		t.Fatal(err)
	}
	if len(c.Isolated()) == 0 || stars.MaxLoad() != c.Len() {
		t.Errorf("load %d for %d matchings, with %d isolated nodes", stars.MaxLoad(), c.Len(), len(c.Isolated()))
	}
}

func TestStart(t *testing.T) {
	g := graphtest.Parse("1-2 2-3 3-4 1-4")
	for _, start := range []string{"1-2 3-4", "1-4 2-3"} {
		if got := graphtest.FormatEdges(solve(t, Settings{Start: graphtest.Edges(start)}, g).Edges()); got != start {
			t.Errorf("from %s: got %s", start, got)
		}
	}
	_, err := Settings{Start: graphtest.Edges("1-3")}.Optimal(context.Background(), g)
	graphtest.WantError(t, "non-edge", err, "1--3 is not an edge")
}

func TestCancel(t *testing.T) {
	g := generate.Staircase(20_000, 200, generate.Rand(1)).Compact()
	graphtest.Cancels(t, 20, func(ctx context.Context) error {
		_, err := Settings{SkipIsolated: true}.Optimal(ctx, g)
		return err
	})
}

func TestProgress(t *testing.T) {
	var finished []string
	solve(t, Settings{Progress: func(stage string, done, total int) {
		if done < 0 || done > total {
			t.Errorf("%s: %d of %d", stage, done, total)
		}
		if done == total && !slices.Contains(finished, stage) {
			finished = append(finished, stage)
		}
	}}, generate.PowerLaw(5000, generate.Rand(1)).Compact())
	if want := []string{"matching", "balancing"}; !slices.Equal(finished, want) {
		t.Errorf("finished %q, want %q", finished, want)
	}
}
