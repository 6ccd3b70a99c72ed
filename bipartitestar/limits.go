package bipartitestar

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

// clamp returns the load nearest to level that the center c may have.
func (l limits) clamp(c int32, level int) int { return min(max(level, l.least[c]), l.most[c]) }
