package bipartitestar

import (
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
	"github.com/matchcover/matchcover/internal/question"
)

// bottleneck holds the indices in g of some ends, and of the centers that hold them
// back, in increasing order.
type bottleneck struct{ ends, centers []int32 }

// finish fills the slots with the answer. It returns the bottleneck, which is the
// same for all the answers that have the levels.
//
// few lists the ends that have fewer edges than their demand.
func (s *stars) finish(few []int32) (b bottleneck) {
	tight, pairs := s.tightCenters(len(few) > 0)
	parallel.Ranges(len(s.place), func(lo, hi int) {
		for e := lo; e < hi; e++ {
			s.slotsOf(s.place[e])[0] = s.at[e]
		}
	})
	s.dealClasses()

	// Without a branch, as an end is tight at random.
	ends, n := make([]int32, pairs+1, pairs+len(few)+1), 0
	for i, end := range s.ends {
		var held uint8
		for _, c := range s.slotsOf(int32(i)) {
			held |= tight[c]
		}
		ends[n] = end
		n += int(held)
	}
	if b.ends = append(ends[:n], few...); len(few) > 0 {
		slices.Sort(b.ends)
		b.ends = slices.Compact(b.ends)
	}
	for c := 0; c < len(tight) && s.IsCenter != nil; c++ {
		if tight[c] != 0 {
			b.centers = append(b.centers, s.centers[c])
		}
	}
	s.shed()
	return b
}

// tightCenters marks with 1 the centers that alternating paths reach from those at
// fault, and counts their pairs. The ends of these have no other centers to go to.
//
// If demand goes short, the centers over their capacity are at fault. Otherwise, for
// Balance, those of the largest load are. With no switching path left, each center
// that they reach is at most one short of that load, so their ends do not fit at a
// lower one (Lemma 3.1).
func (s *stars) tightCenters(short bool) (tight []uint8, pairs int) {
	tight = make([]uint8, len(s.load))
	if s.top > 0 && !short {
		for c, level := range s.level {
			if level == s.top {
				tight[c], pairs = 1, pairs+int(s.load[c])
			}
		}
		return tight, pairs
	}
	queue, tail := make([]int32, len(s.load)+1), 0
	reach := func(d int32) {
		queue[tail] = d
		tail += 1 - int(tight[d])
		tight[d] = 1
	}
	for c, limits := range s.limits {
		if s.load[c] > limits.most {
			reach(int32(c))
		}
	}
	if tail == 0 && !short && s.Goal == question.Balance && len(s.load) > 0 {
		largest := slices.Max(s.load)
		for c, load := range s.load {
			if load == largest && load > s.clamp(int32(c), 0) {
				reach(int32(c))
			}
		}
	}

	classes := &s.classes
	reachClass := func(k int32) {
		if class := &classes.all[k]; class.relabel != none {
			class.relabel = none
			for _, a := range classes.arcsOf(k) {
				if a.count < class.size {
					reach(a.center)
				}
			}
		}
	}
	for head := 0; head < tail && tail < len(tight); {
		if tail-head > len(tight)/8 { // One sweep serves so many for less.
			head = tail
			for e, c := range s.at {
				if tight[c] != 0 {
					for _, d := range s.choices.Of(int32(e)) {
						if tight[d] == 0 {
							reach(d)
						}
					}
				}
			}
			for k := range int32(len(classes.all)) {
				if slices.ContainsFunc(classes.arcsOf(k), func(a arc) bool { return a.count > 0 && tight[a.center] != 0 }) {
					reachClass(k)
				}
			}
			continue
		}
		s.listCandidates()
		centers, _ := s.take(queue[head:tail])
		head += len(centers)
		for _, c := range centers {
			for _, e := range s.candidates.Of(c) {
				if s.at[e] == c {
					for _, d := range s.choices.Of(e) {
						reach(d)
					}
				}
			}
			for i := 0; len(classes.all) > 0 && i < len(classes.linksOf(c)); i++ {
				if l := classes.linksOf(c)[i]; classes.arcs[l.arc].count > 0 {
					reachClass(l.class)
				}
			}
		}
	}
	for _, c := range queue[:tail] {
		pairs += int(s.load[c])
	}
	return tight, pairs
}

// shed empties the last slots of each center that is over its capacity.
func (s *stars) shed() {
	if !slices.Contains(s.level, full) {
		return
	}
	for i, c := range slices.Backward(s.centerOf) {
		over := int32(flat.Bit(s.load[c] > s.limits[c].most))
		s.load[c] -= over
		s.centerOf[i] = c | -over // which is none
	}
}

// restoreIndices turns the numbers in the slots into indices in g.
func (s *stars) restoreIndices() {
	for i, c := range s.centerOf {
		if c != none {
			s.centerOf[i] = s.centers[c]
		}
	}
}
