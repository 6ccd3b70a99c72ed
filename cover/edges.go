package cover

import (
	"math/bits"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

// Matchings returns the edges of each matching, the largest matching first.
func (c *Cover) Matchings() [][]graph.Edge {
	task.NotNil(c)
	pairs := c.pairs()
	if ends := c.indexMask(); c.Len() > 1 {
		later, scratch := pairs[c.sizes[0]:], make([]flat.Key, 2*c.sizes[1])
		for _, size := range c.sizes[1:] {
			sortPairs(later[:size], scratch, ends<<32) // No two share an end.
			later = later[size:]
		}
	}
	edges := c.g.Raw().Edges(pairs)
	matchings := make([][]graph.Edge, len(c.sizes))
	for j, size := range c.sizes {
		matchings[j], edges = edges[:size:size], edges[size:]
	}
	return matchings
}

// Edges returns the edges of all the matchings.
func (c *Cover) Edges() []graph.Edge {
	task.NotNil(c)
	pairs, ends := c.pairs(), c.indexMask()
	sortPairs(pairs, make([]flat.Key, 2*len(pairs)), ends<<32|ends)
	return c.g.Raw().Edges(pairs)
}

// pairs returns the edges, each with its lower end first, matching by matching.
// Those of the first matching are sorted.
func (c *Cover) pairs() [][2]int32 {
	next, total := make([]int, len(c.sizes)), 0
	for j, size := range c.sizes {
		next[j], total = total, total+size
	}
	pairs := make([][2]int32, total)
	for i, w := range c.partner {
		if v, j := int32(i), c.round[i]; j > 0 || v < w {
			pairs[next[j]] = [2]int32{min(v, w), max(v, w)}
			next[j]++
		}
	}
	return pairs
}

// indexMask returns the bits that a node's index may have.
func (c *Cover) indexMask() uint64 { return 1<<bits.Len(uint(len(c.partner))) - 1 }

// sortPairs sorts pairs by the bits in mask, of which the high 32 are those of
// the lower end. scratch is at least twice as long as pairs.
func sortPairs(pairs [][2]int32, scratch []flat.Key, mask uint64) {
	keys, spare := scratch[:len(pairs)], scratch[len(pairs):2*len(pairs)]
	for i, p := range pairs {
		keys[i].Key = uint64(p[0])<<32 | uint64(p[1])
	}
	for i, k := range flat.Sort(keys, spare, mask) {
		pairs[i] = [2]int32{int32(k.Key >> 32), int32(k.Key)}
	}
}
