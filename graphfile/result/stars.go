package result

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/reason"
)

type starsForm struct {
	*bipartitestar.Cover
	stars   []bipartitestar.Star
	centers []graph.Node
}

func newStarsForm(c *bipartitestar.Cover) starsForm {
	stars := c.Stars()
	return starsForm{c, stars, centersOf(stars)}
}

// centersOf returns the centers of stars, sorted by ID.
func centersOf(stars []bipartitestar.Star) []graph.Node {
	centers := make([]graph.Node, len(stars))
	for i, s := range stars {
		centers[i] = s.Center
	}
	slices.SortFunc(centers, check.Compare)
	return centers
}

// isolatedEnds returns the nodes of g that are no centers, and have no edge.
func isolatedEnds(g *compact.Graph, centers []graph.Node) []graph.Node {
	return slices.DeleteFunc(check.Isolated(g), func(n graph.Node) bool { return check.Contains(centers, n) })
}

func (r starsForm) Edges() []graph.Edge { return graph.EdgesOf(r.Subgraph().Edges()) }

func (r starsForm) kind() string {
	if r.Cover.Question().Goal == question.Assign {
		return assignKind
	}
	return balanceKind
}

// column returns the side of a two-mode file that the centers make up, or 0.
func (r starsForm) column() int {
	for column := 1; column <= 2 && isTwoMode(r.Graph()); column++ {
		if slices.EqualFunc(onSide(r.Graph(), column), r.centers, func(a, b graph.Node) bool { return a.ID() == b.ID() }) {
			return column
		}
	}
	return 0
}

func (r starsForm) writeJSON(w *jsonWriter) {
	a := r.Answer()
	w.key("centers_column").number(w.CentersColumn)
	limits := w.Limits
	if limits == (Limits{}) {
		limits = limitsOf(&w.asked, r.Graph().Raw(), w.name)
	}
	w.key("limits").limits(limits)
	if w.asked.AnySize {
		w.key("any_size").WriteString("true")
	}
	w.key("max_load").number(r.MaxLoad())
	w.total()
	w.grandTotal(reason.LeftOut(r.Cover))
	writeList(w.key("stars"), a.Stars, func(s bipartitestar.Star) {
		w.WriteString(`{"center":`)
		w.node(s.Center)
		w.WriteString(`,"ends":`)
		w.nodes(s.Ends)
		w.WriteByte('}')
	})
	w.key("isolated").nodes(isolatedEnds(r.Graph(), r.centers))
	w.key("unserved").nodes(r.Unserved())
	ends, centers := r.Bottleneck()
	w.key("bottleneck").nodeLists("ends", ends, "centers", centers)
	if a.Prices != nil || w.asked.Weighted() {
		writeCenterPrices(w.key("prices"), r.Graph(), a)
	}
}

func (r starsForm) writeCSV(w *csvWriter) {
	w.heading("center", "end", "load", "bottleneck")
	ends, _ := r.Bottleneck()
	for _, s := range r.stars {
		center, load := w.cell(s.Center), strconv.Itoa(len(s.Ends))
		for _, end := range s.Ends {
			w.edgeRow(s.Center, end, center, w.cell(end), load, strconv.FormatBool(check.Contains(ends, end)))
		}
	}
}

func writeCenterPrices(w *jsonWriter, g *compact.Graph, a bipartitestar.Answer) {
	fmt.Fprintf(w, `{"step":%s,"centers":`, formatFloat(a.Step))
	writeList(w, a.Prices, func(p bipartitestar.Price) {
		w.WriteString(`{"center":`)
		w.node(p.Center)
		fmt.Fprintf(w, `,"full":%t,"level":%d,"value":%d}`, p.Full, p.Level, p.Value)
	})
	if len(a.Coarser) > 0 {
		w.WriteString(`,"coarser":`)
		writeList(w, a.Coarser, func(l bipartitestar.Layer) {
			fmt.Fprintf(w, `{"step":%s,"margin":%s,"values":`, formatFloat(l.Step), formatFloat(l.Margin))
			w.byNode(g, l.Values[:g.Order()])
			if spare := l.Values[g.Order():]; len(spare) > 0 {
				w.WriteString(`,"spare":`)
				writeList(w, spare, func(x int64) { fmt.Fprint(w, x) })
			}
			w.WriteByte('}')
		})
	}
	w.WriteByte('}')
}

// savedStars holds the keys of a result of balance or assign, but for
// "isolated" and "weight".
type savedStars struct {
	CentersColumn *int              `json:"centers_column"`
	Limits        map[string]*Limit `json:"limits"`
	MaxLoad       *int              `json:"max_load"`
	Stars         []struct {
		Center string   `json:"center"`
		Ends   []string `json:"ends"`
	} `json:"stars"`
	Unserved   []string `json:"unserved"`
	Bottleneck *struct {
		Ends    []string `json:"ends"`
		Centers []string `json:"centers"`
	} `json:"bottleneck"`
	Prices *struct {
		Step    float64 `json:"step"`
		Ceiling float64 `json:"ceiling"`
		Centers []struct {
			Center string `json:"center"`
			Full   bool   `json:"full"`
			Level  int    `json:"level"`
			Value  int64  `json:"value"`
			Beyond int64  `json:"beyond"`
		} `json:"centers"`
		Coarser []struct {
			Step   float64          `json:"step"`
			Margin float64          `json:"margin"`
			Values map[string]int64 `json:"values"`
			Spare  []int64          `json:"spare"`
		} `json:"coarser"`
	} `json:"prices"`
}

// asStars tells assign from balance by "kind", as their keys are the same.
func (s *saved) asStars() kind {
	k := kind{
		name: balanceKind, goal: question.Balance, check: s.checkStars,
		keys: []requirement{
			{"centers_column", s.CentersColumn != nil && 0 <= *s.CentersColumn && *s.CentersColumn <= 2}, {"max_load", s.MaxLoad != nil},
			{"stars", s.Stars != nil}, {"isolated", s.Isolated != nil}, {"bottleneck", s.Bottleneck != nil},
		},
		optional: []requirement{{"limits", s.Limits != nil}, {"unserved", s.Unserved != nil}, {"prices", s.Prices != nil}},
	}
	if s.Kind == assignKind {
		k.name, k.goal, k.optional = assignKind, question.Assign, append(k.optional, s.sizeKeys()...)
	}
	return k
}

func (s *saved) starsAnswer(c *checker) bipartitestar.Answer {
	a := bipartitestar.Answer{Bottleneck: c.nodes("bottleneck", s.Bottleneck.Ends), Weight: c.total(s.Weight)}
	for _, star := range s.Stars {
		a.Stars = append(a.Stars, bipartitestar.Star{Center: c.node("stars", star.Center), Ends: c.nodes("stars", star.Ends)})
	}
	if s.Prices == nil {
		return a
	}
	a.Step, a.Ceiling = s.Prices.Step, s.Prices.Ceiling
	for _, p := range s.Prices.Centers {
		a.Prices = append(a.Prices, bipartitestar.Price{Center: c.node("prices", p.Center), Full: p.Full, Level: p.Level, Value: p.Value, Beyond: p.Beyond})
	}
	if len(s.Prices.Coarser) > maxLayers {
		c.fail(`"prices" has too many layers in "coarser"`)
		return a
	}
	for _, l := range s.Prices.Coarser {
		a.Coarser = append(a.Coarser, bipartitestar.Layer{Step: l.Step, Margin: l.Margin, Values: append(c.byNode("prices", l.Values), l.Spare...)})
	}
	return a
}

func (s *saved) checkStars(c *checker) string {
	a := s.starsAnswer(c)
	if c.answer.Stars = &a; c.err != nil {
		return ""
	}
	centers := centersOf(a.Stars)
	if c.CentersColumn != 0 && isTwoMode(c.Graph) {
		centers = onSide(c.Graph, c.CentersColumn)
	}
	rules, maxLoad := c.rules(centers), 0
	for _, star := range a.Stars {
		maxLoad = max(maxLoad, len(star.Ends))
	}
	c.number("max_load", *s.MaxLoad, "the largest star's number of ends", maxLoad)
	c.verify(func() error { return c.verifyStars(a, centers, rules) })
	if c.set("isolated", s.Isolated, "the ends with no center", isolatedEnds(c.Graph, centers)); c.err != nil {
		return ""
	}

	stars := check.Stars{Graph: c.Graph, Question: &c.asked}
	for _, star := range a.Stars {
		for _, end := range star.Ends {
			u, v, _ := input.Pair(c.Graph.Raw(), star.Center, end)
			stars.Pairs = append(stars.Pairs, [2]int32{u, v})
		}
	}
	if s.Unserved != nil || c.asked.Limited() || c.asked.Weighted() { // Otherwise it only repeats "isolated".
		c.set("unserved", s.Unserved, "the ends short of their demand", stars.Unserved())
	}
	c.set("bottleneck", s.Bottleneck.Centers, "the centers that hold its ends back", stars.BottleneckCenters(a.Bottleneck))
	return c.provedOfStars(a, rules, maxLoad, c.weighsWith(s.GrandTotal, a.Weight, stars.LeftOut()))
}

// verifyStars runs the Verify of bipartitestar, and gives c.asked its limits.
func (c *checker) verifyStars(a bipartitestar.Answer, centers []graph.Node, rules question.Rules) error {
	limits := rules.Funcs(c.asked.Goal)
	s := bipartitestar.Settings{
		Demand: limits[question.Demand], Capacity: limits[question.Capacity], Minimum: limits[question.Minimum],
		Weight: c.weight, Minimize: c.asked.Sense == question.Minimize, SkipIsolated: true,
		Caliper: c.asked.Caliper, AnySize: c.asked.AnySize, Unmatched: c.asked.Unmatched,
	}
	verify := s.Verify
	if c.asked.Goal == question.Assign {
		verify = s.VerifyAssign
	}
	if err := verify(c.ctx, c.whole(), centers, a); err != nil {
		return err
	}
	p, err := question.Ask(c.ctx, c.asked.Goal, c.whole(), question.Settings{
		Weight: s.Weight, Minimize: s.Minimize, Caliper: s.Caliper, AnySize: s.AnySize, Unmatched: s.Unmatched, SkipIsolated: s.SkipIsolated,
		Unlisted: true,
	})
	if err != nil {
		return err
	}
	isCenter, _ := input.Side(c.Graph.Raw(), centers)
	if err = p.SetLimits(isCenter, limits); err == nil && p.Unlisted != nil {
		c.Graph, err = witnesses(p, a)
	}
	c.asked = p.Question
	return err
}

// provedOfStars words what a verified answer proves. Only prices prove loads even.
func (c *checker) provedOfStars(a bipartitestar.Answer, rules question.Rules, maxLoad int, weighs string) string {
	proved := []string{"its stars take every end that has an edge", fmt.Sprint("the largest load can be no lower than ", maxLoad)}
	if c.asked.Limited() {
		proved = []string{"its stars keep the limits (" + describeLimits(rules, c.asked.Goal) + ")", "no answer has more pairs"}
	}
	if c.asked.AnySize {
		proved = proved[:1]
	}
	if c.asked.Goal == question.Balance && len(a.Prices) > 0 {
		proved = append(proved, "the loads are most even")
	}
	if c.asked.Weighted() {
		proved = append(proved, weighs)
	}
	last := len(proved) - 1
	return strings.Join(proved[:last], ", ") + ", and " + proved[last]
}
