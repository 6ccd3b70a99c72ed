// Package placement finds spots for the labels of a drawing's nodes. It knows
// boxes, discs and segments, and nothing of text or style.
//
// This is point-feature label placement, by a greedy choice among fixed
// candidates: sixteen directions on each of four rings round the node. A label
// beyond the first ring gets a leader, a line back to its node. A candidate must
// lie on the page and clear of other labels. Of those, the one that hides and
// misleads least is taken. Placing one label takes time linear in the drawing.
package placement

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// Page is what is drawn under the labels.
type Page struct {
	Bounds vg.Rectangle
	At     []vg.Point  // by node
	Radius []vg.Length // by node, of its mark
	Shown  []int32     // the nodes within the bounds
	Edges  [][2]int32  // those that labels should keep off

	// Scale is the size of the marks and lines, as a share of their full
	// size. The smaller they are, the less it costs to cover one.
	Scale float64
}

// Label is a box that names a node.
type Label struct {
	Node int32
	Size vg.Point
	Em   vg.Length // the size of its type, which is the unit of all gaps

	// The rest is set by placing it.
	Box      vg.Rectangle
	From, To vg.Point // the leader, if they differ
	Covers   int      // the number of edges and marks that it lies on
}

// HasLeader reports whether a line ties l to its node.
func (l Label) HasLeader() bool { return l.From != l.To }

// All places every label clear of the marks, or reports that it cannot. The
// result is in an order of its own.
func (p *Page) All(labels []Label) (placed []Label, ok bool) {
	const (
		maxInk     = 0.25 // the share of the page that labels may take
		maxLeaders = 0.3  // the share of the labels that may need one
		attempts   = 6
	)
	area := vg.Length(0)
	crowd := make(map[int32]int)
	for _, l := range labels {
		area += l.Size.X * l.Size.Y
		for _, w := range p.Shown {
			if plane.Distance(p.At[l.Node], p.At[w]) < 6*l.Em {
				crowd[l.Node]++
			}
		}
	}
	if size := p.Bounds.Size(); area > maxInk*size.X*size.Y {
		return nil, false
	}
	// Those with the least choice go first, and a failure goes first next time.
	order := slices.Clone(labels)
	slices.SortStableFunc(order, func(l, m Label) int { return cmp.Compare(crowd[m.Node], crowd[l.Node]) })
	for range attempts {
		placed = placed[:0]
		var failed []Label
		leaders := 0
		for _, l := range order {
			best, ok := p.Beside(l, placed)
			if !ok {
				failed = append(failed, l)
				continue
			}
			if placed = append(placed, best); best.HasLeader() {
				leaders++
			}
		}
		if float64(leaders+len(failed)) > maxLeaders*float64(len(labels))+2 {
			break
		}
		if len(failed) == 0 {
			// The early ones could not see the later, so each may now choose again.
			for i, l := range placed {
				if best, ok := p.Beside(l, slices.Concat(placed[:i], placed[i+1:])); ok {
					placed[i] = best
				}
			}
			return placed, true
		}
		order = append(failed, placed...)
	}
	return nil, false
}

// Few places as many of the labels as it can, in order, over other marks if need
// be. It keeps their own nodes in sight, and also all the edges of such a node if
// they are shorter than reach.
func (p *Page) Few(labels []Label, reach vg.Length) (placed []Label) {
	reserved := make([]Label, len(labels))
	for i, l := range labels {
		r := p.Radius[l.Node] / 2
		if star := p.starRadius(l.Node); star < reach {
			r = max(r, 0.9*star)
		}
		reserved[i].Box = plane.Square(p.At[l.Node], r)
	}
	for _, l := range labels {
		own := plane.Square(p.At[l.Node], p.Radius[l.Node])
		others := slices.DeleteFunc(slices.Clone(reserved), func(m Label) bool { return plane.Overlap(m.Box, own) })
		if best, ok := p.place(l, append(others, placed...), true); ok {
			placed = append(placed, best)
		}
	}
	return placed
}

// Beside places l clear of the marks and of the other labels, if it can.
func (p *Page) Beside(l Label, others []Label) (best Label, ok bool) {
	return p.place(l, others, false)
}

// starRadius returns the length of the longest edge at v.
func (p *Page) starRadius(v int32) (r vg.Length) {
	for _, e := range p.Edges {
		if e[0] == v || e[1] == v {
			r = max(r, plane.Distance(p.At[e[0]], p.At[e[1]]))
		}
	}
	return r
}
