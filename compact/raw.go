package compact

import (
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
)

// Raw is the view of a [Graph] that algorithms on flat arrays need. It names
// each node by its index, the rank of its ID from zero. Its methods panic on
// an index that is out of range.
type Raw struct {
	// The neighbours of v are Neighbors[Offsets[v]:Offsets[v+1]], in
	// increasing order. Both slices are the graph's own, and must not
	// be modified.
	Offsets, Neighbors []int32

	g *Graph
}

// Raw returns the arrays of g, without copying them.
func (g *Graph) Raw() Raw {
	if g = g.orEmpty(); g.offsets == nil {
		return Raw{Offsets: []int32{0}, g: g}
	}
	return Raw{Offsets: g.offsets, Neighbors: g.neighbors, g: g}
}

// From returns the neighbours of v, which must not be modified.
func (r Raw) From(v int32) []int32 { return r.Neighbors[r.Offsets[v]:r.Offsets[v+1]] }

// Index returns the index of the node with the given ID, and whether there is
// such a node.
func (r Raw) Index(id int64) (v int32, ok bool) { return r.g.index(id) }

// ID returns the ID of the node with index v.
func (r Raw) ID(v int32) int64 {
	_ = r.Offsets[1:][v]
	return r.g.id(v)
}

// Node returns the node with index v.
func (r Raw) Node(v int32) graph.Node {
	_ = r.Offsets[1:][v]
	return r.g.node(v)
}

// Nodes returns the nodes with the given indices, or nil if there are none.
func (r Raw) Nodes(indices []int32) []graph.Node {
	if len(indices) == 0 {
		return nil
	}
	nodes := make([]graph.Node, len(indices))
	for i, v := range indices {
		nodes[i] = r.Node(v)
	}
	return nodes
}

// Edges returns an unweighted edge for each pair of indices, or nil if there
// are none. It allocates twice, however many there are. As with any
// [graph.Edge], compare the edges by the IDs of their ends. In JSON an edge is
// the list of its two ends.
func (r Raw) Edges(pairs [][2]int32) []graph.Edge {
	if len(pairs) == 0 {
		return nil
	}
	slab := make([]edge, len(pairs))
	edges := make([]graph.Edge, len(pairs))
	for i, p := range pairs {
		_, _ = r.Offsets[1:][p[0]], r.Offsets[1:][p[1]]
		slab[i] = edge{r.g, p[0], p[1]}
		edges[i] = &slab[i]
	}
	return edges
}

// Subgraph returns the graph of the nodes that hasNode accepts and of the
// edges among them that hasEdge accepts, with the same IDs and node values.
// A nil function accepts everything. hasEdge is called with u < v, and may be
// called more than once for an edge.
func (r Raw) Subgraph(hasNode func(v int32) bool, hasEdge func(u, v int32) bool) *Graph {
	g := r.g.orEmpty()
	sub := &Graph{newNode: g.newNode}
	kept := make([]int32, 0, g.Order())
	index := make([]int32, g.Order()) // in sub, or -1
	for v := range int32(g.Order()) {
		index[v] = -1
		if hasNode == nil || hasNode(v) {
			index[v] = int32(len(kept))
			kept = append(kept, v)
		}
	}

	ids := make([]int64, len(kept))
	sub.offsets = make([]int32, len(kept)+1)
	var neighbors []int32
	for i, u := range kept {
		ids[i] = g.id(u)
		for _, v := range g.row(u) {
			w := v
			if hasNode != nil {
				w = index[v]
			}
			if w >= 0 && (hasEdge == nil || hasEdge(min(u, v), max(u, v))) {
				neighbors = append(neighbors, w)
			}
		}
		sub.offsets[i+1] = int32(len(neighbors))
	}
	sub.neighbors = append(make([]int32, 0, len(neighbors)), neighbors...) // with no spare room
	sub.setIDs(ids)
	if g.nodes != nil {
		sub.nodes = r.Nodes(kept)
	}
	return sub
}

// Permuted returns a copy of the graph in which the node with the ID i stands for the one
// with the index origin[i]. origin must hold each index once.
func (r Raw) Permuted(origin []int32) *Graph {
	offsets, place := make([]int32, len(origin)+1), flat.Inverse(origin)
	for i, v := range origin {
		offsets[i+1] = offsets[i] + r.Offsets[v+1] - r.Offsets[v]
	}
	neighbors := make([]int32, len(r.Neighbors))
	parallel.Ranges(len(origin), func(lo, hi int) {
		for ; lo < hi; lo += 1024 { // so many rows stay in the cache
			end := min(lo+1024, hi)
			for i := lo; i < end; i++ {
				copy(neighbors[offsets[i]:], r.Neighbors[r.Offsets[origin[i]]:r.Offsets[origin[i]+1]])
			}
			// A loop of its own lets the cache misses overlap.
			for arc := offsets[lo]; arc < offsets[end]; arc++ {
				neighbors[arc] = place[neighbors[arc]]
			}
			rows := flat.Lists{Offsets: offsets[lo : end+1], Items: neighbors}
			rows.Sort(len(origin))
		}
	})
	return &Graph{offsets: offsets, neighbors: neighbors}
}
