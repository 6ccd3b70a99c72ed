package cover

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/weight"
)

// shrunk is G* with every component of G[D] as an end, however large. Its
// centers are A, and one for each larger component that stands for covering it
// from inside. That makes a star of two ends, so such a center has a second end
// with no other choice.
//
// The centers are numbered from zero, those of A first, and the ends follow them.
type shrunk struct {
	gains
	g       *compact.Graph
	rounds  int
	centers int32
	nodeOf  []int32 // by index in the whole graph, its center or end, or none in C
	origin  []int32 // by center or end, its index in the whole graph, or none if it has no single one

	offers []offer // the edges of the larger components, by center and then by end
	first  []int32 // by center, where its offers start
	own    []int32 // the ends that have a center of their own
}

// gains is what [shrunk] needs to know of the whole graph's gains.
type gains struct {
	edge func(u, v int32) weight.Exact
	most weight.Exact               // which no edge exceeds
	loss func(v int32) weight.Exact // in leaving v out of its larger component
}

// offer is the best way to join an end to a center.
type offer struct {
	end      int32
	from, to int32        // the edge of the whole graph, or none for a second end
	gain     weight.Exact // of that edge, less the loss of from
}

// shrink returns the shrunk graph of d, for so many rounds or any number. Without a second
// round, no component can cover itself.
func shrink(d *decomposition.Decomposition, by gains, rounds int) *shrunk {
	g, parts := d.Graph().Raw(), d.Raw().Parts
	offsets, nodes := d.RawComponents()
	s := &shrunk{gains: by, rounds: rounds, nodeOf: slices.Repeat([]int32{none}, len(parts))}
	s.origin = make([]int32, 0, 2*len(offsets))
	for v, part := range parts {
		if part == decomposition.A {
			s.add(int32(v))
		}
	}
	inA := int32(len(s.origin))
	for i := 1; i < len(offsets) && rounds != 1; i++ {
		if offsets[i]-offsets[i-1] > 1 {
			s.add()
		}
	}
	s.centers = int32(len(s.origin))
	var inside []offer
	for i := range len(offsets) - 1 {
		component := nodes[offsets[i]:offsets[i+1]]
		if end := s.add(component...); len(component) > 1 && rounds != 1 {
			inside, s.own = append(inside, s.within(g, end, component), offer{end: s.add(), from: none}), append(s.own, end)
		}
	}

	var b compact.Builder
	s.first = make([]int32, s.centers+1)
	for center, v := range s.origin[:inA] {
		for _, u := range g.From(v) {
			if parts[u] != decomposition.D {
				continue
			}
			end := s.nodeOf[u]
			if b.AddEdge(int64(center), int64(end)); s.origin[end] == none {
				s.offers = append(s.offers, offer{end, u, v, s.edge(u, v).Sub(s.loss(u))})
			}
		}
		s.offers = s.offers[:int(s.first[center])+len(bestByEnd(s.offers[s.first[center]:]))]
		s.first[center+1] = int32(len(s.offers))
	}
	for i, o := range inside {
		center := inA + int32(i/2)
		b.AddEdge(int64(center), int64(o.end))
		s.offers, s.first[center+1] = append(s.offers, o), int32(len(s.offers)+1)
	}
	for end := range s.origin {
		b.AddNode(int64(end))
	}
	s.g = b.Graph()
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

// within returns the best way to cover the component of an end from inside.
func (s *shrunk) within(g compact.Raw, end int32, component []int32) offer {
	best := offer{from: none}
	for _, u := range component {
		loss := s.loss(u)
		if best.from != none && s.most.Sub(loss).Cmp(best.gain) <= 0 {
			continue
		}
		for _, v := range g.From(u) {
			if s.nodeOf[v] != end {
				continue
			} else if gain := s.edge(u, v).Sub(loss); best.from == none || gain.Cmp(best.gain) > 0 {
				best = offer{end, u, v, gain}
			}
		}
	}
	return best
}

// bestByEnd sorts offers by end, and keeps the best for each.
func bestByEnd(offers []offer) []offer {
	slices.SortFunc(offers, func(a, b offer) int {
		return cmp.Or(cmp.Compare(a.end, b.end), b.gain.Cmp(a.gain), cmp.Compare(a.from, b.from))
	})
	return slices.CompactFunc(offers, func(a, b offer) bool { return a.end == b.end })
}

// offer returns that of an edge of s whose end is no single node.
func (s *shrunk) offer(center, end int32) offer {
	offers := s.offers[s.first[center]:s.first[center+1]]
	i, _ := slices.BinarySearchFunc(offers, end, func(o offer, end int32) int { return cmp.Compare(o.end, end) })
	return offers[i]
}

// gain returns that of an edge of s.
func (s *shrunk) gain(center, end int32) weight.Exact {
	if u := s.origin[end]; u != none {
		return s.edge(u, s.origin[center])
	}
	return s.offer(center, end).gain
}

// balance returns the heaviest of the most even star covers of s. It fills in the graph
// and the gains of problem.
func (s *shrunk) balance(ctx context.Context, balancer bipartitestar.Settings, problem weight.Derived) (*bipartitestar.Cover, error) {
	centers := make([]graph.Node, s.centers)
	for i := range centers {
		centers[i] = s.g.Raw().Node(int32(i))
	}
	if balancer.SkipIsolated = true; s.rounds > 0 {
		balancer.Capacity = func(int64) int { return s.rounds }
	}
	problem.Graph, problem.Gain = s.g, s.gain
	return balancer.Balance(ctx, problem, centers)
}

// unfold returns, for each node of the whole graph, the center that a cover of s
// joins it to, or none.
func (s *shrunk) unfold(balanced *bipartitestar.Cover) []int32 {
	center := slices.Repeat([]int32{none}, len(s.nodeOf))
	for end := s.centers; int(end) < len(s.origin); end++ {
		chosen := balanced.CenterOf(int64(end))
		if chosen == nil {
			continue
		} else if u := s.origin[end]; u != none {
			center[u] = s.origin[chosen.ID()]
		} else if o := s.offer(int32(chosen.ID()), end); o.from != none {
			center[o.from] = o.to
		}
	}
	return center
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
