package matrix

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/internal/text"
)

// Grid gathers edges by their row and column, which get their names at the end.
type Grid struct {
	*sink.Sink
	Labels [2][]string // of the rows and the columns; any that lack one are numbered from 1
	zeros  int         // written out
}

// value returns the number in a cell, which is 0 if the cell holds no edge.
func value(cell string) (x float64, ok bool) {
	switch cell = strings.Trim(cell, "[] "); {
	case cell == "0" || scan.IsMissing(cell) || cell == "-" || cell == "." || strings.EqualFold(cell, "false"):
		return 0, true
	case cell == "1" || strings.EqualFold(cell, "true") || strings.EqualFold(cell, "x"):
		return 1, true
	}
	return scan.Float(cell)
}

// Cell adds an edge, unless the cell is zero or empty. Rows and columns count from 0.
func (g *Grid) Cell(row, column int, cell []byte) error {
	switch x, ok := value(string(cell)); {
	case !ok:
		return fmt.Errorf("the cell %s is not a number", fault.Quote(cell))
	case x == 0:
		if scan.LeadingDigits(cell) > 0 {
			g.zeros++
		}
		return nil
	case x == 1:
		cell = []byte("1")
	}
	return g.Edge(row, column, bytes.Trim(cell, "[] "))
}

// Edge adds an edge with its value, if it has one.
func (g *Grid) Edge(row, column int, value []byte) error {
	// The keys of the two ends never meet, as it is not yet known what is a loop.
	return g.Add(names.Key(row), ^names.Key(column), g.Value(value))
}

// Finish names the nodes. Unless the file is two-mode by now, the rows and the
// columns are one set of names.
func (g *Grid) Finish(size [2]int) error {
	if max(size[0], size[1]) > g.Limits.Nodes || g.TwoMode && size[0]+size[1] > g.Limits.Nodes {
		return fault.OverLimit(g.Limits.Nodes, "nodes")
	}
	for end, labels := range g.Labels {
		g.AddRange(end, 1, size[end])
		keys := g.Lone[end]
		for i, label := range labels {
			var err error
			if keys[i], err = g.Names.Key([]byte(cmp.Or(label, strconv.Itoa(i+1)))); err != nil {
				return err
			}
		}
		sorted := slices.Sorted(slices.Values(keys))
		for i := 1; i < len(sorted); i++ {
			if sorted[i] == sorted[i-1] {
				g.Warn(0, "%s labels more than one row or column, so the nodes were numbered from 1", fault.Quote(g.Names.Name(sorted[i])))
				g.Labels = [2][]string{}
				return g.Finish(size)
			}
		}
	}
	for chunk := range g.Chunks {
		for i, e := range chunk {
			chunk[i] = sink.Edge{g.Lone[0][e[0]], g.Lone[1][^e[1]]}
		}
	}
	if g.SideNames = [2]string{"row", "column"}; !g.TwoMode {
		g.zeros -= size[0] // the diagonal
	}
	if g.Weight != "" && g.zeros > 0 && g.zeros < g.Edges()/2 {
		g.Warn(0, "took %s for no edge; if zero is a weight here, write one edge to a row", text.Count(g.zeros, "zero"))
	}
	return nil
}
