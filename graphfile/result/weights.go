package result

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/text"
)

// total writes the total weight, if weights were asked for.
func (w *jsonWriter) total() {
	if w.asked.Weighted() {
		w.key("weight").float(w.form.Weight())
	}
}

// grandTotal writes the cost of a node that is left out, and the total with that, if
// there is such a cost.
func (w *jsonWriter) grandTotal(leftOut float64) {
	if w.asked.Unmatched > 0 {
		w.key("unmatched_cost").float(w.asked.Unmatched)
		w.key("grand_total").float(w.asked.GrandTotal(w.form.Weight(), leftOut))
	}
}

// savedSize holds the keys of a matching or an assignment that may have any size.
type savedSize struct {
	AnySize    *bool       `json:"any_size"`
	Unmatched  float64     `json:"unmatched_cost"`
	GrandTotal json.Number `json:"grand_total"`
}

func (s savedSize) isAnySize() bool { return s.AnySize != nil && *s.AnySize }

func (s savedSize) sizeKeys() []requirement {
	return []requirement{{"any_size", s.AnySize != nil}, {"unmatched_cost", s.Unmatched != 0}, {"grand_total", s.GrandTotal != ""}}
}

// heading writes a table's first row, with columns for any changes and weights.
func (w *csvWriter) heading(cells ...string) {
	if cells = append(cells, w.changeHeading()...); w.Weight != nil {
		cells = append(cells, "weight")
	}
	for _, c := range w.attributes {
		cells = append(cells, w.textCell(c.name))
	}
	w.columns = cells
	w.row(cells...)
}

// edgeRow writes a row, with any weight of the edge from u to v. That is empty
// if v is nil.
func (w *csvWriter) edgeRow(u, v graph.Node, cells ...string) {
	switch cells = append(cells, w.changeCells(u, v)...); {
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
		w.row(append(cells, w.attributeCells(u)...)...)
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

// weighsWith is like weighs for an answer that may have any size. It checks the grand
// total, if the result has one.
func (c *checker) weighsWith(claimed json.Number, total, leftOut float64) string {
	grand := c.asked.GrandTotal(total, leftOut)
	if x, _ := claimed.Float64(); claimed != "" && !scalar.EqualWithinRel(x, grand, 1e-14) {
		c.fail(`"grand_total" is %v, but the pairs and the %.15g unmatched cost %v`, x, leftOut, grand)
	}
	if c.asked.Unmatched == 0 {
		return c.weighs(total)
	}
	return fmt.Sprintf("with %.15g for each unmatched node, %s", c.asked.Unmatched, c.weighs(grand))
}

// weighs words a total that is proved the best.
func (c *checker) weighs(total float64) string {
	better := "weighs more"
	if c.asked.Sense == question.Minimize {
		better = "costs less"
	}
	return fmt.Sprintf("no %s %s than its %.15g", c.asked.Rivals(), better, total)
}
