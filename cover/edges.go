package cover

import (
	"math/bits"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
	"github.com/matchcover/matchcover/internal/task"
)

// Matchings returns the edges of each matching, the largest matching first.
func (c *Cover) Matchings() [][]graph.Edge {
	task.NotNil(c)
	pairs := c.pairs()
	if c.Len() > 1 {
		later, ends := pairs[c.sizes[0]:], c.indexMask()
		workers := min(parallel.Workers(len(later)), c.Len()-1)
		parallel.Do(workers, func(worker int) {
			later, scratch := later, make([]flat.Key, 2*c.sizes[1+worker])
			for j, size := range c.sizes[1:] {
				if j%workers == worker {
					sortPairs(later[:size], scratch, ends<<32) // No two share an end.
				}
				later = later[size:]
			}
		})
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
	// The first matching is listed without a branch, as that would go either way at random.
	pairs, n, round := make([][2]int32, total+1), 0, c.round
	for v, w := range c.partner {
		pairs[n] = [2]int32{int32(v), w}
		n += flat.Bit(round[v] == 0) & flat.Bit(int32(v) < w)
	}
	for v, j := range round {
		if j > 0 {
			v, w := int32(v), c.partner[v]
			pairs[next[j]] = [2]int32{min(v, w), max(v, w)}
			next[j]++
		}
	}
	return pairs[:total]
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
