package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"

	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/question"
)

// readLimitTable reads a table of names and numbers. It returns the numbers of
// the nodes on one side of g, and the other names.
func readLimitTable(ctx context.Context, path string, limit question.Limit, g *graphfile.File, side int) (named map[int64]int, unknown []string, err error) {
	numbers, unknown, err := g.ReadNumbers(ctx, path, limit.String(), side)
	if e := new(graphfile.Error); errors.As(err, &e) {
		e.Path = "" // The caller names it.
		if errors.Is(err, fs.ErrNotExist) {
			return nil, nil, fmt.Errorf("give a number or a file: %w", err)
		}
	}
	if err != nil {
		return nil, nil, err
	}
	if len(numbers) == 0 {
		return nil, nil, fmt.Errorf("it names no %s of the graph", limit.Holder())
	}
	named = make(map[int64]int)
	for _, id := range slices.Sorted(maps.Keys(numbers)) {
		if named[id], err = parseLimit(fmt.Sprint(numbers[id])); err != nil {
			return nil, nil, fmt.Errorf("after %.40q, %w", name(g.Graph.Node(id)), err)
		}
	}
	return named, unknown, nil
}
