package result

import (
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/text"
)

// csvWriter writes a table in which names stay text. It is written out because
// encoding/csv quotes a field only where a parser needs that.
type csvWriter struct {
	writer
	separator  string
	terminal   bool
	columns    []string // as the heading has them
	attributes []column // that end the row of each node
	err        error    // the first weight that is missing
}

// row writes cells that are numbers, fixed words or results of cell.
func (w *csvWriter) row(cells ...string) {
	w.WriteString(strings.Join(cells, w.separator))
	w.WriteByte('\n')
}

// cell returns the cell for a node, which is empty for nil.
func (w *csvWriter) cell(n graph.Node) string {
	if n == nil {
		return ""
	}
	return w.textCell(w.name(n))
}

// textCell returns the cell for a user's text.
func (w *csvWriter) textCell(s string) string {
	// A pipe may lead to a terminal too, so only what CSV can quote, and a
	// terminal comes to no harm from, is ever left as it is.
	s = text.Escape(s, func(c rune) bool { return text.IsControl(c) && (w.terminal || c != '\t' && c != '\n') })
	if w.separator == "," {
		s = guard(s, cellBreaks)
	} else {
		s = guard(s, cellBreaks+",")
	}
	if strings.ContainsAny(s, `,"`+cellBreaks) || s != strings.TrimSpace(s) || strings.HasPrefix(s, "#") || looksTyped(s) {
		return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	return s
}

// nodeHeading is like heading, for a table with a row for each node, named in its
// first column. Each row then ends in the input's attributes.
func (w *csvWriter) nodeHeading(cells ...string) {
	if g := w.form.Graph(); w.Input != nil {
		ours := reserved(strings.Join(slices.Concat(cells, w.changeHeading()), " "))
		ours[0].value = func(v int) string { return w.name(g.Raw().Node(int32(v))) }
		if w.Weight != nil {
			ours = append(ours, column{name: "weight"})
		}
		w.attributes = beside(ours, w.nodeAttributes(), g.Order())
	}
	w.heading(cells...)
}

// nodesInOrder returns the nodes by ID, or those of a table of points as it has them.
func (w *csvWriter) nodesInOrder() []graph.Node {
	nodes := graph.NodesOf(w.form.Graph().Nodes())
	if w.asked.Points != nil {
		row := func(n graph.Node) int { fromFile, _ := n.(graphfile.Node); return fromFile.Row() }
		slices.SortStableFunc(nodes, func(a, b graph.Node) int { return row(a) - row(b) })
	}
	return nodes
}

// attributeCells returns the cells that end the row of n.
func (w *csvWriter) attributeCells(n graph.Node) (cells []string) {
	for _, c := range w.attributes {
		v, _ := w.form.Graph().Raw().Index(n.ID())
		cell := c.value(int(v))
		if c.typ == stringType {
			cell = w.textCell(cell)
		}
		cells = append(cells, cell)
	}
	return cells
}

// cellBreaks end a cell for a spreadsheet that does not split on commas. To it,
// our quotes stand in the middle of a cell, and protect nothing.
const cellBreaks = ";\t\n"

// guard puts an apostrophe wherever a spreadsheet might start a formula: at the
// start, and after any of the breaks.
func guard(s, breaks string) string {
	var guarded []byte
	for rest := s; ; {
		end := strings.IndexAny(rest, breaks) + 1
		if end == 0 && guarded == nil && !isFormula(s) {
			return s
		} else if end == 0 {
			end = len(rest)
		}
		if isFormula(rest[:end]) {
			guarded = append(guarded, '\'')
		}
		if guarded, rest = append(guarded, rest[:end]...), rest[end:]; rest == "" {
			return string(guarded)
		}
	}
}

// isFormula reports whether a spreadsheet might run s. It looks past
// apostrophes, so that guarding one name never turns it into another.
func isFormula(s string) bool {
	s = strings.TrimLeft(s, "'")
	rest := strings.TrimLeft(s, ` "`)
	if rest == "" || !strings.Contains("=+-@\t\n", rest[:1]) {
		return false
	}
	_, err := strconv.ParseFloat(s, 64)
	return err != nil || strings.Trim(s, "0123456789+-.eE") != ""
}

// looksTyped reports whether a spreadsheet might take s for a number, a date or
// a truth value, and then show it otherwise.
func looksTyped(s string) bool {
	const exactDigits = 11 // A longer number is shown with an exponent.
	if n, err := strconv.ParseInt(s, 10, 64); err == nil {
		return len(s) > exactDigits || strconv.FormatInt(n, 10) != s
	}
	digits := strings.TrimLeft(s, "+-.($€£")
	return digits != "" && '0' <= digits[0] && digits[0] <= '9' || strings.EqualFold(s, "true") || strings.EqualFold(s, "false")
}
