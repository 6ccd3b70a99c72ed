package bipartitestar

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar/internal/auction"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/weight"
)

// maxValue bounds the size of a price's value, so that no sum overflows.
const maxValue = 1<<62 - 1

// checkPrices checks complementary slackness: first for the levels, which prove
// the number of pairs and the loads, and then for the values.
func (v *verifier) checkPrices(a Answer) error {
	level, err := v.checkLevels(a.Prices)
	if err != nil || !v.Weighted() {
		return err
	}
	claim, err := v.claim(a, level)
	if err != nil {
		return err
	}
	if err := check.Total(v.Weights, v.paired, a.Weight); err != nil {
		return err
	}
	return check.Best(v.Task, v.Weights, claim, v.afresh)
}

// afresh solves the question, and checks all but the weight of that answer.
func (v *verifier) afresh() (check.Claim, error) {
	c, err := v.solve()
	if err != nil {
		return check.Claim{}, err
	}
	a, fresh := c.Answer(), newVerifier(v.Problem)
	if err := fresh.readStars(a.Stars); err != nil {
		return check.Claim{}, err
	}
	level, err := fresh.checkLevels(a.Prices)
	if err != nil {
		return check.Claim{}, err
	}
	return fresh.claim(a, level)
}

// checkLevels returns the level of every node, if they prove the loads.
func (v *verifier) checkLevels(prices []Price) ([]int, error) {
	level, err := v.readPrices(prices)
	if err != nil {
		return nil, fmt.Errorf("prices: %w", err)
	}
	for u := range int32(len(level)) {
		if v.IsCenter[u] {
			err = v.checkCenter(u, level[u])
		} else {
			level[u], err = v.endLevel(u, level)
		}
		if err != nil {
			return nil, err
		}
	}
	return level, nil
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
	for u := range int32(v.Graph.Order()) {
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

// claim returns what a says of the weights. Its problem has the edges within
// levels, end by end.
func (v *verifier) claim(a Answer, level []int) (c check.Claim, err error) {
	p := &c.Problem
	var gains []float64
	for e := range int32(len(level)) {
		if v.IsCenter[e] {
			continue
		}
		if v.Task.Stopped(4 * len(v.g.From(e))) {
			return c, v.Task.Err()
		}
		gains = slices.Grow(gains[:0], len(v.g.From(e)))[:len(v.g.From(e))]
		v.Row(gains, e)
		for i, center := range v.g.From(e) {
			gain, used := gains[i], v.used[int(v.g.Offsets[e])+i]
			if used && !v.IsSpare(max(e, center)) {
				v.paired = append(v.paired, gain)
			}
			switch {
			case level[center] == level[e]:
				if used {
					c.Chosen = append(c.Chosen, int32(len(p.Gains)))
				}
				p.Gains = append(p.Gains, gain)
			case used:
				c.Fixed = append(c.Fixed, gain)
			}
		}
	}
	p.Nodes, p.Pairs, p.Partial = len(level)+auction.Headroom, len(c.Chosen), v.Weights.Partial
	if isDense(v.Problem) {
		p.Nodes = auction.Headroom // No two prices differ by more than two gains do.
	}

	holds := func(valueOf func(Price) int64) func([]int64) error {
		return func(gains []int64) error { return v.checkValues(gains, level, a.Prices, valueOf) }
	}
	c.Proof = check.Proof{Step: a.Step, Holds: holds(func(p Price) int64 { return p.Value })}
	for _, l := range a.Coarser {
		c.Proof.Coarser = append(c.Proof.Coarser, check.Layer{
			Step: l.Step, Margin: l.Margin,
			Charges: func(limit int64) ([]weight.Charge, error) { return v.charges(l.Values, limit, level) },
		})
	}
	if a.Ceiling != 0 {
		c.Proof.Ceiling, c.Proof.Beyond = a.Ceiling, holds(func(p Price) int64 { return p.Beyond })
	}
	return c, nil
}

// charges checks that each node has a load that its value allows, if that is larger
// in size than limit. It returns the sum of those values on each edge within a level.
func (v *verifier) charges(value []int64, limit int64, level []int) (charges []weight.Charge, err error) {
	if len(value) != v.Priced() {
		return nil, fmt.Errorf("there are %d values for %d nodes", len(value), v.Priced())
	}
	value = slices.Concat(value, make([]int64, len(level)-len(value)))
	for u := range int32(len(level)) {
		if value[u] > maxValue || value[u] < -maxValue {
			return nil, fmt.Errorf("the value of node %s is out of range", v.name(u))
		}
		low, top := v.load[u], v.most[u]
		if v.IsCenter[u] {
			low, top = v.loadsAt(u, level[u])
		} else {
			for i, c := range v.g.From(u) {
				if level[c] == level[u] {
					charges = append(charges, weight.Charge{}.Add(value[u], limit).Add(value[c], limit))
					low -= flat.Bit(level[u] == atCapacity && v.used[int(v.g.Offsets[u])+i]) // It could go without.
				}
			}
		}
		if value[u] > limit && v.load[u] < top || value[u] < -limit && v.load[u] > low {
			return nil, fmt.Errorf("node %s has the load %d at the price %d", v.name(u), v.load[u], value[u])
		}
	}
	return charges, nil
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
			return fmt.Errorf("center %s has the load %d at the price %d", v.name(c), v.load[c], value[c])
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
			return fmt.Errorf("at the given prices, end %s would choose otherwise", v.name(e))
		}
	}
	return nil
}
