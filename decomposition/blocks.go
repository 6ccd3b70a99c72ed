package decomposition

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/task"
)

// DulmageMendelsohn returns the block triangular form of a bipartite graph, after
// Dulmage and Mendelsohn, doi:10.4153/CJM-1958-052-0. Think of rows as equations,
// and of all other nodes, the columns, as their unknowns. It adds linear time to
// that of [GallaiEdmonds].
//
// It returns an [*AbsentError] if a row is not in g, a [*SameSideError] if an
// edge joins two rows or two columns, and [compact.ErrTooLarge] if g is too
// large. A repeated row counts once. [compact.OfMatrix] and [compact.OfDirected]
// make such graphs.
func DulmageMendelsohn(g graph.Undirected, rows []graph.Node) (*Blocks, error) {
	return Settings{}.DulmageMendelsohn(context.Background(), g, rows)
}

// DulmageMendelsohn is like the function [DulmageMendelsohn]. It also fails as
// [Settings.GallaiEdmonds] does. Weights change only the matching, and so the
// order within a block of [Blocks.Permutations].
func (s Settings) DulmageMendelsohn(ctx context.Context, g graph.Undirected, rows []graph.Node) (*Blocks, error) {
	c, err := compact.OfContext(ctx, g)
	if err != nil {
		return nil, err
	}
	b := new(Blocks)
	if b.isRow, err = sides(c.Raw(), rows); err != nil {
		return nil, err
	}
	if b.of, err = s.GallaiEdmonds(ctx, c); err != nil {
		return nil, err
	}
	t := task.New(ctx, s.Progress)
	if slices.Contains(b.of.parts, C) {
		b.findSquare(t)
	}
	if err := t.Err(); err != nil {
		return nil, err
	}
	return b, nil
}

// findSquare numbers the square blocks. A peeled pair is one by itself. If its
// leaf is a row, it needs only earlier such pairs; if its leaf is a column, only
// earlier such pairs need it. The rest lie between the two.
func (b *Blocks) findSquare(t *task.Task) {
	d, mate := b.of, b.of.Raw().Mates
	rows := d.unforced(func(v int32) bool { return b.isRow[v] })
	var between int32
	b.ofColumn, between = strongComponents(t, rowsOf(d.Graph()), mate, rows)
	for _, stem := range d.stems {
		if d.parts[stem] == C && !b.isRow[stem] {
			b.ofColumn[stem] = b.len
			b.len++
		}
	}
	for _, v := range rows {
		b.ofColumn[mate[v]] += b.len
	}
	b.len += between
	for _, stem := range slices.Backward(d.stems) {
		if d.parts[stem] == C && b.isRow[stem] {
			b.ofColumn[mate[stem]] = b.len
			b.len++
		}
	}
}

// sides returns, by index, whether each node is a row. It fails unless every
// edge joins a row to a column.
func sides(g compact.Raw, rows []graph.Node) ([]bool, error) {
	if slices.Contains(rows, nil) {
		return nil, errors.New("decomposition: a row is nil")
	}
	isRow, absent := input.Side(g, rows)
	if absent != nil {
		return nil, &AbsentError{absent}
	}
	if edges := input.SameSide(g, isRow); edges != nil {
		return nil, &SameSideError{edges}
	}
	return isRow, nil
}

// Blocks is the Dulmage–Mendelsohn decomposition of a bipartite graph. Its order
// is the overdetermined part, the square blocks, and the underdetermined part.
// No row has a column of a later one, so the matrix is block lower triangular,
// and the equations can be solved in that order.
type Blocks struct {
	of       *Decomposition
	isRow    []bool  // by index
	ofColumn []int32 // by index, the square block of a column in C
	len      int32
}

// Block is some rows and columns, each sorted by ID.
type Block struct {
	Rows, Columns []graph.Node
}

// Decomposition returns the Gallai–Edmonds decomposition of the graph, with a
// maximum matching. The square blocks make up its C.
func (b *Blocks) Decomposition() *Decomposition {
	task.NotNil(b)
	if b.of == nil {
		return new(Decomposition)
	}
	return b.of
}

// Rank returns the structural rank: the size of a maximum matching, and the rank
// of almost every matrix that has these entries.
func (b *Blocks) Rank() int { return b.Decomposition().Matching().Len() }

// Len returns the number of square blocks.
func (b *Blocks) Len() int { return int(task.NotNil(b).len) }

// Overdetermined returns the rows that some maximum matching leaves out, and
// their columns. Unless it is empty, it has more rows than columns.
func (b *Blocks) Overdetermined() Block { return task.NotNil(b).outer(0) }

// Underdetermined returns the columns that some maximum matching leaves out, and
// their rows. Unless it is empty, it has more columns than rows.
func (b *Blocks) Underdetermined() Block { return task.NotNil(b).outer(b.len + 1) }

func (b *Blocks) outer(stage int32) Block {
	g := b.Decomposition().Graph()
	return Block{
		Rows:    nodesWhere(g, func(v int32) bool { return b.isRow[v] && b.stage(v) == stage }),
		Columns: nodesWhere(g, func(v int32) bool { return !b.isRow[v] && b.stage(v) == stage }),
	}
}

// stage returns 0 for a node of the overdetermined part, i+1 for one of square
// block i, and one more than any of those for the rest.
func (b *Blocks) stage(v int32) int32 {
	switch part := b.of.parts[v]; {
	case part == C && b.isRow[v]:
		return b.ofColumn[b.of.matching.mate[v]] + 1
	case part == C:
		return b.ofColumn[v] + 1
	case b.isRow[v] == (part == D):
		return 0
	}
	return b.len + 1
}

// sorted returns the nodes that keep accepts by stage, and where each stage ends.
func (b *Blocks) sorted(keep func(v int32) bool) (nodes, ends []int32) {
	kept, ends := indicesWhere(len(b.isRow), keep), make([]int32, b.len+3)
	for _, v := range kept {
		ends[b.stage(v)+1]++
	}
	for i := range ends[1:] {
		ends[i+1] += ends[i]
	}
	nodes = make([]int32, len(kept))
	for _, v := range kept {
		next := &ends[b.stage(v)]
		nodes[*next] = v
		*next++
	}
	return nodes, ends
}

// Square returns the square blocks in order. None can be split further. The
// blocks depend on the graph alone, but other orders may be triangular too.
func (b *Blocks) Square() []Block {
	task.NotNil(b)
	if b.len == 0 {
		return nil
	}
	raw := b.of.Graph().Raw()
	rowOrder, ends := b.sorted(func(v int32) bool { return b.isRow[v] && b.of.parts[v] == C })
	columnOrder, _ := b.sorted(func(v int32) bool { return !b.isRow[v] && b.of.parts[v] == C })
	rows, columns, blocks := raw.Nodes(rowOrder), raw.Nodes(columnOrder), make([]Block, b.len)
	for i := range blocks {
		from, to := ends[i], ends[i+1]
		blocks[i] = Block{rows[from:to:to], columns[from:to:to]}
	}
	return blocks
}

// Permutations returns the order of the rows and that of the columns, for the
// PermuteRows and PermuteCols methods of a mat.Dense with inverse false: the row
// at rows[i] comes i-th. Each side is counted from 0 in order of ID.
//
// The rows that the matching leaves out come first, and such columns last. The
// matching then lies on one diagonal, which starts below those rows.
func (b *Blocks) Permutations() (rows, columns []int) {
	mate, position, counts := b.Decomposition().Raw().Mates, make([]int, len(b.isRow)), [2]int{}
	for v, isRow := range b.isRow {
		position[v] = counts[flat.Bit(isRow)]
		counts[flat.Bit(isRow)]++
	}
	rows, columns = make([]int, 0, counts[1]), make([]int, 0, counts[0])
	var spare []int
	for v, w := range mate {
		if w == none && b.isRow[v] {
			rows = append(rows, position[v])
		} else if w == none {
			spare = append(spare, position[v])
		}
	}
	matched, _ := b.sorted(func(v int32) bool { return b.isRow[v] && mate[v] != none })
	for _, v := range matched {
		rows, columns = append(rows, position[v]), append(columns, position[mate[v]])
	}
	return rows, append(columns, spare...)
}

// VertexCover returns a least set of nodes that touches every edge. By König's
// theorem it has [Blocks.Rank] nodes, so it also proves that rank.
func (b *Blocks) VertexCover() []graph.Node { return nodesWhere(b.Decomposition().Graph(), b.covers) }

// IndependentSet returns the nodes outside [Blocks.VertexCover]: a largest set
// that holds no edge.
func (b *Blocks) IndependentSet() []graph.Node {
	return nodesWhere(b.Decomposition().Graph(), func(v int32) bool { return !b.covers(v) })
}

func (b *Blocks) covers(v int32) bool { return b.of.parts[v] == A || b.of.parts[v] == C && b.isRow[v] }
