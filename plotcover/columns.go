package plotcover

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/plotcover/internal/layout"
	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// Columns draws the ends of c on the left and its centers on the right, in an
// order with few crossings. If no end has two centers, no two pairs cross. Each
// center has its load and limits beside it, and the ends with no center are set
// apart below. It suits a few dozen nodes, and fails only with [ErrTooLarge].
//
// The [Graph] has the layers of [Stars], but no outlines. The names and the loads
// belong to the panel's [Chart].
func Columns(c *bipartitestar.Cover) (*Figure, error) {
	return Settings{}.Columns(context.Background(), c)
}

// Columns is like the function [Columns], with the settings s but for Layout and
// Positions. It also fails on a bad setting, or if ctx is cancelled.
func (s Settings) Columns(ctx context.Context, c *bipartitestar.Cover) (*Figure, error) {
	if c == nil {
		return nil, errNilCover
	}
	stars, m := c.Stars(), &margins{assignment: newAssignment(c)}
	about := aboutStars(c, stars)
	about.place = func(sc *scene) []r2.Vec { return m.place(sc, sc.pairs(edgesOf(stars)())) }
	sc, err := s.scene(ctx, about)
	if err != nil {
		return nil, err
	}
	f, err := s.starsIn(sc, c, m.assignment, stars)
	if err != nil {
		return nil, err
	}
	panel := &f.Panels[0]
	m.graph, panel.Chart = panel.Graph, &Chart{TextStyle: panel.Graph.TextStyle, subject: m}
	m.graph.TextStyle.Font.Size = 0
	p := panel.Plot
	p.Add(panel.Chart)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = m.bounds.Min.X, m.bounds.Max.X, m.bounds.Min.Y, m.bounds.Max.Y
	return f, nil
}

// margins holds the text on either side of two columns of nodes. The rows of the
// longer column are one unit apart.
type margins struct {
	*assignment
	graph       *Graph
	left, right []int32 // by their indices in the scene, from the top
	gap         float64 // between the columns
	bounds      r2.Box  // with room for the text
}

// whole returns the index in the whole graph of a node of the scene.
func (m *margins) whole(sc *scene, v int32) int32 {
	u, _ := m.pairs.Index(sc.raw.ID(v))
	return u
}

// place orders the nodes of the scene, and returns their points.
func (m *margins) place(sc *scene, chosen []pair) []r2.Vec {
	isCenter := make([]bool, len(sc.names))
	for v := range isCenter {
		isCenter[v] = m.IsCenter[m.whole(sc, int32(v))]
	}
	ends, centers := layout.TwoColumns(sc.raw, isCenter, chosen)
	var served, unserved []int32
	for _, v := range ends {
		if u := m.whole(sc, v); m.load(u) == 0 && m.isShort(u) {
			unserved = append(unserved, v)
		} else {
			served = append(served, v)
		}
	}
	// Upside down, the order may bring the centers of the unserved nearer to them.
	below, lean := make([]int64, len(isCenter)), int64(0)
	for i, v := range centers {
		below[v] = int64(2*i + 1 - len(centers))
	}
	for _, v := range unserved {
		for _, center := range sc.raw.From(v) {
			lean += below[center]
		}
	}
	if lean < 0 {
		slices.Reverse(served)
		slices.Reverse(unserved)
		slices.Reverse(centers)
	}
	m.left, m.right = slices.Concat(served, unserved), centers

	points := make([]r2.Vec, len(isCenter))
	spread := func(nodes []int32, x, top, height float64) {
		for i, v := range nodes {
			points[v] = r2.Vec{X: x, Y: top - (float64(i)+0.5)*height/float64(len(nodes))}
		}
	}
	upper, lower := float64(max(len(served), len(centers))), float64(len(unserved))
	m.gap = 8 + (upper+lower)/4
	apart := min(lower, 1) * m.gap / 12
	spread(served, 0, 0, upper)
	spread(centers, m.gap, 0, upper)
	spread(unserved, 0, -upper-apart, lower)
	m.bounds = r2.Box{Min: r2.Vec{X: -0.6 * m.gap, Y: -upper - apart - lower}, Max: r2.Vec{X: 1.6 * m.gap, Y: m.gap / 12}}
	return points
}

func (m *margins) height(width, em vg.Length) vg.Length {
	size := m.bounds.Size()
	return min(width, m.graph.longestSide())*vg.Length(size.Y/size.X) + 2*em
}

func (*margins) entries(Chart) []entry { return nil }

// limitsOf returns the load of a node against its limits. Where each end wants one
// center, its line tells as much.
func (m *margins) limitsOf(v int32) string {
	if !m.IsCenter[v] && !m.Varies(question.Demand) {
		return ""
	}
	if least, _ := m.Range(v); least > 0 {
		return m.fraction(v) + ", min. " + commas(least)
	}
	return m.fraction(v)
}

func (m *margins) draw(c draw.Canvas, p *plot.Plot, style Chart, book *notebook) {
	x, y := p.Transforms(&c)
	sc, row := &m.graph.scene, y(1)-y(0)
	ends, centers := "Ends", "Centers: load"
	if m.Varies(question.Demand) {
		ends += ": pairs/demand"
	}
	if m.Varies(question.Capacity) || question.Capacity.BindsByDefault(m.Goal) {
		centers += "/capacity"
	}
	for _, side := range []struct {
		heading        string
		nodes          []int32
		x, room        vg.Length
		outward, align vg.Length
	}{
		{ends, m.left, x(0), x(0) - c.Min.X, -1, typeset.Right},
		{centers, m.right, x(m.gap), c.Max.X - x(m.gap), 1, typeset.Left},
	} {
		words := style.TextStyle
		if len(side.nodes) == 0 || words.Font.Size <= 0 {
			continue
		}
		// write sets text at a distance outside the column.
		write := func(distance, y vg.Length, s string) {
			if s != "" && distance+words.Font.Size < side.room {
				typeset.Write(c, words, vg.Point{X: side.x + side.outward*distance, Y: y}, side.align, typeset.Shorten(words, s, side.room-distance))
			}
		}
		words.Color = steel.color()
		write(0, min(y(0)+words.Font.Size, c.Max.Y-words.Font.Size/2), side.heading)
		words = resized(style.TextStyle, min(words.Font.Size, row))
		if words.Font.Size < minNameSize {
			book.leaveOut(len(side.nodes), "name")
			continue
		}
		var limits []string
		for _, v := range side.nodes {
			limits = append(limits, m.limitsOf(m.whole(sc, v)))
		}
		near := min(m.graph.reach(), row/2+3)
		far := near + widest(words, limits)
		if far > near {
			far += words.Font.Size
		}
		for i, v := range side.nodes {
			words.Color = steel.color()
			write(near, y(sc.points[v].Y), limits[i])
			words.Color = style.TextStyle.Color
			if write(far, y(sc.points[v].Y), sc.names[v]); far+words.Font.Size >= side.room {
				book.leaveOut(1, "name")
			}
		}
	}
}
