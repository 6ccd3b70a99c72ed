package matrix

import (
	"cmp"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
)

// The points for a table as a matrix. As an edge list it has none.
const (
	plainly = 8 // Its labels or its pattern are those of a matrix.

	// These count only if weights are asked for, and no column has their name.
	labelled    = 6  // Each row has a name of its own.
	square      = 5  // With no labels, it has as many rows as columns,
	nearSquare  = 3  // or not many more,
	tall        = -3 // or many more and few columns.
	noNodes     = 10 // The first two columns have fractions or marks,
	scattered   = 3  // or numbers that are far apart and seldom come back,
	comeBack    = -2 // or numbers that come back, and twice that if they leave no gap,
	unordered   = 2  // or, in a square, start with numbers in no order.
	ownName     = 4  // The weights are asked for by a name that no bare edge list has.
	twoKinds    = -6 // The columns differ in scale, or only some have fractions.
	measureName = 5  // for a table of nodes: a column has a name such as "age"
)

// Points returns the points for the table as a matrix. weight is what the caller
// asks to weigh by.
func (m *Shape) Points(weight string) float64 {
	if m.wrapped || m.sized && m.IsBare() && (weight != "" || m.block.square) || m.isTriangle() {
		return plainly
	}
	b, height := m.block, len(m.block.cells)
	seen := make(map[string]bool)
	for _, r := range m.body {
		if m.labels && !m.matches && seen[r.Fields[0]] {
			return guess.RuledOut
		}
		seen[r.Fields[0]] = true
	}
	textLabels := m.labels && m.body.Every(0, func(f string) bool { return !scan.IsNumber(f) })
	named, link, series := textLabels && len(m.names) > 0, heading.Best(m.names), len(m.names) > 2 && isSeries(m.names)
	words := 0
	for _, n := range b.words {
		words += n
	}
	asked := m.asksForCells(weight, textLabels)
	switch few := 4*words <= b.width*height; {
	case words > 0 && (m.matches && height > 3 || named && m.corner == "" && link == heading.None && few && (asked || weight == "")):
		return plainly // Reading it will name the cell.
	case words > 0 && (!asked || m.hasColumnOfWords() || !few && !named):
		return guess.RuledOut
	case m.matches && (m.body.Count(0, scan.IsNumber) < len(m.body) || height > 4):
		return 2 * plainly
	case b.ragged && asked && m.labels && m.names != nil && link < heading.Roles && b.width > 2:
		return plainly // Reading it will name the row.
	case b.ragged, b.width < 2, height == 0, height == 1 && !(asked && named):
		return guess.RuledOut
	case named && (series || link < heading.Roles && m.corner == ""), b.width > 2 && b.isAdjacency() && (asked || weight == "" || m.names != nil):
		return plainly
	case !asked, !series && !textLabels && (link >= heading.Roles || m.namesNodes() && !isSeries(m.names) || !m.labels && link > heading.None):
		return guess.RuledOut
	case m.labels && m.names != nil:
		return labelled + guess.If(!textLabels && b.width == 3 && height > 3, m.endPoints())
	}
	ratio, mixed := b.spread()
	points := guess.If(mixed && b.unnamed == 0 || ratio > 8 && height > b.width || b.hasSmallColumn(), twoKinds)
	switch {
	case m.labels:
		return points + guess.If(b.width > 2 || b.unnamed > height, labelled)
	case b.width == 2: // As an edge list it has no weights.
		return guess.If(b.unnamed > 0, noNodes) + guess.If(!b.square, -plainly) + guess.If(b.square, square) + 2*min(m.endPoints(), 0)
	}
	points += [...]float64{-4, -1, 1, 4}[min(b.width-3, 3)] + guess.If(m.names != nil, labelled) + guess.If(b.symmetric, plainly) + m.endPoints() + b.orderPoints()
	switch {
	case b.square:
		return points + square + guess.If(m.names == nil && !strings.EqualFold(weight, sink.DefaultWeight), ownName)
	case b.width > 3 && height > 2 && height <= 2*b.width:
		return points + nearSquare
	}
	return points + guess.If(b.width < 6 && height > 3*b.width, tall)
}

// asksForCells reports whether weight can mean the cells, being no column's name or number.
func (m *Shape) asksForCells(weight string, textLabels bool) bool {
	is := func(name string) bool { return strings.EqualFold(name, weight) }
	header := m.names
	if n := len(m.Comments); n > 0 && header == nil && len(m.Comments[n-1].Fields) == m.block.width {
		if header = m.Comments[n-1].Fields; heading.Best(header) > heading.None && !isSeries(header) {
			return false
		}
	}
	return scan.LeadingDigits(weight) < len(weight) && !slices.ContainsFunc(header, is) && (textLabels || !is(m.corner))
}

// namesNodes reports whether one of the first two columns has a name such as "user".
func (m *Shape) namesNodes() bool {
	return slices.ContainsFunc(m.names[:min(len(m.names), 2)], func(name string) bool { return heading.Of(name).IsNode() })
}

// hasColumnOfWords reports whether a column of cells has only words, as an end of an
// edge list may. Below a header, a later one is a remark beside a matrix.
func (m *Shape) hasColumnOfWords() bool {
	for j := range m.body[0].Fields {
		if (j < 3 || m.names == nil) && (j > 0 || !m.labels) && m.body.Every(j, IsLabel) {
			return true
		}
	}
	return false
}

// endPoints returns the points for a matrix from how little its first two
// columns look like the ends of edges.
func (m *Shape) endPoints() float64 {
	var ends []float64
	for _, cells := range m.block.cells {
		ends = append(ends, cells[:2]...)
	}
	n := len(ends)
	slices.Sort(ends)
	ends = slices.Compact(ends)
	switch span := ends[len(ends)-1] - ends[0] + 1; {
	case 4*m.block.unnamed > n, m.block.unnamed > 0 && n <= 4*m.block.width:
		return noNodes
	case ends[0] <= 1 && span == float64(len(ends)) && 4*len(ends) <= 3*n:
		return 2 * comeBack
	case 3*len(ends) <= 2*n && m.block.width == 3:
		return comeBack
	case 4*len(ends) > 3*n && span > 1.25*float64(len(ends)) && n <= 100:
		return scattered
	}
	return guess.If(m.block.square && !slices.IsSortedFunc(m.block.cells, func(a, b []float64) int { return cmp.Compare(a[0], b[0]) }), unordered)
}

// orderPoints returns the points for a matrix from how the rows are ordered. Edge
// lists often put the lesser end first, or are sorted by it, and each row halves
// the chance that costs are so.
func (b block) orderPoints() float64 {
	lesserFirst, rising, sorted := true, true, true
	for i, cells := range b.cells {
		lesserFirst, rising = lesserFirst && cells[0] < cells[1], rising && cells[1] < cells[2]
		sorted = sorted && (i == 0 || b.cells[i-1][0] <= cells[0])
	}
	if n := len(b.cells); n > 3 && b.width < 6 && !rising && b.unnamed == 0 {
		return -float64(min(n-1, plainly)) * (guess.If(lesserFirst, 1) + guess.If(sorted && !b.square, 1))
	}
	return 0
}

// NodePoints returns the points for the table as one with a row for each node
// and a column for each of their measures, such as a table of points. The
// columns of a matrix all measure one thing.
func (m *Shape) NodePoints() float64 {
	b := m.block
	if m.hasAxes() {
		return 2 * plainly
	} else if len(m.names) == 0 || m.matches || b.ragged || isSeries(m.names) || !slices.ContainsFunc(m.names, IsLabel) {
		return guess.RuledOut
	}
	measures := 0
	for _, name := range m.names {
		if heading.Of(name).IsMeasure() && !m.margins[name] || len(b.cells) > b.width+1 && b.width < 4 && scan.Among(name, "x y") {
			measures++
		}
	}
	ratio, mixed := b.spread()
	return measureName*float64(min(measures, 2)) + guess.If(len(b.cells) > max(b.width, 3), guess.If(ratio > 8, -twoKinds)+guess.If(mixed, -twoKinds/2)) +
		guess.If(len(b.cells) > 3*b.width, 2)
}

// AreUnlike reports whether the columns are too unlike to be even counts in an incidence matrix.
func (m *Shape) AreUnlike() bool { return m.NodePoints() > plainly && !m.block.binary }

// PointFlags returns the flags that would read the table as points.
func (m *Shape) PointFlags() string {
	header := m.top.Fields
	if header != nil && lacksCorner(m.top, m.body) {
		header = append([]string{""}, header...)
	}
	flags, _ := m.body.PointFlags(header)
	return flags
}

// hasAxes reports whether many rows have a few columns of fractions, named like x1, x2 or
// PC1, PC2. R names those of any matrix X1, X2, beside an empty corner.
func (m *Shape) hasAxes() bool {
	return isSeries(m.names) && m.block.fractions && (m.names[0] != "X1" || m.corner != "") &&
		len(m.body) > 3*len(m.names) && scan.Among(heading.Of(m.names[0])[0], "x z pc dim var cov feature umap")
}

// RightLabelPoints returns the points for the table as a matrix whose rows end in
// their labels. We do not read those, but must not take one for an edge list.
func (m *Shape) RightLabelPoints(o sink.Options) float64 {
	cells, seen := *m.Sample, make(map[string]bool)
	cells.Rows = nil
	for i, r := range m.Rows[m.Rows.Titles():] {
		last := r.Width() - 1
		if last < 2 || i > 0 && (!IsLabel(r.Fields[last]) || seen[r.Fields[last]] || slices.ContainsFunc(r.Fields[:last], IsLabel)) {
			return guess.RuledOut
		}
		seen[r.Fields[last]], r.Fields = true, r.Fields[:last]
		if r.Width() == 0 { // A sample has no empty rows.
			return guess.RuledOut
		}
		cells.Rows = append(cells.Rows, r)
	}
	if len(cells.Rows) < 2 || o.Weight == "" {
		return guess.RuledOut
	}
	o.Asked.RowNames = guess.NoHeader
	rest := ShapeOf(&cells, o)
	return rest.Points(o.Weight) + guess.If(len(rest.block.cells) <= 3*rest.block.width, labelled)
}

// MayBeEdges reports whether bare cells would also do as a short edge list with weights.
func (m *Shape) MayBeEdges() bool {
	b := m.block
	return m.IsBare() && !m.wrapped && !m.sized && !b.ragged && b.width == 4 && b.unnamed == 0 && !b.isAdjacency()
}

// LacksColumn reports whether the table has a header in which weight names no column.
func (m *Shape) LacksColumn(weight string) bool {
	return m.names != nil && m.asksForCells(weight, false)
}

// Header returns the fields of the header.
func (m *Shape) Header() []string { return m.top.Filled() }

// IsBare reports whether the matrix has no labels.
func (m *Shape) IsBare() bool { return !m.labels && m.names == nil }

// IsSquare reports whether the matrix has as many rows as columns.
func (m *Shape) IsSquare() bool { return m.block.square }
