package question

// Rule is a limit as a user states it: one number, and the exceptions. The zero
// value was not given.
type Rule struct {
	Others *int          // nil for the default
	Named  map[int64]int // by ID
}

// Given reports whether the user said anything of the limit.
func (r Rule) Given() bool { return r.Others != nil || r.Named != nil }

// Rules holds a rule for each kind of limit.
type Rules [NumLimits]Rule

// Funcs returns the rules as the fields of Settings, which are nil if not given.
func (r Rules) Funcs(goal Goal) (funcs [NumLimits]func(id int64) int) {
	for limit := range NumLimits {
		rule, others := r[limit], limit.Default(goal)
		if !rule.Given() {
			continue
		}
		if rule.Others != nil {
			others = *rule.Others
		}
		funcs[limit] = func(id int64) int {
			if n, ok := rule.Named[id]; ok {
				return n
			}
			return others
		}
	}
	return funcs
}
