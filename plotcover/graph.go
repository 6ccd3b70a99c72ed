package plotcover

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/plotcover/internal/layout"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// A Graph is a plotter that draws a graph in layers, in the order of its
// fields. Small layers of edges lie over large ones, and early layers of nodes
// over late ones. Each figure's function says what its layers hold.
//
// Edges bend round the marks of other nodes if at most 5,000 nodes are in view, and
// so does the Background if at most 400 are. Those that find no way are counted.
// Among more than 150 points at their coordinates, all edges are straight.
//
// In a [Figure] it has a legend, and an equal aspect unless it says otherwise. In a plot
// of your own it follows your axes, and each layer is a plot.Thumbnailer for your legend.
type Graph struct {
	// Outlines encloses groups of nodes.
	Outlines OutlineLayer

	// Background holds the edges that are in none of Edges. If they would
	// blot the page, the longest are left out and counted.
	Background EdgeLayer

	Edges []*EdgeLayer

	// Rings lie behind the marks of some of the Nodes. The Radius of one is
	// how far it reaches beyond the mark.
	Rings []*NodeLayer

	// Nodes holds each node once, by its role.
	Nodes []*NodeLayer

	// Groups, from [Settings.Group], give their Color to the marks of Nodes.
	Groups []*NodeLayer

	// TextStyle is the style of the names, at their largest. Those that fit
	// are drawn, the largest centers' first, and the rest are counted. A zero
	// font size hides them. Alignment and rotation are ignored.
	TextStyle text.Style

	// Scale multiplies the layers' widths, dashes and radii. If it is zero,
	// they shrink to suit the room that the nodes have, and marks grow to
	// hold their names if all of those are short.
	Scale float64

	scene     scene
	stars     OutlineLayer // of the highlighted nodes
	sizes     []int        // by node, what ranks its name
	sizeNoun  string       // what sizes counts, if a label should say
	uncovered []int32      // in increasing order; named next after the largest centers
	tooLong   int          // the edges left out of Background
	faint     *EdgeLayer   // the one of Edges, if any, that is drawn like the Background
	changes   marks        // since a previous answer
	weights   string       // the legend's text for the widths, if they vary
}

// graph returns a drawing of the layers, with the other edges behind them.
// sizes gives the number of ends of each node's star.
func (sc *scene) graph(edges []*EdgeLayer, nodes []*NodeLayer, sizes []int) *Graph {
	bold := make(map[pair]bool)
	for _, l := range edges {
		for _, e := range l.edges {
			bold[e] = true
		}
	}
	g := &Graph{
		Edges:     edges,
		Nodes:     nodes,
		Groups:    sc.groupLayers(),
		TextStyle: resized(sc.text, nameShare*sc.text.Font.Size),
		scene:     *sc,
		stars:     sc.highlight.stars(edges, sizes),
		sizes:     sizes,
		sizeNoun:  "end",
	}
	g.Background, g.tooLong = background(sc.points, sc.edges(func(e pair) bool { return !sc.onlyBold && !bold[e] }))
	if len(g.Groups) > 0 {
		g.cedeColour()
	}
	for _, l := range nodes {
		// Among points, only those that are left out are hollow.
		if l.Color == white.color() && !l.isLeftOut && (sc.isCloud() || sc.scatter != nil && len(g.Groups) > 0) {
			l.Color = l.Border
		}
	}
	return g
}

// background returns a layer of the edges, and how many it leaves out. The more
// often they would cover the page, the paler it is, so that they add up to a
// tint. Past that, the shortest tell most.
func background(points []r2.Vec, edges []pair) (l EdgeLayer, tooLong int) {
	const maxLength = 750 // in widths of the drawing
	size := layout.Bounds(points).Size()
	width := max(size.X, size.Y, math.SmallestNonzeroFloat64)
	length := func(e pair) float64 { return r2.Norm(r2.Sub(points[e[0]], points[e[1]])) / width }
	slices.SortStableFunc(edges, func(e, f pair) int { return cmp.Compare(length(e), length(f)) })
	total, n := 0.0, 0
	for ; n < len(edges) && total < maxLength; n++ {
		total += length(edges[n])
	}
	sparse := 1 / (1 + total/300)
	grey := uint8(214 - 84*sparse)
	faint := color.NRGBA{R: grey, G: grey + 4, B: grey + 8, A: uint8(90 + 50*sparse)}
	return EdgeLayer{Name: "Other edge", LineStyle: draw.LineStyle{Color: faint, Width: 0.6}, edges: edges[:n]}, len(edges) - n
}

// entries lists the layers for a legend. g may be nil.
func (g *Graph) entries() (list []entry) {
	if g == nil {
		return nil
	}
	for _, l := range g.Edges {
		e := l.entry()
		e.isAnswer = true
		list = append(list, e)
	}
	list = append(list, g.changes.entries...)
	list = append(list, entry{name: g.weights, members: 1, sample: wedge{}}, g.Background.entry())
	for _, l := range slices.Concat(g.Nodes, g.Rings, g.Groups) {
		list = append(list, l.entry())
	}
	for _, l := range []*OutlineLayer{&g.Outlines, &g.stars} {
		if l.Color != nil {
			list = append(list, entry{name: l.Name, members: len(l.groups), sample: l})
		}
	}
	return list
}

// Positions returns the point of each node by its ID, in the plot's data
// coordinates. Use it to annotate a node, or as [Settings.Positions] to spare
// the next figure its layout.
func (g *Graph) Positions() map[int64]r2.Vec {
	positions := make(map[int64]r2.Vec, len(g.scene.points))
	for v, p := range g.scene.points {
		positions[g.scene.raw.Node(int32(v)).ID()] = p
	}
	return positions
}

// DataRange returns the bounds of the nodes. It implements plot.DataRanger.
func (g *Graph) DataRange() (xmin, xmax, ymin, ymax float64) {
	b := layout.Bounds(g.scene.points)
	return b.Min.X, b.Max.X, b.Min.Y, b.Max.Y
}

// GlyphBoxes asks for room for the outermost marks. It implements
// plot.GlyphBoxer.
func (g *Graph) GlyphBoxes(p *plot.Plot) []plot.GlyphBox {
	// A box is ignored outside the axes, as when the plot shows only a part.
	inside := func(x float64) float64 { return min(max(x, 0), 1) }
	xmin, xmax, ymin, ymax := g.DataRange()
	box := plane.Square(vg.Point{}, g.reach())
	return []plot.GlyphBox{
		{X: inside(p.X.Norm(xmin)), Y: inside(p.Y.Norm(ymin)), Rectangle: box},
		{X: inside(p.X.Norm(xmax)), Y: inside(p.Y.Norm(ymax)), Rectangle: box},
	}
}

// reach bounds how far a mark, a ring or an outline extends from its node.
func (g *Graph) reach() vg.Length {
	r, beyond := largestRadius(g.Nodes), largestRadius(g.Rings)+g.Outlines.Padding+rimWidth
	if g.Scale > 0 {
		return vg.Length(g.Scale) * (diamondReach*r + beyond)
	}
	if g.hasShortNames() {
		r = max(r, g.holdingRadius(typeset.Shaping(g.TextStyle)))
	}
	return diamondReach*r + beyond
}

func largestRadius(layers []*NodeLayer) (r vg.Length) {
	for _, l := range layers {
		r = max(r, l.Radius)
	}
	return r
}

// Plot draws the graph. It implements plot.Plotter.
func (g *Graph) Plot(c draw.Canvas, p *plot.Plot) {
	noting(c, g.TextStyle, func(c draw.Canvas, book *notebook) {
		if g.scene.scatter != nil {
			book.caution = g.scene.scatter.caution
		}
		s := g.fit(c, p)
		if book.leaveOut(g.scene.order-len(s.shown), "node"); len(s.shown) > 0 {
			s.draw(book)
		}
	})
}
