// Package graphtest holds the inputs and helpers that the tests of several
// packages share.
package graphtest

import (
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"pgregory.net/rapid"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/dev/generate"
)

// Labelled yields every labelled graph of up to maxOrder nodes.
func Labelled(maxOrder int) iter.Seq[generate.Graph] {
	return func(yield func(generate.Graph) bool) {
		for n := range maxOrder + 1 {
			pairs := generate.Complete(n).Edges
			for mask := range 1 << len(pairs) {
				g := generate.Graph{Order: n}
				for i, e := range pairs {
					if mask>>i&1 != 0 {
						g.Edges = append(g.Edges, e)
					}
				}
				if !yield(g) {
					return
				}
			}
		}
	}
}

// Random yields count seeded graphs of 7 to maxOrder nodes. They are sparse, as
// those have the richest structure, and some have hubs or many triangles.
func Random(count, maxOrder int) iter.Seq[generate.Graph] {
	return func(yield func(generate.Graph) bool) {
		rng := generate.Rand(1)
		for i := range count {
			n := 7 + rng.IntN(maxOrder-6)
			var g generate.Graph
			switch i % 4 {
			case 0:
				g = generate.Random(n, n/2+rng.IntN(2*n), rng)
			case 1:
				g = generate.Regular(n, 3, rng)
			case 2:
				hubs := 2 + rng.IntN(n/4)
				g = generate.Jobs(n-hubs, hubs, rng)
				g.Edges = g.Shuffled(rng).Edges[:n+rng.IntN(n/2)]
			case 3:
				g = generate.Triangles(n/3, rng)
			}
			g.Order = n
			g.Edges = append(g.Edges, generate.Random(n, rng.IntN(4), rng).Edges...)
			if !yield(g.Shuffled(rng)) {
				return
			}
		}
	}
}

// Small yields every labelled graph of up to 6 nodes, then count random ones of
// up to maxOrder nodes.
func Small(count, maxOrder int) iter.Seq[generate.Graph] {
	return func(yield func(generate.Graph) bool) {
		for _, seq := range []iter.Seq[generate.Graph]{Labelled(6), Random(count, maxOrder)} {
			for g := range seq {
				if !yield(g) {
					return
				}
			}
		}
	}
}

// Draw draws a graph, with loops and repeats, and distinct IDs for its nodes,
// some of them extreme.
func Draw(t *rapid.T) (g generate.Graph, ids []int64) {
	id := rapid.OneOf(rapid.Int64Range(-3, 40), rapid.Int64(),
		rapid.SampledFrom([]int64{math.MinInt64, math.MaxInt64, math.MaxInt32, math.MaxInt32 + 1}))
	ids = rapid.SliceOfNDistinct(id, 1, 24, rapid.ID).Draw(t, "ids")
	g.Order = len(ids)
	end := rapid.Int32Range(0, int32(g.Order-1))
	for range rapid.IntRange(0, 2*g.Order).Draw(t, "edges") {
		g.Edges = append(g.Edges, [2]int32{end.Draw(t, "u"), end.Draw(t, "v")})
	}
	return g, ids
}

// Parse returns the graph of a list in which u-v is an edge and a lone number a
// node. It panics if the list is malformed.
func Parse(list string) *compact.Graph {
	var b compact.Builder
	for _, e := range Edges(list) {
		b.AddEdge(e.From().ID(), e.To().ID())
	}
	return b.Graph()
}

// Edges returns the edges of a list such as "1-2 2-3". A lone number is a loop.
func Edges(list string) []graph.Edge {
	var edges []graph.Edge
	for _, field := range strings.Fields(list) {
		ends := Nodes(strings.Replace(field, "-", " ", 1))
		edges = append(edges, simple.Edge{F: ends[0], T: ends[len(ends)-1]})
	}
	return edges
}

// Nodes returns the nodes of a list such as "1 2 3".
func Nodes(list string) []graph.Node {
	var nodes []graph.Node
	for _, field := range strings.Fields(list) {
		id, err := strconv.ParseInt(field, 10, 64)
		if err != nil {
			panic(err)
		}
		nodes = append(nodes, simple.Node(id))
	}
	return nodes
}

// FormatNodes is the inverse of Nodes.
func FormatNodes(nodes []graph.Node) string {
	fields := make([]string, len(nodes))
	for i, n := range nodes {
		fields[i] = strconv.FormatInt(n.ID(), 10)
	}
	return strings.Join(fields, " ")
}

// FormatEdges is the inverse of Edges.
func FormatEdges(edges []graph.Edge) string {
	fields := make([]string, len(edges))
	for i, e := range edges {
		fields[i] = fmt.Sprintf("%d-%d", e.From().ID(), e.To().ID())
	}
	return strings.Join(fields, " ")
}

// FormatGraph returns the nodes of g, a bar, and its edges.
func FormatGraph(g *compact.Graph) string {
	return FormatNodes(graph.NodesOf(g.Nodes())) + " | " + FormatEdges(graph.EdgesOf(g.Edges()))
}

// Edited returns g with a few edges gone, and a few new ones, some of them to a new node.
func Edited(g generate.Graph, rng *rand.Rand) generate.Graph {
	edits := 1 + rng.IntN(1+len(g.Edges)/3)
	edges := slices.DeleteFunc(slices.Clone(g.Edges), func([2]int32) bool { return rng.IntN(len(g.Edges)) < edits })
	return generate.Graph{Order: g.Order + 1, Edges: append(edges, generate.Random(g.Order+1, rng.IntN(edits+1), rng).Edges...)}
}
