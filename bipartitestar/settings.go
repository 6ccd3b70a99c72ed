package bipartitestar

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/text"
)

// none stands where there is no node.
const none = -1

// Settings holds the options of [Balance] and [Assign]. The zero value is the
// default. Its functions are called with IDs, on the caller's goroutine.
type Settings struct {
	// Demand gives the number of distinct centers that an end wants. If it
	// is nil, each wants one.
	Demand func(end int64) int

	// Capacity gives the most ends that a center may have. If it is nil,
	// Balance has no limit, and Assign a limit of one.
	Capacity func(center int64) int

	// Minimum gives the fewest ends that a center may have. If it is nil,
	// that is zero.
	Minimum func(center int64) int

	// Weight, if not nil, decides among the answers that are otherwise
	// best: the one of the greatest total weight wins. It is called once
	// for each edge, with the lower ID first, and must give a finite number.
	// The Weight method of a weighted graph fits.
	//
	// Whole weights up to 10⁹ are exact. With others, the total is the best
	// to one part in 10⁹ of the sum of the chosen weights' sizes.
	Weight func(uid, vid int64) (w float64, ok bool)

	// Minimize makes the weights costs: the least total wins.
	Minimize bool

	// SkipIsolated makes Balance leave the ends that have no edge unserved,
	// as Assign does, rather than fail.
	SkipIsolated bool

	// Start assigns some or all of the ends to begin with. A center that
	// has an end in Start has one in the result, and a Start that is
	// complete and most even is the result. Start and Paper are only for
	// Balance without limits or weights.
	Start []Star

	// Paper chooses Steps 3 to 9 of the paper's Algorithm 1, which switch
	// along one path per round and take O(nm) time. The largest load is
	// still the least possible, but the smaller stars may be uneven.
	Paper bool

	// Trace, if not nil, is called with each switch that the paper's
	// method makes. The default method does not call it.
	Trace func(Switch)

	// Progress, if not nil, is called from time to time, on the caller's
	// goroutine, with the name of a stage and how much of it is done.
	Progress func(stage string, done, total int)
}

// Switch is one round of the paper's method.
type Switch struct {
	// Path is the switching path. It alternates between centers and ends,
	// and each end moves from the center before it to the one after it.
	Path []graph.Node

	// FromLoad and ToLoad are the loads of the first and the last center
	// before the switch. The first falls by one and the last rises by one.
	FromLoad, ToLoad int
}

// Balance is like the function [Balance]. With limits it makes the most pairs
// that they allow, and then the most even loads. With weights it returns the
// heaviest of those answers.
//
// It also returns a [*MinimumError] if the minimums cannot be met, the context's
// error if ctx is cancelled, and an error that names the fault if a limit is
// negative, a weight is missing or not finite, or s.Start is not a set of stars
// of g.
func (s Settings) Balance(ctx context.Context, g graph.Undirected, centers []graph.Node) (*Cover, error) {
	if !s.plain() || s.Minimize {
		q, err := s.question(ctx, g, centers, mostEven)
		if err != nil {
			return nil, err
		}
		return q.solve()
	}
	c, err := compact.OfContext(ctx, g)
	if err != nil {
		return nil, err
	}
	raw := c.Raw()
	isCenter, err := sides(raw, centers)
	if err == nil && !s.SkipIsolated {
		err = refuseIsolated(raw, len(centers), func(v int32) bool { return !isCenter[v] })
	}
	if err != nil {
		return nil, err
	}
	start, err := assignment(raw, isCenter, s.Start)
	if err != nil {
		return nil, fmt.Errorf("bipartitestar: start: %w", err)
	}

	var ends, centerOf []int32
	offsets := make([]int32, len(start)+1)
	for v := range int32(len(start)) {
		if !isCenter[v] && len(raw.From(v)) > 0 {
			ends, centerOf = append(ends, v), append(centerOf, start[v])
		}
		offsets[v+1] = int32(len(ends))
	}
	s.Start = nil
	bottleneck, err := s.BalanceRaw(ctx, c, ends, centerOf)
	if err != nil {
		return nil, err
	}
	cover := &Cover{question: question.Question{Goal: question.Balance, SkipIsolated: s.SkipIsolated, Limits: question.Limits{IsCenter: isCenter}}, g: c, isCenter: isCenter, centers: flat.Lists{Offsets: offsets, Items: centerOf}, load: make([]int32, len(start)), bottleneck: bottleneck}
	for _, v := range centerOf {
		cover.load[v]++
		cover.maxLoad = max(cover.maxLoad, cover.load[v])
	}
	return cover, nil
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
	case !s.plain():
		return nil, errors.New("bipartitestar: BalanceRaw takes no limits or weights")
	case len(ends) != len(centerOf):
		return nil, errors.New("bipartitestar: ends and centerOf differ in length")
	case len(ends) == 0:
		return nil, ctx.Err()
	}
	t := task.New(ctx, s.Progress)
	st := newStars(t, g.Raw(), ends, centerOf)
	st.guess(s.Paper)
	if err := t.Err(); err != nil {
		return nil, err
	}
	if s.Paper {
		st.relieveMaximumCenters(s.Trace)
	} else {
		st.balance()
	}
	if err := t.Err(); err != nil {
		return nil, err
	}
	return st.finish(), nil
}

// assignment returns, by index, the center that stars gives each end, or none.
func assignment(g compact.Raw, isCenter []bool, stars []Star) ([]int32, error) {
	center := slices.Repeat([]int32{none}, len(isCenter))
	for _, star := range stars {
		c, err := starCenter(g, isCenter, star)
		if err != nil {
			return nil, err
		}
		for _, end := range star.Ends {
			_, e, err := input.Pair(g, star.Center, end)
			if err != nil {
				return nil, err
			}
			if center[e] != none {
				return nil, fmt.Errorf("end %s is assigned twice", text.Node(end))
			}
			center[e] = c
		}
	}
	return center, nil
}

// starCenter returns the index of the center of a star that a caller gave.
func starCenter(g compact.Raw, isCenter []bool, star Star) (int32, error) {
	c, err := input.Node(g, star.Center)
	if err == nil && !isCenter[c] {
		err = fmt.Errorf("node %s has a star but is not a center", text.Node(star.Center))
	}
	return c, err
}
