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

	for v, p := range regrow(g, mate) {
		if p != parts[v] {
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

// regrow returns the parts of g, given a maximum matching. It is the textbook
// search, one tree after another. No edge joins even nodes of two trees, as it
// would lie on an augmenting path.
func regrow(g compact.Raw, mate []int32) []Part {
	n := len(mate)
	parts := slices.Repeat([]Part{C}, n)
	parent := make([]int32, n) // of a node in A
	blossom := make([]int32, n)
	for v := range blossom {
		blossom[v] = int32(v)
	}
	find := func(v int32) int32 {
		for blossom[v] != v {
			blossom[v] = blossom[blossom[v]]
			v = blossom[v]
		}
		return v
	}

	// ancestor climbs from two bases in turn, until one meets the other's trail.
	trail, climbs := make([]int32, n), int32(0)
	ancestor := func(x, y int32) int32 {
		for climbs++; ; x, y = y, x {
			switch {
			case x < 0:
			case trail[x] == climbs:
				return x
			case mate[x] < 0:
				trail[x], x = climbs, -1
			default:
				trail[x], x = climbs, find(parent[mate[x]])
			}
		}
	}

	var queue []int32
	for root := range int32(n) {
		if mate[root] >= 0 {
			continue
		}
		parts[root] = D
		queue = append(queue[:0], root)
		for i := 0; i < len(queue); i++ {
			u := queue[i]
			for _, w := range g.From(u) {
				if parts[w] == C {
					parts[w], parts[mate[w]], parent[w] = A, D, u
					queue = append(queue, mate[w])
				}
				if parts[w] != D || find(u) == find(w) {
					continue
				}
				top := ancestor(find(u), find(w))
				for _, x := range [2]int32{u, w} {
					for x = find(x); x != top; x = find(parent[mate[x]]) {
						blossom[x], blossom[mate[x]], parts[mate[x]] = top, top, D
						queue = append(queue, mate[x])
					}
				}
			}
		}
	}
	return parts
}
