package decomposition

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/input"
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
// mates.
func verifyWeight(t *task.Task, source *weight.Source, mate []int32, a Answer, anySize bool) error {
	g, pairs := source.Graph, len(a.Matching)
	if anySize {
		pairs = len(mate) / 2
	}
	p, err := source.Problem(t, pairs)
	if err != nil {
		return err
	}
	chosen := source.Arcs(mate)
	if err := source.CheckTotal(p, chosen, a.Weight); err != nil {
		return err
	}
	if a.Prices == nil {
		return errors.New("the weight is not proved best: there are no prices")
	}
	if anySize {
		for _, arc := range chosen {
			if v := g.Neighbors[arc]; p.Gains[arc] < 0 {
				return fmt.Errorf("the matching is better without edge %s", text.Pair(g.Node(mate[v]), g.Node(v)))
			}
		}
		dropLosses(p)
	}
	if err := (priceCheck{t, g, mate, anySize}).prove(p, chosen, a.Prices); err != nil {
		return fmt.Errorf("the weight is not proved best: %w", err)
	}
	return nil
}

// prove rounds the gains as the prices say, and checks the prices against them.
func (c priceCheck) prove(p weight.Problem, chosen []int32, prices *Prices) error {
	if prices.Beyond != nil {
		var outliers []int64
		p, outliers = p.Split(prices.Ceiling)
		if slices.ContainsFunc(chosen, func(arc int32) bool { return outliers[arc] != 0 }) {
			return errors.New("a matched edge gains more than the ceiling")
		}
		if err := c.check(outliers, prices.Beyond); err != nil {
			return fmt.Errorf("beyond the ceiling: %w", err)
		}
	}
	gains, err := p.Check(prices.Step, chosen)
	if err != nil {
		return err
	}
	return c.check(gains, prices)
}

// check tests the three conditions of [Prices], given the whole gain of each arc.
func (c priceCheck) check(gains []int64, prices *Prices) error {
	if err := c.checkNodes(prices.Nodes); err != nil {
		return err
	}
	nest, err := newNest(c.g, prices.Blossoms)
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
			price, b := prices.Nodes[u]+prices.Nodes[v], nest.innermost(u, v)
			if b >= 0 {
				price += nest.price[b]
			}
			switch gain := 2 * gains[int(c.g.Offsets[u])+i]; {
			case price < gain:
				return fmt.Errorf("edge %s gains more than its prices", text.Pair(c.g.Node(u), c.g.Node(v)))
			case c.mate[u] != v:
			case price > gain:
				return fmt.Errorf("the matched edge %s gains less than its prices", text.Pair(c.g.Node(u), c.g.Node(v)))
			case b >= 0:
				matched[b]++
			}
		}
	}
	for i, b := range slices.Backward(prices.Blossoms) {
		if matched[i] < nest.size[i]/2 {
			return fmt.Errorf("blossom %d has room for another matched edge", i)
		}
		if b.Outer >= 0 {
			matched[b.Outer] += matched[i]
		}
	}
	return nil
}

// checkNodes checks that the exposed nodes have the lowest price.
func (c priceCheck) checkNodes(prices []int64) error {
	if len(prices) != len(c.mate) {
		return fmt.Errorf("there are %d prices for %d nodes", len(prices), len(c.mate))
	}
	var floor int64
	if !c.anySize && len(prices) > 0 {
		floor = slices.Min(prices)
	}
	for v, price := range prices {
		switch {
		case price < max(floor, -maxPrice) || price > maxPrice:
			return fmt.Errorf("the price of node %s is out of range", text.Node(c.g.Node(int32(v))))
		case c.mate[v] < 0 && price != floor:
			return fmt.Errorf("node %s is exposed, but has the price %d and not %d", text.Node(c.g.Node(int32(v))), price, floor)
		}
	}
	return nil
}

// nest tells which blossoms hold two nodes. It is a union-find that joined the
// nodes of each blossom, the inner ones first, and remembers which blossom made
// each link. With union by size, its paths are logarithmic however deep the
// blossoms nest.
type nest struct {
	up, by []int32 // by node, its link and the blossom that made it, or -1

	size  []int   // by blossom, its nodes with those of the inner ones
	price []int64 // by blossom, its price with those of the outer ones
}

func newNest(g compact.Raw, blossoms []Blossom) (*nest, error) {
	order := len(g.Offsets) - 1
	if len(blossoms) > math.MaxInt32 {
		return nil, errors.New("there are too many blossoms")
	}
	n := &nest{
		up: make([]int32, order), by: slices.Repeat([]int32{-1}, order),
		size: make([]int, len(blossoms)), price: make([]int64, len(blossoms)),
	}
	for i, b := range blossoms {
		if b.Outer < -1 || b.Outer >= i {
			return nil, fmt.Errorf("blossom %d lies in blossom %d, which does not come before it", i, b.Outer)
		}
		if b.Outer >= 0 {
			n.price[i] = n.price[b.Outer]
		}
		if b.Price < 0 || b.Price > 2*maxPrice-n.price[i] {
			return nil, fmt.Errorf("the price of blossom %d is out of range", i)
		}
		n.price[i] += b.Price
	}

	root, listed := make([]int32, len(blossoms)), make([]bool, order)
	join := func(i int, v int32, size int) {
		switch {
		case n.size[i] == 0:
			root[i] = v
		case n.size[i] < size:
			n.up[root[i]], n.by[root[i]], root[i] = v, int32(i), v
		default:
			n.up[v], n.by[v] = root[i], int32(i)
		}
		n.size[i] += size
	}
	for i, b := range slices.Backward(blossoms) {
		for _, node := range b.Nodes {
			v, err := input.Node(g, node)
			if err != nil {
				return nil, fmt.Errorf("blossom %d: %w", i, err)
			}
			if listed[v] {
				return nil, fmt.Errorf("blossom %d: node %s is listed twice", i, text.Node(node))
			}
			listed[v] = true
			join(i, v, 1)
		}
		if n.size[i]%2 == 0 {
			return nil, fmt.Errorf("blossom %d has an even number of nodes", i)
		}
		if b.Outer >= 0 {
			join(b.Outer, root[i], n.size[i])
		}
	}
	return n, nil
}

// innermost returns the innermost blossom that holds both u and v, or -1. That
// is the outermost to have made a link between them, and links lead outward.
func (n *nest) innermost(u, v int32) int32 {
	b := int32(-1)
	for u != v {
		if n.by[u] < n.by[v] {
			u, v = v, u
		}
		if b = n.by[u]; b < 0 {
			break
		}
		u = n.up[u]
	}
	return b
}
