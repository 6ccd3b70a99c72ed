package cover

import (
	"slices"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/flat"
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
	room, differ := 0, uint64(0) // for the edges at A, less those of single ends
	for id, v := range s.origin {
		if v != none && int32(id) < s.centers {
			room += len(s.whole.From(v))
		} else if v != none {
			room -= len(s.whole.From(v))
		}
	}
	s.exits = make([]flat.Item[int32], 0, room*min(len(s.larger), 1))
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
