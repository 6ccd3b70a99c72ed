package result

import (
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/question"
)

// edgeCount returns the value of the key "edges". Of points it counts every pair,
// since only a scan of them all could tell how many a caliper leaves.
func edgeCount(g *compact.Graph, points *compact.Points) int64 {
	if points == nil {
		return int64(g.Size())
	}
	set := points.Raw().Pairs
	return set.Len()
}

// listsNoPairs reports whether the Verify for a kind of result takes points without a
// list of all their pairs.
func listsNoPairs(k kind, sense question.Sense) bool {
	return sense == question.Minimize && (k.name == matchKind || k.goal == question.Assign || k.goal == question.Cheapest)
}

// addWitnesses gives c.Graph, which has the nodes of some points, enough of their pairs
// to work out the lists that follow from a verified answer: the chosen ones, and for each
// center one more to the ends of the bottleneck, if it has any.
func (c *checker) addWitnesses(a bipartitestar.Answer, centers []graph.Node) {
	b := compact.Builder{NewNode: c.Graph.Node}
	for id := range int64(c.Graph.Order()) {
		b.AddNode(id)
	}
	isChosen := make(map[[2]int64]bool)
	for _, star := range a.Stars {
		for _, end := range star.Ends {
			b.AddEdge(star.Center.ID(), end.ID())
			isChosen[[2]int64{star.Center.ID(), end.ID()}] = true
		}
	}
	for _, center := range centers {
		for _, end := range a.Bottleneck {
			if u, v := center.ID(), end.ID(); c.points.HasEdgeBetween(u, v) && !isChosen[[2]int64{u, v}] {
				b.AddEdge(u, v)
				break
			}
		}
	}
	c.Graph = b.Graph()
}
