package check

import (
	"slices"

	"github.com/matchcover/matchcover/compact"
)

// The parts of the Gallai–Edmonds decomposition, numbered as decomposition.Part is.
const (
	D = iota + 1
	A
	C
)

// Regrow returns the parts of g, given a matching, or nil if that is not maximum. It
// is the textbook search, one tree after another. An augmenting path shows as an edge
// to another exposed node.
func Regrow(g compact.Raw, mate []int32) []uint8 {
	n := len(mate)
	parts := slices.Repeat([]uint8{C}, n)
	parent := make([]int32, n) // of a node in A
	blossom := make([]int32, n)
	for v := range blossom {
		blossom[v] = int32(v)
	}
	// The solvers use flat.Sets, and a fault there must not hide here too.
	find := func(v int32) int32 {
		for blossom[v] != v {
			blossom[v] = blossom[blossom[v]]
			v = blossom[v]
		}
		return v
	}

	// ancestor climbs from two bases in turn, until one meets the other's trail.
	trail, climbs := make([]int32, n), int32(0)
	ancestor := func(x, y int32) int32 {
		for climbs++; ; x, y = y, x {
			switch {
			case x < 0:
			case trail[x] == climbs:
				return x
			case mate[x] < 0:
				trail[x], x = climbs, -1
			default:
				trail[x], x = climbs, find(parent[mate[x]])
			}
		}
	}

	var queue []int32
	for root := range int32(n) {
		if mate[root] >= 0 {
			continue
		}
		parts[root] = D
		queue = append(queue[:0], root)
		for i := 0; i < len(queue); i++ {
			u := queue[i]
			for _, w := range g.From(u) {
				if parts[w] == C {
					if mate[w] < 0 {
						return nil
					}
					parts[w], parts[mate[w]], parent[w] = A, D, u
					queue = append(queue, mate[w])
				}
				if parts[w] != D || find(u) == find(w) {
					continue
				}
				top := ancestor(find(u), find(w))
				for _, x := range [2]int32{u, w} {
					for x = find(x); x != top; x = find(parent[mate[x]]) {
						blossom[x], blossom[mate[x]], parts[mate[x]] = top, top, D
						queue = append(queue, mate[x])
					}
				}
			}
		}
	}
	return parts
}
