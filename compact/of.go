package compact

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding/graph6"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/matchcover/matchcover/internal/task"
)

// Of returns a compact copy of g that holds g's own node values, or g itself
// if it is already compact. Loops and weights are dropped, and parallel edges
// count once. Of panics if g is nil, and with [ErrTooLarge] if it is too large.
func Of(g graph.Undirected) *Graph {
	c, err := OfContext(context.Background(), g)
	if err != nil {
		panic(err)
	}
	return c
}

// OfContext is like [Of], but returns an error if g is nil or too large, or ctx
// is cancelled.
func OfContext(ctx context.Context, g graph.Undirected) (*Graph, error) {
	if err := task.Check(ctx); err != nil {
		return nil, err
	}
	if isNil(g) {
		return nil, errNil
	}
	switch g := g.(type) {
	case *Graph:
		return g, nil
	case *Matrix:
		return g.orEmpty(), nil
	case *Split:
		return g.orEmpty(), nil
	case *Points:
		return g.list(ctx)
	}

	var b Builder
	it := g.Nodes()
	nodes := make([]graph.Node, 0, max(it.Len(), 0))
	for it.Next() {
		if len(nodes)%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		n := it.Node()
		nodes = append(nodes, n)
		b.AddNode(n.ID())
	}

	// The cases are concrete types, because a wrapper that embeds one of
	// them and filters From would inherit its unfiltered Edges.
	switch g := g.(type) {
	case *simple.UndirectedGraph:
		b.addEdges(ctx, g.Edges())
	case *simple.WeightedUndirectedGraph:
		b.addEdges(ctx, g.Edges())
	case graph6.Graph:
		b.addGraph6(ctx, g, int64(len(nodes)))
	default:
		b.addNeighbors(ctx, g, nodes)
	}

	c, list, err := b.build(ctx, maxNodes, maxEdges)
	if err != nil {
		return nil, err
	}
	return c.withNodes(nodes, list), nil
}

var errNil = errors.New("compact: the graph is nil")

// isNil reports whether g is nil, holds a nil pointer, or is gonum's undirected
// view of such a graph.
func isNil(g graph.Graph) bool {
	switch g := g.(type) {
	case graph.Undirect:
		return isNil(g.G)
	case graph.UndirectWeighted:
		return isNil(g.G)
	}
	return task.IsNil(g)
}

// pollEvery is the number of calls on the caller's graph between two looks at
// the context.
const pollEvery = 1 << 10

func (b *Builder) addEdges(ctx context.Context, it graph.Edges) {
	for i, e := range graph.EdgesOf(it) {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return
		}
		b.AddEdge(e.From().ID(), e.To().ID())
	}
}

// addGraph6 reads the bits of g, which has n nodes. The methods of g validate
// the whole string on every call.
func (b *Builder) addGraph6(ctx context.Context, g graph6.Graph, n int64) {
	data := g[int64(len(g))-(n*(n-1)/2+5)/6:]
	var bit int64
	for v := int64(1); v < n && ctx.Err() == nil; v++ {
		for u := range v {
			if (data[bit/6]-63)&(32>>(bit%6)) != 0 {
				b.AddEdge(u, v)
			}
			bit++
		}
	}
}

func (b *Builder) addNeighbors(ctx context.Context, g graph.Undirected, nodes []graph.Node) {
	for _, u := range nodes {
		if ctx.Err() != nil {
			return
		}
		uid := u.ID()
		for it := g.From(uid); it.Next(); {
			if vid := it.Node().ID(); uid < vid {
				b.AddEdge(uid, vid)
			}
		}
	}
}

// withNodes gives g its node values. The list starts with a loop for each.
func (g *Graph) withNodes(nodes []graph.Node, list edgeList) *Graph {
	g.nodes = make([]graph.Node, g.Order())
	for _, chunk := range list.chunks {
		chunk = chunk[:min(len(chunk), len(nodes))]
		for i, p := range chunk {
			g.nodes[p[0]-list.base] = nodes[i]
		}
		nodes = nodes[len(chunk):]
	}
	for _, n := range g.nodes {
		if n == nil {
			// A wrapper hid a node from Nodes but not from From.
			return g.Raw().Subgraph(func(v int32) bool { return g.nodes[v] != nil }, nil)
		}
	}
	return g
}
