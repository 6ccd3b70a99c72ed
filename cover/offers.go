package cover

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/weight"
)

// offers gives the edges of a shrunk graph their gains.
type offers struct {
	*shrunk
	edge func(u, v int32) weight.Exact // the gain of an edge of the whole graph, from a node of D

	list  []offer // those of the larger components, in the order of their rows in g
	first []int32 // by end, where its offers start
	arc   int32   // of g, that of the last offer to be asked for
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
	// A row is asked for in order, and that of a giant component is long.
	g := o.g.Raw()
	if o.arc++; o.arc < g.Offsets[end] || o.arc >= g.Offsets[end+1] || g.Neighbors[o.arc] != center {
		o.arc = weight.Arc(g, end, center)
	}
	return o.list[o.first[end]+o.arc-g.Offsets[end]]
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
