package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/matchcover/matchcover/internal/text"
)

// checkPositions refuses a --positions that is malformed or would have no effect.
func (o *options) checkPositions() error {
	switch axes := strings.Split(o.positions, ","); {
	case o.positions == "":
	case len(axes) != 2 || slices.Contains(axes, ""):
		return usagef("--positions needs two attributes of the nodes, across and then up, as in --positions longitude,latitude")
	case o.plot == "" && o.writeGraph == nil:
		return usagef("--positions needs --plot FILE to draw in, or -o with a .graphml, .gexf or .dot file")
	case o.layout != "":
		return usagef("--positions replaces the layout: leave out one of --positions and --layout")
	}
	return nil
}

// readPositions returns the points that --positions gives, or nil without that flag.
// With --around, a node may lack one, as long as it is not drawn.
func (j *job) readPositions(in *source) (map[int64]r2.Vec, error) {
	if j.positions == "" {
		return nil, nil
	}
	reading, err := j.reading.settings()
	if err != nil {
		return nil, err
	}
	nodes := graph.NodesOf(in.Graph.Nodes())
	var axes [2]map[int64]float64
	for i, attribute := range strings.Split(j.positions, ",") {
		attribute = strings.TrimSpace(attribute)
		valueOf, err := in.attribute(attribute)
		if err != nil {
			return nil, err
		}
		if lacking := slices.DeleteFunc(slices.Clone(nodes), func(n graph.Node) bool { return valueOf(n) != "" }); len(lacking) > 0 && j.around == nil {
			return nil, fmt.Errorf("there is no %q for %s", attribute, countedNodes(lacking, "node"))
		}
		if axes[i], err = coordinates(nodes, valueOf, reading.Decimal); err != nil {
			return nil, fmt.Errorf("the %q of %w", attribute, err)
		}
	}
	points := make(map[int64]r2.Vec, len(nodes))
	for id, x := range axes[0] {
		if y, ok := axes[1][id]; ok {
			points[id] = r2.Vec{X: x, Y: y}
		}
	}
	return points, nil
}

// coordinates returns the number of each node that has a value. A comma is the decimal
// mark if --decimal says so, or if it cannot part thousands in some value.
func coordinates(nodes []graph.Node, valueOf func(graph.Node) string, decimal rune) (map[int64]float64, error) {
	hasComma := decimal == ',' || decimal == 0 && slices.ContainsFunc(nodes, func(n graph.Node) bool {
		_, fraction, ok := strings.Cut(valueOf(n), ",")
		return ok && len(fraction) != 3
	})
	numbers := make(map[int64]float64, len(nodes))
	for _, n := range nodes {
		value := valueOf(n)
		if value == "" {
			continue
		}
		plain := strings.Replace(value, "−", "-", 1)
		if hasComma {
			plain = strings.Replace(plain, ",", ".", 1)
		}
		x, err := strconv.ParseFloat(plain, 64)
		if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
			advice := ""
			if !hasComma && strings.Contains(value, ",") {
				advice = "; if its comma is a decimal mark, add --decimal comma"
			}
			return nil, fmt.Errorf("the node %s is %.40q, which is not a finite number such as -73.5%s", text.Node(n), value, advice)
		}
		numbers[n.ID()] = x
	}
	return numbers, nil
}
