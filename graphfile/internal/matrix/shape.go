package matrix

import (
	"math"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
)

// Shape says where the cells of a matrix are.
type Shape struct {
	*table.Sample
	top     table.Row  // the header; its line is 0 if there is none
	body    table.Rows // the rows that have cells
	names   []string   // of the columns of cells, or nil
	corner  string     // above the rows' labels
	labels  bool       // each row starts with its name
	matches bool       // the rows and the columns have the same names, as far as the sample goes
	wrapped bool       // the first row gives the size, and a line end means nothing

	sized  bool // a row above gives the size
	indent int  // the columns on the left that are empty, or a data frame's index

	margins map[string]bool // of each name in the sample that sounds like a margin, whether it is one
	block   block
	doubt   error // another shape fits as well
}

// The points for the first row, the first column or both as labels.
const (
	words       = 20 // for a line that is mostly words
	noIDs       = -8 // for one of numbers that repeat, or have fractions
	unsorted    = -1 // for one of whole numbers in no order
	standsOut   = 3  // The cells are smaller than such numbers, or have fractions.
	fromZero    = 3  // They count from 0, as pandas numbers rows and columns.
	onlyNumbers = -5 // Numbers label one side, and nothing labels the other.

	cornerMark = 6   // The corner is empty, or a word such as "worker".
	cornerWord = -3  // It is like any other label.
	cornerCell = -12 // It is like a cell.

	isSquare    = 3
	isSymmetric = 5
)

// ShapeOf takes a sample that has rows to be of a matrix.
func ShapeOf(s *table.Sample, o sink.Options) *Shape {
	indent := max(o.Given.Columns[0]-1, 0)
	if !o.Recorded {
		indent = indentOf(s.Rows[s.Rows.Titles():])
	}
	trimmed := *s
	trimmed.Rows = nil
	for _, r := range s.Rows {
		if r.Fields = withoutBrackets(r.Fields[min(indent, len(r.Fields)-1):]); r.Width() == 0 {
			r.Fields = s.Rows[len(trimmed.Rows)].Fields // a title
		}
		trimmed.Rows = append(trimmed.Rows, r)
	}
	m := shapeOf(&trimmed, o)
	m.indent = indent
	return m
}

// indentOf returns the number of columns before the matrix.
func indentOf(rows table.Rows) (n int) {
	for rows.Every(n, func(f string) bool { return f == "" }) {
		n++
	}
	if top, below := rows[0], rows[1:]; len(below) > 0 && heading.IsIndex(top.Field(n)) && top.Width() > n+3 && len(top.Fields) == below.Width() &&
		below.Every(n, scan.IsNumber) && below.Every(n+1, IsLabel) {
		n++
	}
	return n
}

func shapeOf(s *table.Sample, o sink.Options) *Shape {
	rows := s.Rows[s.Rows.Titles():]
	if given := o.Given; given.Start > 0 {
		var top table.Row
		for rows = s.Rows; len(rows) > 1 && rows[0].Line < given.Start; rows = rows[1:] {
			if rows[0].Line == given.Header {
				top = rows[0]
			}
		}
		m := newShape(s, top, rows, given.RowNames)
		m.wrapped = given.Wrapped
		return m
	}
	titles := slices.IndexFunc(rows, func(r table.Row) bool { return !IsLabel(r.Fields[0]) })
	if !o.Recorded && 0 <= titles && titles < 4 && isWrapped(rows[titles:], s.Whole) {
		return &Shape{Sample: s, body: rows[titles:], wrapped: true}
	}
	sized := false
	for len(rows) > 2 && (isRemark(rows[0], rows[1]) || !o.Recorded && (isSize(rows[0], rows[1:]) || isUpperHeader(rows[0], rows[1]))) {
		sized, rows = isSize(rows[0], rows[1:]), rows[1:]
	}
	if o.Recorded {
		return formerShape(s, rows, o.Given.Header)
	}

	var ways []guess.Way[*Shape]
	for i, what := range [4]string{"no labels", "labels only on the left", "labels only above", "labels above and on the left"} {
		header, labels := i >= 2, i%2 == 1
		if !o.Asked.Header.Allows(header) || !o.Asked.RowNames.Allows(labels) || header && len(rows) == 1 {
			continue
		}
		m := newShape(s, table.Row{}, rows, labels)
		if header {
			m = newShape(s, rows[0], belowHeader(rows), labels)
		}
		ways = append(ways, guess.Way[*Shape]{Value: m, Points: m.labelPoints(rows), What: "a matrix with " + what,
			Advice: "use --format matrix " + [2]string{"--no-header", "--header"}[i/2] + " " + [2]string{"--no-row-names", "--row-names"}[i%2]})
	}
	if ways == nil {
		return newShape(s, table.Row{}, rows, false)
	}
	best, err := guess.Choose(ways)
	best.Value.sized, best.Value.doubt = sized, fault.On(rows[0].Line, err)
	return best.Value
}

func newShape(s *table.Sample, top table.Row, body table.Rows, labels bool) *Shape {
	m := &Shape{Sample: s, top: top, body: body, labels: labels}
	if top.Width() > 0 {
		m.names = top.Fields[:top.Width()]
		if labels && !lacksCorner(top, body) && (len(body[0].Fields) == len(m.names) || !sameNames(m.names, body)) {
			m.corner, m.names = m.names[0], m.names[1:]
		}
		m.matches = labels && (sameNames(m.names, body) && (len(m.names) == len(body) || len(body) > 2) || len(body) > 2 && NamesRows(m.names, body, 0))
	}
	m.findMargins()
	m.block = m.blockOf()
	return m
}

// formerShape returns the shape of a recorded reading that gives only its header's
// line. Such a reading has row labels by this rule, which must not change.
func formerShape(s *table.Sample, rows table.Rows, header int) *Shape {
	top, below := rows[0], rows[1:]
	labels := len(below) > 0 && 2*below.Count(0, IsLabel) >= len(below)
	if header == 0 || len(below) == 0 {
		return newShape(s, table.Row{}, rows, labels)
	}
	cornered := top.Field(0) == "" && below.Count(0, scan.IsMissing) == 0
	return newShape(s, top, below, labels || cornered || lacksCorner(top, below) || sameNames(top.Fields[1:max(top.Width(), 1)], below))
}

// mayHaveRowNames reports whether a first column of cells could as well be IDs in no order.
func (m *Shape) mayHaveRowNames() bool {
	return !m.labels && slices.ContainsFunc(m.names, IsLabel) && !isSeries(m.names) && !m.block.symmetric && !m.block.hollow && m.linePoints(m.firstColumn()) > noIDs
}

func (m *Shape) firstColumn() (fields []string) {
	for _, r := range m.body {
		fields = append(fields, r.Field(0))
	}
	return fields
}

// labelPoints returns the points for m as the shape of the rows.
func (m *Shape) labelPoints(rows table.Rows) float64 {
	left := m.firstColumn()
	b, corner, header := m.block, rows[0].Field(0), m.top.Line > 0
	points := guess.If(b.square, isSquare) + guess.If(b.symmetric && len(b.cells) > 2, isSymmetric)
	switch short := len(rows) > 1 && lacksCorner(rows[0], rows[1:]); {
	case header && m.labels && short:
		return points + 3*words
	case header && m.labels:
		return points + m.linePoints(m.names) + m.linePoints(left) + m.cornerPoints()
	case header:
		return points + m.linePoints(m.names) + guess.If(!slices.ContainsFunc(m.names, IsLabel), onlyNumbers+1) - guess.If(corner == "", words)
	case m.labels:
		return points + m.linePoints(left) + guess.If(!slices.ContainsFunc(left, IsLabel), onlyNumbers) - guess.If(corner == "", words)
	}
	return points - guess.If(IsLabel(corner), words)
}

func (m *Shape) cornerPoints() float64 {
	switch name := heading.Of(m.corner); {
	case m.corner == "" && m.block.blankDiagonal && m.matches: // It may be the first cell of that diagonal.
		return cornerWord
	case m.corner == "":
		return cornerMark
	case !IsLabel(m.corner):
		return cornerCell
	case isSeries(m.top.Filled()):
		return -cornerMark
	case name.IsKnown(), heading.IsIndex(m.corner), strings.ContainsAny(m.corner, `/\`), isSeries(m.names), m.matches:
		return cornerMark
	}
	return cornerWord
}

// linePoints returns the points for a row or a column as labels.
func (m *Shape) linePoints(fields []string) float64 {
	var ids []float64
	text := 0
	for _, f := range fields {
		if k, x := parse(f); IsLabel(f) || k == cross && len(fields) < 4 && slices.ContainsFunc(fields, IsLabel) {
			text++
		} else if (k == zero || k == number) && scan.IsWhole(x) && x >= 0 && !strings.Contains(f, "e") {
			ids = append(ids, x)
		}
	}
	sorted, n := slices.Compact(slices.Sorted(slices.Values(ids))), len(ids)
	switch {
	case len(fields) == 0:
		return guess.RuledOut
	case 2*text >= len(fields):
		return words
	case len(sorted)+text < len(fields):
		return noIDs
	}
	points := guess.If(n > 1 && sorted[n/2] > m.block.largest || m.block.fractions && !strings.Contains(fields[0], "."), standsOut)
	switch {
	case !slices.Equal(ids, sorted):
		return points + unsorted
	case sorted[n-1]-sorted[0] == float64(n-1):
		return points + float64(2*min(n-1, 3)) + guess.If(ids[0] == 0 && n > 2, fromZero)
	}
	return points + float64(min(n-3, 4))
}

// lacksCorner reports whether a header is a field short, as R writes it.
func lacksCorner(top table.Row, below table.Rows) bool {
	last := below[len(below)-1]
	return len(top.Fields)+1 == len(last.Fields) && (top.Quoted || last.Width() > len(top.Fields))
}

// isRemark reports whether r is too short for a row like next, or for its header.
func isRemark(r, next table.Row) bool {
	return r.Width() < 3 && r.Width()+1 < next.Width() && r.Fields[0] != ""
}

// isUpperHeader reports whether r repeats one word above the header next, as pandas
// writes the name of a pivot's values.
func isUpperHeader(r, next table.Row) bool {
	return r.Fields[0] == "" && r.Width() > 2 && len(slices.Compact(r.Filled())) == 1 && IsLabel(r.Fields[1]) && IsLabel(next.Field(1))
}

// belowHeader returns the rows after the first, without Markdown's rule or the row
// in which pandas names its index.
func belowHeader(rows table.Rows) table.Rows {
	if next := rows[1]; len(rows) > 2 && (next.IsRule() || next.Width() == 1 && rows[0].Fields[0] != "" && heading.Of(next.Fields[0]).IsKnown() && !slices.Contains(rows[0].Fields, next.Fields[0])) {
		return rows[2:]
	}
	return rows[1:]
}

// isTriangle reports whether bare rows are a lower triangle, each ending on the diagonal's zero.
func (m *Shape) isTriangle() bool {
	for i, r := range m.body {
		if k, _ := parse(r.Field(i)); k != zero || r.Width() != i+1 {
			return false
		}
	}
	return m.IsBare() && len(m.body) > 2
}

// sizeOf returns the numbers of rows and columns that r gives, or zeros.
func sizeOf(r table.Row) (rows, columns int64) {
	size := scan.WholeNumbers([]byte(strings.Join(r.Fields, " ")))
	if len(size) == 0 || len(size) > 2 || slices.Max(size) > math.MaxInt32 {
		return 0, 0
	}
	return size[0], size[len(size)-1]
}

// isSize reports whether r gives the size of the rows below it.
func isSize(r table.Row, below table.Rows) bool {
	rows, columns := sizeOf(r)
	return rows == int64(len(below)) && columns == int64(below.Width()) && r.Width() < below.Width()
}

// isWrapped reports whether the rows are a size and then its cells, some to a
// line, as in OR-Library. A count above an edge list has shorter lines below it.
func isWrapped(rows table.Rows, whole bool) bool {
	height, width := sizeOf(rows[0])
	cells, longest := int64(0), 0
	for _, r := range rows[1:] {
		if slices.ContainsFunc(r.Fields, IsLabel) {
			return false
		}
		cells, longest = cells+int64(r.Width()), max(longest, r.Width())
	}
	if height < 2 || len(rows) < 2 || int64(rows[1].Width()) == width {
		return false
	}
	fills := whole && cells == height*width
	return fills && (longest > 3 || longest == 1 || width%int64(longest) != 0 && cells != int64(longest*(len(rows)-1))) ||
		rows[0].Width() == 1 && longest > 4 && cells < height*width
}

// withoutBrackets drops the brackets that NumPy prints apart from a row's cells.
func withoutBrackets[T string | []byte](fields []T) []T {
	isBracket := func(f T) bool { return len(f) > 0 && len(f) < 3 && strings.Trim(string(f), brackets) == "" }
	if len(fields) > 1 && isBracket(fields[0]) {
		fields = fields[1:]
	}
	if n := len(fields); n > 1 && isBracket(fields[n-1]) {
		fields = fields[:n-1]
	}
	return fields
}
