package check

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/weight"
)

// Total returns an error unless claimed is the total of the weights that have the
// given gains. The order of a sum may change the last bits of its terms, but that
// is no excuse if they cancel.
func Total(source *weight.Source, gains []float64, claimed float64) error {
	var lastBits float64
	for _, gain := range gains {
		lastBits += 0x1p-50 * math.Abs(gain)
	}
	total := source.Total(gains)
	if claimed != total && !(math.Abs(claimed-total) <= min(lastBits, weight.Tolerance*math.Abs(total))) {
		return fmt.Errorf("the edges weigh %v, not %v", total, claimed)
	}
	return nil
}

// Claim says that some edges are the best answer to a problem.
type Claim struct {
	Problem weight.Problem
	Chosen  []int32
	Fixed   []float64 // the gains of further edges, which every answer has
	Proof   Proof
}

// Proof is the prices of a [Claim], whatever their kind.
type Proof struct {
	Step    float64
	Coarser []Layer

	// Holds returns an error unless the prices of Step prove the answer best
	// for the given whole gains.
	Holds func(gains []int64) error

	// Beyond, if not nil, is like Holds for the prices that prove that no
	// answer has an edge that gains more than Ceiling.
	Beyond  func(gains []int64) error
	Ceiling float64
}

// Layer is prices that are taken off the gains, as far as they exceed Margin.
type Layer struct {
	Step, Margin float64
	Halves       bool // the prices count halves of Step

	// Charges returns the sum on each edge of the prices that are larger in
	// size than limit, or an error unless the answer keeps what they bind it to.
	Charges func(limit int64) ([]weight.Charge, error)
}

var errCoarse = errors.New("the step of the prices is too coarse for the weights")

// Best returns an error unless c is true, to the precision of [weight.Solve].
//
// Prices that hold but are too coarse show neither that nor the opposite. Then
// afresh must supply another answer to the same question, with a proof that is
// fine enough, and c is true if its total is as good. A Partial problem has no such
// way out, since its further edges are held to these prices.
func Best(t *task.Task, source *weight.Source, c Claim, afresh func() (Claim, error)) error {
	err := c.prove(t)
	if err == errCoarse && c.Problem.Partial == nil {
		var best Claim
		if best, err = afresh(); err == nil {
			err = best.prove(t)
		}
		if err == nil {
			return c.compare(source, best)
		}
		err = fmt.Errorf("%w, and a fresh answer failed: %w", errCoarse, err)
	}
	if err != nil {
		return fmt.Errorf("the weight is not proved best: %w", err)
	}
	return nil
}

// Gains returns the gains of all the edges of the answer.
func (c Claim) Gains() []float64 { return append(c.Problem.Of(c.Chosen), c.Fixed...) }

// sum returns all that the answer gains, with the bonus of each edge.
func (c Claim) sum() weight.Exact {
	return weight.Sum(append(c.Gains(), slices.Repeat([]float64{c.Problem.Bonus}, len(c.Chosen))...))
}

// compare returns an error if c falls short of best by more than rounding may.
func (c Claim) compare(source *weight.Source, best Claim) error {
	_, allowed := c.Problem.Enough(c.Chosen)
	short := best.sum().Sub(c.sum())
	if short.Cmp(allowed) > 0 {
		return fmt.Errorf("the weight is not the best: another answer has the total %v, which is better by %v", source.Total(best.Gains()), short.Float64())
	}
	return nil
}

// prove rounds the gains as the proof says, and checks its prices against them.
func (c Claim) prove(t *task.Task) error {
	p, err := c.belowCeiling()
	if err != nil {
		return err
	}
	step := c.Proof.Step
	if gains, ok := p.Decimals(step); ok && len(c.Proof.Coarser) == 0 {
		return c.Proof.Holds(gains)
	}
	exp, ok := exponent(step)
	if !ok {
		return fmt.Errorf("the step of the prices, %v, is not a power of two, nor one of ten of which all weights are short multiples", step)
	}
	rest, err := takeOff(t, p, c.Proof.Coarser, exp)
	if err != nil {
		return err
	}
	gains := rest.Round(exp)
	if rest.Flatters(exp, gains, c.Chosen) {
		return errors.New("the step of the prices is too fine for the largest weights")
	}
	if err := c.Proof.Holds(gains); err != nil {
		return err
	}
	if enough, _ := p.Enough(c.Chosen); exp > enough {
		return errCoarse
	}
	return nil
}

// takeOff returns p less the layers. Each must be finer than the one before, and
// a multiple of 2^last, so that it changes nothing about the rounding to that.
func takeOff(t *task.Task, p weight.Problem, layers []Layer, last int) (weight.Problem, error) {
	for i, l := range layers {
		exp, stepOK := exponent(l.Step)
		margin, marginOK := exponent(l.Margin)
		if !stepOK || !marginOK || exp <= last || margin < last || i > 0 && l.Step >= layers[i-1].Step {
			return p, fmt.Errorf("coarser prices %d cannot have the step %v and the margin %v", i, l.Step, l.Margin)
		}
		unit := weight.Prices{Halves: l.Halves}.Unit(exp)
		charges, err := l.Charges(weight.Limit(unit, margin))
		if err != nil {
			return p, fmt.Errorf("coarser prices %d: %w", i, err)
		}
		if p, err = p.Less(t, charges, unit, margin); err != nil {
			return p, err
		}
	}
	return p, nil
}

// belowCeiling returns the problem with the gains above the ceiling set to zero,
// once it is proved that no answer has one: this one has none, and is the best if
// they alone count.
func (c Claim) belowCeiling() (weight.Problem, error) {
	p := c.Problem
	if c.Proof.Beyond == nil {
		return p, nil
	}
	p.Gains = slices.Clone(p.Gains)
	above := make([]int64, len(p.Gains))
	for i, gain := range p.Gains {
		if gain > c.Proof.Ceiling {
			p.Gains[i], above[i] = 0, 1
		}
	}
	if slices.ContainsFunc(c.Chosen, func(i int32) bool { return above[i] != 0 }) {
		return p, errors.New("a chosen edge gains more than the ceiling")
	}
	if err := c.Proof.Beyond(above); err != nil {
		return p, fmt.Errorf("beyond the ceiling: %w", err)
	}
	return p, nil
}

// exponent returns the exponent of x, if it is a power of two.
func exponent(x float64) (exp int, ok bool) {
	fraction, exp := math.Frexp(x)
	return exp - 1, fraction == 0.5
}
