package plotcover

import (
	"cmp"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

const (
	defaultWidth = 7 * vg.Inch
	defaultDPI   = 300
)

// A Figure is a finished page: a title, one or more panels, and below them a
// legend of their layers and a count of whatever is left out. Panels whose
// layers would be confused in one legend get one each. On a small page
// the title and the legend give way to the panels. Change the fields freely
// before saving. To save a plot of your own in the same way, make it a panel of
// a new Figure.
type Figure struct {
	// Title is the heading, which may be empty or have several lines.
	Title string

	// Subtitle is a smaller line under the title, which says why the answer is
	// no better. It is left out if the Title is empty.
	Subtitle string

	// Panels are drawn in rows, from the top left.
	Panels []Panel

	// TextStyle is the style of the legend and, a little larger, of the
	// title. If it has no Handler, the default style is used.
	TextStyle text.Style

	// Width and Height are the size of the page. A zero Width is 7 inches,
	// and a zero Height suits the drawing.
	Width, Height vg.Length

	// DPI is the resolution of a PNG. Zero is 300.
	DPI int

	// Dark draws light on dark, for slides. Each colour, yours too, keeps its
	// hue and has its lightness reversed, so choose styles as for white paper.
	Dark bool

	// Transparent leaves the page unpainted. Set Dark too if it will lie on
	// a dark ground.
	Transparent bool
}

// figure returns a page with a panel for each drawing.
func (sc *scene) figure(title string, graphs ...*Graph) *Figure {
	f := &Figure{Title: title, TextStyle: sc.text}
	for _, g := range graphs {
		if sc.scatter != nil {
			g.Rings = append(g.Rings, sc.repeats())
		}
		g.Rings = append(g.Rings, sc.highlight.rings()...)
		p := sc.scatter.plot(sc.text)
		p.Add(g)
		f.Panels = append(f.Panels, Panel{Plot: p, Graph: g})
	}
	return f
}

// newPlot returns an empty plot with all its text in the given style.
func newPlot(style text.Style) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	p.TextHandler = style.Handler
	for _, s := range []*text.Style{
		&p.Title.TextStyle, &p.Legend.TextStyle,
		&p.X.Label.TextStyle, &p.X.Tick.Label, &p.Y.Label.TextStyle, &p.Y.Tick.Label,
	} {
		s.Color, s.Font, s.Handler = style.Color, style.Font, style.Handler
	}
	return p
}

// barePlot is like newPlot, but has no axes.
func barePlot(style text.Style) *plot.Plot {
	p := newPlot(style)
	p.HideAxes()
	p.X.Padding, p.Y.Padding = 0, 0
	return p
}

// size returns the size of the page, with the defaults filled in.
func (f *Figure) size() (w, h vg.Length) {
	w = cmp.Or(f.Width, defaultWidth)
	if f.Height != 0 {
		return w, f.Height
	}
	p := f.page(w, vg.Length(math.Inf(1)))
	return w, vg.Length(math.Ceil(float64(p.textHeight() + p.panelsHeight)))
}

// Draw draws the figure to fill c, whatever its Width and Height. It does not
// change the figure.
func (f *Figure) Draw(c draw.Canvas) { task.NotNil(f).draw(c) }

func (f *Figure) draw(c draw.Canvas) *notebook {
	if !f.Transparent {
		fill(c, f.paper(), c.Rectangle)
	}
	book := &notebook{Canvas: f.toned(c.Canvas)}
	c.Canvas = book
	p := f.page(c.Size().X, c.Size().Y)
	inner := plane.Grow(c.Rectangle, vg.Point{X: -p.edge, Y: -p.edge})
	top := vg.Point{X: c.Center().X, Y: inner.Max.Y}
	for _, line := range p.heading {
		typeset.Write(c, line.style, top.Sub(vg.Point{Y: line.height() / 2}), typeset.Middle, line.text)
		top.Y -= line.height()
	}
	tiles := p.tiles()
	for i, panel := range f.Panels {
		tile := tiles.At(c, i%p.columns, i/p.columns)
		if p.hasOwnLegends() {
			tile.Min.Y += p.legendHeight
			p.legends[i].draw(c, vg.Point{X: tile.Center().X, Y: tile.Min.Y - p.gap/2 - p.legends[i].size.Y})
		}
		f.adapted(panel, p.shrunk, tile.Size().X).draw(tile, p.margin)
	}
	inner.Min.Y -= p.edge / 2
	if !p.hasOwnLegends() {
		p.legends[0].draw(c, vg.Point{X: c.Center().X, Y: inner.Min.Y + p.noteHeight()})
	}
	book.leaveOut(p.droppedEntries, "legend item")
	book.leaveOut(p.droppedLines, "title line")
	book.write(inner, p.noteStyle)
	return book
}

// adapted returns a copy of a panel for this page. Its title shrinks as the page's
// other text did, and until it fits the width.
func (f *Figure) adapted(p Panel, shrunk, width vg.Length) Panel {
	if p.Plot == nil {
		return p
	}
	own := *p.Plot
	if title := &own.Title; title.Text != "" {
		title.TextStyle.Font.Size *= max(min(shrunk, width/title.TextStyle.Width(title.Text)), 0.1)
	}
	if f.Transparent && own.BackgroundColor == color.White { // that of plot.New
		own.BackgroundColor = nil
	}
	p.Plot = &own
	return p
}
