package plotcover

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// A gauge is the load of a column, between its limits. Of centers that share a
// column, it has the largest load and capacity, and the least minimum.
type gauge struct{ load, minimum, capacity int }

var (
	capacityLine = line(ink, 1)
	minimumLine  = line(brown, 1, 2, 1.2)
)

// measureLoads sets the gauges, and a scale for them that no distant capacity flattens.
func (t *table) measureLoads(maxLoad int) {
	if len(t.sections) == 0 {
		return
	}
	t.gauges, t.highest = slices.Repeat([]gauge{{minimum: maxLoad}}, t.columns.cells()), max(maxLoad, 1)
	for _, v := range t.centers {
		least, most := t.Range(v)
		g := &t.gauges[t.columns.cell[v]]
		*g = gauge{max(g.load, t.load(v)), min(g.minimum, least), max(g.capacity, most)}
	}
	for _, g := range t.gauges {
		if g.capacity <= 2*maxLoad+10 {
			t.highest = max(t.highest, g.capacity)
		}
	}
	// The columns are in order of load, so this is the median.
	if t.scale = (plot.LinearScale{}); t.highest > 25*max(t.gauges[len(t.gauges)/2].load, 1) {
		t.scale = logScale{}
	}
}

func (t *table) gaugeEntries() []entry {
	var loads, minimums, capacities int
	for _, g := range t.gauges {
		loads, minimums = loads+min(g.load, 1), minimums+min(g.minimum, 1)
		if g.capacity <= t.highest {
			capacities++
		}
	}
	load, minimum, capacity := "Load", "Minimum", "Capacity"
	if len(t.gauges) < len(t.centers) {
		load, minimum, capacity = "Largest load in a column", "Least minimum in a column", "Largest capacity in a column"
	}
	return []entry{swatch(load, loads, silver.color()), stroke(capacity, capacities, capacityLine), stroke(minimum, minimums, minimumLine)}
}

// drawGauges draws a bar for each column across an area, with the limits as lines
// and the scale on the right. If they fit, the numbers go above it.
func (t *table) drawGauges(c draw.Canvas, area vg.Rectangle, style text.Style, book *notebook) {
	width := area.Size().X / vg.Length(len(t.gauges))
	at := func(column vg.Length, load int) vg.Point {
		return area.Min.Add(vg.Point{X: column * width, Y: area.Size().Y * vg.Length(t.scale.Normalize(0, float64(t.highest), float64(load)))})
	}
	for _, n := range []int{0, t.highest} {
		right := at(vg.Length(len(t.gauges)), n)
		c.StrokeLine2(line(silver, 0.3), area.Min.X, right.Y, right.X, right.Y)
		typeset.Write(c, style, right.Add(vg.Point{X: style.Font.Size / 3}), typeset.Left, commas(n))
	}
	distant := 0
	for i, g := range t.gauges {
		if g.load > 0 {
			fill(c, silver.color(), vg.Rectangle{Min: at(vg.Length(i)+0.12, 0), Max: at(vg.Length(i)+0.88, g.load)})
		}
		if t.highest < g.capacity && g.capacity != question.Unlimited {
			distant++
		}
	}
	// One line spans the columns that share a limit, or its dashes would be lost.
	drawLimit := func(style draw.LineStyle, least int, of func(gauge) int) {
		from := 0
		for i, g := range t.gauges {
			if i+1 < len(t.gauges) && of(t.gauges[i+1]) == of(g) {
				continue
			}
			if least <= of(g) && of(g) <= t.highest {
				c.StrokeLines(style, []vg.Point{at(vg.Length(from), of(g)), at(vg.Length(i+1), of(g))})
			}
			from = i + 1
		}
	}
	drawLimit(capacityLine, 0, func(g gauge) int { return g.capacity })
	drawLimit(minimumLine, 1, func(g gauge) int { return g.minimum })

	numbers := t.fractions(t.columns)
	if style, ok := fitting(style, numbers, 0.9*width); ok {
		for i, s := range numbers {
			typeset.Write(c, style, at(vg.Length(i)+0.5, t.highest).Add(vg.Point{Y: 0.8 * style.Font.Size}), typeset.Middle, s)
		}
	} else {
		book.leaveOut(distant, "capacity line")
	}
}

// fractions returns the load of each line against its limit, if the lines have names.
func (t *table) fractions(d side) (list []string) {
	for i := range d.names {
		list = append(list, t.fraction(d.bands[0].nodes[i]))
	}
	return list
}

// widest returns the width of the widest of the lines.
func widest(style text.Style, lines []string) (width vg.Length) {
	for _, s := range lines {
		width = max(width, typeset.Width(style, s))
	}
	return width
}

// fitting shrinks a style until the lines fit a width. It reports whether there
// are any, and they can still be read.
func fitting(style text.Style, lines []string, width vg.Length) (text.Style, bool) {
	if need := widest(style, lines); need > width {
		style.Font.Size *= width / need
	}
	return style, len(lines) > 0 && style.Font.Size >= minNameSize
}
