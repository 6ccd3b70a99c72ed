package check

import (
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
)

// HasEdges reports whether a node of g has at least so many edges. If points is not
// nil, g may have only some of their pairs, and the others count too.
func HasEdges(g *compact.Graph, points *compact.Points, n graph.Node, least int) bool {
	u, _ := g.Raw().Index(n.ID())
	if enough := len(g.Raw().From(u)) >= least; enough || points == nil {
		return enough
	}
	set := points.Raw().Pairs
	for v, to := set.Partners(u); v < to && least > 0; v++ {
		if _, ok := set.Cost(u, v); ok {
			least--
		}
	}
	return least == 0
}
