package bipartitestar

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar/internal/auction"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/weight"
)

// maxValue bounds the size of a price's value, so that no sum overflows.
const maxValue = 1 << 62

// checkPrices checks complementary slackness: first for the levels, which prove
// the number of pairs and the loads, and then for the values.
func (v *verifier) checkPrices(a Answer) error {
	level, err := v.readPrices(a.Prices)
	if err != nil {
		return fmt.Errorf("prices: %w", err)
	}
	for u := range int32(len(level)) {
		if v.IsCenter[u] {
			err = v.checkCenter(u, level[u])
		} else {
			level[u], err = v.endLevel(u, level)
		}
		if err != nil {
			return err
		}
	}
	if !v.Weighted() {
		return nil
	}
	return v.checkWeight(a, level)
}

func (v *verifier) readPrices(prices []Price) (level []int, err error) {
	centers := make([]graph.Node, len(prices))
	for i, p := range prices {
		centers[i] = p.Center
	}
	priced, err := input.Set(v.g, centers)
	if err != nil {
		return nil, err
	}
	for u := range int32(len(priced)) {
		switch {
		case priced[u] && !v.IsCenter[u]:
			return nil, fmt.Errorf("node %s is not a center", v.name(u))
		case !priced[u] && v.IsCenter[u]:
			return nil, fmt.Errorf("center %s has none", v.name(u))
		}
	}
	level = make([]int, len(priced))
	for _, p := range prices {
		c, _ := v.g.Index(p.Center.ID())
		switch {
		case p.Level < 0 || p.Level == atCapacity || p.Level > 0 && (p.Full || v.Goal == question.Assign):
			return nil, fmt.Errorf("center %s cannot have the level %d", v.name(c), p.Level)
		case max(p.Value, p.Beyond) > maxValue || min(p.Value, p.Beyond) < -maxValue:
			return nil, fmt.Errorf("the value of center %s is out of range", v.name(c))
		}
		if level[c] = p.Level; p.Full {
			level[c] = atCapacity
		}
	}
	return level, nil
}

// loadsAt returns the range of loads that a level allows the center c.
func (v *verifier) loadsAt(c int32, level int) (low, top int) {
	low, top = v.least[c], v.most[c]
	switch {
	case level == atCapacity:
		return top, top
	case v.Goal == question.Balance:
		return min(max(low, level-1), top), max(min(top, level), low)
	}
	return low, top
}

func (v *verifier) checkCenter(c int32, level int) error {
	switch low, top := v.loadsAt(c, level); {
	case low <= v.load[c] && v.load[c] <= top:
		return nil
	case level == atCapacity:
		return fmt.Errorf("the number of pairs is not proved greatest: center %s is priced as full, but has room", v.name(c))
	}
	return fmt.Errorf("the loads are not proved most even: center %s has the load %d at level %d", v.name(c), v.load[c], level)
}

// endLevel returns the level of the worst that e puts up with, and checks that
// it passes over no center of a lower one.
func (v *verifier) endLevel(e int32, level []int) (int, error) {
	worst := -1
	if v.load[e] < v.most[e] {
		worst = atCapacity
	}
	used := v.used[v.g.Offsets[e]:]
	for i, c := range v.g.From(e) {
		if used[i] {
			worst = max(worst, level[c])
		}
	}
	for i, c := range v.g.From(e) {
		switch {
		case used[i] || level[c] >= worst:
		case worst == atCapacity:
			return 0, fmt.Errorf("the number of pairs is not proved greatest: end %s passes over center %s, which is not priced as full", v.name(e), v.name(c))
		default:
			return 0, fmt.Errorf("the loads are not proved most even: end %s passes over center %s, of a lower level", v.name(e), v.name(c))
		}
	}
	return worst, nil
}

// checkWeight checks the total, rounds the gains as the answer says, and checks
// the values against them.
func (v *verifier) checkWeight(a Answer, level []int) error {
	var chosen []int32
	var all []float64
	p := weight.Problem{Nodes: len(level) + auction.Headroom}
	for e := range int32(len(level)) {
		if v.IsCenter[e] {
			continue
		}
		if v.Task.Stopped(4 * len(v.g.From(e))) {
			return v.Task.Err()
		}
		for i, c := range v.g.From(e) {
			gain, err := v.Weights.Gain(e, c)
			if err != nil {
				return err
			}
			used := v.used[int(v.g.Offsets[e])+i]
			if used {
				all = append(all, gain)
			}
			if level[c] == level[e] {
				if used {
					chosen = append(chosen, int32(len(p.Gains)))
				}
				p.Gains = append(p.Gains, gain)
			}
		}
	}
	// The order of a sum may change its last digits.
	var slack float64
	for _, gain := range all {
		slack += 0x1p-52 * math.Abs(gain)
	}
	if total := v.Weights.Total(all); total != a.Weight && !(math.Abs(total-a.Weight) <= slack) {
		return fmt.Errorf("the weight is given as %v, but the pairs weigh %v", a.Weight, total)
	}

	p.Pairs = len(chosen)
	if a.Ceiling != 0 {
		var outliers []int64
		p, outliers = p.Split(a.Ceiling)
		if slices.ContainsFunc(chosen, func(i int32) bool { return outliers[i] != 0 }) {
			return errors.New("a pair gains more than the ceiling")
		}
		if err := v.checkValues(outliers, level, a.Prices, func(p Price) int64 { return p.Beyond }); err != nil {
			return fmt.Errorf("beyond the ceiling: %w", err)
		}
	}
	gains, err := p.Check(a.Step, chosen)
	if err != nil {
		return err
	}
	return v.checkValues(gains, level, a.Prices, func(p Price) int64 { return p.Value })
}

// checkValues checks that each center has a load that its value allows, and that
// within its level no end passes over a center that is worth more to it than one
// that it has. The gains are those of the edges within levels.
func (v *verifier) checkValues(gains []int64, level []int, prices []Price, valueOf func(Price) int64) error {
	value := make([]int64, len(level))
	for _, p := range prices {
		c, _ := v.g.Index(p.Center.ID())
		value[c] = valueOf(p)
		if low, top := v.loadsAt(c, level[c]); value[c] > 0 && v.load[c] < top || value[c] < 0 && v.load[c] > low {
			return fmt.Errorf("the weight is not proved best: center %s has the load %d at the price %d", v.name(c), v.load[c], value[c])
		}
	}
	for e := range int32(len(level)) {
		if v.IsCenter[e] {
			continue
		}
		worstHeld, bestPassed := int64(math.MaxInt64), int64(math.MinInt64)
		if v.load[e] < v.most[e] {
			worstHeld = 0 // It goes without.
		}
		holds := false
		for i, c := range v.g.From(e) {
			if level[c] != level[e] {
				continue
			}
			worth := gains[0] - value[c]
			if gains = gains[1:]; v.used[int(v.g.Offsets[e])+i] {
				worstHeld, holds = min(worstHeld, worth), true
			} else {
				bestPassed = max(bestPassed, worth)
			}
		}
		if holds && level[e] == atCapacity {
			bestPassed = max(bestPassed, 0) // It could go without.
		}
		if bestPassed > worstHeld {
			return fmt.Errorf("the weight is not proved best: at the given prices, end %s would choose otherwise", v.name(e))
		}
	}
	return nil
}
