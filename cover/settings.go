package cover

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/text"
)

// Settings holds the options of [Optimal] and [Cheapest]. The zero value is the default.
type Settings struct {
	// Rounds, if not 0, is the most matchings that the cover may have. If that
	// is too few for all nodes, Optimal reaches as many as it can, and lists
	// the others in [Cover.Uncovered]. Cheapest fails instead.
	Rounds int

	// Priority, if not nil, gives what it is worth to cover a node, which must
	// be finite and at least 0. With Rounds, Optimal reaches the greatest total
	// priority. Without, it takes the fewest matchings that reach all nodes of
	// a priority above 0. Either way it also reaches as many nodes as that many
	// matchings can, and keeps its promises for the graph on those nodes.
	Priority func(id int64) float64

	// Weight, if not nil, decides among the covers that keep every promise
	// of [Optimal]: the one of the greatest total weight wins.
	// The Weight method of a weighted graph fits. See "Weights" and "Precision"
	// in the documentation of [github.com/matchcover/matchcover].
	Weight func(uid, vid int64) (w float64, ok bool)

	// Minimize makes the weights costs: the least total wins. For Cheapest
	// they always are.
	Minimize bool

	// Caliper, if not nil, is the most that a pair may cost. One that costs
	// more is forbidden, as if the graph lacked its edge. It needs costs.
	Caliper *float64

	// SkipIsolated covers the nodes that have a neighbour, and lists the
	// others in [Cover.Isolated] instead of failing. An isolated node that
	// Rounds or a Priority of 0 may leave out is no error anyway.
	SkipIsolated bool

	// Start is a matching of the graph from which to seek the maximum
	// matching. The cover need not keep its edges: for that, use Previous. It
	// cannot go with Previous or Seed.
	Start []graph.Edge

	// Paper chooses the paper's Algorithm 1, which switches along one path
	// per round. It keeps every promise of [Optimal] but the last: stars
	// below the largest may be uneven. It cannot go with weights,
	// rounds, priorities, Previous or Seed.
	Paper bool

	// Trace, if not nil, is called with each switch that the paper's
	// method makes. The default method does not call it.
	Trace func(Switch)

	// Previous, if not nil, holds the matchings of an earlier cover. Of the covers
	// that keep every promise of [Optimal], the result keeps the most of its edges,
	// each in its earlier round if its star has so many. Edges that the graph no longer
	// has are passed over. It cannot go with weights. Priority still chooses the nodes
	// first, and of two that tie prefers one that was covered.
	Previous [][]graph.Edge

	// Seed, if not 0, draws another of the best answers, by shuffling the order in
	// which nodes are met. The same seed gives the same answer on any machine. The
	// draw is not uniform.
	Seed uint64

	// Progress, if not nil, is called from time to time, on the caller's
	// goroutine, with the name of a stage and how much of it is done.
	Progress func(stage string, done, total int)
}

// Switch is one round of the paper's method.
type Switch = bipartitestar.Switch

// ask checks the settings.
func (s Settings) ask(ctx context.Context, goal question.Goal, g graph.Undirected) (*question.Problem, error) {
	switch cheapest := goal == question.Cheapest; {
	case s.Paper && (cheapest || s.Weight != nil || s.Rounds != 0 || s.Priority != nil):
		return nil, errors.New("cover: Paper is only for a cover without weights, rounds or priorities")
	case (s.Paper || len(s.Start) > 0) && (s.Previous != nil || s.Seed != 0):
		return nil, errors.New("cover: Start and Paper cannot go with Previous or Seed")
	case cheapest && s.Priority != nil:
		return nil, errors.New("cover: the cheapest cover reaches every node, so it cannot go with Priority")
	case cheapest:
		s.Minimize = true
	}
	p, err := question.Ask(ctx, goal, g, question.Settings{
		Weight: s.Weight, Minimize: s.Minimize, Caliper: s.Caliper,
		SkipIsolated: s.SkipIsolated, Seed: s.Seed, Progress: s.Progress, Unlisted: goal == question.Cheapest,
	})
	if err == nil && s.Previous != nil {
		err = p.SetPrevious(question.EdgesOf(s.Previous...))
	}
	if err != nil {
		return nil, err
	}
	return p, p.SetBudget(s.Rounds, s.Priority)
}

func refuseNegativeCosts(p *question.Problem) error {
	if p.Goal != question.Cheapest {
		return nil
	}
	g, gains := p.Graph.Raw(), p.Weights.Gains()
	arc := slices.IndexFunc(gains, func(gain float64) bool { return gain > 0 })
	if arc < 0 {
		return nil
	}
	next, _ := slices.BinarySearch(g.Offsets, int32(arc+1))
	return fmt.Errorf("cover: edge %s has the cost %v, but those of the cheapest cover must be at least 0",
		text.Pair(g.Node(int32(next-1)), g.Node(g.Neighbors[arc])), -gains[arc])
}
