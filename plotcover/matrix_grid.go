package plotcover

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// A grid is a density fitted to one canvas.
type grid struct {
	*density
	Chart
	canvas draw.Canvas
	corner vg.Point // the top left
	cell   vg.Point // its size
}

func (m *density) height(width, _ vg.Length) vg.Length {
	return min(0.9*width, 60+30*vg.Length(m.rows.cells()))
}

func (m *density) entries(style Chart) []entry {
	list := []entry{swatch("Maximum matching: "+count(m.pairs, "edge")+m.total, m.pairs, style.Highlight)}
	if m.byRole != nil {
		role := func(name string, r decomposition.Role, c color.Color) entry {
			return swatch(name+": "+count(m.byRole[r], "edge"), m.byRole[r], c)
		}
		list = []entry{
			role("In every maximum matching", decomposition.Always, style.Highlight),
			role("In some maximum matchings", decomposition.Sometimes, blue.color()),
			role("In no maximum matching", decomposition.Never, style.Color),
		}
	} else if m.nodesPerCell == 1 {
		list = append(list, swatch("Other edge", int(m.most), style.Color))
	}
	if m.nodesPerCell > 1 {
		name := "Other edges in a cell: 1"
		if m.most > 1 {
			name += " to " + commas(int(m.most))
		}
		list = append(list, entry{name: name, members: int(m.most), sample: newRamp(func(share float64) color.NRGBA {
			return m.shade(style.Color, int32(math.Round(math.Pow(float64(m.most), share))))
		}), isMark: true})
	}
	outline := &NodeLayer{GlyphStyle: draw.GlyphStyle{Color: paleOrange.color(), Radius: 1.3 * nodeRadius, Shape: draw.BoxGlyph{}}, Border: orange.color()}
	list = append(list, entry{name: m.blockName, members: len(m.blocks), sample: outline, isMark: true})
	return append(list, m.bands...)
}

// ramp is the legend's sample of the shades.
type ramp [4]color.NRGBA

// newRamp samples the shades, from the palest at 0 to the darkest at 1.
func newRamp(shade func(share float64) color.NRGBA) (r ramp) {
	for i := range r {
		r[i] = shade(float64(i) / float64(len(r)-1))
	}
	return r
}

func (r ramp) Thumbnail(c *draw.Canvas) {
	step := vg.Point{X: c.Size().X / vg.Length(len(r))}
	box := plane.Grow(vg.Rectangle{Min: c.Min, Max: vg.Point{X: c.Min.X + step.X, Y: c.Max.Y}}, vg.Point{Y: -c.Size().Y / 6})
	for i, shade := range r {
		fill(*c, shade, box.Add(step.Scale(vg.Length(i))))
	}
}

func (m *density) draw(c draw.Canvas, _ *plot.Plot, style Chart, book *notebook) {
	rows, columns := vg.Length(m.rows.cells()), vg.Length(m.columns.cells())
	if rows == 0 || columns == 0 {
		return
	}
	g := grid{density: m, Chart: style, canvas: c}
	strip := 1.3 * max(style.TextStyle.Font.Size, 4) // the width of the bands
	// fit leaves room for the bands above and left, and the names opposite.
	fit := func(names vg.Length) {
		room := c.Size().Sub(vg.Point{X: strip + names, Y: strip + names})
		unit := max(min(room.X/columns, room.Y/rows), 1e-3)
		g.cell = vg.Point{X: max(unit, min(room.X, rows*unit/3)/columns), Y: max(unit, min(room.Y, columns*unit/3)/rows)}
		g.corner = c.Center().Add(vg.Point{X: strip - names - columns*g.cell.X, Y: rows*g.cell.Y + names - strip}.Scale(0.5))
	}
	names, limit := style.TextStyle, vg.Length(0)
	for _, name := range slices.Concat(m.rows.names, m.columns.names) {
		limit = max(limit, min(typeset.Width(names, name), min(c.Size().X, c.Size().Y)/6))
	}
	fit(limit + strip/4)
	names.Font.Size = min(names.Font.Size, g.cell.X, g.cell.Y)
	if named := len(m.rows.names) + len(m.columns.names); names.Font.Size < minNameSize || named == 0 {
		book.leaveOut(named, "name")
		fit(0)
	} else {
		g.nameRows(names, limit)
		g.nameColumns(names, g.corner.Y-rows*g.cell.Y, limit)
	}
	for _, b := range m.blocks {
		box := g.box(m.rows.place(b.row), m.rows.place(b.row+b.size), m.columns.place(b.column), m.columns.place(b.column+b.size))
		if box.Size().X > 1.5 { // A smaller one lies under the matching.
			fill(c, paleOrange.color(), box)
			c.SetLineStyle(line(orange, 0.5))
			c.Stroke(box.Path())
		}
	}
	g.drawMarked()
	g.drawCells()
	g.drawBands(strip)
}

// box returns the rectangle between two rows and two columns of cells.
func (g grid) box(top, bottom, left, right float64) vg.Rectangle {
	at := func(row, column float64) vg.Point {
		return g.corner.Add(vg.Point{X: vg.Length(column) * g.cell.X, Y: -vg.Length(row) * g.cell.Y})
	}
	return vg.Rectangle{Min: at(bottom, left), Max: at(top, right)}
}

// drawMarked paints the row and the column of each highlighted node.
func (g grid) drawMarked() {
	const leastWidth = 2.5
	for _, v := range g.marked {
		if row := float64(g.rows.cell[v]); row >= 0 {
			box := g.box(row, row+1, 0, float64(g.columns.cells()))
			fill(g.canvas, paleLime.color(), plane.Grow(box, vg.Point{Y: max(0, leastWidth-g.cell.Y) / 2}))
		}
		if column := float64(g.columns.cell[v]); column >= 0 {
			box := g.box(0, float64(g.rows.cells()), column, column+1)
			fill(g.canvas, paleLime.color(), plane.Grow(box, vg.Point{X: max(0, leastWidth-g.cell.X) / 2}))
		}
	}
}

// square returns the i-th cell, less the gap that parts it from the next.
func (g grid) square(i int) vg.Rectangle {
	row, column := float64(i/g.columns.cells()), float64(i%g.columns.cells())
	return plane.Grow(g.box(row, row+1, column, column+1), g.cell.Scale(-0.06*min(1, g.cell.X/4)))
}

// shadeCells paints the cells that have edges: few as squares, and many as an image.
func (g grid) shadeCells(shade func(cell int) color.NRGBA) {
	const maxSquares, zoom = 4000, 4 // Viewers blur a pixel that they enlarge.
	width, height := g.columns.cells(), g.rows.cells()
	inked := 0
	for _, n := range g.edges {
		inked += int(min(n, 1))
	}
	var img *image.NRGBA
	if inked > maxSquares {
		img = image.NewNRGBA(image.Rect(0, 0, zoom*width, zoom*height))
	}
	for i, n := range g.edges {
		if n > 0 && img == nil {
			fill(g.canvas, shade(i), g.square(i))
		} else if n > 0 {
			paint := shade(i)
			for k := range zoom * zoom {
				img.SetNRGBA(i%width*zoom+k%zoom, i/width*zoom+k/zoom, paint)
			}
		}
	}
	if img != nil {
		g.canvas.DrawImage(g.box(0, float64(height), 0, float64(width)), img)
	}
}

// drawCells draws the edges, and the matching over them.
func (g grid) drawCells() {
	g.shadeCells(func(i int) color.NRGBA { return g.colorOf(i, g.Color) })
	for i, matched := range g.matched {
		if matched {
			// Small cells would lose it.
			more := max(0, 0.9-g.cell.X) / 2
			fill(g.canvas, g.Highlight, plane.Grow(g.square(i), vg.Point{X: more, Y: more}))
		}
	}
}

// runs returns the cells of each run of bands that share a letter.
func (d side) runs() (runs [][2]int) {
	for i, b := range d.bands {
		if i == 0 || b.letter != d.bands[i-1].letter {
			runs = append(runs, [2]int{d.starts[i]})
		}
		runs[len(runs)-1][1] = d.starts[i+1]
	}
	return runs
}

// drawBands marks the parts on the axes, frames their rectangles, and says which
// are empty.
func (g grid) drawBands(strip vg.Length) {
	c, words := g.canvas, g.TextStyle
	write := func(box vg.Rectangle, h hue, s string) {
		if words.Color = h.color(); typeset.Width(words, s) <= box.Size().X && 0.8*words.Font.Size <= box.Size().Y {
			typeset.Write(c, words, box.Min.Add(box.Max).Scale(0.5), typeset.Middle, s)
		}
	}
	across, down := float64(strip/g.cell.X), float64(strip/g.cell.Y)
	for _, axis := range []struct {
		side
		box func(from, to float64) vg.Rectangle
	}{
		{g.rows, func(from, to float64) vg.Rectangle { return g.box(from, to, -across, -across/8) }},
		{g.columns, func(from, to float64) vg.Rectangle { return g.box(-down, -down/8, from, to) }},
	} {
		for i, b := range axis.bands {
			box, h := axis.box(float64(axis.starts[i]), float64(axis.starts[i+1])), ink
			if fill(c, b.hue.color(), box); isDark(b.hue.color()) {
				h = white
			}
			write(box, h, b.letter)
		}
	}
	for _, rows := range g.rows.runs() {
		for _, columns := range g.columns.runs() {
			box := g.box(float64(rows[0]), float64(rows[1]), float64(columns[0]), float64(columns[1]))
			c.SetLineStyle(line(slate, 0.4))
			if c.Stroke(box.Path()); g.isEmpty(rows, columns) {
				write(box, steel, "no edges")
			}
		}
	}
}

// nameRows names the rows, on their right.
func (g grid) nameRows(style text.Style, limit vg.Length) {
	all := g.box(0, float64(g.rows.cells()), 0, float64(g.columns.cells()))
	for i, name := range g.rows.names {
		at := vg.Point{X: all.Max.X + style.Font.Size/3, Y: all.Max.Y - (vg.Length(i)+0.5)*g.cell.Y}
		typeset.Write(g.canvas, style, at, typeset.Left, typeset.Shorten(style, name, limit))
	}
}

// nameColumns names the columns below the height y, reading upwards.
func (g grid) nameColumns(style text.Style, y, limit vg.Length) {
	c := g.canvas
	c.Push()
	defer c.Pop()
	c.Translate(vg.Point{X: g.corner.X, Y: y})
	c.Rotate(math.Pi / 2)
	for i, name := range g.columns.names {
		at := vg.Point{X: -style.Font.Size / 3, Y: -(vg.Length(i) + 0.5) * g.cell.X}
		typeset.Write(c, style, at, typeset.Right, typeset.Shorten(style, name, limit))
	}
}
