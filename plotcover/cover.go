package plotcover

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/internal/check"
)

// Cover draws each matching of c in its own colour and dashes, the last one
// loudest, over the graph's other edges. It fails only with [ErrTooLarge].
//
// The [Graph]'s Edges are the matchings in order; of more than six, the sixth
// layer pools the rest. Its Nodes are the centers with two or more ends, the
// other covered nodes, the isolated nodes, and a fourth layer if other nodes are
// uncovered. Its Outlines enclose the largest stars, which have an edge in every
// matching, if they are few. With [Settings.Certificate], its two Rings hold the
// independent set X and its neighbours, or for two matchings the odd components and
// the barrier. A cheapest cover has no such certificate, so its Rings are empty.
func Cover(c *cover.Cover) (*Figure, error) {
	return Settings{}.Cover(context.Background(), c)
}

// Cover is like the function [Cover], with the settings s. It also fails on a
// bad setting, or if ctx is cancelled.
func (s Settings) Cover(ctx context.Context, c *cover.Cover) (*Figure, error) {
	if c == nil {
		return nil, errors.New("plotcover: the cover is nil")
	}
	sc, err := s.scene(ctx, answer(c.Graph(), c.Question().Points, c.Edges))
	if err != nil {
		return nil, err
	}
	matchings, loads := sc.matchings(c), sc.loads(c.Stars())
	uncovered := sc.uncovered(c)
	layers := sc.coveredNodes(matchings, loads, uncovered, "Other node", "Isolated")
	sc.counted(layers[2], c.Isolated())
	if len(layers[0].nodes) == 0 {
		layers[1].Name = "Covered node"
	} else if len(uncovered.nodes) > 0 {
		layers[1].Name = "Other covered node"
	}
	g := sc.graph(matchings, layers, loads)
	g.uncovered = uncovered.nodes
	if g.weights, err = sc.weigh(matchings, s, c.Question()); err != nil {
		return nil, err
	}
	g.Outlines = sc.largestStars(c.Stars(), c.Len())
	if s.Certificate {
		g.Rings = sc.certificate(c)
	}
	title, err := s.coverTitle(c)
	if err != nil {
		return nil, err
	}
	return changesFrom(c.Question().Previous, c.Graph(), c.Edges).markIn(sc.figure(title, g).because(s.coverReason(c))), nil
}

// largestStars outlines the stars with the given number of ends, the most that
// any has, if they are rare.
func (sc *scene) largestStars(stars []cover.Star, ends int) OutlineLayer {
	const few = 12
	var groups [][]pair
	all := 0
	for _, star := range stars {
		if len(star.Ends) != ends {
			continue
		}
		all++
		if u, ok := sc.index(star.Center); ok {
			var edges []pair
			for _, v := range sc.indices(star.Ends) {
				edges = append(edges, newPair(u, v))
			}
			groups = append(groups, edges)
		}
	}
	if all > few || 4*all > len(stars) || sc.isCloud() {
		groups = nil
	}
	name := "Largest star: " + count(ends, "end")
	if all > 1 {
		name = fmt.Sprintf("Largest: %s of %s", share(len(groups), all, "star"), count(ends, "end"))
	}
	return outlines(name, paleYellow, amber, groups)
}

func (s Settings) coverTitle(c *cover.Cover) (string, error) {
	total, err := s.total(c.Question(), c.Weight(), c.Edges)
	all, covered := c.Graph().Order(), reachedBy(c.Sizes())[c.Len()]
	if covered+len(c.Isolated()) == all {
		all = covered // No cover has more.
	}
	return fmt.Sprintf("A cover of %s by %s%s", share(covered, all, "node"), count(c.Len(), "matching"), total), err
}

// matchings returns a layer for each of the first matchings, and one for the rest.
func (sc *scene) matchings(c *cover.Cover) []*EdgeLayer {
	all := c.Matchings()
	sc.tips.matching = make(map[pair]int)
	for i, edges := range all {
		for _, e := range sc.pairs(edges) {
			sc.tips.matching[e] = i + 1
		}
	}
	var layers []*EdgeLayer
	for i, style := range matchingStyles(min(len(all), maxMatchings)) {
		name, edges := fmt.Sprint("Matching ", i+1), all[i]
		if i+1 == maxMatchings && len(all) > maxMatchings {
			name, edges = fmt.Sprintf("Matchings %d–%s", i+1, commas(len(all))), slices.Concat(all[i:]...)
		}
		drawn := sc.pairs(edges)
		layers = append(layers, &EdgeLayer{Name: name + ": " + share(len(drawn), len(edges), "edge"), LineStyle: style, edges: drawn})
	}
	return layers
}

// loads returns the number of ends of each node, by index.
func (sc *scene) loads(stars []cover.Star) []int {
	loads := make([]int, len(sc.points))
	for _, s := range stars {
		if v, ok := sc.index(s.Center); ok {
			loads[v] = len(s.Ends)
		}
	}
	return loads
}

// uncovered returns a layer of the nodes that c leaves out although they have an edge.
func (sc *scene) uncovered(c *cover.Cover) *NodeLayer {
	isolated := c.Isolated()
	left := slices.DeleteFunc(c.Uncovered(), func(n graph.Node) bool { return check.Contains(isolated, n) })
	return sc.counted(nodes("Uncovered", diamondGlyph{}, 1.25, amber, brown).leftOut(), left)
}

// coveredNodes sorts the nodes into the centers that the matchings cover, the
// other nodes that they cover, and the rest. The layer uncovered keeps its own nodes,
// and comes last if it has any. A single edge has no center to speak of.
func (sc *scene) coveredNodes(matchings []*EdgeLayer, loads []int, uncovered *NodeLayer, coveredName, restName string) []*NodeLayer {
	covered := make([]bool, len(sc.points))
	for _, m := range matchings {
		for _, e := range m.edges {
			covered[e[0]], covered[e[1]] = true, true
		}
	}
	centers := nodes("Center of 2+ ends", draw.CircleGlyph{}, 1.35, ink, ink)
	others := nodes(coveredName, draw.CircleGlyph{}, 1, white, slate)
	rest := nodes(restName, draw.CircleGlyph{}, 0.65, silver, silver).leftOut()
	for v := range int32(len(covered)) {
		if _, ok := slices.BinarySearch(uncovered.nodes, v); ok {
			continue
		}
		l := others
		if !covered[v] {
			l = rest
		} else if loads[v] > 1 {
			l = centers
		}
		l.nodes = append(l.nodes, v)
	}
	if len(uncovered.nodes) == 0 {
		return []*NodeLayer{centers, others, rest}
	}
	return []*NodeLayer{centers, others, rest, uncovered}
}
