package reason

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/text"
)

// Brief returns the style of the one line under a figure's title.
func Brief(name func(graph.Node) string) Style {
	return Style{
		Nodes: func(nodes []graph.Node, noun string) string { return mention(name, nodes, noun) },
		Count: text.LargeCount,
	}
}

// mention names one or two nodes if their names are short, and otherwise counts them.
func mention(nameOf func(graph.Node) string, nodes []graph.Node, noun string) string {
	const maxNodes, maxRunes = 2, 30
	if len(nodes) == 0 || len(nodes) > maxNodes {
		return text.LargeCount(len(nodes), noun)
	}
	var names []string
	for _, n := range nodes {
		name := nameOf(n)
		if strings.TrimSpace(name) == "" || utf8.RuneCountInString(name) > maxRunes || slices.Contains(names, name) {
			return text.LargeCount(len(nodes), noun)
		}
		names = append(names, name)
	}
	list := strings.Join(names, " and ")
	if first, _ := utf8.DecodeRuneInString(list); !unicode.IsDigit(first) {
		return list
	}
	// A bare number would be read as a count.
	if noun == Other {
		noun = "node"
	}
	if len(nodes) > 1 {
		noun += "s"
	}
	return noun + " " + list
}

// withEdges returns those of the nodes that are not isolated in g.
func withEdges(g *compact.Graph, nodes []graph.Node) []graph.Node {
	return slices.DeleteFunc(nodes, func(n graph.Node) bool { return g.From(n.ID()).Len() == 0 })
}

// OfCover says why c has no fewer matchings or, on a budget, reaches no more nodes.
// independent gives the certificate's set, and is called only in the first case.
func (s Style) OfCover(c Cover, independent func() []graph.Node) string {
	q := c.Question()
	if q.Goal == question.Cheapest {
		return "The cost is " + s.LeastCost(q)
	}
	switch missed := withEdges(c.Graph(), c.Uncovered()); {
	case len(c.Sizes()) > 1 && (q.Rounds == 0 || len(missed) == 0 && q.Priorities == nil):
		return "No fewer will do" + q.Within() + ": " + s.NoFewer(c, independent())
	case len(missed) > 0:
		return "Left out" + q.Within() + ": " + s.Nodes(missed, "node") + ", " + s.NoRoom(c, missed)
	}
	return ""
}

// OfParts says why a maximum matching is not perfect, if it is not.
func (s Style) OfParts(d Decomposition, q question.Question) string {
	if d.Deficiency() == 0 {
		return ""
	}
	return "No matching" + q.Within() + " is larger: " + s.NoLarger(d)
}

// OfAnySize gives the grand total of an answer that need not have the most pairs. It is
// empty if what that leaves out costs nothing.
func OfAnySize(q question.Question, total, leftOut float64) string {
	if q.Unmatched == 0 {
		return ""
	}
	return GrandTotal(q, total, leftOut, 6)
}

// OfStars says why some demand is not met, or else why the largest load is no lower.
func (s Style) OfStars(c Stars) string {
	q := c.Question()
	if q.AnySize {
		return OfAnySize(q, c.Weight(), LeftOut(c))
	}
	return strings.Replace(s.ofMostPairs(c), ":", q.Within()+":", 1) // after the heading
}

func (s Style) ofMostPairs(c Stars) string {
	if short := withEdges(c.Graph(), c.Unserved()); len(short) > 0 {
		return strings.Join(s.Shortage(c, short), ". ")
	}
	if why := s.Bottleneck(c); why != "" {
		return "The bottleneck: " + why
	}
	return ""
}
