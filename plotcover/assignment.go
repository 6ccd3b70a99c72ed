package plotcover

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/question"
)

// Assignment draws c as the figure that suits its size and its demand. If no end
// wants more than one center, and the graph has at most three edges for each
// node, that is [Columns] up to 60 nodes and [Stars] up to 5,000. Otherwise it
// is [Grid]. For points it is always [Stars]. The rule may change between releases.
// It fails only if c is nil, or with [ErrTooLarge] for points.
func Assignment(c *bipartitestar.Cover) (*Figure, error) {
	return Settings{}.Assignment(context.Background(), c)
}

// Assignment is like the function [Assignment], with the settings s. It leaves
// none of them unused: Layout, Positions and Around choose [Settings.Stars], and
// so does Group in place of the grid. It fails as the chosen figure does.
func (s Settings) Assignment(ctx context.Context, c *bipartitestar.Cover) (*Figure, error) {
	const maxInColumns, maxInStars, maxEdgesPerNode = 60, 5000, 3
	if c == nil {
		return nil, errNilCover
	}
	n := c.Graph().Order()
	// Stars that share ends are a tangle, and so are many edges behind them.
	untangled := n <= maxInStars && c.Graph().Size() <= maxEdgesPerNode*n && !newAssignment(c).wantsSeveral()
	switch {
	case s.Layout != "" || s.Positions != nil || len(s.Around) > 0 || c.Question().Points != nil:
		return s.Stars(ctx, c)
	case untangled && n <= maxInColumns:
		return s.Columns(ctx, c)
	case untangled || s.Group != nil:
		return s.Stars(ctx, c)
	}
	return s.Grid(ctx, c)
}

var errNilCover = errors.New("plotcover: the cover is nil")

// An assignment is a star cover by node index, with the limits that it kept.
type assignment struct {
	question.Question
	pairs         compact.Raw // the graph of the chosen pairs
	ends, centers []int32
}

func newAssignment(c *bipartitestar.Cover) *assignment {
	a := &assignment{Question: c.Question(), pairs: c.Subgraph().Raw()}
	for v, isCenter := range a.IsCenter {
		if isCenter {
			a.centers = append(a.centers, int32(v))
		} else {
			a.ends = append(a.ends, int32(v))
		}
	}
	return a
}

// load returns the number of pairs that a center or an end is in.
func (a *assignment) load(v int32) int { return len(a.pairs.From(v)) }

func (a *assignment) isShort(end int32) bool { return a.load(end) < a.Limit(question.Demand, end) }

func (a *assignment) wantsSeveral() bool {
	return slices.ContainsFunc(a.ends, func(v int32) bool { return a.Limit(question.Demand, v) > 1 })
}

// fraction writes the load of a node over its capacity or demand, if it has one.
func (a *assignment) fraction(v int32) string {
	if _, most := a.Range(v); most != question.Unlimited {
		return commas(a.load(v)) + "/" + commas(most)
	}
	return commas(a.load(v))
}

// starsTitle counts the ends that have a center, and gives the total weight.
func (s Settings) starsTitle(c *bipartitestar.Cover, a *assignment) (string, error) {
	total, err := s.total(c.Question(), c.Weight(), func() []graph.Edge { return edgesOf(c.Stars())() })
	served := 0
	for _, v := range a.ends {
		served += min(a.load(v), 1)
	}
	return fmt.Sprintf("%s on %s, with a largest load of %s%s",
		share(served, len(a.ends), "end"), count(len(a.centers), "center"), commas(c.MaxLoad()), total), err
}
