package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/matchcover/matchcover/internal/text"
)

// graph returns what the solvers take.
func (in *source) graph() graph.Undirected {
	if in.Points != nil {
		return in.Points
	}
	return in.Graph
}

// size counts the nodes, and the edges or the two sets of points.
func (in *source) size() string {
	if in.Points == nil {
		return text.Count(in.Graph.Order(), "node") + ", " + text.Count(in.Graph.Size(), "edge")
	}
	size := text.Count(in.Graph.Order(), "point")
	if first, second := in.Sides(); first != nil {
		sides := in.Report.ColumnNames
		size += text.Visible(fmt.Sprintf(": %d on side 1 (%.80s) and %d on side 2 (%.80s)", len(first), sides[0], len(second), sides[1]))
	}
	return size
}

// summarizeDifferences gives each coordinate's standardized mean difference between
// two sets of points, in the whole table and in the chosen pairs.
func summarizeDifferences(w io.Writer, in *source, chosen []graph.Edge) {
	raw := in.Points.Raw()
	n, split := in.Points.Order(), int(raw.Pairs.Rows)
	weights := matchedWeights(n, chosen)
	fmt.Fprintf(w, "\nStandardized mean differences, side 2 less side 1, in standard deviations of side 2:\n")
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, "\tbefore\tafter\t")
	var pooled []string
	for j, name := range in.Report.Coordinates {
		name = text.Visible(fmt.Sprintf("%.40s", name))
		x := mat.Col(nil, j, raw.Coordinates)
		controls, treated := x[:split], x[split:]
		isBinary := !slices.ContainsFunc(x, func(v float64) bool { return v != 0 && v != 1 })
		unit := deviation(treated, isBinary)
		if unit == 0 {
			if unit = deviation(x, isBinary); unit > 0 {
				pooled = append(pooled, name)
			}
		}
		cell := func(ofControls, ofTreated []float64) string {
			d := (stat.Mean(treated, ofTreated) - stat.Mean(controls, ofControls)) / unit
			if unit == 0 || math.IsNaN(d) { // The column is constant, or there is no pair.
				return "-"
			}
			return strings.Replace(fmt.Sprintf("%.3f", d), "-0.000", "0.000", 1)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t\n", name, cell(nil, nil), cell(weights[:split], weights[split:]))
	}
	table.Flush()
	if pooled != nil {
		fmt.Fprintf(w, "  Side 2 does not vary in %s, so the deviation is that of all rows.\n", strings.Join(pooled, ", "))
	}
}

// matchedWeights returns, by ID, the weights for the average effect on the treated, who
// are side 2. Each of those that is matched weighs 1, and shares as much among its controls.
func matchedWeights(n int, chosen []graph.Edge) []float64 {
	weights, controls := make([]float64, n), make([]int, n)
	for _, e := range chosen {
		controls[max(e.From().ID(), e.To().ID())]++
	}
	for _, e := range chosen {
		control, treated := min(e.From().ID(), e.To().ID()), max(e.From().ID(), e.To().ID())
		weights[control] += 1 / float64(controls[treated])
		weights[treated] = 1
	}
	return weights
}

// deviation returns the standard deviation of a sample, or of a share if it is binary.
func deviation(x []float64, isBinary bool) float64 {
	if slices.Min(x) == slices.Max(x) {
		return 0
	} else if isBinary {
		return stat.PopStdDev(x, nil)
	}
	return stat.StdDev(x, nil)
}
