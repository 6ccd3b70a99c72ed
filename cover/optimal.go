package cover

import (
	"context"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/question"
)

// Optimal returns the fewest matchings that together touch every node of g.
// Moreover:
//
//   - the cover has the fewest edges, so it is a minimum edge cover and a
//     forest of stars;
//   - the first matching is a maximum matching, and no two share an edge;
//   - the stars are most even: their sizes, largest first, are
//     lexicographically least. So the size of each matching depends on g
//     alone;
//   - every prefix is best: the first j matchings reach as many nodes as any j
//     matchings can.
//
// It returns an [*IsolatedError] if a node has no neighbour, and
// [compact.ErrTooLarge] if g is too large. The empty graph has a cover of no
// matchings.
func Optimal(g graph.Undirected) (*Cover, error) {
	return Settings{}.Optimal(context.Background(), g)
}

// Optimal is like the function [Optimal], within the Rounds and by the Priority of s.
// It also returns the context's error if ctx is cancelled, and an error that names
// the fault if s.Start is no matching of g, or a number is missing or invalid.
func (s Settings) Optimal(ctx context.Context, g graph.Undirected) (*Cover, error) {
	p, err := s.ask(ctx, question.Cover, g)
	if err != nil {
		return nil, err
	}
	return s.optimal(ctx, p)
}

// optimal answers a question that has been checked.
func (s Settings) optimal(ctx context.Context, p *question.Problem) (*Cover, error) {
	if p.Seed != 0 {
		return shuffled(p, func(p *question.Problem) (*Cover, error) { return s.optimal(ctx, p) })
	}
	c, err := newCover(p)
	if err != nil {
		return nil, err
	}

	// Step 1: find a maximum matching M and the parts D, A and C.
	d, err := decomposition.Settings{Start: s.Start, Progress: s.Progress}.GallaiEdmonds(ctx, p.Graph)
	if err != nil {
		return nil, err
	}
	c.decomposition = d

	// Priorities choose the nodes, and the steps go on in the graph on those. If
	// only ends of G* were dropped, it has the same parts.
	var dropped []bool
	rounds := p.Rounds
	if p.Priorities != nil {
		if dropped, rounds, err = c.choose(ctx, p); err != nil {
			return nil, err
		}
		if p.Rounds = 0; dropped != nil && (rounds < 2 || p.Weights != nil) {
			if p, d, err = s.without(ctx, p, dropped); err != nil {
				return nil, err
			}
		}
	}
	if p.Weighted() {
		return s.heaviest(ctx, p, d, c)
	} else if p.Previous != nil {
		return s.keepPrevious(ctx, p, d, c, firstReach)
	}

	// Steps 3 to 9: from M's edges in G*, balance its ends among its centers.
	// Step 2 needs no code: if A is empty there are no ends, and Step 10
	// adds an edge to each component that needs one.
	ends, centerOf := gStar(d, dropped)
	balancer := bipartitestar.Settings{Paper: s.Paper, Trace: s.Trace, Progress: s.Progress}
	if c.bottleneck, err = balancer.BalanceRaw(ctx, p.Graph, ends, centerOf); err != nil {
		return nil, err
	}

	// Step 10: deal the stars out over the matchings, and cover what is left.
	c.dealStars(d, ends, centerOf)
	c.joinExposed(d)

	// Step 11. Every prefix is best, so a budget only cuts the list short.
	c.keepRounds(rounds)
	c.uneven = s.Paper
	return c, nil
}
