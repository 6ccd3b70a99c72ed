package result

import (
	"fmt"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/text"
)

type matchForm struct{ *decomposition.Matching }

func (matchForm) kind() string { return matchKind }

// The matchings among which a weighted one is the best.
const anyMatching, maximumMatching = "matching", "maximum matching"

func (m matchForm) writeJSON(w *jsonWriter) {
	a := m.Answer()
	fmt.Fprint(w.key("any_size"), w.asked.Goal == question.HeaviestMatching)
	w.key("matching").edges(a.Matching)
	if w.asked.Goal != question.HeaviestMatching {
		w.key("barrier").nodes(a.A)
	}
	w.total()
	if a.Prices != nil {
		w.key("dual").dual(m.Graph(), a.Prices)
	}
}

func (m matchForm) writeCSV(w *csvWriter) {
	w.heading("source", "target")
	for _, e := range m.Edges() {
		w.edgeRow(e.From(), e.To(), w.cell(e.From()), w.cell(e.To()))
	}
}

// savedMatch holds the keys of a saved matching that a decomposition lacks.
type savedMatch struct {
	AnySize *bool    `json:"any_size"`
	Barrier []string `json:"barrier"`
}

func (s *saved) matchKeys() []requirement {
	keys := []requirement{{"any_size", s.AnySize != nil}, {"matching", s.Matching != nil}}
	if s.AnySize == nil || !*s.AnySize {
		keys = append(keys, requirement{"barrier", s.Barrier != nil})
	}
	return keys
}

func (s *saved) checkMatch(c *checker) string {
	a := decomposition.Answer{Matching: c.edges("matching", s.Matching), Weight: c.total(s.Weight), Prices: c.dual(s.Dual)}
	c.answer.Decomposition = &a
	settings := decomposition.Settings{Weight: c.weight, Minimize: c.minimize}
	proved := "its matching of " + text.Count(len(s.Matching), "edge")
	if *s.AnySize {
		if c.weight == nil {
			c.fail(`"any_size" is true, but it has no weights`)
		} else if s.Barrier != nil {
			c.fail(`"any_size" is true, so "barrier" proves nothing`)
		}
		c.verify(func() error { return settings.VerifyHeaviest(c.ctx, c.Graph, a) })
		return proved + " is valid, and " + c.weighs(a.Weight, anyMatching)
	}
	a.A = c.nodes("barrier", s.Barrier)
	c.verify(func() error {
		if err := c.fillParts(&a); err != nil {
			return err
		}
		return settings.Verify(c.ctx, c.Graph, a)
	})
	if proved += " is maximum"; c.weight != nil {
		proved += ", and " + c.weighs(a.Weight, maximumMatching)
	}
	return proved
}

// fillParts gives a the parts that follow from A: the odd components of the rest
// are D, and the even ones C.
func (c *checker) fillParts(a *decomposition.Answer) error {
	g := c.Graph.Raw()
	inA, err := input.Set(g, a.A)
	if err != nil {
		return fmt.Errorf("barrier: %w", err)
	}
	component, sizes := check.Components(g, func(v int32) bool { return !inA[v] })
	for v, i := range component {
		switch n := g.Node(int32(v)); {
		case inA[v]:
		case sizes[i]%2 == 1:
			a.D = append(a.D, n)
		default:
			a.C = append(a.C, n)
		}
	}
	return nil
}
