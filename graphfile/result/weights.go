package result

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/text"
	"github.com/matchcover/matchcover/internal/weight"
)

// total writes the total weight, if weights were asked for.
func (w *jsonWriter) total() {
	if w.asked.Weighted() {
		w.key("weight").float(w.form.Weight())
	}
}

// heading writes a table's first row, with a column for any weights.
func (w *csvWriter) heading(cells ...string) {
	if w.Weight != nil {
		cells = append(cells, "weight")
	}
	w.row(cells...)
}

// edgeRow writes a row, with any weight of the edge from u to v. That is empty
// if v is nil.
func (w *csvWriter) edgeRow(u, v graph.Node, cells ...string) {
	switch {
	case w.Weight == nil:
	case v == nil:
		cells = append(cells, "")
	default:
		x, ok := w.asked.Weigher(w.Weight)(u.ID(), v.ID())
		if !ok && w.err == nil {
			w.err = fmt.Errorf("edge %s has no weight", text.Pair(u, v))
		}
		cells = append(cells, formatFloat(x))
	}
	if w.err == nil {
		w.row(cells...)
	}
}

// formatFloat returns the shortest text that reads back as x. JSON has no word
// for an infinity, so that is a number too large for a float64.
func formatFloat(x float64) string {
	switch size := math.Abs(x); {
	case math.IsInf(x, 0):
		return fmt.Sprint(math.Copysign(1, x), "e999")
	case size < 1e-6 || size >= 1e21:
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// total returns the weight that a result claims. It must claim one if, and only
// if, the graph was read with weights.
func (c *checker) total(claimed json.Number) float64 {
	switch {
	case claimed == "" && c.asked.Weighted():
		c.fail(`it has no "weight", but the graph is read with weights`)
	case claimed != "" && !c.asked.Weighted():
		c.fail(`it has a "weight", but names no column for it: give --maximize or --minimize`)
	}
	total, _ := claimed.Float64() // Past the range it is infinite, as it should be.
	return total
}

// sum checks that the edges add up to the total, if there are weights.
func (c *checker) sum(edges []graph.Edge, total float64) error {
	if !c.asked.Weighted() {
		return nil
	}
	raw, gains := c.Graph.Raw(), make([]float64, len(edges))
	for i, e := range edges {
		u, v, err := input.Edge(raw, e)
		if err != nil {
			return err
		}
		gains[i] = c.source.Gains()[weight.Arc(raw, u, v)]
	}
	return check.Total(c.source, gains, total)
}

// weighs words a total that is proved the best.
func (c *checker) weighs(total float64) string {
	better := "weighs more"
	if c.asked.Sense == question.Minimize {
		better = "costs less"
	}
	return fmt.Sprintf("no %s %s than its %.15g", c.asked.Goal.Rivals(), better, total)
}
