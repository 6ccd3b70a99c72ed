package plotcover

import (
	"context"
	"errors"
	"image/color"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// graphErrors returns the errors of the four graph figures.
func graphErrors(ctx context.Context, s Settings, c *cover.Cover) []error {
	errs := make([]error, 4)
	_, errs[0] = s.Cover(ctx, c)
	_, errs[1] = s.Matchings(ctx, c)
	_, errs[2] = s.Decomposition(ctx, c.Decomposition())
	_, errs[3] = s.Stars(ctx, balance(c))
	return errs
}

func TestOwnPositions(t *testing.T) {
	c := optimal(t, generate.Path(3).Compact())
	for name, at := range map[string]map[int64]r2.Vec{
		"map":      {0: {X: -74.01, Y: 40.71}, 1: {X: -73.99, Y: 40.75}, 2: {X: -73.95, Y: 40.72}},
		"upright":  {0: {}, 1: {Y: 1}, 2: {Y: 2}},
		"one spot": {0: {X: 1e17}, 1: {X: 1e17}, 2: {X: 1e17}},
		"tiny":     {0: {}, 1: {X: 1e-200}, 2: {Y: 1e-200}},
		"vast":     {0: {}, 1: {X: 1e140}, 2: {Y: -1e140}},
	} {
		f := must(Settings{Positions: at}.Cover(t.Context(), c))
		if got := f.Panels[0].Graph.Positions(); !maps.Equal(got, at) {
			t.Errorf("%s: the positions became %v", name, got)
		}
		p := record(f)
		checkPage(t, name, f, p)
		p.says(t, "0", "1", "2")
	}
}

func TestBadPositionsNameTheNode(t *testing.T) {
	g := simple.NewUndirectedGraph()
	g.SetEdge(simple.Edge{F: simple.Node(0), T: simple.Node(1)})
	g.SetEdge(simple.Edge{F: simple.Node(0), T: stringNode{dotNode{2}}})
	for want, at := range map[string]map[int64]r2.Vec{
		`node 0 has no position`:                  {},
		`node "by String" (ID 2) has no position`: {0: {}, 1: {}},
		`node 1 is at (NaN, 0)`:                   {0: {}, 1: {X: math.NaN()}, 2: {}},
		`node "by String" (ID 2) is at (0, -Inf)`: {0: {}, 1: {}, 2: {Y: math.Inf(-1)}},
	} {
		for _, err := range graphErrors(t.Context(), Settings{Positions: at}, optimal(t, g)) {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %s", err, want)
			}
		}
	}
}

func TestTooLargeIsRefusedBeforeAnyWork(t *testing.T) {
	s := Settings{Label: func(graph.Node) string { panic("work has begun") }}
	const side = 709 // of a complete bipartite graph that just exceeds MaxEdges
	dense := generate.Graph{Order: 2*side + 1}
	for i := range int32(side * (side + 1)) {
		dense.Edges = append(dense.Edges, [2]int32{i % side, side + i/side})
	}
	for _, g := range []generate.Graph{generate.Star(MaxNodes + 1), dense} {
		c := optimal(t, g.Compact())
		for _, err := range graphErrors(t.Context(), s, c) {
			if !errors.Is(err, ErrTooLarge) || !strings.Contains(err.Error(), "loads chart") {
				t.Errorf("got %v", err)
			}
		}
		if _, err := Loads(c.Stars()); err != nil {
			t.Error(err)
		}
	}
}

func TestCancellation(t *testing.T) {
	c := optimal(t, karate())
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls := 0
	s := Settings{Progress: func(stage string, done, total int) {
		if calls++; stage != "layout" || total != 34 {
			t.Errorf("progress: %s, %d of %d", stage, done, total)
		}
		cancel()
	}}
	errs := graphErrors(ctx, s, c)
	_, err := s.Loads(ctx, c.Stars())
	_, forestErr := s.Forest(ctx, c.Stars())
	_, matrixErr := s.Matrix(ctx, c.Decomposition())
	for _, err := range append(errs, err, forestErr, matrixErr) {
		if !errors.Is(err, context.Canceled) || calls != 1 {
			t.Errorf("got %v after %d reports", err, calls)
		}
	}
}

func TestRestyleAndMixIntoAPlot(t *testing.T) {
	at := map[int64]r2.Vec{0: {}, 1: {X: 10, Y: 1}, 2: {X: 20, Y: 4}}
	c := optimal(t, generate.Path(3).Compact())
	g := must(Settings{Positions: at}.Cover(t.Context(), c)).Panels[0].Graph
	red := color.RGBA{R: 255, A: 255}
	g.Scale, g.TextStyle.Font.Size = 2, 0
	for _, l := range g.Edges {
		l.LineStyle = draw.LineStyle{Color: red, Width: 3}
	}
	g.Nodes[1].GlyphStyle, g.Nodes[1].Border = draw.GlyphStyle{Color: red, Radius: 6, Shape: draw.CircleGlyph{}}, nil

	own, where := plot.New(), new(probe)
	own.HideAxes()
	own.Add(g, where)
	own.Legend.XOffs = -5
	own.Legend.Add("mine", g.Edges[0], g.Nodes[0])
	p := recordOn(300, 200, own.Draw)
	checkPage(t, "own plot", nil, p)
	if got := p.line(t, where.at(at[0]), where.at(at[1])); got.Color != red || got.Width != 6 {
		t.Errorf("the edge is %v", got)
	}
	if got := p.mark(t, where.at(at[2])); got.color != red || math.Abs(got.box.Size().X.Points()-24) > 1e-6 {
		t.Errorf("the node is %v", got)
	}
	if got := p.words(p.page); len(got) != 1 {
		t.Errorf("the text is %q, want only the legend's", got)
	}

	// Narrower axes cut the graph at the edge of the plot.
	own.X.Max = 15
	p = recordOn(300, 200, own.Draw)
	checkPage(t, "zoomed plot", nil, p)
	end := where.at(r2.Vec{X: 15, Y: 2.5})
	if !slices.ContainsFunc(p.segments, func(s segment) bool { return plane.Distance(s.to, end) < 0.01 }) {
		t.Errorf("no edge ends at %v", end)
	}
}

func TestAroundDrawsWholeStarsAndCountsTheRest(t *testing.T) {
	g := generate.Path(10)
	g.Order, g.Edges = 13, append(g.Edges, [2]int32{10, 11}, [2]int32{11, 12})
	c := optimal(t, g.Compact())
	for _, test := range []struct {
		around, hops int
		want         []int64
	}{
		{12, 0, []int64{10, 11, 12}},
		{4, 1, []int64{2, 3, 4, 5}},
		{0, 2, []int64{0, 1, 2, 3}},
	} {
		f := must(Settings{Around: []graph.Node{simple.Node(test.around)}, Hops: test.hops}.Cover(t.Context(), c))
		if got := slices.Sorted(maps.Keys(f.Panels[0].Graph.Positions())); !slices.Equal(got, test.want) {
			t.Errorf("%v: drew %v", test, got)
		}
		record(f).says(t, "Not shown: "+count(13-len(test.want), "node"))
	}
}

func TestBadSettings(t *testing.T) {
	for want, s := range map[string]Settings{
		"node 99, which is not in": {Around: []graph.Node{simple.Node(99)}},
		"a nil node":               {Around: []graph.Node{nil}},
		"cannot be negative":       {Hops: -1},
		`unknown layout "ring"`:    {Layout: "ring"},
		"from 1 to 200":            {FontSize: -2},
		"has no finite weight":     {Weight: func(_, _ int64) (float64, bool) { return math.NaN(), true }},
	} {
		for _, err := range graphErrors(t.Context(), s, optimal(t, karate())) {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %s", err, want)
			}
		}
	}
}

func TestGroupsColourTheNodes(t *testing.T) {
	group := func(n graph.Node) string { return []string{"", "odd", "even"}[min(n.ID()-1, 2-n.ID()%2)] }
	f := must(Settings{Group: group}.Cover(t.Context(), optimal(t, karate())))
	p := record(f)
	p.says(t, "even (16)", "odd (17)")
	record(must(Settings{Group: group, GroupBy: "ID"}.Cover(t.Context(), optimal(t, karate())))).says(t, "ID: even (16)", "ID: odd (17)")
	colours := make(map[string]color.Color)
	for id, at := range p.panels[0].nodes(f.Panels[0].Graph) {
		name, got := group(simple.Node(id)), p.mark(t, at).color
		if want, ok := colours[name]; ok && got != want {
			t.Errorf("node %d is %v, and others of its group %v", id, got, want)
		}
		colours[name] = got
	}
	if colours[""] != white.color() || colours["odd"] == colours["even"] {
		t.Errorf("the colours are %v", colours)
	}
}

func TestWeightSetsTheWidth(t *testing.T) {
	weight := func(uid, vid int64) (float64, bool) { return float64(uid + vid), true }
	f := must(Settings{Weight: weight}.Cover(t.Context(), optimal(t, generate.Path(6).Compact())))
	p := record(f)
	p.says(t, "Weight, from 1 to 9")
	at := p.panels[0].nodes(f.Panels[0].Graph)
	if a, b, c := p.line(t, at[0], at[1]).Width, p.line(t, at[2], at[3]).Width, p.line(t, at[4], at[5]).Width; !(a < b && b < c) {
		t.Errorf("the widths are %v, %v and %v", a, b, c)
	}
}

func TestCertificateIsRinged(t *testing.T) {
	for _, test := range []struct {
		g    generate.Graph
		says []string
	}{
		{generate.Star(5), []string{"Proof: 4 nodes, none adjacent", "All their neighbours: 1 node"}},
		{generate.Path(5), []string{"Proof: 3 odd components", "Joined by only 2 nodes"}},
	} {
		c := optimal(t, test.g.Compact())
		f := must(Settings{Certificate: true}.Cover(t.Context(), c))
		p := record(f)
		p.says(t, test.says...)
		for id, at := range p.panels[0].nodes(f.Panels[0].Graph) {
			want := map[decomposition.Part]hue{decomposition.D: sky, decomposition.A: magenta}[c.Decomposition().PartOf(id)]
			if !slices.ContainsFunc(p.shapes, func(s shape) bool { return s.color == want.color() && same(middle(s.box), at) }) {
				t.Errorf("node %d has no ring of %06x", id, want)
			}
		}
	}
}

func TestFontSizeSizesAllText(t *testing.T) {
	for name, f := range allFigures(t, Settings{FontSize: 5}, karate()) {
		for _, w := range record(f).texts {
			if w.size > 6 {
				t.Errorf("%s: %q is set at %v", name, w.text, w.size)
			}
		}
	}
}

func TestLegendGivesWayOnASmallPage(t *testing.T) {
	f := must(Cover(optimal(t, hubs(300, 1).Compact())))
	f.Width, f.Height = 8.5*vg.Centimeter, 7*vg.Centimeter
	if got := record(f).panels[0].area.Size().Y; got < 0.6*f.Height {
		t.Errorf("the graph has %.0f of %.0f points", got, f.Height)
	}
}
