package plotcover

import (
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/reason"
)

// why returns the style of a subtitle.
func (s Settings) why() reason.Style { return reason.Style{Nodes: s.mention, Count: count} }

// mention names one or two nodes if their names are short, and otherwise counts them.
func (s Settings) mention(nodes []graph.Node, noun string) string {
	const maxNodes, maxRunes = 2, 30
	if len(nodes) == 0 || len(nodes) > maxNodes {
		return count(len(nodes), noun)
	}
	var names []string
	for _, n := range nodes {
		name := s.name(n)
		if strings.TrimSpace(name) == "" || utf8.RuneCountInString(name) > maxRunes || slices.Contains(names, name) {
			return count(len(nodes), noun)
		}
		names = append(names, name)
	}
	list := strings.Join(names, " and ")
	if first, _ := utf8.DecodeRuneInString(list); !unicode.IsDigit(first) {
		return list
	}
	// A bare number would be read as a count.
	if noun == reason.Other {
		noun = "node"
	}
	if len(nodes) > 1 {
		noun += "s"
	}
	return noun + " " + list
}

// withEdges returns those of the nodes that are not isolated in g.
func withEdges(g graph.Graph, nodes []graph.Node) []graph.Node {
	return slices.DeleteFunc(nodes, func(n graph.Node) bool { return !g.From(n.ID()).Next() })
}

// coverReason says why c has no fewer matchings or, on a budget, reaches no more nodes.
func (s Settings) coverReason(c *cover.Cover) string {
	q, missed := c.Question(), withEdges(c.Graph(), c.Uncovered())
	switch {
	case q.Goal == question.Cheapest:
		return "The cost is " + s.why().LeastCost(q)
	case c.Len() > 1 && (q.Rounds == 0 || len(missed) == 0 && q.Priorities == nil):
		return "No fewer will do: " + s.why().NoFewer(c, c.Certificate().Independent)
	case len(missed) > 0:
		return "Left out: " + s.mention(missed, "node") + ", " + s.why().NoRoom(c, missed)
	}
	return ""
}

// partsReason says why a maximum matching is not perfect, if it is not.
func (s Settings) partsReason(d *decomposition.Decomposition) string {
	if d.Deficiency() == 0 {
		return ""
	}
	return "No matching is larger: " + s.why().NoLarger(d)
}

// matchingReason is like partsReason. It is empty if m need not be maximum.
func (s Settings) matchingReason(ctx context.Context, m *decomposition.Matching) (string, error) {
	if m.IsPerfect() || m.Question().Goal == question.HeaviestMatching {
		return "", nil
	}
	d, err := decomposition.Settings{}.GallaiEdmonds(ctx, m.Graph())
	if err != nil {
		return "", err
	}
	return s.partsReason(d), nil
}

// starsReason says why some demand is not met, or else why the largest load is no lower.
func (s Settings) starsReason(c *bipartitestar.Cover) string {
	if short := withEdges(c.Graph(), c.Unserved()); len(short) > 0 {
		return strings.Join(s.why().Shortage(c, short), ". ")
	}
	if why := s.why().Bottleneck(c); why != "" {
		return "The bottleneck: " + why
	}
	return ""
}

// because gives f a subtitle, and returns it.
func (f *Figure) because(reason string) *Figure {
	f.Subtitle = reason
	return f
}
