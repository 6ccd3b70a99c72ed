package nodetable

import (
	"errors"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
)

const priorityColumn = "priority"

// Priorities is like Numbers, but refuses a negative number, and also takes a
// list of names, of which each has the priority 1.
func Priorities(src *scan.Source, s *sink.Sink, named func(string) []int64) (numbers map[int64]float64, unknown []string, err error) {
	isNode := func(name string) bool { return len(named(name)) > 0 }
	sample, _ := table.Dialect{Columns: s.Limits.Columns}.Choose(src)
	if lines := (table.Dialect{Separator: "\t", Columns: s.Limits.Columns}).Sample(src); areNames(lines.Rows, sample.Rows, isNode) {
		sample = lines
	}
	rows, err := rowsOf(src, s, sample)
	if err != nil {
		return nil, nil, err
	} else if len(rows) == 0 {
		return nil, nil, errors.New("it is empty: give a name in each row, with or without a number")
	}
	names, ok := listOf(rows)
	if !ok {
		return numbersOf(belowTitles(rows, named), priorityColumn, 0, named)
	}
	// Any other first row may be a misspelt name, which must not go unseen.
	if top := heading.Of(names[0]); !isNode(names[0]) && (top.IsKnown() || top.IsMeasure() || scan.Among(names[0], "0 x V1")) {
		names = names[1:]
	}
	numbers = make(map[int64]float64)
	for _, name := range names {
		if !isNode(name) {
			unknown = append(unknown, name)
		}
		for _, id := range named(name) {
			numbers[id] = 1
		}
	}
	return numbers, unknown, nil
}

// areNames reports whether whole lines are names, which may hold blanks or commas.
// Some must be nodes, and no other may split into a node and its number.
func areNames(lines, split table.Rows, isNode func(string) bool) bool {
	nodes := make(map[int]bool)
	for _, r := range lines {
		if r.Width() > 1 {
			return false
		} else if isNode(r.Field(0)) {
			nodes[r.Line] = true
		}
	}
	return len(nodes) > 0 && !slices.ContainsFunc(split, func(r table.Row) bool {
		return !nodes[r.Line] && r.Width() > 1 && isNode(r.Field(0)) && isNumber(r.Field(1))
	})
}

// listOf returns the names in rows that have one column, beside any data frame's index.
func listOf(rows table.Rows) (names []string, ok bool) {
	if len(rows) > 1 && rows.Width() == 2 {
		// Beside an index, numbers are names only if the header says so.
		if top := headerOf(rows); top.Field(0) == "" && isIndex(top, rows[1:], 0) && !strings.EqualFold(top.Field(1), priorityColumn) &&
			(heading.Of(top.Field(1)).IsNode() || rows[1:].Count(1, isNumber) == 0) {
			for _, r := range rows[1:] {
				names = append(names, r.Field(1))
			}
			return names, true
		}
	}
	for _, r := range rows {
		filled := r.Filled()
		if len(filled) > 1 {
			return nil, false
		}
		names = append(names, filled...)
	}
	return names, len(names) > 0
}
