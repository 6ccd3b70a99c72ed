package question

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/weight"
)

// Settings holds what the Settings of the three solvers have in common.
type Settings struct {
	Weight       func(uid, vid int64) (w float64, ok bool)
	Minimize     bool
	Caliper      *float64
	Unmatched    float64
	AnySize      bool
	SkipIsolated bool
	Seed         uint64
	Progress     func(stage string, done, total int)

	// Unlisted says that the caller can list the pairs of some points as it needs them.
	Unlisted bool
}

// Problem is a question put to a graph, for the length of one call.
type Problem struct {
	Question
	Graph   *compact.Graph // without the edges that weights forbid
	Task    *task.Task
	Weights *weight.Source // nil unless the question has weights or Previous

	// Unlisted, if not nil, stands for all the edges and their weights. Graph then has only
	// the nodes, and Weights is nil.
	Unlisted *Unlisted

	spared compact.Raw // zero, unless the problem is from WithSpares

	task task.Task // Task points here, which saves small calls an allocation
}

// Ask checks the settings, and puts their question to g. The goals that are about
// weights use those of g, if s has none.
func Ask(ctx context.Context, goal Goal, g graph.Undirected, s Settings) (*Problem, error) {
	derived, isDerived := g.(weight.Derived)
	if isDerived {
		g = derived.Graph
	}
	points, _ := g.(*compact.Points)
	if points != nil && s.Minimize && s.Weight == nil {
		s.Weight = points.Weight
	}
	// A search by distance is of no use for the greatest total.
	unlisted := points != nil && s.Unlisted && (s.Minimize || s.Weight == nil && goal == MaximumMatching) && points.Raw().Err == nil
	if unlisted {
		g = points.Raw().Nodes
	}
	c, err := compact.OfContext(ctx, g)
	if err != nil {
		return nil, err
	}
	p := &Problem{
		Question: Question{Goal: goal, SkipIsolated: s.SkipIsolated && goal != Assign, Points: points, Seed: s.Seed},
		Graph:    c, task: *task.New(ctx, s.Progress),
	}
	p.Task = &p.task
	if err := p.setCosts(s); err != nil {
		return nil, p.Fail(err)
	}
	switch {
	case unlisted:
		p.leaveUnlisted(s.Weight)
	case isDerived:
		p.Sense, p.Weights = Maximize, &weight.Source{Graph: c, Derived: derived}
	case s.Weight != nil || (goal == Assign || goal == HeaviestMatching || goal == Cheapest) && weight.Own(g) != nil:
		if p.Weights, err = weight.Read(p.Task, g, c, s.Weight, s.Minimize, p.Caliper); err != nil {
			return nil, p.Fail(err)
		}
		if p.Graph, p.Sense = p.Weights.Graph, Maximize; s.Minimize {
			p.Sense = Minimize
		}
		if p.Cut = p.Weights.Cut; p.Weights.Merged {
			p.merged = p.Weights
		}
	case s.Minimize && goal != Cheapest:
		return nil, fmt.Errorf("%s: Minimize is set, but there are no weights: set Weight", goal.Package())
	case p.AnySize || goal == Cheapest:
		return nil, p.Fail(errors.New("there are no weights: set Settings.Weight"))
	}
	return p, nil
}

// Fail returns the context's error if it was cancelled, since any other is then
// a symptom. Otherwise it returns err, if not nil, under the solver's name.
func (p *Problem) Fail(err error) error {
	if cancelled := p.Task.Err(); cancelled != nil || err == nil {
		return cancelled
	}
	return fmt.Errorf("%s: %w", p.Goal.Package(), err)
}
