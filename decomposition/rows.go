package decomposition

import "slices"

// none stands where there is no node.
const none = -1

// rows is a graph on the nodes 0 to order-1.
type rows struct {
	offsets, neighbors []int32

	large bool  // whether its arrays overflow the cache
	huge  bool  // whether even a byte for each node does
	sink  int32 // takes loads that are made only to fill the cache
}

// largeOrder is about the most nodes whose arrays stay in the cache.
const largeOrder = 1 << 15

func newRows(offsets, neighbors []int32) rows {
	return rows{offsets: offsets, neighbors: neighbors, large: len(offsets) > largeOrder, huge: len(offsets) > 1<<21}
}

func (g *rows) order() int32         { return int32(len(g.offsets) - 1) }
func (g *rows) from(v int32) []int32 { return g.neighbors[g.offsets[v]:g.offsets[v+1]] }

// arc returns the place of w in the row of v, which must be sorted, among all.
func (g *rows) arc(v, w int32) int32 {
	i, _ := slices.BinarySearch(g.from(v), w)
	return g.offsets[v] + int32(i)
}

// batch is the number of nodes whose memory is fetched together.
const batch = 64

// take splits a batch off the front of nodes, and draws its rows into the
// cache. Go has no prefetch instruction, but the misses of a loop that does
// nothing else overlap, and those of a loop with unpredictable branches do not.
func (g *rows) take(nodes []int32) (first, rest []int32) {
	n := min(batch, len(nodes))
	if g.large && n > 1 {
		g.fetch(nodes[:n])
	}
	return nodes[:n], nodes[n:]
}

func (g *rows) fetch(nodes []int32) {
	offsets, neighbors := g.offsets, g.neighbors
	var sum int32
	for _, v := range nodes {
		sum += offsets[v]
	}
	for _, v := range nodes {
		if start, end := offsets[v], offsets[v+1]; start < end {
			sum += neighbors[start] + neighbors[end-1]
		}
	}
	g.sink = sum
}
