package decomposition

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/blossom"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/weight"
)

// HeaviestMatching returns a matching of g of the greatest total weight, whatever
// its size. It has only edges of positive weight. For the heaviest or lightest
// of the maximum matchings, such as a perfect matching of least cost, set
// [Settings.Weight] and call [Settings.MaximumMatching].
//
// It returns an error that names the edge if a weight is missing, infinite or
// NaN, and [compact.ErrTooLarge] if g is too large.
//
// It uses the weighted blossom method of Edmonds, doi:10.6028/jres.069B.013, on
// whole numbers, to the precision that [Settings.Weight] states.
func HeaviestMatching(g graph.WeightedUndirected) (*Matching, error) {
	return Settings{}.HeaviestMatching(context.Background(), weight.Undirected(g))
}

// HeaviestMatching is like the function [HeaviestMatching]. If s.Weight is nil it
// uses the weights of g, and it is an error if g has none. With s.Minimize it
// returns the matching of least cost, which has only edges of negative cost. It
// also returns the context's error if ctx is cancelled.
func (s Settings) HeaviestMatching(ctx context.Context, g graph.Undirected) (*Matching, error) {
	s = s.orWeightsOf(g)
	if err := s.check(); err != nil {
		return nil, err
	}
	c, err := compact.OfContext(ctx, g)
	if err != nil {
		return nil, err
	}
	t := task.New(ctx, s.Progress)
	source := s.source(c)
	p, err := source.Problem(t, c.Order()/2)
	if err != nil {
		return nil, prefixed(t, err)
	}
	dropLosses(p)
	m, err := weigh(c, source, p, func(g blossom.Graph) (*blossom.Solution, error) { return blossom.Heaviest(t, g) })
	if err != nil {
		return nil, err
	}
	m.record = question.Keep(question.Question{Weighted: true, Minimize: s.Minimize, AnySize: true})
	return m, nil
}

// makeHeaviest replaces the matching of d by the heaviest of the same size.
func (s Settings) makeHeaviest(t *task.Task, d *Decomposition) error {
	source := s.source(d.Graph())
	p, err := source.Problem(t, d.matching.len)
	if err != nil {
		return prefixed(t, err)
	}
	m, err := weigh(d.Graph(), source, p, func(g blossom.Graph) (*blossom.Solution, error) {
		return blossom.HeaviestMaximum(t, g, blossom.Decomposition{
			InA:   func(v int32) bool { return d.parts[v] == A },
			InC:   func(v int32) bool { return d.parts[v] == C },
			Mates: d.matching.mate,
		})
	})
	if err != nil {
		return err
	}
	d.matching, m.of = m, d
	m.record = question.Keep(question.Question{Weighted: true, Minimize: s.Minimize})
	return nil
}

// weigh solves p on whole numbers, and keeps the prices with the matching.
func weigh(c *compact.Graph, source *weight.Source, p weight.Problem, solve func(blossom.Graph) (*blossom.Solution, error)) (*Matching, error) {
	raw := c.Raw()
	found, err := weight.SolveUsable(p, func(rounded []int64) (*blossom.Solution, []int32, error) {
		solution, err := solve(blossom.Graph{Offsets: raw.Offsets, Neighbors: raw.Neighbors, Weights: rounded})
		if err != nil {
			return nil, nil, err
		}
		return solution, source.Arcs(solution.Mates), nil
	})
	if err != nil {
		return nil, err
	}
	m := newMatching(c, found.Best.Mates)
	m.proof, m.weight = &found, source.TotalOf(p, source.Arcs(m.mate))
	return m, nil
}

// dropLosses sets the losses to zero. A matching of any size does better without
// them, so they need not fit the grid.
func dropLosses(p weight.Problem) {
	for i, gain := range p.Gains {
		if gain < 0 {
			p.Gains[i] = 0
		}
	}
}

// orWeightsOf returns s, with the weights of g if it has none of its own.
func (s Settings) orWeightsOf(g graph.Undirected) Settings {
	if weighted, ok := g.(graph.Weighted); ok && s.Weight == nil {
		s.Weight = weighted.Weight
	}
	return s
}

func (s Settings) source(g *compact.Graph) *weight.Source {
	return &weight.Source{Graph: g.Raw(), Weight: s.Weight, Minimize: s.Minimize}
}

// check refuses the settings that cannot have their effect.
func (s Settings) check() error {
	switch {
	case s.Minimize && s.Weight == nil:
		return errors.New("decomposition: Minimize is set, but there are no weights: set Weight")
	case len(s.Start) > 0 && s.Weight != nil:
		return errors.New("decomposition: Start is only for a matching without weights")
	}
	return nil
}

// prefixed returns err under the package's name, unless the task was cancelled.
func prefixed(t *task.Task, err error) error {
	if cancelled := t.Err(); cancelled != nil || err == nil {
		return cancelled
	}
	return fmt.Errorf("decomposition: %w", err)
}
