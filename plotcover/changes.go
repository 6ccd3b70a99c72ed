package plotcover

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/question"
)

// changes is how an answer differs from the previous one. It is zero if there was none.
type changes struct {
	question.Changes
	counts string
}

func changesFrom(previous *question.Previous, g *compact.Graph, edges func() []graph.Edge) changes {
	if previous == nil {
		return changes{}
	}
	ch := previous.Changes(g, edges())
	return changes{ch, ch.Counts(commas)}
}

// countIn puts the counts under the reason of f, and returns it.
func (ch changes) countIn(f *Figure) *Figure { return f.because(joined("\n", f.Subtitle, ch.counts)) }

// marks holds the changes that a [Graph] draws.
type marks struct {
	added, dropped []pair
	rings          *NodeLayer
	entries        []entry
}

// markIn marks the changes in the drawing of f, and returns f with their counts.
func (ch changes) markIn(f *Figure) *Figure {
	if ch.counts == "" {
		return f
	}
	g := f.Panels[0].Graph
	sc, m := &g.scene, marks{rings: ring("With changed pairs: ", aqua)}
	m.added, m.dropped = sc.pairs(ch.Added), sc.pairs(ch.Dropped)
	m.entries = ch.entries(len(m.added), len(m.dropped))
	changed := make(map[pair]bool)
	var nodes []int32
	for _, e := range slices.Concat(m.added, m.dropped) {
		changed[e], nodes = true, append(nodes, e[:]...)
	}
	for _, e := range ch.Gone {
		nodes = append(nodes, sc.indices(e[:])...)
	}
	slices.Sort(nodes)
	m.rings.nodes, m.rings.Border = slices.Compact(nodes), ink.color()
	m.rings.Name += count(len(m.rings.nodes), "node")
	m.rings.leastScale = loudness(len(m.rings.nodes))
	g.Background.edges = slices.DeleteFunc(g.Background.edges, func(e pair) bool { return changed[e] })
	g.changes, g.Rings = m, append(g.Rings, m.rings)
	if len(sc.highlight.nodes) == 0 {
		sc.highlight.nodes = m.rings.nodes // They are then named early.
	}
	return ch.countIn(f)
}

// loudness returns the least scale of n marks. Many large ones would blot the page.
func loudness(n int) vg.Length { return vg.Length(min(0.9, 5/math.Sqrt(float64(n+1)))) }

// entries names the changes for a legend, of which so many are drawn.
func (ch changes) entries(added, dropped int) []entry {
	return []entry{
		{name: "Added: " + share(added, len(ch.Added), "pair"), members: added, sample: changeMark(drawAdded), isAnswer: true},
		{name: "Dropped: " + share(dropped, len(ch.Dropped)+len(ch.Gone), "pair"), members: dropped, sample: changeMark(drawDropped), isAnswer: true},
	}
}

// A changeMark draws the mark of a change along a path.
type changeMark func(c *draw.Canvas, path []vg.Point, scale vg.Length)

func (t changeMark) Thumbnail(c *draw.Canvas) {
	t(c, []vg.Point{{X: c.Min.X, Y: c.Center().Y}, {X: c.Max.X, Y: c.Center().Y}}, 0.9)
}

const bandWidth = 7.5

// drawAdded draws a band with dark sides. The pair's own line lies on it, and so tells its round.
func drawAdded(c *draw.Canvas, path []vg.Point, scale vg.Length) {
	c.StrokeLines(line(ink, scale*bandWidth), c.ClipLinesXY(path)...)
	c.StrokeLines(line(aqua, scale*(bandWidth-2)), c.ClipLinesXY(path)...)
}

// drawDropped draws a thin dotted line, and crosses it out.
func drawDropped(c *draw.Canvas, path []vg.Point, scale vg.Length) {
	c.StrokeLines(line(ink, 0.9*scale, scale, 1.6*scale), c.ClipLinesXY(path)...)
	at, r := path[(len(path)-1)/2].Add(path[len(path)/2]).Scale(0.5), 3.2*scale
	if c.Contains(at) {
		for _, style := range []draw.LineStyle{line(white, 3.2*scale), line(magenta, 1.7*scale)} {
			c.StrokeLine2(style, at.X-r, at.Y-r, at.X+r, at.Y+r)
			c.StrokeLine2(style, at.X-r, at.Y+r, at.X+r, at.Y-r)
		}
	}
}

// drawChanges draws some of the changed pairs.
func (s *sheet) drawChanges(edges []pair, mark changeMark) {
	for _, e := range edges {
		mark(&s.canvas, s.path(e), s.changeScale())
	}
}

func (s *sheet) changeScale() vg.Length {
	return max(s.scale, 0.8*s.changes.rings.leastScale)
}

// drawChanges marks the cells of a section that hold a changed pair.
func (t *table) drawChanges(g grid, sec *section) {
	if len(t.changes.Added)+len(t.changes.Dropped) == 0 {
		return
	}
	scale := max(min(g.cell.X/11, g.cell.Y/11, 1.2), 0.8*loudness(len(t.changes.Added)+len(t.changes.Dropped)))
	inSection := make([]bool, len(t.IsCenter))
	for _, v := range sec.rows.bands[0].nodes {
		inSection[v] = true
	}
	mark := func(edges []graph.Edge, paint changeMark, half vg.Point) {
		for _, e := range (&scene{raw: t.pairs}).pairs(edges) {
			if t.IsCenter[e[0]] {
				e[0], e[1] = e[1], e[0]
			}
			if inSection[e[0]] {
				box := g.square(int(sec.rows.cell[e[0]])*t.columns.cells() + int(t.columns.cell[e[1]]))
				at := box.Min.Add(box.Max).Scale(0.5)
				paint(&g.canvas, []vg.Point{at.Sub(half), at.Add(half)}, scale)
			}
		}
	}
	half := vg.Point{X: max(0.3*g.cell.X, 3*scale)}
	mark(t.changes.Added, drawAdded, half)
	mark(t.changes.Dropped, drawDropped, half)
}
