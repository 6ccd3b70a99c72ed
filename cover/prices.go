package cover

import (
	"math/big"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/blossom"
	"github.com/matchcover/matchcover/internal/weight"
)

// Prices prove the total of a cover best. They solve the dual of its linear program,
// so they bound the total of every rival. An edge's gain is its weight, or the negative
// of its cost. If all weights are short decimals, gains count their last place.
//
// Each star of a cover is one pair, and further ends. A pair gains at most the values
// of its two nodes, with the prices of the blossoms that hold both. The page
// docs/method.md in the module says what a further end may gain.
type Prices struct {
	// Values and the prices of blossoms count units of 2^Exp.
	Exp int

	// Nodes lists whose each value is. A node that is missing has the value 0.
	// For Cheapest, a center may come again for each round after the first:
	// those are the values of its places for further ends.
	Nodes  []graph.Node
	Values []*big.Int

	// Levels is nil for Cheapest, or if A is empty. Otherwise it has, for each of Nodes, the level
	// of a node in A as in [bipartitestar.Price], or -1 if it is full; and 0 for
	// any other node.
	Levels []int

	// Blossoms holds families of blossoms. Those of one family nest.
	Blossoms [][]Blossom
}

// Blossom is an odd set of nodes and places, with a price of its own.
type Blossom struct {
	Members []int    // those that no inner blossom holds, as indices in [Prices.Nodes]
	Outer   int      // the index of the next blossom out, which is lower, or -1
	Price   *big.Int // not negative
}

// newPrices returns the given values, by the index of their owner, with the blossoms
// of the layers. The nodes of those are the first of the owners.
func newPrices(g compact.Raw, owners []int32, values []weight.Exact, layers blossom.Layers) *Prices {
	p := &Prices{Nodes: g.Nodes(owners), Values: make([]*big.Int, len(values))}
	for _, value := range values {
		p.Exp = min(p.Exp, value.Low())
	}
	for _, l := range layers {
		for _, b := range l.Blossoms {
			p.Exp = min(p.Exp, l.Counted(b.Price).Low())
		}
	}
	for i, value := range values {
		p.Values[i] = value.Int(new(big.Int), p.Exp)
	}
	for _, l := range layers {
		family := make([]Blossom, len(l.Blossoms))
		for i, b := range l.Blossoms {
			family[i] = Blossom{Outer: int(b.Outer), Price: l.Counted(b.Price).Int(new(big.Int), p.Exp)}
		}
		for v, i := range l.Holders {
			if i != none {
				family[i].Members = append(family[i].Members, v)
			}
		}
		if len(family) > 0 {
			p.Blossoms = append(p.Blossoms, family)
		}
	}
	return p
}

// heaviestPrices returns a function that gathers the prices of the heaviest cover: those
// of the inner nodes, and then those of A, which are the first centers of balanced.
func heaviestPrices(d *decomposition.Decomposition, inner []int32, layers blossom.Layers, balanced *bipartitestar.Cover) func() *Prices {
	return func() *Prices {
		owners, values, levels := slices.Clone(inner), make([]weight.Exact, len(inner)), make([]int, len(inner))
		for i := range values {
			values[i] = layers.Price(int32(i))
		}
		a := balanced.Answer()
		for v, part := range d.Raw().Parts {
			if part != decomposition.A {
				continue
			}
			center := len(owners) - len(inner)
			price := a.Prices[center]
			if price.Full {
				price.Level = -1
			}
			owners, values, levels = append(owners, int32(v)), append(values, valueOf(a, center, center)), append(levels, price.Level)
		}
		p := newPrices(d.Graph().Raw(), owners, values, layers)
		if len(owners) > len(inner) {
			p.Levels = levels
		}
		return p
	}
}

// valueOf returns the whole value of a center, given its place among the centers and
// its index among all nodes.
func valueOf(a bipartitestar.Answer, center, index int) weight.Exact {
	value := weight.Prices{}.Counted(a.Prices[center].Value, a.Step, 0)
	for _, l := range a.Coarser {
		value = value.Add(weight.Prices{}.Counted(l.Values[index], l.Step, l.Margin))
	}
	return value
}
