package plotcover

import (
	"reflect"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// An entry is one layer in a legend.
type entry struct {
	name    string
	members int // what it stands for; it is listed only if there are some
	sample  plot.Thumbnailer
	isMark  bool

	isAnswer bool // whether it is a layer of the answer's edges
}

// legendEntries lists the panels' named layers that are drawn, each name once,
// lines before marks.
func legendEntries(panels []Panel) []entry {
	var lines, marks []entry
	seen := map[string]bool{"": true}
	for _, p := range panels {
		for _, e := range slices.Concat(p.Graph.entries(), p.Chart.entries()) {
			if e.members == 0 || seen[e.name] {
				continue
			}
			seen[e.name], e.name = true, typeset.Visible(e.name)
			if e.isMark {
				marks = append(marks, e)
			} else {
				lines = append(lines, e)
			}
		}
	}
	return append(lines, marks...)
}

// legendLists returns the entries of one legend for all the panels or, if that
// would mislead, of one for each.
func legendLists(panels []Panel) (lists [][]entry) {
	for i := range panels {
		lists = append(lists, legendEntries(panels[i:i+1]))
	}
	for i, list := range lists {
		for _, earlier := range lists[:i] {
			if conflict(list, earlier) {
				return lists
			}
		}
	}
	return [][]entry{legendEntries(panels)}
}

// conflict reports whether two legends give one name to two samples, or two names
// to one.
func conflict(a, b []entry) bool {
	looks, others := looksOf(a), looksOf(b)
	for name, look := range looks {
		if other, ok := others[name]; ok {
			if !reflect.DeepEqual(look, other) {
				return true
			}
			continue
		}
		for _, other := range others {
			if reflect.DeepEqual(look, other) {
				return true
			}
		}
	}
	return false
}

// looksOf returns how each entry's sample is drawn, by name.
func looksOf(entries []entry) map[string][]recorder.Action {
	looks := make(map[string][]recorder.Action)
	for _, e := range entries {
		var record recorder.Canvas
		c := draw.NewCanvas(&record, 3*legendSize, 1.5*legendSize)
		e.sample.Thumbnail(&c)
		looks[e.name] = record.Actions
	}
	return looks
}

// withoutCounts cuts "Matching 1: 13 edges" to "Matching 1", in the answer's entries.
func withoutCounts(entries []entry) []entry {
	for i, e := range entries {
		if e.isAnswer {
			entries[i].name, _, _ = strings.Cut(e.name, ": ")
		}
	}
	return entries
}

func onlyAnswer(entries []entry) []entry {
	return slices.DeleteFunc(entries, func(e entry) bool { return !e.isAnswer })
}

// withoutCommonest drops the entry that a reader can best guess. The answer's go last.
func withoutCommonest(entries []entry) []entry {
	most := 0
	for i, e := range entries {
		if m := entries[most]; e.isAnswer == m.isAnswer && e.members >= m.members || m.isAnswer && !e.isAnswer {
			most = i
		}
	}
	return slices.Delete(entries, most, most+1)
}

// A legend is a set of placed entries. gonum/plot's has one column and lies
// over the data.
type legend struct {
	style   text.Style
	leading vg.Length
	items   []item
	size    vg.Point
}

type item struct {
	entry
	lines       []string
	at          vg.Point // of its top left, rightwards and downwards
	sampleWidth vg.Length
}

const sampleGap = 0.6 // in font sizes, as are the other lengths of a legend

// add puts an entry at a point, and returns the point at its lower right.
func (l *legend) add(e entry, at vg.Point, sampleWidth, width vg.Length) vg.Point {
	em := l.style.Font.Size
	indent := (sampleWidth + sampleGap) * em
	it := item{e, fitted(l.style, e.name, width-indent), at, sampleWidth * em}
	corner := vg.Point{Y: at.Y + vg.Length(len(it.lines))*l.leading}
	for _, line := range it.lines {
		corner.X = max(corner.X, at.X+indent+typeset.Width(l.style, line))
	}
	l.items, l.size = append(l.items, it), vg.Point{X: max(l.size.X, corner.X), Y: max(l.size.Y, corner.Y)}
	return corner
}

// tabled sets the entries in as few rows as fit the width, with lines and
// marks in separate columns unless there is room for only one.
func tabled(entries []entry, style text.Style, width vg.Length) (l legend) {
	const sampleWidth, columnGap, rowHeight = 2.9, 1.8, 1.5
	for rows := 1; rows <= len(entries); rows++ {
		l = legend{style: style, leading: rowHeight * style.Font.Size}
		var at vg.Point
		row := 0
		for i, e := range entries {
			if row == rows || i > 0 && e.isMark != entries[i-1].isMark && rows < len(entries) {
				row, at = 0, vg.Point{X: l.size.X + columnGap*style.Font.Size}
			}
			at.Y = l.add(e, at, sampleWidth, width).Y
			row++
		}
		if l.size.X <= width {
			break
		}
	}
	return l
}

// flowed sets the entries as tightly as words in a paragraph.
func flowed(entries []entry, style text.Style, width vg.Length) legend {
	l, em := legend{style: style, leading: 1.22 * style.Font.Size}, style.Font.Size
	var at vg.Point
	for _, e := range entries {
		sampleWidth := vg.Length(2)
		if e.isMark {
			sampleWidth = 1
		}
		if at.X+(sampleWidth+sampleGap)*em+typeset.Width(style, e.name) > width {
			at = vg.Point{Y: l.size.Y}
		}
		at.X = l.add(e, at, sampleWidth, width).X + em
	}
	return l
}

// draw draws the legend with the middle of its lower side at foot.
func (l legend) draw(c draw.Canvas, foot vg.Point) {
	for _, it := range l.items {
		x, y := foot.X-l.size.X/2+it.at.X, foot.Y+l.size.Y-it.at.Y-l.leading/2
		it.sample.Thumbnail(&draw.Canvas{Canvas: c.Canvas, Rectangle: vg.Rectangle{
			Min: vg.Point{X: x, Y: y - 0.4*l.leading},
			Max: vg.Point{X: x + it.sampleWidth, Y: y + 0.4*l.leading},
		}})
		for _, line := range it.lines {
			typeset.Write(c, l.style, vg.Point{X: x + it.sampleWidth + sampleGap*l.style.Font.Size, Y: y}, typeset.Left, line)
			y -= l.leading
		}
	}
}
