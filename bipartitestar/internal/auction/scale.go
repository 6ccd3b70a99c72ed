package auction

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
)

// scale runs the rounds, until makeExact succeeds or the task is stopped. Unless start is
// 0, the prices are off by about so much, and a larger ε would undo them.
func (s *solver) scale(start int64) {
	const (
		factor = 16      // by which ε shrinks
		near   = 1 << 13 // An ε of this part of the span seldom leaves much to mend,
		tied   = 8       // nor does one of this part of a step, if most gains tie.
	)
	bidders, sellers := s.exact, s.free
	if s.hasLargeStars(s.exact) && !s.hasLargeStars(s.free) {
		// The bids of a large star rise by little, as its next best edge is nearly as good.
		bidders, sellers = s.free, s.exact
	}
	if s.eps = max(s.span/4, 1); start > 0 {
		s.eps = start
	} else if sellers == s.exact {
		least := slices.MinFunc(s.arcs, func(a, b arc) int { return cmp.Compare(a.gain, b.gain) }).gain
		for u := range s.exact.to {
			s.price[u] = least - s.span
		}
	} else if s.isNearLows() {
		// At a negative price a node takes no more than its low, so the lows are
		// met first. Prices must then move far, which takes a larger ε.
		for v := s.free.from; v < s.free.to; v++ {
			s.price[v] -= s.span * int64(flat.Bit(s.nodes[v].low > 0))
		}
		s.eps = s.span
	}
	for {
		if s.eps < 64*factor && s.shift == 0 {
			s.magnify()
		}
		for u := int32(0); u < s.exact.to && sellers == s.exact; u++ {
			s.price[u] -= 2 * s.eps // It then fills up without a bid of its own.
		}
		s.eps = max(s.eps/factor, 1)
		s.report(bits.Len64(uint64(s.eps/(s.span/near+1))) / bits.Len(factor-1))
		s.startRound(bidders)
		if !s.auction(bidders, sellers) || !s.auction(sellers, bidders) {
			return
		}
		if s.eps == 1 {
			s.makeExact(math.MaxInt)
			return
		}
		if (s.eps <= s.span/near || s.eps < 1<<s.shift/tied) && s.makeExact(3*len(s.arcs)) || s.task.Err() != nil {
			return
		}
	}
}

// isNearLows reports whether the loads of the free side, which add up to those of
// the exact side, are nearer to their lows than to their tops.
func (s *solver) isNearLows() bool {
	var sum int64
	lows := false
	for v := range s.free.to {
		if t := &s.nodes[v]; s.exact.has(v) {
			sum -= 2 * int64(t.top)
		} else {
			sum, lows = sum+int64(max(t.low, 0))+int64(t.top), lows || t.low > 0
		}
	}
	return sum > 0 && lows
}

// magnify multiplies the gains and prices, so that ε can fall below a step of the
// gains. At less than a step over the number of nodes, the answer is the best. If
// the numbers leave no room for that, makeExact does the rest.
func (s *solver) magnify() {
	prices := s.price[:len(s.price)-1]
	largest := max(slices.Max(prices), -slices.Min(prices), s.eps*int64(len(prices)), s.span*Headroom)
	for _, a := range s.arcs[:s.nodes[s.exact.to].first] {
		largest = max(largest, a.gain, -a.gain)
	}
	s.shift = max(min(58-bits.Len64(uint64(largest)), bits.Len(uint(len(prices)))+1), 0)
	for i := range s.arcs {
		s.arcs[i].gain <<= s.shift
	}
	for v := range prices {
		prices[v] <<= s.shift
	}
	s.eps <<= s.shift
	s.span <<= s.shift
}

// startRound makes the rules hold for a new ε, whatever edges are used. It keeps the
// prices of the sellers, and gives the bidders the lowest that they allow.
func (s *solver) startRound(bidders side) {
	price, last := s.price, uint32(len(s.price)-1)
	for v := s.free.from; v < s.free.to; v++ {
		if t := &s.nodes[v]; price[v] < 0 && t.load > t.low {
			price[v] = 0 // An unfinished makeExact gave it more.
		}
	}
	for u := bidders.from; u < bidders.to; u++ {
		best, worst := int64(-taken), int64(taken) // of the unused edges, and of the used
		for _, a := range s.row(u) {
			if a.to < 0 {
				worst = min(worst, a.gain-price[^a.to])
			}
			best = max(best, a.gain-price[min(uint32(a.to), last)])
		}
		if worst != taken {
			best = max(best, worst-s.span)
		} else if len(s.row(u)) == 0 {
			continue
		}
		if t := &s.nodes[u]; t.load > t.low {
			best = max(best, 0)
		}
		price[u] = best
		if worst >= best-s.eps {
			continue
		}
		for i, a := range s.row(u) {
			if a.to < 0 && a.gain-price[^a.to] < best-s.eps {
				s.flip(s.nodes[u].first + int32(i))
				s.nodes[u].load--
				s.nodes[^a.to].load--
			}
		}
	}
}
