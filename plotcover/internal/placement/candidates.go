package placement

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// place finds the best spot for l that is on the page and clear of the other
// labels. It may hide marks only if overMarks is set.
func (p *Page) place(l Label, others []Label, overMarks bool) (best Label, ok bool) {
	const directions, rings, ringCost = 16, 4, 2.5
	v := l.Node
	size, em, at := l.Size, l.Em, p.At[v]
	var star vg.Length // A name over other marks still keeps off its own star.
	if overMarks {
		star = min(p.starRadius(v), 5*em)
	}
	zone := plane.Grow(plane.Square(at, 1.15*p.Radius[v]+star+(1.1*rings+1)*em), size)
	around := p.surroundings(v, zone, others)
	// Given positions may put other marks on this one.
	radius := p.Radius[v]
	for _, w := range around.nodes {
		if d := plane.Distance(at, p.At[w]); d < p.Radius[v] {
			radius = max(radius, d+p.Radius[w])
		}
	}
	least := math.Inf(1)
	for ring := 0; ring < rings && ringCost*float64(ring) < least; ring++ {
		away := 1.15*radius + 0.1*em
		if ring > 0 {
			away = max(away+1.1*em, star+0.6*em) + 1.1*em*vg.Length(ring-1)
		}
		for i := range directions {
			// The box touches the ring with its nearest side or corner.
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / directions)
			touch := at.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(away))
			corner := touch.Add(vg.Point{
				X: size.X * vg.Length(min(max(2*cos, -1), 1)-1) / 2,
				Y: size.Y * vg.Length(min(max(2*sin, -1), 1)-1) / 2,
			})
			l.Box = vg.Rectangle{Min: corner, Max: corner.Add(size)}
			l.From, l.To = at, at
			if ring > 0 {
				l.To = plane.Closest(l.Box, at)
				start := p.Radius[v]
				if star > em/2 { // Inside the star, it would pass for an edge.
					start = star + 0.1*em
				}
				l.From = at.Add(l.To.Sub(at).Scale(start / plane.Distance(l.To, at)))
			} else if overMarks && len(around.nodes) > 12 {
				continue // in a crowd, only a leader shows which node is meant
			}
			if !plane.Within(l.Box, p.Bounds) || slices.ContainsFunc(around.labels, l.clashes) {
				continue
			}
			hidden, crossed, clutter := p.obscures(l, around)
			l.Covers = hidden + crossed
			if hidden > 0 && !overMarks {
				continue
			}
			// In a crowd any spot hides marks, and a near one is best.
			cost := clutter + float64(hidden)/2 + 3*float64(l.Covers)*p.Scale
			if overMarks {
				cost = math.Sqrt(cost)
			}
			// Straight beside, above or below reads best.
			cost += ringCost*float64(ring) + 0.3*math.Abs(2*sin*cos) - 0.05*cos
			if cost < least {
				best, least, ok = l, cost, true
			}
		}
	}
	return best, ok
}

// clashes reports whether either label, or its leader, runs into the other.
func (l Label) clashes(m Label) bool {
	em := l.Em
	return plane.Overlap(plane.Grow(l.Box, vg.Point{X: 0.3 * em, Y: 0.05 * em}), m.Box) ||
		l.HasLeader() && plane.Crosses(m.Box, l.From, l.To) ||
		m.HasLeader() && plane.Crosses(l.Box, m.From, m.To) ||
		l.HasLeader() && m.HasLeader() && (plane.Crosses(plane.Square(m.From, em/3), l.From, l.To) || plane.Crosses(plane.Square(l.From, em/3), m.From, m.To))
}

// A surrounding is the other nodes, the edges and the labels near a node.
type surrounding struct {
	nodes  []int32
	edges  [][2]int32
	labels []Label
}

func (p *Page) surroundings(v int32, zone vg.Rectangle, labels []Label) (around surrounding) {
	for i := range labels {
		if l := &labels[i]; plane.Overlap(zone, l.Box) || l.HasLeader() && plane.Crosses(zone, l.From, l.To) {
			around.labels = append(around.labels, *l)
		}
	}
	for _, w := range p.Shown {
		if w != v && plane.Overlap(zone, plane.Square(p.At[w], p.Radius[w]+1)) {
			around.nodes = append(around.nodes, w)
		}
	}
	for _, e := range p.Edges {
		if plane.Crosses(zone, p.At[e[0]], p.At[e[1]]) {
			around.edges = append(around.edges, e)
		}
	}
	return around
}

// obscures counts the marks under l or its leader, and the edges under l. It
// also scores how far l might mislead: by lying as near to another node, or by a
// leader that runs along an edge.
func (p *Page) obscures(l Label, around surrounding) (hidden, crossed int, clutter float64) {
	v := l.Node
	for _, w := range around.nodes {
		gap := plane.Distance(plane.Closest(l.Box, p.At[w]), p.At[w]) - 1.1*p.Radius[w]
		switch {
		case gap < 0:
			hidden++
		case !l.HasLeader() && gap < 0.45*l.Em:
			clutter += 3 * p.Scale
		case l.HasLeader() && plane.Crosses(plane.Square(p.At[w], p.Radius[w]), l.From, l.To):
			hidden++
		}
	}
	for _, e := range around.edges {
		if plane.Crosses(l.Box, p.At[e[0]], p.At[e[1]]) {
			crossed++
		}
		if l.HasLeader() && (e[0] == v || e[1] == v) {
			edge, leader := p.At[e[0]+e[1]-v].Sub(p.At[v]), l.To.Sub(p.At[v])
			if edge.Dot(leader) > 0.95*plane.Distance(edge, vg.Point{})*plane.Distance(leader, vg.Point{}) {
				clutter += 8
			}
		}
	}
	return hidden, crossed, clutter
}
