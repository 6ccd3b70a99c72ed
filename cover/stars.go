package cover

import (
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

// Star is a center with its ends.
type Star = bipartitestar.Star

// Stars returns the components of the cover, in order of their centers' IDs.
// A star with j ends has one edge in each of the first j matchings. The center
// of a single edge is its node in A, if it has one, or else its lower node.
func (c *Cover) Stars() []Star {
	task.NotNil(c)
	g, parts := c.g.Raw(), c.Decomposition().Raw().Parts
	later := make([]int32, len(c.partner)) // by center, its ends past the first matching
	for v, j := range c.round {
		if j > 0 {
			later[c.partner[v]]++
		}
	}
	rank := func(v int32) int32 { return 2*later[v] + int32(flat.Bit(parts[v] == decomposition.A)) }
	isCenter := func(v, w int32) bool { return w != none && (rank(v) > rank(w) || rank(v) == rank(w) && v < w) }

	stars := make([]Star, 0, c.Decomposition().Matching().Len())
	starOf := make([]int32, len(c.partner))
	for v, w := range c.partner {
		if v := int32(v); isCenter(v, w) {
			starOf[v] = int32(len(stars))
			stars = append(stars, Star{Center: g.Node(v), Ends: make([]graph.Node, 0, later[v]+1)})
		}
	}
	for v, w := range c.partner {
		if v := int32(v); w != none && !isCenter(v, w) {
			star := &stars[starOf[w]]
			star.Ends = append(star.Ends, g.Node(v))
		}
	}
	return stars
}
