package weight

import (
	"math"
	"slices"

	"github.com/matchcover/matchcover/internal/task"
)

// Engine finds the best answer for whole gains, which count so much each. It may keep the slice, but not
// change it.
type Engine[T any] func(rounded []int64, step float64) (Found[T], error)

// Found is an answer of an [Engine].
type Found[T any] struct {
	Answer T
	Chosen []int32 // the places of its edges among the gains
	Prices Prices  // which prove it best
}

// Layer is the answer of one solve, whose prices are part of a proof.
type Layer[T any] struct {
	Found[T]
	Step float64

	// Margin is zero in the last layer. In the others it is a power of two,
	// and only what a price has beyond it counts.
	Margin float64
}

// Solve returns the best answer to p, which is that of the last layer. Ordinary
// gains take one layer. Its step is a power of ten if they are short decimals, so
// that sums which tie as they were written still tie, and otherwise of two.
//
// If the answer shows that the step was not fine enough, its prices are taken off
// the gains, and the small rest is solved on a finer grid: see [Problem.refine].
func Solve[T any](t *task.Task, p Problem, solve Engine[T]) ([]Layer[T], error) {
	s := p.sizes()
	if p.Stage == nil {
		if rounded, step, ok := p.shortDecimals(s.low); ok {
			found, err := solve(rounded, step)
			return []Layer[T]{{Found: found, Step: step}}, err
		}
	}
	var layers []Layer[T]
	for rest, exp := p, max(p.holding(s.high), s.low); ; {
		rounded := rest.Round(exp)
		found, err := solve(rounded, math.Ldexp(1, exp))
		if err != nil {
			return nil, err
		}
		layers = append(layers, Layer[T]{Found: found, Step: math.Ldexp(1, exp)})
		if exp <= s.low {
			return layers, nil
		}
		var enough int
		if p.Stage == nil {
			enough = p.enough(s, found.Chosen)
		} else if enough = max(p.Stage.enough, s.low); exp <= enough {
			p.Stage.coarsest = max(p.Stage.coarsest, exp)
		}
		if exp <= enough {
			return layers, nil
		}
		if len(layers) == 1 && p.Stage == nil {
			if p.Partial != nil && p.Partial.Rough {
				p.Partial.Coarse = layers[0].Step
				return layers, nil
			}
			if only, err := solveClipped(p, s, found.Chosen, solve); only != nil || err != nil {
				return only, err
			}
		}
		var margin int
		if rest, margin, exp, err = rest.refine(t, exp, rounded, found.Prices, enough); err != nil {
			return nil, err
		}
		layers[len(layers)-1].Margin = math.Ldexp(1, margin)
	}
}

// solveClipped is a shortcut for huge losses that only forbid their edges. If a
// grid that holds all but the losses that were not chosen is fine enough, it
// solves on that. It returns nil unless the answer stands.
func solveClipped[T any](p Problem, s sizes, chosen []int32, solve Engine[T]) ([]Layer[T], error) {
	largest := p.largestGain()
	for _, i := range chosen {
		largest = max(largest, -p.Gains[i])
	}
	exp := p.clipping(s, largest)
	if exp > p.enough(s, chosen) {
		return nil, nil
	}
	rounded := p.Round(exp)
	found, err := solve(rounded, math.Ldexp(1, exp))
	if err != nil || p.Flatters(exp, rounded, found.Chosen) || exp > p.enough(s, found.Chosen) {
		return nil, err
	}
	return []Layer[T]{{Found: found, Step: math.Ldexp(1, exp)}}, nil
}

// clipping returns the exponent of a step that holds gains and losses of the given size.
func (p Problem) clipping(s sizes, largest float64) int {
	// A somewhat larger loss may be worth taking for the sake of other edges.
	const room = 4
	_, high := math.Frexp(largest)
	return max(p.holding(high+room), s.low)
}

// Stage tells [Solve] how fine a step must be in a problem whose answer is only a
// means to that of another.
type Stage struct {
	enough   int // the exponent of the coarsest step that will do
	coarsest int // that of the coarsest that has rounded anything
}

// SolveInStages is for a problem that takes two calls of [Solve] in a row. It
// calls solve with p, perhaps in another unit, and with the Stage for both
// problems. If the edges that solve chose need a finer step, it calls it again.
func SolveInStages(p Problem, solve func(Problem) (chosen []int32, err error)) error {
	p = p.InUnits()
	s := p.sizes()
	for enough := max(s.low, s.tier-tierBits); ; {
		p.Stage = &Stage{enough: enough, coarsest: minExp}
		chosen, err := solve(p)
		if err != nil {
			return err
		}
		if enough = p.enough(s, chosen); p.Stage.coarsest <= enough {
			return nil
		}
	}
}

// InUnits returns p with its gains in units of their last decimal place, if they are
// short decimals, and otherwise p itself.
func (p Problem) InUnits() Problem {
	if rounded, _, ok := p.shortDecimals(p.sizes().low); ok && p.Partial == nil {
		p.Gains = make([]float64, len(rounded))
		for i, gain := range rounded {
			p.Gains[i] = float64(gain)
		}
	}
	return p
}

// OnGrid is for a problem of [SolveInStages] whose gains are to be added up before
// they are solved. It returns them rounded to a step that is fine enough, and leaves
// a few bits to spare, so that their sums are exact and need no further rounding.
func (p Problem) OnGrid() []float64 {
	const spare = 4
	s := p.sizes()
	exp := min(p.Stage.enough, p.holding(s.high+spare))
	if exp <= s.low {
		return p.Gains
	}
	p.Stage.coarsest = max(p.Stage.coarsest, exp)
	gains := slices.Clone(p.Gains)
	for i, gain := range gains {
		if gain != 0 && lowestBit(gain) < exp {
			gains[i] = max(math.Ldexp(math.RoundToEven(math.Ldexp(gain, -exp)), exp), -math.MaxFloat64)
		}
	}
	return gains
}

// ExactStage returns the Stage of a problem that must not be rounded at all.
func ExactStage() *Stage { return &Stage{enough: minExp} }

// ExactProblem returns the problem of some exact gains, which [Solve] will not round.
func ExactProblem(gains []Exact, nodes, pairs int) Problem {
	p := Problem{Gains: make([]float64, len(gains)), Nodes: nodes, Pairs: pairs, Stage: ExactStage()}
	for i, gain := range gains {
		if p.Gains[i] = gain.nearest(); gain.large != nil {
			p.Exact = gains
		}
	}
	return p
}
