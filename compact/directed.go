package compact

import (
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/text"
)

// Split is the two-mode graph of a directed graph. Each node is there twice, as
// a tail and as a head, and an arc from u to v joins u's tail to v's head. A loop
// is such an edge too. Of n nodes, the i-th by ID has the tail i and the head
// n+i, and both print as that node does. Like its Graph, a Split is immutable.
type Split struct {
	*Graph
	origin *Graph // the directed graph's nodes, without edges
}

// OfDirected returns the split of a copy of g. It panics if g is nil, and with
// [ErrTooLarge] if the split is too large. To ignore directions instead, wrap g
// in [graph.Undirect].
func OfDirected(g graph.Directed) *Split {
	if isNil(g) {
		panic(errNil)
	}
	origin := Of(nodesOnly{g})
	n := int64(origin.Order())
	b := Builder{NewNode: func(id int64) graph.Node { return half{origin.node(int32(id % n)), id} }}
	for u := range n {
		b.AddNode(u)
		b.AddNode(n + u)
		for it := g.From(origin.id(int32(u))); it.Next(); {
			if v, ok := origin.index(it.Node().ID()); ok {
				b.AddEdge(u, n+int64(v))
			}
		}
	}
	return &Split{b.Graph(), origin}
}

// Sides returns the tails and the heads, in order.
func (g *Split) Sides() (tails, heads []graph.Node) { return g.cut(g.origin.Order()) }

// Halves returns the tail and the head of the directed graph's node with the
// given ID. Both are nil if there is no such node.
func (g *Split) Halves(id int64) (tail, head graph.Node) {
	v, ok := g.origin.index(id)
	if !ok {
		return nil, nil
	}
	return g.node(v), g.node(v + int32(g.origin.Order()))
}

// Origin returns the directed graph's own node for the tail or the head with the
// given ID, and which of the two that is. The node is nil if the ID is neither.
func (g *Split) Origin(id int64) (n graph.Node, isHead bool) {
	h, ok := g.Node(id).(half)
	if !ok {
		return nil, false
	}
	return h.origin, id >= int64(g.origin.Order())
}

// cut returns the first n nodes, and the others.
func (g *Graph) cut(n int) (first, rest []graph.Node) {
	nodes := graph.NodesOf(g.Nodes())
	return nodes[:n:n], nodes[n:]
}

// half is a tail or a head.
type half struct {
	origin graph.Node
	id     int64
}

func (h half) ID() int64 { return h.id }

func (h half) String() string { return text.Name(h.origin) }

// SplitFrom gives the node that h stands for to code that lacks the [Split].
func (h half) SplitFrom() graph.Node { return h.origin }

func (h half) MarshalText() ([]byte, error) { return []byte(h.String()), nil }

// nodesOnly hides the edges of a graph from [Of].
type nodesOnly struct{ graph.Directed }

func (nodesOnly) From(int64) graph.Nodes            { return graph.Empty }
func (nodesOnly) EdgeBetween(_, _ int64) graph.Edge { return nil }
