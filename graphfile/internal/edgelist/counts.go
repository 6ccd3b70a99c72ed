package edgelist

import (
	"slices"
	"strconv"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/table"
)

// readComments takes what KONECT and SNAP state in the comments above the
// rows. It returns the number of rows that they declare and its line, or zeros.
func (r *reader) readComments() (declared int64, line int) {
	konect := false
	for i, c := range r.Comments {
		text := strings.Join(c.Fields, " ")
		words := strings.Fields(strings.ToLower(text))
		numbers := scan.WholeNumbers([]byte(text))
		switch {
		case len(words) == 0:
		case i == 0 && len(words) <= 3 && scan.Among(words[0], "bip sym asym"):
			konect = true
			r.TwoMode = r.TwoMode || words[0] == "bip"
			r.Directed = words[0] == "asym"
		case i == 1 && konect && (len(numbers) == 1 || len(numbers) == 3):
			declared, line = numbers[0], c.Line
		case len(words) > 1 && words[0] == "directed" && strings.HasPrefix(words[1], "graph"):
			r.Directed = true
		case len(words) == 4 && words[0] == "nodes:" && words[2] == "edges:":
			if n, err := strconv.ParseInt(words[3], 10, 64); err == nil {
				declared, line = n, c.Line
			}
		}
	}
	return declared, line
}

// checkDeclared returns an error if the file has fewer rows than a comment
// declares. SNAP counts an undirected edge twice, even where it lists it once.
func (r *reader) checkDeclared(declared int64, line int) error {
	rows := int64(r.Edges())
	if rows >= declared || 2*rows == declared && !r.src.EndsMidLine() && rows > table.SampleRows {
		return nil
	}
	return fault.At(r.src.Line-1, "the file is cut short: it has %d of the %d edges that line %d declares (delete that line to read a part)",
		rows, declared, line)
}

// countLine is a first row that may count the nodes and the rows below it.
// Whether it does is known only at the end of the file.
type countLine struct {
	rows         table.Rows // it may take two
	nodes, edges int64
	apart        bool // it is laid out unlike the rows below
}

// findCountLine returns what the first rows would count, or nil.
func findCountLine(rows table.Rows, width int) *countLine {
	c := new(countLine)
	var numbers []int64
	for i := 0; i < min(len(rows)-1, 2) && len(numbers) < 2; i++ {
		words := strings.FieldsFunc(strings.ToLower(strings.Join(rows[i].Fields, " ")), func(c rune) bool { return strings.ContainsRune(" :=,", c) })
		digits := slices.DeleteFunc(slices.Clone(words), func(w string) bool { return scan.Among(w, "nodes vertices edges links arcs n m") })
		more := scan.WholeNumbers([]byte(strings.Join(digits, " ")))
		if more == nil || i > 0 && len(more) > 1 {
			return nil
		}
		c.rows, numbers = rows[:i+1], append(numbers, more...)
		c.apart = c.apart || len(rows[i].Fields) != width || len(digits) < len(words)
	}
	// Three numbers are a matrix's size, or count two sides.
	if n := len(numbers); n < 2 || n > 3 || n == 3 && numbers[0] != numbers[1] && !c.apart {
		return nil
	}
	if c.nodes, c.edges = numbers[0], numbers[len(numbers)-1]; len(numbers) == 3 && numbers[0] != numbers[1] {
		c.nodes += numbers[1]
	}
	return c
}

// endsAbove reports whether there is such a line, and it ends just above the given one.
func (c *countLine) endsAbove(line int) bool { return c != nil && c.rows[len(c.rows)-1].Line+1 == line }

// settleCountLine reports whether c is a count line, once the other rows are in.
func (r *reader) settleCountLine(c *countLine) (bool, error) {
	const fewRows = 10 // So few are counted by chance often enough.
	rows, first := int64(r.Edges()), c.rows[0]
	if c.nodes == rows && c.edges != rows && (c.apart || 2*rows >= fewRows) && len(first.Fields) == 2 && len(c.rows) == 1 && c.edges == int64(len(r.Distinct(0, 1).Keys)) {
		// The edges may be counted first. A small graph has such an edge by chance,
		// but then its first number is likely a node of other rows too.
		if c.apart || rows >= fewRows || !r.body[1:].Have(first.Fields[0]) {
			r.Warn(first.Line, "this was taken to count the rows and the nodes; if it is an edge, use --no-header")
			return true, nil
		}
		r.Warn(first.Line, "this was taken as an edge; if it counts the rows and the nodes, use --header")
		return false, nil
	}
	countsRows := c.edges == rows || c.apart && 2*c.edges == rows
	if !countsRows && (c.edges < rows || rows < fewRows && first.Width() > 1) {
		return false, nil
	}
	if !countsRows && first.Width() > 1 {
		// A file cut short shows by a first row unlike any edge: its first
		// number bounds all the names, and its second lies well above them.
		low, high := r.KeyRange()
		if low < 0 || int64(high) > c.nodes || !c.apart && c.edges-c.nodes <= c.nodes/8+1 {
			return false, nil
		}
	}
	nodes := int64(len(r.Distinct(0, 1).Keys))
	exact := c.nodes == nodes || (r.TwoMode || c.apart) && c.nodes == int64(len(r.Distinct(0).Keys)+len(r.Distinct(1).Keys))
	switch {
	case countsRows && exact:
		if !c.apart && rows < fewRows && slices.ContainsFunc(first.Fields, r.body[1:].Have) {
			r.Warn(first.Line, "this was taken to count the nodes and the rows; if it is an edge, use --no-header")
		}
		return true, nil
	case c.nodes < nodes:
	case countsRows && (c.apart || rows >= fewRows):
		r.Warn(first.Line, "this was taken to count %d nodes, of which only the %d in an edge were read; if it is an edge, use --no-header",
			c.nodes, nodes)
		return true, nil
	case countsRows:
		r.Warn(first.Line, "this was taken as an edge; if it counts the nodes and the rows, use --header")
	case c.apart || rows >= table.SampleRows:
		return false, fault.At(r.src.Line-1, "the file is cut short: it has %d of the %d rows that line %d declares (if that is an edge, use --no-header)",
			rows, c.edges, first.Line)
	default:
		r.Warn(first.Line, "this was taken as an edge; if it counts the nodes and the rows, the file is cut short")
	}
	return false, nil
}
