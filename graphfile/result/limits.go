package result

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/question"
)

// Limits holds the limits of stars, as in [bipartitestar.Settings]. One that is
// nil has its default.
type Limits struct {
	Demand, Capacity, Minimum *Limit
}

// Limit gives a number to each end, or to each center.
type Limit struct {
	Others *int           `json:"others"` // for the nodes not in Named, or nil for the default
	Named  map[string]int `json:"named"`
}

// fields returns the fields of l, by kind of limit.
func (l *Limits) fields() [question.NumLimits]**Limit {
	return [...]**Limit{question.Demand: &l.Demand, question.Capacity: &l.Capacity, question.Minimum: &l.Minimum}
}

// limitsOf returns the limits of q that differ from their defaults.
func limitsOf(q *question.Question, g compact.Raw, name func(graph.Node) string) (l Limits) {
	for limit := range question.NumLimits {
		if q.Varies(limit) {
			*l.fields()[limit] = condense(q, limit, g, name)
		}
	}
	return l
}

// condense returns a limit as its commonest number and the exceptions. No load
// reaches 2³¹, and a larger number would not read back on every platform.
func condense(q *question.Question, limit question.Limit, g compact.Raw, name func(graph.Node) string) *Limit {
	var holders []int32
	times, commonest := make(map[int]int), limit.Default(q.Goal)
	for v := range int32(len(q.IsCenter)) {
		if q.IsCenter[v] == limit.OnEnds() {
			continue
		}
		holders = append(holders, v)
		n := q.Limit(limit, v)
		if times[n]++; times[n] > times[commonest] {
			commonest = n
		}
	}
	l := &Limit{Named: make(map[string]int)}
	if others := min(commonest, math.MaxInt32); commonest != limit.Default(q.Goal) {
		l.Others = &others
	}
	for _, v := range holders {
		if n := q.Limit(limit, v); n != commonest {
			l.Named[name(g.Node(v))] = min(n, math.MaxInt32)
		}
	}
	return l
}

func (w *jsonWriter) limits(l Limits) {
	given := make(map[string]*Limit)
	for limit := range question.NumLimits {
		if field := *l.fields()[limit]; field != nil {
			given[limit.String()] = field
		}
	}
	writeMap(w, given, func(l *Limit) {
		w.WriteByte('{')
		if l.Others != nil {
			fmt.Fprintf(w, `"others":%d,`, *l.Others)
		}
		w.WriteString(`"named":`)
		writeMap(w, l.Named, w.number)
		w.WriteByte('}')
	})
}

// readLimits refuses a limit that it does not know, as that would go unchecked.
func readLimits(saved map[string]*Limit) (Limits, error) {
	var l Limits
	unread := maps.Clone(saved)
	for limit := range question.NumLimits {
		*l.fields()[limit] = saved[limit.String()]
		delete(unread, limit.String())
	}
	if len(unread) > 0 {
		return l, fmt.Errorf(`"limits" has the unknown key %.60q`, slices.Min(slices.Collect(maps.Keys(unread))))
	}
	return l, nil
}

// rules returns the result's limits by ID.
func (c *checker) rules(centers []graph.Node) (rules question.Rules) {
	for limit := range question.NumLimits {
		l := *c.Limits.fields()[limit]
		if l == nil {
			continue
		}
		rules[limit] = question.Rule{Others: l.Others, Named: make(map[int64]int)}
		for _, name := range slices.Sorted(maps.Keys(l.Named)) {
			if n := c.node("limits", name); n != nil && check.Contains(centers, n) != limit.OnEnds() {
				rules[limit].Named[n.ID()] = l.Named[name]
			} else {
				c.fail(`"limits" gives a %v to %.60q, which is no %s`, limit, name, limit.Holder())
			}
		}
	}
	return rules
}

// describeLimits says which limits held, as in "demand 3, capacity by name". It
// leaves out a default that rules out nothing.
func describeLimits(rules question.Rules, goal question.Goal) string {
	var parts []string
	for limit := range question.NumLimits {
		switch rule := rules[limit]; {
		case len(rule.Named) > 0:
			parts = append(parts, fmt.Sprint(limit, " by name"))
		case rule.Others != nil:
			parts = append(parts, fmt.Sprint(limit, " ", *rule.Others))
		case limit.BindsByDefault(goal):
			parts = append(parts, fmt.Sprint(limit, " ", limit.Default(goal)))
		}
	}
	return strings.Join(parts, ", ")
}
