package weight

import (
	"errors"
	"math"
	"math/bits"

	"github.com/matchcover/matchcover/internal/task"
)

// Prices are the dual values of an answer for whole gains. Each binds the answer
// in some way, such as that a node is matched, unless it is zero.
type Prices struct {
	// Halves says that they count halves of a step, and not steps.
	Halves bool

	// Charges returns, for each edge, the prices on it that are larger in
	// size than limit.
	Charges func(limit int64) []Charge
}

// Charge is a sum of prices.
type Charge struct {
	Sum   int64
	Signs int64 // how many of them are positive, less how many are negative
}

// Add returns c with price added, if that is larger in size than limit.
func (c Charge) Add(price, limit int64) Charge {
	switch {
	case price > limit:
		return Charge{c.Sum + price, c.Signs + 1}
	case price < -limit:
		return Charge{c.Sum + price, c.Signs - 1}
	}
	return c
}

// Unit returns the exponent of what the prices count, if the step is 2^exp.
func (p Prices) Unit(exp int) int {
	if p.Halves {
		return exp - 1
	}
	return exp
}

// Limit returns how many whole units of 2^unit lie within 2^margin.
func Limit(unit, margin int) int64 {
	switch {
	case margin < unit:
		return 0
	case margin-unit > 62:
		return math.MaxInt64
	}
	return 1 << (margin - unit)
}

// Excess returns what the prices of c, in units of 2^unit, have beyond a margin
// of 2^margin each.
func (c Charge) Excess(unit, margin int) Exact {
	return Times(c.Sum, unit).Sub(Times(c.Signs, margin))
}

// Counted returns what a price counts for in a layer of [Solve] with the given step
// and margin.
func (p Prices) Counted(price int64, step, margin float64) Exact {
	unit := p.Unit(math.Ilogb(step))
	if margin == 0 {
		return Times(price, unit)
	}
	return Charge{}.Add(price, Limit(unit, math.Ilogb(margin))).Excess(unit, math.Ilogb(margin))
}

// Less returns p without the [Charge.Excess] of each edge. An answer that keeps what
// those prices bind it to, and is best for the rest, is best for p. The result has
// only exact gains, so it serves only for rounding.
func (p Problem) Less(t *task.Task, charges []Charge, unit, margin int) (Problem, error) {
	rest := make([]Exact, len(charges))
	for i, c := range charges {
		if t.Stopped(64) {
			return p, t.Err()
		}
		rest[i] = p.gain(i).Sub(c.Excess(unit, margin))
	}
	return Problem{Exact: rest, Nodes: p.Nodes, Pairs: p.Pairs}, nil
}

var errNoRoom = errors.New("the graph is too large for weights of such different sizes: round them, or leave out the edges that huge weights forbid")

// refine takes the prices that are best for p, as rounded to the step 2^exp. It
// returns a problem with the same best answers and much smaller gains, and the
// exponents of the margin and of the next step.
//
// The prices are wrong for the true gains only on tight edges, and there only by
// the rounding. That changes no total by as much as half the margin. So
// every best answer, and every one that a finer grid finds best, keeps what a
// larger price binds it to, and agrees on each edge with a larger slack. That
// stays so if all these prices and slacks shrink to the margin.
func (p Problem) refine(t *task.Task, exp int, rounded []int64, prices Prices, enough int) (rest Problem, margin, finer int, err error) {
	unit, all := prices.Unit(exp), prices.Charges(0)
	wrong := enough // The prices are wrong by at most 2^wrong.
	for i, c := range all {
		if t.Stopped(16) {
			return p, 0, 0, t.Err()
		}
		if c.Sum == rounded[i]<<(exp-unit) {
			_, high := p.gain(i).Sub(Times(c.Sum, unit)).bits()
			wrong = max(wrong, min(high, exp-1))
		}
	}
	margin = wrong + bits.Len(uint(p.Pairs)) + 2
	if margin > maxExp {
		return p, 0, 0, errNoRoom
	}

	rest = Problem{Exact: make([]Exact, len(all)), Nodes: p.Nodes, Pairs: p.Pairs}
	limit, above, below, high := Limit(unit, margin), Times(1, margin), Times(-1, margin), margin
	for i, c := range prices.Charges(limit) {
		if t.Stopped(64) {
			return p, 0, 0, t.Err()
		}
		// The whole profit is within a unit of the true one, and
		// spares most edges the exact sum.
		profit := below
		if whole := rounded[i]<<(exp-unit) - all[i].Sum; whole+1 >= -limit {
			if profit = p.gain(i).Sub(Times(all[i].Sum, unit)); profit.Cmp(below) < 0 {
				profit = below
			} else if profit.Cmp(above) > 0 {
				profit = above
			}
		}
		rest.Exact[i] = profit.Add(Times(all[i].Sum-c.Sum, unit).Add(Times(c.Signs, margin)))
		_, size := rest.Exact[i].bits()
		high = max(high, size)
	}
	if finer = p.holding(high); finer > wrong {
		return p, 0, 0, errNoRoom
	}
	return rest, margin, finer, nil
}
