package decomposition

import (
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/blossom"
)

// Prices prove that a matching is heaviest: they solve the dual of Edmonds'
// linear program. An edge's gain is its weight, or the negative of its cost,
// plus twice [Settings.Unmatched].
//
//   - No edge gains more than the prices of its ends, plus those of the blossoms
//     that hold both. A matched edge gains exactly that.
//   - No blossom has room for another matched edge.
//   - The exposed nodes have the lowest price of all. For a matching of any
//     size that price is zero, and no price is negative.
type Prices struct {
	// Step is a power of two, or of ten for short decimals. Gains are
	// rounded to multiples of it, and prices count halves of it.
	Step float64

	Nodes    []int64 // the price of every node, in order of ID
	Blossoms []Blossom

	// Coarser is empty unless the weights differ too much in size for one
	// step. Then it lists prices of ever finer steps, each with a Margin
	// that is a power of two. Only what one of them has beyond its Margin
	// counts; for a node that is reckoned from the lowest price, which counts
	// in full. These parts keep the last two rules, and are taken off the
	// gains before the rest is rounded to Step.
	Coarser []Prices `json:",omitempty"`
	Margin  float64  `json:",omitempty"`

	// Ceiling and Beyond are checked, but no solver sets them. If Beyond is
	// not nil, all gains above Ceiling count as zero, and Beyond proves that
	// no maximum matching has one: it shows the same matching heaviest if
	// those edges gain 1 and all others 0.
	Ceiling float64
	Beyond  *Prices
}

// Blossom is a set of nodes with a price of its own. Blossoms nest, and each node
// is listed only in the innermost that holds it.
type Blossom struct {
	Nodes []graph.Node
	Outer int   // the index of the next blossom out, which is lower, or -1
	Price int64 // not negative
}

// layer is one solve, whose prices are part of the proof.
type layer struct {
	*blossom.Solution
	step, margin float64
}

// prices returns the proof of the matching's weight, or nil if it has none.
func (m *Matching) prices() *Prices {
	if m.proof == nil {
		return nil
	}
	last := len(m.proof) - 1
	p := m.proof[last].prices(m.g.Raw())
	for _, l := range m.proof[:last] {
		p.Coarser = append(p.Coarser, l.prices(m.g.Raw()))
	}
	return &p
}

func (l layer) prices(g compact.Raw) Prices {
	p := Prices{Step: l.step, Margin: l.margin, Nodes: slices.Clone(l.Prices), Blossoms: make([]Blossom, len(l.Blossoms))}
	for i, b := range l.Blossoms {
		p.Blossoms[i] = Blossom{Outer: int(b.Outer), Price: b.Price}
	}
	for v, i := range l.Holders {
		if i != none {
			p.Blossoms[i].Nodes = append(p.Blossoms[i].Nodes, g.Node(int32(v)))
		}
	}
	return p
}
