// Package placement finds spots for the labels of a drawing's nodes. It knows
// boxes, discs and segments, and nothing of text or style.
//
// This is point-feature label placement, by a greedy choice among fixed
// candidates on rings round the node. A label on the first ring must be clearly
// nearer to its own mark than to any other. One beyond it gets a leader, a line
// from under its mark. A label lies on the page, and clear of other labels,
// of marks and of bold lines. One that has no such spot is left out.
package placement

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// Drawing is what lies under the labels.
type Drawing struct {
	Bounds vg.Rectangle
	At     []vg.Point  // by node
	Radius []vg.Length // by node, of its mark
	Shown  []int32     // the nodes within the bounds
	Lines  []Line

	// Crowded lets a Key label with no clear spot lie over marks and lines,
	// though not over those of a Key node.
	Crowded bool
}

// Line is an edge, or a straight piece of one.
type Line struct {
	Ends     [2]int32
	From, To vg.Point
	Width    vg.Length
	Faint    bool // a label may lie on it, at a cost
}

// Need says how far a label may go to find a spot.
type Need int

const (
	Wanted   Need = iota // It may have a short leader, which meets no other mark.
	Optional             // It goes beside its mark.
	Key                  // It may have a leader of any length.
)

// Label is a box that names a node.
type Label struct {
	Node int32
	Size vg.Point
	Em   vg.Length // the size of its type, which is the unit of all gaps
	Need Need

	// The rest is set by placing it.
	Box      vg.Rectangle
	From, To vg.Point // the leader, if they differ
	Covers   bool     // whether it lies on a line or a mark
}

// HasLeader reports whether a line ties l to its node.
func (l Label) HasLeader() bool { return l.From != l.To }

// A Page is a drawing, and the labels that have been placed on it.
type Page struct {
	Drawing
	placed               []Label
	marks, lines, labels index       // of nodes, of Lines and of placed
	reach                []vg.Length // by node, of its mark and of the ends of its lines
	isKey                []bool      // by node
}

// NewPage returns a page with no labels.
func NewPage(d Drawing) *Page {
	p := &Page{
		Drawing: d, marks: newIndex(d.Bounds, len(d.Shown)), lines: newIndex(d.Bounds, len(d.Lines)),
		reach: make([]vg.Length, len(d.At)), isKey: make([]bool, len(d.At)),
	}
	for _, v := range d.Shown {
		p.reach[v] = markReach * d.Radius[v]
		p.marks.add(int(v), lineRegion(d.At[v], d.At[v], p.reach[v]))
	}
	for i, e := range d.Lines {
		p.lines.add(i, lineRegion(e.From, e.To, e.Width/2))
		for _, v := range e.Ends {
			p.reach[v] = max(p.reach[v], 0.75*e.Width)
		}
	}
	p.InOrder(nil)
	return p
}

// InOrder clears the page, and places each of the labels that finds a spot.
func (p *Page) InOrder(labels []Label) (failed []Label) {
	p.placed, p.labels = nil, newIndex(p.Bounds, len(p.Shown))
	clear(p.isKey)
	for _, l := range labels {
		p.isKey[l.Node] = l.Need == Key
	}
	for _, l := range labels {
		if !p.Add(l) {
			failed = append(failed, l)
		}
	}
	return failed
}

// Add places one more label, and reports whether it found a spot.
func (p *Page) Add(l Label) bool {
	l, ok := p.best(l)
	if ok {
		p.placed = append(p.placed, l)
		p.put(len(p.placed)-1, l)
	}
	return ok
}

// Placed returns the labels on the page.
func (p *Page) Placed() []Label { return p.placed }

// put makes l the i-th label. The index keeps the earlier one's cells, which
// does no harm.
func (p *Page) put(i int, l Label) {
	p.placed[i] = l
	if p.labels.add(i, boxRegion(l.Box)); l.HasLeader() {
		p.labels.add(i, lineRegion(l.From, l.To, 0))
	}
}

// Most clears the page and places as many of the labels as it can. They are in
// order of importance, the Key ones first. If more than spare find no spot at
// first, it makes no room for them.
func (p *Page) Most(labels []Label, spare int) {
	// Those with the least choice go first.
	rank, crowd := make([]int, len(p.At)), make([]int, len(p.At))
	for i, l := range labels {
		if rank[l.Node] = i; l.Need == Key {
			crowd[l.Node] = math.MaxInt
			continue
		}
		for w := range p.marks.near(boxRegion(plane.Square(p.At[l.Node], 4*l.Em))) {
			if plane.Distance(p.At[l.Node], p.At[w]) < 4*l.Em {
				crowd[l.Node]++
			}
		}
	}
	failed := p.InOrder(slices.SortedStableFunc(slices.Values(labels), func(l, m Label) int { return cmp.Compare(crowd[m.Node], crowd[l.Node]) }))
	if len(failed) > spare {
		return
	}
	// This ends, since a label gives way only to one of a better rank.
	for i := 0; i < len(failed); i++ {
		if ousted, ok := p.makeRoom(failed[i], rank); ok {
			failed = append(failed, ousted)
		}
	}
	// The early ones could not see the later, so each may now choose again.
	for i, l := range p.placed {
		if l, ok := p.best(l); ok {
			p.put(i, l)
		}
	}
}

// makeRoom places l by moving one label out of its way. If none can move, it
// takes the spot of the least important one below its own rank, and returns that.
func (p *Page) makeRoom(l Label, rank []int) (ousted Label, ok bool) {
	if p.Add(l) {
		return Label{}, false
	}
	zone := plane.Grow(plane.Square(p.At[l.Node], shortLeader*l.Em), l.Size)
	victim, spot, worst := 0, l, rank[l.Node]
	for _, i := range slices.Compact(slices.Sorted(p.labels.near(boxRegion(zone)))) {
		m := p.placed[i]
		if m.Need == Key {
			continue
		}
		p.placed[i] = l // A label does not clash with its own node's.
		if moved, fits := p.best(l); fits {
			if p.put(int(i), moved); p.Add(m) {
				return Label{}, false
			}
			if rank[m.Node] > worst {
				victim, spot, worst, ousted, ok = int(i), moved, rank[m.Node], m, true
			}
		}
		p.placed[i] = m
	}
	if ok {
		p.put(victim, spot)
	}
	return ousted, ok
}
