package cover

import (
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/question"
)

// Certificate proves that a graph has no cover of fewer than k matchings. It
// speaks of the graph without its isolated nodes, and is empty for k ≤ 1. If
// priorities set k, it speaks of reaching the nodes of a priority above 0: the odd
// components and the independent set hold only those.
type Certificate struct {
	// Barrier is the proof for k = 2: removing it leaves more components
	// of odd size than it has nodes, so there is no perfect matching. It
	// may be empty.
	Barrier []graph.Node

	// Independent is the proof for k ≥ 3: a set X with no edge inside it
	// and with more than (k-1)·|N(X)| nodes. One matching touches at most
	// |N(X)| of them.
	Independent []graph.Node
}

// Certificate returns the proof that c has the fewest matchings that reach its nodes.
// It is empty for [Cheapest].
func (c *Cover) Certificate() Certificate {
	switch k := c.Len(); {
	case k <= 1 || c.question.Goal == question.Cheapest:
		return Certificate{}
	case c.needs != nil:
		return Certificate{slices.Clone(c.needs.Barrier), slices.Clone(c.needs.Independent)}
	case k == 2:
		return Certificate{Barrier: c.Decomposition().A()}
	}
	covered := slices.DeleteFunc(slices.Clone(c.bottleneck), func(v int32) bool { return c.partner[v] == none })
	return Certificate{Independent: c.g.Raw().Nodes(covered)}
}

// Answer is a cover as plain data, for [Verify]. Only the IDs of its nodes
// matter, and its lists may be in any order.
type Answer struct {
	Matchings   [][]graph.Edge
	Certificate Certificate

	// FewestEdges and MostEven claim those promises of [Optimal], which are then
	// checked too. They need no certificate.
	FewestEdges, MostEven bool

	// Weight is the total weight of the edges, and Prices proves it best. They
	// are 0 and nil without weights.
	Weight float64
	Prices *Prices
}

// Answer returns c as plain data.
func (c *Cover) Answer() Answer {
	a := Answer{Matchings: c.Matchings(), Certificate: c.Certificate(), Weight: c.weight}
	a.FewestEdges = c.question.Goal != question.Cheapest
	if a.MostEven = a.FewestEdges && !c.uneven; c.prices != nil {
		a.Prices = c.prices()
	}
	return a
}
