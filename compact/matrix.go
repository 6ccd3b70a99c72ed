package compact

import (
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/internal/task"
)

var _ graph.WeightedUndirected = (*Matrix)(nil)

// Matrix is the two-mode graph of a matrix: a node for each row and for each
// column, and between them an edge that weighs their entry. Of r rows, row i has
// the ID i, and column j has the ID r+j. Like its Graph, it is immutable.
type Matrix struct {
	*Graph
	rows    int32
	weights []float64 // by arc from a row
}

// OfMatrix returns the graph of a copy of m. An entry is an edge if keep accepts
// it. If keep is nil, every entry is one, even a zero. OfMatrix panics if m is
// nil, and with [ErrTooLarge] if the graph is too large.
func OfMatrix(m mat.Matrix, keep func(i, j int, v float64) bool) *Matrix {
	if task.IsNil(m) {
		panic("compact: the matrix is nil")
	}
	r, c := m.Dims()
	if r > maxNodes-c || keep == nil && int64(r)*int64(c) > maxEdges {
		panic(ErrTooLarge)
	}
	g := &Matrix{Graph: &Graph{offsets: make([]int32, r+c+1)}, rows: int32(r)}
	var neighbors []int32
	if keep == nil {
		neighbors, g.weights = make([]int32, 0, 2*r*c), make([]float64, 0, r*c)
	}
	row := make([]float64, c)
	for i := range r {
		for j, v := range mat.Row(row, i, m) {
			if keep == nil || keep(i, j, v) {
				neighbors, g.weights = append(neighbors, int32(r+j)), append(g.weights, v)
				g.offsets[r+j+1]++
			}
		}
		if len(neighbors) > maxEdges {
			panic(ErrTooLarge)
		}
		g.offsets[i+1] = int32(len(neighbors))
	}

	for v := r; v < r+c; v++ {
		g.offsets[v+1] += g.offsets[v]
	}
	g.neighbors = slices.Grow(neighbors, len(neighbors))[:2*len(neighbors)]
	next := slices.Clone(g.offsets)
	for u := range g.rows {
		for _, v := range g.row(u) {
			g.neighbors[next[v]] = u
			next[v]++
		}
	}
	return g
}

// Sides returns the nodes of the rows and those of the columns, in order.
func (g *Matrix) Sides() (rows, columns []graph.Node) { return g.cut(int(g.rows)) }

// Weight returns the entry that joins the nodes with the given IDs, and whether
// there is such an edge. As gonum asks, a node has the weight 0 to itself.
func (g *Matrix) Weight(xid, yid int64) (w float64, ok bool) {
	u, v := min(xid, yid), max(xid, yid)
	if u < 0 || u >= int64(g.rows) || v < int64(g.rows) || v >= int64(g.Order()) {
		return 0, u == v && g.Node(u) != nil
	}
	row, j := g.row(int32(u)), int(v)-int(g.rows)
	if j >= len(row) || row[j] != int32(v) { // The row is not complete.
		if j, ok = slices.BinarySearch(row, int32(v)); !ok {
			return 0, false
		}
	}
	return g.weights[int(g.offsets[u])+j], true
}

// AppendWeights appends to dst the weights of the edges of the node with the
// given ID, in the order of its neighbours' IDs. It is much faster than a call of
// [Matrix.Weight] for each.
func (g *Matrix) AppendWeights(dst []float64, id int64) []float64 {
	v, ok := g.index(id)
	switch {
	case !ok:
		return dst
	case v < g.rows:
		return append(dst, g.weights[g.offsets[v]:g.offsets[v+1]]...)
	}
	columns := int32(g.Order()) - g.rows
	for _, u := range g.row(v) {
		j := int(v - g.rows)
		if row := g.row(u); len(row) < int(columns) {
			j, _ = slices.BinarySearch(row, v)
		}
		dst = append(dst, g.weights[int(g.offsets[u])+j])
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
