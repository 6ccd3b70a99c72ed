package plotcover

import (
	"image/color"
	"math"
	"slices"
	"unicode/utf8"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// The parts of a table, in font sizes.
const (
	headingHeight = 1.8
	gaugesHeight  = 4.6 // with the numbers above them
	longestName   = 10  // of a column
	widestCell    = 5
	tallestCell   = 2.4
)

func (t *table) rows() (n int) {
	for _, sec := range t.sections {
		n += sec.rows.cells()
	}
	return n
}

// fixedHeight returns the height of the gauges and the headings, in font sizes.
func (t *table) fixedHeight() vg.Length {
	return gaugesHeight + headingHeight*vg.Length(1+len(t.sections))
}

func (t *table) height(width, em vg.Length) vg.Length {
	if len(t.sections) == 0 {
		return 2 * em
	}
	var names vg.Length
	for _, name := range t.columns.names {
		names = max(names, min(0.5*vg.Length(utf8.RuneCountInString(name)+1), longestName))
	}
	row := min(max(0.7*width/vg.Length(t.columns.cells()), 1.3*em), tallestCell*em)
	return (t.fixedHeight()+names)*em + max(4*em, min(row*vg.Length(t.rows()), 0.9*width))
}

// draw stacks the gauges, the names of the centers, and the sections.
func (t *table) draw(c draw.Canvas, _ *plot.Plot, style Chart, book *notebook) {
	if len(t.sections) == 0 || c.Size().X <= 0 || c.Size().Y <= 0 {
		book.leaveOut(len(t.IsCenter), "node")
		return
	}
	// On a low page the text and the gauges give way to the cells.
	lines := t.fixedHeight() + 2 + min(vg.Length(t.rows()), 20)
	words := resized(style.TextStyle, min(style.TextStyle.Font.Size, max(c.Size().Y/lines, minNameSize), c.Size().Y/(t.fixedHeight()+5)))
	em, columns := words.Font.Size, vg.Length(t.columns.cells())
	left, right := vg.Length(0), typeset.Width(words, commas(t.highest))+em/2
	for _, sec := range t.sections {
		if right = max(right, min(widest(words, sec.rows.names)+em/2, c.Size().X/4)); t.Varies(question.Demand) {
			left = max(left, min(widest(words, t.fractions(sec.rows))+em/2, c.Size().X/4))
		}
	}
	width := max(min(c.Size().X-left-right, columns*max(widestCell*em, 4)), 1e-3)
	g := grid{density: &t.sections[0].density, Chart: style, canvas: c}
	g.cell.X, g.corner = width/columns, vg.Point{X: c.Center().X + (left-right-width)/2, Y: c.Max.Y}

	heading := func(h hue, s string) {
		style := words
		style.Color, g.corner.Y = h.color(), g.corner.Y-headingHeight*em
		s = typeset.Shorten(style, s, c.Size().X)
		typeset.Write(c, style, vg.Point{X: min(g.corner.X, c.Max.X-typeset.Width(style, s)), Y: g.corner.Y + 0.75*em}, typeset.Left, s)
	}
	loads := "Loads of " + lineCount(t.columns, "center", "column")
	if t.scale == (logScale{}) {
		loads += ", log scale"
	}
	heading(slate, loads)
	g.corner.Y -= gaugesHeight * em
	t.drawGauges(c, vg.Rectangle{Max: vg.Point{X: width, Y: (gaugesHeight - 1.4) * em}}.Add(g.corner), words, book)
	g.corner.Y -= t.nameCenters(g, words, book)

	heights := t.rowHeights(g.corner.Y-c.Min.Y-headingHeight*em*vg.Length(len(t.sections)), em)
	for i, sec := range t.sections {
		heading(sec.rows.bands[0].hue, sec.rows.bands[0].name+": "+lineCount(sec.rows, "end", "row"))
		g.density, g.cell.Y = &sec.density, heights[i]
		t.drawSection(g, sec, words)
		t.drawChanges(g, sec)
		if names := resized(words, min(em, g.cell.Y)); names.Font.Size < minNameSize || sec.rows.names == nil {
			book.leaveOut(len(sec.rows.bands[0].nodes), "name")
		} else if g.nameRows(names, right-em/3); left > 0 {
			for row, s := range t.fractions(sec.rows) {
				at := g.corner.Sub(vg.Point{X: em / 3, Y: (vg.Length(row) + 0.5) * g.cell.Y})
				typeset.Write(c, names, at, typeset.Right, typeset.Shorten(names, s, left-em/3))
			}
		}
		g.corner.Y -= g.cell.Y * vg.Length(sec.rows.cells())
	}
}

// lineCount counts the nodes of a side, and says how many share a line.
func lineCount(d side, noun, line string) string {
	n := len(d.bands[0].nodes)
	if n == d.cells() {
		return count(n, noun)
	}
	return count(n, noun) + ", up to " + commas((n+d.cells()-1)/d.cells()) + " in a " + line
}

// nameCenters names the columns below the corner of g, and returns the height
// that this took. The names lie level if they all fit so.
func (t *table) nameCenters(g grid, style text.Style, book *notebook) vg.Length {
	em := style.Font.Size
	level, fits := fitting(style, t.columns.names, 0.92*g.cell.X)
	switch style.Font.Size = min(em, g.cell.X); {
	case t.columns.names == nil || style.Font.Size < minNameSize:
		book.leaveOut(len(t.centers), "name")
		return 0
	case fits && level.Font.Size >= smallest(em):
		for i, name := range t.columns.names {
			at := g.corner.Add(vg.Point{X: (vg.Length(i) + 0.5) * g.cell.X, Y: -0.8 * em})
			typeset.Write(g.canvas, level, at, typeset.Middle, name)
		}
		return 1.2 * em
	}
	limit := min(widest(style, t.columns.names), longestName*em, g.canvas.Size().Y/5)
	g.nameColumns(style, g.corner.Y, limit)
	return limit + em/4
}

// rowHeights shares some room among the rows, by section. Each section but the
// largest may take a quarter of it, so that its rows can be named.
func (t *table) rowHeights(room, em vg.Length) []vg.Length {
	heights, rest := make([]vg.Length, len(t.sections)), room
	largest := slices.MaxFunc(t.sections, func(a, b *section) int { return a.rows.cells() - b.rows.cells() })
	tallest := max(tallestCell*em, 4)
	for i, sec := range t.sections {
		if rows := vg.Length(sec.rows.cells()); sec != largest {
			if heights[i] = min(room/vg.Length(t.rows()), tallest); sec.rows.names != nil {
				heights[i] = max(heights[i], min(typeset.Leading*em, room/4/rows))
			}
			rest -= rows * heights[i]
		}
	}
	heights[slices.Index(t.sections, largest)] = min(rest/vg.Length(largest.rows.cells()), tallest)
	return heights
}

// drawSection draws the cells, with their weights if those fit, and marks the chosen.
func (t *table) drawSection(g grid, sec *section, style text.Style) {
	const leastMark = 1.3 // in points
	c, short := g.canvas, min(g.cell.X, g.cell.Y)
	if short >= minNameSize { // Rules lead the eye from a name across blank cells.
		for row := 1; row < g.rows.cells(); row++ {
			rule := g.box(float64(row), float64(row), 0, float64(g.columns.cells()))
			c.StrokeLines(line(mist, 0.4), []vg.Point{rule.Min, rule.Max})
		}
	}
	defer t.drawTips(g, sec)
	g.drawMarked()
	g.shadeCells(func(i int) color.NRGBA { return t.shade(g.Color, sec.value[i]) })
	c.SetLineStyle(line(sec.rows.bands[0].hue, 0.5))
	c.Stroke(g.box(0, float64(g.rows.cells()), 0, float64(g.columns.cells())).Path())
	for i, n := range sec.chosen {
		if n == 0 {
			continue
		}
		box := g.square(i)
		if t.isFramed() && short > 2*leastMark {
			frame{g.Highlight, min(max(0.12*short, 0.8), 1.7)}.draw(c, box)
			continue
		}
		// The area of a mark follows the number of its pairs.
		size := box.Size().Scale(vg.Length(math.Sqrt(float64(n) / float64(t.mostChosen))))
		least := leastMark / vg.Length(math.Pow(float64(t.mostChosen), 0.2))
		size = vg.Point{X: max(size.X, least), Y: max(size.Y, least)}
		fill(c, g.Highlight, plane.Grow(box, size.Sub(box.Size()).Scale(0.5)))
	}
	if style.Font.Size = min(style.Font.Size, 0.65*g.cell.Y); !t.isFramed() || style.Font.Size < minNameSize {
		return
	}
	numbers := make([]string, len(t.values))
	for i, value := range t.values {
		numbers[i] = decimal(value)
	}
	style, ok := fitting(style, numbers, 0.88*g.cell.X-4)
	for i, n := range sec.edges {
		if box := g.square(i); ok && n > 0 {
			typeset.Write(c, style, box.Min.Add(box.Max).Scale(0.5), typeset.Middle, decimal(sec.value[i]))
		}
	}
}

// A frame is a line just inside a box.
type frame struct {
	color color.Color
	width vg.Length
}

func (f frame) draw(c draw.Canvas, box vg.Rectangle) {
	c.SetLineStyle(draw.LineStyle{Color: f.color, Width: f.width})
	c.Stroke(plane.Grow(box, vg.Point{X: -f.width / 2, Y: -f.width / 2}).Path())
}

func (f frame) Thumbnail(c *draw.Canvas) {
	f.draw(*c, plane.Square(c.Center(), min(1.3*nodeRadius, c.Size().Y/2)))
}
