package decomposition

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/text"
)

func notNil[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}

// Verify returns nil if a is a true answer for g, and otherwise an error that
// says what is wrong. It takes near-linear time, and proves that:
//
//   - a.Matching is a matching of g;
//   - it is maximum, because it leaves as many nodes exposed as the
//     Tutte–Berge formula demands with a.A as the barrier;
//   - a.D, a.A and a.C are the parts of g, and a.Components those of G[D];
//   - a.Blocks make up C in triangular order, and none can be split;
//   - a.VertexCover is a least vertex cover.
//
// No certificate proves the parts, so Verify grows an alternating forest from
// a.Matching and compares. That search shares no code with the solver's.
// a.Always and a.Never have no short proof either. Verify compares them with
// [Decomposition.EdgeRoles], at its cost, so that check is not independent.
//
// For an answer with weights, use [Settings.Verify] or [Settings.VerifyHeaviest].
func Verify(g graph.Undirected, a Answer) error {
	return Settings{}.Verify(context.Background(), g, a)
}

// Verify is like the function [Verify]. If s has weights, it also proves that
// a.Weight is the total of a.Matching, and by a.Prices that no maximum matching
// is better, to the precision that [Settings.Weight] states. Prices with no
// ceiling are trusted only to one part in 10⁹ of the largest gain, if that is
// more. It shares only the rounding of weights with the solver.
func (s Settings) Verify(ctx context.Context, g graph.Undirected, a Answer) error {
	return s.verify(ctx, g, a, question.MaximumMatching)
}

// VerifyHeaviest is like [Settings.Verify], for an answer of [HeaviestMatching]
// or [Settings.HeaviestMatching]. It proves that a.Matching is a matching of g,
// that a.Weight is its total, and that no matching of any size is better. It
// ignores the parts.
func (s Settings) VerifyHeaviest(ctx context.Context, g graph.Undirected, a Answer) error {
	return s.verify(ctx, g, a, question.HeaviestMatching)
}

func (s Settings) verify(ctx context.Context, g graph.Undirected, a Answer, goal question.Goal) error {
	s.Start, s.Progress = nil, nil // They say how to solve, not what.
	q, err := s.ask(ctx, goal, g)
	if err != nil {
		return err
	}
	c, t, anySize := q.Graph, q.Task, goal == question.HeaviestMatching
	mate, err := input.Matching(c.Raw(), a.Matching)
	if err != nil {
		return q.Fail(fmt.Errorf("matching: %w", err))
	}
	if !anySize {
		err = verifyParts(t, c, mate, a)
	}
	switch {
	case err != nil:
	case q.Weighted():
		err = verifyWeight(t, q.Weights, mate, a, anySize)
	case a.Weight != 0 || a.Prices != nil:
		err = errors.New("the answer has a weight: check it with the Verify method of Settings that have the weights")
	}
	return q.Fail(err)
}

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
