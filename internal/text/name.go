package text

import (
	"fmt"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"
)

// A message lists at most maxListed items, and cuts a name at maxRunes.
const maxListed, maxRunes = 5, 60

// Name returns the name of n: its String, else its DOTID, else its ID. An empty
// string is no name.
func Name(n graph.Node) string {
	if name := OwnName(n); name != "" {
		return name
	}
	return strconv.FormatInt(n.ID(), 10)
}

// OwnName is like [Name], but is empty for a node that goes by its ID.
func OwnName(n graph.Node) string {
	if s, ok := n.(fmt.Stringer); ok {
		if name := s.String(); name != "" {
			return name
		}
	}
	if d, ok := n.(interface{ DOTID() string }); ok {
		return d.DOTID()
	}
	return ""
}

// Node returns the [Name] of n for a message. Unless that is its ID, it is cut
// short and quoted, so that it stays text.
func Node(n graph.Node) string {
	if n == nil {
		return "nil"
	}
	name := OwnName(n)
	if name == "" {
		return Name(n)
	}
	if runes := []rune(name); len(runes) > maxRunes {
		name = string(runes[:maxRunes]) + "…"
	}
	return strconv.Quote(name)
}

// Pair returns the name of an edge between u and v.
func Pair(u, v graph.Node) string { return Node(u) + "--" + Node(v) }

// Edge returns the name of e.
func Edge(e graph.Edge) string {
	if e == nil {
		return "nil"
	}
	return Pair(e.From(), e.To())
}

// Nodes names the first few nodes, and counts the rest.
func Nodes(nodes []graph.Node) string {
	return list(len(nodes), func(i int) string { return Node(nodes[i]) })
}

// Edges names the first few edges, and counts the rest.
func Edges(edges []graph.Edge) string {
	return list(len(edges), func(i int) string { return Edge(edges[i]) })
}

func list(n int, name func(i int) string) string {
	names := make([]string, min(n, maxListed))
	for i := range names {
		names[i] = name(i)
	}
	s := strings.Join(names, ", ")
	if n > maxListed {
		s += fmt.Sprintf(" and %d more", n-maxListed)
	}
	return s
}
