package result

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/text"
	"github.com/matchcover/matchcover/internal/weight"
)

type coverForm struct{ *cover.Cover }

func (coverForm) kind() string { return coverKind }

func (c coverForm) writeJSON(w *jsonWriter) {
	a, q := c.Answer(), w.asked
	if q.Goal == question.Cheapest {
		w.key("cheapest").WriteString("true")
	}
	if q.Rounds > 0 {
		w.key("rounds").number(min(q.Rounds, math.MaxInt32)) // so that it reads back on any platform
	}
	if q.Priorities != nil {
		named := make(map[string]float64)
		for v, x := range q.Priorities {
			if x > 0 {
				named[w.name(c.Graph().Raw().Node(int32(v)))] = x
			}
		}
		writeMap(w.key("priorities"), named, w.float)
		w.key("priority").float(reachedPriority(c.Graph(), q.Priorities, c.Uncovered()))
	}
	w.key("cover_number").number(c.Len())
	writeList(w.key("matchings"), a.Matchings, w.edges)
	w.key("isolated").nodes(c.Isolated())
	w.key("uncovered").nodes(c.Uncovered())
	w.key("certificate").nodeLists("barrier", a.Certificate.Barrier, "independent", a.Certificate.Independent)
	fmt.Fprint(w.key("fewest_edges"), a.FewestEdges)
	fmt.Fprint(w.key("most_even"), a.MostEven)
	if w.total(); a.Prices != nil {
		w.key("proof").proof(a.Prices)
	}
}

// reachedPriority returns the total priority of all but the uncovered nodes, rounded once.
func reachedPriority(g *compact.Graph, priorities []float64, uncovered []graph.Node) float64 {
	reached := make([]float64, g.Order())
	copy(reached, priorities)
	for _, n := range uncovered {
		v, _ := g.Raw().Index(n.ID())
		reached[v] = 0
	}
	return new(weight.Source).Total(reached)
}

// savedCover holds the keys of a saved cover.
type savedCover struct {
	Cheapest   bool               `json:"cheapest"`
	Rounds     int                `json:"rounds"`
	Priorities map[string]float64 `json:"priorities"`
	Priority   json.Number        `json:"priority"`

	CoverNumber *int         `json:"cover_number"`
	Matchings   [][][]string `json:"matchings"`
	Isolated    []string     `json:"isolated"`
	Uncovered   []string     `json:"uncovered"`
	Certificate *struct {
		Barrier     []string `json:"barrier"`
		Independent []string `json:"independent"`
	} `json:"certificate"`
	FewestEdges bool        `json:"fewest_edges"`
	MostEven    bool        `json:"most_even"`
	Proof       *savedProof `json:"proof"`
}

func (s *saved) asCover() kind {
	k := kind{name: coverKind, goal: question.Cover, check: s.checkCover, keys: []requirement{
		{"cover_number", s.CoverNumber != nil}, {"matchings", s.Matchings != nil},
		{"isolated", s.Isolated != nil}, {"certificate", s.Certificate != nil},
	}, optional: []requirement{
		{"cheapest", s.Cheapest}, {"rounds", s.Rounds != 0}, {"priorities", s.Priorities != nil}, {"priority", s.Priority != ""},
		{"uncovered", s.Uncovered != nil}, {"fewest_edges", s.FewestEdges}, {"most_even", s.MostEven}, {"proof", s.Proof != nil},
	}}
	if s.Cheapest {
		k.goal = question.Cheapest
	}
	return k
}

func (s *saved) checkCover(c *checker) string {
	a := cover.Answer{
		Matchings: make([][]graph.Edge, len(s.Matchings)), FewestEdges: s.FewestEdges, MostEven: s.MostEven,
		Certificate: cover.Certificate{Barrier: c.nodes("certificate", s.Certificate.Barrier), Independent: c.nodes("certificate", s.Certificate.Independent)},
		Weight:      c.total(s.Weight), Prices: c.proof(s.Proof),
	}
	for i, m := range s.Matchings {
		a.Matchings[i] = c.edges("matchings", m)
	}
	c.answer.Cover = &a
	c.number("cover_number", *s.CoverNumber, "the number of matchings", len(s.Matchings))
	if c.points == nil {
		c.isolated(s.Isolated)
	}

	settings := cover.Settings{Weight: c.weight, Minimize: c.asked.Sense == question.Minimize, Caliper: c.asked.Caliper, Rounds: s.Rounds}
	priorities := c.priorities(s.Priorities)
	if priorities != nil {
		settings.Priority = func(id int64) float64 { v, _ := c.Graph.Raw().Index(id); return priorities[v] }
	}
	verify := settings.Verify
	if s.Cheapest {
		if verify = settings.VerifyCheapest; !settings.Minimize {
			c.fail(`"cheapest" is true, but it has no costs`)
		}
	}
	if c.verify(func() error { return verify(c.ctx, c.whole(), a) }); c.err != nil {
		return ""
	}

	uncovered := check.Untouched(c.Graph, slices.Concat(a.Matchings...))
	if c.points != nil { // A cheapest cover touches every node that has an edge.
		c.set("isolated", s.Isolated, "the isolated nodes", uncovered)
	}
	if s.Uncovered != nil {
		c.set("uncovered", s.Uncovered, "the nodes that no matching touches", uncovered)
	}
	priority := reachedPriority(c.Graph, priorities, uncovered)
	if claimed, _ := s.Priority.Float64(); s.Priority != "" && (priorities == nil || !scalar.EqualWithinRel(claimed, priority, weight.Tolerance)) {
		c.fail(`"priority" is %v, but the nodes that are reached have %v`, claimed, priority)
	}
	if s.Cheapest {
		return s.cheapestProved(a, c.asked.Within())
	}

	// What a result does not claim may still be true of it.
	a.MostEven = a.MostEven || a.Prices != nil
	for _, claim := range []*bool{&a.MostEven, &a.FewestEdges} {
		if *claim = *claim || a.MostEven; !*claim {
			*claim = true
			*claim = verify(c.ctx, c.Graph, a) == nil
		}
	}
	return s.coverProved(c, a, c.Graph.Order()-len(uncovered), priority)
}

// priorities returns those of the nodes by index, or nil if there are none.
func (c *checker) priorities(named map[string]float64) []float64 {
	if named == nil {
		return nil
	}
	priorities := make([]float64, c.Graph.Order())
	for _, name := range slices.Sorted(maps.Keys(named)) { // so that the first fault is always the same
		if n := c.node("priorities", name); n != nil {
			v, _ := c.Graph.Raw().Index(n.ID())
			priorities[v] = named[name]
		}
	}
	return priorities
}

func (s *saved) cheapestProved(a cover.Answer, within string) string {
	if s.Rounds > 0 {
		within = " of at most " + text.Count(s.Rounds, "round") + within
	}
	return fmt.Sprintf("its matchings touch every node that has an edge, and no cover%s costs less than its %.15g", within, a.Weight)
}

// coverProved words what is proved of a cover that reaches so many nodes.
func (s *saved) coverProved(c *checker, a cover.Answer, reached int, priority float64) string {
	k, nodes := len(a.Matchings), text.Count(reached, "node")
	var proved []string
	switch {
	case s.Rounds > 0 && s.Priorities != nil:
		proved = append(proved, fmt.Sprintf("its matchings reach %s with a total priority of %.15g, and no %d can reach more of either", nodes, priority, s.Rounds))
	case s.Priorities != nil:
		proved = append(proved, fmt.Sprintf("its matchings touch every node that has a priority and an edge, no fewer than %d can, and none as few reach more than its %s", k, nodes))
	case reached < c.Graph.Order()-len(s.Isolated):
		proved = append(proved, fmt.Sprintf("its matchings reach %s, and no %d can reach more", nodes, k))
	default:
		proved = append(proved, fmt.Sprintf("its matchings touch every node that has an edge, and no fewer than %d can", k))
	}
	switch {
	case a.MostEven:
		proved = append(proved, "it has the fewest edges and the most even stars")
	case a.FewestEdges:
		proved = append(proved, "it has the fewest edges, but its stars are not proved most even")
	default:
		proved = append(proved, "its edges are not proved fewest")
	}
	switch {
	case a.Prices != nil && s.Priorities != nil:
		proved = append(proved, "on those nodes, "+c.weighs(a.Weight))
	case a.Prices != nil:
		proved = append(proved, c.weighs(a.Weight))
	case c.asked.Weighted():
		proved = append(proved, fmt.Sprintf("their edges add up to %.15g, which is not proved best", a.Weight))
	}
	return strings.Join(proved, "; ")
}
