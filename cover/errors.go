package cover

import (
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
