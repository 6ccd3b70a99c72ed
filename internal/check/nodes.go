package check

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
)

// Compare orders nodes by ID.
func Compare(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) }

// Contains reports whether n is among nodes, which are sorted by ID.
func Contains(nodes []graph.Node, n graph.Node) bool {
	_, ok := slices.BinarySearchFunc(nodes, n, Compare)
	return ok
}

// Isolated returns the nodes of g that have no edge.
func Isolated(g *compact.Graph) (nodes []graph.Node) {
	raw := g.Raw()
	for v := range int32(g.Order()) {
		if len(raw.From(v)) == 0 {
			nodes = append(nodes, raw.Node(v))
		}
	}
	return nodes
}

// Neighbors returns the nodes of g next to any of the given ones, sorted by ID.
func Neighbors(g compact.Raw, nodes []graph.Node) []graph.Node {
	var found []int32
	for _, n := range nodes {
		v, _ := g.Index(n.ID())
		found = append(found, g.From(v)...)
	}
	slices.Sort(found)
	return g.Nodes(slices.Compact(found))
}

// Untouched returns the nodes of g that are on none of the given edges of it.
func Untouched(g *compact.Graph, edges []graph.Edge) (nodes []graph.Node) {
	raw, touched := g.Raw(), make([]bool, g.Order())
	for _, e := range edges {
		u, _ := raw.Index(e.From().ID())
		v, _ := raw.Index(e.To().ID())
		touched[u], touched[v] = true, true
	}
	for v, is := range touched {
		if !is {
			nodes = append(nodes, raw.Node(int32(v)))
		}
	}
	return nodes
}
