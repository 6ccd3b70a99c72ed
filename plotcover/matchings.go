package plotcover

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/cover"
)

// Matchings draws each matching of c in a panel of its own, all on one layout.
// Of more than six, the sixth panel pools the rest. It fails only with
// [ErrTooLarge].
//
// In each panel, the [Graph]'s Edges hold that matching. Its Nodes are the
// matched centers with two or more ends, the other matched nodes, and the rest,
// which have no names, and in a large graph no marks. If nodes that have an edge are
// uncovered, a fourth layer holds those.
func Matchings(c *cover.Cover) (*Figure, error) {
	return Settings{}.Matchings(context.Background(), c)
}

// Matchings is like the function [Matchings], with the settings s. It also
// fails on a bad setting, or if ctx is cancelled.
func (s Settings) Matchings(ctx context.Context, c *cover.Cover) (*Figure, error) {
	if c == nil {
		return nil, errors.New("plotcover: the cover is nil")
	}
	sc, err := s.scene(ctx, answer(c.Graph(), c.Question().Points, c.Edges))
	if err != nil {
		return nil, err
	}
	matchings, loads := sc.matchings(c), sc.loads(c.Stars())
	if len(matchings) == 0 {
		matchings = []*EdgeLayer{{}} // a panel for the nodes alone
	}
	weights, err := sc.weigh(matchings, s, c.Question())
	if err != nil {
		return nil, err
	}
	uncovered := sc.uncovered(c)
	stars := sc.highlight.stars(matchings, loads)
	var graphs []*Graph
	for i := range matchings {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		left := *uncovered // Each panel has its own styles.
		layers := sc.coveredNodes(matchings[i:i+1], loads, &left, "Matched node", "Unmatched node")
		unnamed := layers[2].nodes
		if len(sc.points) > maxShown {
			// So many marks, and a name at each end, would bury the matching.
			layers[2].Shape, layers[2].Name = nil, ""
			unnamed = slices.Concat(unnamed, layers[1].nodes)
		}
		own := *sc
		own.names = slices.Clone(sc.names)
		for _, v := range unnamed {
			own.names[v] = ""
		}
		graphs = append(graphs, own.graph(matchings[i:i+1:i+1], layers, loads))
		graphs[i].weights, graphs[i].uncovered = weights, left.nodes
		graphs[i].stars = stars.within(matchings[i])
		if i > 0 {
			graphs[i].Background.LineStyle = graphs[0].Background.LineStyle // They share a legend.
			graphs[i].scene.order = len(sc.points)                          // The first panel counts the nodes left out.
		}
	}
	title, err := s.coverTitle(c)
	if err != nil {
		return nil, err
	}
	f := sc.figure(title, graphs...).because(s.coverReason(c))
	changesFrom(c.Question().Previous, c.Graph(), c.Edges).countIn(f)
	for i, m := range matchings {
		f.Panels[i].Plot.Title.Text, m.Name = m.Name, ""
	}
	if f.columns() == 3 {
		f.Width = 10.5 * vg.Inch
	}
	return f, nil
}
