package bipartitestar

import (
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
)

// guess fills every slot, so that few ends have to move later.
//
// It aims at the loads that the limits allow: all alike for Balance, and in step with
// the capacities for Assign. A center that should get fewer ends than another starts
// with a handicap, which counts as load until the guess stands.
func (s *stars) guess() {
	if s.findClasses(); s.Task.Stopped(len(s.ends)) {
		return
	}
	s.listChoices()
	handicaps := s.handicaps()
	for c, n := range handicaps {
		s.load[c] += n
	}
	// Assign needs no even loads, only ones within the capacities.
	if s.complete(); s.Goal == question.Balance || s.isOverCapacity(handicaps) {
		s.relax()
	}
	for c, n := range handicaps {
		s.load[c] -= n
	}
}

func (s *stars) isOverCapacity(handicaps []int32) bool {
	for c, limits := range s.limits {
		if s.load[c]-handicaps[c] > limits.most {
			return true
		}
	}
	return false
}

// handicaps returns those of the centers, or nil if they have no limits.
func (s *stars) handicaps() []int32 {
	if len(s.limits) == 0 {
		return nil
	}
	pairs, level := int32(len(s.centerOf)), int32(full)
	if s.Goal == question.Balance {
		level = (pairs-1)/int32(len(s.centers)) + 1
	}
	aims := make([]int32, len(s.centers))
	for c := range aims {
		aims[c] = min(s.clamp(int32(c), level), pairs)
	}
	highest := slices.Max(aims)
	for c, aim := range aims {
		aims[c] = highest - aim
	}
	return aims
}

// complete gives each end that has no center the least loaded of its choices
// (Step 3). Those that have no choice go first.
func (s *stars) complete() {
	load := s.load
	for _, i := range s.fixed {
		if slots := s.slotsOf(i); slots[0] == none {
			for j, v := range s.g.From(s.ends[i]) {
				slots[j] = s.number(v)
				load[slots[j]]++
			}
		}
	}
	s.completeClasses()
	for e, c := range s.at {
		if c != none {
			continue
		}
		if s.Task.Stopped(4) {
			return
		}
		best := ^uint64(0)
		for _, d := range s.choices.Of(int32(e)) {
			best = min(best, uint64(load[d])<<32|uint64(d))
		}
		s.at[e] = int32(best)
		load[int32(best)]++
	}
}

// completeClasses spreads the ends of each class evenly over its choices. Any that are
// left over go to the least loaded.
func (s *stars) completeClasses() {
	var keys []uint64
	for k, class := range s.classes.all {
		arcs, left := s.classes.arcsOf(int32(k)), class.size*class.wants
		if s.Task.Stopped(4 * len(arcs)) {
			return
		}
		keys = keys[:0]
		for j, a := range arcs {
			left -= a.count
			keys = append(keys, uint64(s.load[a.center])<<32|uint64(j))
		}
		slices.Sort(keys)
		each, over := left/int32(len(arcs)), left%int32(len(arcs))
		for rank, key := range keys {
			a, n := &arcs[uint32(key)], each+int32(flat.Bit(rank < int(over)))
			a.count += n
			s.load[a.center] += n
		}
	}
}

// priced is a center during relax. Its price is its load, plus a quarter of the
// loads that it had before each sweep. A price that wraps only spoils the guess.
type priced struct {
	price uint32
	load  int32
}

// unit is the price of one end.
const unit = 4

// relax improves the guess by sweeps in which each end moves to its cheapest
// center. Since a price remembers past loads, ends leave a crowded region even
// where neighbouring loads differ by only one. A sweep reads the lists in order,
// so it costs a fraction of a search. No center gives up its last end.
func (s *stars) relax() {
	centers := make([]priced, len(s.load))
	for c, load := range s.load {
		centers[c] = priced{uint32(load) * unit, load}
	}
	// Go on while the sum of the squared loads falls by enough. A complete start
	// gets no sweep, so that one that is most even stays as it is.
	const maxSweeps, centersPerGain = 16, 512
	gain, squares := int64(s.guessed), raisePrices(centers)
	for range maxSweeps {
		if gain <= int64(len(centers)/centersPerGain) || s.Task.Stopped(len(centers)) {
			break
		}
		s.sweepEnds(centers)
		s.sweepClasses(centers)
		before := squares
		squares = raisePrices(centers)
		gain = before - squares
	}
	for c := range centers {
		s.load[c] = centers[c].load
	}
}

// raisePrices adds the loads to the prices, and returns the sum of their squares.
func raisePrices(centers []priced) (squares int64) {
	for i := range centers {
		c := &centers[i]
		c.price += uint32(c.load)
		squares += int64(c.load) * int64(c.load)
	}
	return squares
}

func (c *priced) add(ends int32) {
	c.load += ends
	c.price += uint32(ends) * unit
}

func (s *stars) sweepEnds(centers []priced) {
	at, choices := s.at, s.choices
	for e, c := range at {
		if s.Task.Stopped(4) {
			return
		}
		best := ^uint64(0)
		for _, d := range choices.Of(int32(e)) {
			best = min(best, uint64(centers[d].price)<<32|uint64(d))
		}
		if from := &centers[c]; uint32(best>>32)+unit < from.price && from.load > 1 {
			at[e] = int32(best)
			from.add(-1)
			centers[int32(best)].add(1)
		}
	}
}

func (s *stars) sweepClasses(centers []priced) {
	for k := range s.classes.all {
		class := &s.classes.all[k]
		arcs := s.classes.arcs[class.first:class.last]
		if s.Task.Stopped(4 * len(arcs)) {
			return
		}
		best := ^uint64(0)
		for j, a := range arcs {
			taken := -uint64(flat.Bit(a.count == class.size))
			best = min(best, (uint64(centers[a.center].price)|taken)<<32|uint64(j))
		}
		cheapest := &arcs[uint32(best)]
		to := &centers[cheapest.center]
		for j := range arcs {
			a, from := &arcs[j], &centers[arcs[j].center]
			n := max(min(a.count, class.size-cheapest.count, from.load-1, (int32(from.price-to.price)+unit-1)/(2*unit)), 0)
			a.count -= n
			cheapest.count += n
			from.add(-n)
			to.add(n)
		}
	}
}
