package decomposition

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/text"
)

// verifyParts checks all of a that has nothing to do with weights.
func verifyParts(t *task.Task, c *compact.Graph, mate []int32, a Answer) error {
	g := c.Raw()
	if a.D == nil && a.C == nil { // They follow from A.
		barrier, err := input.Set(g, a.A)
		if err != nil {
			return fmt.Errorf("part A: %w", err)
		}
		a.D, a.C = check.OddAndEven(g, barrier)
	}
	parts, err := claimedParts(g, a)
	if err != nil {
		return err
	}

	_, sizes := check.Components(g, func(v int32) bool { return parts[v] != A })
	bound := -len(a.A)
	for _, size := range sizes {
		bound += int(size % 2)
	}
	if exposed := len(mate) - 2*len(a.Matching); exposed != bound {
		return fmt.Errorf("the matching is not proved maximum: it leaves %d nodes exposed, but the barrier A forces only %d", exposed, max(bound, 0))
	}

	for v, p := range check.Regrow(g, mate) {
		if p := Part(p); p != parts[v] {
			return fmt.Errorf("node %s belongs in %v, not in %v", text.Node(g.Node(int32(v))), p, parts[v])
		}
	}
	return verifyStructure(t, c, mate, parts, a)
}

// claimedParts returns each node's part, if a gives every node exactly one.
func claimedParts(g compact.Raw, a Answer) ([]Part, error) {
	parts := make([]Part, len(g.Offsets)-1)
	for p, nodes := range [][]graph.Node{D: a.D, A: a.A, C: a.C} {
		for _, n := range nodes {
			v, err := input.Node(g, n)
			if err != nil {
				return nil, fmt.Errorf("part %v: %w", Part(p), err)
			}
			if parts[v] != 0 {
				return nil, fmt.Errorf("node %s is listed in %v and again in %v", text.Node(n), parts[v], Part(p))
			}
			parts[v] = Part(p)
		}
	}
	if v := slices.Index(parts, 0); v >= 0 {
		return nil, fmt.Errorf("node %s is in no part", text.Node(g.Node(int32(v))))
	}
	return parts, nil
}

func verifyComponents(g compact.Raw, parts []Part, components [][]graph.Node) error {
	if _, err := input.Set(g, slices.Concat(components...)); err != nil {
		return err
	}
	label, sizes := check.Components(g, func(v int32) bool { return parts[v] == D })
	for _, nodes := range components {
		if len(nodes) == 0 {
			return errors.New("one is empty")
		}
		first, _ := g.Index(nodes[0].ID())
		for _, n := range nodes {
			v, _ := g.Index(n.ID())
			if label[v] < 0 || label[v] != label[first] || int(sizes[label[v]]) != len(nodes) {
				return fmt.Errorf("{%s} is not a component of G[D]", text.Nodes(nodes))
			}
		}
	}
	if len(components) != len(sizes) {
		return fmt.Errorf("%d are listed, but G[D] has %d", len(components), len(sizes))
	}
	return nil
}
