package bipartitestar

import (
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/task"
)

// Answer is a [Cover] as plain data, for [Verify]. Only the IDs of its nodes
// matter, and its lists may be in any order.
type Answer struct {
	Stars      []Star       // those with no ends may be left out
	Bottleneck []graph.Node // its ends

	// Prices has an entry for each center, unless the answer is from the
	// paper's method.
	Prices []Price

	// Weight is the total weight, and Step is the unit of the prices'
	// values, a power of two or of ten. Both are 0 without weights.
	Weight, Step float64

	// Coarser is empty unless the weights differ too much in size for one
	// step. Its layers are taken off the gains before the rest is rounded
	// to Step.
	Coarser []Layer `json:",omitempty"`

	// Ceiling is checked, but no solver sets it. If it is not 0, all gains
	// above it count as zero, and no answer can have one: see [Price].
	Ceiling float64
}

// Layer is the part of a proof that settles the larger weights. Each has a finer
// step than the one before.
type Layer struct {
	Step, Margin float64 // powers of two

	// Values has the price of every node, in steps and in order of ID. Only
	// what one has beyond Margin counts, and that is taken off the gain of
	// each of its edges. It is positive only if the node has the most pairs
	// that its level allows, and negative only if it has the fewest.
	// The values of the spare ends of [Price] follow those of the nodes.
	Values []int64
}

// Price is a center's part of the proof that an answer is best: a dual value of
// the linear program. At these prices no end would change its centers. An end
// prefers a center that is not Full, then one of a lower Level, and then one for
// which the weight, or the negative of the cost, most exceeds Value steps. To
// go without ranks as a Full center at which nothing is gained.
//
// In an answer of any size, to go without ranks as a center that is not Full, has the
// Value 0 and costs [Settings.Unmatched]. If that is above 0, each center of minimum 0
// and a capacity above 0 counts as one of minimum 1. It has a spare end of its own, which
// costs as much there, and nothing if it goes without.
type Price struct {
	Center graph.Node

	// Full says that the center is at its capacity in every answer that has
	// the most pairs.
	Full bool

	// Level is 0 for Assign and for a Full center. Otherwise every most even
	// answer gives the center this load or one less, as far as its limits
	// allow.
	Level int

	// Value is positive only if the center has the most ends that all this
	// allows, and negative only if it has the fewest.
	Value int64

	// Beyond proves the answer's Ceiling, if it has one. It is the Value for
	// which the same answer is best if the edges above the ceiling gain 1, and
	// all others 0.
	Beyond int64
}

// Answer returns c as plain data.
func (c *Cover) Answer() Answer {
	task.NotNil(c)
	raw := c.g.Raw()
	a := Answer{Stars: c.Stars(), Bottleneck: raw.Nodes(c.bottleneck.ends), Weight: c.weight, Step: c.step}
	for _, l := range c.coarser {
		a.Coarser = append(a.Coarser, Layer{l.Step, l.Margin, slices.Clone(l.Values)})
	}
	for i, level := range c.level {
		price := Price{Center: a.Stars[i].Center, Full: level == full}
		if !price.Full {
			price.Level = int(level)
		}
		if c.value != nil {
			price.Value = c.value[i]
		}
		a.Prices = append(a.Prices, price)
	}
	return a
}
