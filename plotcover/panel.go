package plotcover

import (
	"cmp"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Panel is one plot of a [Figure].
type Panel struct {
	// Plot is what is drawn. Add plotters to it to draw over the graph.
	Plot *plot.Plot

	// Graph is the plotter in Plot that draws the graph, or nil for a chart.
	Graph *Graph

	// Chart is the plotter in Plot that draws a chart, or nil.
	Chart *Chart
}

// span returns the size of the panel's data.
func (p Panel) span() (x, y float64) {
	return p.Plot.X.Max - p.Plot.X.Min, p.Plot.Y.Max - p.Plot.Y.Min
}

// aspect returns the height over the width that suits the panel.
func (p Panel) aspect() float64 {
	if p.Graph == nil || p.Plot == nil {
		return 0.55
	}
	if p.Graph.isStretched() {
		return 0.75
	}
	if x, y := p.span(); x > 0 || y > 0 {
		return y / x
	}
	return 0
}

func (g *Graph) isStretched() bool { return g.scene.scatter != nil && g.scene.scatter.stretched }

// longestSide keeps a graph of a few nodes from being blown up to the page.
func (g *Graph) longestSide() vg.Length {
	return vg.Length(100 * math.Sqrt(float64(len(g.scene.points))))
}

// height returns the height that suits the panel at the given width.
func (p Panel) height(width vg.Length, margin vg.Point) vg.Length {
	if p.Chart != nil && p.Chart.subject != nil {
		return p.Chart.subject.height(width, p.Chart.TextStyle.Font.Size)
	}
	if p.Graph == nil || p.Plot == nil {
		return vg.Length(p.aspect()) * width
	}
	side := max(0, min(width-2*margin.X, p.Graph.longestSide()))
	h := vg.Length(min(p.aspect(), 1))*side + 2*margin.Y
	if p.aspect() < 0.1 {
		h += 4 * p.Graph.TextStyle.Font.Size // names can go only above and below
	}
	if label := p.Plot.Y.Label; p.Graph.scene.scatter != nil {
		// The lower axis takes three lines, and the other's label must fit.
		h = max(h, 1.1*label.TextStyle.Width(label.Text)) + 3*label.TextStyle.Font.Size
	}
	if title := p.Plot.Title; title.Text != "" {
		h += title.TextStyle.Height(title.Text) + title.Padding
	}
	return h
}

// draw draws a copy of the plot, with its axes widened to an equal aspect if
// it holds a graph that is not stretched.
func (p Panel) draw(c draw.Canvas, margin vg.Point) {
	if p.Plot == nil {
		return
	}
	plt := *p.Plot
	if p.Graph != nil {
		spanX, spanY := p.span()
		midX, midY := plt.X.Min+spanX/2, plt.Y.Min+spanY/2
		// The room left by the axes and the glyphs depends on the ranges, but
		// so little that it soon converges.
		for range 4 {
			room := plt.DataCanvas(c).Size()
			usable := func(room, margin vg.Length) float64 {
				return float64(max(min(room-2*margin, p.Graph.longestSide()), room/8, 1))
			}
			// A single point has no scale of its own.
			unitX, unitY := spanX/usable(room.X, margin.X), spanY/usable(room.Y, margin.Y)
			unit := max(cmp.Or(max(unitX, unitY), 1), 1e-14*max(math.Abs(midX), math.Abs(midY)))
			if !p.Graph.isStretched() {
				unitX, unitY = unit, unit
			}
			halfX := max(cmp.Or(unitX, unit), 1e-14*math.Abs(midX)) * float64(room.X) / 2
			halfY := max(cmp.Or(unitY, unit), 1e-14*math.Abs(midY)) * float64(room.Y) / 2
			plt.X.Min, plt.X.Max = midX-halfX, midX+halfX
			plt.Y.Min, plt.Y.Max = midY-halfY, midY+halfY
		}
	}
	plt.Draw(c)
}
