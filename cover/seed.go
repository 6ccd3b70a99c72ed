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
