package decomposition

import (
	"context"
	"slices"
	"strconv"
	"sync"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

// GallaiEdmonds returns the Gallai–Edmonds decomposition of g, with a maximum
// matching. It costs the same as [MaximumMatching], and panics as that does.
func GallaiEdmonds(g graph.Undirected) *Decomposition {
	d, err := Settings{}.GallaiEdmonds(context.Background(), g)
	if err != nil {
		panic(err)
	}
	return d
}

// Part is one of the three parts of a decomposition. The zero value is no part.
type Part uint8

// The parts of a decomposition.
const (
	D Part = iota + 1 // left exposed by some maximum matching
	A                 // not in D, but next to it
	C                 // the rest
)

// String returns "D", "A" or "C".
func (p Part) String() string {
	if p < D || p > C {
		return "Part(" + strconv.Itoa(int(p)) + ")"
	}
	return "DAC"[p-D : p]
}

// Decomposition is the Gallai–Edmonds decomposition of a graph. The zero value is
// that of the empty graph.
type Decomposition struct {
	matching *Matching
	parts    []Part  // by index
	dStar    []int32 // the nodes of D that have neighbours, all in A
	stems    []int32 // of the pairs that were peeled, in order

	// The components of G[D] are found when they are first asked for.
	componentsOnce sync.Once
	components     components
}

func newDecomposition(g *compact.Graph, s solution) *Decomposition {
	m, kinds := newMatching(g, s.mate), s.kinds
	partOf, parts := [...]Part{inC: C, inA: A, inDStar: D, inBlossom: D}, make([]Part, len(kinds))
	d := &Decomposition{matching: m, parts: parts, stems: s.stems}
	m.of = d
	singles := 0
	for v, k := range kinds {
		parts[v] = partOf[k]
		singles += flat.Bit(k == inDStar)
	}
	if singles == 0 {
		return d
	}
	offsets, dStar, n := m.g.Raw().Offsets, make([]int32, singles+1), 0
	for v, k := range kinds {
		dStar[n] = int32(v)
		n += flat.Bit(k == inDStar) & flat.Bit(offsets[v] < offsets[v+1])
	}
	d.dStar = dStar[:n]
	return d
}

// Graph returns the graph that was decomposed.
func (d *Decomposition) Graph() *compact.Graph { return d.Matching().Graph() }

// Matching returns a maximum matching of the graph.
func (d *Decomposition) Matching() *Matching {
	task.NotNil(d)
	if d.matching == nil {
		return new(Matching)
	}
	return d.matching
}

// Weight returns the total weight of the matching, as [Matching.Weight] does.
func (d *Decomposition) Weight() float64 { return d.Matching().weight }

// D returns the nodes that some maximum matching leaves exposed.
func (d *Decomposition) D() []graph.Node { return task.NotNil(d).nodes(D) }

// A returns the nodes outside D that have a neighbour in D.
func (d *Decomposition) A() []graph.Node { return task.NotNil(d).nodes(A) }

// C returns the nodes in neither D nor A.
func (d *Decomposition) C() []graph.Node { return task.NotNil(d).nodes(C) }

func (d *Decomposition) nodes(p Part) []graph.Node {
	return nodesWhere(d.Graph(), func(v int32) bool { return d.parts[v] == p })
}

// PartOf returns the part of the node with the given ID, or zero if it is
// absent.
func (d *Decomposition) PartOf(id int64) Part {
	v, ok := d.Graph().Raw().Index(id)
	if !ok {
		return 0
	}
	return d.parts[v]
}

// Deficiency returns the number of nodes that a maximum matching leaves
// exposed. It is the number of components of G[D] less the size of A.
func (d *Decomposition) Deficiency() int { return len(task.NotNil(d).parts) - 2*d.Matching().len }

// Subgraph returns the subgraph that the given parts induce, such as G[D].
func (d *Decomposition) Subgraph(parts ...Part) *compact.Graph {
	return d.Graph().Raw().Subgraph(func(v int32) bool { return slices.Contains(parts, d.parts[v]) }, nil)
}

// GStar returns the bipartite graph G* of Wang, Song and Yuan. Its nodes are A
// and D*, the single-node components of G[D], and its edges are those between
// the two. Isolated nodes are left out of D*, so G* can go straight to
// bipartitestar.Balance with A as the centers.
func (d *Decomposition) GStar() *compact.Graph {
	task.NotNil(d)
	inDStar := make([]bool, len(d.parts))
	for _, v := range d.dStar {
		inDStar[v] = true
	}
	return d.Graph().Raw().Subgraph(
		func(v int32) bool { return inDStar[v] || d.parts[v] == A },
		func(u, v int32) bool { return inDStar[u] || inDStar[v] },
	)
}

// Raw holds the arrays of a [Decomposition], for algorithms that work on the
// indices of [compact.Raw]. They must not be modified.
type Raw struct {
	Mates []int32 // each node's mate, or -1
	Parts []Part  // each node's part
	DStar []int32 // the nodes of D* as in GStar, in increasing order
}

// Raw returns the arrays of d, without copying them.
func (d *Decomposition) Raw() Raw {
	return Raw{Mates: d.Matching().mate, Parts: d.parts, DStar: d.dStar}
}
