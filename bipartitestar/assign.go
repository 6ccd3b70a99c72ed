package bipartitestar

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/weight"
)

// Assign solves the assignment problem. It pairs as many ends of g as possible
// with centers next to them, one end to a center, and among those answers
// returns one of the greatest total weight. The ends are all nodes that are not
// among centers. Those left over are no error: see [Cover.Unserved].
// [Settings.Assign] takes costs, and other limits than one.
//
// It returns an error that names the edge if a weight is missing, infinite or
// NaN. Otherwise it fails as [Balance] does, but for ends with no edge.
func Assign(g graph.WeightedUndirected, centers []graph.Node) (*Cover, error) {
	return Settings{}.Assign(context.Background(), weight.Undirected(g), centers)
}

// Assign is like the function [Assign], within the limits of s. If s.Weight is
// nil it uses the weights of g, and if g has none it only makes the most pairs.
// It also returns a [*MinimumError] if the minimums cannot be met, and the
// context's error if ctx is cancelled.
func (s Settings) Assign(ctx context.Context, g graph.Undirected, centers []graph.Node) (*Cover, error) {
	q, err := s.question(ctx, g, centers, anyLoads)
	if err != nil {
		return nil, err
	}
	return q.solve()
}

// problem is a question about stars.
type problem struct {
	*question.Problem
	g compact.Raw

	task     *task.Task
	isCenter []bool
	limits
	goal    goal
	weights *weight.Source
}

// ask checks the settings and the sides.
func (s Settings) ask(ctx context.Context, goal question.Goal, g graph.Undirected, centers []graph.Node) (*question.Problem, error) {
	p, err := question.Ask(ctx, goal, g, question.Settings{Weight: s.Weight, Minimize: s.Minimize, SkipIsolated: s.SkipIsolated, Progress: s.Progress})
	if err != nil {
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
	if goal == question.Balance && !p.SkipIsolated {
		err = refuseIsolated(p.Graph.Raw(), len(centers), func(v int32) bool { return !isCenter[v] && p.Limit(question.Demand, v) > 0 })
	}
	return p, err
}

func (s Settings) question(ctx context.Context, g graph.Undirected, centers []graph.Node, goal goal) (*problem, error) {
	asked := question.Assign
	if goal == mostEven {
		asked = question.Balance
	}
	p, err := s.ask(ctx, asked, g, centers)
	if err != nil {
		return nil, err
	}
	q := &problem{Problem: p, g: p.Graph.Raw(), task: p.Task, isCenter: p.IsCenter, goal: goal, weights: p.Weights}
	q.limits = limits{make([]int, len(q.isCenter)), make([]int, len(q.isCenter))}
	for v := range q.isCenter {
		q.least[v], q.most[v] = p.Range(int32(v))
	}
	return q, nil
}

// short reports whether v is an end that a bottleneck must explain, if it has
// the given number of centers.
func (q *problem) short(v int32, load int) bool {
	return !q.isCenter[v] && load < q.most[v] && !(q.SkipIsolated && len(q.g.From(v)) == 0)
}

// solve settles what comes before weight, and then the weight.
func (q *problem) solve() (*Cover, error) {
	p := newPairing(q.task, q.g, q.isCenter, q.limits)
	level, err := p.findLevels(q.goal)
	if err != nil {
		return nil, err
	}
	c := &Cover{question: q.Question, g: q.Graph, isCenter: q.isCenter, limits: q.limits, level: level}
	if q.Weighted() {
		if c.valuation, err = q.makeHeaviest(p, level); err != nil {
			if q.task.Err() == nil {
				err = fmt.Errorf("bipartitestar: %w", err)
			}
			return nil, err
		}
	}

	c.load = make([]int32, len(level))
	c.centers.Offsets = make([]int32, 1, len(level)+1)
	for v, center := range q.isCenter {
		if center {
			c.load[v] = int32(p.load[v])
		} else {
			c.centers.Items = p.appendCenters(c.centers.Items, int32(v))
		}
		c.centers.Offsets = append(c.centers.Offsets, int32(len(c.centers.Items)))
	}
	if len(level) > 0 {
		c.maxLoad = slices.Max(c.load)
	}

	c.bottleneck, c.tight = p.reach(func(v int32) bool { return q.short(v, p.load[v]) })
	if c.bottleneck == nil && q.goal == mostEven {
		c.bottleneck, c.tight = p.reach(func(v int32) bool { return c.load[v] == c.maxLoad && int(c.maxLoad) > q.least[v] })
	}
	return c, nil
}
