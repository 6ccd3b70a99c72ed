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
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
	"github.com/matchcover/matchcover/internal/text"
)

// Read reads a matrix, a row at a time.
func Read(src *scan.Source, s *sink.Sink) error {
	sample, _ := table.Dialect{Separator: s.Given.Separator, Lax: true, Columns: s.Limits.Columns}.Choose(src)
	in := sample.Splitter(src)
	if len(sample.Rows) == 0 {
		in.Next() // for its error
		return errors.New("the file has no rows")
	}
	m, g := shapeOf(sample, s.Asked.Header), &Grid{Sink: s}
	s.Layout.Separator, s.Typed, g.Labels[1] = sample.Separator, true, m.names
	for _, r := range sample.Rows[:len(sample.Rows)-len(m.body)] {
		s.Layout.Skipped = append(s.Layout.Skipped, r.Line)
	}
	if n := len(s.Layout.Skipped) - 1; m.names != nil {
		s.Layout.Header, s.Layout.Skipped = s.Layout.Skipped[n], s.Layout.Skipped[:n]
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
	size, triangle := [2]int{0, len(m.names)}, m.matches
	for src.SkipTo(m.body[0].Line); in.Next(); size[0]++ {
		cells, row := in.Fields, size[0]
		if m.labels && len(cells[0]) == 0 {
			return fault.At(in.Line, "the row has no label: give it one, or delete it")
		} else if m.labels {
			g.Labels[0], cells = append(g.Labels[0], string(cells[0])), cells[1:]
		}
		if size[1] == 0 {
			size[1] = len(cells)
		}
		for len(cells) > size[1] && len(cells[len(cells)-1]) == 0 {
			cells = cells[:len(cells)-1]
		}
		// A lower triangle may leave out the rest of each row.
		if triangle = triangle && (len(cells) == row || len(cells) == row+1); len(cells) != size[1] && !triangle {
			return fault.At(in.Line, "the row has %s, but the matrix has %s", text.Count(len(cells), "cell"), text.Count(size[1], "column"))
		}
		err := cmp.Or(s.CheckOrder(int64(row)+1), s.Hold(len(in.Fields[0])))
		for column := 0; column < len(cells) && err == nil; column++ {
			err = g.Cell(row, column, cells[column])
		}
		if err != nil {
			return fault.On(in.Line, err)
		}
	}
	s.WarnOf(commented, "skipped %s that could be a row", "comment")
	if err := g.settleModes(m, size); err != nil {
		return fault.On(src.Line-1, err)
	}
	return g.Finish(size)
}

// settleModes decides whether the rows and the columns are the same nodes.
func (g *Grid) settleModes(m shape, size [2]int) error {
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
	switch square := size[0] == size[1]; {
	case square && rows == nil:
		g.Labels[0] = columns
	case square && (columns == nil || inOrder):
		g.Labels[1] = rows
	case g.TwoMode || square && slices.Equal(slices.Sorted(slices.Values(rows)), slices.Sorted(slices.Values(columns))):
	case inOrder && shared > 1:
		return fmt.Errorf("the file is cut short: it has %d of the %d rows that its header names (if the rest are only columns, use --two-mode)", size[0], size[1])
	default:
		if g.TwoMode = true; 2*shared > min(size[0], size[1]) {
			g.Warn(g.Layout.Header, "%d names are both of a row and of a column, but the two lists differ, so the matrix was read as two-mode; if it is not, spell them alike", shared)
		} else if g.Given.Format == "" && g.Weight == "" && (m.corner != "" || !m.labels) {
			g.Warn(g.Layout.Header, "the table was read as a two-mode matrix, but may be one of nodes and their attributes; --format matrix settles it")
		}
	}
	return nil
}
