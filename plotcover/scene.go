package plotcover

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/text"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/plotcover/internal/layout"
)

// A scene is what all drawings of one graph share. Its node indices are those
// of the part that is drawn.
type scene struct {
	raw     compact.Raw
	order   int // of the whole graph
	size    int // of the part
	points  []r2.Vec
	names   []string // safe to draw
	groups  []string // nil if the caller gave none
	groupBy string   // what the groups are
	text    text.Style
	scatter *scatter // nil unless the nodes lie at their coordinates

	onlyBold  bool // as among points, where any two may be joined
	highlight highlight
	tips      *tips
}

// A subject is what a figure is about. Its functions are not called for a
// graph that is refused.
type subject struct {
	graph    *compact.Graph
	points   *compact.Points       // what was asked about, if that was points
	bold     func() []graph.Edge   // a forest of stars
	outlined func() [][]graph.Node // may be nil
	place    func(*scene) []r2.Vec // if not nil, it replaces the layout and the caller's positions
}

// scene chooses, names and places the nodes to draw.
func (s Settings) scene(ctx context.Context, about subject) (*scene, error) {
	g, err := s.part(about)
	if err != nil {
		return nil, err
	}
	if g.Order() > MaxNodes || g.Size() > MaxEdges {
		return nil, fmt.Errorf("%w: it has %s and %s, and the limits are %s and %s; draw the forest, the matrix or the loads chart instead",
			ErrTooLarge, count(g.Order(), "node"), count(g.Size(), "edge"), commas(MaxNodes), commas(MaxEdges))
	}
	if err := task.Check(ctx); err != nil {
		return nil, err
	}
	method, err := s.Layout.method()
	if err != nil {
		return nil, err
	}
	sc := &scene{raw: g.Raw(), order: about.graph.Order(), size: g.Size(), groupBy: s.GroupBy, onlyBold: about.points != nil}
	if sc.text, err = s.textStyle(); err != nil {
		return nil, err
	}
	var points compact.RawPoints
	if about.points != nil && about.place == nil {
		points = about.points.Raw()
	}
	if s.Group == nil && points.Pairs.N > 0 && points.Pairs.TwoSets() {
		s.Group, sc.groupBy = func(n graph.Node) string {
			if n.ID() < int64(points.Pairs.Rows) {
				return "First set"
			}
			return "Second set"
		}, ""
	}
	for v := range int32(g.Order()) {
		n := sc.raw.Node(v)
		if sc.names = append(sc.names, s.name(n)); s.Group != nil {
			sc.groups = append(sc.groups, s.Group(n))
		}
	}
	sc.tips = &tips{names: sc.names}
	if sc.highlight, err = s.highlight(sc, g); err != nil {
		return nil, err
	}
	if about.place != nil {
		sc.points = about.place(sc)
		return sc, ctx.Err()
	}
	if s.Positions != nil {
		sc.points, err = givenPoints(g, s.Positions)
		return sc, err
	}
	if points.Coordinates != nil && s.Layout == "" {
		return sc, sc.project(about, s.CoordinateNames)
	}
	plan := layout.Plan{Method: method, Bold: sc.pairs(about.bold())}
	if about.outlined != nil {
		for _, nodes := range about.outlined() {
			plan.Groups = append(plan.Groups, sc.pieces(sc.indices(nodes))...)
		}
	}
	if s.Progress != nil {
		plan.Progress = func(done, total int) { s.Progress("layout", done, total) }
	}
	sc.points, err = plan.Place(ctx, g)
	return sc, err
}

// part returns the graph that Around and Hops ask for.
func (s Settings) part(about subject) (*compact.Graph, error) {
	if s.Hops < 0 {
		return nil, fmt.Errorf("plotcover: Hops is %d, and cannot be negative", s.Hops)
	}
	if len(s.Around) == 0 {
		return about.graph, nil
	}
	raw := about.graph.Raw()
	hops := make([]int, about.graph.Order()) // from 1; 0 outside the part
	var queue []int32
	for _, n := range s.Around {
		if n == nil {
			return nil, errors.New("plotcover: Around holds a nil node")
		}
		v, ok := raw.Index(n.ID())
		if !ok {
			return nil, fmt.Errorf("plotcover: cannot draw around node %s, which is not in the graph", describe(n))
		}
		hops[v], queue = 1, append(queue, v)
	}
	for i := 0; i < len(queue) && (s.Hops == 0 || hops[queue[i]] <= s.Hops); i++ {
		for _, w := range raw.From(queue[i]) {
			if hops[w] == 0 {
				hops[w], queue = hops[queue[i]]+1, append(queue, w)
			}
		}
	}
	// Part of a star would misstate its size.
	bold := (&scene{raw: raw}).pairs(about.bold())
	for range 2 { // to the center, and on to its other ends
		for _, e := range bold {
			if hops[e[0]]+hops[e[1]] > 0 {
				hops[e[0]], hops[e[1]] = 1, 1
			}
		}
	}
	return raw.Subgraph(func(v int32) bool { return hops[v] > 0 }, nil), nil
}

// givenPoints checks the caller's positions, and lists them by node index.
func givenPoints(g *compact.Graph, positions map[int64]r2.Vec) ([]r2.Vec, error) {
	// The arithmetic that fits a drawing to its page overflows far past this.
	const huge = 1e150
	points := make([]r2.Vec, g.Order())
	for v := range points {
		n := g.Raw().Node(int32(v))
		p, ok := positions[n.ID()]
		if !ok {
			return nil, fmt.Errorf("plotcover: node %s has no position", describe(n))
		}
		if !(math.Abs(p.X) < huge && math.Abs(p.Y) < huge) {
			return nil, fmt.Errorf("plotcover: node %s is at (%g, %g), which cannot be drawn", describe(n), p.X, p.Y)
		}
		points[v] = p
	}
	return points, nil
}

// index returns the index of n, and whether it is drawn.
func (sc *scene) index(n graph.Node) (int32, bool) { return sc.raw.Index(n.ID()) }

// indices returns the index of each of the nodes that is drawn.
func (sc *scene) indices(nodes []graph.Node) (list []int32) {
	for _, n := range nodes {
		if v, ok := sc.index(n); ok {
			list = append(list, v)
		}
	}
	return list
}

// pairs returns the indices of each of the edges that is drawn.
func (sc *scene) pairs(edges []graph.Edge) (list []pair) {
	for _, e := range edges {
		u, hasU := sc.index(e.From())
		if v, hasV := sc.index(e.To()); hasU && hasV {
			list = append(list, newPair(u, v))
		}
	}
	return list
}

// edges returns the graph's edges that keep accepts.
func (sc *scene) edges(keep func(pair) bool) []pair {
	var pairs []pair
	for u := range int32(len(sc.points)) {
		for _, v := range sc.raw.From(u) {
			if u < v && keep(pair{u, v}) {
				pairs = append(pairs, pair{u, v})
			}
		}
	}
	return pairs
}

// pieces splits a sorted set of nodes into connected pieces, and returns those
// of more than one node. A set that was connected may not be so in a part.
func (sc *scene) pieces(members []int32) (pieces [][]int32) {
	seen := make([]bool, len(members))
	for i, root := range members {
		if seen[i] {
			continue
		}
		seen[i] = true
		piece := []int32{root}
		for next := 0; next < len(piece); next++ {
			for _, w := range sc.raw.From(piece[next]) {
				if j, ok := slices.BinarySearch(members, w); ok && !seen[j] {
					seen[j], piece = true, append(piece, w)
				}
			}
		}
		if len(piece) > 1 {
			pieces = append(pieces, piece)
		}
	}
	return pieces
}
