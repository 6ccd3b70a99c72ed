package bipartitestar

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/question"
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
	// best: the one of the greatest total weight wins.
	// The Weight method of a weighted graph fits. See "Weights" and "Precision"
	// in the documentation of [github.com/matchcover/matchcover].
	Weight func(uid, vid int64) (w float64, ok bool)

	// Minimize makes the weights costs: the least total wins.
	Minimize bool

	// Caliper, if not nil, is the most that a pair may cost. One that costs
	// more is forbidden, as if the graph lacked its edge. It needs Minimize.
	Caliper *float64

	// AnySize makes Assign put the total before the number of pairs. The
	// minimums still bind. It needs weights, and Balance refuses it.
	AnySize bool

	// Unmatched, from 0 to 1e300, is the cost of each center that an end lacks
	// of its demand, and of each center that has no end at all. Assign then
	// makes the grand total least. [Cover.Weight] is still that of the pairs
	// alone. Unless it is 0, it implies AnySize and needs Minimize.
	Unmatched float64

	// SkipIsolated makes Balance leave the ends that have no edge unserved,
	// as Assign does, rather than fail.
	SkipIsolated bool

	// Start assigns some or all of the ends to begin with. A center that
	// has an end in Start has one in the result, and a Start that is
	// complete and most even is the result. Start and Paper are only for
	// Balance without limits, weights, Previous or Seed. To move the fewest
	// ends as the graph changes, use Previous.
	Start []Star

	// Paper chooses Steps 3 to 9 of the paper's Algorithm 1, which switch
	// along one path per round and take O(nm) time. The largest load is
	// still the least possible, but the smaller stars may be uneven.
	Paper bool

	// Trace, if not nil, is called with each switch that the paper's
	// method makes. The default method does not call it.
	Trace func(Switch)

	// Previous, if not nil, holds earlier stars. Of the answers that are otherwise
	// best, the result keeps the most of their pairs. Those that the graph no longer
	// has are passed over. It cannot go with weights, so give Assign a graph that
	// has none.
	Previous []Star

	// Seed, if not 0, draws another of the best answers, by shuffling the order in
	// which nodes are met. The same seed gives the same answer on any machine. The
	// draw is not uniform.
	Seed uint64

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

// ask checks the settings and the sides.
func (s Settings) ask(ctx context.Context, goal question.Goal, g graph.Undirected, centers []graph.Node) (*question.Problem, error) {
	p, err := question.Ask(ctx, goal, g, question.Settings{
		Weight: s.Weight, Minimize: s.Minimize, Caliper: s.Caliper, Unmatched: s.Unmatched, AnySize: s.AnySize,
		SkipIsolated: s.SkipIsolated, Seed: s.Seed, Progress: s.Progress, Unlisted: goal == question.Assign && isOneOfTwoSets(g, centers),
	})
	if _, isPoints := g.(*compact.Points); isPoints && goal == question.Assign && s.Minimize && errors.Is(err, compact.ErrTooLarge) {
		return nil, errors.New("bipartitestar: to assign points, they must be two sets, and the centers all of one")
	} else if err != nil {
		return nil, err
	}
	isCenter, err := sides(p.Graph.Raw(), centers)
	if err != nil {
		return nil, err
	}
	if err := p.SetLimits(isCenter, [...]func(int64) int{question.Demand: s.Demand, question.Capacity: s.Capacity, question.Minimum: s.Minimum}); err != nil {
		return nil, err
	}
	if (s.Paper || len(s.Start) > 0) && (p.Limited() || p.Weighted()) {
		return nil, errors.New("bipartitestar: Start and Paper are only for Balance without limits or weights")
	}
	if (s.Paper || len(s.Start) > 0) && (s.Previous != nil || s.Seed != 0) {
		return nil, errors.New("bipartitestar: Start and Paper cannot go with Previous or Seed")
	} else if s.Previous != nil {
		if err := p.SetPrevious(s.previousPairs); err != nil {
			return nil, err
		}
	}
	if goal == question.Balance && !p.SkipIsolated {
		err = refuseIsolated(p, len(centers), func(v int32) bool { return !isCenter[v] && p.Limit(question.Demand, v) > 0 })
	}
	return p, err
}

// placeStart gives the ends, which want one center each, those that they have in start.
func placeStart(p *question.Problem, start []Star, ends, centerOf []int32) error {
	g := p.Graph.Raw()
	for _, star := range start {
		c, err := starCenter(g, p.IsCenter, star)
		if err != nil {
			return err
		}
		for _, end := range star.Ends {
			_, e, err := input.Pair(g, star.Center, end)
			if err != nil {
				return err
			}
			i, _ := slices.BinarySearch(ends, e)
			if centerOf[i] != none {
				return fmt.Errorf("end %s is assigned twice", text.Node(end))
			}
			centerOf[i] = c
		}
	}
	return nil
}

// starCenter returns the index of the center of a star that a caller gave.
func starCenter(g compact.Raw, isCenter []bool, star Star) (int32, error) {
	c, err := input.Node(g, star.Center)
	if err == nil && !isCenter[c] {
		err = fmt.Errorf("node %s has a star but is not a center", text.Node(star.Center))
	}
	return c, err
}
