package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strconv"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/question"
)

// readLimitTable reads a table of names and numbers. It returns the numbers of
// the nodes on one side of g, and the other names.
func readLimitTable(ctx context.Context, path string, limit question.Limit, g *graphfile.File, side int) (named map[int64]int, unknown []string, err error) {
	table, mayHaveHeader, err := openLimitTable(ctx, path, limit.String())
	if err != nil {
		return nil, nil, err
	}
	named = make(map[int64]int)
	names, _ := table.Sides()
	for _, row := range names {
		name := row.(graphfile.Node).Name()
		n := g.LookupSide(name, side)
		if withSide, ok := g.Lookup(name).(graphfile.Node); n == nil && ok && withSide.Side() == side {
			n = withSide
		}
		for _, cell := range graph.NodesOf(table.Graph.From(row.ID())) {
			text := cell.(graphfile.Node).Name()
			if _, err := strconv.ParseFloat(text, 64); err != nil && n == nil && mayHaveHeader {
				mayHaveHeader = false
				continue
			}
			number, err := parseLimit(text)
			if err != nil {
				return nil, nil, fmt.Errorf("each row needs a name and then a number, but after %.40q, %w", name, err)
			}
			if n == nil {
				unknown = append(unknown, name)
				break
			}
			if before, ok := named[n.ID()]; ok && before != number {
				return nil, nil, fmt.Errorf("%.40q has both %d and %d", name, before, number)
			}
			named[n.ID()] = number
		}
	}
	if len(named) == 0 {
		return nil, nil, fmt.Errorf("its first column names no %s of the graph", limit.Holder())
	}
	return named, unknown, nil
}

// openLimitTable reads a table as a two-mode edge list from names to numbers, so
// that it may be saved in all the ways that a graph may. The numbers are in the
// column of the given name, or else in the second of two.
func openLimitTable(ctx context.Context, path, column string) (table *graphfile.File, mayHaveHeader bool, err error) {
	text, err := os.ReadFile(path)
	if pathErr := new(fs.PathError); errors.As(err, &pathErr) {
		return nil, false, fmt.Errorf("give a number or a file: %w", pathErr.Err)
	}
	read := func(header graphfile.Header, column string) (*graphfile.File, error) {
		s := graphfile.Settings{Format: graphfile.EdgeList, TwoMode: true, Header: header, Columns: [2]string{"1", column}}
		return s.Read(ctx, bytes.NewReader(text))
	}
	if table, err = read(graphfile.HasHeader, column); err == nil {
		return table, false, nil
	}
	if table, err = read(graphfile.NoHeader, "2"); err != nil {
		return nil, false, fmt.Errorf("each row needs a name and a number: %w", err)
	}
	if wider, err := read(graphfile.NoHeader, "3"); err == nil && wider.Graph.Size() > 0 {
		return nil, false, fmt.Errorf("it has more than two columns: name the one with the numbers %q", column)
	}
	return table, true, nil
}
