package question

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/matchcover/matchcover/internal/text"
)

// MostUnmatched bounds the cost of a node that is left out, so that twice it is finite.
const MostUnmatched = 1e300

// setCosts checks the settings that say which pairs are worth their cost.
func (q *Question) setCosts(s Settings) error {
	switch anySize := s.AnySize || s.Unmatched != 0; {
	case !(0 <= s.Unmatched && s.Unmatched <= MostUnmatched):
		return fmt.Errorf("the cost of an unmatched node is %v, but must be from 0 to %v", s.Unmatched, MostUnmatched)
	case anySize && q.Goal == MaximumMatching:
		return errors.New("a maximum matching has the most pairs at any cost: for Unmatched, call HeaviestMatching")
	case anySize && q.Goal == Balance:
		return errors.New("even loads have the most pairs at any cost: for AnySize or Unmatched, call Assign")
	case s.Unmatched != 0 && !s.Minimize:
		return errors.New("the weights must be costs for Unmatched: set Minimize")
	case s.Caliper == nil:
	case !s.Minimize:
		return errors.New("the weights must be costs for a Caliper: set Minimize")
	case !(*s.Caliper >= -math.MaxFloat64):
		return fmt.Errorf("the caliper is %v, which no cost can be within", *s.Caliper)
	case *s.Caliper <= math.MaxFloat64: // An infinite caliper is none.
		caliper := *s.Caliper
		q.Caliper = &caliper
	}
	q.AnySize, q.Unmatched = s.AnySize || s.Unmatched != 0 || q.Goal == HeaviestMatching, math.Abs(s.Unmatched) // and never −0
	return nil
}

// Within returns the words that follow a claim which holds only within the caliper.
func (q Question) Within() string {
	if q.Caliper == nil {
		return ""
	}
	return " within the caliper"
}

// BlameCaliper returns err, which is about some isolated nodes. If the caliper took the
// last edge of any, it adds that.
func (p *Problem) BlameCaliper(err error, isolated []int32) error {
	cut := 0
	for _, v := range isolated {
		if _, ok := slices.BinarySearch(p.Cut.Isolated, v); ok {
			cut++
		}
	}
	if cut == 0 {
		return err
	}
	return fmt.Errorf("%w; the caliper of %v forbids every pair of %s", err, *p.Caliper, text.Count(cut, "such node"))
}

// LeftOut returns how many times some stars pay Unmatched: for each center that an end
// lacks of its demand, and for each center that has no end. load gives the number of
// pairs that a node is in. A matching pays for each exposed node.
func (q Question) LeftOut(load func(v int32) int) (left float64) { // Demands may add up to more than an int holds.
	for v := range int32(len(q.IsCenter)) {
		if !q.IsCenter[v] {
			left += float64(q.Limit(Demand, v) - load(v))
		} else if load(v) == 0 {
			left++
		}
	}
	return left
}

// GrandTotal returns the total of some pairs, with the cost of what they leave out.
func (q Question) GrandTotal(total, leftOut float64) float64 {
	return total + float64(q.Unmatched*leftOut) // not fused, so that all platforms agree
}
