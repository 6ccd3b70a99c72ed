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
	"github.com/matchcover/matchcover/internal/question"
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
	if limits == (Limits{}) && (a.Prices != nil || r.kind() == assignKind) {
		limits = r.ownLimits(w.name)
	}
	w.key("limits").limits(limits)
	w.key("max_load").number(r.MaxLoad())
	w.total()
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
	if a.Prices != nil || a.Step != 0 {
		writeCenterPrices(w.key("prices"), a)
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

func writeCenterPrices(w *jsonWriter, a bipartitestar.Answer) {
	fmt.Fprintf(w, `{"step":%s,`, formatFloat(a.Step))
	if a.Ceiling != 0 {
		fmt.Fprintf(w, `"ceiling":%s,`, formatFloat(a.Ceiling))
	}
	w.WriteString(`"centers":`)
	writeList(w, a.Prices, func(p bipartitestar.Price) {
		w.WriteString(`{"center":`)
		w.node(p.Center)
		fmt.Fprintf(w, `,"full":%t,"level":%d,"value":%d`, p.Full, p.Level, p.Value)
		if a.Ceiling != 0 {
			fmt.Fprintf(w, `,"beyond":%d`, p.Beyond)
		}
		w.WriteByte('}')
	})
	w.WriteByte('}')
}

// savedBalance holds the keys of a result of balance or assign, but for
// "isolated" and "weight".
type savedBalance struct {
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
	Prices struct {
		Step    float64 `json:"step"`
		Ceiling float64 `json:"ceiling"`
		Centers []struct {
			Center string `json:"center"`
			Full   bool   `json:"full"`
			Level  int    `json:"level"`
			Value  int64  `json:"value"`
			Beyond int64  `json:"beyond"`
		} `json:"centers"`
	} `json:"prices"`
}

// starsKind tells assign from balance, whose keys are the same.
func (s *saved) starsKind() kind {
	k := kind{balanceKind, []requirement{
		{"centers_column", s.CentersColumn != nil && 0 <= *s.CentersColumn && *s.CentersColumn <= 2}, {"max_load", s.MaxLoad != nil},
		{"stars", s.Stars != nil}, {"isolated", s.Isolated != nil}, {"bottleneck", s.Bottleneck != nil},
	}, []requirement{
		{"limits", s.Limits != nil}, {"unserved", s.Unserved != nil}, {"prices", s.Prices.Centers != nil},
	}, s.checkStars}
	if s.Kind == assignKind {
		k.name = assignKind
	}
	return k
}

func (s *saved) starsAnswer(c *checker) bipartitestar.Answer {
	a := bipartitestar.Answer{Bottleneck: c.nodes("bottleneck", s.Bottleneck.Ends), Weight: c.total(s.Weight), Step: s.Prices.Step, Ceiling: s.Prices.Ceiling}
	for _, star := range s.Stars {
		a.Stars = append(a.Stars, bipartitestar.Star{Center: c.node("stars", star.Center), Ends: c.nodes("stars", star.Ends)})
	}
	for _, p := range s.Prices.Centers {
		a.Prices = append(a.Prices, bipartitestar.Price{Center: c.node("prices", p.Center), Full: p.Full, Level: p.Level, Value: p.Value, Beyond: p.Beyond})
	}
	return a
}

func (s *saved) checkStars(c *checker) string {
	name, a := s.starsKind().name, s.starsAnswer(c)
	if c.answer.Stars = &a; c.err != nil {
		return ""
	}
	var centers []graph.Node
	if c.CentersColumn != 0 && isTwoMode(c.Graph) {
		centers = onSide(c.Graph, c.CentersColumn)
	} else {
		centers = centersOf(a.Stars)
	}
	limited := name == assignKind || c.Limits != Limits{}
	plain := !limited && c.weight == nil
	if plain && len(a.Prices) > 0 {
		c.fail(`it has "prices", but neither limits nor weights`)
	}
	question := c.starsSettings(name, centers)
	verify := question.Verify
	if name == assignKind {
		verify = question.VerifyAssign
	}
	maxLoad := 0
	for _, star := range a.Stars {
		maxLoad = max(maxLoad, len(star.Ends))
	}
	c.number("max_load", *s.MaxLoad, "the largest star's number of ends", maxLoad)
	c.set("isolated", s.Isolated, "the ends with no center", isolatedEnds(c.Graph, centers))
	c.verify(func() error { return verify(c.ctx, c.Graph, centers, a) })
	if c.err != nil {
		return ""
	}
	unserved, tight := c.tally(a, centers, question, name)
	if s.Unserved != nil || !plain {
		c.set("unserved", s.Unserved, "the ends short of their demand", unserved)
	}
	if plain {
		c.set("bottleneck", s.Bottleneck.Centers, "the centers next to its ends", check.NeighborNodes(c.Graph, a.Bottleneck))
		return fmt.Sprintf("its stars take every end that has an edge, and the largest load can be no lower than %d", maxLoad)
	}
	c.set("bottleneck", s.Bottleneck.Centers, "the centers that hold its ends back", tight)

	proved := []string{"no answer has more pairs"}
	if limited {
		proved[0] = "its stars keep the limits (" + c.Limits.describe(name) + "), " + proved[0]
	}
	rivals := "answer with as many pairs"
	if name == balanceKind {
		rivals = "answer with loads as even"
		proved = append(proved, "the loads are most even")
	}
	if c.weight != nil {
		proved = append(proved, c.weighs(a.Weight, rivals))
	}
	if last := len(proved) - 1; last > 0 {
		proved[last] = "and " + proved[last]
	}
	return strings.Join(proved, ", ")
}

// tally works out, from a verified answer, the ends that are short and the
// centers of the bottleneck: those that one of its ends lacks, and if it
// explains the largest load, those that have that load above their minimum.
func (c *checker) tally(a bipartitestar.Answer, centers []graph.Node, q bipartitestar.Settings, name string) (unserved, tight []graph.Node) {
	ask := func(limit func(int64) int, n graph.Node, otherwise int) int {
		if limit == nil {
			return otherwise
		}
		return limit(n.ID())
	}
	raw := c.Graph.Raw()
	index := func(n graph.Node) int32 { v, _ := raw.Index(n.ID()); return v }
	// lacked counts, for a center, the bottleneck's ends next to it that it does not have.
	load, lacked, inBottleneck := make([]int, c.Graph.Order()), make([]int, c.Graph.Order()), make([]bool, c.Graph.Order())
	for _, end := range a.Bottleneck {
		inBottleneck[index(end)] = true
		for _, v := range raw.From(index(end)) {
			lacked[v]++
		}
	}
	maxLoad := 0
	for _, star := range a.Stars {
		load[index(star.Center)], maxLoad = len(star.Ends), max(maxLoad, len(star.Ends))
		for _, end := range star.Ends {
			if load[index(end)]++; inBottleneck[index(end)] {
				lacked[index(star.Center)]--
			}
		}
	}
	aboutLoad := name == balanceKind
	for v, n := range graph.NodesOf(c.Graph.Nodes()) {
		if !check.Contains(centers, n) && load[v] < ask(q.Demand, n, 1) {
			unserved, aboutLoad = append(unserved, n), aboutLoad && len(raw.From(int32(v))) == 0
		}
	}
	for _, n := range centers {
		if v := index(n); lacked[v] > 0 || aboutLoad && load[v] == maxLoad && maxLoad > ask(q.Minimum, n, 0) {
			tight = append(tight, n)
		}
	}
	return unserved, tight
}
