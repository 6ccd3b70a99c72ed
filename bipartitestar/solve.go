package bipartitestar

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/weight"
)

// Balance joins each end of g to one of the centers next to it, where the ends
// are all nodes that are not among centers. The loads, largest first, are
// lexicographically least. So the largest load is the least possible, as many
// centers as possible have an end, and the sum of any convex function of the
// loads is least.
//
// It returns an [*AbsentError] if a center is not in g, a [*SameSideError] if
// an edge joins two centers or two ends, an [*IsolatedError] if an end has no
// edge, and [compact.ErrTooLarge] if g is too large. A repeated center counts
// once.
func Balance(g graph.Undirected, centers []graph.Node) (*Cover, error) {
	return Settings{}.Balance(context.Background(), g, centers)
}

// Balance is like the function [Balance]. With limits it makes the most pairs
// that they allow, and then the most even loads. With weights it returns the
// heaviest of those answers.
//
// It also returns a [*MinimumError] if the minimums cannot be met, the context's
// error if ctx is cancelled, and an error that names the fault if a limit is
// negative, a weight is missing or invalid, or s.Start is not a set of stars
// of g.
func (s Settings) Balance(ctx context.Context, g graph.Undirected, centers []graph.Node) (*Cover, error) {
	return s.solve(ctx, question.Balance, g, centers)
}

// Assign solves the assignment problem. It pairs as many ends of g as possible
// with centers next to them, one end to a center, and among those answers
// returns one of the greatest total weight. The ends are all nodes that are not
// among centers. Those left over are no error: see [Cover.Unserved].
// [Settings.Assign] takes costs, and other limits than one.
//
// It returns an error that names the edge if a weight is missing, +Inf or
// NaN. Otherwise it fails as [Balance] does, but for ends with no edge.
func Assign(g graph.WeightedUndirected, centers []graph.Node) (*Cover, error) {
	return Settings{}.Assign(context.Background(), weight.Undirected(g), centers)
}

// Assign is like the function [Assign], within the limits of s. If s.Weight is
// nil it uses the weights of g, and if g has none it only makes the most pairs.
// With s.AnySize or s.Unmatched, the total comes before the number of pairs.
//
// It also returns a [*MinimumError] if the minimums cannot be met, and the
// context's error if ctx is cancelled.
func (s Settings) Assign(ctx context.Context, g graph.Undirected, centers []graph.Node) (*Cover, error) {
	return s.solve(ctx, question.Assign, g, centers)
}

func (s Settings) solve(ctx context.Context, goal question.Goal, g graph.Undirected, centers []graph.Node) (*Cover, error) {
	p, err := s.ask(ctx, goal, g, centers)
	if err != nil {
		return nil, err
	} else if p.Unlisted != nil {
		return s.assignPoints(p)
	}
	return s.answer(p, nil)
}

// answer solves a question that has been checked.
func (s Settings) answer(asked *question.Problem, series *series) (*Cover, error) {
	if asked.Seed != 0 {
		return s.shuffled(asked, series)
	} else if isDense(asked) {
		return assignDense(asked)
	}
	p, err := asked.WithSpares()
	if err != nil {
		return nil, asked.Fail(err)
	}
	ends, slots, centerOf, few := listEnds(p)
	if err := placeStart(p, s.Start, ends, centerOf); err != nil {
		return nil, p.Fail(fmt.Errorf("start: %w", err))
	}
	start := startSlots(p, ends, slots, len(centerOf))
	if slots == nil { // Only ends that want one center can be evened out from a start.
		copy(centerOf, start)
	}
	st, c := newStars(p, ends, slots, centerOf, s.Paper), &Cover{question: asked.Question, g: p.Graph}
	st.series, st.start = series, start
	if c.bottleneck, c.valuation, err = s.run(st, few); err != nil {
		return nil, err
	}
	if c.keep(st); p.Weights != nil && p.Weights.Derived.Chosen != nil {
		for _, end := range ends {
			for _, center := range c.centers.Of(end) {
				p.Weights.Derived.Chosen(center, end)
			}
		}
	}
	return c, nil
}

// BalanceRaw is [Settings.Balance] for algorithms that work on the indices of
// [compact.Raw]. It balances the given ends among their neighbours, and ignores
// the rest of g. The ends must be increasing, each must have a neighbour, and
// no two may be adjacent; this is not checked.
//
// centerOf[i] holds the center of ends[i]: on entry a neighbour to start from
// or -1, and on success the answer. It takes the place of s.Start, which must
// be empty, and s may have no limits or weights. BalanceRaw returns the ends of
// the bottleneck, in increasing order.
func (s Settings) BalanceRaw(ctx context.Context, g *compact.Graph, ends, centerOf []int32) (bottleneck []int32, err error) {
	switch {
	case g == nil:
		return nil, errors.New("bipartitestar: the graph is nil")
	case len(s.Start) != 0:
		return nil, errors.New("bipartitestar: BalanceRaw starts from centerOf, not from Settings.Start")
	case s.Demand != nil || s.Capacity != nil || s.Minimum != nil || s.Weight != nil || s.Caliper != nil || s.AnySize || s.Unmatched != 0 || s.Previous != nil || s.Seed != 0:
		return nil, errors.New("bipartitestar: BalanceRaw takes no limits or weights, nor Previous or Seed")
	case len(ends) != len(centerOf):
		return nil, errors.New("bipartitestar: ends and centerOf differ in length")
	}
	p, err := question.Ask(ctx, question.Balance, g, question.Settings{Progress: s.Progress})
	if err != nil || len(ends) == 0 {
		return nil, err
	}
	b, _, err := s.run(newStars(p, ends, nil, centerOf, s.Paper), nil)
	return b.ends, err
}

// run takes the steps that [stars] lists, and leaves the answer in its slots.
func (s Settings) run(st *stars, few []int32) (b bottleneck, v valuation, err error) {
	if err := st.checkMinimums(); err != nil {
		return b, v, err
	}
	if s.Paper {
		st.relieveMaximumCenters(s.Trace)
	} else if st.guess(); st.Task.Err() == nil {
		err = st.findLevels()
	}
	if err = cmp.Or(st.Task.Err(), err); err != nil {
		return b, v, err
	}
	switch b = st.finish(few); {
	case st.Weights == nil:
	case st.Weights.Derived.Near:
		err = st.keepStart()
	default:
		v, err = st.makeHeaviest(scope{}, st.endLevels())
	}
	if err != nil {
		return b, v, st.Fail(err)
	}
	st.restoreIndices()
	return b, v, nil
}

// listEnds returns the ends that can have a center, with empty slots as in [stars].
// It also lists those with fewer edges than their demand, unless they are skipped.
func listEnds(p *question.Problem) (ends, slots, centerOf, few []int32) {
	g := p.Raw()
	if ends = make([]int32, 0, len(p.IsCenter)); p.Varies(question.Demand) {
		slots = make([]int32, 1, len(p.IsCenter)+1)
	}
	size := 0
	for v := range int32(len(p.IsCenter)) {
		if p.IsCenter[v] {
			continue
		}
		degree, demand := len(g.From(v)), p.Limit(question.Demand, v)
		if degree < demand && (degree > 0 || !p.SkipIsolated) {
			few = append(few, v)
		}
		if n := min(degree, demand); n > 0 {
			if ends, size = append(ends, v), size+n; slots != nil {
				slots = append(slots, int32(size))
			}
		}
	}
	return ends, slots, slices.Repeat([]int32{none}, size), few
}
