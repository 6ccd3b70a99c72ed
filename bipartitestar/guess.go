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
// (Step 3).
func (s *stars) complete() {
	load := s.load
	s.completeClasses()
	for lo := 0; lo < len(s.at) && !s.Task.Stopped(4*batch); lo += batch {
		hi := min(lo+batch, len(s.at))
		s.sink += fetch(load, s.choices.Items[s.choices.Offsets[lo]:s.choices.Offsets[hi]])
		for e := int32(lo); e < int32(hi); e++ {
			if s.at[e] == none {
				_, s.at[e] = least(load, s.choices.Of(e))
				load[s.at[e]]++
			}
		}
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

// unit is the price of one end. During relax, a center's price is its load, plus a quarter
// of the loads that it had before each sweep. A price that wraps only spoils the guess.
const unit = 4

// relax improves the guess by sweeps in which each end moves to its cheapest
// center. Since a price remembers past loads, ends leave a crowded region even
// where neighbouring loads differ by only one. A sweep reads the lists in order,
// so it costs a fraction of a search. No center gives up its last end.
func (s *stars) relax() {
	prices := make([]uint32, len(s.load))
	for c, load := range s.load {
		prices[c] = uint32(load) * unit
	}
	// Go on while the sum of the squared loads falls by enough. A complete start
	// gets no sweep, so that one that is most even stays as it is.
	const maxSweeps, centersPerGain = 16, 512
	gain, squares := int64(s.guessed), s.raise(prices)
	for range maxSweeps {
		if gain <= int64(len(prices)/centersPerGain) || s.Task.Stopped(len(prices)) {
			break
		}
		s.sweepEnds(prices)
		s.sweepClasses(prices)
		before := squares
		squares = s.raise(prices)
		gain = before - squares
	}
}

// raise adds the loads to the prices, and returns the sum of their squares.
func (s *stars) raise(prices []uint32) (squares int64) {
	for c, load := range s.load {
		prices[c] += uint32(load)
		squares += int64(load) * int64(load)
	}
	return squares
}

// shift counts n ends as moved from c to d.
func (s *stars) shift(prices []uint32, c, d, n int32) {
	s.load[c], prices[c] = s.load[c]-n, prices[c]-uint32(n)*unit
	s.load[d], prices[d] = s.load[d]+n, prices[d]+uint32(n)*unit
}

// sweepEnds first lets a batch of ends look, which needs no branch, and then moves
// those that still gain.
func (s *stars) sweepEnds(prices []uint32) {
	var wishes, movers [batch]int32
	for lo := 0; lo < len(s.at) && !s.Task.Stopped(4*batch); lo += batch {
		at := s.at[lo:min(lo+batch, len(s.at))]
		wish(wishes[:], at, s.choices.Offsets[lo:], s.choices.Items, prices)
		for _, i := range filled(&movers, wishes[:len(at)]) {
			if c, d := at[i], wishes[i]; prices[d]+unit < prices[c] && s.load[c] > 1 {
				at[i] = d
				s.shift(prices, c, d, 1)
			}
		}
	}
}

// wish finds for each end its cheapest choice, or none if it would not gain by that.
func wish(wishes, at, offsets, choices []int32, prices []uint32) {
	for i, c := range at {
		price, d := least(prices, choices[offsets[i]:offsets[i+1]])
		wishes[i] = d | -int32(flat.Bit(price+unit >= prices[c]))
	}
}

func (s *stars) sweepClasses(prices []uint32) {
	var cheapest [batch]int32
	for classes := range slices.Chunk(s.classes.all, batch) {
		arcs := s.classes.arcs
		if s.Task.Stopped(4 * int(classes[len(classes)-1].last-classes[0].first)) {
			return
		}
		for k := range classes {
			class, best := &classes[k], ^uint64(0)
			for j := class.first; j < class.last; j++ {
				taken := -uint64(flat.Bit(arcs[j].count == class.size))
				best = min(best, (uint64(prices[arcs[j].center])|taken)<<32|uint64(j))
			}
			cheapest[k] = int32(best)
		}
		for k := range classes {
			class, to := &classes[k], &arcs[cheapest[k]]
			for j := class.first; j < class.last; j++ {
				a := &arcs[j]
				n := max(min(a.count, class.size-to.count, s.load[a.center]-1, (int32(prices[a.center]-prices[to.center])+unit-1)/(2*unit)), 0)
				a.count -= n
				to.count += n
				s.shift(prices, a.center, to.center, n)
			}
		}
	}
}
