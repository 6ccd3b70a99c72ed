package decomposition

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/blossom"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/question"
)

// Settings holds the options of [MaximumMatching], [GallaiEdmonds] and
// [HeaviestMatching]. The zero value is the default.
type Settings struct {
	// Weight, if not nil, decides among the maximum matchings: the one of
	// the greatest total weight wins.
	// The Weight method of a weighted graph fits. See "Weights" and "Precision"
	// in the documentation of [github.com/matchcover/matchcover].
	Weight func(uid, vid int64) (w float64, ok bool)

	// Minimize makes the weights costs: the least total wins.
	Minimize bool

	// Caliper, if not nil, is the most that a pair may cost. One that costs
	// more is forbidden, as if the graph lacked its edge. It needs Minimize.
	Caliper *float64

	// Unmatched is what each exposed node costs, from 0 to 1e300. HeaviestMatching
	// then makes the grand total least: that of the edges and the exposed nodes.
	// [Matching.Weight] is still that of the edges alone. It needs Minimize, and
	// the other methods refuse it.
	Unmatched float64

	// Start is a matching of the graph to begin from. The result covers
	// every node that Start covers, and is Start if that is maximum. It
	// cannot go with weights, Previous or Seed. To keep an earlier matching's
	// edges as the graph changes, use Previous.
	Start []graph.Edge

	// Previous, if not nil, is an earlier matching. Of the maximum matchings, the
	// result keeps the most of its edges. Those that the graph no longer has are
	// passed over. It cannot go with weights.
	Previous []graph.Edge

	// Seed, if not 0, draws another of the best answers, by shuffling the order in
	// which nodes are met. The same seed gives the same answer on any machine. The
	// draw is not uniform. Without weights or Previous, any node of D may be left out.
	Seed uint64

	// Progress, if not nil, is called from time to time, on the caller's
	// goroutine, with the name of a stage and how much of it is done.
	Progress func(stage string, done, total int)
}

// ask checks the settings. unlisted is as in [question.Settings].
func (s Settings) ask(ctx context.Context, goal question.Goal, g graph.Undirected, unlisted bool) (*question.Problem, error) {
	q, err := question.Ask(ctx, goal, g, question.Settings{
		Weight: s.Weight, Minimize: s.Minimize, Caliper: s.Caliper, Unmatched: s.Unmatched, Progress: s.Progress, Seed: s.Seed,
		Unlisted: unlisted && (s.Previous == nil || s.Minimize),
	})
	switch {
	case err != nil:
	case len(s.Start) > 0 && q.Weighted():
		err = errors.New("decomposition: Start is only for a matching without weights")
	case len(s.Start) > 0 && (s.Previous != nil || s.Seed != 0):
		err = errors.New("decomposition: Start cannot go with Previous or Seed")
	case s.Previous != nil:
		if err = q.SetPrevious(question.EdgesOf(s.Previous)); err == nil {
			_, err = previousMates(q)
		}
	}
	return q, err
}

// MaximumMatching is like the function [MaximumMatching]. It fails as
// [Settings.GallaiEdmonds] does, but takes a [compact.Points] of any size.
func (s Settings) MaximumMatching(ctx context.Context, g graph.Undirected) (*Matching, error) {
	q, err := s.ask(ctx, question.MaximumMatching, g, true)
	if err != nil {
		return nil, err
	} else if q.Unlisted != nil {
		return s.matchPoints(q)
	}
	d, err := s.decompose(q, new(blossom.Series))
	if err != nil {
		return nil, err
	}
	return d.Matching(), nil
}

// GallaiEdmonds is like the function [GallaiEdmonds]. It returns the context's
// error if ctx is cancelled, [compact.ErrTooLarge] if g is too large, and an
// error that names an edge if s.Start is no matching of g or a weight is missing
// or invalid. Weights change only the matching, not the parts.
func (s Settings) GallaiEdmonds(ctx context.Context, g graph.Undirected) (*Decomposition, error) {
	q, err := s.ask(ctx, question.MaximumMatching, g, false)
	if err != nil {
		return nil, err
	}
	return s.decompose(q, new(blossom.Series))
}

// decompose answers a question about maximum matchings.
func (s Settings) decompose(q *question.Problem, series *blossom.Series) (*Decomposition, error) {
	if q.Seed != 0 {
		m, err := shuffled(q, func(q *question.Problem) (*Matching, error) {
			d, err := s.decompose(q, series)
			if err != nil {
				return nil, err
			}
			return d.matching, nil
		})
		if err != nil {
			return nil, err
		}
		return m.of, nil
	}
	c, t := q.Graph, q.Task
	t.Report(stage, 0, c.Order())
	var found solution
	if len(s.Start) == 0 {
		found = solve(t, rowsOf(c), choosePlan)
	} else {
		start, err := input.Matching(c.Raw(), s.Start)
		if err != nil {
			return nil, fmt.Errorf("decomposition: start is not a matching: %w", err)
		}
		found = solveFrom(t, rowsOf(c), start)
	}
	if err := t.Err(); err != nil {
		return nil, err
	}
	t.Report(stage, c.Order(), c.Order())
	d := newDecomposition(c, found)
	var err error
	if d.matching.question = q.Question; q.Weighted() {
		err = d.makeHeaviest(q, series)
	} else if q.Previous != nil {
		err = d.keepPrevious(q)
	}
	if err != nil {
		return nil, err
	}
	return d, nil
}

func rowsOf(g *compact.Graph) rows {
	raw := g.Raw()
	return newRows(raw.Offsets, raw.Neighbors)
}
