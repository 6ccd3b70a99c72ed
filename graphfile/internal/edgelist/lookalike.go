package edgelist

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/foreign"
	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/matrix"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/table"
)

const (
	ifEdgeList = "; if it is an edge list after all, use --format edgelist"
	onePerRow  = "write a row for each edge, with its two ends" + ifEdgeList
)

// IsPlain reports whether the first row says in so many words that it heads an edge list.
func IsPlain(rows table.Rows) bool {
	return heading.Best(rows[0].Fields) == heading.Ends && rows[0].Field(1) != rows[min(1, len(rows)-1)].Field(0)
}

// refuseLookalike returns an error if the sample is of a table that is no edge
// list, though it would read as one.
func (r *reader) refuseLookalike() error {
	rows := r.Rows
	if IsPlain(rows) {
		return nil
	}
	isDict := func(f string) bool { return scan.HasPrefix(f, "{}", "{'") }
	switch {
	case IsMETIS(r.src.Head()):
		return fault.Refuse("a METIS graph", "if it has no weights, "+
			foreign.ToPajek(`/^%/ {next} !n++ {print "*Vertices", $1, "\n*Edgeslist"; next} /[0-9]/ {print n-1, $0}`)+ifEdgeList)
	case len(rows) > 3 && !matrix.IsLabel(rows[1].Field(0)) && matrix.NamesRows(rows[0].Fields, rows[1:], len(rows[1].Fields)-1):
		return fault.Refuse("a matrix with its labels in the last column", "move them to the first"+ifEdgeList)
	case !rows[0].Quoted && rows.Every(0, func(f string) bool { return scan.HasPrefix(f, "(", "[") && strings.ContainsAny(f, ", ") }) && rows.Width() == 0:
		return fault.Refuse("a list of Python tuples", "write one edge to a row, with no brackets around it")
	case r.Ext == ".sif" && slices.ContainsFunc(rows, func(r table.Row) bool { return r.Width() != 3 }):
		return fault.Refuse("Cytoscape's SIF", "write one target to a row")
	case rows.Count(1, isDict) > 0 && (r.Separator == table.Blanks || rows.Width() == 2) && scan.IsNumber(rows[0].Field(1)):
		return fault.Refuse("a multiline adjacency list", r.viaNetworkX("read_multiline_adjlist"))
	case r.Separator == table.Blanks && len(rows[0].Fields) > 3 && isDict(rows[0].Fields[len(rows[0].Fields)-1]):
		return fault.At(rows[0].Line, "the row has more than two words before its attributes: put quotes around a name that holds a blank")
	case isTransposed(r.Sample):
		return fault.Refuse("a table with an edge in each column", "transpose it"+ifEdgeList)
	case rows.Every(0, func(f string) bool { return strings.HasSuffix(f, ":") }):
		return fault.Refuse("an adjacency list", onePerRow)
	case isAdjacencyList(rows, r.Ext == ".adjlist" || r.Ext == ".adj"):
		return fault.Refuse("an adjacency list", r.viaNetworkX("read_adjlist"))
	}
	return nil
}

// viaNetworkX returns the advice to convert a list with a function of NetworkX,
// unless that would fail or take a header, padding or a quote for a name.
func (r *reader) viaNetworkX(function string) string {
	head, _ := r.src.Head()
	unfit := len(r.Rows) > 1 && headerScore(r.Rows[0], r.Rows[1:]) > guess.ClearLead
	for line := range strings.Lines(string(head)) {
		fields := strings.Split(strings.TrimRight(line, " \n"), r.Separator)
		unfit = unfit || line[0] != '#' && slices.ContainsFunc(fields, func(f string) bool {
			return f == "" || f != strings.TrimSpace(f) || strings.ContainsAny(f, `"#%`)
		})
	}
	if unfit {
		return onePerRow
	}
	delimiter := fmt.Sprintf(", delimiter=%q", r.Separator)
	if r.Separator == table.Blanks {
		delimiter = ""
	}
	return fmt.Sprintf(`convert it with NetworkX: nx.write_graphml(nx.%s(path%s), "out.graphml")`, function, delimiter) + ifEdgeList
}

// isTransposed reports whether a table is two or three long rows, of which the
// first two draw on one pool of names.
func isTransposed(s *table.Sample) bool {
	rows := s.Rows
	if len(rows) > 2 && matrix.IsNumbering(rows[0].Filled()) {
		rows = rows[1:]
	}
	if !s.Whole || len(rows) < 2 || len(rows) > 3 || rows[0].Width() <= 2*len(rows) || rows[0].Width() != rows[1].Width() {
		return false
	}
	first, shared := make(map[string]int), make(map[string]bool)
	for i, f := range rows[0].Fields {
		first[f] = i + 1
	}
	for i, f := range rows[1].Fields {
		if first[f] > 0 && rows[0].Field(i) != f { // Two edges may well agree in a column.
			shared[f] = true
		}
	}
	return len(shared) > 2 || rows[0].Width() > table.TopRows && scan.WholeNumbers([]byte(strings.Join(rows[0].Fields, " "))) != nil
}

// IsMETIS reports whether text has a line "nodes edges [weights]" and then a
// line of neighbours for each node. The test that tells it from an edge list
// is that nodes list each other.
func IsMETIS(text []byte, whole bool) bool {
	var size []int64
	var lists [][]int64
	var skip, step int // the numbers before a line's first neighbour, and for each
	entries := int64(0)
	for line := range bytes.Lines(text) {
		numbers := scan.WholeNumbers(line)
		switch line = scan.Trim(line); {
		case len(line) > 0 && line[0] == '%', len(line) == 0 && (size == nil || int64(len(lists)) == size[0]):
			continue
		case len(line) > 0 && numbers == nil:
			return false
		case size == nil:
			if len(numbers) < 2 || len(numbers) > 4 || len(numbers) > 2 && numbers[2] > 111 {
				return false
			}
			size = append(numbers, 0, 0)
			skip, step = int(size[2]/100+size[2]/10%10*min(max(size[3], 1), 1000)), 1+int(size[2]%10)
			continue
		case int64(len(lists)) == size[0]:
			return false
		}
		self := int64(len(lists) + 1)
		var list []int64
		for i := skip; i < len(numbers); i += step {
			if v := numbers[i]; v < 1 || v > size[0] || v == self {
				return false
			}
			list = append(list, numbers[i])
		}
		slices.Sort(list)
		for _, v := range list {
			if v < self {
				if _, back := slices.BinarySearch(lists[v-1], self); !back {
					return false
				}
				entries++
			}
		}
		lists = append(lists, list)
	}
	// Every edge among the lines so far must have been seen from both ends.
	forward := int64(0)
	for u, list := range lists {
		for _, v := range list {
			if v > int64(u+1) && v <= int64(len(lists)) {
				forward++
			}
		}
	}
	return entries > 0 && forward == entries && (entries == size[1] || entries > 5 || !whole && entries > 2)
}

// isAdjacencyList reports whether each row is a node and any number of its
// neighbours. The extension, if it says so, lowers the evidence needed.
func isAdjacencyList(rows table.Rows, hinted bool) bool {
	if len(rows) > 1 && headerScore(rows[0], rows[1:]) > guess.ClearLead {
		rows = rows[1:]
	}
	widths, starts, ends := make(map[int]bool), make(map[string]bool), make(map[string]bool)
	for i, r := range rows {
		if i > 0 && starts[r.Field(0)] && r.Field(0) != rows[0].Field(0) {
			return false // A node has one row, though a count line may start like it.
		}
		widths[r.Width()], starts[r.Field(0)], ends[r.Field(1)] = true, true, true
	}
	extras, nodes, whole := 0, 0, true
	for _, r := range rows {
		for _, f := range r.Fields[min(2, r.Width()):r.Width()] {
			if extras++; starts[f] || ends[f] {
				nodes++
			}
			whole = whole && scan.LeadingDigits(f) == len(f) && f != ""
		}
	}
	if hinted {
		return extras > 0
	}
	return len(widths) > 2 && (2*nodes > extras || whole && len(widths) > 3)
}
