package result

import (
	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/pairs"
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

// witnesses returns enough of the unlisted pairs of p to work out the lists that follow from
// a verified answer: the chosen ones, and each node's nearest, both of all pairs and of the
// others at the ends of the bottleneck.
func witnesses(p *question.Problem, a bipartitestar.Answer) *compact.Graph {
	b := compact.Builder{NewNode: p.Graph.Node}
	addNearest := func(skip func(u, v int32) bool) {
		for _, pair := range pairs.NewSearch(p.Task, &p.Unlisted.Set, func(int32) int { return 1 }, skip).Nearest() {
			b.AddEdge(int64(pair[0]), int64(pair[1]))
		}
	}
	isChosen, isTight := make(map[[2]int32]bool), make([]bool, p.Graph.Order())
	for id := range isTight {
		b.AddNode(int64(id))
	}
	for _, star := range a.Stars {
		for _, end := range star.Ends {
			u, v := star.Center.ID(), end.ID()
			b.AddEdge(u, v)
			isChosen[[2]int32{int32(min(u, v)), int32(max(u, v))}] = true
		}
	}
	for _, end := range a.Bottleneck {
		isTight[end.ID()] = true
	}
	if addNearest(func(u, v int32) bool { return false }); len(a.Bottleneck) > 0 {
		addNearest(func(u, v int32) bool { return !isTight[u] && !isTight[v] || isChosen[[2]int32{min(u, v), max(u, v)}] })
	}
	return b.Graph()
}
