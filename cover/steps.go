package cover

import (
	"slices"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
)

// newCover returns a cover with no matchings yet. It fails if a node that it needs has
// no edge, unless those are to be skipped.
func newCover(p *question.Problem) (*Cover, error) {
	c := &Cover{question: p.Question, g: p.Graph, isolated: isolatedNodes(p.Graph)}
	if p.SkipIsolated {
		return c, nil
	}
	if needed := slices.DeleteFunc(slices.Clone(c.isolated), func(v int32) bool { return !p.Needs(v) }); len(needed) > 0 {
		return nil, p.BlameCaliper(&IsolatedError{p.Graph.Raw().Nodes(needed)}, needed)
	}
	return c, nil
}

func isolatedNodes(g *compact.Graph) []int32 {
	offsets := g.Raw().Offsets
	count := 0
	for v, end := range offsets[1:] {
		if offsets[v] == end {
			count++
		}
	}
	isolated := make([]int32, 0, count)
	for v := int32(0); len(isolated) < count; v++ {
		if offsets[v] == offsets[v+1] {
			isolated = append(isolated, v)
		}
	}
	return isolated
}

// gStar returns the ends of G* that are not dropped, and the center that M gives each, or none.
func gStar(of *decomposition.Decomposition, dropped []bool) (ends, centerOf []int32) {
	d := of.Raw()
	if ends = d.DStar; dropped != nil {
		ends = slices.DeleteFunc(slices.Clone(ends), func(v int32) bool { return dropped[v] })
	}
	centerOf = make([]int32, len(ends))
	for i, v := range ends {
		centerOf[i] = d.Mates[v]
	}
	return ends, centerOf
}

// dealStars puts each center's j-th end into matching j. The first takes the
// place of the center's mate in M, so the first matching stays maximum; a mate
// in a larger component of G[D] is left exposed. A center with no ends keeps
// its mate, which is no end, since the balancer never takes a last end.
func (c *Cover) dealStars(d *decomposition.Decomposition, ends, centerOf []int32) {
	mates := d.Raw().Mates
	c.partner, c.round = flat.Two(len(mates), len(mates))
	copy(c.partner, mates)

	// For now, a center's round counts its ends. The loop has no branch, so
	// that its cache misses overlap.
	var largest int32
	for i, end := range ends {
		j := c.round[centerOf[i]]
		c.round[centerOf[i]], c.round[end] = j+1, j
		largest = max(largest, j+1)
	}

	c.sizes = make([]int, max(largest, 2))
	for i, end := range ends {
		center, j := centerOf[i], c.round[end]
		c.partner[end] = center
		c.sizes[j]++
		if j > 0 {
			continue
		}
		c.round[center] = 0
		if mates[end] == center {
			continue
		}
		// If the old mate is an end, it has a new center or soon will.
		if old := mates[center]; c.partner[old] == center {
			c.partner[old] = none
		}
		c.partner[center] = end
	}
	c.sizes[0] = d.Matching().Len()
}

// joinExposed joins each exposed node of a larger component of G[D] to a
// neighbour inside it, in the second matching. A component has at most one.
func (c *Cover) joinExposed(d *decomposition.Decomposition) {
	g, parts := d.Graph().Raw(), d.Raw().Parts
	for v, partner := range c.partner {
		if partner != none {
			continue
		}
		for _, w := range g.From(int32(v)) {
			if parts[w] == decomposition.D {
				c.partner[v], c.round[v] = w, 1
				c.sizes[1]++
				break
			}
		}
	}
	if k := slices.Index(c.sizes, 0); k >= 0 {
		c.sizes = c.sizes[:k]
	}
}

// keepRounds drops the matchings past the first k, unless k is 0.
func (c *Cover) keepRounds(k int) {
	if k == 0 || k >= len(c.sizes) {
		return
	}
	c.sizes = c.sizes[:k]
	for v, j := range c.round {
		late := int32(flat.Bit(int(j) >= k))
		c.partner[v] |= -late // which is none
		c.round[v] &= late - 1
	}
}
