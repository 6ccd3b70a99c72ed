// Package repair solves a problem on all the pairs of some points while it lists only a
// few, by the price and repair method of Cook and Rohe, doi:10.1287/ijoc.11.2.138.
//
// A solver answers the question on the listed pairs, and its prices show which others
// might improve the answer. Those are listed too, until there are none. The last search
// is the proof. Verify repeats it, from a list of only the answer's own pairs.
package repair

import (
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"time"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/pairs"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/weight"
)

// List is the pairs that are listed so far. Its graph has all the nodes.
type List struct {
	q      *question.Problem
	search *pairs.Search
	edges  compact.Builder
	graph  *compact.Graph
}

// New returns a list of no pairs, for a problem whose pairs are unlisted.
func New(q *question.Problem) *List {
	l := &List{q: q, graph: q.Graph}
	l.search = pairs.NewSearch(q.Task, &q.Unlisted.Set, l)
	l.edges.NewNode = q.Graph.Node
	for v := range q.Graph.Order() {
		l.edges.AddNode(int64(v))
	}
	return l
}

// Has reports whether a pair is listed.
func (l *List) Has(u, v int32) bool {
	_, ok := slices.BinarySearch(l.graph.Raw().From(u), v)
	return ok
}

// Range returns the number of partners that a node needs, and that it has room for.
func (l *List) Range(v int32) (need, room int) {
	if need, room = 1, l.q.Rounds; l.q.IsCenter != nil {
		if need, room = l.q.Range(v); !l.q.IsCenter[v] {
			need = room
		}
	}
	n := l.graph.Order()
	return min(max(need, 1), n), min(max(room, 1), n)
}

// Graph returns the graph of the listed pairs.
func (l *List) Graph() *compact.Graph { return l.graph }

func (l *List) add(found []pairs.Pair) {
	for _, p := range found {
		l.edges.AddEdge(int64(p.U), int64(p.V))
	}
	l.graph = l.edges.Graph()
}

// AddNearest lists each node's few nearest partners.
func (l *List) AddNearest() { l.add(l.search.Nearest()) }

// Add lists those of the edges that are pairs. The others are left for the caller's own
// check to name.
func (l *List) Add(edges []graph.Edge) {
	var found []pairs.Pair
	for _, e := range edges {
		if e == nil || e.From() == nil || e.To() == nil {
			continue
		}
		u, okU := l.q.Graph.Raw().Index(e.From().ID())
		v, okV := l.q.Graph.Raw().Index(e.To().ID())
		if okU && okV {
			if _, ok := l.q.Unlisted.Cost(u, v); ok {
				found = append(found, pairs.Pair{U: u, V: v})
			}
		}
	}
	l.add(found)
}

// Solver answers the question on the listed pairs, or checks an answer there. It returns
// prices under which no other pair may be underpriced, if that is to hold of them all.
type Solver func(listed *question.Problem) ([]pairs.Prices, error)

// Count runs a solver that has no need of the costs, until its prices hold.
func (l *List) Count(solve Solver) error { return l.run(solve, false) }

// Weigh runs a solver with the costs, until its prices hold.
func (l *List) Weigh(solve Solver) error { return l.run(solve, true) }

var debug = os.Getenv("DBG") != ""

func (l *List) run(solve Solver, withCosts bool) error {
	for rough := true; ; {
		t0 := time.Now()
		listed, err := l.q.On(l.graph, withCosts)
		if err != nil {
			return err
		}
		partial := new(weight.Partial)
		if listed.Weighted() {
			partial = listed.Weights.Partial
			partial.Rough = rough
		}
		t1 := time.Now()
		all, err := solve(listed)
		if err != nil {
			return err
		}
		t2 := time.Now()
		var more []pairs.Pair
		for i := range all {
			if !all[i].Finite() {
				return l.q.Fail(errors.New("the prices of the pairs are out of range: use costs of a smaller size"))
			}
			more = append(more, l.search.Underpriced(&all[i])...)
		}
		if debug {
			fmt.Println(withCosts, "edges", l.graph.Size(), "read", t1.Sub(t0).Milliseconds(), "solve", t2.Sub(t1).Milliseconds(), "search", time.Since(t2).Milliseconds(), "more", len(more))
		}
		switch err := l.q.Task.Err(); {
		case err != nil || more == nil && partial.Coarse == 0:
			return err
		case more == nil:
			rough = false
		default:
			l.add(more)
		}
	}
}

// Tiers returns prices of which only the tiers count.
func Tiers(n int, tier func(v int32) int) pairs.Prices {
	p := pairs.Prices{Nodes: make([]pairs.Price, n), Tolerance: math.Inf(1)}
	for v := range p.Nodes {
		p.Nodes[v].Tier = int32(tier(int32(v)))
	}
	return p
}

// Barrier returns the tiers of the formula of Tutte and Berge, given A and the components
// of G[D]. Only a pair from one of those to another, or to C, can change the parts, and
// only such a pair is underpriced.
func Barrier(n int, a []graph.Node, components [][]graph.Node) pairs.Prices {
	p, family := Tiers(n, func(int32) int { return 0 }), pairs.NewFamily(n)
	for _, node := range a {
		p.Nodes[node.ID()].Tier = 1
	}
	for _, nodes := range components {
		var set int32
		if len(nodes) > 1 {
			set, p.Families = family.Add(0, pairs.Price{Tier: 2}), []*pairs.Family{family}
		}
		for _, node := range nodes {
			p.Nodes[node.ID()].Tier, family.Holder[node.ID()] = -1, set
		}
	}
	return p
}

// Counted returns what a price counts for in a layer of [weight.Solve], in which it is so
// many units.
func Counted(price int64, unit, margin float64) pairs.Price {
	if margin == 0 {
		return pairs.Times(price, unit)
	}
	c := weight.Charge{}.Add(price, weight.Limit(math.Ilogb(unit), math.Ilogb(margin)))
	return pairs.Times(c.Sum, unit).Sub(pairs.Times(c.Signs, margin))
}
