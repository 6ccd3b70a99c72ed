package bipartitestar

import (
	"fmt"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/text"
)

// IsolatedError reports ends that have no center next to them.
type IsolatedError struct {
	Nodes []graph.Node // sorted by ID
}

// Error names the first few ends.
func (e *IsolatedError) Error() string {
	return "bipartitestar: ends with no center: " + text.Nodes(e.Nodes)
}

// SameSideError reports edges that join two centers or two ends.
type SameSideError struct {
	Edges []graph.Edge // sorted, each with its lower ID first
}

// Error names the first few edges.
func (e *SameSideError) Error() string {
	return "bipartitestar: edges that join two centers or two ends: " + text.Edges(e.Edges)
}

// AbsentError reports centers that are not in the graph.
type AbsentError struct {
	Nodes []graph.Node // sorted by ID
}

// Error names the first few centers.
func (e *AbsentError) Error() string {
	return "bipartitestar: centers that are not in the graph: " + text.Nodes(e.Nodes)
}

// MinimumError reports centers whose minimums cannot all be met. Together they
// need Need ends, but their capacities, or else the ends next to them, allow
// only Most.
type MinimumError struct {
	Nodes      []graph.Node // sorted by ID
	Need, Most int

	overCapacity bool // Most is the sum of their capacities
}

// Error names the first few centers.
func (e *MinimumError) Error() string {
	cause := "that can have"
	if e.overCapacity {
		cause = "whose capacities allow"
	}
	return fmt.Sprintf("bipartitestar: centers whose minimums add up to %d, but %s only %d: %s", e.Need, cause, e.Most, text.Nodes(e.Nodes))
}

// noCentersError gives the cause of the error that it wraps.
type noCentersError struct{ symptom error }

func (e noCentersError) Error() string {
	return "bipartitestar: no centers were given: list the nodes of one side"
}

func (e noCentersError) Unwrap() error { return e.symptom }
