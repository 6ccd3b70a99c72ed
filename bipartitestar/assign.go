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

// problem is a call with limits or weights, in terms of indices.
type problem struct {
	task     *task.Task
	graph    *compact.Graph
	g        compact.Raw
	isCenter []bool
	limits
	goal         goal
	weights      *weight.Source // or nil
	skipIsolated bool
}

func (s Settings) question(ctx context.Context, g graph.Undirected, centers []graph.Node, goal goal) (*problem, error) {
	c, err := compact.OfContext(ctx, g)
	if err != nil {
		return nil, err
	}
	var matrix *compact.Matrix
	if weighted, ok := g.(graph.Weighted); ok && goal == anyLoads && s.Weight == nil {
		s.Weight = weighted.Weight
		matrix, _ = g.(*compact.Matrix)
	}
	if err := s.check(goal); err != nil {
		return nil, err
	}
	q := &problem{task: task.New(ctx, s.Progress), graph: c, g: c.Raw(), goal: goal, skipIsolated: s.SkipIsolated && goal == mostEven}
	if q.isCenter, err = sides(q.g, centers); err != nil {
		return nil, err
	}
	if q.limits, err = s.limits(q.g, q.isCenter, goal); err != nil {
		return nil, err
	}
	if goal == mostEven && !s.SkipIsolated {
		if err := refuseIsolated(q.g, len(centers), func(v int32) bool { return !q.isCenter[v] && q.most[v] > 0 }); err != nil {
			return nil, err
		}
	}
	if s.Weight != nil {
		q.weights = &weight.Source{Graph: q.g, Weight: s.Weight, Minimize: s.Minimize, Matrix: matrix}
	}
	return q, nil
}

// check refuses the settings that cannot have their effect.
func (s Settings) check(goal goal) error {
	switch {
	case s.Minimize && s.Weight == nil:
		return errors.New("bipartitestar: Minimize is set, but there are no weights: set Weight")
	case (s.Paper || len(s.Start) > 0) && (goal == anyLoads || !s.plain()):
		return errors.New("bipartitestar: Start and Paper are only for Balance without limits or weights")
	}
	return nil
}

// short reports whether v is an end that a bottleneck must explain, if it has
// the given number of centers.
func (q *problem) short(v int32, load int) bool {
	return !q.isCenter[v] && load < q.most[v] && !(q.skipIsolated && len(q.g.From(v)) == 0)
}

// solve settles what comes before weight, and then the weight.
func (q *problem) solve() (*Cover, error) {
	p := newPairing(q.task, q.g, q.isCenter, q.limits)
	level, err := p.findLevels(q.goal)
	if err != nil {
		return nil, err
	}
	c := &Cover{g: q.graph, isCenter: q.isCenter, limits: q.limits, level: level}
	weighted := q.weights != nil
	c.record = question.Keep(question.Question{Weighted: weighted, Minimize: weighted && q.weights.Minimize, Assign: q.goal == anyLoads})
	if weighted {
		if c.valuation, err = q.makeHeaviest(p, level); err != nil {
			if q.task.Err() == nil {
				err = fmt.Errorf("bipartitestar: %w", err)
			}
			return nil, err
		}
	}

	c.load = make([]int32, len(level))
	c.centers.offsets = make([]int32, 1, len(level)+1)
	for v, center := range q.isCenter {
		if center {
			c.load[v] = int32(p.load[v])
		} else {
			c.centers.items = p.appendCenters(c.centers.items, int32(v))
		}
		c.centers.offsets = append(c.centers.offsets, int32(len(c.centers.items)))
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
