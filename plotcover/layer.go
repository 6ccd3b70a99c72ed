package plotcover

import (
	"image/color"
	"iter"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// A pair is an edge as two node indices, the lower first.
type pair = [2]int32

func newPair(u, v int32) pair { return pair{min(u, v), max(u, v)} }

// An EdgeLayer is a set of a [Graph]'s edges that share a style.
type EdgeLayer struct {
	// Name is the legend's text. An empty one leaves the layer out of it.
	Name string

	// LineStyle is the style of the edges. A zero width hides them.
	draw.LineStyle

	edges   []pair
	byWidth [][]pair // the same edges, if they show weights
}

// A NodeLayer is a set of a [Graph]'s nodes that share a style.
type NodeLayer struct {
	// Name is the legend's text. An empty one leaves the layer out of it.
	Name string

	// GlyphStyle is the style of the marks. A nil shape hides them.
	draw.GlyphStyle

	// Border, if not nil, is the colour of each mark's rim.
	Border color.Color

	nodes      []int32
	isRing     bool
	isLeftOut  bool      // whether the answer does not touch the nodes
	leastScale vg.Length // of a ring that must be found in a large graph
}

// beyond returns how far a ring reaches beyond its node's mark.
func (l *NodeLayer) beyond(scale vg.Length) vg.Length { return max(scale, l.leastScale) * l.Radius }

const (
	rimWidth  = 0.7  // of marks and outlines, before scaling
	hairWidth = 0.22 // lines shrink no further
)

// Thumbnail draws a sample for a legend. It implements plot.Thumbnailer.
func (l *EdgeLayer) Thumbnail(c *draw.Canvas) {
	if l.Width > 0 {
		c.StrokeLine2(l.LineStyle, c.Min.X, c.Center().Y, c.Max.X, c.Center().Y)
	}
}

// Thumbnail draws a sample for a legend. It implements plot.Thumbnailer.
func (l *NodeLayer) Thumbnail(c *draw.Canvas) {
	r := min(l.Radius, c.Size().Y/2)
	if l.isRing {
		r = c.Size().Y / 2
		defer c.DrawGlyphNoClip(draw.GlyphStyle{Color: white.color(), Radius: 0.55 * r, Shape: l.Shape}, c.Center())
	}
	l.mark(c, c.Center(), r, rimWidth)
}

// strokes yields each style in which some of the layer's edges are drawn, and
// those edges.
func (l *EdgeLayer) strokes(scale vg.Length) iter.Seq2[draw.LineStyle, []pair] {
	return func(yield func(draw.LineStyle, []pair) bool) {
		if l.Width <= 0 || len(l.edges) == 0 {
			return
		}
		style := l.LineStyle
		style.Width = max(scale*l.Width, min(l.Width, hairWidth))
		style.DashOffs *= scale
		style.Dashes = nil
		for _, d := range l.Dashes {
			style.Dashes = append(style.Dashes, scale*d)
		}
		if l.byWidth == nil {
			yield(style, l.edges)
		}
		width := style.Width
		for step, edges := range l.byWidth {
			style.Width = width * (thinnest + (thickest-thinnest)*vg.Length(step)/(widthSteps-1))
			if len(edges) > 0 && !yield(style, edges) {
				return
			}
		}
	}
}

// draw strokes the layer's edges along their paths.
func (l *EdgeLayer) draw(c *draw.Canvas, path func(pair) []vg.Point, scale vg.Length) {
	for style, edges := range l.strokes(scale) {
		strokePaths(c, style, path, edges)
	}
}

// strokeEdges is like strokePaths, for straight lines between the given points.
func strokeEdges(c *draw.Canvas, style draw.LineStyle, at []vg.Point, edges []pair) {
	strokePaths(c, style, func(e pair) []vg.Point { return []vg.Point{at[e[0]], at[e[1]]} }, edges)
}

// strokePaths draws the parts of the edges' paths that lie in c.
func strokePaths(c *draw.Canvas, style draw.LineStyle, pathOf func(pair) []vg.Point, edges []pair) {
	// A path for each edge bloats a vector file, and the rasteriser takes
	// quadratic time on one path for all.
	const stepsPerPath = 32
	if len(edges) == 0 {
		return
	}
	c.SetLineStyle(style)
	var path vg.Path
	for i, e := range edges {
		points, start := pathOf(e), len(path)
		for j := 1; j < len(points); j++ {
			if p, q, ok := plane.Clip(c.Rectangle, points[j-1], points[j]); ok && p != q {
				if len(path) == start || path[len(path)-1].Pos != p {
					path.Move(p)
				}
				path.Line(q)
			}
		}
		if len(path) >= stepsPerPath || i == len(edges)-1 && len(path) > 0 {
			c.Stroke(path)
			path = make(vg.Path, 0, stepsPerPath)
		}
	}
}

// mark draws one node. The rim is a larger copy behind it, which works for
// any filled shape.
func (l *NodeLayer) mark(c *draw.Canvas, at vg.Point, radius, rim vg.Length) {
	if radius <= 0 {
		return
	}
	style := l.GlyphStyle
	style.Radius = radius
	if l.Border != nil {
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: l.Border, Radius: radius, Shape: l.Shape}, at)
		style.Radius -= min(rim, radius/2)
	}
	c.DrawGlyphNoClip(style, at)
}

// The legend's entries. A hidden layer has no members.

func (l *EdgeLayer) entry() entry {
	if l.Width <= 0 {
		return entry{}
	}
	return entry{name: l.Name, members: len(l.edges), sample: l}
}

func (l *NodeLayer) entry() entry {
	if l.Shape == nil || l.Radius <= 0 {
		return entry{}
	}
	return entry{name: l.Name, members: len(l.nodes), sample: l, isMark: true}
}
