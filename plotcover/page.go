package plotcover

import (
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

const (
	pageMargin    = 8  // in points, on a page that is not small
	panelGap      = 12 // likewise
	minPanelWidth = 1.6 * vg.Inch

	// textShare is the part of a page's height that the title, the legend and
	// the margins may take from panels that want it.
	textShare = 0.33
)

// A page is the arrangement of a figure at one size.
type page struct {
	heading      []headline // the title, then the subtitle
	titleLines   int        // how many of its lines are the title's
	droppedLines int        // of the heading
	legend       legend
	noteStyle    text.Style

	edge, gap     vg.Length // about the page, and between its parts
	columns, rows int
	margin        vg.Point  // about the nodes: one for all panels, so they share a scale
	panelsHeight  vg.Length // what would suit them
	top, bottom   vg.Length // the room above and below the panels
}

// A headline is one line of a title or a subtitle.
type headline struct {
	text  string
	style text.Style
}

func (l headline) height() vg.Length { return typeset.Leading * l.style.Font.Size }

// page arranges the figure. An infinite height is one that is yet to be chosen.
func (f *Figure) page(width, height vg.Length) page {
	style := f.TextStyle
	if style.Handler == nil {
		style, _ = Settings{}.textStyle() // the built-in font cannot fail
	}
	style = typeset.Shaping(style)
	small := min(max(width/defaultWidth, 0.5), 1)
	p := page{edge: small * pageMargin, gap: small * panelGap, noteStyle: resized(style, smallest(style.Font.Size))}
	inner := width - 2*p.edge
	p.arrangePanels(f, inner)

	// Past half the width, a legend dwarfs its drawing at any height.
	room := min(max(textShare*height, height-p.panelsHeight), max(width/2, 14*style.Font.Size))
	entries := legendEntries(f.Panels)
	for _, style = range shrinking(style) {
		if p.setText(f, style, inner, tabled(entries, style, inner)); p.top+p.bottom <= room {
			return p
		}
	}
	p.setText(f, style, inner, flowed(entries, style, inner))
	if p.top+p.bottom > room {
		p.shortenHeading(room / 2)
	}
	for dropped := 1; p.top+p.bottom > room && len(entries) > 0; dropped++ {
		entries = withoutCommonest(entries)
		p.legend = flowed(entries, style, inner)
		p.legend.dropped = dropped
		p.measure()
	}
	return p
}

func (p *page) arrangePanels(f *Figure, width vg.Length) {
	for _, panel := range f.Panels {
		if panel.Graph != nil {
			m := panel.Graph.margin(width)
			p.margin = vg.Point{X: max(p.margin.X, m.X), Y: max(p.margin.Y, m.Y)}
		}
	}
	p.columns = max(1, min(f.columns(), int(width/minPanelWidth)))
	p.rows = (len(f.Panels) + p.columns - 1) / p.columns
	var tallest vg.Length
	for _, panel := range f.Panels {
		tallest = max(tallest, panel.height((width+p.gap)/vg.Length(p.columns)-p.gap, p.margin))
	}
	p.panelsHeight = max(0, vg.Length(p.rows)*(tallest+p.gap)-p.gap)
}

// columns returns how many panels go in a row, if the page is wide enough.
func (f *Figure) columns() int {
	switch n := len(f.Panels); {
	case n <= 1 || f.Panels[0].aspect() < 0.3:
		return 1
	case n == 2 || n == 4:
		return 2
	}
	return 3
}

// setText sets the subtitle at the legend's size, and the title a little larger.
func (p *page) setText(f *Figure, style text.Style, width vg.Length, l legend) {
	p.heading, p.legend = nil, l
	add := func(s string, style text.Style) {
		for _, line := range typeset.Lines(s) {
			for _, part := range fitted(style, typeset.Visible(line), width) {
				p.heading = append(p.heading, headline{part, style})
			}
		}
	}
	if f.Title != "" {
		add(f.Title, resized(style, 1.2*style.Font.Size))
		if p.titleLines = len(p.heading); f.Subtitle != "" {
			style.Color = slate.color()
			add(f.Subtitle, style)
		}
	}
	p.measure()
}

// shortenHeading keeps the lines that fit a height, and at least one. Part of a
// reason could be false, so the subtitle goes as a whole.
func (p *page) shortenHeading(height vg.Length) {
	for i, line := range p.heading {
		if height -= line.height(); height < 0 && i > 0 {
			kept := min(i, p.titleLines)
			p.heading, p.droppedLines = p.heading[:kept], len(p.heading)-kept
			break
		}
	}
	p.measure()
}

func (p *page) measure() {
	p.top, p.bottom = p.edge, p.edge/2+p.noteHeight()
	for _, line := range p.heading {
		p.top += line.height()
	}
	if len(p.heading) > 0 {
		p.top += p.gap / 2
	}
	if p.legend.size.Y > 0 {
		p.bottom += p.legend.size.Y + p.gap/2
	}
}

func (p page) noteHeight() vg.Length { return typeset.Leading * p.noteStyle.Font.Size }

func (p page) tiles() draw.Tiles {
	return draw.Tiles{
		Cols: p.columns, Rows: p.rows, PadX: p.gap, PadY: p.gap,
		PadTop: p.top, PadBottom: p.bottom, PadLeft: p.edge, PadRight: p.edge,
	}
}

// fitted wraps s to a width, and cuts any word that is wider.
func fitted(style text.Style, s string, width vg.Length) []string {
	lines := typeset.Wrap(style, s, width)
	for i, line := range lines {
		lines[i] = typeset.Shorten(style, line, width)
	}
	return lines
}
