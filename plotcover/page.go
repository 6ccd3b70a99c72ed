package plotcover

import (
	"slices"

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

	// keyShare is what they may take to tell the answer's lines apart.
	keyShare = 0.6
)

// A page is the arrangement of a figure at one size.
type page struct {
	heading      []headline // the title, then the subtitle
	titleLines   int        // how many of its lines are the title's
	droppedLines int        // of the heading
	noteStyle    text.Style
	shrunk       vg.Length // the size of the text, as a share of that asked for

	legends        []legend  // one for the page, or one for each panel
	legendHeight   vg.Length // of the tallest, with the gap above it
	droppedEntries int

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
	lists, legendWidth := legendLists(f.Panels), inner
	if len(lists) > 1 {
		legendWidth = p.panelWidth(inner)
	}
	asked := style.Font.Size
	for _, style = range shrinking(style) {
		p.shrunk = style.Font.Size / asked
		p.setHeading(f, style, inner)
		if p.setLegends(lists, tabled, style, legendWidth); p.textHeight() <= room {
			return p
		}
	}
	// fits sets the legends as tightly as they go.
	fits := func(room vg.Length) bool {
		p.setLegends(lists, flowed, style, legendWidth)
		return p.textHeight() <= room
	}
	if fits(room) {
		return p
	}
	if p.shortenHeading(room / 2); fits(room) {
		return p
	}
	// The answer's lines cannot be guessed, so they lose their counts, and then
	// keep their room while the other entries go.
	all := mapped(lists, withoutCounts)
	lists = mapped(all, onlyAnswer)
	fits(room)
	room = max(room, min(p.textHeight(), keyShare*height))
	for lists = all; !fits(room) && p.legendHeight > 0; p.droppedEntries++ {
		tallest := 0
		for i, l := range p.legends {
			if l.size.Y > p.legends[tallest].size.Y {
				tallest = i
			}
		}
		lists[tallest] = withoutCommonest(lists[tallest])
	}
	return p
}

func mapped(lists [][]entry, change func([]entry) []entry) (changed [][]entry) {
	for _, list := range lists {
		changed = append(changed, change(slices.Clone(list)))
	}
	return changed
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
		tallest = max(tallest, panel.height(p.panelWidth(width), p.margin))
	}
	p.panelsHeight = max(0, vg.Length(p.rows)*(tallest+p.gap)-p.gap)
}

func (p page) panelWidth(all vg.Length) vg.Length { return (all+p.gap)/vg.Length(p.columns) - p.gap }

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

// setHeading sets the subtitle at the legend's size, and the title a little larger.
func (p *page) setHeading(f *Figure, style text.Style, width vg.Length) {
	p.heading = nil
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
}

// shortenHeading keeps the lines that fit a height, and at least one. Part of a
// reason could be false, so the subtitle goes as a whole.
func (p *page) shortenHeading(height vg.Length) {
	for i, line := range p.heading {
		if height -= line.height(); height < 0 && i > 0 {
			kept := min(i, p.titleLines)
			p.heading, p.droppedLines = p.heading[:kept], len(p.heading)-kept
			return
		}
	}
}

// setLegends sets a legend of each list, and measures all the text.
func (p *page) setLegends(lists [][]entry, set func([]entry, text.Style, vg.Length) legend, style text.Style, width vg.Length) {
	p.legends, p.legendHeight = nil, 0
	for _, list := range lists {
		l := set(list, style, width)
		if p.legends = append(p.legends, l); len(list) > 0 {
			p.legendHeight = max(p.legendHeight, l.size.Y+p.gap/2)
		}
	}
	p.top, p.bottom = p.edge, p.edge/2+p.noteHeight()
	for _, line := range p.heading {
		p.top += line.height()
	}
	if len(p.heading) > 0 {
		p.top += p.gap / 2
	}
	if !p.hasOwnLegends() {
		p.bottom += p.legendHeight
	}
}

// hasOwnLegends reports whether each panel has a legend below it.
func (p page) hasOwnLegends() bool { return len(p.legends) > 1 }

// textHeight returns the height of all but the panels' plots.
func (p page) textHeight() vg.Length {
	if p.hasOwnLegends() {
		return p.top + p.bottom + vg.Length(p.rows)*p.legendHeight
	}
	return p.top + p.bottom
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
