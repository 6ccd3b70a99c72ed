package pairs

import (
	"math"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
)

// Price is a dual value. Its Tier comes first, and proves the number of pairs: a pair
// whose tiers add up to less than 0 might raise that, and one whose tiers add up to more
// is in no answer that has the most.
//
// The rest has twice the digits of a float64, as huge prices often cancel.
type Price struct {
	Tier   int32
	hi, lo float64
}

// Of returns the price x.
func Of(x float64) Price { return Price{hi: x} }

// Times returns the price of n units.
func Times(n int64, unit float64) Price {
	top, rest := float64(n&^0xffff), float64(n&0xffff) // Both are exact.
	hi := float64(top * unit)
	return Price{hi: hi, lo: math.FMA(top, unit, -hi)}.Add(Of(float64(rest * unit)))
}

// Add returns p + q.
func (p Price) Add(q Price) Price {
	sum := p.hi + q.hi
	part := sum - p.hi
	rest := (p.hi - (sum - part)) + (q.hi - part) + (p.lo + q.lo)
	hi := sum + rest
	return Price{p.Tier + q.Tier, hi, rest - (hi - sum)}
}

// Sub returns p − q.
func (p Price) Sub(q Price) Price { return p.Add(Price{-q.Tier, -q.hi, -q.lo}) }

// Less reports whether p is lower than q.
func (p Price) Less(q Price) bool {
	if p.Tier != q.Tier {
		return p.Tier < q.Tier
	}
	return p.hi < q.hi || p.hi == q.hi && p.lo < q.lo
}

// Prices is what a solver says that pairs are worth.
type Prices struct {
	Nodes []Price

	// Others, if not nil, prices the other node of a pair. The pair then has two slacks,
	// one from each node.
	Others []Price

	Families []*Family

	// Tolerance is how far below zero a slack may lie. If it is infinite, only the
	// tiers count.
	Tolerance float64
}

// Finite reports whether p can be searched by, as no sum of its prices overflows.
func (p *Prices) Finite() bool {
	lists := [][]Price{p.Nodes, p.Others}
	for _, f := range p.Families {
		lists = append(lists, f.total)
	}
	return !slices.ContainsFunc(lists, func(list []Price) bool {
		return slices.ContainsFunc(list, func(p Price) bool { return !(math.Abs(p.hi) < 1e305) })
	})
}

// common returns the prices of the sets that hold every node.
func (p *Prices) common() (price Price) {
	for _, f := range p.Families {
		if len(f.Holder) > 0 {
			price = price.Add(f.total[f.innermost(f.Holder)])
		}
	}
	return price
}

// tiers returns only the tiers of p, shifted left.
func (p *Prices) tiers(shift int) *Prices {
	of := func(prices []Price) []Price {
		tiers := make([]Price, len(prices))
		for i, price := range prices {
			tiers[i].Tier = price.Tier << shift
		}
		return tiers
	}
	tiers := &Prices{Nodes: of(p.Nodes)}
	for _, f := range p.Families {
		if slices.ContainsFunc(f.total, func(p Price) bool { return p.Tier != 0 }) {
			tiers.Families = append(tiers.Families, &Family{f.Holder, f.nest, of(f.total)})
		}
	}
	return tiers
}

// Family is some nested sets of nodes, each with a price that is not negative. They
// count from 1, and the set 0 of all nodes has no price.
type Family struct {
	Holder []int32 // by node, the innermost set that holds it

	nest  flat.Nest
	total []Price // by set, its price with those of the outer ones
}

// NewFamily returns a family of n nodes, with no sets yet.
func NewFamily(n int) *Family {
	return &Family{make([]int32, n), flat.NewNest(0), make([]Price, 1)}
}

// Add adds a set within an earlier one, and returns its number.
func (f *Family) Add(outer int32, price Price) int32 {
	f.nest.Add(outer)
	f.total = append(f.total, f.total[outer].Add(price))
	return int32(len(f.total) - 1)
}

// innermost returns the innermost set that holds all of some sets.
func (f *Family) innermost(sets []int32) int32 {
	common := sets[0]
	for _, set := range sets[1:] {
		common = f.nest.Common(common, set)
	}
	return common
}

// shared returns sum with the prices of the sets that hold both a and b.
func (f *Family) shared(sum Price, a, b int32) Price {
	if a == 0 || b == 0 {
		return sum
	}
	return sum.Add(f.total[f.nest.Common(a, b)])
}
