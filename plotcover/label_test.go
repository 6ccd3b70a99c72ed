package plotcover

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

type dotNode struct{ simple.Node }

func (dotNode) DOTID() string { return "by DOTID" }

type stringNode struct{ dotNode }

func (stringNode) String() string { return "by String" }

func TestDefaultNames(t *testing.T) {
	g := simple.NewUndirectedGraph()
	g.SetEdge(simple.Edge{F: simple.Node(-7), T: dotNode{1}})
	g.SetEdge(simple.Edge{F: simple.Node(-7), T: stringNode{dotNode{2}}})
	record(must(Cover(optimal(t, g)))).says(t, "-7", "by DOTID", "by String")
}

func TestAllNamesAreDrawnWhileTheyFit(t *testing.T) {
	c := optimal(t, generate.PowerLaw(80, generate.Rand(1)).Compact())
	f := must(Settings{Label: func(n graph.Node) string { return fmt.Sprint("Site", n.ID()) }}.Cover(t.Context(), c))
	p := record(f)
	at := p.panels[0].nodes(f.Panels[0].Graph)
	for id, point := range at {
		i := slices.IndexFunc(p.texts, func(w word) bool { return w.text == fmt.Sprint("Site", id) })
		if i < 0 {
			t.Fatalf("node %d has no name", id)
		}
		box := p.texts[i].box
		led := slices.ContainsFunc(p.segments, func(s segment) bool {
			return s.Color == ink.color() && plane.Distance(s.from, point) < 5 && plane.Distance(plane.Closest(box, s.to), s.to) < 3
		})
		if away := plane.Distance(plane.Closest(box, point), point); away > 12 && !led {
			t.Errorf("the name of %d is %.0f points away, with no leader", id, away)
		}
		for other, q := range at {
			if plane.Distance(plane.Closest(box, q), q) < p.mark(t, q).box.Size().X/2 {
				t.Errorf("the name of %d covers node %d", id, other)
			}
		}
	}
}

func TestShortNamesGoInsideTheirMarks(t *testing.T) {
	f := must(Cover(optimal(t, karate())))
	p := record(f)
	for id, at := range p.panels[0].nodes(f.Panels[0].Graph) {
		if got := p.words(p.mark(t, at).box); !slices.Equal(got, []string{fmt.Sprint(id)}) {
			t.Errorf("node %d holds %q", id, got)
		}
	}
}

func TestLargeGraphsNameTheLargestCenters(t *testing.T) {
	c := optimal(t, generate.Tree(900, generate.Rand(1)).Compact())
	f := must(Cover(c))
	p := record(f)
	names := p.words(p.panels[0].area)
	leastNamed, mostUnnamed := c.Len(), 0
	for _, s := range c.Stars() {
		if i := slices.Index(names, fmt.Sprint(s.Center.ID())); i >= 0 && i+1 < len(names) && strings.HasSuffix(names[i+1], " ends") {
			if names[i+1] != count(len(s.Ends), "end") {
				t.Errorf("a star of %d is said to have %s", len(s.Ends), names[i+1])
			}
			leastNamed, names = min(leastNamed, len(s.Ends)), slices.Delete(names, i, i+2)
		} else {
			mostUnnamed = max(mostUnnamed, len(s.Ends))
		}
	}
	if leastNamed <= mostUnnamed {
		t.Errorf("a star of %d is named with its size, and one of %d is not", leastNamed, mostUnnamed)
	}

	// A caller's few names are drawn, centers or not.
	chosen := map[int64]string{5: "five", 899: "last"}
	p = record(must(Settings{
		Positions: f.Panels[0].Graph.Positions(),
		Label:     func(n graph.Node) string { return chosen[n.ID()] },
	}.Cover(t.Context(), c)))
	if got := p.words(p.panels[0].area); !slices.Equal(got, []string{"five", "last"}) {
		t.Errorf("the names are %q", got)
	}
}

func TestLongNamesAreWrappedAndCut(t *testing.T) {
	names := []string{"Upper Valley Water Treatment Works", strings.Repeat("long", 1000)}
	f := must(Settings{Label: func(n graph.Node) string { return names[n.ID()] }}.Cover(t.Context(), optimal(t, generate.Path(2).Compact())))
	p := record(f)
	checkPage(t, "long names", f, p)
	p.says(t, "Upper Valley Water", "Treatment Works", names[1][:maxNameRunes-1]+"…")
}

func TestCrowdedNamesArePlacedOrCounted(t *testing.T) {
	label := func(n graph.Node) string { return fmt.Sprint("Station", n.ID(), " on the long line") }
	p := record(must(Settings{Label: label}.Cover(t.Context(), optimal(t, generate.Path(20).Compact()))))
	drawn := len(slices.DeleteFunc(p.words(p.page), func(s string) bool { return !strings.HasPrefix(s, "Station") }))
	if drawn < 8 {
		t.Errorf("only %d of 20 names are drawn", drawn)
	} else if drawn < 20 {
		p.says(t, "Not shown: "+count(20-drawn, "name"))
	}
}

func TestNameInARingIsDark(t *testing.T) {
	f := must(Cover(optimal(t, generate.Star(4).Compact())))
	for shape, want := range map[draw.GlyphDrawer]hue{draw.CircleGlyph{}: white, draw.RingGlyph{}: ink} {
		f.Panels[0].Graph.Nodes[0].Shape = shape
		texts := record(f).texts
		if got := texts[slices.IndexFunc(texts, func(w word) bool { return w.text == "0" })].color; got != want.color() {
			t.Errorf("the name in a %T is %v", shape, got)
		}
	}
}
