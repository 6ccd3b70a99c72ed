package cover

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/weight"
)

// shrunk is G* with every component of G[D] as an end, however large. Its
// centers are A, and one for each larger component that stands for covering it
// from inside. That makes a star of two ends, so such a center has a second end
// with no other choice.
//
// The centers are numbered from zero, those of A first, and the ends follow them.
type shrunk struct {
	whole  compact.Raw
	rounds int // or 0 for any number

	inA     flat.Ranks
	centers int32
	nodeOf  []int32 // by index in the whole graph, its center or end, or none in C
	origin  []int32 // by center or end, its index in the whole graph, or none if it has no single one
	larger  []int32 // the ends that are larger components

	g     *compact.Graph
	exits []flat.Item[int32] // the edges from larger components to A: the node, by its end and then the center
}

// shrink numbers the centers and ends of d. Without a second round, no component can cover itself.
func shrink(d *decomposition.Decomposition, rounds int) *shrunk {
	parts := d.Raw().Parts
	offsets, nodes := d.RawComponents()
	s := &shrunk{whole: d.Graph().Raw(), rounds: rounds, inA: flat.RanksOf(parts, decomposition.A), nodeOf: slices.Repeat([]int32{none}, len(parts))}
	s.origin = make([]int32, 0, s.inA.Count()+len(offsets))
	for _, v := range s.inA.All {
		s.add(v)
	}
	for i := 1; i < len(offsets) && rounds != 1; i++ {
		if offsets[i]-offsets[i-1] > 1 {
			s.add()
		}
	}
	s.centers = int32(len(s.origin))
	for i := range len(offsets) - 1 {
		if end := s.add(nodes[offsets[i]:offsets[i+1]]...); s.origin[end] == none {
			if s.larger = append(s.larger, end); rounds != 1 {
				s.add()
			}
		}
	}
	return s
}

// add returns a new center or end, which stands for the given nodes.
func (s *shrunk) add(nodes ...int32) int32 {
	id := int32(len(s.origin))
	for _, v := range nodes {
		s.nodeOf[v] = id
	}
	if s.origin = append(s.origin, none); len(nodes) == 1 {
		s.origin[id] = nodes[0]
	}
	return id
}

// inD yields each node of D with its end.
func (s *shrunk) inD(yield func(v, end int32) bool) {
	for v, end := range s.nodeOf {
		if end >= s.centers && !yield(int32(v), end) {
			return
		}
	}
}

// own yields each center that is a component's own, with the end of that component.
func (s *shrunk) own(yield func(center, end int32) bool) {
	for i := 0; i < len(s.larger) && s.rounds != 1 && yield(s.centers-int32(len(s.larger)-i), s.larger[i]); i++ {
	}
}

// link lists the edges.
func (s *shrunk) link() {
	var b compact.Builder
	for _, end := range s.larger {
		b.AddNode(int64(end))
	}
	for center, end := range s.own {
		b.AddEdge(int64(center), int64(end))
		b.AddEdge(int64(center), int64(end+1))
	}
	var differ uint64
	for u, end := range s.inD {
		row := s.whole.From(u)
		if len(row) == 0 {
			b.AddNode(int64(end))
		}
		for _, v := range row {
			if !s.inA.Has(v) {
				continue
			}
			center := s.inA.Of(v)
			if b.AddEdge(int64(center), int64(end)); s.origin[end] == none {
				key := uint64(end)<<32 | uint64(center)
				s.exits = append(s.exits, flat.Item[int32]{Value: u, Key: key})
				differ |= key ^ s.exits[0].Key
			}
		}
	}
	s.g, s.exits = b.Graph(), flat.Sort(s.exits, make([]flat.Item[int32], len(s.exits)), differ)
}

// offers gives the edges of a shrunk graph their gains.
type offers struct {
	*shrunk
	edge func(u, v int32) weight.Exact // the gain of an edge of the whole graph, from a node of D

	list  []offer // those of the larger components, in the order of their rows in g
	first []int32 // by end, where its offers start
}

// offer is the best way to join an end to a center.
type offer struct {
	from, to int32        // the edge of the whole graph, or none for a second end
	gain     weight.Exact // of that edge, less the loss of from
}

// raise makes o the edge from u to v, if that is better.
func (o *offer) raise(u, v int32, gain weight.Exact) {
	if o.from == none || gain.Cmp(o.gain) > 0 {
		*o = offer{u, v, gain}
	}
}

// weigh returns the offers of s. No edge gains more than most, and loss gives what it costs a
// larger component to leave out a node.
func (s *shrunk) weigh(edge func(u, v int32) weight.Exact, most weight.Exact, loss func(v int32) weight.Exact) *offers {
	o, g := &offers{shrunk: s, edge: edge, first: make([]int32, len(s.origin)+1)}, s.g.Raw()
	for _, end := range s.larger {
		o.first[end+1] = int32(len(g.From(end)))
	}
	flat.Accumulate(o.first)
	o.list = slices.Repeat([]offer{{from: none}}, int(o.first[len(s.origin)]))
	var lost [64]weight.Exact
	at, last := int32(0), uint64(0)
	for exits := range slices.Chunk(s.exits, len(lost)) {
		for i, e := range exits { // A loop of its own lets the cache misses overlap.
			lost[i] = loss(e.Value)
		}
		for i, e := range exits {
			if at += int32(flat.Bit(e.Key != last)); e.Key>>32 != last>>32 {
				at = o.first[e.Key>>32]
			}
			u, v := e.Value, s.origin[int32(e.Key)]
			o.list[at].raise(u, v, edge(u, v).Sub(lost[i]))
			last = e.Key
		}
	}
	for u, end := range s.inD {
		if s.rounds == 1 || s.origin[end] != none {
			continue
		}
		inside, lost := &o.list[o.first[end+1]-1], loss(u) // Its own center is its last.
		if inside.from != none && most.Sub(lost).Cmp(inside.gain) <= 0 {
			continue
		}
		for _, v := range s.whole.From(u) {
			if !s.inA.Has(v) {
				inside.raise(u, v, edge(u, v).Sub(lost))
			}
		}
	}
	return o
}

// of returns the offer of any edge of the shrunk graph.
func (o *offers) of(center, end int32) offer {
	if u, v := o.origin[end], o.origin[center]; u != none {
		return offer{u, v, o.edge(u, v)}
	} else if o.first[end] == o.first[end+1] {
		return offer{from: none}
	}
	i, _ := slices.BinarySearch(o.g.Raw().From(end), center)
	return o.list[int(o.first[end])+i]
}

// balance finds the heaviest of the most even star covers, after it has filled in the graph
// and the gains of problem. It also returns, for each node of the whole graph, the center that
// this joins it to, or none.
func (o *offers) balance(ctx context.Context, balancer bipartitestar.Settings, problem weight.Derived) (*bipartitestar.Cover, []int32, error) {
	centers := make([]graph.Node, o.centers)
	for i := range centers {
		centers[i] = o.g.Raw().Node(int32(i))
	}
	if balancer.SkipIsolated = true; o.rounds > 0 {
		balancer.Capacity = func(int64) int { return o.rounds }
	}
	problem.Graph, problem.Gain = o.g, func(center, end int32) weight.Exact { return o.of(center, end).gain }
	joined := slices.Repeat([]int32{none}, len(o.nodeOf))
	problem.Chosen = func(center, end int32) {
		if u := o.origin[end]; u != none {
			joined[u] = o.origin[center]
		} else if best := o.of(center, end); best.from != none {
			joined[best.from] = best.to
		}
	}
	balanced, err := balancer.Balance(ctx, problem, centers)
	return balanced, joined, err
}

// bottleneck returns the nodes that force the largest load, if that is three or
// more. They are single: a larger component would turn to its own center.
func (s *shrunk) bottleneck(balanced *bipartitestar.Cover) (nodes []int32) {
	if balanced.MaxLoad() < 3 {
		return nil
	}
	ends, _ := balanced.Bottleneck()
	for _, end := range ends {
		nodes = append(nodes, s.origin[end.ID()])
	}
	return nodes
}
