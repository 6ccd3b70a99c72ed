package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/graphfile"
)

// priorityIsAttribute reports whether --priority names no file, and so an attribute.
func (o *options) priorityIsAttribute() bool {
	info := statOrNil(o.priority)
	return o.priority != "" && (info == nil || info.IsDir())
}

// readPriorities returns what --priority gives each node, or nil without that flag.
func (j *job) readPriorities(ctx context.Context, in *source) (func(id int64) float64, error) {
	if j.priority == "" {
		return nil, nil
	}
	var priorities map[int64]float64
	var unknown []string
	var err error
	if j.priorityIsAttribute() {
		priorities, err = prioritiesIn(in, j.priority)
	} else if priorities, unknown, err = in.ReadPriorities(ctx, j.priority); err == nil && len(priorities) == 0 {
		err = errors.New("it names no node of the graph")
	}
	if e := new(graphfile.Error); errors.As(err, &e) {
		e.Path = "" // It is named below.
	}
	if err != nil {
		return nil, fmt.Errorf("--priority %s: %w", j.priority, err)
	}
	j.noteUnknown("--priority "+j.priority, "node", unknown)
	return func(id int64) float64 { return priorities[id] }, nil
}

// prioritiesIn returns the priorities that an attribute of the nodes gives.
func prioritiesIn(in *source, attribute string) (map[int64]float64, error) {
	valueOf, err := in.attribute(attribute)
	if err != nil {
		return nil, fmt.Errorf("there is no such file, and %w", err)
	}
	priorities := make(map[int64]float64)
	for _, n := range graph.NodesOf(in.Graph.Nodes()) {
		switch value := valueOf(n); strings.ToLower(value) {
		case "", "false", "no":
		case "true", "yes":
			priorities[n.ID()] = 1
		default:
			x, err := strconv.ParseFloat(value, 64)
			if err != nil || !(x >= 0) || math.IsInf(x, 0) {
				return nil, fmt.Errorf("the node %.40q has %.40q, which is not a finite number from 0, such as 2 or 0.5", name(n), value)
			}
			priorities[n.ID()] = x
		}
	}
	return priorities, nil
}
