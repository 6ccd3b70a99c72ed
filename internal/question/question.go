// Package question holds what a solver was asked, with every default filled in.
//
// The Settings of each solver are checked once, by [Ask]. The solver and its
// Verify then read the same [Question], and the result keeps it for the code that
// saves or draws the answer. So two spellings of one question, such as a demand of
// 1 and no demand, cannot be treated differently.
package question

import (
	"fmt"
	"strconv"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/text"
	"github.com/matchcover/matchcover/internal/weight"
)

// Question is what was asked. But for that of some Points, it holds no function of the
// caller's, so a result that keeps it stays valid if the caller's data changes.
type Question struct {
	Goal  Goal
	Sense Sense

	// Caliper is the most that a pair may cost, which is finite, or else nil. Cut
	// is what it took from the graph.
	Caliper *float64
	Cut     weight.Cut

	// AnySize puts the weight before the number of pairs. Unmatched is then the
	// cost of each node that is left out: see [Question.LeftOut].
	AnySize   bool
	Unmatched float64

	// SkipIsolated leaves out the nodes that have no edge, rather than fail.
	SkipIsolated bool

	// Rounds is the most matchings that a cover may have, or 0 for any number.
	Rounds int

	// Priorities holds, by index, what it is worth to cover each node. It is nil
	// if none were given.
	Priorities []float64

	// Previous, if not nil, and then Seed, if not 0, choose among the best answers.
	Previous *Previous
	Seed     uint64

	// Limits is set for Balance and Assign.
	Limits

	// Points is the graph that was asked about, if that is one of points. The graph
	// of the problem and of its result may then have only some of its pairs.
	Points *compact.Points

	merged *weight.Source // the weights, if the graph's own method does not give them
}

// Goal is what comes before the weight. The zero value is no goal.
type Goal uint8

// The goals, which are named after the functions that reach them.
const (
	Cover            Goal = iota + 1 // the fewest matchings, then the most even stars
	MaximumMatching                  // the most pairs
	HeaviestMatching                 // nothing: the weight comes first
	Balance                          // the most pairs, then the most even loads
	Assign                           // the most pairs, unless any size will do
	Cheapest                         // every node, at the least cost
)

// Package returns the name of the package that solves g, for its errors.
func (g Goal) Package() string {
	switch g {
	case Cover, Cheapest:
		return "cover"
	case Balance, Assign:
		return "bipartitestar"
	}
	return "decomposition"
}

// Rivals names the answers among which the weight decides.
func (q Question) Rivals() string {
	if q.Goal == Assign && q.AnySize {
		return "answer" + q.Within()
	}
	return [...]string{
		Cover:            "cover with matchings of these sizes",
		MaximumMatching:  "maximum matching",
		HeaviestMatching: "matching",
		Balance:          "answer with loads as even",
		Assign:           "answer with as many pairs",
		Cheapest:         "cover",
	}[q.Goal] + q.Within()
}

// Sense says whether there are weights, and which total is best.
type Sense uint8

// The senses.
const (
	Unweighted Sense = iota
	Maximize
	Minimize
)

// Noun returns what a user calls the number on an edge.
func (s Sense) Noun() string {
	if s == Minimize {
		return "cost"
	}
	return "weight"
}

// Weighted reports whether weights were asked for. The total may still be zero.
func (q Question) Weighted() bool { return q.Sense != Unweighted }

// Weigher returns the weights to show with an answer, given those that the caller
// wants shown, which may be nil.
func (q Question) Weigher(given weight.Func) weight.Func {
	switch {
	case given == nil:
		return nil
	case q.merged != nil:
		return q.merged.Weight
	}
	return func(uid, vid int64) (float64, bool) { return given(min(uid, vid), max(uid, vid)) }
}

// String says what was asked, in words that may change.
func (q Question) String() string {
	best := [...]string{Maximize: "the greatest total weight", Minimize: "the least total cost"}[q.Sense]
	first := [...]string{
		Cover:           "the fewest matchings, then the most even stars",
		MaximumMatching: "the most pairs",
		Balance:         "the most pairs, then the most even loads",
		Assign:          "the most pairs",
		Cheapest:        "every node",
	}[q.Goal]
	if q.Unmatched > 0 {
		best += fmt.Sprintf(" with %v for each node left out", q.Unmatched)
	}
	if q.Caliper != nil {
		best += fmt.Sprint(", within the caliper ", *q.Caliper)
	}
	switch within := " within " + text.Count(q.Rounds, "matching"); {
	case q.AnySize:
		first = ""
	case q.Rounds > 0 && q.Goal == Cheapest:
		first += within
	case q.Rounds > 0 && q.Priorities != nil:
		first = "the greatest priority" + within + ", then the most even stars"
	case q.Rounds > 0:
		first = "the most nodes" + within + ", then the most even stars"
	case q.Priorities != nil:
		first = "the fewest matchings for the nodes that have a priority, then the most nodes, then the most even stars"
	}
	if first == "" || best == "" {
		return first + best
	}
	return first + ", then " + best
}

// Total returns the clause that ends the summary of a result, which is empty
// without weights.
func (q Question) Total(total float64) string {
	if !q.Weighted() {
		return ""
	}
	return ", " + q.Sense.Noun() + " " + strconv.FormatFloat(total, 'g', 12, 64)
}
