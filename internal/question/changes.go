package question

import (
	"fmt"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
)

// Changes is how an answer differs from the previous one.
type Changes struct {
	Kept, Added, Dropped []graph.Edge
	Gone                 [][2]graph.Node // dropped too, but no longer edges
}

// Changes compares p with the edges of an answer on g.
func (p *Previous) Changes(g *compact.Graph, edges []graph.Edge) Changes {
	raw, c, isKept := g.Raw(), Changes{Gone: p.Gone}, make([]bool, len(p.Pairs))
	for _, e := range edges {
		u, _ := raw.Index(e.From().ID())
		v, _ := raw.Index(e.To().ID())
		if i, ok := p.find(u, v); ok {
			c.Kept, isKept[i] = append(c.Kept, e), true
		} else {
			c.Added = append(c.Added, e)
		}
	}
	var dropped [][2]int32
	for i, pair := range p.Pairs {
		if !isKept[i] {
			dropped = append(dropped, [2]int32{pair.U, pair.V})
		}
	}
	c.Dropped = raw.Edges(dropped)
	return c
}

// Counts gives the numbers of pairs in words, with each written by number.
func (c Changes) Counts(number func(int) string) string {
	noun := "pairs"
	if len(c.Kept) == 1 {
		noun = "pair"
	}
	counts := fmt.Sprintf("%s %s kept, %s added, %s dropped", number(len(c.Kept)), noun, number(len(c.Added)), number(len(c.Dropped)+len(c.Gone)))
	if len(c.Gone) > 0 {
		counts += " (" + number(len(c.Gone)) + " of them gone from the graph)"
	}
	return counts
}
