package decomposition

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/blossom"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/weight"
)

// HeaviestMatching returns a matching of g of the greatest total weight, whatever
// its size. It has only edges of positive weight. For the heaviest or lightest
// of the maximum matchings, such as a perfect matching of least cost, set
// [Settings.Weight] and call [Settings.MaximumMatching].
//
// It returns an error that names the edge if a weight is missing, +Inf or
// NaN, and [compact.ErrTooLarge] if g is too large.
//
// It uses the weighted blossom method of Edmonds, doi:10.6028/jres.069B.013, on
// whole numbers, to the precision of [Settings.Weight].
func HeaviestMatching(g graph.WeightedUndirected) (*Matching, error) {
	return Settings{}.HeaviestMatching(context.Background(), weight.Undirected(g))
}

// HeaviestMatching is like the function [HeaviestMatching]. If s.Weight is nil it
// uses the weights of g, and it is an error if g has none. With s.Minimize it
// returns the matching of least cost, which has only edges that cost less than
// twice s.Unmatched. It also returns the context's error if ctx is cancelled.
func (s Settings) HeaviestMatching(ctx context.Context, g graph.Undirected) (*Matching, error) {
	q, err := s.ask(ctx, question.HeaviestMatching, g, true)
	if err != nil {
		return nil, err
	} else if q.Unlisted != nil {
		return s.matchPoints(q)
	}
	return heaviest(q, new(blossom.Series))
}

// heaviest answers a question about matchings of any size.
func heaviest(q *question.Problem, series *blossom.Series) (*Matching, error) {
	if q.Seed != 0 {
		return shuffled(q, func(q *question.Problem) (*Matching, error) { return heaviest(q, series) })
	}
	p, err := q.Weights.Problem(mostPairs(q.Graph.Raw()))
	if err != nil {
		return nil, q.Fail(err)
	}
	return weigh(q, ofAnySize(q, p), series, func(series *blossom.Series, g blossom.Graph) (*blossom.Solution, error) {
		return series.Heaviest(q.Task, g, func() blossom.Decomposition {
			return newDecomposition(q.Graph, solve(q.Task, rowsOf(q.Graph), choosePlan)).forBlossoms()
		})
	})
}

// makeHeaviest replaces the matching of d by the heaviest of the same size.
func (d *Decomposition) makeHeaviest(q *question.Problem, series *blossom.Series) error {
	p, err := q.Weights.Problem(d.matching.len)
	if err != nil {
		return q.Fail(err)
	}
	m, err := weigh(q, p, series, func(series *blossom.Series, g blossom.Graph) (*blossom.Solution, error) {
		return series.HeaviestMaximum(q.Task, g, d.forBlossoms())
	})
	if err != nil {
		return err
	}
	d.matching, m.of = m, d
	return nil
}

func (d *Decomposition) forBlossoms() blossom.Decomposition {
	return blossom.Decomposition{
		InA:   func(v int32) bool { return d.parts[v] == A },
		InC:   func(v int32) bool { return d.parts[v] == C },
		Mates: d.matching.mate,
	}
}

// weigh solves p on whole numbers, and keeps the prices with the matching.
func weigh(q *question.Problem, p weight.Problem, series *blossom.Series, solve func(*blossom.Series, blossom.Graph) (*blossom.Solution, error)) (*Matching, error) {
	raw, source := q.Graph.Raw(), q.Weights
	layers, err := weight.Solve(q.Task, p, func(rounded []int64, _ float64) (found weight.Found[*blossom.Solution], err error) {
		g := blossom.Graph{Offsets: raw.Offsets, Neighbors: raw.Neighbors, Weights: rounded}
		if found.Answer, err = solve(series, g); err == nil {
			found.Chosen, found.Prices = source.Arcs(found.Answer.Mates), found.Answer.Dual(raw, q.Goal == question.HeaviestMatching)
		}
		series = new(blossom.Series) // Finer layers have other weights.
		return found, err
	})
	if err != nil {
		return nil, q.Fail(err)
	}
	best := layers[len(layers)-1]
	m := newMatching(q.Graph, best.Answer.Mates)
	m.question, m.weight = q.Question, source.Total(p.Of(best.Chosen))
	for _, l := range layers {
		m.proof = append(m.proof, layer{l.Answer, l.Step, l.Margin})
	}
	return m, nil
}

// mostPairs bounds the size of a matching of g, by twice that of a greedy one.
func mostPairs(g compact.Raw) (pairs int) {
	matched := make([]bool, len(g.Offsets)-1)
	for u := range matched {
		if matched[u] {
			continue
		}
		row := g.From(int32(u))
		if i := slices.IndexFunc(row, func(v int32) bool { return !matched[v] }); i >= 0 {
			matched[u], matched[row[i]] = true, true
			pairs += 2
		}
	}
	return min(pairs, len(matched)/2)
}

// ofAnySize returns p with the bonus of an edge, which spares two nodes the cost of
// being exposed. The edges that still lose then gain zero: a matching of any size does
// better without them, so they need not fit the grid.
func ofAnySize(q *question.Problem, p weight.Problem) weight.Problem {
	p.Bonus = 2 * q.Unmatched
	if len(p.Gains) > 0 && slices.Min(p.Gains) < -p.Bonus {
		p.Gains = slices.Clone(p.Gains) // The result may show the true ones.
		for i, gain := range p.Gains {
			p.Gains[i] = max(gain, -p.Bonus)
		}
	}
	return p
}
