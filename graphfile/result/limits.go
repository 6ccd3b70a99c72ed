package result

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/internal/check"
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

// limitKey is one of the three limits.
type limitKey struct {
	name      string
	limit     **Limit
	onEnds    bool
	byDefault int
}

// keys returns the limits of l for a kind of result.
func (l *Limits) keys(kind string) [3]limitKey {
	capacity := 1
	if kind == balanceKind {
		capacity = math.MaxInt
	}
	return [3]limitKey{{"demand", &l.Demand, true, 1}, {"capacity", &l.Capacity, false, capacity}, {"minimum", &l.Minimum, false, 0}}
}

// ownLimits returns the limits that held for r, each as its commonest number and
// the exceptions.
func (r starsForm) ownLimits(name func(graph.Node) string) Limits {
	var l Limits
	ends := slices.DeleteFunc(graph.NodesOf(r.Graph().Nodes()), func(n graph.Node) bool { return check.Contains(r.centers, n) })
	for _, k := range l.keys(r.kind()) {
		nodes := r.centers
		if k.onEnds {
			nodes = ends
		}
		*k.limit = condense(nodes, name, k.byDefault, func(id int64) int {
			least, most := r.Limits(id)
			if k.limit == &l.Minimum {
				return least
			}
			return most
		})
	}
	// Limits that equal the defaults still change the proof, so one is kept.
	if l == (Limits{}) && r.kind() == balanceKind && !r.Cover.Question().Weighted() {
		one := 1
		l.Demand = &Limit{Others: &one}
	}
	return l
}

// condense returns the limit that gives nodes their numbers, or nil if the
// default does. No load reaches 2³¹, and a larger number would not read back on
// every platform.
func condense(nodes []graph.Node, name func(graph.Node) string, byDefault int, number func(id int64) int) *Limit {
	times, commonest := make(map[int]int), byDefault
	for _, n := range nodes {
		x := number(n.ID())
		if times[x]++; times[x] > times[commonest] {
			commonest = x
		}
	}
	if times[byDefault] == len(nodes) {
		return nil
	}
	l := &Limit{Named: make(map[string]int)}
	if others := min(commonest, math.MaxInt32); commonest != byDefault {
		l.Others = &others
	}
	for _, n := range nodes {
		if x := number(n.ID()); x != commonest {
			l.Named[name(n)] = min(x, math.MaxInt32)
		}
	}
	return l
}

func (w *jsonWriter) limits(l Limits) {
	given := make(map[string]*Limit)
	for _, k := range l.keys(w.form.kind()) {
		if *k.limit != nil {
			given[k.name] = *k.limit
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
func readLimits(saved map[string]*Limit, kind string) (Limits, error) {
	var l Limits
	unread := maps.Clone(saved)
	for _, k := range l.keys(kind) {
		*k.limit = saved[k.name]
		delete(unread, k.name)
	}
	if len(unread) > 0 {
		return l, fmt.Errorf(`"limits" has the unknown key %.60q`, slices.Min(slices.Collect(maps.Keys(unread))))
	}
	return l, nil
}

// starsSettings returns the question that saved stars answer.
func (c *checker) starsSettings(kind string, centers []graph.Node) bipartitestar.Settings {
	keys := c.Limits.keys(kind)
	return bipartitestar.Settings{
		Demand: c.limit(keys[0], centers), Capacity: c.limit(keys[1], centers), Minimum: c.limit(keys[2], centers),
		Weight: c.weight, Minimize: c.minimize, SkipIsolated: true,
	}
}

// limit returns a limit by ID, or nil if it was not given.
func (c *checker) limit(k limitKey, centers []graph.Node) func(id int64) int {
	l, noun := *k.limit, "center"
	if l == nil {
		return nil
	}
	if k.onEnds {
		noun = "end"
	}
	named, others := make(map[int64]int), k.byDefault
	if l.Others != nil {
		others = *l.Others
	}
	for _, name := range slices.Sorted(maps.Keys(l.Named)) {
		if n := c.node("limits", name); n != nil && check.Contains(centers, n) != k.onEnds {
			named[n.ID()] = l.Named[name]
		} else {
			c.fail(`"limits" gives a %s to %.60q, which is no %s`, k.name, name, noun)
		}
	}
	return func(id int64) int {
		if n, ok := named[id]; ok {
			return n
		}
		return others
	}
}

// describe says which limits held, as in "demand 3, capacity by name".
func (l Limits) describe(kind string) string {
	var parts []string
	for _, k := range l.keys(kind) {
		switch limit := cmp.Or(*k.limit, new(Limit)); {
		case len(limit.Named) > 0:
			parts = append(parts, k.name+" by name")
		case limit.Others != nil:
			parts = append(parts, fmt.Sprint(k.name, " ", *limit.Others))
		case k.byDefault == 1:
			parts = append(parts, k.name+" 1")
		}
	}
	return strings.Join(parts, ", ")
}
