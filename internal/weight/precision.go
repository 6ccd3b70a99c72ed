package weight

import (
	"math"
	"slices"
)

// Tolerance is the share of the sizes of the chosen gains by which an answer may
// fall short of the best. One rounding may use half of it, since two can add up:
// those of two stages, or of two answers that are compared.
const Tolerance = 1e-9

// tierBits is how far the step lies below the top of the lowest tier, and below
// a total whose terms cancel.
const tierBits = 30

// tierGap returns the widest gap, in bits, that does not end a tier which spans so
// many. It grows fast, so that a continuum keeps its thin tail.
func tierGap(span int) int { return 10 + span*span/64 }

// sizes describes the gains of a problem by exponents of two. Their sizes fall
// into tiers, which wide gaps set apart.
type sizes struct {
	low, high int // All are multiples of 2^low, and less than 2^high in size.
	tier      int // Those of the lowest tier are less than 2^tier in size.
}

// census has an entry for each exponent that some gains have, from the largest down.
type census []octave

// octave stands for gains that are less than 2^high in size, and multiples of 2^low.
type octave struct{ low, high int }

// takeCensus reads some rows of gains. A gain that is not finite has a high above maxExp + 1.
func takeCensus(rows int, row func(i int) []float64) census {
	var seen [1 << 11]uint64 // by the exponent field of a float64, the bits that any has
	least, most := len(seen), 0
	for i := range rows {
		for _, gain := range row(i) {
			if b := math.Float64bits(gain) << 1; b&^seen[b>>53] != 0 {
				seen[b>>53] |= b
				least, most = min(least, int(b>>53)), max(most, int(b>>53))
			}
		}
	}
	c := make(census, 0, max(most-least+1, 0))
	for field := most; field >= least; field-- {
		if x := math.Float64frombits(seen[field] >> 1); x != 0 {
			c = append(c, octave{lowestBit(x), highestBit(x) + 1})
			if field == 0 { // Subnormals of all sizes share it, so the least may be a tier of its own.
				c = append(c, octave{lowestBit(x), lowestBit(x) + 1})
			}
		}
	}
	return c
}

func (c census) sizes() sizes {
	if len(c) == 0 {
		return sizes{}
	}
	s, last := sizes{maxExp, c[0].high, minExp}, math.MaxInt16
	for _, x := range c {
		if last-x.high > tierGap(max(s.tier-last, 0)) {
			s.tier = x.high
		}
		s.low, last = min(s.low, x.low), x.high
	}
	return s
}

// rounding returns the exponent of a bound on how far the step 2^exp moves a gain.
func (c census) rounding(exp int) int {
	for _, x := range c {
		if x.low < exp {
			return min(x.high, exp-1)
		}
	}
	return minExp
}

func (p Problem) sizes() sizes {
	rows := [][]float64{p.Gains, {p.Bonus}}
	s := takeCensus(len(rows), func(i int) []float64 { return rows[i] }).sizes()
	if s == (sizes{}) {
		s = sizes{maxExp, minExp, minExp}
	}
	for _, gain := range p.Exact {
		low, high := gain.bits()
		s.low, s.high = min(s.low, low), max(s.high, high)
	}
	if s.high == minExp {
		return sizes{} // All are zero.
	}
	if p.Bonus != 0 && slices.ContainsFunc(p.Gains, func(gain float64) bool { return gain > 0 }) {
		s.high++ // The sum may carry.
	}
	return s
}

// Enough returns the exponent of the coarsest step that is fine enough for an
// answer, and the amount by which rounding to it may make the answer fall short.
func (p Problem) Enough(chosen []int32) (exp int, shortfall Exact) {
	s := p.sizes()
	if exp = p.enough(s, chosen); exp > s.low && exp < maxExp {
		shortfall = Times(int64(p.Pairs), exp)
	}
	return exp, shortfall
}

// enough is the one rule of precision. A step is fine enough if it rounds nothing,
// or if it keeps the Tolerance and also resolves the lowest tier and the total.
// The bonus is no part of that total, so a large one does not make the step coarser.
func (p Problem) enough(s sizes, chosen []int32) int {
	if p.Partial != nil && s != (sizes{}) {
		return max(s.low, p.Partial.enough(p.Of(chosen)))
	}
	var largest, share float64
	for _, i := range chosen {
		largest = max(largest, math.Abs(p.Gains[i]))
	}
	if largest == 0 && p.largestGain() == 0 {
		return maxExp // Nothing gains, and the answer loses nothing.
	}
	sum := total(p.Of(chosen))
	if sum == 0 {
		return s.low
	}
	for _, i := range chosen {
		share += math.Abs(p.Gains[i]) / largest // so that the sum cannot overflow
	}
	// Rounding moves this answer and the best one by half a step an edge.
	fraction, exp := math.Frexp(largest)
	exp += math.Ilogb(Tolerance / 2 * fraction * share / float64(max(p.Pairs, len(chosen))))
	return max(s.low, min(exp, s.tier-tierBits, highestBit(sum)+1-tierBits))
}

// largestGain returns the largest gain with its bonus, or zero if there are only losses.
func (p Problem) largestGain() (largest float64) {
	for _, gain := range p.Gains {
		if gain+p.Bonus > largest {
			largest = gain + p.Bonus
		}
	}
	return largest
}

// Partial describes a problem that lists only some of its edges, and holds the others to
// its prices by a search. Verify lists other edges than the solver, so the precision must
// follow from the chosen pairs alone.
type Partial struct {
	Pairs     int     // bounds the number of edges in any answer
	Unmatched float64 // the cost of an edge to a spare node, which is no pair

	// Rough lets [Solve] stop at its first grid, as finer ones are slow and of no use while
	// edges are still missing. If that was too coarse, Solve sets Coarse to its step.
	Rough  bool
	Coarse float64
}

// enough is half of what [Problem.enough] allows, as the search needs a share.
func (q *Partial) enough(gains []float64) int {
	p := Problem{Pairs: q.Pairs}
	var chosen []int32
	for _, gain := range gains {
		if gain != 0 && gain != -q.Unmatched {
			p.Gains, chosen = append(p.Gains, gain), append(chosen, int32(len(chosen)))
		}
	}
	if chosen == nil {
		return minExp - 1
	}
	s := p.sizes()
	s.low = minExp
	return p.enough(s, chosen) - 1
}

// Tolerance returns how much an edge that is not listed may gain beyond its prices, given
// the gains of the chosen ones. No step that rounds a listed edge is coarser.
func (q *Partial) Tolerance(gains []float64) float64 {
	return max(math.Ldexp(1, q.enough(gains)), q.Coarse)
}
