package compact

import (
	"fmt"

	"github.com/matchcover/matchcover/internal/text"
)

// String returns a summary on one line, whose wording may change.
func (g *Graph) String() string {
	return fmt.Sprintf("graph of %s and %s", text.Count(g.Order(), "node"), text.Count(g.Size(), "edge"))
}

// String returns a summary on one line, whose wording may change.
func (g *Matrix) String() string {
	return fmt.Sprintf("graph of a %d×%d matrix, with %s", g.rows, g.Order()-int(g.firstColumn), text.Count(g.Size(), "edge"))
}

// String returns a summary on one line, whose wording may change.
func (g *Split) String() string {
	return fmt.Sprintf("tails and heads of %s and %s", text.Count(g.origin.Order(), "node"), text.Count(g.Size(), "arc"))
}

// String returns a summary on one line, whose wording may change.
func (p *Points) String() string {
	if p.set.TwoSets() && p.Order() > 0 {
		return fmt.Sprintf("graph of %d and %s", p.set.Rows, text.Count(p.Order()-int(p.set.Rows), "point"))
	}
	return "graph of " + text.Count(p.Order(), "point")
}
