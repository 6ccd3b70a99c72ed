package check

import (
	"slices"

	"github.com/matchcover/matchcover/compact"
)

// Components labels the components of the subgraph on the nodes that include
// accepts, in order of their lowest nodes. It returns each node's label, which
// is -1 outside the subgraph, and each component's size.
func Components(g compact.Raw, include func(v int32) bool) (label, sizes []int32) {
	label = slices.Repeat([]int32{-1}, len(g.Offsets)-1)
	var queue []int32
	for root := range int32(len(label)) {
		if label[root] >= 0 || !include(root) {
			continue
		}
		label[root] = int32(len(sizes))
		queue = append(queue[:0], root)
		for i := 0; i < len(queue); i++ {
			for _, w := range g.From(queue[i]) {
				if label[w] < 0 && include(w) {
					label[w] = label[root]
					queue = append(queue, w)
				}
			}
		}
		sizes = append(sizes, int32(len(queue)))
	}
	return label, sizes
}

// Neighbors returns the nodes that have a neighbour in set, in increasing order.
func Neighbors(g compact.Raw, set []bool) []int32 {
	var neighbors []int32
	for v := range int32(len(set)) {
		if slices.ContainsFunc(g.From(v), func(w int32) bool { return set[w] }) {
			neighbors = append(neighbors, v)
		}
	}
	return neighbors
}
