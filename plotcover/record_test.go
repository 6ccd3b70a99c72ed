package plotcover

import (
	"image/color"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/examples"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func karate() *compact.Graph {
	g, _ := examples.Graph("karate")
	return g
}

func optimal(tb testing.TB, g graph.Undirected) *cover.Cover {
	return must(cover.Settings{SkipIsolated: true}.Optimal(tb.Context(), g))
}

// balance returns the stars of the graph G* of a cover.
func balance(c *cover.Cover) *bipartitestar.Cover {
	d := c.Decomposition()
	raw := d.GStar().Raw()
	joined := raw.Subgraph(func(v int32) bool { return c.Graph().From(raw.Node(v).ID()).Next() }, nil)
	return must(bipartitestar.Balance(joined, d.A()))
}

// allFigures returns the figures of g by name.
func allFigures(tb testing.TB, s Settings, g graph.Undirected) map[string]*Figure {
	ctx, c := tb.Context(), optimal(tb, g)
	return map[string]*Figure{
		"cover":         must(s.Cover(ctx, c)),
		"matchings":     must(s.Matchings(ctx, c)),
		"decomposition": must(s.Decomposition(ctx, c.Decomposition())),
		"matching":      must(s.Matching(ctx, c.Decomposition().Matching())),
		"roles":         must(s.EdgeRoles(ctx, c.Decomposition().EdgeRoles())),
		"blocks":        must(s.Blocks(ctx, must(decomposition.DulmageMendelsohn(c.Decomposition().GStar(), c.Decomposition().A())))),
		"stars":         must(s.Stars(ctx, balance(c))),
		"forest":        must(s.Forest(ctx, c.Stars())),
		"matrix":        must(s.Matrix(ctx, c.Decomposition())),
		"rounds":        must(s.Rounds(ctx, c)),
		"loads":         must(s.Loads(ctx, c.Stars())),
	}
}

// A picture is what was drawn, as a reader sees it.
type picture struct {
	page     vg.Rectangle
	segments []segment
	lines    [][]segment // the same, joined as they were drawn
	shapes   []shape
	texts    []word
	panels   []*probe
}

type segment struct {
	from, to vg.Point
	draw.LineStyle
}

type shape struct {
	box     vg.Rectangle
	color   color.Color
	corners int // 0 for a disc
	polygon []r2.Vec
}

type word struct {
	text  string
	box   vg.Rectangle
	color color.Color
	size  vg.Length
}

// A probe is a plotter that notes where its plot puts the data.
type probe struct {
	area vg.Rectangle
	at   func(r2.Vec) vg.Point
}

func (p *probe) Plot(c draw.Canvas, plt *plot.Plot) {
	x, y := plt.Transforms(&c)
	p.area, p.at = c.Rectangle, func(v r2.Vec) vg.Point { return vg.Point{X: x(v.X), Y: y(v.Y)} }
}

// nodes returns where the panel's graph has each node.
func (p *probe) nodes(g *Graph) map[int64]vg.Point {
	at := make(map[int64]vg.Point)
	for id, v := range g.Positions() {
		at[id] = p.at(v)
	}
	return at
}

// record draws f at its own size.
func record(f *Figure) picture {
	var probes []*probe
	for _, panel := range f.Panels {
		probes = append(probes, new(probe))
		panel.Plot.Add(probes[len(probes)-1])
	}
	w, h := f.size()
	p := recordOn(w, h, f.Draw)
	p.panels = probes
	return p
}

func recordOn(w, h vg.Length, paint func(draw.Canvas)) picture {
	rec := &measuringRecorder{}
	c := draw.NewCanvas(rec, w, h)
	paint(c)
	p := picture{page: c.Rectangle}
	var pen draw.LineStyle
	rotated := false
	for _, action := range rec.Actions {
		switch a := action.(type) {
		case *recorder.SetColor:
			pen.Color = a.Color
		case *recorder.SetLineWidth:
			pen.Width = a.Width
		case *recorder.SetLineDash:
			pen.Dashes = a.Dashes
		case *recorder.Rotate:
			rotated = true
		case *recorder.Pop:
			rotated = false
		case *recorder.Stroke:
			for i, part := range a.Path {
				if part.Type == vg.LineComp && pen.Width > 0 {
					s := segment{a.Path[i-1].Pos, part.Pos, pen}
					if a.Path[i-1].Type != vg.LineComp {
						p.lines = append(p.lines, nil)
					}
					p.segments, p.lines[len(p.lines)-1] = append(p.segments, s), append(p.lines[len(p.lines)-1], s)
				}
			}
		case *recorder.Fill:
			p.shapes = append(p.shapes, newShape(a.Path, pen.Color))
		case *recorder.FillString:
			// From the descenders to the capitals.
			box := vg.Rectangle{Min: vg.Point{Y: -0.21 * a.Size}, Max: vg.Point{X: rec.widths[0], Y: 0.73 * a.Size}}
			if rec.widths = rec.widths[1:]; !rotated {
				p.texts = append(p.texts, word{a.String, box.Add(a.Point), pen.Color, a.Size})
			}
		}
	}
	return p
}

// measuringRecorder also notes the width of each string.
type measuringRecorder struct {
	recorder.Canvas
	widths []vg.Length
}

func (r *measuringRecorder) FillString(f font.Face, p vg.Point, s string) {
	r.widths = append(r.widths, f.Width(s))
	r.Canvas.FillString(f, p, s)
}

func newShape(path vg.Path, c color.Color) shape {
	s := shape{box: plane.Square(path[0].Pos, 0), color: c}
	for _, part := range path {
		switch p := part.Pos; part.Type {
		case vg.ArcComp:
			return shape{box: plane.Square(p, part.Radius), color: c}
		case vg.MoveComp, vg.LineComp:
			s.corners, s.polygon = s.corners+1, append(s.polygon, vec(p))
			s.box.Min = vg.Point{X: min(s.box.Min.X, p.X), Y: min(s.box.Min.Y, p.Y)}
			s.box.Max = vg.Point{X: max(s.box.Max.X, p.X), Y: max(s.box.Max.Y, p.Y)}
		}
	}
	return s
}

func same(p, q vg.Point) bool { return plane.Distance(p, q) < 1e-6 }

func middle(r vg.Rectangle) vg.Point { return r.Min.Add(r.Max).Scale(0.5) }

// line returns the style of the topmost line between two points.
func (p picture) line(t *testing.T, a, b vg.Point) draw.LineStyle {
	t.Helper()
	for _, l := range slices.Backward(p.lines) {
		if from, to := l[0].from, l[len(l)-1].to; same(from, a) && same(to, b) || same(from, b) && same(to, a) {
			return l[0].LineStyle
		}
	}
	t.Fatalf("no line from %v to %v", a, b)
	return draw.LineStyle{}
}

// mark returns the topmost shape that is centred on a point.
func (p picture) mark(t *testing.T, at vg.Point) shape {
	t.Helper()
	for _, s := range slices.Backward(p.shapes) {
		if same(middle(s.box), at) {
			return s
		}
	}
	t.Fatalf("no mark at %v", at)
	return shape{}
}

// words returns the text that lies in an area.
func (p picture) words(area vg.Rectangle) (list []string) {
	for _, w := range p.texts {
		if plane.Within(w.box, area) {
			list = append(list, w.text)
		}
	}
	return list
}

func (p picture) says(t *testing.T, want ...string) {
	t.Helper()
	for _, text := range want {
		if got := p.words(p.page); !slices.Contains(got, text) {
			t.Errorf("%q is not among %q", text, got)
		}
	}
}
