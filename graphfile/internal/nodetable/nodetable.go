// Package nodetable reads a table with a row for each node: its attributes, or
// one number such as a limit.
package nodetable

import (
	"errors"
	"slices"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
	"github.com/matchcover/matchcover/internal/text"
)

// Read gives the sink each column as an attribute, with node IDs for keys. The
// graph has order nodes, and named returns those that a name may stand for.
func Read(src *scan.Source, s *sink.Sink, order int, named func(string) []int64) error {
	rows, err := load(src, s, named)
	if err != nil {
		return err
	}
	if len(rows) < 2 || rows.Width() == 0 {
		return errors.New("a table of nodes needs a header, and rows with a name and its attributes")
	}
	top, rows := headerOf(rows), rows[1:]
	header := top.Fields
	key := keyColumn(header, rows, named)
	if key < 0 {
		return errors.New("no column of this table of nodes has a name from the graph")
	}
	if len(named(header[key])) > 0 {
		return fault.At(top.Line, "%s is a node, but the first row must name the columns: add a header", fault.Quote(header[key]))
	}
	seen := make(map[int64]bool)
	var strangers, twice, both fault.Tally
	for _, r := range rows {
		row, line, ids := r.Fields, r.Line, named(r.Field(key))
		switch {
		case len(ids) == 0:
			strangers.Add(line)
		case len(ids) > 1:
			both.Add(line)
		case seen[ids[0]]:
			twice.Add(line)
		}
		for _, id := range ids {
			seen[id] = true
			for column, value := range row[:min(len(row), len(header))] {
				if err := s.SetAttribute(names.Key(id), header[column], []byte(value)); err != nil {
					return fault.On(line, err)
				}
			}
		}
	}
	s.WarnOf(strangers, "skipped %s whose %s is no node of the graph", "row", fault.Quote(header[key]))
	s.WarnOf(twice, "%s named a node again, and the last counts", "row")
	s.WarnOf(both, "%s named a node on each side, and went to both; to mean one, write it as the result does, with its side first", "row")
	if len(seen) < order {
		s.Warn(0, "there is no row for %s", text.Count(order-len(seen), "node"))
	}
	return nil
}

// load returns all the rows of a table, below any title.
func load(src *scan.Source, s *sink.Sink, named func(string) []int64) (table.Rows, error) {
	sample, _ := table.Dialect{Columns: s.Limits.Columns}.Choose(src)
	rows, err := rowsOf(src, s, sample)
	return belowTitles(rows, named), err
}

// rowsOf returns all the rows of a table, split as its sample is.
func rowsOf(src *scan.Source, s *sink.Sink, sample *table.Sample) (rows table.Rows, err error) {
	if len(sample.Rows) > 0 {
		src.SkipTo(sample.Rows[0].Line)
	}
	in := sample.Splitter(src)
	if s.Attributes {
		in.Marks = "#%" // Below the header, these start a colour or a name.
	}
	for in.Next() {
		for _, f := range in.Fields {
			if err := s.Hold(len(f)); err != nil {
				return nil, fault.On(in.Line, err)
			}
		}
		rows = append(rows, in.Keep())
	}
	return rows, nil
}

func belowTitles(rows table.Rows, named func(string) []int64) table.Rows {
	// A title has fewer fields than the rows. So has R's header, by one.
	width := rows.Width()
	top := slices.IndexFunc(rows, func(r table.Row) bool {
		return len(r.Fields) >= max(width-1, 2) && r.Fields[1] != "" || len(named(r.Field(0))) > 0
	})
	return rows[max(top, 0):]
}

// headerOf returns the first row as a header, with the field that R leaves out.
func headerOf(rows table.Rows) table.Row {
	top := rows[0]
	if len(top.Fields) < rows[1:].Width() {
		top.Fields = append([]string{""}, top.Fields...)
	}
	return top
}

// keyColumn returns the column that names the most nodes, or -1. Of equals it
// is the first that has a name, since one without numbers the rows.
func keyColumn(header []string, rows table.Rows, named func(string) []int64) int {
	key, most := -1, 0
	for column := range header {
		found := make(map[int64]bool)
		for _, row := range rows {
			for _, id := range named(row.Field(column)) {
				found[id] = true
			}
		}
		if len(found) > most || len(found) == most && key >= 0 && header[key] == "" {
			key, most = column, len(found)
		}
	}
	return key
}
