package plotcover

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/internal/check"
)

// Stars draws each center of c with its ends, over the graph's other edges,
// and marks the bottleneck, unless it holds all the centers. It fails only with
// [ErrTooLarge].
//
// The [Graph]'s Edges are the stars outside the bottleneck, and those in it.
// Its Nodes are the bottleneck's centers, its ends, the other centers with
// ends, the other ends, and the idle centers. Its one Ring marks the unserved
// ends. Its Outlines enclose the largest stars, if they are few.
func Stars(c *bipartitestar.Cover) (*Figure, error) {
	return Settings{}.Stars(context.Background(), c)
}

// Stars is like the function [Stars], with the settings s. It also fails on a
// bad setting, or if ctx is cancelled.
func (s Settings) Stars(ctx context.Context, c *bipartitestar.Cover) (*Figure, error) {
	if c == nil {
		return nil, errNilCover
	}
	stars := c.Stars()
	sc, err := s.scene(ctx, aboutStars(c, stars))
	if err != nil {
		return nil, err
	}
	f, err := s.starsIn(sc, c, newAssignment(c), stars)
	if err != nil {
		return nil, err
	}
	f.Panels[0].Graph.Outlines = sc.largestStars(stars, c.MaxLoad())
	return f, nil
}

func aboutStars(c *bipartitestar.Cover, stars []bipartitestar.Star) subject {
	about := answer(c.Graph(), c.Question().Points, edgesOf(stars))
	about.bold = func() []graph.Edge { return starForest(stars) }
	return about
}

// bottleneck returns that of c, unless it holds every center that has an edge. It
// then sets no node apart.
func bottleneck(c *bipartitestar.Cover, a *assignment) (ends, centers []graph.Node) {
	ends, centers = c.Bottleneck()
	raw := c.Graph().Raw()
	if slices.ContainsFunc(a.centers, func(v int32) bool { return len(raw.From(v)) > 0 && !check.Contains(centers, raw.Node(v)) }) {
		return ends, centers
	}
	return nil, nil
}

// starsIn returns the figure of the stars of c, with the nodes where sc has them.
func (s Settings) starsIn(sc *scene, c *bipartitestar.Cover, a *assignment, stars []bipartitestar.Star) (*Figure, error) {
	tightEnds, tightCenters := bottleneck(c, a)
	tight := make([]bool, len(sc.points))
	for _, v := range append(sc.indices(tightEnds), sc.indices(tightCenters)...) {
		tight[v] = true
	}
	var (
		plainEdges = &EdgeLayer{Name: "Star", LineStyle: line(blue, 0.7*boldWidth)}
		tightEdges = &EdgeLayer{Name: "Star in the bottleneck", LineStyle: line(vermilion, 1.1*boldWidth, 7, 2.2)}

		tightCenter = nodes("", draw.BoxGlyph{}, 1.7, vermilion, ink)
		tightEnd    = nodes("", diamondGlyph{}, 1.1, amber, ink)
		center      = nodes("Center", draw.BoxGlyph{}, 1.3, navy, navy)
		end         = nodes("End", draw.CircleGlyph{}, 1, white, slate)
		idle        = nodes("Idle center", draw.BoxGlyph{}, 1, mist, silver).leftOut()
	)
	isCenter := make([]bool, len(sc.points))
	for _, star := range stars {
		u, ok := sc.index(star.Center)
		if !ok {
			continue
		}
		l := center
		if isCenter[u] = true; tight[u] {
			l = tightCenter
		} else if len(star.Ends) == 0 {
			l = idle
		}
		l.nodes = append(l.nodes, u)
		for _, v := range sc.indices(star.Ends) {
			lines := plainEdges
			if tight[u] && tight[v] {
				lines = tightEdges
			}
			lines.edges = append(lines.edges, newPair(u, v))
		}
	}
	for v := range int32(len(isCenter)) {
		if !isCenter[v] && tight[v] {
			tightEnd.nodes = append(tightEnd.nodes, v)
		} else if !isCenter[v] {
			end.nodes = append(end.nodes, v)
		}
	}
	tightCenter.Name = "Bottleneck: " + share(len(tightCenter.nodes), len(tightCenters), "center")
	tightEnd.Name = "Bottleneck: " + share(len(tightEnd.nodes), len(tightEnds), "end")

	g := sc.graph([]*EdgeLayer{plainEdges, tightEdges}, []*NodeLayer{tightCenter, tightEnd, center, end, idle}, sc.loads(stars))
	g.Rings = append(g.Rings, sc.counted(ring("Short of its demand", magenta), c.Unserved()))
	title, err := s.starsTitle(c, a)
	if err != nil {
		return nil, err
	}
	if g.weights, err = sc.weigh(g.Edges, s, c.Question()); err != nil {
		return nil, err
	}
	return changesFrom(a.Previous, c.Graph(), edgesOf(stars)).markIn(sc.figure(title, g).because(s.why().OfStars(c))), nil
}

// edgesOf returns a function that lists the edges of the stars.
func edgesOf(stars []bipartitestar.Star) func() []graph.Edge {
	return func() (edges []graph.Edge) {
		for _, star := range stars {
			for _, end := range star.Ends {
				edges = append(edges, simple.Edge{F: star.Center, T: end})
			}
		}
		return edges
	}
}

// starForest joins each end to one center. Of several, it takes the one with the
// most ends, so that the largest stars stay whole.
func starForest(stars []bipartitestar.Star) (edges []graph.Edge) {
	joined := make(map[int64]bool)
	bySize := func(a, b bipartitestar.Star) int { return len(b.Ends) - len(a.Ends) }
	for _, star := range slices.SortedStableFunc(slices.Values(stars), bySize) {
		for _, end := range star.Ends {
			if !joined[end.ID()] {
				joined[end.ID()], edges = true, append(edges, simple.Edge{F: star.Center, T: end})
			}
		}
	}
	return edges
}

// checkStars refuses a nil node that a chart would read. One that is only counted
// may be nil. It also refuses a negative count of the nodes outside the stars.
func (s Settings) checkStars(stars []bipartitestar.Star, readsCenters bool) error {
	if s.Uncovered < 0 {
		return fmt.Errorf("plotcover: Uncovered is %d, and cannot be negative", s.Uncovered)
	}
	if slices.Contains(s.Highlight, nil) {
		return errNilHighlight
	}
	weighs := s.Weight != nil
	for i, star := range stars {
		if (readsCenters || weighs) && star.Center == nil || weighs && slices.Contains(star.Ends, nil) {
			return fmt.Errorf("plotcover: a node of star %d is nil", i)
		}
	}
	return nil
}
