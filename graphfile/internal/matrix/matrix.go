// Package matrix reads a table with a cell for each pair of nodes: an adjacency
// matrix if its rows and columns have the same names, and else a two-mode
// incidence matrix.
package matrix

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
	"github.com/matchcover/matchcover/internal/text"
)

// Read reads the matrix, a row at a time.
func (m *Shape) Read(src *scan.Source, s *sink.Sink) error {
	if m.doubt != nil {
		return m.doubt
	}
	if s.Weight != "" && !s.Recorded && s.Asked.RowNames == guess.DetectHeader && m.mayHaveRowNames() {
		err := fault.At(m.top.Line, "the column %s may name the rows, or hold cells: use --format matrix --row-names or --format matrix --no-row-names", fault.Quote(m.names[0]))
		if s.Given.Format == "" {
			return err
		}
		s.Warn(0, "%v; it was read as cells", err)
	}
	// A recorded reading with no first line takes the cells by DL's rules, and has no margins.
	g := &Grid{Sink: s, ofPeople: !s.Recorded || s.Given.Start > 0}
	l := &s.Layout
	if l.Separator, l.Header, s.Typed = m.Separator, m.top.Line, true; g.ofPeople {
		l.Start, l.RowNames, l.Wrapped = m.body[0].Line, m.labels, m.wrapped
		if m.indent > 0 {
			l.Columns[0] = m.indent + 1
		}
	}
	for _, r := range m.Rows[:len(m.Rows)-len(m.body)] {
		if r.Line != l.Header {
			l.Skipped = append(l.Skipped, r.Line)
		}
	}
	src.SkipTo(m.body[0].Line)
	read := m.readRows
	if m.wrapped {
		read = m.readWrapped
	}
	size, err := read(m.Splitter(src), g)
	if err == nil {
		err = g.settleModes(m, size)
	}
	if err != nil {
		return fault.On(src.Line-1, err)
	}
	return g.Finish(size)
}

// readWrapped reads a size and then that many cells.
func (m *Shape) readWrapped(in *table.Splitter, g *Grid) (size [2]int, err error) {
	height, width := sizeOf(m.body[0])
	var n int64
	for in.Next(); in.Next(); {
		for _, cell := range in.Fields {
			if len(cell) == 0 {
				continue
			} else if n == height*width {
				return size, fmt.Errorf("there are more cells than the %d by %d that line %d declares", height, width, m.body[0].Line)
			}
			if err := g.Cell(int(n/width), int(n%width), cell); err != nil {
				return size, err
			}
			n++
		}
	}
	if n < height*width {
		return size, fmt.Errorf("the file is cut short: its wrapped rows have %d of the %d by %d cells that line %d declares", n, height, width, m.body[0].Line)
	}
	return [2]int{int(height), int(width)}, nil
}

func (m *Shape) readRows(in *table.Splitter, g *Grid) (size [2]int, err error) {
	var above []summary // by column, kept only if some rows are past the sample
	if !m.Whole && m.labels {
		above = make([]summary, len(m.body[0].Fields))
	}
	leftOut := func(name string, cells [][]byte) bool {
		if !g.ofPeople || !soundsLikeMargin(name) {
			return false
		}
		is, inSample := m.margins[name]
		if !inSample {
			row := make([]string, len(cells))
			for j, cell := range cells {
				row[j] = string(cell)
			}
			is = !isDoubtful(name) || sumsUp(row, above)
		}
		if is && !slices.Contains(g.Layout.Margins, name) {
			g.Layout.Margins = append(g.Layout.Margins, name)
		} else if !is && !names.IsPlaceholder(name) && !m.matches {
			g.Warn(0, "%s was read as a node, as its numbers do not sum up the others; if it is a total, delete it", fault.Quote(name))
		}
		return is
	}
	margin := make([]bool, len(m.names))
	for j, name := range m.names {
		if margin[j] = leftOut(name, nil); !margin[j] {
			g.Labels[1] = append(g.Labels[1], name)
		}
	}
	var commented fault.Tally
	in.Comment = func(line []byte) {
		if in.MayBeRow(line) {
			commented.Add(in.Line)
		}
	}
	if m.labels {
		in.Marks = "#%"
	}
	width, triangle := len(m.names), m.matches || m.isTriangle()
	if m.names == nil {
		width = m.block.width
	}
	for in.Next() {
		cells, row := withoutBrackets(in.Fields[min(m.indent, len(in.Fields)-1):]), size[0]
		if m.labels {
			label := string(cells[0])
			if label == "" {
				return size, errors.New("the row has no label: give it one, or delete it")
			} else if leftOut(label, cells[1:]) {
				continue
			}
			g.Labels[0], cells = append(g.Labels[0], label), cells[1:]
		}
		for len(cells) > width && len(cells[len(cells)-1]) == 0 {
			cells = cells[:len(cells)-1]
		}
		// A lower triangle may leave out the rest of each row.
		if triangle = triangle && (len(cells) == row || len(cells) == row+1); len(cells) != width && !triangle {
			return size, fmt.Errorf("the row has %s, but the matrix has %s", text.Count(len(cells), "cell"), text.Count(width, "column"))
		}
		if err := cmp.Or(g.CheckOrder(int64(row)+1), g.Hold(len(in.Fields[0]))); err != nil {
			return size, err
		}
		column := 0
		for j, cell := range cells {
			if j < len(margin) && margin[j] {
				continue
			}
			if err := g.Cell(row, column, cell); err != nil && j < len(m.names) {
				return size, fmt.Errorf("%w, in the column %s", err, fault.Quote(m.names[j]))
			} else if err != nil {
				return size, fmt.Errorf("%w, in column %d", err, j+1+len(in.Fields)-len(cells))
			}
			if column++; j < len(above) {
				above[j].add(string(cell))
			}
		}
		size[0]++
	}
	g.WarnOf(commented, "skipped %s that could be a row", "comment")
	size[1] = width - len(m.names) + len(g.Labels[1])
	return size, nil
}

// settleModes decides whether the rows and the columns are the same nodes.
func (g *Grid) settleModes(m *Shape, size [2]int) error {
	rows, columns := g.Labels[0], g.Labels[1]
	inOrder := len(rows) <= len(columns) && slices.EqualFunc(columns[:len(rows)], rows, alike)
	shared, above := 0, make(map[string]bool)
	for _, name := range columns {
		above[folded(name)] = true
	}
	for _, name := range rows {
		if above[folded(name)] && !scan.IsNumber(name) {
			shared++
		}
	}
	if b := m.block; g.Weight != "" && !g.TwoMode && b.square && !b.ragged && !b.symmetric && !b.hollow && shared == 0 && (m.IsBare() || inOrder && rows != nil) {
		g.Warn(0, "the rows and the columns were read as the same nodes, though the matrix is not symmetric; --two-mode keeps them apart")
	}
	switch square := size[0] == size[1]; {
	case square && rows == nil:
		g.Labels[0] = columns
	case square && (columns == nil || inOrder || g.ofPeople && !g.TwoMode && m.block.symmetric && areDefaults(rows) && areDefaults(columns)):
		g.Labels[1] = rows
	case g.TwoMode || square && slices.Equal(slices.Sorted(slices.Values(rows)), slices.Sorted(slices.Values(columns))):
	case inOrder && shared > 1:
		return fmt.Errorf("the file is cut short: it has %d of the %d rows that its header names (if the rest are only columns, use --two-mode)", size[0], size[1])
	default:
		if g.TwoMode = true; 2*shared > min(size[0], size[1]) {
			g.Warn(g.Layout.Header, "%d names are both of a row and of a column, but the two lists differ, so the matrix was read as two-mode; if it is not, spell them alike", shared)
		} else if g.Given.Format == "" && g.Weight == "" && (m.corner != "" || !m.labels) {
			g.Warn(g.Layout.Header, "the table was read as a two-mode matrix, but may be one of nodes and their attributes; --format matrix settles it, or to pair its rows by distance, %s", m.PointFlags())
		}
	}
	return nil
}
