package bipartitestar

import (
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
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
	prices, wishes := flat.Two(len(s.load), max(batch, min(len(s.load)/2, len(s.at)/8)))
	for c, load := range s.load {
		prices[c] = load * unit
	}
	// Go on while the sum of the squared loads falls by enough. A complete start
	// gets no sweep, so that one that is most even stays as it is.
	const maxSweeps = 16
	enough := int64(len(prices) / 512)
	if s.canDescend() { // That finishes for less than a split does.
		enough *= 16
	}
	gain, squares := int64(s.guessed), s.raise(prices)
	for range maxSweeps {
		if gain <= enough || s.Task.Stopped(len(prices)) {
			break
		}
		s.sweepEnds(prices, wishes)
		s.sweepClasses(prices)
		before := squares
		squares = s.raise(prices)
		gain = before - squares
	}
}

// raise adds the loads to the prices, and returns the sum of their squares.
func (s *stars) raise(prices []int32) (squares int64) {
	for c, load := range s.load {
		prices[c] += load
		squares += int64(load) * int64(load)
	}
	return squares
}

// sweepEnds takes the ends a block at a time. They all look for their cheapest choice, which
// needs no branch and can be shared among the cores, and then those that still gain move.
func (s *stars) sweepEnds(prices, wishes []int32) {
	var movers [batch]int32
	for first := 0; first < len(s.at) && !s.Task.Stopped(4*len(wishes)); first += len(wishes) {
		at := s.at[first:min(first+len(wishes), len(s.at))]
		if workers := parallel.Workers(4 * len(at)); workers == 1 {
			s.wish(prices, wishes[:len(at)], first)
		} else {
			first := first // so that the loop allocates only here
			parallel.Do(workers, func(worker int) {
				lo, hi := parallel.Share(len(at), workers, worker)
				s.wish(prices, wishes[lo:hi], first+lo)
			})
		}
		for lo := 0; lo < len(at); lo += batch {
			at, wishes := at[lo:], wishes[lo:min(lo+batch, len(at))]
			movers := filled(&movers, wishes)
			for _, i := range movers {
				s.sink += prices[at[i]] + prices[wishes[i]] + s.load[at[i]] + s.load[wishes[i]]
			}
			for _, i := range movers {
				if c, d := at[i], wishes[i]; prices[c]-prices[d] > unit && s.load[c] > 1 {
					at[i] = d
					s.load[c], prices[c] = s.load[c]-1, prices[c]-unit
					s.load[d], prices[d] = s.load[d]+1, prices[d]+unit
				}
			}
		}
	}
}

// wish finds for each end from first on its cheapest choice, or none if it would not gain by that.
func (s *stars) wish(prices, wishes []int32, first int) {
	at, offsets, items := s.at[first:][:len(wishes)], s.choices.Offsets[first:][:len(wishes)+1], s.choices.Items
	for lo := 0; lo < len(at); lo += batch {
		hi := min(lo+batch, len(at))
		if len(prices) > cached {
			wishes[lo] = fetch(prices, items[offsets[lo]:offsets[hi]]) // Workers cannot share the sink.
		}
		for i := lo; i < hi; i++ {
			price, d := least(prices, items[offsets[i]:offsets[i+1]])
			wishes[i] = d | -int32(flat.Bit(prices[at[i]]-price <= unit))
		}
	}
}

// sweepClasses is like sweepEnds, but moves enough ends to even out the prices.
func (s *stars) sweepClasses(prices []int32) {
	var wishes, movers [batch]int32
	arcs, load := s.classes.arcs, s.load
	for lo := 0; lo < len(s.classes.all); lo += batch {
		classes := s.classes.all[lo:min(lo+batch, len(s.classes.all))]
		if s.Task.Stopped(4 * int(classes[len(classes)-1].last-classes[0].first)) {
			return
		}
		wishClasses(prices, wishes[:], classes, arcs)
		for _, k := range filled(&movers, wishes[:len(classes)]) {
			class, to := &classes[k], &arcs[wishes[k]]
			room, price := class.size-to.count, prices[to.center]
			own := arcs[class.first:class.last]
			var moved int32
			for j, a := range own {
				n := max(min(a.count, room-moved, load[a.center]-1, (prices[a.center]-price-moved*unit+unit-1)/(2*unit)), 0)
				own[j].count, moved = a.count-n, moved+n
				load[a.center] -= n
				prices[a.center] -= n * unit
			}
			to.count += moved
			load[to.center] += moved
			prices[to.center] += moved * unit
		}
	}
}

// wishClasses finds for each class its cheapest arc with room, or none if no end would gain by that.
func wishClasses(prices, wishes []int32, classes []class, arcs []arc) {
	for k := range classes {
		class, best, dearest := &classes[k], ^uint64(0), int32(0)
		for j, a := range arcs[class.first:class.last] {
			price := prices[a.center]
			best = min(best, uint64(price|-int32(flat.Bit(a.count == class.size)))<<32|uint64(j))
			dearest = max(dearest, price&-int32(flat.Bit(a.count > 0)))
		}
		wishes[k] = (class.first + int32(best)) | -int32(flat.Bit(dearest-int32(best>>32) <= unit))
	}
}
