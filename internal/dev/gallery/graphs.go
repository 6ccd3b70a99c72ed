package main

import (
	"fmt"
	"strings"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/dev/generate"
)

// A namedNode is drawn under its name.
type namedNode struct {
	id   int64
	name string
}

func (n namedNode) ID() int64      { return n.id }
func (n namedNode) String() string { return n.name }

// reviewers returns 7 reviewers, the centers, and 20 papers that each can go
// to one or two of them. Too many need R1 or R2.
func reviewers() (*compact.Graph, []graph.Node) {
	const count = 7
	b := compact.Builder{NewNode: func(id int64) graph.Node {
		if id <= count {
			return namedNode{id, fmt.Sprint("R", id)}
		}
		return namedNode{id, fmt.Sprint(id - count)}
	}}
	for paper, able := range [][]int64{
		{1}, {1}, {1}, {1, 2}, {1, 2}, {1, 2}, {2}, {2}, {2, 3}, {3},
		{3, 4}, {3, 5}, {4}, {4, 6}, {5}, {5, 6}, {5, 7}, {6}, {6, 7}, {7},
	} {
		for _, reviewer := range able {
			b.AddEdge(reviewer, int64(count+1+paper))
		}
	}
	var centers []graph.Node
	for id := range count {
		centers = append(centers, simple.Node(id+1))
	}
	return b.Graph(), centers
}

// scores returns 9 reviewers, the centers, and 16 papers, for some of which each
// has a score from 0 to 9.
func scores() (*simple.WeightedUndirectedGraph, []graph.Node) {
	const count = 9
	rng, g := generate.Rand(1), simple.NewWeightedUndirectedGraph(0, 0)
	var centers []graph.Node
	for id := range int64(count) {
		centers = append(centers, namedNode{id, fmt.Sprint("R", id+1)})
	}
	for paper := range int64(16) {
		end := namedNode{count + paper, fmt.Sprint("Paper ", paper+1)}
		g.AddNode(end)
		for _, i := range rng.Perm(count)[:rng.IntN(count)] {
			g.SetWeightedEdge(g.NewWeightedEdge(centers[i], end, float64(rng.IntN(10))))
		}
	}
	return g, centers
}

// model returns the singular system of Example_singularSystem in decomposition, and
// its equations.
func model() (graph.Undirected, []graph.Node) {
	g, nodes := simple.NewUndirectedGraph(), make(map[string]graph.Node)
	var equations []graph.Node
	for _, line := range []string{
		"list price", "quote cost", "markup price cost", "demand units price ads", "sales revenue price units",
		"budget ads revenue", "margin profit revenue cost units ads", "payout profit dividend reserve",
	} {
		names := strings.Fields(line) // an equation, and its unknowns
		for i, name := range names {
			if nodes[name] == nil {
				nodes[name] = namedNode{int64(len(nodes)), name}
			}
			if i > 0 {
				g.SetEdge(g.NewEdge(nodes[names[0]], nodes[name]))
			}
		}
		equations = append(equations, nodes[names[0]])
	}
	return g, equations
}

// board returns a grid of 9 by 5 squares with some taken out, and its width.
func board() (*compact.Graph, int64) {
	const width = 9
	holes := map[int32]bool{1: true, 11: true, 13: true, 15: true, 21: true, 25: true, 29: true, 33: true, 41: true}
	grid := generate.Grid(width, 5).Compact()
	return grid.Raw().Subgraph(func(v int32) bool { return !holes[v] }, nil), width
}

const communities = 7

func community(n graph.Node) string { return fmt.Sprint("Community ", n.ID()%communities+1) }

// network returns a social network of 3,000 nodes. Each newcomer joins popular
// nodes, mostly of its own community.
func network() *compact.Graph {
	rng := generate.Rand(3)
	var b compact.Builder
	var popular [communities][]int64
	for v := range int64(3000) {
		own := v % communities
		for range min(len(popular[own]), 1+rng.IntN(3)) {
			from := own
			if rng.IntN(25) == 0 {
				from = rng.Int64N(communities)
			}
			u := popular[from][rng.IntN(len(popular[from]))]
			b.AddEdge(u, v)
			popular[from] = append(popular[from], u)
		}
		popular[own] = append(popular[own], v)
	}
	return b.Graph()
}

// study returns the ages and incomes of 70 treated people, and of 180 controls, who
// are older on the whole.
func study() (treated, controls mat.Matrix) {
	r := generate.Rand(1)
	people := func(n int, meanAge float64) mat.Matrix {
		m := mat.NewDense(n, 2, nil)
		for i := range n {
			age := meanAge + 7*r.NormFloat64()
			m.SetRow(i, []float64{age, 20_000 + 500*age + 8000*r.NormFloat64()})
		}
		return m
	}
	return people(70, 38), people(180, 46)
}

// without returns g less one node.
func without(g *compact.Graph, id int64) *compact.Graph {
	raw := g.Raw()
	return raw.Subgraph(func(v int32) bool { return raw.ID(v) != id }, nil)
}
