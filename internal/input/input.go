package input

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/text"
)

// Node returns the index of n, or an error if it is not in the graph.
func Node(g compact.Raw, n graph.Node) (int32, error) {
	if n != nil {
		if v, ok := g.Index(n.ID()); ok {
			return v, nil
		}
	}
	return 0, fmt.Errorf("node %s is not in the graph", text.Node(n))
}

// Set returns, by index, whether each node is among nodes. It is an error if
// one of them is absent or repeated.
func Set(g compact.Raw, nodes []graph.Node) ([]bool, error) {
	set := make([]bool, len(g.Offsets)-1)
	for _, n := range nodes {
		v, err := Node(g, n)
		if err != nil {
			return nil, err
		}
		if set[v] {
			return nil, fmt.Errorf("node %s is listed twice", text.Node(n))
		}
		set[v] = true
	}
	return set, nil
}

// Pair returns the indices of x and y, or an error if no edge joins them.
func Pair(g compact.Raw, x, y graph.Node) (u, v int32, err error) {
	u, errX := Node(g, x)
	v, errY := Node(g, y)
	if errX == nil && errY == nil {
		if _, ok := slices.BinarySearch(g.From(u), v); ok {
			return u, v, nil
		}
	}
	return 0, 0, fmt.Errorf("%s is not an edge of the graph", text.Pair(x, y))
}

// Edge returns the indices of the ends of e, or an error if it is not in the
// graph.
func Edge(g compact.Raw, e graph.Edge) (u, v int32, err error) {
	if e == nil {
		return 0, 0, errors.New("an edge is nil")
	}
	return Pair(g, e.From(), e.To())
}

// Matching returns the index of each node's mate, or -1 if it has none. The
// error names the first edge that keeps edges from being a matching.
func Matching(g compact.Raw, edges []graph.Edge) ([]int32, error) {
	mate := slices.Repeat([]int32{-1}, len(g.Offsets)-1)
	for _, e := range edges {
		u, v, err := Edge(g, e)
		if err != nil {
			return nil, err
		}
		for _, w := range [2]int32{u, v} {
			if mate[w] >= 0 {
				return nil, fmt.Errorf("edge %s uses node %s a second time", text.Edge(e), text.Node(g.Node(w)))
			}
		}
		mate[u], mate[v] = v, u
	}
	return mate, nil
}
