package main

import (
	"fmt"
	"strings"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/reason"
	"github.com/matchcover/matchcover/internal/text"
)

// why words the reasons in a summary.
var why = reason.Style{Nodes: countedNodes, Count: text.Count}

// name returns the name of a node that was read from a file.
func name(n graph.Node) string { return n.(graphfile.Node).String() }

// shown returns a node's name for a summary: short, and in quotes if it would
// blur into a list.
func shown(n graph.Node) string {
	const most = 40
	s := name(n)
	if short := fmt.Sprintf("%.*s", most, s); short != s {
		s = short + "..."
	}
	if s == "" || strings.ContainsAny(s, ",;") {
		s = `"` + s + `"`
	}
	return text.Visible(s)
}

// preview lists as many of n items as fit on a line, and counts the rest.
func preview(n int, item func(i int) string) string {
	const width = 48
	var items []string
	for length := 0; len(items) < n; {
		s := item(len(items))
		if length += len(s) + len(", "); length > width && len(items) > 0 {
			return fmt.Sprintf("%s and %d more", strings.Join(items, ", "), n-len(items))
		}
		items = append(items, s)
	}
	return strings.Join(items, ", ")
}

func previewNodes(nodes []graph.Node) string {
	return preview(len(nodes), func(i int) string { return shown(nodes[i]) })
}

func previewEdges(edges []graph.Edge) string {
	return preview(len(edges), func(i int) string { return shown(edges[i].From()) + " -- " + shown(edges[i].To()) })
}

// countedNodes returns "3 nodes (a, b, c)".
func countedNodes(nodes []graph.Node, noun string) string {
	if len(nodes) == 0 {
		return text.Count(0, noun)
	}
	return fmt.Sprintf("%s (%s)", text.Count(len(nodes), noun), previewNodes(nodes))
}

// countedEdges returns "2 edges (a -- b, c -- d)".
func countedEdges(edges []graph.Edge) string {
	if len(edges) == 0 {
		return text.Count(0, "edge")
	}
	return fmt.Sprintf("%s (%s)", text.Count(len(edges), "edge"), previewEdges(edges))
}
