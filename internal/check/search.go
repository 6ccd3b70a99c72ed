package check

import (
	"slices"

	"gonum.org/v1/gonum/graph"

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

// OddAndEven returns the nodes in the odd components of g without a barrier, and
// those in the even ones.
func OddAndEven(g compact.Raw, barrier []bool) (odd, even []graph.Node) {
	label, sizes := Components(g, func(v int32) bool { return !barrier[v] })
	for v, i := range label {
		switch n := g.Node(int32(v)); {
		case barrier[v]:
		case sizes[i]%2 == 1:
			odd = append(odd, n)
		default:
			even = append(even, n)
		}
	}
	return odd, even
}
