package bipartitestar

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/question"
)

// sides returns, by index, whether each node is a center. It fails unless every
// edge joins a center to an end.
func sides(g compact.Raw, centers []graph.Node) (isCenter []bool, err error) {
	if slices.Contains(centers, nil) {
		return nil, errors.New("bipartitestar: a center is nil")
	}
	isCenter, absent := input.Side(g, centers)
	if absent != nil {
		return nil, &AbsentError{absent}
	}
	if edges := input.SameSide(g, isCenter); edges != nil {
		return nil, blameCenters(len(centers), &SameSideError{edges})
	}
	return isCenter, nil
}

// refuseIsolated fails if a node that needs a center has no edge.
func refuseIsolated(p *question.Problem, centers int, needsCenter func(v int32) bool) error {
	g := p.Graph.Raw()
	var isolated []int32
	for v := range int32(len(g.Offsets) - 1) {
		if len(g.From(v)) == 0 && needsCenter(v) {
			isolated = append(isolated, v)
		}
	}
	if isolated != nil {
		return blameCenters(centers, p.BlameCaliper(&IsolatedError{g.Nodes(isolated)}, isolated))
	}
	return nil
}

// blameCenters returns err, under a message that gives its cause if that is the
// lack of any center.
func blameCenters(centers int, err error) error {
	if centers == 0 {
		return noCentersError{err}
	}
	return err
}
