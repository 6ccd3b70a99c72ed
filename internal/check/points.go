package check

import (
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/question"
)

// HasEdges reports whether a node of g has at least so many edges. If q is about
// points, g may have only some of their pairs, and the others within its caliper count too.
func HasEdges(g *compact.Graph, q question.Question, n graph.Node, least int) bool {
	u, _ := g.Raw().Index(n.ID())
	if enough := len(g.Raw().From(u)) >= least; enough || q.Points == nil {
		return enough
	}
	if _, isolated := slices.BinarySearch(q.Cut.Isolated, u); isolated { // That spares a scan.
		return false
	}
	set := q.Points.Raw().Pairs
	if q.Caliper != nil {
		set.Caliper = min(set.Caliper, *q.Caliper)
	}
	for v, to := set.Partners(u); v < to && least > 0; v++ {
		if _, ok := set.Cost(u, v); ok {
			least--
		}
	}
	return least == 0
}
