package cover

import (
	"context"
	"errors"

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
//     alone.
//
// It returns an [*IsolatedError] if a node has no neighbour, and
// [compact.ErrTooLarge] if g is too large. The empty graph has a cover of no
// matchings.
func Optimal(g graph.Undirected) (*Cover, error) {
	return Settings{}.Optimal(context.Background(), g)
}

// Settings holds the options of [Optimal]. The zero value is the default.
type Settings struct {
	// Weight, if not nil, decides among the covers that keep every promise
	// of [Optimal]: the one of the greatest total weight wins.
	// The Weight method of a weighted graph fits. See "Weights" and "Precision"
	// in the documentation of [github.com/matchcover/matchcover].
	Weight func(uid, vid int64) (w float64, ok bool)

	// Minimize makes the weights costs: the least total wins.
	Minimize bool

	// SkipIsolated covers the nodes that have a neighbour, and lists the
	// others in [Cover.Isolated] instead of failing.
	SkipIsolated bool

	// Start is a matching of the graph from which to seek the maximum
	// matching. The cover need not keep its edges.
	Start []graph.Edge

	// Paper chooses the paper's Algorithm 1, which switches along one path
	// per round. It keeps every promise of [Optimal] but the last: stars
	// below the largest may be uneven. It cannot go with weights.
	Paper bool

	// Trace, if not nil, is called with each switch that the paper's
	// method makes. The default method does not call it.
	Trace func(Switch)

	// Progress, if not nil, is called from time to time, on the caller's
	// goroutine, with the name of a stage and how much of it is done.
	Progress func(stage string, done, total int)
}

// Switch is one round of the paper's method.
type Switch = bipartitestar.Switch

// ask checks the settings.
func (s Settings) ask(ctx context.Context, g graph.Undirected) (*question.Problem, error) {
	if s.Paper && s.Weight != nil {
		return nil, errors.New("cover: Paper is only for a cover without weights")
	}
	return question.Ask(ctx, question.Cover, g, question.Settings{Weight: s.Weight, Minimize: s.Minimize, SkipIsolated: s.SkipIsolated, Progress: s.Progress})
}

// Optimal is like the function [Optimal]. It also returns the context's error
// if ctx is cancelled, and an error that names an edge if s.Start is no
// matching of g or a weight is missing or invalid.
func (s Settings) Optimal(ctx context.Context, g graph.Undirected) (*Cover, error) {
	p, err := s.ask(ctx, g)
	if err != nil {
		return nil, err
	}
	cg := p.Graph
	c := &Cover{question: p.Question, g: cg, isolated: isolatedNodes(cg)}
	if len(c.isolated) > 0 && !p.SkipIsolated {
		return nil, &IsolatedError{c.Isolated()}
	}

	// Step 1: find a maximum matching M and the parts D, A and C.
	c.decomposition, err = decomposition.Settings{Start: s.Start, Progress: s.Progress}.GallaiEdmonds(ctx, cg)
	if err != nil {
		return nil, err
	}
	if p.Weighted() {
		return s.heaviest(ctx, p, c)
	}

	// Steps 3 to 9: from M's edges in G*, balance its ends among its centers.
	// Step 2 needs no code: if A is empty there are no ends, and Step 10
	// adds an edge to each component that needs one.
	ends, centerOf := c.gStar()
	balancer := bipartitestar.Settings{Paper: s.Paper, Trace: s.Trace, Progress: s.Progress}
	c.bottleneck, err = balancer.BalanceRaw(ctx, cg, ends, centerOf)
	if err != nil {
		return nil, err
	}

	// Step 10: deal the stars out over the matchings, and cover what is left.
	c.dealStars(ends, centerOf)
	c.joinExposed()

	// Step 11.
	return c, nil
}
