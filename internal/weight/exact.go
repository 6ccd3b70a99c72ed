package weight

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
)

// Exact is a sum of finite float64s, with no rounding and no overflow. The zero
// value is zero.
type Exact struct {
	small float64    // the value, if a float64 holds it
	large *big.Float // otherwise; it is never changed
}

// exactBits is more than lie between the largest sum and the least float64.
const exactBits = 2400

// Exactly returns x, which must be finite.
func Exactly(x float64) Exact { return Exact{small: x} }

// Times returns n times 2^exp.
func Times(n int64, exp int) Exact {
	if n == 0 {
		return Exact{}
	}
	if odd := n >> bits.TrailingZeros64(uint64(n)); -1<<53 <= odd && odd <= 1<<53 && minExp <= exp && exp < maxExp-63 {
		return Exact{small: math.Ldexp(float64(n), exp)}
	}
	z := new(big.Float).SetInt64(n)
	return fromBig(z.SetMantExp(z, exp))
}

// Sum returns the sum of the terms.
func Sum(terms []float64) (sum Exact) {
	for _, x := range terms {
		sum = sum.Add(Exactly(x))
	}
	return sum
}

func fromBig(z *big.Float) Exact {
	if z.MinPrec() <= 53 {
		if x, accuracy := z.Float64(); accuracy == big.Exact {
			return Exact{small: x}
		}
	}
	return Exact{large: z}
}

func (x Exact) big() *big.Float {
	if x.large != nil {
		return x.large
	}
	return big.NewFloat(x.small)
}

// Add returns x + y.
func (x Exact) Add(y Exact) Exact {
	if y == (Exact{}) {
		return x
	}
	// Taking the larger term from a sum is exact, and so shows any rounding.
	if sum := x.small + y.small; x.large == nil && y.large == nil && sum-x.small == y.small && sum-y.small == x.small {
		return Exact{small: sum}
	}
	return fromBig(new(big.Float).SetPrec(exactBits).Add(x.big(), y.big()))
}

// Sub returns x − y.
func (x Exact) Sub(y Exact) Exact {
	if y.large != nil {
		return fromBig(new(big.Float).SetPrec(exactBits).Sub(x.big(), y.large))
	}
	return x.Add(Exact{small: -y.small})
}

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func (x Exact) Cmp(y Exact) int {
	if x.large == nil && y.large == nil {
		return cmp.Compare(x.small, y.small)
	}
	return x.big().Cmp(y.big())
}

// Float64 returns the nearest float64, which may be infinite.
func (x Exact) Float64() float64 {
	if x.large != nil {
		x.small, _ = x.large.Float64()
	}
	return x.small
}

// nearest returns the nearest finite float64.
func (x Exact) nearest() float64 { return min(max(x.Float64(), -math.MaxFloat64), math.MaxFloat64) }

// Low returns the exponent of the largest power of two that divides x, or a large
// one for zero.
func (x Exact) Low() int {
	low, _ := x.bits()
	return low
}

// Int sets z to x in units of 2^exp, rounded toward zero, and returns z.
func (x Exact) Int(z *big.Int, exp int) *big.Int {
	if low := x.Low(); x.large == nil && exp <= low {
		return z.Lsh(z.SetInt64(int64(math.Ldexp(x.small, -low))), uint(low-exp))
	}
	new(big.Float).SetMantExp(x.big(), -exp).Int(z)
	return z
}

// bits returns exponents such that x is a multiple of 2^low, and less than 2^high
// in size.
func (x Exact) bits() (low, high int) {
	switch {
	case x.large != nil:
		high = x.large.MantExp(nil)
		return high - int(x.large.MinPrec()), high
	case x.small == 0:
		return maxExp, minExp
	}
	return lowestBit(x.small), highestBit(x.small) + 1
}
