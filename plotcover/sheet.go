package plotcover

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// A sheet is a Graph fitted to one canvas.
type sheet struct {
	*Graph
	canvas draw.Canvas
	at     []vg.Point    // by node index
	shown  []int32       // the nodes on the canvas
	radius []vg.Length   // of each node's mark
	fill   []color.Color // likewise
	scale  vg.Length
	gap    vg.Length // between the closest two nodes, if there are at most maxNamed
	bends  bends
}

func (s *sheet) draw(book *notebook) {
	labels, unnamed := s.labels() // first, since marks may grow to hold them
	book.leaveOut(unnamed, "name")
	if s.Background.Width > 0 {
		book.leaveOut(s.tooLong, "long other edge")
	}
	s.bend()
	book.blocked += s.bends.blocked
	c := &s.canvas
	s.drawOutlines(&s.Outlines)
	s.drawOutlines(&s.stars)
	s.drawRings(true)
	s.Background.draw(c, s.path, s.backgroundScale())
	for _, l := range labels {
		l.veil(c, 0.7)
	}
	s.drawChanges(s.changes.added, drawAdded)
	s.drawChanges(s.changes.dropped, drawDropped) // A cross over a kept pair would seem to be its own.
	bySize := func(a, b *EdgeLayer) int { return len(b.edges) - len(a.edges) }
	for _, l := range slices.SortedStableFunc(slices.Values(s.Edges), bySize) {
		l.draw(c, s.path, s.boldScale(l))
	}
	s.drawRings(false)
	for _, l := range labels {
		l.drawLeader(c)
	}
	layers := slices.Clone(s.Nodes)
	if s.scene.isCloud() { // The many would bury the few.
		slices.SortStableFunc(layers, func(a, b *NodeLayer) int { return len(a.nodes) - len(b.nodes) })
	}
	for _, l := range slices.Backward(layers) {
		own := *l
		for _, v := range l.nodes {
			rim := s.scale * rimWidth
			if own.Color, own.Border = s.fill[v], l.Border; s.scene.scatter != nil && own.Color != l.Color {
				// A group's colour fills a small mark, or else rims one that is left out.
				if own.Border = own.Color; l.isLeftOut {
					own.Color, rim = l.Color, s.radius[v]/4
				}
			}
			if c.Contains(s.at[v]) {
				own.mark(c, s.at[v], s.radius[v], rim)
			}
		}
	}
	for _, l := range labels {
		l.draw(c)
	}
	s.drawTips()
}

// drawRings draws the rings that lie over the edges, or those under them. A ring
// that stays wide in a large graph could hide whole stars, so only its rim lies over.
func (s *sheet) drawRings(under bool) {
	c := &s.canvas
	for _, l := range slices.Backward(s.Rings) {
		wide, rim := l.leastScale > 0, max(s.scale, l.leastScale)*rimWidth
		for _, v := range l.nodes {
			switch at, radius := s.at[v], s.radius[v]+l.beyond(s.scale); {
			case !c.Contains(at):
			case wide == under:
				l.mark(c, at, radius, rim)
			case wide && l.Border != nil && l.Shape == (draw.CircleGlyph{}):
				var circle vg.Path
				circle.Move(at.Add(vg.Point{X: radius - rim/2}))
				circle.Arc(at, radius-rim/2, 0, 2*math.Pi)
				c.SetLineStyle(draw.LineStyle{Color: l.Border, Width: rim})
				c.Stroke(circle)
			}
		}
	}
}

// backgroundScale returns the scale of the thin lines, which have little width to lose.
func (s *sheet) backgroundScale() vg.Length {
	return cmp.Or(vg.Length(s.Scale), vg.Length(math.Pow(float64(s.scale), 0.6)))
}

// boldScale returns the scale of a layer of bold edges. A few of them in a
// large graph stay heavier than its marks, or they would be lost.
func (s *sheet) boldScale(l *EdgeLayer) vg.Length {
	const ampleRoom = 100 // the side of a square for each edge at full width
	if s.Scale == 0 && s.scene.isCloud() {
		return min(2*s.scale, 0.15+0.35*s.scale) // Thin lines cross well, but must outweigh tiny marks.
	}
	if s.Scale > 0 || l.byWidth != nil {
		return s.scale
	}
	size := s.canvas.Size()
	room := vg.Length(math.Sqrt(float64(size.X*size.Y) / float64(len(l.edges)+1)))
	most := 1.5 * s.scale                                         // beside other layers, in stars with many ends
	least := s.scale * vg.Length(1+math.Exp(-float64(3*s.scale))) // Tiny marks would hide the lines.
	if len(s.Edges) == 1 {
		most = 5 * s.scale
	}
	return max(min(least, max(s.scale, 0.6)), min(room/ampleRoom, most, 0.8))
}

// fit places the nodes on c, and sizes their marks.
func (g *Graph) fit(c draw.Canvas, p *plot.Plot) *sheet {
	const (
		ampleGap = 28 // between nodes, for marks of full size
		leastGap = 15 // likewise, for a bold line to pass between them
		minScale = 0.015
	)
	// Rounding must not clip a node that lies on the edge.
	c.Rectangle = plane.Grow(c.Rectangle, vg.Point{X: 1e-3, Y: 1e-3})
	n := len(g.scene.points)
	s := &sheet{Graph: g, canvas: c, at: make([]vg.Point, n), radius: make([]vg.Length, n), fill: make([]color.Color, n), scale: vg.Length(g.Scale)}
	c.Rectangle = plane.Grow(c.Rectangle, vg.Point{X: -1e-3, Y: -1e-3})
	x, y := p.Transforms(&c)
	var points []vg.Point
	for v, q := range g.scene.points {
		s.at[v] = vg.Point{X: x(q.X), Y: y(q.Y)}
		if s.canvas.Contains(s.at[v]) {
			s.shown = append(s.shown, int32(v))
			points = append(points, s.at[v])
		}
	}
	if len(points) == 0 {
		return s
	}
	gaps := gaps(points)
	s.gap = gaps[0]
	if !(g.Scale > 0) {
		// No size helps nodes that were given the same position.
		apart := slices.DeleteFunc(gaps, func(d vg.Length) bool { return d == 0 })
		room := vg.Length(math.Sqrt(float64(c.Size().X*c.Size().Y) / float64(len(points))))
		if g.scene.isCloud() {
			room /= 2
		} else if len(apart) > 0 {
			room = apart[len(apart)/4]
		}
		s.scale = max(minScale, vg.Length(math.Pow(min(1, float64(room/ampleGap)), 0.65)))
		if g.scene.scatter != nil && !g.scene.isCloud() {
			s.scale = max(s.scale, 0.6) // Points may be as near as they like.
		} else if len(points) <= maxBendBold && !g.scene.isCloud() {
			s.scale = max(minScale, min(s.scale, room/leastGap))
		}
	}
	for _, l := range g.Nodes {
		scale := s.scale
		if l.isLeftOut && g.scene.isCloud() && g.Scale == 0 && len(l.nodes) <= maxCenters {
			scale = 1
		}
		for _, v := range l.nodes {
			s.radius[v], s.fill[v] = scale*l.Radius, l.Color
		}
	}
	for _, l := range g.Groups {
		for _, v := range l.nodes {
			s.fill[v] = l.Color
		}
	}
	s.makeWay()
	return s
}

// gaps returns how far the nearest other point is from each point, in
// increasing order. Of more than maxNamed points it takes a sample.
func gaps(points []vg.Point) []vg.Length {
	var list []vg.Length
	for i := 0; i < len(points); i += (len(points)-1)/maxNamed + 1 {
		least := vg.Length(math.Inf(1))
		for j, q := range points {
			if d := points[i].Sub(q); j != i && d.Dot(d) < least {
				least = d.Dot(d)
			}
		}
		list = append(list, vg.Length(math.Sqrt(float64(least))))
	}
	slices.Sort(list)
	return list
}
