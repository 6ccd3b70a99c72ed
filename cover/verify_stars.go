package cover

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/text"
)

// checkStars checks that each edge has an end that is on no other.
func (v *verifier) checkStars() error {
	for _, e := range v.edges {
		if v.degree[e[0]] > 1 && v.degree[e[1]] > 1 {
			return fmt.Errorf("edge %s is needless", text.Pair(v.g.Node(e[0]), v.g.Node(e[1])))
		}
	}
	return nil
}

// parts checks that the cover is a forest of stars, and that one edge from each star
// makes a maximum matching. A cover then has the fewest edges, by Gallai's theorem. It
// returns the Gallai–Edmonds parts.
func (v *verifier) parts() ([]uint8, error) {
	if err := v.checkStars(); err != nil {
		return nil, err
	}
	mate := slices.Repeat([]int32{none}, len(v.degree))
	for _, e := range v.edges {
		if mate[e[0]] == none && mate[e[1]] == none {
			mate[e[0]], mate[e[1]] = e[1], e[0]
		}
	}
	parts := check.Regrow(v.g, mate)
	if parts == nil {
		return nil, errors.New("some matching has more edges than the cover has stars")
	}
	return parts, nil
}

// closure grows a set of ends by alternating paths: from an end to each neighbour, and
// on to all of that one's partners. If each of those neighbours has j partners or more,
// no j matchings reach more of the set than the cover's first j.
type closure struct {
	*verifier
	seen  []bool
	queue []int32

	// The components of G[D] that count as one end each, if any.
	label []int32
	nodes flat.Lists
}

// grow adds what root leads to. Each neighbour must have at least so many partners, and
// each end at least the priority of root.
func (c *closure) grow(root int32, least int, priorities []float64) error {
	add := func(u int32) {
		if c.seen[u] {
			return
		}
		from := len(c.queue)
		if c.queue = append(c.queue, u); c.label != nil {
			c.queue = append(c.queue[:from], c.nodes.Of(c.label[u])...)
		}
		for _, w := range c.queue[from:] {
			c.seen[w] = true
		}
	}
	c.queue = c.queue[:0]
	add(root)
	for i := 0; i < len(c.queue); i++ {
		u := c.queue[i]
		if priorities != nil && priorities[u] < priorities[root] {
			return fmt.Errorf("node %s could be reached in place of node %s, which has a lower priority", c.name(root), c.name(u))
		}
		for _, w := range c.g.From(u) {
			if c.label != nil && c.label[w] == c.label[u] {
				continue
			}
			if int(c.degree[w]) < least {
				return fmt.Errorf("an alternating path leads from node %s to node %s, which has room", c.name(root), c.name(w))
			}
			if !c.seen[w] {
				c.seen[w] = true
				for _, x := range c.partners.Of(w) {
					add(x)
				}
			}
		}
	}
	return nil
}

// checkReach checks that none of the dropped nodes could be reached as well, nor in
// place of one of a lower priority. By the exchange property of a matroid, that is best.
func (v *verifier) checkReach(dropped []bool) error {
	c, err := &closure{verifier: v, seen: make([]bool, len(dropped))}, v.checkStars()
	switch v.rounds {
	case 0:
		return nil
	case 1: // A component of G[D] can leave out any one of its nodes.
		var parts []uint8
		if parts, err = v.parts(); err == nil {
			c.label, c.nodes = v.components(parts)
		}
	}
	var roots []int32
	for u, is := range dropped {
		if is {
			roots = append(roots, int32(u))
		}
	}
	if v.Priorities != nil {
		slices.SortStableFunc(roots, func(a, b int32) int { return cmp.Compare(v.Priorities[b], v.Priorities[a]) })
	}
	for i := 0; i < len(roots) && err == nil; i++ {
		err = c.grow(roots[i], v.rounds, v.Priorities)
	}
	if err != nil {
		return fmt.Errorf("the nodes that are reached are not proved best: %w", err)
	}
	return nil
}

// components returns the component of G[D] of each node, or -1, and the nodes of each.
func (v *verifier) components(parts []uint8) (label []int32, nodes flat.Lists) {
	label, sizes := check.Components(v.g, func(u int32) bool { return parts[u] == check.D })
	nodes = flat.Group(len(sizes)+1, len(label), func(u int32) int32 { return label[u] + 1 })
	nodes.Offsets = nodes.Offsets[1:]
	return label, nodes
}

// checkEven checks that no star could hand an end on to one that has two fewer, and
// that the matchings are as large as the stars allow. The cover has the fewest edges.
func (v *verifier) checkEven(matchings [][]graph.Edge) error {
	c := &closure{verifier: v, seen: make([]bool, len(v.degree))}
	byDegree := flat.Group(v.rounds+1, len(v.degree), func(u int32) int32 { return v.degree[u] })
	sizes := make([]int, len(matchings))
	for j, edges := range matchings {
		sizes[j] = len(edges)
	}
	slices.SortFunc(sizes, func(a, b int) int { return b - a })
	for stars, size := 0, v.rounds; size >= 2; size-- {
		centers := byDegree.Of(int32(size))
		if stars += len(centers); sizes[size-1] != stars {
			return fmt.Errorf("%s have %d ends or more, but the matching of that rank has %s", text.Count(stars, "star"), size, text.Count(sizes[size-1], "edge"))
		}
		for i := 0; i < len(centers) && size >= 3; i++ {
			for _, end := range v.partners.Of(centers[i]) {
				if err := c.grow(end, size-1, nil); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
