package bipartitestar

import (
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
)

// classes holds the ends whose state is a count for each of their choices. A class is
// one end that wants several centers, or many twins: ends that want as many of the
// same choices, as jobs of one type do. A search meets a class once, and many twins
// move in one step.
type classes struct {
	of   []int32 // by place in ends, its class or none; nil if there are none
	all  []class
	arcs []arc
	ends int // the number that are in a class

	// The arcs from the centers' side; see listCandidates.
	links     []link
	firstLink []int32 // by center
}

type class struct {
	first, last int32 // its arcs, of which last is the one past them
	size        int32 // its ends
	wants       int32 // the centers that each end has

	// As for a center in [pusher], if they were set since the relabel of this number.
	distance, cursor, relabel int32
}

// arc leads from a class to one of its choices. No end has a center twice, so the
// count is at most the size of the class.
type arc struct{ center, count int32 }

// link is an arc, from its center.
type link struct{ class, arc int32 }

func (cs *classes) has(i int) bool { return cs.of != nil && cs.of[i] != none }

func (cs *classes) arcsOf(k int32) []arc { return cs.arcs[cs.all[k].first:cs.all[k].last] }

func (cs *classes) linksOf(c int32) []link { return cs.links[cs.firstLink[c]:cs.firstLink[c+1]] }

// findClasses makes a class of each set of twins that is larger than its number of
// choices, and of each other end that has a choice of several centers.
func (s *stars) findClasses() {
	twins := s.findTwins()
	if twins.of == nil && s.slots == nil {
		return
	}
	cs := &s.classes
	if cs.of = twins.of; cs.of == nil {
		cs.of = make([]int32, len(s.ends))
		for i := range cs.of {
			cs.of[i] = none
		}
	}
	classes, arcs := twins.count, twins.arcs
	for i := 0; i < len(s.ends) && s.slots != nil; i++ {
		if len(s.slotsOf(int32(i))) > 1 {
			classes, arcs = classes+1, arcs+len(s.rows.Of(s.ends[i]))
		}
	}
	cs.all, cs.arcs = make([]class, 0, classes), make([]arc, 0, arcs)

	// The class of a set of twins takes the place of its size.
	for k := int32(1); int(k) < len(twins.sets); k += setHeader + twins.sets[k+setDegree] {
		set, row, class := twins.sets[k:], twins.choices(k), int32(none)
		if int(set[setSize]) > len(row) {
			class = s.addClass(row, set[setSize], set[setWants])
		}
		set[setSize] = class
	}
	for i, k := range cs.of {
		if k != none {
			cs.of[i] = twins.sets[k+setSize]
		}
	}
	for i, k := range cs.of {
		slots := s.slotsOf(int32(i))
		if k == none && len(slots) > 1 {
			if row := s.rows.Of(s.ends[i]); len(slots) < len(row) {
				k = s.addClass(row, 1, int32(len(slots)))
			}
		}
		if cs.of[i] = k; k != none && slots[0] != none {
			cs.arcTo(k, slots[0]).count++ // Only ends that want one center have a start.
		}
	}
}

// addClass adds a class whose choices have the given indices in g.
func (s *stars) addClass(row []int32, size, wants int32) (k int32) {
	cs := &s.classes
	first := int32(len(cs.arcs))
	for _, v := range row {
		cs.arcs = append(cs.arcs, arc{center: v})
	}
	cs.all = append(cs.all, class{first: first, last: int32(len(cs.arcs)), size: size, wants: wants})
	cs.ends += int(size)
	return int32(len(cs.all) - 1)
}

// arcTo returns the arc from the class k to c, which is one of its choices.
func (cs *classes) arcTo(k, c int32) *arc {
	arcs := cs.arcsOf(k)
	for len(arcs) > 1 {
		if half := len(arcs) / 2; arcs[half].center <= c {
			arcs = arcs[half:]
		} else {
			arcs = arcs[:half]
		}
	}
	return &arcs[0]
}

// listLinks lists the arcs from the side of so many centers.
func (cs *classes) listLinks(centers int) {
	next := make([]int32, centers+2)
	for _, a := range cs.arcs {
		next[a.center+2]++
	}
	flat.Accumulate(next)
	cs.links = make([]link, len(cs.arcs))
	for k, class := range cs.all {
		for a := class.first; a < class.last; a++ {
			at := &next[cs.arcs[a].center+1]
			cs.links[*at] = link{int32(k), a}
			*at++
		}
	}
	cs.firstLink = next
}

// dealClasses fills the slots of the ends of each class as its counts say. An end
// stays where it started if it can.
func (s *stars) dealClasses() {
	cs := &s.classes
	if cs.of == nil {
		return
	}
	for i, k := range cs.of {
		if slots := s.slotsOf(int32(i)); slots[0] != none && k != none {
			if a := cs.arcTo(k, slots[0]); a.count > 0 {
				a.count--
				cs.all[k].size--
				cs.of[i] = none
			}
		}
	}
	// The pool lists the centers of each class, each as often as its count. An end
	// takes entries that lie the size of the class apart, so they differ.
	size := 0
	for _, class := range cs.all {
		size += int(class.size) * int(class.wants)
	}
	pool, next := flat.Two(size, len(cs.all))
	pool = pool[:0]
	for k := range next {
		next[k] = int32(len(pool))
		for _, a := range cs.arcsOf(int32(k)) {
			for range a.count {
				pool = append(pool, a.center)
			}
		}
	}
	// The slots first get places in the pool, so that the misses of reading it overlap.
	for i, k := range cs.of {
		if k != none {
			slots := s.slotsOf(int32(i))
			slots[0] = next[k]
			for j := 1; j < len(slots); j++ {
				slots[j] = slots[j-1] + cs.all[k].size
			}
			next[k]++
		}
	}
	parallel.Ranges(len(cs.of), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			if cs.of[i] != none {
				slots := s.slotsOf(int32(i))
				for j, at := range slots {
					slots[j] = pool[at]
				}
			}
		}
	})
}
