package plotcover

import (
	"fmt"
	"image/color"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

func TestCoverShowsEachMatching(t *testing.T) {
	g := karate()
	c := optimal(t, g)
	f := must(Cover(c))
	p := record(f)
	drawing := f.Panels[0].Graph
	at := p.panels[0].nodes(drawing)
	for _, e := range graph.EdgesOf(g.Edges()) {
		u, v := e.From().ID(), e.To().ID()
		want := &drawing.Background
		if i, ok := c.MatchingOf(u, v); ok {
			want = drawing.Edges[i]
		}
		if got := p.line(t, at[u], at[v]); got.Color != want.Color || len(got.Dashes) != len(want.Dashes) {
			t.Errorf("edge %d–%d is drawn as %v, want %v", u, v, got, want.LineStyle)
		}
	}
	isOutline := func(l []segment) bool { return l[0].Color == paleYellow.color() || l[0].Color == amber.color() }
	if got, want := len(slices.DeleteFunc(p.lines, isOutline)), g.Size()+c.Len()+1; got != want {
		t.Errorf("%d lines, want %d for the edges and the legend", got, want)
	}
	for _, s := range c.Stars() {
		for _, n := range append(s.Ends, s.Center) {
			if got, want := isDark(p.mark(t, at[n.ID()]).color), n == s.Center && len(s.Ends) > 1; got != want {
				t.Errorf("node %d is marked as a center: %t", n.ID(), got)
			}
		}
	}
	p.says(t, "A cover of 34 nodes by 3 matchings", "Matching 1: 13 edges", "Matching 2: 7 edges", "Matching 3: 1 edge")
}

func TestMatchingStylesDifferInGreyToo(t *testing.T) {
	styles := matchingStyles(maxMatchings)
	for i, a := range styles {
		for j, b := range styles[:i] {
			if a.Color == b.Color || slices.Equal(a.Dashes, b.Dashes) && max(a.Width/b.Width, b.Width/a.Width) < 2 {
				t.Errorf("matchings %d and %d look alike", j+1, i+1)
			}
		}
	}
}

func TestLateMatchingsArePooled(t *testing.T) {
	for ends, want := range map[int]string{6: "Matching 6: 1 edge", 7: "Matchings 6–7: 2 edges", 1187: "Matchings 6–1,187: 1,182 edges"} {
		c := optimal(t, generate.Star(ends+1).Compact())
		p := record(must(Cover(c)))
		p.says(t, "Matching 5: 1 edge", want)
		pooled := 0
		for _, l := range p.lines {
			if l[0].Color == vermilion.color() {
				pooled++
			}
		}
		if pooled != ends-5+1 {
			t.Errorf("%d pooled lines for %d ends, with the legend's", pooled, ends)
		}
		f := must(Matchings(c))
		if record(f).says(t, want); len(f.Panels) != 6 {
			t.Errorf("%d panels for %d matchings", len(f.Panels), ends)
		}
	}
}

func TestMatchingsShareOneLayout(t *testing.T) {
	c := optimal(t, karate())
	// Only the first panel has the long name, and would want a wider margin.
	long := c.Matchings()[0][0].To().ID()
	f := must(Settings{Label: func(n graph.Node) string {
		if n.ID() == long {
			return "A much longer name"
		}
		return Settings{}.name(n)
	}}.Matchings(t.Context(), c))
	p := record(f)
	if len(f.Panels) != c.Len() {
		t.Fatalf("%d panels for %d matchings", len(f.Panels), c.Len())
	}
	first := p.panels[0].nodes(f.Panels[0].Graph)
	for i, panel := range f.Panels {
		at := p.panels[i].nodes(panel.Graph)
		for id := range at {
			if !same(at[id].Sub(at[1]), first[id].Sub(first[1])) {
				t.Fatalf("node %d has moved in panel %d", id, i)
			}
		}
		for _, e := range c.Edges() {
			u, v := e.From().ID(), e.To().ID()
			m, _ := c.MatchingOf(u, v)
			if bold := p.line(t, at[u], at[v]).Color == matchingStyles(c.Len())[i].Color; bold != (m == i) {
				t.Errorf("edge %d–%d of matching %d is bold in panel %d: %t", u, v, m, i, bold)
			}
		}
		if i > 0 && plane.Overlap(p.panels[i].area, p.panels[i-1].area) {
			t.Errorf("panel %d overlaps the one before", i)
		}
	}
	p.says(t, "Matching 1: 13 edges", "Matching 2: 7 edges", "Matching 3: 1 edge")
}

func TestDecompositionShowsParts(t *testing.T) {
	g := karate()
	d := decomposition.GallaiEdmonds(g)
	f := must(Decomposition(d))
	p := record(f)
	at := p.panels[0].nodes(f.Panels[0].Graph)
	colors := map[decomposition.Part]hue{decomposition.D: amber, decomposition.A: navy, decomposition.C: paleBlue}
	for id, point := range at {
		part, mark := d.PartOf(id), p.mark(t, point)
		if mark.color != colors[part].color() || (mark.corners == 0) != (part == decomposition.D) {
			t.Errorf("node %d of %v has the mark %v", id, part, mark)
		}
		i, inD := d.ComponentOf(id)
		outlined := slices.ContainsFunc(p.shapes, func(s shape) bool {
			return s.color == paleOrange.color() && same(middle(s.box), point) && s.box.Size().X > mark.box.Size().X
		})
		// A convex outline has no disc about an inner node.
		if large := inD && len(d.Components()[i]) > 1; outlined && !large || id == 17 && !outlined {
			t.Errorf("node %d is outlined: %t", id, outlined)
		}
	}
	for _, e := range graph.EdgesOf(g.Edges()) {
		u, v := e.From().ID(), e.To().ID()
		mate := d.Matching().Mate(u)
		if bold := p.line(t, at[u], at[v]).Width > 1; bold != (mate != nil && mate.ID() == v) {
			t.Errorf("edge %d–%d is bold: %t", u, v, bold)
		}
	}
	p.says(t, "D, missed by some maximum matching: 18 nodes", "A, the neighbours of D: 6 nodes",
		"C, the rest: 10 nodes", "Maximum matching: 13 edges", "1 component of G[D] with 3+ nodes")
}

func TestOutlineIsConvexOnlyIfItHoldsNoOtherNode(t *testing.T) {
	g := generate.Cycle(5)
	g.Order++
	d := decomposition.GallaiEdmonds(g.Compact())
	for loner, convex := range map[r2.Vec]bool{{X: 2, Y: 2}: false, {X: 9, Y: 2}: true} {
		at := map[int64]r2.Vec{0: {}, 1: {X: 4}, 2: {X: 5, Y: 3}, 3: {X: 2, Y: 5}, 4: {X: -1, Y: 3}, 5: loner}
		p := record(must(Settings{Positions: at}.Decomposition(t.Context(), d)))
		if filled := slices.ContainsFunc(p.shapes, func(s shape) bool { return s.corners == 5 }); filled != convex {
			t.Errorf("with a node at %v, the ring is filled: %t", loner, filled)
		}
	}
}

func TestStarsMarkTheBottleneck(t *testing.T) {
	g := generate.Graph{Order: 8, Edges: [][2]int32{{0, 3}, {0, 4}, {0, 5}, {0, 6}, {1, 6}, {1, 7}, {2, 7}}}
	g.Order++ // an idle center
	c := must(bipartitestar.Balance(g.Compact(), []graph.Node{simple.Node(0), simple.Node(1), simple.Node(2), simple.Node(8)}))
	f := must(Stars(c))
	p := record(f)
	at := p.panels[0].nodes(f.Panels[0].Graph)
	for id, want := range []hue{vermilion, navy, navy, amber, amber, amber, white, white, mist} {
		if got := p.mark(t, at[int64(id)]).color; got != want.color() {
			t.Errorf("node %d is %v, want %06x", id, got, want)
		}
	}
	faint := f.Panels[0].Graph.Background.Color
	for e, want := range map[[2]int64]color.Color{{0, 3}: vermilion.color(), {0, 6}: faint, {1, 6}: blue.color(), {1, 7}: faint, {2, 7}: blue.color()} {
		if got := p.line(t, at[e[0]], at[e[1]]).Color; got != want {
			t.Errorf("edge %v is %v, want %v", e, got, want)
		}
	}
	p.says(t, "5 ends on 4 centers, with a largest load of 3", "Bottleneck: 1 center", "Bottleneck: 3 ends", "Idle center")
}

func TestLoadsShowEveryCount(t *testing.T) {
	for _, test := range []struct {
		stars map[int]int // by load
		logX  bool
		says  []string
	}{
		{map[int]int{1: 6, 2: 7, 3: 1}, false, []string{"14 stars by load: the largest has 3 ends", "7"}},
		{map[int]int{0: 3}, false, []string{"3 stars by load: the largest has 0 ends"}},
		{map[int]int{1: 2704, 2: 529, 42: 1}, false, []string{"2,704", "529"}},
		{map[int]int{1000: 4, 1100: 9}, false, []string{"1,000", "1,100"}},
		{map[int]int{0: 50, 1: 400_000, 2: 9000, 30: 2, 20_000: 1}, true, []string{"0", "10,000", "100,000"}},
	} {
		var stars []bipartitestar.Star
		for load, n := range test.stars {
			stars = append(stars, slices.Repeat([]bipartitestar.Star{{Ends: make([]graph.Node, load)}}, n)...)
		}
		f := must(Loads(stars))
		p := record(f)
		p.says(t, test.says...)
		checkPage(t, fmt.Sprint(test.stars), f, p)
		if got := strings.Contains(f.Panels[0].Plot.X.Label.Text, "log"); got != test.logX {
			t.Errorf("%v: logarithmic X is %t", test.stars, got)
		}
		for load, n := range test.stars {
			top, area := p.panels[0].at(r2.Vec{X: float64(load), Y: float64(n)}), p.panels[0].area
			area.Max.Y += legendSize // the room for the highest count
			want := blue
			if load == slices.Max(slices.Collect(maps.Keys(test.stars))) {
				want = vermilion
			}
			if !slices.ContainsFunc(p.shapes, func(s shape) bool {
				tip := middle(s.box)
				if s.corners > 0 {
					tip.Y = s.box.Max.Y
				}
				return s.color == want.color() && same(tip, top)
			}) || !plane.Within(plane.Square(top, 2), area) {
				t.Errorf("%v: nothing visible stands for load %d", test.stars, load)
			}
		}
	}
}

// checkPage checks what every figure promises: nothing clipped, no text on
// other text, an equal aspect, and the legend clear of the drawing.
func checkPage(t *testing.T, name string, f *Figure, p picture) {
	t.Helper()
	page := plane.Grow(p.page, vg.Point{X: 1e-6, Y: 1e-6})
	for _, s := range p.segments {
		if !plane.Within(plane.Square(s.from, s.Width/2), page) || !plane.Within(plane.Square(s.to, s.Width/2), page) {
			t.Fatalf("%s: the line %v leaves the page", name, s)
		}
	}
	for _, s := range p.shapes {
		if !plane.Within(s.box, page) {
			t.Fatalf("%s: the shape %v leaves the page", name, s)
		}
	}
	for i, a := range p.texts {
		if !plane.Within(a.box, page) {
			t.Fatalf("%s: %q leaves the page", name, a.text)
		}
		for _, b := range p.texts[:i] {
			if plane.Overlap(a.box, b.box) {
				t.Fatalf("%s: %q covers %q", name, a.text, b.text)
			}
		}
	}
	for i, panel := range p.panels {
		g := f.Panels[i].Graph
		if g == nil {
			continue
		}
		xmin, xmax, ymin, ymax := g.DataRange()
		step := max(xmax-xmin, ymax-ymin, 1e-3*math.Abs(xmin), 1e-300)
		unit := panel.at(r2.Vec{X: xmin + step, Y: ymin + step}).Sub(panel.at(r2.Vec{X: xmin, Y: ymin}))
		if step > 1e-300 && !(math.Abs(float64(unit.X/unit.Y)-1) < 1e-3) {
			t.Errorf("%s: a square is drawn as %v", name, unit)
		}
		for id, at := range panel.nodes(g) {
			if !plane.Within(plane.Square(at, 1), panel.area) {
				t.Fatalf("%s: node %d at %v is outside its panel", name, id, at)
			}
		}
		for _, w := range p.texts {
			if strings.HasPrefix(w.text, "Matching") && plane.Overlap(w.box, panel.area) {
				t.Errorf("%s: %q lies on the drawing", name, w.text)
			}
		}
	}
}

func TestEveryPageIsSound(t *testing.T) {
	rng := generate.Rand(1)
	wordy := Settings{Label: func(n graph.Node) string {
		return fmt.Sprint("Station ", n.ID(), strings.Repeat(" West", int(n.ID()%3)))
	}}
	for _, test := range []struct {
		name     string
		g        graph.Undirected
		settings Settings
	}{
		{"empty", simple.NewUndirectedGraph(), Settings{}},
		{"one node", generate.Path(1).Compact(), Settings{}},
		{"two nodes", generate.Path(2).Compact(), wordy},
		{"karate", karate(), Settings{}},
		{"wordy karate", karate(), wordy},
		{"star", generate.Star(30).Compact(), wordy},
		{"path", generate.Path(41).Compact(), Settings{}},
		{"grid", generate.Grid(7, 5).Compact(), Settings{}},
		{"components", generate.Random(120, 60, rng).Compact(), Settings{}},
		{"large", generate.PowerLaw(maxShown+1, rng).Compact(), wordy},
	} {
		for kind, f := range allFigures(t, test.settings, test.g) {
			name := test.name + " " + kind
			checkPage(t, name, f, record(f))
			f.Width = 8.5 * vg.Centimeter
			checkPage(t, name+" in a column", f, record(f))
			f.Height = 7 * vg.Centimeter
			checkPage(t, name+" in a short column", f, record(f))
			f.Width, f.Height = 12*vg.Inch, 4*vg.Inch
			checkPage(t, name+" on a slide", f, record(f))
		}
	}
}

func TestMarksShrinkAsTheGraphGrows(t *testing.T) {
	lastMark, lastLine := vg.Length(math.Inf(1)), vg.Length(math.Inf(1))
	for _, side := range []int{6, 30, 90} {
		at := make(map[int64]r2.Vec)
		for v := range side * side {
			at[int64(v)] = r2.Vec{X: float64(v % side), Y: float64(v / side)}
		}
		c := optimal(t, generate.Grid(side, side).Compact())
		f := must(Settings{Positions: at}.Cover(t.Context(), c))
		p := record(f)
		e := c.Edges()[0]
		from, to := p.panels[0].at(at[e.From().ID()]), p.panels[0].at(at[e.To().ID()])
		mark, line := p.mark(t, from).box.Size().X, p.line(t, from, to).Width
		if mark >= lastMark || line >= lastLine || mark > 0.6*plane.Distance(from, to) {
			t.Errorf("side %d: marks of %.2f and lines of %.2f, %.2f apart", side, mark, line, plane.Distance(from, to))
		}
		lastMark, lastLine = mark, line
	}
}
