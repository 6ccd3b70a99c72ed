package repair

import (
	"math"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/pairs"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/weight"
)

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

// Closure returns the tiers of the claim that some nodes of one side can have no more pairs.
// A further pair of theirs is underpriced, unless they are too many for its other node already.
func Closure(listed *question.Problem, nodes []graph.Node) pairs.Prices {
	next := make([]int, len(listed.IsCenter)) // by node, its neighbours among them; -1 for those
	for _, n := range nodes {
		for _, v := range listed.Graph.Raw().From(int32(n.ID())) {
			next[v]++
		}
		next[n.ID()] = -1
	}
	return Tiers(len(next), func(v int32) int {
		if _, most := listed.Range(v); next[v] > most {
			return 1
		}
		return min(next[v], 0)
	})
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
