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
	raw := d.Raw()
	partner, round := flat.Two(len(raw.Mates), len(raw.Mates))
	c.partner, c.round = partner, round
	copy(partner, raw.Mates)

	// The stars go by the ranks of their centers, so that they stay in the cache.
	inA := flat.RanksOf(raw.Parts, decomposition.A)
	stars := make([]struct{ size, first int32 }, inA.Count())
	var largest int32
	for i, end := range ends {
		star := &stars[inA.Of(centerOf[i])]
		round[end] = star.size
		star.first += end * int32(flat.Bit(star.size == 0))
		star.size++
		largest = max(largest, star.size)
	}
	c.sizes = make([]int, max(largest, 2))
	for i, center := range inA.All {
		if star := stars[i]; star.size > 0 {
			partner[partner[center]] = none
			partner[center] = star.first
			c.sizes[star.size-1]++
		}
	}
	for i, end := range ends {
		partner[end] = centerOf[i]
	}
	for j := len(c.sizes) - 2; j > 0; j-- {
		c.sizes[j] += c.sizes[j+1]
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
