package cover

import (
	"cmp"
	"slices"
	"sync"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
)

// shuffled solves p with its nodes in the order of its seed.
func shuffled(p *question.Problem, solve func(*question.Problem) (*Cover, error)) (*Cover, error) {
	c, err := newCover(p)
	if err != nil {
		return nil, err
	}
	other, origin := p.Shuffled()
	found, err := solve(other)
	if err != nil { // The copy's nodes have no names, and no fault depends on the seed.
		plain := *p
		plain.Seed = 0
		_, named := solve(&plain)
		return nil, cmp.Or(named, err)
	}
	g := p.Graph.Raw()
	restore := func(nodes []graph.Node) (indices []int32) {
		for _, n := range nodes {
			indices = append(indices, origin[n.ID()])
		}
		return indices
	}
	sorted := func(nodes []graph.Node) []graph.Node { return g.Nodes(slices.Sorted(slices.Values(restore(nodes)))) }
	c.decompose = sync.OnceValue(func() *decomposition.Decomposition { return decomposition.GallaiEdmonds(c.g) })
	c.partner, c.round, c.sizes, c.weight = flat.Relink(found.partner, origin), flat.Scatter(found.round, origin), found.sizes, found.weight
	if c.bottleneck = flat.Sorted(found.bottleneck, origin); found.needs != nil {
		certificate := found.Certificate()
		c.needs = &Certificate{sorted(certificate.Barrier), sorted(certificate.Independent)}
	}
	if prices := found.prices; prices != nil {
		c.prices = func() *Prices {
			p := prices()
			p.Nodes = g.Nodes(restore(p.Nodes))
			return p
		}
	}
	return c, nil
}

// keepPreviousRounds deals the ends of each star anew, so that an earlier edge is in its
// earlier round if the star has so many.
func (c *Cover) keepPreviousRounds(previous *question.Previous) {
	n := len(c.partner)
	later := flat.Group(n+1, n, func(v int32) int32 {
		if c.round[v] == 0 {
			return int32(n)
		}
		return c.partner[v]
	})
	var ends, dealt []int32
	for center := range int32(n) {
		if len(later.Of(center)) == 0 {
			continue
		}
		ends, dealt = append(append(ends[:0], c.partner[center]), later.Of(center)...), dealt[:0]
		for range ends {
			dealt = append(dealt, none)
		}
		rest := slices.DeleteFunc(ends, func(end int32) bool {
			j, ok := previous.Round(center, end)
			if ok = ok && int(j) < len(dealt) && dealt[j] == none; ok {
				dealt[j] = end
			}
			return ok
		})
		for j := range dealt {
			if dealt[j] == none {
				dealt[j], rest = rest[0], rest[1:]
			}
			c.round[dealt[j]] = int32(j)
		}
		c.partner[center] = dealt[0]
	}
}
