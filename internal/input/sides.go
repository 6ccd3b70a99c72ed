package input

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/flat"
)

// Side returns, by index, whether each node is among nodes, which may repeat but
// may not be nil. It also returns those that are not in the graph, sorted by ID.
func Side(g compact.Raw, nodes []graph.Node) (side []bool, absent []graph.Node) {
	side = make([]bool, len(g.Offsets)-1)
	for _, n := range nodes {
		if v, ok := g.Index(n.ID()); ok {
			side[v] = true
		} else {
			absent = append(absent, n)
		}
	}
	slices.SortStableFunc(absent, func(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	return side, slices.CompactFunc(absent, func(a, b graph.Node) bool { return a.ID() == b.ID() })
}

// SameSide returns the edges whose ends are both in side, or both outside it.
func SameSide(g compact.Raw, side []bool) []graph.Edge {
	if crosses(g, side) {
		return nil
	}
	var pairs [][2]int32
	for u := range int32(len(side)) {
		for _, v := range g.From(u) {
			if side[u] == side[v] && u < v {
				pairs = append(pairs, [2]int32{u, v})
			}
		}
	}
	return g.Edges(pairs)
}

// crosses reports whether every edge has one end in side. It reads only the rows
// of the smaller side: if they hold half of the arcs and all lead out, there is
// no arc to spare.
func crosses(g compact.Raw, side []bool) bool {
	size, changes := 0, 0
	for v, in := range side {
		size, changes = size+flat.Bit(in), changes+flat.Bit(in != side[max(v-1, 0)])
	}
	smaller, arcs := 2*size < len(side), 0
	for u, in := range side {
		if in != smaller {
			continue
		}
		row := g.From(int32(u))
		if arcs += len(row); changes == 1 && len(row) > 2 { // Each side is a range, and rows are sorted.
			row = []int32{row[0], row[len(row)-1]}
		}
		for _, v := range row {
			if side[v] == smaller {
				return false
			}
		}
	}
	return 2*arcs == len(g.Neighbors)
}
