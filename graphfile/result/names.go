package result

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/text"
)

// namer returns a function that gives each node of g a name of its own.
func namer(g *compact.Graph, given func(graph.Node) string) func(graph.Node) string {
	raw, name := g.Raw(), given
	if name == nil {
		if name = defaultName; hasDistinctNames(g) {
			return name
		}
	}
	names, seen := make([]string, g.Order()), make(map[string]struct{}, g.Order())
	for v := range names {
		names[v] = strings.ToValidUTF8(name(raw.Node(int32(v))), "\uFFFD") // as JSON reads it back
		seen[names[v]] = struct{}{}
	}
	prefix := func(int64) string { return "" }
	if len(seen) < len(names) {
		prefix = func(id int64) string { return strconv.FormatInt(id, 10) + ":" }
		for v := range names {
			names[v] = prefix(raw.ID(int32(v))) + names[v]
		}
	}
	return func(n graph.Node) string {
		if v, ok := raw.Index(n.ID()); ok {
			return names[v]
		}
		return prefix(n.ID()) + strings.ToValidUTF8(name(n), "\uFFFD") // It has gone since the previous answer.
	}
}

// defaultName is [text.Name], except that a node of a file keeps even an empty
// name, under which [graphfile.File.Lookup] finds it.
func defaultName(n graph.Node) string {
	if fromFile, ok := n.(graphfile.Node); ok {
		return fromFile.String()
	}
	return text.Name(n)
}

// stringOrID names a node by its String, even if that is empty, or else by its ID.
// Saved results that name their nodes so, with no regard to DOTID, stay valid.
func stringOrID(n graph.Node) string {
	if half, ok := n.(interface{ SplitFrom() graph.Node }); ok { // a node of a compact.Split
		return stringOrID(half.SplitFrom())
	}
	if s, ok := n.(fmt.Stringer); ok {
		return s.String()
	}
	return strconv.FormatInt(n.ID(), 10)
}

// hasOtherNames reports whether stringOrID and defaultName differ on a node of g.
func hasOtherNames(g *compact.Graph) bool {
	return slices.ContainsFunc(graph.NodesOf(g.Nodes()), func(n graph.Node) bool { return stringOrID(n) != defaultName(n) })
}

// hasDistinctNames reports whether that is plain without comparing them: all nodes
// are from a file, or all go by their IDs.
func hasDistinctNames(g *compact.Graph) bool {
	fromFile, byID := 0, 0
	for nodes := g.Nodes(); nodes.Next(); {
		if _, ok := nodes.Node().(graphfile.Node); ok {
			fromFile++
		} else if text.OwnName(nodes.Node()) == "" {
			byID++
		} else {
			return false
		}
	}
	return fromFile == 0 || byID == 0
}

// finder returns the inverse of [namer], which gives nil for any other name.
func finder(g *compact.Graph, given func(graph.Node) string) func(name string) graph.Node {
	raw, name, index := g.Raw(), namer(g, given), make(map[string]int32, g.Order())
	for v := range int32(g.Order()) {
		index[name(raw.Node(v))] = v
	}
	return func(name string) graph.Node {
		if v, ok := index[name]; ok {
			return raw.Node(v)
		}
		return nil
	}
}

// side returns the side of a node of a two-mode file, and 0 for any other.
func side(n graph.Node) int {
	fromFile, _ := n.(graphfile.Node)
	return fromFile.Side()
}

// isTwoMode reports whether the nodes of g are those of a two-mode file.
func isTwoMode(g *compact.Graph) bool { return g.Order() > 0 && side(g.Raw().Node(0)) != 0 }

// onSide returns the nodes of g on one side, sorted by ID.
func onSide(g *compact.Graph, which int) []graph.Node {
	return slices.DeleteFunc(graph.NodesOf(g.Nodes()), func(n graph.Node) bool { return side(n) != which })
}
