package plotcover

import (
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/dev/generate"
)

// lettered names the nodes a, b, c and so on.
func lettered(n graph.Node) string { return string(rune('a' + n.ID())) }

func TestReasonStandsUnderTheTitle(t *testing.T) {
	ctx, s := t.Context(), Settings{Label: lettered}
	one := func(_, _ int64) (float64, bool) { return 1, true }
	covered := func(by cover.Settings, g graph.Undirected) *cover.Cover {
		by.SkipIsolated = true
		return must(by.Optimal(ctx, g))
	}
	matched := func(g generate.Graph) *Figure {
		return must(s.Matching(ctx, decomposition.MaximumMatching(g.Compact())))
	}
	stars := func(by bipartitestar.Settings) *Figure {
		by.SkipIsolated = true
		return must(s.Stars(ctx, must(by.Balance(ctx, lopsided(), []graph.Node{simple.Node(0), simple.Node(6)}))))
	}
	two := func(int64) int { return 2 }
	assigned := func(by bipartitestar.Settings) *Figure {
		by.Weight, by.Minimize = one, true
		return must(s.Stars(ctx, must(by.Assign(ctx, lopsided(), []graph.Node{simple.Node(0), simple.Node(6)}))))
	}
	caliper := 1.0
	costs := decomposition.Settings{Weight: one, Minimize: true, Caliper: &caliper}
	priced := costs
	priced.Unmatched = 2
	triangles := generate.Graph{Order: 10}
	for v := int32(1); v < 10; v += 3 {
		triangles.Edges = append(triangles.Edges, [][2]int32{{0, v}, {v, v + 1}, {v, v + 2}, {v + 1, v + 2}}...)
	}
	whole := optimal(t, lopsided())
	const hub = "No fewer will do: 5 nodes can be matched only with a"
	for _, test := range []struct {
		f    *Figure
		want string
	}{
		{must(s.Cover(ctx, whole)), hub},
		{must(s.Matchings(ctx, whole)), hub},
		{must(s.Rounds(ctx, whole)), hub},
		{must(Cover(optimal(t, karate()))), "No fewer will do: 5 nodes can be matched only with nodes 33 and 34"},
		{must(Settings{Label: func(graph.Node) string { return "" }}.Cover(ctx, whole)), "No fewer will do: 5 nodes can be matched only with 1 other"},
		{must(s.Cover(ctx, optimal(t, generate.Path(5).Compact()))), "No fewer will do: a maximum matching misses 1 node"},
		{must(s.Cover(ctx, optimal(t, generate.Path(4).Compact()))), ""},
		{must(s.Cover(ctx, covered(cover.Settings{Rounds: 2}, lopsided()))), "Left out: 3 nodes, which can be matched only with a, busy in every round"},
		{must(s.Cover(ctx, covered(cover.Settings{Priority: func(int64) float64 { return 0 }}, lopsided()))), "Left out: 8 nodes, as none has a priority"},
		{must(s.Cover(ctx, must(cover.Settings{Weight: one}.Cheapest(ctx, generate.Star(5).Compact())))), "The cost is the least of any cover, in any number of rounds"},

		{matched(generate.Star(5)), "No matching is larger: 4 nodes can be matched only with a"},
		{matched(generate.Cycle(5)), "No matching is larger: the graph has 1 component of odd size"},
		{matched(triangles), "No matching is larger: removing a leaves 3 components of odd size"},
		{matched(generate.Path(4)), ""},
		{must(s.Matching(ctx, must(decomposition.Settings{Weight: one}.HeaviestMatching(ctx, lopsided())))), ""},

		{stars(bipartitestar.Settings{}), "The bottleneck: 5 ends can go only to a"},
		{stars(bipartitestar.Settings{Capacity: two}), "The bottleneck: a, full and wanted by 5 ends with nowhere else to go"},
		{stars(bipartitestar.Settings{Demand: two}), "With fewer edges than the demand: 6 ends"},

		{must(s.Matching(ctx, must(costs.MaximumMatching(ctx, generate.Star(5).Compact())))), "No matching within the caliper is larger: 4 nodes can be matched only with a"},
		{must(s.Matching(ctx, must(priced.HeaviestMatching(ctx, generate.Star(5).Compact())))), "Grand total: 7, with 2 for each of the 3 unmatched, the least of any matching within the caliper"},
		{assigned(bipartitestar.Settings{Caliper: &caliper}), "The bottleneck within the caliper: a, full and wanted by 5 ends with nowhere else to go"},
		{assigned(bipartitestar.Settings{AnySize: true, Demand: two}), ""},
	} {
		p := record(test.f)
		if test.f.Subtitle != test.want {
			t.Errorf("%s: the reason is %q, want %q", test.f.Title, test.f.Subtitle, test.want)
		} else if title, line := p.texts[0], p.texts[1]; test.want != "" &&
			(line.text != test.want || line.box.Max.Y > title.box.Min.Y || line.box.Min.Y < p.panels[0].area.Max.Y) {
			t.Errorf("%q is not between the title and the drawing", test.want)
		}
	}
}

func TestReasonIsWholeOrCounted(t *testing.T) {
	f := must(Cover(optimal(t, karate())))
	counted := 0
	for width := 4 * vg.Centimeter; width < 12*vg.Centimeter; width += vg.Centimeter {
		f.Width, f.Height = width, 0.8*width
		p := record(f)
		if text := strings.Join(p.words(p.page), " "); !strings.Contains(text, f.Subtitle) {
			if counted++; strings.Contains(text, "No fewer") || !strings.Contains(text, "title line") {
				t.Errorf("%.0f points wide, the figure says %q", width, text)
			}
		}
	}
	if counted == 0 || counted > 4 {
		t.Errorf("%d of 8 pages lack the reason", counted)
	}
	f.Title = ""
	if p := record(f); slices.Contains(p.words(p.page), f.Subtitle) {
		t.Error("the reason stands under no title")
	}
}

// The nodes that are left out must have only partners that no round can spare.
func TestReasonOfABudgetIsTrue(t *testing.T) {
	rng, seen := generate.Rand(1), 0
	for i := range uint64(200) {
		g, priority := hubs(14, i).Compact(), rng.Perm(14)
		s := cover.Settings{Rounds: rng.IntN(3)}
		if i%2 == 0 {
			s.Priority = func(id int64) float64 { return float64(priority[id] / 7) }
		}
		c := must(s.Optimal(t.Context(), g))
		why := must(Rounds(c)).Subtitle
		if !strings.HasSuffix(why, "busy in every round") {
			continue
		}
		seen++
		for _, left := range c.Uncovered() {
			for _, partner := range graph.NodesOf(g.From(left.ID())) {
				if got := c.Subgraph().From(partner.ID()).Len(); got != c.Len() {
					t.Fatalf("%q, but node %d is in %d of %d", why, partner.ID(), got, c.Len())
				}
			}
		}
	}
	if seen < 50 {
		t.Errorf("only %d covers leave a node out", seen)
	}
}
