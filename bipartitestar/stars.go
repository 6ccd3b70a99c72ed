package bipartitestar

import (
	"math"
	"slices"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
	"github.com/matchcover/matchcover/internal/question"
)

// stars is the engine that evens loads. It holds the paper's Mc, widened to limits.
//
// Every end always has as many centers as it wants, or all that are next to it. A
// center may so be over its capacity, and lets the surplus go only at the end. The
// steps are:
//
//  1. Guess a start (guess.go).
//  2. Give each center a level, from the top down while short searches do it
//     (descend.go), and then by divide and conquer on the loads (levels.go).
//     Each split is a maximum flow, by push–relabel (push.go).
//  3. Read off the bottleneck and the pairs (finish.go).
//  4. With weights, choose among the answers that have those levels (heaviest.go).
//     For Previous, weigh only the ends around its changes (start.go, near.go).
//
// The paper switches along one path at a time, and only from the largest stars
// (paper.go). Step 2 does the same for all loads and many paths at once, and has the
// same bound of O(nm).
//
// Centers are numbered from zero, so that their arrays stay in the cache. An end is
// of one of three kinds. A fixed end has no choice, and only adds to loads. A movable
// end has one center out of several. Any other end is in a class (classes.go).
type stars struct {
	*question.Problem
	series *series
	g      compact.Raw
	rows   flat.Lists // the arrays of g, as g.From copies g at every call

	ends []int32 // their indices in g, in increasing order

	// centerOf has a slot for each center of each end. It holds indices in g on
	// entry and on return, or none, and numbers of centers in between.
	centerOf []int32
	slots    []int32 // by place in ends, its first slot; nil if each has one
	start    []int32 // by slot, an index in g or none, from derived weights; or nil

	centers     []int32    // by center, its index in g
	ranks       flat.Ranks // the inverse of centers; nil if they are consecutive, from firstCenter
	firstCenter int32
	load        []int32  // by center
	limits      []bounds // by center; nil if there are none
	level       []int32  // by center; nil until it is found

	place      []int32    // by movable end, its place in ends
	at         []int32    // by movable end, its center
	choices    flat.Lists // by movable end, the centers next to it
	candidates flat.Lists // by center, the movable ends next to it; see listCandidates
	classes    classes

	top int32 // the highest level, if descend found all its centers; these are the tight ones

	guessed int   // the number of slots that had a choice, and no center to start from
	sink    int32 // takes loads that are made only to fill the cache
}

// bounds are a center's minimum and capacity.
type bounds struct{ least, most int32 }

// full is the level of the centers that are at their capacity in every answer with
// the most pairs. It is above any load.
const full = math.MaxInt32

// newStars starts from the slots of centerOf that have a center. The centers are
// those of the question, or if it has none, the nodes next to the ends. The paper's method
// has no classes.
func newStars(p *question.Problem, ends, slots, centerOf []int32, paper bool) *stars {
	s := &stars{Problem: p, g: p.Raw(), ends: ends, slots: slots, centerOf: centerOf}
	s.rows = flat.Lists{Offsets: s.g.Offsets, Items: s.g.Neighbors}
	if !paper {
		s.findClasses()
	}
	s.listChoices()
	s.numberCenters()
	if p.Goal == question.Assign || p.Varies(question.Capacity) || p.Varies(question.Minimum) {
		s.limits = make([]bounds, len(s.centers))
		for c, v := range s.centers {
			least, most := p.Range(v)
			s.limits[c] = bounds{int32(min(least, full)), int32(min(most, full))}
		}
	}
	return s
}

// numberCenters turns the indices in the slots and lists into numbers, and counts the loads.
func (s *stars) numberCenters() {
	var places [batch]int32
	var ranks flat.Ranks
	arcs := s.classes.arcs
	if s.IsCenter != nil {
		ranks = flat.RanksOf(s.IsCenter, true)
	} else {
		ranks = flat.NewRanks(len(s.g.Offsets))
		for slots := range slices.Chunk(s.centerOf, batch) {
			for _, i := range filled(&places, slots) {
				ranks.Add(slots[i])
			}
		}
		for _, v := range s.choices.Items {
			ranks.Add(v)
		}
		for _, a := range arcs {
			ranks.Add(a.center)
		}
	}
	ranks.Count()
	s.ranks, s.centers = ranks, flat.Members(ranks, int32(0))
	if n := len(s.centers); n > 0 && int(s.centers[n-1]-s.centers[0]) == n-1 {
		s.ranks, s.firstCenter = nil, s.centers[0]
	}
	items := s.choices.Items
	parallel.Ranges(len(items), func(lo, hi int) {
		for i, v := range items[lo:hi] {
			items[lo+i] = s.number(v)
		}
	})
	for i := range arcs {
		arcs[i].center = s.number(arcs[i].center)
	}
	s.load, s.guessed = make([]int32, len(s.centers)), len(s.centerOf)
	for slots := range slices.Chunk(s.centerOf, batch) {
		for _, i := range filled(&places, slots) {
			slots[i] = s.number(slots[i])
			s.load[slots[i]]++
			s.guessed--
		}
	}
	for e, i := range s.place {
		s.at[e] = s.slotsOf(i)[0]
	}
}

// number returns the number of the center whose index in g is v.
func (s *stars) number(v int32) int32 {
	if s.ranks == nil {
		return v - s.firstCenter
	}
	return s.ranks.Of(v)
}

// slotsOf returns the slots of the end at place i.
func (s *stars) slotsOf(i int32) []int32 { return s.slotsIn(s.centerOf, i) }

// slotsIn returns those of another array that goes by slot.
func (s *stars) slotsIn(all []int32, i int32) []int32 {
	if s.slots == nil {
		return all[i : i+1]
	}
	return all[s.slots[i]:s.slots[i+1]]
}

// clamp returns the load nearest to level that the center c may have.
func (s *stars) clamp(c, level int32) int32 {
	if s.limits == nil {
		return level
	}
	return min(max(level, s.limits[c].least), s.limits[c].most)
}

// move gives the movable end e to the center c.
func (s *stars) move(e, c int32) {
	s.load[s.at[e]]--
	s.load[c]++
	s.at[e] = c
}
