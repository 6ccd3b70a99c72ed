package blossom

import (
	"slices"

	"github.com/matchcover/matchcover/internal/strong"
)

// tilt keeps searches off the edges of C that few perfect matchings have, or none. In a
// matrix that is block triangular, or nearly so, those are the entries far below the
// diagonal. A greedy start would use them, and each search would stray through all the
// rows before its own.
//
// Let a node lead to the mates of its neighbours. It gets a height, which falls from one
// strong component to the next, and within one rises with the distance from its first node.
// Its price rises with its height, and falls with that of its mate. So the matched edges keep
// their slack, and the others gain by how far they lead down.
func (s *solver) tilt(d Decomposition) {
	if s.floor == 0 { // Prices must have room to fall.
		return
	}
	n := len(s.origin)
	var inC []int32
	for v, index := range s.origin {
		if d.InC(index) {
			inC = append(inC, int32(v))
		}
	}
	if len(inC) == 0 {
		return
	}
	offsets, mates := make([]int32, n+1), slices.Repeat([]int32{none}, n)
	for v := range offsets {
		offsets[v] = s.nodes[v].arcs
	}
	for _, v := range inC {
		mates[v] = s.number[d.Mates[s.origin[v]]]
	}
	ofMate, count := strong.Components(s.task, offsets, s.to, mates, inC)
	if s.task.Err() != nil {
		return
	}
	below := make([]int32, count+1) // by component, the nodes of the lower ones
	for _, v := range inC {
		below[ofMate[v]+1]++
	}
	for c := range count {
		below[c+1] += below[c]
	}

	// A step up makes an edge a little too tight, and a small slope is enough for long ways down.
	slope, depth := min(s.meanSlack(inC, mates), float64(s.largest))/4, s.depths(inC, mates, ofMate)
	if deepest := int64(slices.Max(depth)); deepest*deepest < 16*int64(len(inC)) {
		slope = 0 // Ways are no longer than in a mesh, so the depths say nothing.
	}
	height := func(v int32) int64 {
		c := ofMate[v]
		return int64(below[c]+below[c+1])*(s.largest+1)/4 - int64(float64(depth[v])*slope)
	}
	for _, v := range inC {
		s.nodes[v].price = max(s.nodes[v].price+height(mates[v])-height(v), s.floor)
	}
	for _, v := range inC {
		s.cover(v)
	}
}

// meanSlack returns that of a sample of the edges of C.
func (s *solver) meanSlack(inC, mates []int32) float64 {
	var sum, count float64
	for i := 0; i < len(inC); i += 1 + len(inC)/1024 {
		to, weights := s.row(inC[i])
		for j, v := range to {
			if mates[v] != none {
				sum, count = sum+float64(s.price(inC[i])+s.price(v)-weights[j]), count+1
			}
		}
	}
	return sum / count
}

// depths returns each node's distance, from 1, from the first of its strong component. A
// component that holds the mates of another starts at the mate of that one's first.
func (s *solver) depths(inC, mates, component []int32) []int32 {
	depth, queue := make([]int32, len(mates)), make([]int32, 0, len(inC))
	for _, first := range inC {
		for _, root := range [2]int32{first, mates[first]} {
			if depth[root] != 0 {
				continue
			}
			queue, depth[root] = append(queue[:0], root), 1
			for i := 0; i < len(queue) && !s.task.Stopped(arcsPerNode); i++ {
				to, _ := s.row(queue[i])
				for _, u := range to {
					if v := mates[u]; v != none && depth[v] == 0 && component[v] == component[root] {
						queue, depth[v] = append(queue, v), depth[queue[i]]+1
					}
				}
			}
		}
	}
	return depth
}
