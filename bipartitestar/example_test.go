package bipartitestar_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
)

// A reviewer is a node named by a letter. Papers are numbered.
type reviewer rune

func (r reviewer) ID() int64      { return -int64(r) }
func (r reviewer) String() string { return string(r) }

// bids joins each reviewer to the papers that they can review.
func bids(papers map[reviewer][]simple.Node) (g *simple.UndirectedGraph, reviewers []graph.Node) {
	g = simple.NewUndirectedGraph()
	for r, list := range papers {
		reviewers = append(reviewers, r)
		for _, paper := range list {
			g.SetEdge(g.NewEdge(r, paper))
		}
	}
	return g, reviewers
}

// Share eight papers among four reviewers, and explain why one must take three.
func ExampleBalance_reviewers() {
	g, reviewers := bids(map[reviewer][]simple.Node{
		'a': {1, 2, 3, 4, 5, 6},
		'b': {4, 5, 7},
		'c': {6, 7},
		'd': {7, 8},
	})
	c, err := bipartitestar.Balance(g, reviewers)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("paper 6 goes to", c.CenterOf(6))
	fmt.Println("b reviews", c.Load(reviewer('b').ID()), "and the busiest", c.MaxLoad())
	papers, able := c.Bottleneck()
	fmt.Println("only", able, "can review", papers)

	// Output:
	// paper 6 goes to c
	// b reviews 2 and the busiest 3
	// only [a] can review [1 2 3]
}

// Watch the paper's method relieve its maximum center.
func ExampleSettings_paper() {
	a, b, c := reviewer('a'), reviewer('b'), reviewer('c')
	g, centers := bids(map[reviewer][]simple.Node{a: {1, 2, 3}, b: {3, 4, 5}, c: {5, 6}})
	s := bipartitestar.Settings{
		Paper: true,
		Start: []bipartitestar.Star{
			{Center: a, Ends: []graph.Node{g.Node(1), g.Node(2), g.Node(3)}},
			{Center: b, Ends: []graph.Node{g.Node(4), g.Node(5)}},
			{Center: c, Ends: []graph.Node{g.Node(6)}},
		},
		Trace: func(s bipartitestar.Switch) {
			fmt.Println("switch along", s.Path, "from load", s.FromLoad, "to load", s.ToLoad)
		},
	}
	stars, err := s.Balance(context.Background(), g, centers)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("largest load:", stars.MaxLoad())

	// Output:
	// switch along [a 3 b 5 c] from load 3 to load 1
	// largest load: 2
}

// Twelve partitions are shared among four consumers. When one leaves, only its own move.
func ExampleSettings_rebalancing() {
	share := func(consumers []graph.Node, previous []bipartitestar.Star) []bipartitestar.Star {
		var b compact.Builder
		for _, consumer := range consumers {
			for partition := range int64(12) {
				b.AddEdge(partition, consumer.ID())
			}
		}
		c, err := bipartitestar.Settings{Previous: previous}.Balance(context.Background(), b.Graph(), consumers)
		if err != nil {
			log.Fatal(err)
		}
		return c.Stars()
	}
	consumers := []graph.Node{simple.Node(100), simple.Node(200), simple.Node(300), simple.Node(400)}
	before := share(consumers, nil)
	after := share(consumers[1:], before)
	for i, star := range after {
		added := slices.DeleteFunc(star.Ends, func(n graph.Node) bool { return slices.Contains(before[i+1].Ends, n) })
		fmt.Println(star.Center, "gains", len(added), "from the one that left:", slices.Contains(before[0].Ends, added[0]))
	}
	// Output:
	// 200 gains 1 from the one that left: true
	// 300 gains 1 from the one that left: true
	// 400 gains 1 from the one that left: true
}
