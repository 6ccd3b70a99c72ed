package plotcover

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/plotcover/internal/plane"
	"github.com/matchcover/matchcover/plotcover/internal/route"
)

// Lines bend round the marks of other nodes, up to these numbers of nodes on
// the canvas.
const (
	maxBendAll  = 400  // the Background too
	maxBendBold = 5000 // the Edges
)

// bends holds the lines of a drawing that cannot be straight.
type bends struct {
	paths   map[pair][]vg.Point
	blocked int         // the lines that still touch another node's mark
	reach   []vg.Length // of the marks that the paths avoid
}

// add finds a path for each edge, unless before has one that is still clear.
func (b *bends) add(router *route.Router, edges []pair, before map[pair][]vg.Point) {
	for _, e := range edges {
		path, ok := before[e]
		if !ok || router.Touches(e[0], e[1], path) {
			path, ok = router.Path(e[0], e[1])
		}
		if !ok {
			b.blocked++
		} else if path != nil {
			b.paths[e] = path
		}
	}
}

// path returns the bent line of e, or else the straight one between its points.
func (b *bends) path(e pair, at []vg.Point) []vg.Point {
	if path, ok := b.paths[e]; ok {
		return path
	}
	return []vg.Point{at[e[0]], at[e[1]]}
}

// path returns the points of the line that is drawn for e, from e[0] to e[1].
// It may yet change if a mark grows into its way.
func (s *sheet) path(e pair) []vg.Point {
	return s.bends.path(e, s.at)
}

// bend finds paths round the marks at their present sizes. It keeps those of an
// earlier call that are still clear, since names may have been placed by them.
func (s *sheet) bend() {
	reach, before := s.markReach(), s.bends.paths
	if slices.Equal(reach, s.bends.reach) || s.scene.isCloud() {
		return
	}
	s.bends = bends{paths: make(map[pair][]vg.Point), reach: reach}
	bendLayer := func(l *EdgeLayer, scale vg.Length) {
		for style, edges := range l.strokes(scale) {
			s.bends.add(route.New(s.canvas.Rectangle, s.at, reach, style.Width), edges, before)
		}
	}
	if len(s.shown) <= maxBendAll {
		bendLayer(&s.Background, s.backgroundScale())
	}
	if len(s.shown) <= maxBendBold {
		for _, l := range s.Edges {
			bendLayer(l, s.boldScale(l))
		}
		if s.changes.rings != nil {
			bendLayer(&EdgeLayer{LineStyle: line(ink, 1), edges: s.changes.dropped}, s.changeScale())
			blocked := s.bends.blocked // An added pair is counted with its own layer.
			bendLayer(&EdgeLayer{LineStyle: line(ink, bandWidth), edges: s.changes.added}, s.changeScale())
			s.bends.blocked = blocked
		}
	}
}

// makeWay shrinks the marks and lines, if that frees at least half of the lines
// that find no path. Rings and heavy lines need more room than fit allows for.
func (s *sheet) makeWay() {
	const shrink = 0.7
	if s.bend(); s.bends.blocked == 0 || s.Scale > 0 {
		return
	}
	trial := *s
	trial.scale, trial.radius = shrink*s.scale, slices.Clone(s.radius)
	for v := range trial.radius {
		trial.radius[v] *= shrink
	}
	if trial.bend(); 2*trial.bends.blocked <= s.bends.blocked {
		*s = trial
	}
}

// leavesWay reports whether every line would still find a path if the marks of
// the nodes grew to the given radius.
func (s *sheet) leavesWay(nodes []int32, radius vg.Length) bool {
	trial := *s
	trial.radius, trial.bends = slices.Clone(s.radius), bends{}
	for _, v := range nodes {
		trial.radius[v] = max(s.radius[v], radius)
	}
	if trial.bend(); trial.bends.blocked > 0 {
		return false
	}
	s.bends = trial.bends // They need not be found again.
	return true
}

// roomAt returns the radius to which v's mark can grow without covering the end
// of another node's line.
func (s *sheet) roomAt(v int32) vg.Length {
	room := vg.Length(math.Inf(1))
	for _, w := range s.shown {
		if w != v {
			room = min(room, plane.Distance(s.at[v], s.at[w])/2)
		}
	}
	return room
}

// markReach returns how far each node's mark and rings extend from it, or 0 if
// none is drawn.
func (s *sheet) markReach() []vg.Length {
	reach := make([]vg.Length, len(s.at))
	for _, l := range slices.Concat(s.Nodes, s.Rings) {
		var beyond vg.Length
		if slices.Contains(s.Rings, l) {
			beyond = l.beyond(s.scale)
		}
		corner := vg.Length(diamondReach) // A square's corners reach a little less.
		switch l.Shape.(type) {
		case nil:
			continue
		case draw.CircleGlyph:
			corner = 1
		}
		for _, v := range l.nodes {
			if s.canvas.Contains(s.at[v]) {
				reach[v] = max(reach[v], corner*(s.radius[v]+beyond))
			}
		}
	}
	return reach
}
