package bipartitestar

import (
	"fmt"
	"math"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/text"
)

// goal is what comes after the most pairs, and before the weight.
type goal bool

const (
	mostEven goal = true  // Balance
	anyLoads goal = false // Assign
)

// limits holds, by index, the least and the most pairs that a node may be in: a
// center's minimum and capacity, or zero and an end's demand.
type limits struct{ least, most []int }

// plain reports whether s asks for neither limits nor weights.
func (s Settings) plain() bool {
	return s.Demand == nil && s.Capacity == nil && s.Minimum == nil && s.Weight == nil
}

// limits asks once for each node's limits.
func (s Settings) limits(g compact.Raw, isCenter []bool, goal goal) (limits, error) {
	l := limits{make([]int, len(isCenter)), make([]int, len(isCenter))}
	capacity := 1
	if goal == mostEven {
		capacity = math.MaxInt
	}
	var err error
	ask := func(limit func(int64) int, v int32, name string, otherwise int) int {
		if limit == nil {
			return otherwise
		}
		n := limit(g.ID(v))
		if n < 0 {
			err = fmt.Errorf("bipartitestar: the %s of %s is negative: %d", name, text.Node(g.Node(v)), n)
		}
		return n
	}
	for v := range int32(len(isCenter)) {
		if isCenter[v] {
			l.least[v], l.most[v] = ask(s.Minimum, v, "minimum", 0), ask(s.Capacity, v, "capacity", capacity)
		} else {
			l.most[v] = ask(s.Demand, v, "demand", 1)
		}
		if err != nil {
			return limits{}, err
		}
	}
	return l, nil
}

// clamp returns the load nearest to level that the center c may have.
func (l limits) clamp(c int32, level int) int { return min(max(level, l.least[c]), l.most[c]) }
