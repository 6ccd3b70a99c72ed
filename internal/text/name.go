package text

import (
	"fmt"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"
)

// A message lists at most maxListed items, and cuts a name at maxRunes.
const maxListed, maxRunes = 5, 60

// Node returns the node's String, quoted so that it stays text, or else its ID.
func Node(n graph.Node) string {
	switch n := n.(type) {
	case nil:
		return "nil"
	case fmt.Stringer:
		name := n.String()
		if runes := []rune(name); len(runes) > maxRunes {
			name = string(runes[:maxRunes]) + "…"
		}
		return strconv.Quote(name)
	}
	return strconv.FormatInt(n.ID(), 10)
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
