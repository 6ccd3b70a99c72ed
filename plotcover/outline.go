package plotcover

import (
	"cmp"
	"image/color"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/plotcover/internal/layout"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// An OutlineLayer encloses connected groups of a [Graph]'s nodes. An outline
// holds no other node. It is convex if it can be. Otherwise it follows the
// edges, and narrows or breaks where another node is in the way.
type OutlineLayer struct {
	// Name is the legend's text. An empty one leaves the layer out of it.
	Name string

	// Color fills the outlines, and should be opaque. Nil hides them.
	Color color.Color

	// Border, if not nil, is the colour of each outline's rim.
	Border color.Color

	// Padding is the room between a node's mark and the rim.
	Padding vg.Length

	groups [][]pair // the edges of each
}

// Thumbnail draws a sample for a legend. It implements plot.Thumbnailer.
func (l *OutlineLayer) Thumbnail(c *draw.Canvas) {
	r, y := 0.4*c.Size().Y, c.Center().Y
	l.paint(c, []patch{{[]r2.Vec{vec(vg.Point{X: c.Min.X + r, Y: y}), vec(vg.Point{X: c.Max.X - r, Y: y})}, r}}, rimWidth)
}

// A patch is all that lies within a radius of a point, a segment or a convex
// polygon. An outline is a union of them.
type patch struct {
	corners []r2.Vec
	radius  vg.Length
}

func vec(p vg.Point) r2.Vec { return r2.Vec{X: p.X.Points(), Y: p.Y.Points()} }

// paint draws the patches over slightly larger copies, which show as the rim.
func (l *OutlineLayer) paint(c *draw.Canvas, patches []patch, rim vg.Length) {
	if l.Color == nil {
		return
	}
	coat := func(color color.Color, more vg.Length) {
		for _, p := range patches {
			at := make([]vg.Point, len(p.corners))
			var sides []pair
			for i, q := range p.corners {
				at[i] = vg.Point{X: vg.Length(q.X), Y: vg.Length(q.Y)}
				c.DrawGlyph(draw.GlyphStyle{Color: color, Radius: p.radius + more, Shape: draw.CircleGlyph{}}, at[i])
				if i > 0 || len(at) > 2 {
					sides = append(sides, pair{int32(i), int32((i + len(at) - 1) % len(at))})
				}
			}
			strokeEdges(c, draw.LineStyle{Color: color, Width: 2 * (p.radius + more)}, at, sides)
			if len(at) > 2 && more == 0 {
				c.FillPolygon(color, c.ClipPolygonXY(at))
			}
		}
	}
	if l.Border != nil {
		coat(l.Border, rim)
	}
	coat(l.Color, 0)
}

// An outliner finds the room that the other nodes leave to one group's outline.
type outliner struct {
	*sheet
	padding  vg.Length
	points   []r2.Vec
	cells    *layout.Grid
	isMember []bool
	rim      vg.Length
	widest   vg.Length // of all marks
}

// drawOutlines encloses each group of a layer.
func (s *sheet) drawOutlines(l *OutlineLayer) {
	if len(l.groups) == 0 {
		return
	}
	o := outliner{sheet: s, padding: l.Padding, isMember: make([]bool, len(s.at)), rim: max(s.scale*rimWidth, hairWidth), widest: slices.Max(s.radius)}
	for _, p := range s.at {
		o.points = append(o.points, vec(p))
	}
	o.cells = layout.GridOf(o.points)
	for _, edges := range l.groups {
		l.paint(&s.canvas, o.patches(edges), o.rim)
	}
}

// patches returns the outline of the nodes of the edges.
func (o outliner) patches(edges []pair) (patches []patch) {
	var members []int32
	var corners []r2.Vec
	var mark vg.Length
	for _, e := range edges {
		for _, v := range e {
			if !o.isMember[v] {
				o.isMember[v], mark = true, max(mark, o.radius[v])
				members, corners = append(members, v), append(corners, o.points[v])
			}
		}
	}
	defer func() {
		for _, v := range members {
			o.isMember[v] = false
		}
	}()
	radius := mark + max(o.scale, min(4*o.scale, 0.6))*o.padding
	if hull := o.fit(radius, layout.Hull(corners)...); hull.radius >= min(radius, mark/2) && hull.radius > 0 {
		return []patch{hull}
	}
	for _, p := range corners {
		patches = append(patches, o.fit(radius, p))
	}
	// The long edges of a dense group would add only time and holes.
	length := func(e pair) vg.Length { return plane.Distance(o.at[e[0]], o.at[e[1]]) }
	edges = slices.SortedStableFunc(slices.Values(edges), func(e, f pair) int { return cmp.Compare(length(e), length(f)) })
	edges = edges[:min(len(edges), 3*len(members))]
	for _, e := range edges {
		path := o.path(e)
		for i := 1; i < len(path); i++ {
			patches = o.along(patches, vec(path[i-1]), vec(path[i]), radius, 4)
		}
	}
	for _, f := range triangles(edges) {
		patches = append(patches, o.fit(radius, layout.Hull([]r2.Vec{o.points[f[0]], o.points[f[1]], o.points[f[2]]})...))
	}
	return slices.DeleteFunc(patches, func(p patch) bool { return p.radius <= 0 })
}

// fit returns the widest patch on the corners, up to a radius, that stays off
// the marks of all other nodes. Its radius is not positive if there is none.
func (o outliner) fit(radius vg.Length, corners ...r2.Vec) patch {
	for v := range o.cells.About(layout.Bounds(corners), (radius + 2*o.rim + o.widest).Points()) {
		if !o.isMember[v] {
			if radius = min(radius, vg.Length(layout.Gap(corners, o.points[v]))-o.radius[v]-1.5*o.rim); radius <= 0 {
				break
			}
		}
	}
	return patch{corners, radius}
}

// along appends the patches of a segment, halving it where it lacks room.
func (o outliner) along(patches []patch, p, q r2.Vec, radius vg.Length, halvings int) []patch {
	whole := o.fit(radius, p, q)
	if whole.radius == radius || halvings == 0 || r2.Norm(r2.Sub(p, q)) < radius.Points() {
		return append(patches, whole)
	}
	mid := r2.Scale(0.5, r2.Add(p, q))
	return o.along(o.along(patches, p, mid, radius, halvings-1), mid, q, radius, halvings-1)
}

// triangles returns some to fill, so that an outline is not riddled with holes.
// To stay linear it finds one for an edge at most, among a few neighbours.
func triangles(edges []pair) (faces [][3]int32) {
	const maxNeighbors = 16
	has := make(map[pair]bool, len(edges))
	neighbors := make(map[int32][]int32)
	for _, e := range edges {
		for _, w := range neighbors[e[0]] {
			if has[newPair(w, e[1])] {
				faces = append(faces, [3]int32{e[0], e[1], w})
				break
			}
		}
		for i, v := range e {
			if len(neighbors[v]) < maxNeighbors {
				neighbors[v] = append(neighbors[v], e[1-i])
			}
		}
		has[e] = true
	}
	return faces
}
