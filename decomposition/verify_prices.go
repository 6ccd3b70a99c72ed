package decomposition

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/text"
	"github.com/matchcover/matchcover/internal/weight"
)

// maxPrice bounds the size of a node's price, and half that of nested blossoms
// together, so that the prices over an edge add up without overflow.
const maxPrice = 1<<61 - 1

// priceCheck is a matching whose prices are to be checked.
type priceCheck struct {
	task    *task.Task
	g       compact.Raw
	mate    []int32
	anySize bool
}

// verifyWeight checks the total and the prices of a, whose matching has the given
// mates. It calls solve only if the prices are too coarse to tell.
func verifyWeight(q *question.Problem, mate []int32, a Answer, solve func() (*Matching, error)) error {
	g, anySize, pairs := q.Graph.Raw(), q.Goal == question.HeaviestMatching, len(a.Matching)
	if anySize {
		pairs = mostPairs(g)
	}
	p, err := q.Weights.Problem(pairs)
	if err != nil {
		return err
	}
	chosen := q.Weights.Arcs(mate)
	if err := check.Total(q.Weights, p.Of(chosen), a.Weight); err != nil {
		return err
	}
	if a.Prices == nil {
		return errors.New("the weight is not proved best: there are no prices")
	}
	if anySize {
		for _, arc := range chosen {
			if v := g.Neighbors[arc]; p.Gains[arc] < -2*q.Unmatched {
				return fmt.Errorf("the matching is better without edge %s", text.Pair(g.Node(mate[v]), g.Node(v)))
			}
		}
		p = ofAnySize(q, p)
	}
	claim := func(mate []int32, prices *Prices) check.Claim {
		return check.Claim{Problem: p, Chosen: q.Weights.Arcs(mate), Proof: priceCheck{q.Task, g, mate, anySize}.proof(prices)}
	}
	return check.Best(q.Task, q.Weights, claim(mate, a.Prices), func() (check.Claim, error) {
		m, err := solve()
		if err != nil {
			return check.Claim{}, err
		}
		mate, err := input.Matching(g, m.Edges())
		if err == nil && !anySize && m.Len() != pairs {
			err = errors.New("it is not a maximum matching")
		}
		if err != nil {
			return check.Claim{}, err
		}
		return claim(mate, m.prices()), nil
	})
}

func (c priceCheck) proof(prices *Prices) check.Proof {
	proof := check.Proof{Step: prices.Step, Holds: func(gains []int64) error { return c.check(gains, prices) }}
	for _, l := range prices.Coarser {
		proof.Coarser = append(proof.Coarser, check.Layer{
			Step: l.Step, Margin: l.Margin, Halves: true,
			Charges: func(limit int64) ([]weight.Charge, error) { return c.charges(&l, limit) },
		})
	}
	if prices.Beyond != nil {
		proof.Ceiling, proof.Beyond = prices.Ceiling, func(gains []int64) error { return c.check(gains, prices.Beyond) }
	}
	return proof
}

// check tests the three rules of [Prices], given the whole gain of each arc.
func (c priceCheck) check(gains []int64, prices *Prices) error {
	return c.walk(prices, 0, func(arc int, u, v int32, price weight.Charge) error {
		switch gain := 2 * gains[arc]; {
		case price.Sum < gain:
			return fmt.Errorf("edge %s gains more than its prices", text.Pair(c.g.Node(u), c.g.Node(v)))
		case price.Sum > gain && c.mate[u] == v:
			return fmt.Errorf("the matched edge %s gains less than its prices", text.Pair(c.g.Node(u), c.g.Node(v)))
		}
		return nil
	})
}

// charges tests the last two rules for the prices above limit, and returns the sum
// of those on each arc.
func (c priceCheck) charges(prices *Prices, limit int64) ([]weight.Charge, error) {
	charges := make([]weight.Charge, len(c.g.Neighbors))
	next := slices.Clone(c.g.Offsets) // Rows are sorted, so the arcs to lower nodes fill in order.
	return charges, c.walk(prices, limit, func(arc int, _, v int32, price weight.Charge) error {
		charges[arc], charges[next[v]] = price, price
		next[v]++
		return nil
	})
}

// walk tests the last two rules for the prices above limit. It calls visit with
// the sum of those on each edge, and its arc from the lower end u.
func (c priceCheck) walk(prices *Prices, limit int64, visit func(arc int, u, v int32, price weight.Charge) error) error {
	floor, err := c.checkNodes(prices.Nodes, limit)
	if err != nil {
		return err
	}
	nest, err := newNest(c.g, prices.Blossoms, limit)
	if err != nil {
		return err
	}
	matched := make([]int, len(prices.Blossoms)) // by blossom, the matched edges inside
	for u := range int32(len(c.mate)) {
		if c.task.Stopped(8 * len(c.g.From(u))) {
			return c.task.Err()
		}
		for i, v := range c.g.From(u) {
			if v < u {
				continue
			}
			var price weight.Charge
			if b := nest.Innermost(u, v); b >= 0 {
				price = nest.price[b]
				matched[b] += flat.Bit(c.mate[u] == v)
			}
			price.Sum += 2 * floor
			price = price.Add(prices.Nodes[u]-floor, limit).Add(prices.Nodes[v]-floor, limit)
			if err := visit(int(c.g.Offsets[u])+i, u, v, price); err != nil {
				return err
			}
		}
	}
	for i, b := range slices.Backward(prices.Blossoms) {
		if b.Price > limit && matched[i] < nest.Size[i]/2 {
			return fmt.Errorf("blossom %d has room for another matched edge", i)
		}
		if b.Outer >= 0 {
			matched[b.Outer] += matched[i]
		}
	}
	return nil
}

// checkNodes returns the lowest price, and checks that no exposed node is more
// than limit above it.
func (c priceCheck) checkNodes(prices []int64, limit int64) (floor int64, err error) {
	if len(prices) != len(c.mate) {
		return 0, fmt.Errorf("there are %d prices for %d nodes", len(prices), len(c.mate))
	}
	if !c.anySize && len(prices) > 0 {
		floor = max(slices.Min(prices), -maxPrice)
	}
	for v, price := range prices {
		switch {
		case price < floor || price > maxPrice:
			return 0, fmt.Errorf("the price of node %s is out of range", text.Node(c.g.Node(int32(v))))
		case c.mate[v] < 0 && price-floor > limit:
			return 0, fmt.Errorf("node %s is exposed, but has the price %d and not %d", text.Node(c.g.Node(int32(v))), price, floor)
		}
	}
	return floor, nil
}

// nest is the blossoms of a layer, with their prices.
type nest struct {
	*check.Nest
	price []weight.Charge // by blossom, its price with those of the outer ones, if above the limit
}

func newNest(g compact.Raw, blossoms []Blossom, limit int64) (n nest, err error) {
	outer, members := make([]int, len(blossoms)), make([][]int, len(blossoms))
	for i, b := range blossoms {
		outer[i] = b.Outer
		for _, node := range b.Nodes {
			v, err := input.Node(g, node)
			if err != nil {
				return n, fmt.Errorf("blossom %d: %w", i, err)
			}
			members[i] = append(members[i], int(v))
		}
	}
	if n.Nest, err = check.NewNest(len(g.Offsets)-1, outer, members, func(v int) graph.Node { return g.Node(int32(v)) }); err != nil {
		return n, err
	}
	n.price = make([]weight.Charge, len(blossoms))
	for i, b := range blossoms {
		if b.Outer >= 0 {
			n.price[i] = n.price[b.Outer]
		}
		if b.Price < 0 || b.Price > 2*maxPrice-n.price[i].Sum {
			return n, fmt.Errorf("the price of blossom %d is out of range", i)
		}
		n.price[i] = n.price[i].Add(b.Price, limit)
	}
	return n, nil
}
