package decomposition

import (
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/text"
)

// SameSideError reports edges that join two rows or two columns.
type SameSideError struct {
	Edges []graph.Edge // sorted, each with its lower ID first
}

// Error names the first few edges.
func (e *SameSideError) Error() string {
	return "decomposition: edges that join two rows or two columns: " + text.Edges(e.Edges)
}

// AbsentError reports rows that are not in the graph.
type AbsentError struct {
	Nodes []graph.Node // sorted by ID
}

// Error names the first few rows.
func (e *AbsentError) Error() string {
	return "decomposition: rows that are not in the graph: " + text.Nodes(e.Nodes)
}
