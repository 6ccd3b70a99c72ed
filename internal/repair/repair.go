// Package repair solves a problem on all the pairs of some points while it lists only a
// few, by the price and repair method of Cook and Rohe, doi:10.1287/ijoc.11.2.138.
//
// A solver answers the question on the listed pairs, and its prices show which others
// might improve the answer. Those are listed too, until there are none. The last search
// is the proof. Verify repeats it, from a list of only the answer's own pairs.
package repair

import (
	"errors"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/pairs"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/weight"
)

// List is the pairs that are listed so far.
type List struct {
	q      *question.Problem
	search *pairs.Search
	edges  compact.Builder
	graph  *compact.Graph // nil if it lacks some of the edges
}

// New returns a list of no pairs, for a problem whose pairs are unlisted.
func New(q *question.Problem) *List {
	l := &List{q: q, edges: compact.Builder{NewNode: q.Graph.Node}}
	for v := range q.Graph.Order() {
		l.edges.AddNode(int64(v))
	}
	l.search = pairs.NewSearch(q.Task, &q.Unlisted.Set, l)
	return l
}

// Graph returns the graph of all the nodes and the listed pairs.
func (l *List) Graph() *compact.Graph {
	if l.graph == nil {
		l.graph = l.edges.Graph()
	}
	return l.graph
}

// Has reports whether a pair was listed at the last call of Graph.
func (l *List) Has(u, v int32) bool { return l.graph.HasEdgeBetween(int64(u), int64(v)) }

// Range returns the number of partners that a node needs, and that it has room for.
func (l *List) Range(v int32) (need, room int) {
	if need, room = 1, l.q.Rounds; l.q.IsCenter != nil {
		if need, room = l.q.Range(v); !l.q.IsCenter[v] {
			need = room
		}
	}
	n := l.q.Graph.Order()
	return min(max(need, 1), n), min(max(room, 1), n)
}

func (l *List) add(found ...pairs.Pair) {
	for _, p := range found {
		l.edges.AddEdge(int64(p.U), int64(p.V))
		l.graph = nil
	}
}

// AddNearest lists each node's nearest partners. A node then has fewer than it needs only
// if there are no more.
func (l *List) AddNearest() {
	l.Graph()
	l.add(l.search.Nearest()...)
}

// AddStar lists the pairs of a center with some ends. Whatever is no pair is left for the
// caller's own check to name.
func (l *List) AddStar(center graph.Node, ends ...graph.Node) {
	u, errU := input.Node(l.q.Graph.Raw(), center)
	for _, end := range ends {
		if v, err := input.Node(l.q.Graph.Raw(), end); err == nil && errU == nil {
			if _, ok := l.q.Unlisted.Cost(u, v); ok {
				l.add(pairs.Pair{U: u, V: v})
			}
		}
	}
}

// Add is like AddStar, for edges.
func (l *List) Add(edges []graph.Edge) {
	for _, e := range edges {
		if e != nil {
			l.AddStar(e.From(), e.To())
		}
	}
}

// Solver answers the question on the listed pairs, or checks an answer there. It returns
// prices under which no other pair may be underpriced, if that is to hold of them all.
type Solver func(listed *question.Problem) ([]pairs.Prices, error)

// Count runs a solver that has no need of the costs, until its prices hold.
func (l *List) Count(solve Solver) error { return l.run(solve, false) }

// Weigh runs a solver with the costs, until its prices hold.
func (l *List) Weigh(solve Solver) error { return l.run(solve, true) }

func (l *List) run(solve Solver, withCosts bool) error {
	for rough := true; ; {
		listed, err := l.q.On(l.Graph(), withCosts)
		if err != nil {
			return err
		}
		precision := new(weight.Partial)
		if listed.Weighted() {
			precision = listed.Weights.Partial
		}
		precision.Rough = rough
		all, err := solve(listed)
		if err != nil {
			return err
		}
		var more []pairs.Pair
		for i := range all {
			if !all[i].Finite() {
				return l.q.Fail(errors.New("the prices of the pairs are out of range: use costs of a smaller size"))
			}
			more = append(more, l.search.Underpriced(&all[i])...)
		}
		if err := l.q.Task.Err(); err != nil || more == nil && precision.Coarse == 0 {
			return err
		}
		rough = rough && more != nil
		l.add(more...)
	}
}
