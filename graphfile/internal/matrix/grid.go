package matrix

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/internal/text"
)

// Grid gathers edges by their row and column, which get their names at the end.
type Grid struct {
	*sink.Sink
	Labels [2][]string // of the rows and the columns; any that lack one are numbered from 1

	// ofPeople is set for a table, whose zeros and crosses mean what the other cells
	// suggest. In a format with rules, a zero is no edge and a cross is one, except among costs.
	ofPeople bool

	// Ends, if set, gives a cell's nodes, for a format that has declared them.
	// Such a format calls AddHeldCells in place of Finish.
	Ends func(row, column int) sink.Edge

	// What these cells mean is known only at the end.
	zeros, crosses cellSet
	counts         [3][kinds]int // below the diagonal, on it and above it
	measured       bool          // some number is neither 0 nor 1
	diagonal       error         // it counts unless the diagonal turns out to be loops
}

// byContext reports whether the other cells say what zeros and crosses mean.
func (g *Grid) byContext() bool {
	return g.ofPeople || g.Weight != "" && g.Minimize && (!g.Recorded || g.Given.Zeros != "")
}

func region(row, column int) int { return 1 + cmp.Compare(column, row) }

// Cell takes a cell, which may be an edge. Rows and columns count from 0.
func (g *Grid) Cell(row, column int, cell []byte) error {
	k, x := parse(string(cell))
	switch g.counts[region(row, column)][k]++; {
	case k == word:
		return fmt.Errorf("the cell %s is not a number", fault.Quote(cell))
	case k == zero && (g.Given.Zeros == guess.KeepZeros || g.byContext() && g.Weight != ""):
		g.zeros.add(row, column)
	case k == cross && g.byContext():
		g.crosses.add(row, column)
	case k == cross, x == 1 && (g.Weight == "" || scan.LeadingDigits(cell) == 0):
		return g.Edge(row, column, []byte("1"))
	case k == infinite && g.Weight == "" && g.ofPeople:
	case k == infinite && g.Weight != "" && row == column && !g.TwoMode && !g.Forbids(x):
		g.diagonal = fmt.Errorf("the cell %s in row %d is not a finite number", fault.Quote(cell), row+1)
	case k == number, k == infinite:
		g.measured = g.measured || x != 1
		return g.Edge(row, column, bytes.Trim(cell, brackets))
	}
	return nil
}

// counted returns which regions hold the pairs. Of one set of nodes the diagonal
// does not, nor does a triangle with no number that only mirrors the other.
func (g *Grid) counted() [3]bool {
	below, above := g.counts[0][number] > 0, g.counts[2][number] > 0
	return [3]bool{g.TwoMode || below || !above, g.TwoMode, g.TwoMode || above || !below}
}

// AddHeldCells settles what the zeros and the crosses mean, and adds those that are edges.
func (g *Grid) AddHeldCells() error {
	var n [kinds]int
	counted := g.counted()
	for i, counts := range g.counts {
		for k := 0; k < len(counts) && counted[i]; k++ {
			n[k] += counts[k]
		}
	}
	ticks := !g.measured && (g.Weight == "" || n[number]+n[zero] == 0)
	sparse := n[zero] > n[number] && n[number] > 0 && n[absent]+n[infinite]+n[cross] == 0
	sparse = sparse || !g.ofPeople && !g.measured && n[number] > 0 // A network of zeros and ones has no costs.
	l, free := &g.Layout, g.Weight != "" && !sparse
	if l.Zeros, l.ZeroCells = cmp.Or(g.Given.Zeros, guess.DropZeros), n[zero]; g.Given.Zeros == "" && g.byContext() && free {
		l.Zeros = guess.KeepZeros
	}
	switch {
	case !g.ofPeople && g.Weight == "" && g.Given.Zeros == "":
		l.ZeroCells = 0 // The format says what they are.
	case n[zero] == 0 || g.Given.Zeros != "":
	case l.Zeros == guess.DropZeros && (g.Minimize && g.ofPeople || free && (g.Recorded || 2*n[zero] < n[number])):
		g.Warn(0, "took %s for no edge; if zero is a weight here, use --zeros keep", text.Count(n[zero], "zero"))
	case l.Zeros == guess.KeepZeros && g.Minimize && g.TwoMode && g.counts[1][number] == 0 && g.counts[1][zero] > 1 && g.Labels[0] != nil && slices.Equal(g.Labels[0], g.Labels[1]):
		g.Warn(0, "the zeros on the diagonal pair each name with itself at no cost; to forbid that, empty them or use --zeros drop")
	}
	add := func(cells cellSet, value string, all bool) error {
		for row, column := range cells.all {
			if all || counted[region(row, column)] {
				if err := cmp.Or(g.Ctx.Err(), g.Edge(row, column, []byte(value))); err != nil {
					return err
				}
			}
		}
		return nil
	}
	if l.Zeros != guess.KeepZeros {
		g.zeros = nil
	}
	if !ticks && g.byContext() {
		g.crosses, l.Crosses = nil, n[cross]
	}
	return cmp.Or(add(g.zeros, "0", false), add(g.crosses, "1", true))
}

// Edge adds an edge with its value, if it has one.
func (g *Grid) Edge(row, column int, value []byte) error {
	if g.Weight != "" && g.ofPeople { // There is one value, so any name means it.
		g.Weights.Name = g.Weight
	} else {
		value = g.Value(value)
	}
	if g.Ends != nil {
		e := g.Ends(row, column)
		return g.Add(e[0], e[1], value)
	}
	// The keys of the two ends never meet, as it is not yet known what is a loop.
	return g.Add(names.Key(row), ^names.Key(column), value)
}

// Finish names the nodes. Unless the file is two-mode by now, the rows and the
// columns are one set of names.
func (g *Grid) Finish(size [2]int) error {
	if max(size[0], size[1]) > g.Limits.Nodes || g.TwoMode && size[0]+size[1] > g.Limits.Nodes {
		return fault.OverLimit(g.Limits.Nodes, "nodes")
	}
	if g.TwoMode && g.diagonal != nil {
		return g.diagonal
	}
	if err := g.AddHeldCells(); err != nil {
		return err
	}
	return g.name(size)
}

func (g *Grid) name(size [2]int) error {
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
				return g.name(size)
			}
		}
	}
	for chunk := range g.Chunks {
		for i, e := range chunk {
			chunk[i] = sink.Edge{g.Lone[0][e[0]], g.Lone[1][^e[1]]}
		}
	}
	g.SideNames = [2]string{"row", "column"}
	return nil
}
