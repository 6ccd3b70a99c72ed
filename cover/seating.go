package cover

import (
	"cmp"
	"math"
	"slices"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/seat"
)

// seating holds the components of G[D], as ends that compete for places at the nodes of A.
type seating struct {
	*seat.Seating
	weakest []int32 // by end, from the highest priority down, the node that it leaves out if it has no place
	nodes   []int32 // by center, its index in the graph
	sink    int32   // takes loads that are made only to fill the cache
}

func newSeating(p *question.Problem, d *decomposition.Decomposition, rounds int) *seating {
	g, parts := p.Graph.Raw(), d.Raw().Parts
	s, ranks := new(seating), flat.NewRanks(len(parts))
	arcs := 0
	for v, part := range parts {
		if part == decomposition.A {
			ranks.Add(int32(v))
			arcs += len(g.From(int32(v)))
		}
	}
	ranks.Count()
	s.nodes = flat.Members(ranks, int32(0))

	// A component is worth the least of its priorities.
	groups := flat.Lists{Items: d.Raw().DStar}
	count, group := len(groups.Items), func(i int32) []int32 { return groups.Items[i : i+1] }
	if rounds == 1 {
		groups.Offsets, groups.Items = d.RawComponents()
		count, group = len(groups.Offsets)-1, groups.Of
	}
	// A priority's sign is never set, which leaves a bit for whether the node was covered.
	covered := make([]uint8, len(parts))
	for i := 0; p.Previous != nil && i < len(p.Previous.Pairs); i++ {
		covered[p.Previous.Pairs[i].U], covered[p.Previous.Pairs[i].V] = 1, 1
	}
	rank := func(v int32) uint64 { return math.Float64bits(p.Priorities[v])<<1 | uint64(covered[v]) }
	weakest := func(i int32) int32 {
		return slices.MinFunc(group(i), func(u, v int32) int { return cmp.Compare(rank(u), rank(v)) })
	}
	type end struct{ group, weakest int32 } // A single node has no group.
	order, differ := make([]flat.Item[end], 0, 2*count), uint64(0)
	for i := range int32(count) {
		if v := weakest(i); len(g.From(v)) > 0 {
			order = append(order, flat.Item[end]{Value: end{i | -int32(flat.Bit(len(group(i)) == 1)), v}, Key: ^rank(v)})
			differ |= order[len(order)-1].Key ^ order[0].Key
		}
	}
	order = flat.Sort(order, order[len(order):2*len(order)], differ)

	s.weakest = make([]int32, len(order))
	choices := flat.Lists{Offsets: make([]int32, len(order)+1), Items: make([]int32, 0, arcs)}
	for e, item := range order {
		s.weakest[e] = item.Value.weakest
	}
	for e, item := range order {
		if e%64 == 0 {
			s.fetch(g, s.weakest[e:min(e+64, len(order))])
		}
		nodes := s.weakest[e : e+1]
		if item.Value.group != none {
			nodes = group(item.Value.group)
		}
		for _, u := range nodes {
			for _, v := range g.From(u) {
				if len(nodes) == 1 || parts[v] == decomposition.A {
					choices.Items = append(choices.Items, ranks.Of(v))
				}
			}
		}
		choices.Offsets[e+1] = int32(len(choices.Items))
	}
	s.Seating = seat.New(p.Task, choices, len(s.nodes), func(c int32) int32 { return int32(min(rounds, len(g.From(s.nodes[c])))) })
	return s
}

// fetch draws the rows of some nodes into the cache, by a loop whose misses overlap.
func (s *seating) fetch(g compact.Raw, nodes []int32) {
	var sum int32
	for _, v := range nodes {
		sum += g.Neighbors[g.Offsets[v]]
	}
	s.sink = sum
}
