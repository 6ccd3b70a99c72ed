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
		return s.why().OfParts(parts{m.Answer()}, q)
	}
}

// parts is the proof that a maximum matching carries, as a reason reads it.
type parts struct{ of decomposition.Answer }

func (p parts) D() []graph.Node { return p.of.D }
func (p parts) A() []graph.Node { return p.of.A }
func (p parts) Deficiency() int { return len(p.of.Components) - len(p.of.A) }

func (s Settings) coverReason(c *cover.Cover) string {
	return s.why().OfCover(c, func() []graph.Node { return c.Certificate().Independent })
}

// because gives f a subtitle, and returns it.
func (f *Figure) because(reason string) *Figure {
	f.Subtitle = reason
	return f
}
