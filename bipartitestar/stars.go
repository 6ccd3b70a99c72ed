package bipartitestar

import (
	"slices"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
	"github.com/matchcover/matchcover/internal/task"
)

// stars is a star cover while it is being balanced: the paper's Mc.
//
// Centers are numbered from zero, so that their arrays stay in the cache. So
// are the movable ends, those with more than one choice. Bundles of twins follow
// them in the same arrays. The fixed ends only add to the load of their center.
type stars struct {
	task *task.Task
	g    compact.Raw

	// The caller's arrays. Until finish, centerOf holds centers' numbers.
	ends, centerOf []int32

	centers []int32    // by center, its index in g
	ranks   flat.Ranks // the inverse of centers
	load    []int32    // by center

	fixed      []int32    // the places in ends of the fixed ends
	place      []int32    // by movable end, its place in ends
	at         []int32    // by movable end, its center
	choices    flat.Lists // by movable end, the centers next to it
	candidates flat.Lists // by center, the movable ends next to it

	twins   twins
	guessed int // the number of ends that had no center to start from

	sink int32 // takes loads that are made only to fill the cache
}

// newStars starts from the ends that have a center in centerOf.
func newStars(t *task.Task, g compact.Raw, ends, centerOf []int32) *stars {
	s := &stars{task: t, g: g, ends: ends, centerOf: centerOf}
	s.numberCenters()
	s.load = make([]int32, len(s.centers))
	for i, v := range centerOf {
		if v != none {
			centerOf[i] = s.number(v)
			s.load[centerOf[i]]++
		} else {
			s.guessed++
		}
	}
	return s
}

func (s *stars) numberCenters() {
	ranks := flat.NewRanks(len(s.g.Offsets))
	for _, end := range s.ends {
		for _, v := range s.g.From(end) {
			ranks.Add(v)
		}
	}
	ranks.Count()
	s.ranks, s.centers = ranks, flat.Members(ranks, int32(0))
}

// number returns the number of the center whose index in g is v.
func (s *stars) number(v int32) int32 { return s.ranks.Of(v) }

// move gives the end e to the center c.
func (s *stars) move(e, c int32) {
	s.load[s.at[e]]--
	s.load[c]++
	s.at[e] = c
}

// finish writes the answer into centerOf, and returns the bottleneck's ends.
func (s *stars) finish() (bottleneck []int32) {
	tight, size := s.tightCenters()
	parallel.Ranges(len(s.place), func(lo, hi int) {
		for e := lo; e < hi; e++ {
			s.centerOf[s.place[e]] = s.at[e]
		}
	})
	s.unbundle()
	bottleneck = make([]int32, size+1)
	n := 0
	for i, c := range s.centerOf {
		bottleneck[n] = s.ends[i]
		n += int(tight[c])
		s.centerOf[i] = s.centers[c]
	}
	return bottleneck[:size]
}

// tightCenters marks with 1 the centers that alternating paths reach from a
// maximum center, and counts their ends. Those ends have no other neighbours.
// With no switching path left, each of these centers is at most one short of the
// largest load, so their ends do not fit at a lower one (Lemma 3.1).
func (s *stars) tightCenters() (tight []uint8, ends int) {
	largest := slices.Max(s.load)
	tight = make([]uint8, len(s.load)+1) // The last is for nowhere.
	queue, tail := make([]int32, len(s.load)+1), 0
	for c, load := range s.load {
		if load == largest {
			tight[c], queue[tail] = 1, int32(c)
			tail++
		}
	}
	reach := func(e int32) {
		for _, d := range s.choices.Of(e) {
			queue[tail] = d
			tail += 1 - int(tight[d])
			tight[d] = 1
		}
	}
	for head := 0; head < tail; {
		if tail-head > len(tight)/8 { // One sweep serves so many for less.
			head = tail
			for e, c := range s.at {
				if tight[c] != 0 {
					reach(int32(e))
				}
			}
			continue
		}
		centers, _ := s.take(queue[head:tail])
		head += len(centers)
		for _, c := range centers {
			for _, e := range s.candidates.Of(c) {
				if s.at[e] == c {
					reach(e)
				}
			}
		}
	}
	for _, c := range queue[:tail] {
		ends += int(s.load[c])
	}
	return tight, ends
}
