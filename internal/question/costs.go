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

// LeftOut returns how many times an answer pays Unmatched, given its numbers of nodes
// and of pairs. A matching pays for each exposed node. Stars pay for each center that an
// end lacks of its demand, and for each center but the busy ones, which have an end.
func (q Question) LeftOut(nodes, pairs, busy int) float64 {
	if q.Goal != Assign {
		return float64(nodes - 2*pairs)
	}
	left := float64(-pairs - busy) // Demands may add up to more than an int holds.
	for v, isCenter := range q.IsCenter {
		if isCenter {
			left++
		} else {
			left += float64(q.Limit(Demand, int32(v)))
		}
	}
	return left
}
