package nodetable

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/matrix"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
)

// Numbers reads a table of names and numbers. The numbers are in the column of
// the given name, or else in the only one beside the names and any row numbers.
// It returns the numbers of the nodes that named finds, and the other names.
func Numbers(src *scan.Source, s *sink.Sink, column string, named func(string) []int64) (numbers map[int64]float64, unknown []string, err error) {
	rows, err := load(src, s, named)
	if err != nil {
		return nil, nil, err
	}
	return numbersOf(rows, column, math.Inf(-1), named)
}

// numbersOf is Numbers for rows that are loaded. No number may be below least.
func numbersOf(rows table.Rows, column string, least float64, named func(string) []int64) (numbers map[int64]float64, unknown []string, err error) {
	const needs = "each row needs a name and a number"
	if rows.Width() == 0 {
		return nil, nil, errors.New(needs)
	}
	var header table.Row
	if isHeader(rows, column, named) {
		header, rows = headerOf(rows), rows[1:]
	}
	key, value, err := columnsOf(header, rows, column, named)
	if err != nil {
		return nil, nil, err
	}
	commas := rows.Count(value, func(f string) bool { n, _ := scan.ParseNumber(f); return n.Decimal == ',' }) > 0
	numbers = make(map[int64]float64)
	for _, r := range rows {
		name, field := r.Field(key), r.Field(value)
		n, ok := scan.ParseNumber(field)
		switch {
		case name == "" || field == "":
			return nil, nil, fault.At(r.Line, needs)
		case !ok || math.IsNaN(n.Value) || math.IsInf(n.Value, 0):
			return nil, nil, fault.At(r.Line, "after %s, %s is not a finite number", fault.Quote(name), fault.Quote(field))
		case n.Value < least:
			return nil, nil, fault.At(r.Line, "after %s, the %s %s is below %v", fault.Quote(name), column, fault.Quote(field), least)
		case n.Unsure && n.Decimal == ',':
			return nil, nil, fault.At(r.Line, "the comma in %s may mark decimals or thousands: write it with a point or neither", fault.Quote(field))
		case n.Unsure && commas:
			return nil, nil, fault.At(r.Line, "the point in %s may mark thousands, as other numbers have a comma: write it with a decimal comma or no mark", fault.Quote(field))
		}
		ids := named(name)
		if len(ids) == 0 {
			unknown = append(unknown, name)
		}
		for _, id := range ids {
			if before, ok := numbers[id]; ok && before != n.Value {
				return nil, nil, fault.At(r.Line, "%s has both %v and %v", fault.Quote(name), min(before, n.Value), max(before, n.Value))
			}
			numbers[id] = n.Value
		}
	}
	return numbers, unknown, nil
}

func isNumber(field string) bool {
	_, ok := scan.ParseNumber(field)
	return ok
}

// isHeader reports whether the first row names the columns. pandas may number them.
func isHeader(rows table.Rows, column string, named func(string) []int64) bool {
	top := rows[0]
	switch first := top.Field(0); {
	case len(rows) == 1:
		return false
	case first == "", top.Index(column) >= 0:
		return true
	case len(named(first)) > 0:
		return false
	}
	return !isNumber(top.Field(top.Width()-1)) || matrix.IsNumbering(top.Fields) && !isNumber(rows[1].Field(0))
}

// columnsOf returns the columns of the names and of the numbers.
func columnsOf(header table.Row, rows table.Rows, column string, named func(string) []int64) (key, value int, err error) {
	var open []int
	for _, r := range rows {
		for len(open) < max(r.Width(), header.Width(), 2) {
			open = append(open, len(open))
		}
	}
	value = header.Index(column)
	last := len(open) - 1
	// A data frame's index names the nodes only if no other column could.
	isName := func(j int) bool {
		return j != value && (value >= 0 || j < last) && !heading.Of(header.Field(j)).IsMeasure()
	}
	for len(open) > 2 && isIndex(header, rows, open[0]) && slices.ContainsFunc(open[1:], isName) {
		open = open[1:]
	}
	if value < 0 && len(open) > 2 {
		return 0, 0, fmt.Errorf("it has more than two columns: name the one with the numbers %q", column)
	} else if value < 0 {
		value = open[1]
	}
	open = slices.DeleteFunc(open, func(j int) bool { return j == value })
	// The names come first, unless they are no nodes and a column of words is.
	i := slices.IndexFunc(open, func(j int) bool {
		return rows.Count(j, func(f string) bool { return len(named(f)) > 0 && (j == open[0] || !isNumber(f)) }) > 0
	})
	return open[max(i, 0)], value, nil
}

// isIndex reports whether a column numbers the rows, as pandas and R do.
func isIndex(header table.Row, rows table.Rows, column int) bool {
	if name := header.Field(column); header.Fields != nil {
		return (heading.IsIndex(name) || name == "index") && rows.Every(column, isNumber)
	}
	var fields []string
	for _, r := range rows {
		fields = append(fields, r.Field(column))
	}
	return matrix.IsNumbering(fields) && !rows.Every(column+1, isNumber)
}
