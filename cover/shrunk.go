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
// Centers and ends are each numbered from zero. As IDs, the ends follow the centers.
type shrunk struct {
	order      int // of the whole graph
	numCenters int32
	offsets    []int32 // by end, where its offers start
	offers     []offer // those of an end in order of center
	start      []int32 // by end, the center that the maximum matching gives it, or none
}

// offer is the best way to join an end to a center.
type offer struct {
	center   int32
	from, to int32        // the edge of the whole graph, or none for a second end
	gain     weight.Exact // of that edge, less the loss in leaving from out of its component
}

// shrink returns the shrunk graph of d, given the gain of each arc and the loss
// of each node. Without a second round, no component can cover itself.
func shrink(d *decomposition.Decomposition, gains []float64, losses []weight.Exact, secondRound bool) *shrunk {
	g, parts, mates := d.Graph().Raw(), d.Raw().Parts, d.Raw().Mates
	offsets, nodes := d.RawComponents()
	s := &shrunk{order: len(parts), offsets: make([]int32, 1, 2*len(offsets))}
	center, arcs := make([]int32, len(parts)), 0
	for v, part := range parts {
		if center[v] = none; part == decomposition.A {
			center[v] = s.newCenter()
			arcs += len(g.From(int32(v)))
		}
	}
	s.start = make([]int32, 0, cap(s.offsets))
	s.offers = make([]offer, 0, arcs+2*len(offsets))

	for i := range len(offsets) - 1 {
		component, first, within := nodes[offsets[i]:offsets[i+1]], len(s.offers), offer{from: none}
		start := int32(none)
		for _, u := range component {
			if mate := mates[u]; mate != none {
				start = max(start, center[mate])
			}
			best, row := -1, gains[g.Offsets[u]:] // of its edges within the component
			by := func(j int) offer {
				v := g.From(u)[j]
				return offer{center[v], u, v, weight.Exactly(row[j]).Sub(losses[u])}
			}
			for j, v := range g.From(u) {
				if center[v] != none {
					s.offers = append(s.offers, by(j))
				} else if best < 0 || row[j] > row[best] {
					best = j
				}
			}
			if best >= 0 {
				if o := by(best); within.from == none || o.gain.Cmp(within.gain) > 0 {
					within = o
				}
			}
		}
		if len(component) > 1 {
			s.offers = s.offers[:first+len(bestByCenter(s.offers[first:]))]
		}
		if len(component) > 1 && secondRound {
			within.center = s.newCenter()
			s.offers = append(s.offers, within)
			s.offsets, s.start = append(s.offsets, int32(len(s.offers))), append(s.start, start)
			s.offers, start = append(s.offers, offer{center: within.center, from: none}), none
		}
		if len(s.offers) > first { // Otherwise it has no center to go to.
			s.offsets, s.start = append(s.offsets, int32(len(s.offers))), append(s.start, start)
		}
	}
	return s
}

func (s *shrunk) newCenter() int32 {
	s.numCenters++
	return s.numCenters - 1
}

// bestByCenter sorts offers by center, and keeps the best for each.
func bestByCenter(offers []offer) []offer {
	slices.SortFunc(offers, func(a, b offer) int {
		return cmp.Or(cmp.Compare(a.center, b.center), b.gain.Cmp(a.gain), cmp.Compare(a.from, b.from))
	})
	return slices.CompactFunc(offers, func(a, b offer) bool { return a.center == b.center })
}

// offersOf returns the offers of the end with the given ID.
func (s *shrunk) offersOf(end int64) []offer {
	i := end - int64(s.numCenters)
	return s.offers[s.offsets[i]:s.offsets[i+1]]
}

// ends yields the IDs of the ends.
func (s *shrunk) ends(yield func(id int64) bool) {
	for i := 0; i < len(s.offsets)-1 && yield(int64(s.numCenters)+int64(i)); i++ {
	}
}

// offer returns the offer of an edge of s.
func (s *shrunk) offer(center, end int64) offer {
	offers := s.offersOf(end)
	i, _ := slices.BinarySearchFunc(offers, int32(center), func(o offer, center int32) int { return cmp.Compare(o.center, center) })
	return offers[i]
}

// balance returns the heaviest of the most even star covers of s.
func (s *shrunk) balance(ctx context.Context, balancer bipartitestar.Settings, stage *weight.Stage) (*bipartitestar.Cover, error) {
	var b compact.Builder
	for end := range s.ends {
		for _, o := range s.offersOf(end) {
			b.AddEdge(int64(o.center), end)
		}
	}
	g := b.Graph()
	centers := make([]graph.Node, s.numCenters)
	for i := range centers {
		centers[i] = g.Raw().Node(int32(i))
	}
	gain := func(center, end int64) weight.Exact { return s.offer(center, end).gain }
	return balancer.Balance(ctx, weight.Derived{Graph: g, Gain: gain, Stage: stage, Start: s.start}, centers)
}

// centers returns, for each node of the whole graph, the center that a cover of s
// joins it to, or none.
func (s *shrunk) centers(balanced *bipartitestar.Cover) []int32 {
	center := slices.Repeat([]int32{none}, s.order)
	for end := range s.ends {
		chosen := balanced.CenterOf(end)
		if chosen == nil {
			continue
		}
		if o := s.offer(chosen.ID(), end); o.from != none {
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
		nodes = append(nodes, s.offersOf(end.ID())[0].from)
	}
	return nodes
}
