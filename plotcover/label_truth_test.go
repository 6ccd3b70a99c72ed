package plotcover

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/dev/corpus"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// drawnNames returns the box of each name in the first panel, by node, with any
// size below it. The names must differ.
func drawnNames(t *testing.T, g *Graph, p picture) map[int]vg.Rectangle {
	t.Helper()
	squeeze := strings.NewReplacer(" ", "").Replace
	byName := make(map[string]int)
	for v, name := range g.scene.names {
		byName[squeeze(name)] = v
	}
	texts := slices.DeleteFunc(slices.Clone(p.texts), func(w word) bool { return !plane.Within(w.box, p.panels[0].area) })
	boxes := make(map[int]vg.Rectangle)
	for len(texts) > 0 {
		name, box, n := texts[0].text, texts[0].box, 1
		for ; n < len(texts) && same(vg.Point{Y: texts[n-1].box.Min.Y - texts[n].box.Min.Y}, vg.Point{Y: 1.15 * texts[n].size}); n++ {
			if _, whole := byName[squeeze(name)]; whole && !strings.HasSuffix(texts[n].text, " ends") {
				break
			} else if !whole {
				name += texts[n].text
			}
			b := texts[n].box
			box = vg.Rectangle{Min: vg.Point{X: min(box.Min.X, b.Min.X), Y: b.Min.Y}, Max: vg.Point{X: max(box.Max.X, b.Max.X), Y: box.Max.Y}}
		}
		v, ok := byName[squeeze(name)]
		if !ok {
			t.Fatalf("%q is no node's name", name)
		}
		boxes[v], texts = box, texts[n:]
	}
	return boxes
}

// checkNames holds what is drawn to the rules for names, and returns how many
// are drawn.
func checkNames(t *testing.T, figure string, f *Figure) int {
	t.Helper()
	g, p := f.Panels[0].Graph, record(f)
	at, radius := make([]vg.Point, len(g.scene.points)), make([]vg.Length, len(g.scene.points))
	for v, q := range g.scene.points {
		at[v] = p.panels[0].at(q)
		radius[v] = p.mark(t, at[v]).box.Size().X / 2
	}
	var leaders, bold []segment
	for _, s := range p.segments {
		if (s.Color == ink.color() || s.Color == rust.color()) && s.Width == leaderWidth {
			leaders = append(leaders, s)
		} else if slices.ContainsFunc(g.Edges, func(l *EdgeLayer) bool { return l != g.faint && l.Color == s.Color }) {
			bold = append(bold, s)
		}
	}
	if len(bold) == 0 && g.faint == nil {
		t.Fatalf("%s: no edge of the answer is found", figure)
	}
	boxes := drawnNames(t, g, p)
	for v, box := range boxes {
		name := g.scene.names[v]
		gap := func(w int) vg.Length { return plane.Distance(plane.Closest(box, at[w]), at[w]) - radius[w] }
		// The topmost mark lies inside its rim.
		led := slices.ContainsFunc(leaders, func(s segment) bool {
			return plane.Distance(s.from, at[v]) < radius[v]+rimWidth/2 && plane.Distance(plane.Closest(box, s.to), s.to) < 2
		})
		for w := range at {
			if w != v && !led && gap(w) < 1.75*gap(v) {
				t.Errorf("%s: %s is %.1f points from its node, and %.1f from %s", figure, name, gap(v), gap(w), g.scene.names[w])
				break
			}
		}
		for _, s := range bold {
			if !plane.Crosses(plane.Grow(box, vg.Point{X: s.Width / 2, Y: s.Width / 2}), s.from, s.to) {
				continue
			}
			// Only in a crowd may a largest center's name lie on a star, and then on a lesser one.
			onLargest := slices.ContainsFunc(at, func(q vg.Point) bool {
				return (same(q, s.from) || same(q, s.to)) && g.sizes[slices.Index(at, q)] == slices.Max(g.sizes)
			})
			if len(at) <= maxShown || !led || onLargest {
				t.Errorf("%s: %s hides an edge of the answer", figure, name)
			}
		}
	}
	if left := len(at) - len(boxes); left > 0 && !slices.ContainsFunc(p.texts, func(w word) bool { return strings.Contains(w.text, " "+count(left, "name")) }) {
		t.Errorf("%s: %d names are left out, and not counted", figure, left)
	}
	return len(boxes)
}

func sites() Settings {
	return Settings{Label: func(n graph.Node) string {
		return fmt.Sprint("Site", n.ID(), strings.Repeat(" Upper Mill", int(n.ID()%7)/3), ".")
	}}
}

func TestANameBelongsToOneNode(t *testing.T) {
	for name, g := range map[string]generate.Graph{
		"hubs": hubs(90, 1), "more hubs": hubs(200, 2), "crowd": hubs(1500, 3), "star": generate.Star(40), "grid": generate.Grid(9, 7),
	} {
		c := optimal(t, g.Compact())
		for kind, f := range map[string]*Figure{
			"cover": must(sites().Cover(t.Context(), c)), "decomposition": must(sites().Decomposition(t.Context(), c.Decomposition())),
		} {
			if checkNames(t, name+" "+kind, f) == 0 {
				t.Errorf("%s %s has no names", name, kind)
			}
			f.Width = 8.5 * vg.Centimeter
			checkNames(t, name+" "+kind+" in a column", f)
		}
	}
}

func TestANameBelongsToOneNodeInRealNetworks(t *testing.T) {
	for name, least := range map[string]int{"asoiaf-book1-edges.csv": 175, "got-edges.csv": 105, "lesmiserables.gml": 75, "quaker-edges.csv": 94, "netscience.gml": 40} {
		f := must(Cover(optimal(t, must(graphfile.ReadFile(corpus.Path(t, "files/"+name))).Graph)))
		if n := checkNames(t, name, f); n < least {
			t.Errorf("%s: only %d names are drawn", name, n)
		}
	}
}

func TestAWiderPageHoldsMoreNames(t *testing.T) {
	for _, n := range []int{450, 1200} {
		f, before := must(sites().Cover(t.Context(), optimal(t, hubs(n, 1).Compact()))), 0
		for _, inches := range []vg.Length{4, 7, 12, 20} {
			f.Width = inches * vg.Inch
			drawn := checkNames(t, fmt.Sprint(n, " nodes on ", inches, " in"), f)
			if drawn <= before {
				t.Errorf("%v in hold %d of %d names, and a narrower page %d", inches, drawn, n, before)
			}
			before = drawn
		}
	}
}

func TestOverlappingMarksAreNotNamed(t *testing.T) {
	s := sites()
	s.Positions = map[int64]r2.Vec{0: {}, 1: {X: 1, Y: 1}, 2: {X: 1.002, Y: 1}, 3: {X: 2}}
	f := must(s.Cover(t.Context(), optimal(t, generate.Path(4).Compact())))
	f.Panels[0].Graph.Scale = 1
	if n := checkNames(t, "overlapping", f); n != 2 {
		t.Errorf("%d names are drawn, want those of the 2 nodes that stand apart", n)
	}
}
