package plotcover

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// A Chart is a plotter that draws a result without a layout of its graph, and
// so at any size: see [Rounds], [Loads], [Forest] and [Matrix]. Each says what it
// colours.
type Chart struct {
	// Color is the colour of most marks, and Highlight that of the few that
	// the figure is about.
	Color, Highlight color.Color

	// TextStyle is the style of the names and the counts.
	TextStyle text.Style

	subject   charted
	uncovered int   // nodes that are in none of the subject's stars
	highlight entry // what the subject marks for Settings.Highlight
	unplaced  int   // highlighted nodes that it cannot mark
}

// charted is what a Chart shows.
type charted interface {
	// height returns the height that suits a width, with text of size em.
	height(width, em vg.Length) vg.Length
	draw(c draw.Canvas, p *plot.Plot, style Chart, book *notebook)
	entries(style Chart) []entry
}

// overhanging is a subject whose text reaches beyond the range of its axes.
type overhanging interface {
	glyphBoxes(p *plot.Plot, style text.Style) []plot.GlyphBox
}

// chart returns a page that holds p, with the subject drawn in it.
func chart(title string, p *plot.Plot, style text.Style, subject charted) *Figure {
	c := &Chart{Color: blue.color(), Highlight: vermilion.color(), TextStyle: resized(style, nameShare*style.Font.Size), subject: subject}
	p.Add(c)
	return &Figure{Title: title, Panels: []Panel{{Plot: p, Chart: c}}, TextStyle: style}
}

// starChart is like chart, and also counts the nodes that the stars leave uncovered.
func (s Settings) starChart(title string, p *plot.Plot, style text.Style, subject charted) *Figure {
	f := chart(title, p, style, subject)
	f.Panels[0].Chart.uncovered = s.Uncovered
	return f
}

// Plot draws the chart. It implements plot.Plotter.
func (ch *Chart) Plot(c draw.Canvas, p *plot.Plot) {
	style := *ch
	style.TextStyle = ch.textStyle()
	noting(c, style.TextStyle, func(c draw.Canvas, book *notebook) {
		book.leaveOut(ch.uncovered, "uncovered node")
		book.leaveOut(ch.unplaced, "highlighted node")
		if ch.subject != nil {
			ch.subject.draw(c, p, style, book)
		}
	})
}

// GlyphBoxes asks for room for the outermost counts. It implements
// plot.GlyphBoxer.
func (ch *Chart) GlyphBoxes(p *plot.Plot) []plot.GlyphBox {
	if s, ok := ch.subject.(overhanging); ok {
		return s.glyphBoxes(p, ch.textStyle())
	}
	return nil
}

// textStyle returns the TextStyle, or the default if it has no Handler.
func (ch *Chart) textStyle() text.Style {
	style := ch.TextStyle
	if style.Handler == nil {
		style, _ = Settings{}.textStyle() // the built-in font cannot fail
	}
	return typeset.Shaping(style)
}

// entries lists the marks for a legend. ch may be nil.
func (ch *Chart) entries() []entry {
	if ch == nil || ch.subject == nil {
		return nil
	}
	return append(ch.subject.entries(*ch), ch.highlight)
}

// swatch returns a legend's entry for what is filled in a colour.
func swatch(name string, members int, c color.Color) entry {
	sample := &NodeLayer{GlyphStyle: draw.GlyphStyle{Color: c, Radius: 1.3 * nodeRadius, Shape: draw.BoxGlyph{}}}
	return entry{name: name, members: members, sample: sample, isMark: true}
}

// stroke returns a legend's entry for what is drawn as a line.
func stroke(name string, members int, style draw.LineStyle) entry {
	return entry{name: name, members: members, sample: &EdgeLayer{LineStyle: style}}
}

func fill(c draw.Canvas, paint color.Color, r vg.Rectangle) {
	c.SetColor(paint)
	c.Fill(r.Path())
}
