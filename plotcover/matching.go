package plotcover

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/decomposition"
)

// Matching draws the edges of m in bold, over the graph's others. It need not be
// maximum. It fails only with [ErrTooLarge], or if m is nil.
//
// The [Graph]'s Edges hold the matching, and its Nodes are the exposed nodes and
// the matched ones.
func Matching(m *decomposition.Matching) (*Figure, error) {
	return Settings{}.Matching(context.Background(), m)
}

// Matching is like the function [Matching], with the settings s. It also fails on
// a bad setting, or if ctx is cancelled.
func (s Settings) Matching(ctx context.Context, m *decomposition.Matching) (*Figure, error) {
	if m == nil {
		return nil, errors.New("plotcover: the matching is nil")
	}
	sc, err := s.scene(ctx, answer(m.Graph(), m.Question().Points, m.Edges))
	if err != nil {
		return nil, err
	}
	bold := &EdgeLayer{LineStyle: line(blue, boldWidth), edges: sc.pairs(m.Edges())}
	bold.Name = "Matching: " + share(len(bold.edges), m.Len(), "edge")
	exposed := sc.counted(nodes("Exposed", diamondGlyph{}, 1.05, amber, brown).leftOut(), m.Exposed())
	matched := nodes("Matched node", draw.CircleGlyph{}, 1, white, slate)
	for _, e := range bold.edges {
		matched.nodes = append(matched.nodes, e[:]...)
	}
	g := sc.graph([]*EdgeLayer{bold}, []*NodeLayer{exposed, matched}, make([]int, len(sc.points)))
	if g.weights, err = sc.weigh(g.Edges, s, m.Question()); err != nil {
		return nil, err
	}
	total, err := s.total(m.Question(), m.Weight(), m.Edges)
	if err != nil {
		return nil, err
	}
	f := sc.figure(fmt.Sprintf("A matching of %s%s", share(2*m.Len(), m.Graph().Order(), "node"), total), g).because(s.matchingReason(m))
	return changesFrom(m.Question().Previous, m.Graph(), m.Edges).markIn(f), nil
}
