package plotcover

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/dev/generate"
)

// lopsided returns a star with five ends, a lone edge and an isolated node.
func lopsided() graph.Undirected {
	return generate.Graph{Order: 9, Edges: [][2]int32{{0, 1}, {0, 2}, {0, 3}, {0, 4}, {0, 5}, {6, 7}}}.Compact()
}

// marked returns the IDs of the nodes of a panel that have a shape of the given hue.
func (p picture) marked(f *Figure, panel int, h hue) (ids []int64) {
	for id, at := range p.panels[panel].nodes(f.Panels[panel].Graph) {
		if slices.ContainsFunc(p.shapes, func(s shape) bool { return s.color == h.color() && same(middle(s.box), at) }) {
			ids = append(ids, id)
		}
	}
	slices.Sort(ids)
	return ids
}

func TestUncoveredNodesHaveTheirOwnMark(t *testing.T) {
	ctx := t.Context()
	c := must(cover.Settings{Rounds: 2, SkipIsolated: true, Priority: func(id int64) float64 { return float64(id) }}.Optimal(ctx, lopsided()))
	for name, f := range map[string]*Figure{"cover": must(Cover(c)), "matchings": must(Matchings(c))} {
		p := record(f)
		checkPage(t, name, f, p)
		p.says(t, "A cover of 5 of 9 nodes by 2 matchings", "Uncovered: 3 nodes")
		for i := range f.Panels {
			if got := p.marked(f, i, amber); !slices.Equal(got, []int64{1, 2, 3}) {
				t.Errorf("%s: panel %d marks %v as uncovered", name, i, got)
			}
		}
		if got := p.marked(f, 0, silver); name == "cover" && !slices.Equal(got, []int64{8}) {
			t.Errorf("%v are marked as isolated", got)
		}
	}
	record(must(Cover(c))).says(t, "Isolated: 1 node")
	record(must(Settings{Around: []graph.Node{simple.Node(1)}, Hops: 1}.Cover(ctx, c))).says(t, "Uncovered: 1 of 3 nodes")

	nobody := must(cover.Settings{SkipIsolated: true, Priority: func(int64) float64 { return 0 }}.Optimal(ctx, lopsided()))
	for _, f := range []*Figure{must(Cover(nobody)), must(Matchings(nobody)), must(Rounds(nobody))} {
		record(f).says(t, "Uncovered: 8 nodes")
	}
}

func TestUncoveredNodesAreNamedFirst(t *testing.T) {
	g := hubs(300, 1).Compact()
	c := must(cover.Settings{Rounds: optimal(t, g).Len() - 1}.Optimal(t.Context(), g))
	p := record(must(Settings{Label: func(n graph.Node) string { return fmt.Sprint("Person ", n.ID()) }}.Cover(t.Context(), c)))
	if words := p.words(p.page); !strings.HasSuffix(words[len(words)-1], " names") {
		t.Fatal("all the names fit")
	}
	p.says(t, fmt.Sprint("Person ", c.Uncovered()[0].ID()))
}

func TestRoundsSpanTheUncovered(t *testing.T) {
	c := must(cover.Settings{Rounds: 2, SkipIsolated: true}.Optimal(t.Context(), lopsided()))
	p := record(must(Rounds(c)))
	checkRounds(t, "two rounds", c, p)
	p.says(t, "Round 1 reaches 4 of 9 nodes, and 2 rounds reach 5", "Uncovered: 3 nodes", "Isolated: 1 node")
	at := func(nodes float64) vg.Point { return p.panels[0].at(r2.Vec{X: 2, Y: nodes}) }
	if p.line(t, at(5), at(8)).Color != vermilion.color() || p.line(t, at(8), at(9)).Color != silver.color() {
		t.Error("the bars of the uncovered and the isolated have the wrong colours")
	}
}

func TestRoundsClaimTheBestOnlyIfItIs(t *testing.T) {
	ctx, g := t.Context(), generate.Path(4).Compact()
	cost := func(u, v int64) (float64, bool) { return 1, true }
	const best, plain = "Reached: the most possible", "Reached by this cover"
	for _, test := range []struct {
		cover.Settings
		says string
	}{
		{cover.Settings{}, best},
		{cover.Settings{Rounds: 1}, best},
		{cover.Settings{Weight: cost}, best},
		{cover.Settings{Paper: true}, plain},
		{cover.Settings{Priority: func(int64) float64 { return 1 }}, plain},
	} {
		record(must(Rounds(must(test.Optimal(ctx, g))))).says(t, test.says)
	}
	cheapest := must(cover.Settings{Weight: cost}.Cheapest(ctx, g))
	record(must(Rounds(cheapest))).says(t, plain, "Round 1 reaches 4 of 4 nodes; total cost 2")
}

// Here one matching reaches everyone, so any proof would be false.
func TestCheapestCoverHasNoProof(t *testing.T) {
	g := generate.Complete(6).Compact()
	for _, centers := range []int64{1, 2} {
		cost := func(u, v int64) (float64, bool) {
			if u, v = min(u, v), max(u, v); u < centers && v >= centers && v%centers == u {
				return 1, true
			}
			return 100, true
		}
		c := must(cover.Settings{Weight: cost}.Cheapest(t.Context(), g))
		f := must(Settings{Certificate: true, Weight: cost}.Cover(t.Context(), c))
		p := record(f)
		p.says(t, fmt.Sprintf("A cover of 6 nodes by %d matchings; total cost %d", 6/centers-1, 6-centers))
		if rings := append(p.marked(f, 0, sky), p.marked(f, 0, magenta)...); len(rings) > 0 || strings.Contains(fmt.Sprint(p.words(p.page)), "Proof") {
			t.Errorf("%v are ringed, by %q", rings, p.words(p.page))
		}
	}
}

// The rings must prove, by themselves, that a round fewer misses a node that counts.
func TestRingsProveACoverOnABudget(t *testing.T) {
	rng, seen := generate.Rand(1), make(map[int]int)
	for i := range uint64(150) {
		g := generate.Random(12, 8+rng.IntN(6), rng).Compact()
		if i%2 == 0 {
			g = hubs(12, i).Compact()
		}
		s, priority := cover.Settings{SkipIsolated: true, Rounds: rng.IntN(4)}, rng.Perm(12)
		if rng.IntN(3) > 0 {
			s.Priority = func(id int64) float64 { return float64(priority[id] / 3) }
		}
		c := must(s.Optimal(t.Context(), g))
		if seen[c.Len()]++; c.Len() < 2 {
			continue
		}
		f := must(Settings{Certificate: true, Label: func(graph.Node) string { return "" }}.Cover(t.Context(), c))
		p := record(f)
		many, few := p.marked(f, 0, sky), p.marked(f, 0, magenta)
		ringed := simple.NewUndirectedGraph()
		for _, id := range many {
			if check.Contains(c.Uncovered(), simple.Node(id)) || s.Rounds == 0 && s.Priority != nil && s.Priority(id) == 0 {
				t.Fatalf("%v: node %d is ringed, but need not be reached", c, id)
			}
			if ringed.Node(id) == nil {
				ringed.AddNode(simple.Node(id))
			}
			for _, n := range graph.NodesOf(g.From(id)) {
				if slices.Contains(many, n.ID()) {
					ringed.SetEdge(simple.Edge{F: simple.Node(id), T: n})
				} else if !slices.Contains(few, n.ID()) {
					t.Fatalf("%v: the neighbour %d has no ring", c, n.ID())
				}
			}
		}
		parts := topo.ConnectedComponents(ringed)
		if len(parts) <= (c.Len()-1)*len(few) || slices.ContainsFunc(parts, func(p []graph.Node) bool { return len(p)%2 == 0 || c.Len() > 2 && len(p) > 1 }) {
			t.Fatalf("%v: %v and %v prove nothing", c, parts, few)
		}
		if c.Len() == 2 {
			p.says(t, "Proof: "+count(len(parts), "odd component"))
		}
	}
	if seen[2] < 10 || seen[3] < 10 {
		t.Errorf("too few covers have a proof: %v", seen)
	}
}
