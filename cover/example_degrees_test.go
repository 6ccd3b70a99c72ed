package cover_test

import (
	"fmt"
	"log"
	"math/rand/v2"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding/graph6"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
)

// Is the cover number of Zachary's karate club unusual, or do its degrees explain it? Swap
// the ends of random pairs of edges, which keeps every degree, and count.
func Example_unusualCoverNumber() {
	const karate = graph6.Graph("a~aC^a_GCWO?c?{??????@_B?????E??????o?????????????????@_???@???KG???????Ca@???C???EO__qkF?K[zNw")
	var edges [][2]int64
	for _, e := range graph.EdgesOf(compact.Of(karate).Edges()) {
		edges = append(edges, [2]int64{e.From().ID(), e.To().ID()})
	}
	coverNumber := func() int {
		var b compact.Builder
		for _, e := range edges {
			b.AddEdge(e[0], e[1])
		}
		c, err := cover.Optimal(b.Graph())
		if err != nil {
			log.Fatal(err)
		}
		return c.Len()
	}
	observed := coverNumber()

	sorted := func(u, v int64) [2]int64 { return [2]int64{min(u, v), max(u, v)} }
	has := make(map[[2]int64]bool)
	for _, e := range edges {
		has[e] = true
	}
	const draws = 1000
	rng, asLarge := rand.New(rand.NewPCG(1, 1)), 0
	for range draws {
		for range 10 * len(edges) {
			e, f, side := &edges[rng.IntN(len(edges))], &edges[rng.IntN(len(edges))], rng.IntN(2)
			a, b := sorted(e[0], f[side]), sorted(e[1], f[1-side])
			if a[0] != a[1] && b[0] != b[1] && !has[a] && !has[b] {
				has[*e], has[*f], has[a], has[b] = false, false, true, true
				*e, *f = a, b
			}
		}
		if coverNumber() >= observed {
			asLarge++
		}
	}
	fmt.Printf("The club needs %d rounds. Of %d networks with its degrees, %d need as many.\n", observed, draws, asLarge)
	// Output:
	// The club needs 3 rounds. Of 1000 networks with its degrees, 3 need as many.
}
