package decomposition

import (
	"context"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/blossom"
	"github.com/matchcover/matchcover/internal/question"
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
	q, err := s.ask(ctx, question.HeaviestMatching, g)
	if err != nil {
		return nil, err
	}
	p, err := q.Weights.Problem(q.Task, q.Graph.Order()/2)
	if err != nil {
		return nil, q.Fail(err)
	}
	dropLosses(p)
	return weigh(q, p, func(g blossom.Graph) (*blossom.Solution, error) { return blossom.Heaviest(q.Task, g) })
}

// makeHeaviest replaces the matching of d by the heaviest of the same size.
func (d *Decomposition) makeHeaviest(q *question.Problem) error {
	p, err := q.Weights.Problem(q.Task, d.matching.len)
	if err != nil {
		return q.Fail(err)
	}
	m, err := weigh(q, p, func(g blossom.Graph) (*blossom.Solution, error) {
		return blossom.HeaviestMaximum(q.Task, g, blossom.Decomposition{
			InA:   func(v int32) bool { return d.parts[v] == A },
			InC:   func(v int32) bool { return d.parts[v] == C },
			Mates: d.matching.mate,
		})
	})
	if err != nil {
		return err
	}
	d.matching, m.of = m, d
	return nil
}

// weigh solves p on whole numbers, and keeps the prices with the matching.
func weigh(q *question.Problem, p weight.Problem, solve func(blossom.Graph) (*blossom.Solution, error)) (*Matching, error) {
	raw, source := q.Graph.Raw(), q.Weights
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
	m := newMatching(q.Graph, found.Best.Mates)
	m.question, m.proof, m.weight = q.Question, &found, source.TotalOf(p, source.Arcs(m.mate))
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
