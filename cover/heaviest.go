package cover

import (
	"context"
	"slices"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/weight"
)

// heaviest completes c to the heaviest of the optimal covers of q's graph, whose
// decomposition is d.
func (s Settings) heaviest(ctx context.Context, q *question.Problem, d *decomposition.Decomposition, c *Cover) (*Cover, error) {
	pairs := d.Graph().Order() - len(isolatedNodes(d.Graph())) - d.Matching().Len()
	return c.weigh(q, pairs, func(p weight.Problem) error { return s.coverByGains(ctx, q, d, c, p) })
}

// weigh calls solve, which gives c its edges, until it has rounded the gains finely
// enough. There are at most so many pairs.
func (c *Cover) weigh(q *question.Problem, pairs int, solve func(weight.Problem) error) (*Cover, error) {
	source := q.Weights
	p, err := source.Problem(pairs)
	if err != nil {
		return nil, q.Fail(err)
	}
	var chosen []int32
	err = weight.SolveInStages(p, func(p weight.Problem) ([]int32, error) {
		err := solve(p)
		if err == nil {
			chosen = source.Arcs(c.partner)
		}
		return chosen, err
	})
	if err != nil {
		return nil, q.Fail(err)
	}
	c.weight = source.Total(p.Of(chosen))
	return c, nil
}

// coverByGains finds the heaviest optimal cover, given the gain of each arc.
// Such a cover is perfect on C, and on each component of G[D] but for one node,
// which it joins to a center if the rounds allow.
func (s Settings) coverByGains(ctx context.Context, q *question.Problem, d *decomposition.Decomposition, c *Cover, p weight.Problem) error {
	// Match C and the components, and learn what it loses to leave out each node.
	in := newInner(d)
	inside, err := in.match(q.Task, d, p)
	if err != nil {
		return err
	}

	// Shrink each component to an end, and balance the ends, from the maximum matching's edges.
	shrunk, losses, most := shrink(d, q.Rounds), inside.Losses(), 0.0
	if shrunk.link(); len(p.Gains) > 0 {
		most = slices.Max(p.Gains)
	}
	edge := func(u, v int32) weight.Exact { return weight.Exactly(p.Gains[weight.Arc(shrunk.whole, u, v)]) }
	offers := shrunk.weigh(edge, weight.Exactly(most), func(v int32) weight.Exact { return losses[in.number.Of(v)] })
	start := func(yield func(center, end int32) bool) {
		for center, v := range shrunk.inA.All {
			if !yield(center, shrunk.nodeOf[d.Raw().Mates[v]]) {
				return
			}
		}
	}
	balanced, center, err := offers.balance(ctx, bipartitestar.Settings{Progress: s.Progress}, weight.Derived{Stage: p.Stage, Start: start})
	if err != nil {
		return err
	}

	// Unfold: each component leaves out the node that its chosen edge starts from.
	layers := inside.Exposing(func(i int32) bool { return center[in.nodes[i]] != none })
	c.partner = in.inWhole(layers[len(layers)-1].Mates, len(center))
	c.joinCenters(center)
	c.bottleneck = shrunk.bottleneck(balanced)
	c.prices = heaviestPrices(d, in.nodes, layers, balanced)
	return nil
}

// joinCenters adds to the matching in c.partner an edge from each node to its
// center, if it has one, in the first matching in which that center is free.
func (c *Cover) joinCenters(center []int32) {
	c.round = make([]int32, len(center))
	c.sizes = []int{0}
	later := make([]int32, len(center)) // by center, its ends past the first matching
	for end, v := range center {
		if v == none {
			continue
		}
		if c.partner[end] = v; c.partner[v] == none {
			c.partner[v] = int32(end)
			continue
		}
		later[v]++
		if c.round[end] = later[v]; int(later[v]) == len(c.sizes) {
			c.sizes = append(c.sizes, 0)
		}
		c.sizes[later[v]]++
	}
	for v, w := range c.partner {
		c.sizes[0] += flat.Bit(int32(v) < w && c.partner[w] == int32(v))
	}
	c.sizes = slices.DeleteFunc(c.sizes, func(size int) bool { return size == 0 })
}
