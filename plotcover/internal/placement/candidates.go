package placement

import (
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

const (
	markReach   = 1.15 // of a mark with corners, in radii
	markCore    = 0.7  // the radius of the disc that any mark covers, likewise
	shortLeader = 7    // at its longest, in ems
)

// The costs of a spot, in ems of leader.
const (
	leadCost  = 2.5  // for having a leader
	faintCost = 1.5  // for a faint line under the box
	crossCost = 2    // for a bold line across the leader
	alongCost = 8    // for a line of its own node that the leader might pass for
	passCost  = 30   // for a mark under the leader
	coverCost = 1000 // for lying over marks or bold lines, which is the last resort
)

// barred is the cost of a spot that may not be taken.
var barred = math.Inf(1)

// best returns l at its cheapest spot, if it has any.
func (p *Page) best(l Label) (best Label, ok bool) {
	directions, farthest := 16, vg.Length(0)
	switch l.Need {
	case Wanted:
		directions, farthest = 24, shortLeader*l.Em
	case Key:
		directions, farthest = 48, max(p.Bounds.Size().X, p.Bounds.Size().Y)
	}
	least := barred
	for length := vg.Length(0); length <= farthest; length += 0.8*l.Em + length/8 {
		ring := 0.0
		if length > 0 {
			ring = leadCost + float64(length/l.Em)
		}
		for i := 0; i < directions && ring < least; i++ {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(directions))
			// Straight beside, above or below reads best.
			cost := ring + 0.3*math.Abs(2*sin*cos) + 0.05*(1-cos)
			if p.move(&l, sin, cos, length); cost >= least || !plane.Within(l.Box, p.Bounds) {
				continue
			}
			if cost += p.cost(&l, least-cost); cost < least {
				best, least, ok = l, cost, true
			}
		}
	}
	return best, ok
}

// move puts l in a direction from its node, with a leader of about that length.
func (p *Page) move(l *Label, sin, cos float64, length vg.Length) {
	// The box touches the ring with its nearest side or corner.
	at := p.At[l.Node]
	touch := at.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(p.reach[l.Node] + 0.1*l.Em + length))
	corner := touch.Add(vg.Point{
		X: l.Size.X * vg.Length(min(max(2*cos, -1), 1)-1) / 2,
		Y: l.Size.Y * vg.Length(min(max(2*sin, -1), 1)-1) / 2,
	})
	l.Box = vg.Rectangle{Min: corner, Max: corner.Add(l.Size)}
	l.From, l.To = at, at
	if length > 0 {
		l.To = touch
		l.From = at.Add(touch.Sub(at).Scale(markCore * p.Radius[l.Node] / plane.Distance(touch, at)))
	}
}

// cost scores how far l hides or misleads, and sets its Covers. It gives up
// at the limit.
func (p *Page) cost(l *Label, limit float64) float64 {
	cost := p.boxCost(l, limit)
	if cost >= limit || p.clashes(l) {
		return barred
	}
	if l.HasLeader() {
		cost += p.leaderCost(l)
	}
	return cost
}

// boxCost scores the marks and the lines at the box of l.
func (p *Page) boxCost(l *Label, limit float64) (cost float64) {
	gap := func(v int32) vg.Length { return plane.Distance(plane.Closest(l.Box, p.At[v]), p.At[v]) - p.Radius[v] }
	// Any other mark must be so far away that the name is not taken for its own.
	apart := 0.5 * l.Em
	if !l.HasLeader() {
		apart += 2 * gap(l.Node)
	}
	mayCover, covered := p.Crowded && l.Need == Key && l.HasLeader() && limit > coverCost, 0
	for v := range p.marks.near(boxRegion(plane.Grow(l.Box, vg.Point{X: apart, Y: apart}))) {
		if v != l.Node && p.Radius[v] > 0 && gap(v) < apart {
			if covered++; !mayCover || p.isKey[v] {
				return barred
			}
		}
	}
	for i := range p.lines.near(boxRegion(l.Box)) {
		e := &p.Lines[i]
		switch {
		case !plane.Crosses(plane.Grow(l.Box, vg.Point{X: e.Width / 2, Y: e.Width / 2}), e.From, e.To):
		case e.Faint:
			cost += faintCost
		case !mayCover || p.isKey[e.Ends[0]] || p.isKey[e.Ends[1]]:
			return barred
		default:
			covered++
		}
	}
	if cost = math.Sqrt(cost); covered > 0 {
		cost += coverCost + math.Sqrt(float64(covered))
	}
	l.Covers = cost > 0
	return cost
}

// leaderCost scores the marks and the lines that the leader of l meets.
func (p *Page) leaderCost(l *Label) (cost float64) {
	leader, clearance := l.To.Sub(l.From), 0.15*l.Em
	for v := range p.marks.near(lineRegion(l.From, l.To, clearance)) {
		// Nodes that were given one position share a mark.
		if p.At[v] != p.At[l.Node] && p.Radius[v] > 0 && distanceToSegment(p.At[v], l.From, l.To) < p.Radius[v]+clearance {
			// Where marks overlap, a leader would reach them all.
			if l.Need != Key || p.isKey[v] || !p.Crowded && plane.Distance(p.At[v], l.From) < p.Radius[v]+clearance {
				return barred
			}
			cost += passCost
		}
	}
	// An em from the mark, the leader must have parted from its node's lines.
	out := l.From.Add(leader.Scale(((1-markCore)*p.Radius[l.Node] + l.Em) / plane.Distance(l.From, l.To)))
	along := false
	for i := range p.lines.near(lineRegion(l.From, l.To, 0)) {
		switch e := &p.Lines[i]; {
		case e.Faint:
		case e.Ends[0] == l.Node || e.Ends[1] == l.Node:
			along = along || distanceToSegment(out, e.From, e.To) < e.Width/2+clearance
		case !intersect(l.From, l.To, e.From, e.To):
		case p.Crowded && (p.isKey[e.Ends[0]] || p.isKey[e.Ends[1]]):
			return barred // It would seem to lead to that star.
		default:
			cost += crossCost
		}
	}
	if p.Crowded { // Any leader passes much, and a short one is best.
		cost = math.Sqrt(cost)
	}
	if along {
		cost += alongCost
	}
	return cost
}

// clashes reports whether l or its leader runs into another label or leader.
func (p *Page) clashes(l *Label) bool {
	room := plane.Grow(l.Box, vg.Point{X: 0.4 * l.Em, Y: 0.05 * l.Em})
	for i := range p.labels.near(boxRegion(room)) {
		m := &p.placed[i]
		if m.Node != l.Node && (plane.Overlap(room, m.Box) || m.HasLeader() && plane.Crosses(room, m.From, m.To)) {
			return true
		}
	}
	if !l.HasLeader() {
		return false
	}
	for i := range p.labels.near(lineRegion(l.From, l.To, 0.4*l.Em)) {
		m := &p.placed[i]
		if m.Node != l.Node && (plane.Crosses(plane.Grow(m.Box, vg.Point{X: 0.4 * l.Em, Y: 0.05 * l.Em}), l.From, l.To) || intersect(l.From, l.To, m.From, m.To)) {
			return true
		}
	}
	return false
}

func distanceToSegment(p, from, to vg.Point) vg.Length {
	along := to.Sub(from)
	if from != to {
		from = from.Add(along.Scale(min(max(p.Sub(from).Dot(along)/along.Dot(along), 0), 1)))
	}
	return plane.Distance(p, from)
}

// intersect reports whether the segments ab and cd cross.
func intersect(a, b, c, d vg.Point) bool {
	turn := func(p, q, r vg.Point) vg.Length { return (q.X-p.X)*(r.Y-p.Y) - (q.Y-p.Y)*(r.X-p.X) }
	return turn(a, b, c)*turn(a, b, d) < 0 && turn(c, d, a)*turn(c, d, b) < 0
}
