package check

import (
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/question"
)

// Stars is a verified answer about stars, by index. Its methods work out the
// lists that follow from it.
type Stars struct {
	Graph    *compact.Graph
	Question *question.Question
	Pairs    [][2]int32 // each a center and an end
}

func (s Stars) loads() []int {
	load := make([]int, s.Graph.Order())
	for _, p := range s.Pairs {
		load[p[0]]++
		load[p[1]]++
	}
	return load
}

// Unserved returns the ends that have fewer centers than their demand.
func (s Stars) Unserved() (ends []graph.Node) {
	for v, load := range s.loads() {
		if !s.Question.IsCenter[v] && load < s.Question.Limit(question.Demand, int32(v)) {
			ends = append(ends, s.Graph.Raw().Node(int32(v)))
		}
	}
	return ends
}

// LeftOut returns how many times the stars pay for what they leave out.
func (s Stars) LeftOut() float64 {
	load := s.loads()
	return s.Question.LeftOut(func(v int32) int { return load[v] })
}

// BottleneckCenters returns the centers of the bottleneck that has the given ends.
// Without limits those are their neighbours. With limits, they are the neighbours
// that one of the ends lacks. If the bottleneck explains the largest load, and not
// a shortage, they include the centers that have that load above their minimum.
func (s Stars) BottleneckCenters(ends []graph.Node) (centers []graph.Node) {
	q, g := s.Question, s.Graph.Raw()
	if !q.Limited() {
		return Neighbors(g, ends)
	}
	load, largest := s.loads(), 0
	isEnd := make([]bool, len(load))
	lacking := make([]int, len(load)) // by center, those of the ends next to it that lack it
	for _, n := range ends {
		e, _ := g.Index(n.ID())
		isEnd[e] = true
		for _, c := range g.From(e) {
			lacking[c]++
		}
	}
	for _, p := range s.Pairs {
		if largest = max(largest, load[p[0]]); isEnd[p[1]] {
			lacking[p[0]]--
		}
	}
	hasEdge := func(n graph.Node) bool { return s.Graph.From(n.ID()).Len() > 0 }
	aboutLoad := q.Goal == question.Balance && !slices.ContainsFunc(s.Unserved(), hasEdge)
	for c := range int32(len(load)) {
		if q.IsCenter[c] && (lacking[c] > 0 || aboutLoad && load[c] == largest && largest > q.Limit(question.Minimum, c)) {
			centers = append(centers, g.Node(c))
		}
	}
	return centers
}
