package result

import (
	"fmt"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/text"
)

type matchForm struct{ *decomposition.Matching }

func (matchForm) kind() string { return matchKind }

func (m matchForm) writeJSON(w *jsonWriter) {
	a := m.Answer()
	fmt.Fprint(w.key("any_size"), w.asked.AnySize)
	w.key("matching").edges(a.Matching)
	if !w.asked.AnySize {
		w.key("barrier").nodes(a.A)
	}
	w.total()
	w.grandTotal(float64(m.Graph().Order() - 2*m.Len()))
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
	Barrier []string `json:"barrier"`
}

func (s *saved) asMatch() kind {
	barrier := requirement{"barrier", s.Barrier != nil}
	k := kind{
		name: matchKind, goal: question.HeaviestMatching, check: s.checkHeaviest,
		keys:     []requirement{{"any_size", s.AnySize != nil}, {"matching", s.Matching != nil}},
		optional: append(s.sizeKeys(), requirement{"dual", s.Dual != nil}, barrier),
	}
	if !s.isAnySize() {
		k.goal, k.check, k.keys = question.MaximumMatching, s.checkMaximum, append(k.keys, barrier)
	}
	return k
}

// matchingSettings returns the question for the Verify methods of decomposition.
func (c *checker) matchingSettings() decomposition.Settings {
	return decomposition.Settings{Weight: c.weight, Minimize: c.asked.Sense == question.Minimize, Caliper: c.asked.Caliper, Unmatched: c.asked.Unmatched}
}

func (s *saved) matchAnswer(c *checker) *decomposition.Answer {
	c.answer.Decomposition = &decomposition.Answer{Matching: c.edges("matching", s.Matching), Weight: c.total(s.Weight), Prices: c.dual(s.Dual)}
	return c.answer.Decomposition
}

func (s *saved) weighsMatching(c *checker, total float64) string {
	return c.weighsWith(s.GrandTotal, total, float64(c.Graph.Order()-2*len(s.Matching)))
}

func (s *saved) checkHeaviest(c *checker) string {
	a := s.matchAnswer(c)
	if !c.asked.Weighted() {
		c.fail(`"any_size" is true, but it has no weights`)
	} else if s.Barrier != nil {
		c.fail(`"any_size" is true, so "barrier" proves nothing`)
	}
	c.verify(func() error { return c.matchingSettings().VerifyHeaviest(c.ctx, c.whole(), *a) })
	return fmt.Sprintf("its matching of %s is valid, and %s", text.Count(len(s.Matching), "edge"), s.weighsMatching(c, a.Weight))
}

func (s *saved) checkMaximum(c *checker) string {
	a := s.matchAnswer(c)
	a.A = c.nodes("barrier", s.Barrier)
	c.verify(func() error {
		if _, err := input.Set(c.Graph.Raw(), a.A); err != nil {
			return fmt.Errorf("barrier: %w", err)
		}
		return c.matchingSettings().Verify(c.ctx, c.whole(), *a) // The other parts follow from A.
	})
	proved := fmt.Sprintf("its matching of %s is maximum", text.Count(len(s.Matching), "edge"))
	if c.asked.Weighted() {
		proved += ", and " + s.weighsMatching(c, a.Weight)
	}
	return proved
}
