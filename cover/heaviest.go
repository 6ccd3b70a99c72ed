package cover

import (
	"context"
	"slices"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/weight"
)

// heaviest completes c, which has only its decomposition, to the heaviest of the
// optimal covers.
func (s Settings) heaviest(ctx context.Context, q *question.Problem, c *Cover) (*Cover, error) {
	source := q.Weights
	p, err := source.Problem(c.g.Order() - len(c.isolated) - c.decomposition.Matching().Len())
	if err != nil {
		return nil, q.Fail(err)
	}
	err = weight.SolveInStages(p, func(p weight.Problem) ([]int32, error) {
		if err := s.coverByGains(ctx, c, p); err != nil {
			return nil, err
		}
		return source.Arcs(c.partner), nil
	})
	if err != nil {
		return nil, q.Fail(err)
	}
	c.weight = source.Total(p.Of(source.Arcs(c.partner)))
	return c, nil
}

// coverByGains finds the heaviest optimal cover, given the gain of each arc.
// Such a cover is perfect on C, and on each component of G[D] but for one node,
// which it joins to a center.
func (s Settings) coverByGains(ctx context.Context, c *Cover, p weight.Problem) error {
	// Match C and the components, and learn what it loses to leave out each node.
	inside, err := matchInner(task.New(ctx, s.Progress), c.decomposition, p)
	if err != nil {
		return err
	}

	// Shrink each component to an end, and balance the ends.
	shrunk := shrink(c.decomposition, p.Gains, inside.losses())
	balanced, err := shrunk.balance(ctx, bipartitestar.Settings{Progress: s.Progress}, p.Stage)
	if err != nil {
		return err
	}

	// Unfold: each component leaves out the node that its chosen edge starts from.
	center := shrunk.centers(balanced)
	c.partner = inside.mates(func(v int32) bool { return center[v] != none })
	c.joinCenters(center)
	c.bottleneck = shrunk.bottleneck(balanced)
	return nil
}

// joinCenters adds to the matching in c.partner an edge from each node to its
// center, if it has one, in the first matching in which that center is free.
func (c *Cover) joinCenters(center []int32) {
	c.round = make([]int32, len(center))
	c.sizes = []int{c.decomposition.Matching().Len()}
	later := make([]int32, len(center)) // by center, its ends past the first matching
	for end, v := range center {
		if v == none {
			continue
		}
		if c.partner[end] = v; c.partner[v] == none {
			c.partner[v] = int32(end)
			continue
		}
		later[v]++
		if c.round[end] = later[v]; int(later[v]) == len(c.sizes) {
			c.sizes = append(c.sizes, 0)
		}
		c.sizes[later[v]]++
	}
	c.sizes = slices.DeleteFunc(c.sizes, func(size int) bool { return size == 0 })
}
