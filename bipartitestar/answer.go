package bipartitestar

import (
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

	// Ceiling is 0 unless huge gains, of edges that no answer can use, would
	// have made Step too coarse. Then all gains above it count as zero.
	Ceiling float64
}

// Price is a center's part of the proof that an answer is best: a dual value of
// the linear program. At these prices no end would change its centers. An end
// prefers a center that is not Full, then one of a lower Level, and then one for
// which the weight, or the negative of the cost, most exceeds Value steps. To
// go without ranks as a Full center at which nothing is gained.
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
	a := Answer{Stars: c.Stars(), Bottleneck: raw.Nodes(c.bottleneck.ends), Weight: c.weight, Step: c.step, Ceiling: c.ceiling}
	for i, level := range c.level {
		price := Price{Center: a.Stars[i].Center, Full: level == full}
		if !price.Full {
			price.Level = int(level)
		}
		if c.value != nil {
			price.Value, price.Beyond = c.value[i], c.beyond[i]
		}
		a.Prices = append(a.Prices, price)
	}
	return a
}
