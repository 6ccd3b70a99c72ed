package cover

import (
	"context"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/pairs"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/repair"
)

// coverPoints finds the cheapest cover for a question whose pairs are unlisted.
func (s Settings) coverPoints(ctx context.Context, q *question.Problem) (c *Cover, err error) {
	list := repair.New(q)
	list.Add(s.Start)
	list.AddNearest()
	if q.Rounds > 0 { // List enough pairs for the rounds, or else prove the cover number.
		err = list.Count(func(listed *question.Problem) ([]pairs.Prices, error) {
			fewest, err := s.fewest(ctx, listed)
			if err != nil || fewest.Len() <= q.Rounds {
				return nil, err
			}
			return []pairs.Prices{fewest.tiers()}, nil
		})
	}
	if r := (relaxation{}); err == nil {
		err = list.Weigh(func(listed *question.Problem) ([]pairs.Prices, error) {
			if c, err = s.cheapest(ctx, listed, &r); err != nil {
				return nil, err
			}
			return pricePairs(listed, c.Edges(), c.prices()), nil
		})
	}
	if err != nil {
		return nil, err
	}
	return c, nil
}

// tiers returns prices under which a pair is underpriced if it spoils the certificate.
func (c *Cover) tiers() pairs.Prices {
	d, tier := c.decomposition, make([]int, c.g.Order())
	if c.Len() == 2 {
		return repair.Barrier(len(tier), d.A(), d.Components())
	}
	for _, n := range c.Certificate().Independent {
		tier[n.ID()] = -1
		for _, v := range c.g.Raw().From(int32(n.ID())) {
			tier[v] = 1
		}
	}
	return repair.Tiers(len(tier), func(v int32) int { return tier[v] })
}

// pricePairs returns what the prices of a cheapest cover, which hold on the listed pairs,
// say of all pairs: as the pair of a star, and as the edge of a further end. For the
// latter it leaves the blossoms out, which can only list too much.
func pricePairs(listed *question.Problem, edges []graph.Edge, prices *Prices) []pairs.Prices {
	n := listed.Graph.Order()
	p := repair.Tiers(n, func(v int32) int { return -flat.Bit(len(listed.Graph.Raw().From(v)) == 0) })
	gains := make([]float64, len(edges))
	for i, e := range edges {
		cost, _ := listed.Weights.Weight(e.From().ID(), e.To().ID())
		gains[i] = -cost
	}
	p.Tolerance = listed.Weights.Partial.Tolerance(gains)

	place, own := make([]pairs.Price, n), slices.Repeat([]int{none}, n) // by node, the cheapest, and its member
	hasPlace := make([]bool, n)
	for i, node := range prices.Nodes {
		switch v, value := node.ID(), priceOf(prices.Values[i], prices.Exp); {
		case own[v] == none:
			own[v], p.Nodes[v] = i, p.Nodes[v].Add(value)
		case !hasPlace[v] || value.Less(place[v]):
			hasPlace[v], place[v] = true, value
		}
	}
	asEnd := p
	asEnd.Others = place
	for _, family := range prices.Blossoms {
		f := pairs.NewFamily(n)
		for _, b := range family {
			set := f.Add(int32(b.Outer+1), priceOf(b.Price, prices.Exp))
			for _, i := range b.Members {
				if v := prices.Nodes[i].ID(); own[v] == i {
					f.Holder[v] = set
				}
			}
		}
		p.Families = append(p.Families, f)
	}
	if listed.Rounds == 1 {
		return []pairs.Prices{p}
	}
	return []pairs.Prices{p, asEnd}
}

// priceOf returns x times 2^exp.
func priceOf(x *big.Int, exp int) pairs.Price {
	if unit := math.Ldexp(1, exp); x.IsInt64() && unit != 0 {
		return pairs.Times(x.Int64(), unit)
	}
	z := new(big.Float).SetInt(x)
	hi, _ := z.SetMantExp(z, exp).Float64()
	if math.IsInf(hi, 0) {
		return pairs.Of(hi)
	}
	lo, _ := z.Sub(z, big.NewFloat(hi)).Float64()
	return pairs.Of(hi).Add(pairs.Of(lo))
}
