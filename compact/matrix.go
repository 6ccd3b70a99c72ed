package compact

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
	"github.com/matchcover/matchcover/internal/task"
)

var _ graph.WeightedUndirected = (*Matrix)(nil)

// Matrix is the graph of a matrix, whose entries are the weights of its edges. Like
// its Graph, it is immutable.
//
// From [OfMatrix] it is two-mode, with a node for each row and for each column. Of r
// rows, row i has the ID i, and column j has the ID r+j. From [OfSymmetric], row i and
// column i are one node, with the ID i.
type Matrix struct {
	*Graph
	rows        int32
	firstColumn int32     // its ID
	weights     []float64 // row by row
	starts      []int32   // by row, its first weight
}

// OfMatrix returns the two-mode graph of a copy of m, as for an assignment of rows to
// columns. To pair the units of a symmetric matrix among themselves, use [OfSymmetric].
//
// An entry is an edge if keep accepts it. If keep is nil, every entry is one, even a
// zero. If m is a [mat.NonZeroDoer], as band and sparse matrices are, and keep refuses
// a zero in each of four million cells spread over m, it is taken to refuse all zeros,
// and only the other entries are read.
//
// OfMatrix panics if m is nil, and with [ErrTooLarge] if the graph is too large.
func OfMatrix(m mat.Matrix, keep func(i, j int, v float64) bool) *Matrix {
	r, c := dims(m, keep)
	if keep == nil {
		return ofAll(m, r, c)
	}
	return ofEntries(m, keep, int32(r), int32(r), int32(r+c))
}

// ofAll returns the graph of all entries. Its rows all have the same neighbours, and so
// do its columns.
func ofAll(m mat.Matrix, r, c int) *Matrix {
	g := &Matrix{Graph: new(Graph), rows: int32(r), firstColumn: int32(r)}
	g.offsets, g.starts = flat.Two(r+c+1, r+1)
	for v := range r + c {
		g.offsets[v+1] = int32(min(v+1, r)*c + max(v+1-r, 0)*r)
	}
	copy(g.starts, g.offsets)
	workers := min(parallel.Workers(r*c/8), 2)
	parallel.Do(workers, func(worker int) {
		if worker == 0 {
			g.weights = make([]float64, r*c)
			for i := range r {
				mat.Row(g.weights[i*c:][:c], i, m)
			}
		}
		if worker == workers-1 {
			g.neighbors = make([]int32, 2*r*c)
			fillRows(g.neighbors[:r*c], r, c)
			fillRows(g.neighbors[r*c:], 0, r)
		}
	})
	return g
}

// fillRows fills rows with the n numbers from first on, over and over.
func fillRows(rows []int32, first, n int) {
	for j := range min(n, len(rows)) {
		rows[j] = int32(first + j)
	}
	for at := n; at < len(rows); at += n {
		copy(rows[at:], rows[:n])
	}
}

// OfSymmetric returns the graph of a copy of a symmetric matrix, such as one of
// distances. It has a node for each row, and ignores the diagonal. keep is as for
// [OfMatrix], and is asked only about entries above the diagonal.
//
// OfSymmetric panics as OfMatrix does, and if m is not square or not symmetric.
func OfSymmetric(m mat.Matrix, keep func(i, j int, v float64) bool) *Matrix {
	r, c := dims(m, keep)
	if r != c {
		panic(fmt.Sprintf("compact: the matrix is not symmetric: it is %d×%d", r, c))
	}
	return ofEntries(m, func(i, j int, v float64) bool {
		// Two ways to work out one distance may differ in their last bits.
		if w := m.At(j, i); !scalar.Same(v, w) && !scalar.EqualWithinRel(v, w, 1e-9) {
			panic(fmt.Sprintf("compact: the matrix is not symmetric: it has %v at (%d, %d), and %v at (%d, %d)", v, i, j, w, j, i))
		}
		return i < j && (keep == nil || keep(i, j, v))
	}, int32(r), 0, int32(r))
}

func dims(m mat.Matrix, keep func(i, j int, v float64) bool) (r, c int) {
	if task.IsNil(m) {
		panic("compact: the matrix is nil")
	}
	if r, c = m.Dims(); r > maxNodes-c || keep == nil && int64(r)*int64(c) > maxEdges {
		panic(ErrTooLarge)
	}
	return r, c
}

// ofEntries returns the graph of the entries that keep accepts. Each joins a row to a
// later node, so the weights of a row are those of the last of its edges.
func ofEntries(m mat.Matrix, keep func(i, j int, v float64) bool, rows, firstColumn, order int32) *Matrix {
	g := &Matrix{Graph: &Graph{offsets: make([]int32, order+1)}, rows: rows, firstColumn: firstColumn, starts: make([]int32, rows+1)}
	var later []int32 // by weight, its column's node
	for i, row := range rowsOf(m, keep) {
		for k, v := range row.values {
			if j := row.columns[k]; keep(i, int(j), v) {
				later, g.weights = append(later, firstColumn+j), append(g.weights, v)
				g.offsets[firstColumn+j+1]++
			}
		}
		if len(later) > maxEdges {
			panic(ErrTooLarge)
		}
		g.starts[i+1] = int32(len(later))
		g.offsets[i+1] += g.starts[i+1] - g.starts[i]
	}
	flat.Accumulate(g.offsets)

	// Move each row's later nodes to the end of its place, the last row first.
	g.neighbors = slices.Grow(later, len(later))[:2*len(later)]
	for u := rows - 1; u >= 0 && firstColumn == 0; u-- {
		copy(g.later(u), g.neighbors[g.starts[u]:g.starts[u+1]])
	}
	next := slices.Clone(g.offsets)
	for u := range rows {
		for _, v := range g.later(u) {
			g.neighbors[next[v]] = u
			next[v]++
		}
	}
	return g
}

// later returns the neighbours of the row u that have higher IDs.
func (g *Matrix) later(u int32) []int32 {
	return g.neighbors[g.offsets[u+1]-(g.starts[u+1]-g.starts[u]) : g.offsets[u+1]]
}

// weight returns that of the edge from the row u to the later node v.
func (g *Matrix) weight(u, v int32) (w float64, ok bool) {
	row := g.later(u)
	j := len(row) - g.Order() + int(v)
	if j < 0 || row[j] != v { // The row is not complete.
		if j, ok = slices.BinarySearch(row, v); !ok {
			return 0, false
		}
	}
	return g.weights[int(g.starts[u])+j], true
}

// Sides returns the nodes of the rows and those of the columns, in order. For a
// symmetric matrix, both are all the nodes.
func (g *Matrix) Sides() (rows, columns []graph.Node) {
	if rows, columns = g.cut(int(g.rows)); g.firstColumn == 0 && g.rows > 0 {
		columns = slices.Clone(rows)
	}
	return rows, columns
}

// Weight returns the entry that joins the nodes with the given IDs, and whether
// there is such an edge. As gonum asks, a node has the weight 0 to itself.
func (g *Matrix) Weight(xid, yid int64) (w float64, ok bool) {
	u, v := min(xid, yid), max(xid, yid)
	if u < 0 || u >= int64(g.rows) || u == v || v >= int64(g.Order()) {
		return 0, u == v && g.Node(u) != nil
	}
	return g.weight(int32(u), int32(v))
}

// AppendWeights appends to dst the weights of the edges of the node with the
// given ID, in the order of its neighbours' IDs. It is much faster than a call of
// [Matrix.Weight] for each.
func (g *Matrix) AppendWeights(dst []float64, id int64) []float64 {
	v, ok := g.index(id)
	if !ok {
		return dst
	}
	for _, u := range g.row(v) {
		if u > v {
			return append(dst, g.weights[g.starts[v]:g.starts[v+1]]...)
		}
		w, _ := g.weight(u, v)
		dst = append(dst, w)
	}
	return dst
}

// WeightedEdge returns the edge from uid to vid, or nil if there is none.
func (g *Matrix) WeightedEdge(uid, vid int64) graph.WeightedEdge {
	w, ok := g.Weight(uid, vid)
	if !ok || uid == vid {
		return nil
	}
	return simple.WeightedEdge{F: simple.Node(uid), T: simple.Node(vid), W: w}
}

// WeightedEdgeBetween is the same as [Matrix.WeightedEdge].
func (g *Matrix) WeightedEdgeBetween(xid, yid int64) graph.WeightedEdge {
	return g.WeightedEdge(xid, yid)
}
