package cover

import (
	"fmt"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/text"
)

// IsolatedError reports nodes that no matching can touch, as they have no
// neighbour.
type IsolatedError struct {
	Nodes []graph.Node // sorted by ID
}

// Error names the first few nodes.
func (e *IsolatedError) Error() string {
	return "cover: no matching can touch isolated nodes: " + text.Nodes(e.Nodes)
}

// RoundsError reports that Rounds matchings are too few to reach every node.
type RoundsError struct {
	Rounds      int
	Need        int         // the matching cover number
	Certificate Certificate // which proves it
}

// Error gives the number that is needed, and the reason.
func (e *RoundsError) Error() string {
	why := "there is no perfect matching"
	if nodes := e.Certificate.Independent; len(nodes) > 0 {
		why = fmt.Sprintf("%s share too few neighbours: %s", text.Count(len(nodes), "node"), text.Nodes(nodes))
	}
	return fmt.Sprintf("cover: it takes %s to reach every node, not %d, as %s", text.Count(e.Need, "round"), e.Rounds, why)
}
