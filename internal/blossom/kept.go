package blossom

import (
	"iter"
	"slices"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/weight"
)

// Kept is a matching that keeps as many of some earlier edges as any of its size can. It is of
// no use once its task is stopped.
//
// It is Edmonds' method as he gave it, for the weight 1 on those edges and 0 on the others.
// All exposed nodes of a component search together at one price, so each matching on the way
// is the heaviest of its size. The trees grow only as deep as the last path is long.
type Kept struct{ s *solver }

// Keep starts from those of the earlier edges that share no node with one before.
func Keep(t *task.Task, g compact.Raw, earlier iter.Seq2[int32, int32]) Kept {
	n := int32(len(g.Offsets) - 1)
	s := &solver{task: t, floor: -1 << 48, to: g.Neighbors, weights: make([]int64, len(g.Neighbors))}
	s.allocate(int(n), int(n/16))
	mates := slices.Repeat([]int32{none}, int(n))
	for u, v := range earlier {
		if mates[u] == none && mates[v] == none {
			mates[u], mates[v] = v, u
		} else {
			s.weights[weight.Arc(g, u, v)], s.weights[weight.Arc(g, v, u)] = 2, 2
		}
	}
	s.origin = s.origin[:n]
	parallel.Ranges(int(n), func(lo, hi int) {
		for v := int32(lo); v < int32(hi); v++ {
			s.initNode(v, g.Offsets[v])
			s.origin[v], s.nodes[v].price, s.nodes[v].mate.far = v, 1, mates[v]
			for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
				s.weights[arc] |= 2 * int64(flat.Bit(s.to[arc] == mates[v]))
			}
		}
	})
	s.nodes[n].arcs = g.Offsets[n]
	return Kept{s}
}

// Exposed returns the nodes that have an edge but no mate.
func (k Kept) Exposed() (nodes []int32) {
	for v := range int32(len(k.s.origin)) {
		if k.s.isRoot(v) && k.s.nodes[v].arcs < k.s.nodes[v+1].arcs {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// Augment adds so many pairs, which must be possible. roots are all the exposed nodes of some
// components, and it returns those that are left. It fails if the pairs are many or take more
// than a search or two of the graph, as the method for any weights is then the faster.
func (k Kept) Augment(roots []int32, more int) (left []int32, ok bool) {
	if k.s.wanted = more; 0 < more && more <= 64+len(k.s.origin)/16 {
		roots = k.s.searchTogether(roots, k.s.fullBudget()/2)
	}
	return roots, k.s.wanted == 0
}

// Explore grows the tree of the only exposed node of a factor-critical component by about so
// many nodes. It returns the exposed node, which is another only if the tree has become one blossom.
func (k Kept) Explore(root int32, budget int64) int32 {
	k.s.search([]int32{root}, budget)
	return k.s.top(root).mate.near
}

// Loss returns how many edges fewer are kept if v is exposed in the place of root. That is
// exact for the nodes that Explore has reached, and for others a lower bound.
func (k Kept) Loss(v, root int32) int32 { return int32((k.s.price(v) - k.s.price(root) + 1) / 2) }

// Expose makes v the exposed node in the place of root, and reports whether Loss was exact for it.
func (k Kept) Expose(v, root int32) bool {
	s, loss := k.s, k.Loss(v, root)
	if s.nodes[v].leader != s.nodes[root].leader {
		s.outlet = v
		s.search([]int32{root}, never)
		s.outlet = none
	}
	s.top(v).mate = edge{v, none}
	return k.Loss(v, root) == loss
}

// Mates returns each node's mate, or -1.
func (k Kept) Mates() []int32 { return k.s.unfold().Mates }
