package decomposition

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/pairs"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/repair"
)

// Verify returns nil if a is a true answer for g, and otherwise an error that
// says what is wrong. It takes near-linear time, and proves that:
//
//   - a.Matching is a matching of g;
//   - it is maximum, because it leaves as many nodes exposed as the
//     Tutte–Berge formula demands with a.A as the barrier;
//   - a.D, a.A and a.C are the parts of g, and a.Components those of G[D];
//   - a.Blocks make up C in triangular order, and none can be split;
//   - a.VertexCover is a least vertex cover.
//
// No certificate proves the parts, so Verify grows an alternating forest from
// a.Matching and compares. That search shares no code with the solver's.
// a.Always and a.Never have no short proof either. Verify compares them with
// [Decomposition.EdgeRoles], at its cost, so that check is not independent.
//
// If a.D and a.C are both nil, they are taken to be what follows from a.A.
//
// For an answer with weights, use [Settings.Verify] or [Settings.VerifyHeaviest].
func Verify(g graph.Undirected, a Answer) error {
	return Settings{}.Verify(context.Background(), g, a)
}

// Verify is like the function [Verify]. If s has weights, it also proves that
// a.Weight is the total of a.Matching, and by a.Prices that no maximum matching
// is better, to the precision of [Settings.Weight]. It shares with the solver only
// the rounding of weights and the rule for when that is fine enough. If the prices
// hold but are too coarse, it solves afresh, checks that proof in the same way,
// and compares the totals.
func (s Settings) Verify(ctx context.Context, g graph.Undirected, a Answer) error {
	return s.verify(ctx, g, a, question.MaximumMatching)
}

// VerifyHeaviest is like [Settings.Verify], for an answer of [HeaviestMatching]
// or [Settings.HeaviestMatching]. It proves that a.Matching is a matching of g,
// that a.Weight is its total, and that no matching of any size is better, with
// s.Unmatched for each exposed node. It ignores the parts.
func (s Settings) VerifyHeaviest(ctx context.Context, g graph.Undirected, a Answer) error {
	return s.verify(ctx, g, a, question.HeaviestMatching)
}

func (s Settings) verify(ctx context.Context, g graph.Undirected, a Answer, goal question.Goal) error {
	s.Start, s.Previous, s.Seed, s.Progress = nil, nil, 0, nil // They say how to solve, not what.
	q, err := s.ask(ctx, goal, g, a.Blocks == nil && a.VertexCover == nil && a.Always == nil && a.Never == nil)
	switch {
	case err != nil:
		return err
	case !q.Weighted() && (a.Weight != 0 || a.Prices != nil):
		return q.Fail(errors.New("the answer has a weight: check it with the Verify method of Settings that have the weights"))
	case q.Unlisted != nil:
		return verifyPoints(q, a)
	}
	mate, err := matesOf(q.Graph, a)
	if err == nil && !q.AnySize {
		err = verifyParts(q.Task, q.Graph, mate, a)
	}
	if err == nil && q.Weighted() {
		err = verifyWeight(q, mate, a, func() (*Matching, error) {
			if q.AnySize {
				return s.HeaviestMatching(ctx, g)
			}
			return s.MaximumMatching(ctx, g)
		})
	}
	return q.Fail(err)
}

func matesOf(g *compact.Graph, a Answer) ([]int32, error) {
	mate, err := input.Matching(g.Raw(), a.Matching)
	if err != nil {
		return nil, fmt.Errorf("matching: %w", err)
	}
	return mate, nil
}

// verifyPoints is verify for a question whose pairs are unlisted. The solver lists pairs
// until the search shows that their parts are those of all pairs, and a is checked on those.
func verifyPoints(q *question.Problem, a Answer) (err error) {
	list := repair.New(q)
	list.Add(a.Matching)
	mate, err := matesOf(list.Graph(), a)
	if err != nil {
		return q.Fail(err)
	}
	var d *Decomposition
	if !q.AnySize {
		list.AddNearest()
		if d, err = (Settings{}).decomposePoints(list); err != nil {
			return err
		}
		if err := verifyParts(q.Task, list.Graph(), mate, a); err != nil || !q.Weighted() {
			return q.Fail(err)
		}
		list = repair.New(q)
		list.Add(a.Matching)
	}
	return list.Weigh(func(listed *question.Problem) ([]pairs.Prices, error) {
		if err := verifyWeight(listed, mate, a, nil); err != nil {
			return nil, q.Fail(err)
		}
		return pricePairs(listed, d, mate, a.Prices), nil
	})
}
