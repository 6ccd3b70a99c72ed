package weight

import (
	"math"
	"math/big"
	"math/bits"
)

// maxPlaces is the most places of a decimal that is taken as it was written.
const maxPlaces = 9

// The exponents of the powers of two that a float64 holds.
const minExp, maxExp = -1074, 1023

// Problem is a choice of edges by their gains.
type Problem struct {
	// Gains are finite, and in any order that suits the solver.
	Gains []float64

	// Exact, if not nil, holds the true gains, and Gains the nearest finite
	// float64s to them.
	Exact []Exact

	// Bonus is what each chosen edge gains besides, and is not negative. It stays
	// apart from Gains, so that a huge one cannot round them away. It cannot go
	// with Exact or Stage.
	Bonus float64

	// Nodes bounds the length of a path. No rounded gain is larger in size
	// than 2^59/Nodes or 2^30, whichever is more.
	Nodes int

	// Pairs bounds the number of edges in an answer.
	Pairs int

	// Partial is not nil if there are further edges.
	Partial *Partial

	// Stage is not nil if the problem is one of those of [SolveInStages].
	Stage *Stage
}

// gain returns the true gain of an edge.
func (p Problem) gain(edge int) Exact {
	if p.Exact != nil {
		return p.Exact[edge]
	}
	return Exactly(p.Gains[edge]).Add(Exactly(p.Bonus))
}

// Decimals returns the gains as multiples of step, if that is a power of ten and
// each is the float64 nearest to such a multiple of at most nine digits.
func (p Problem) Decimals(step float64) (rounded []int64, ok bool) {
	places := 1
	for places <= maxPlaces && step != math.Pow10(-places) {
		places++
	}
	if places > maxPlaces || p.Exact != nil {
		return nil, false
	}
	scale := math.Pow10(places)
	bonus := math.RoundToEven(p.Bonus * scale)
	if bonus/scale != p.Bonus || bonus > 1e9 || !areDecimals(p.Gains, scale, bonus) {
		return nil, false
	}
	rounded = make([]int64, len(p.Gains))
	for i, gain := range p.Gains {
		rounded[i] = int64(math.RoundToEven(gain*scale) + bonus)
	}
	return rounded, true
}

// areDecimals reports whether each gain is a whole number over scale, of at most nine digits
// with the bonus or without.
func areDecimals(gains []float64, scale, bonus float64) bool {
	for _, gain := range gains {
		if x := math.RoundToEven(gain * scale); x/scale != gain || x < -1e9 || x+bonus > 1e9 {
			return false
		}
	}
	return true
}

// shortDecimals tries [Problem.Decimals] with each step that is coarser than
// 2^exact, from the coarsest down.
func (p Problem) shortDecimals(exact int) (rounded []int64, step float64, ok bool) {
	for places := 1; places <= maxPlaces && math.Pow10(-places) > math.Ldexp(1, exact); places++ {
		if rounded, ok := p.Decimals(math.Pow10(-places)); ok {
			return rounded, math.Pow10(-places), true
		}
	}
	return nil, 0, false
}

// width returns the number of bits in the size of a rounded gain.
func (p Problem) width() int { return max(59-bits.Len(uint(p.Nodes)), 30) }

// holding returns the exponent of the finest step that clips no size below 2^high.
func (p Problem) holding(high int) int { return max(high-p.width(), minExp) }

// Round returns the gains as multiples of 2^exp. Those that are too large for
// p.Nodes are clipped.
func (p Problem) Round(exp int) []int64 {
	g := p.grid(exp)
	if p.Exact != nil {
		rounded := make([]int64, len(p.Exact))
		for i, gain := range p.Exact {
			rounded[i] = g.roundExact(gain)
		}
		return rounded
	}
	rounded := make([]int64, len(p.Gains))
	for i, gain := range p.Gains {
		if p.Bonus == 0 {
			rounded[i] = g.round(gain)
		} else {
			rounded[i] = g.roundSum(gain, p.Bonus)
		}
	}
	return rounded
}

// Flatters reports whether clipping to the step 2^exp raised a chosen gain or
// lowered another. If not, an answer that is best with the clipping is also best
// without it.
func (p Problem) Flatters(exp int, rounded []int64, chosen []int32) bool {
	limit := int64(1) << p.width()
	lowered := func(i int) bool { return rounded[i] == limit && p.gain(i).Cmp(Times(limit, exp)) > 0 }
	var isChosen []bool
	for i := range rounded {
		if !lowered(i) {
			continue
		}
		if isChosen == nil {
			isChosen = make([]bool, len(rounded))
			for _, j := range chosen {
				isChosen[j] = true
			}
		}
		if !isChosen[i] {
			return true
		}
	}
	for _, i := range chosen {
		if rounded[i] == -limit && p.gain(int(i)).Cmp(Times(-limit, exp)) < 0 {
			return true
		}
	}
	return false
}

// grid rounds to multiples of 2^exp, of which it allows limit either way.
type grid struct {
	exp   int
	a, b  float64 // two factors of 2^-exp, which may not be a float64 itself
	limit float64
}

func (p Problem) grid(exp int) grid {
	return grid{exp, math.Ldexp(1, -exp/2), math.Ldexp(1, -exp+exp/2), math.Ldexp(1, p.width())}
}

func (g *grid) round(gain float64) int64 {
	x := gain * g.a * g.b
	if math.Abs(x) > g.limit {
		x = math.Copysign(g.limit, x)
	}
	return int64(math.RoundToEven(x))
}

// roundAll is round for many gains, if the limit is below 2^51. A sum with 1.5 × 2^52 is
// rounded to a whole number, and its bits count up with that. Inlined, the loop would
// run out of registers.
//
//go:noinline
func (g *grid) roundAll(rounded []int64, gains []float64) {
	const shift, zero = 0x1.8p52, 0x4338 << 48
	a, b, least, most := g.a, g.b, zero-int64(g.limit), zero+int64(g.limit)
	rounded = rounded[:len(gains)]
	for i, gain := range gains {
		rounded[i] = min(max(int64(math.Float64bits(gain*a*b+shift)), least), most) - zero
	}
}

// rest returns what rounding takes from a gain that is not clipped.
func (g *grid) rest(gain float64) float64 {
	x := gain * g.a * g.b
	if math.Abs(x) <= 0.5 { // It may have underflowed.
		return gain
	}
	return (x - math.RoundToEven(x)) / g.a / g.b
}

// roundSum rounds x + y, which may have more bits than a float64. Knuth's two-sum
// gives the part that their float64 sum loses.
func (g *grid) roundSum(x, y float64) int64 {
	sum := x + y
	ofY := sum - x
	lost, steps := (x-(sum-ofY))+(y-ofY), sum*g.a*g.b
	whole := math.RoundToEven(steps)
	switch fraction := math.Abs(steps - whole); {
	case !(math.Abs(steps) < g.limit) || math.IsNaN(lost) || fraction == 0.5 && lost != 0:
		return g.roundExact(Exactly(x).Add(Exactly(y)))
	case fraction == 0:
		return int64(whole) + g.round(lost)
	}
	return int64(whole) // What was lost is too little to pass a half.
}

func (g *grid) roundExact(gain Exact) int64 {
	if gain.large == nil {
		return g.round(gain.small)
	}
	x := new(big.Float).SetMantExp(gain.large, -g.exp).SetPrec(exactBits)
	n, _ := x.Add(x, big.NewFloat(0.5*float64(x.Sign()))).Int64() // It saturates.
	return min(max(n, -int64(g.limit)), int64(g.limit))
}

// lowestBit returns the exponent of the largest power of two that divides x,
// which is finite and not zero.
func lowestBit(x float64) int {
	b := math.Float64bits(x)
	return max(int(b>>52&0x7ff), 1) - 1075 + bits.TrailingZeros64(b|1<<52)
}

// highestBit returns the exponent of the largest power of two within the size of x,
// which is not zero. For an infinity it is one more than for any float64.
func highestBit(x float64) int {
	b := math.Float64bits(x) << 1
	if b>>53 == 0 {
		return minExp + bits.Len64(b) - 2
	}
	return int(b>>53) - 1023
}
