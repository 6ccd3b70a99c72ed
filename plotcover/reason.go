package plotcover

import (
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/reason"
)

// why returns the style of a subtitle, which suits the names in a legend too.
func (s Settings) why() reason.Style { return reason.Brief(s.name) }

// matchingReason says why m is not perfect, or gives its grand total.
func (s Settings) matchingReason(m *decomposition.Matching) string {
	switch q := m.Question(); {
	case m.IsPerfect():
		return ""
	case q.AnySize:
		return reason.OfAnySize(q, m.Weight(), float64(m.Graph().Order()-2*m.Len()))
	default:
		a := m.Answer()
		return s.why().OfParts(reason.Parts{InD: a.D, InA: a.A, Components: len(a.Components)}, q)
	}
}

func (s Settings) coverReason(c *cover.Cover) string {
	return s.why().OfCover(c, func() []graph.Node { return c.Certificate().Independent })
}

// because gives f a subtitle, and returns it.
func (f *Figure) because(reason string) *Figure {
	f.Subtitle = reason
	return f
}
