// Package route bends lines round the marks of the nodes that they do not join.
//
// A line stays straight if it can. Otherwise it takes the flattest bow that is
// clear (bow.go), and failing that a search finds it a way between the marks
// (search.go). All of this is done on the page, since the size of a mark beside
// the length of a line is known only there.
package route

import (
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// A clearance is how far a line keeps from a mark.
type clearance int

const (
	bare   clearance = iota // it does not touch
	narrow                  // by as much as leaves a way between the mark and each other
	ample                   // by enough to be seen at a glance
)

const none = -1 // no mark

// A Router finds paths for lines of one width.
type Router struct {
	bounds vg.Rectangle
	at     []vg.Point
	reach  [ample + 1][]vg.Length // from each node to the middle of a line that passes
	cells  grid
	ends   [2]int32 // of the line in hand, whose marks are no obstacle
	search search
}

// New returns a router for lines of the given width that must stay in bounds.
// The mark of node v lies within radius[v] of at[v], and 0 means that it has none.
func New(bounds vg.Rectangle, at []vg.Point, radius []vg.Length, width vg.Length) *Router {
	const (
		gapShare = 0.8 // of a mark's radius, for an ample gap
		maxGap   = 3.5
	)
	r := &Router{bounds: bounds, at: at}
	for c := range r.reach {
		r.reach[c] = make([]vg.Length, len(at))
	}
	for v, size := range radius {
		if size > 0 {
			r.reach[bare][v] = 1.01*size + width/2
			r.reach[ample][v] = r.reach[bare][v] + min(gapShare*size, maxGap)
		}
	}
	r.cells = newGrid(bounds, at, r.reach[ample])
	for v, most := range r.reach[ample] {
		if most == 0 {
			continue
		}
		least := r.reach[bare][v]
		for w := range r.cells.in(plane.Square(at[v], 2*most-least)) {
			if int(w) != v {
				// Each takes a third of what is spare, after the corners of the search.
				spare := plane.Distance(at[v], at[w]) - cornerReach*(least+r.reach[bare][w])
				most = min(most, least+max(spare, 0)/3)
			}
		}
		r.reach[narrow][v] = most
	}
	return r
}

// Path returns the points of a line from u to v that touches no other mark, or
// nil if the straight line will do. It reports false if it finds no such line.
// Of a line that leaves the bounds, it gives the part inside them.
func (r *Router) Path(u, v int32) (path []vg.Point, ok bool) {
	r.ends = [2]int32{u, v}
	p, q, shown := plane.Clip(r.bounds, r.at[u], r.at[v])
	if !shown || p == q || r.obstacle(p, q, narrow) == none {
		return nil, true
	}
	for _, c := range []clearance{ample, narrow} {
		if path = r.bow(p, q, c); path != nil {
			return path, true
		}
	}
	if r.obstacle(p, q, bare) == none {
		return nil, true
	}
	path = r.detour(p, q)
	return path, path != nil
}

// Touches reports whether a path from u to v touches another node's mark.
func (r *Router) Touches(u, v int32, path []vg.Point) bool {
	r.ends = [2]int32{u, v}
	for i := 1; i < len(path); i++ {
		if p, q, shown := plane.Clip(r.bounds, path[i-1], path[i]); shown && p != q && r.obstacle(p, q, bare) != none {
			return true
		}
	}
	return false
}

func (r *Router) holds(p vg.Point) bool { return plane.Within(plane.Square(p, 0), r.bounds) }

// obstacle returns one of the first marks in the way from p to q, or none.
func (r *Router) obstacle(p, q vg.Point, c clearance) int32 {
	d, reach := q.Sub(p), r.reach[c]
	inverse := 1 / max(d.Dot(d), math.SmallestNonzeroFloat32)
	for v := range r.cells.along(p, q) {
		to := r.at[v].Sub(p)
		off := to.Sub(d.Scale(min(max(to.Dot(d)*inverse, 0), 1)))
		if off.Dot(off) < reach[v]*reach[v] && v != r.ends[0] && v != r.ends[1] {
			return v
		}
	}
	return none
}
