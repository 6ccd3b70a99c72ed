package layout

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/matchcover/matchcover/compact"
)

// TwoColumns orders the two sides of a bipartite graph so that few edges cross,
// and above all few bold ones. If no node on the left has two bold edges, none of
// those cross.
//
// It sorts each side by the mean rank of its neighbours, which is the barycenter
// method. In a small graph it then sifts: it moves each node to its best place.
// That is done from several starts, and the best order is kept.
func TwoColumns(g compact.Raw, onRight []bool, bold [][2]int32) (left, right []int32) {
	const maxSiftedNodes, maxSiftedEdges, starts = 200, 600, 16
	t := &twoColumns{g: g, onRight: onRight, bold: make([][]int32, len(onRight)), rank: make([]int, len(onRight))}
	for _, e := range bold {
		t.bold[e[0]], t.bold[e[1]] = append(t.bold[e[0]], e[1]), append(t.bold[e[1]], e[0])
	}
	for v := range int32(len(onRight)) {
		t.add(v)
	}
	if t.sweep(); len(onRight) > maxSiftedNodes || len(g.Neighbors) > 2*maxSiftedEdges {
		return t.sides[0], t.sides[1]
	}
	rng, least := rand.New(rand.NewPCG(1, 2)), int64(-1)
	for range starts {
		t.sift(t.sides[0])
		t.sift(t.sides[1])
		t.sift(t.sides[0])
		if cost := t.sift(t.sides[1]); least < 0 || cost < least {
			least, left, right = cost, slices.Clone(t.sides[0]), slices.Clone(t.sides[1])
		}
		rng.Shuffle(len(right), func(i, j int) { t.sides[1][i], t.sides[1][j] = t.sides[1][j], t.sides[1][i] })
		t.number(t.sides[1])
		t.sweep()
	}
	return left, right
}

type twoColumns struct {
	g       compact.Raw
	onRight []bool
	bold    [][]int32  // by node, its neighbours over bold edges
	sides   [2][]int32 // the left and the right, from the top
	rank    []int      // by node, its place in its side
}

// add puts v at the foot of its side.
func (t *twoColumns) add(v int32) {
	side := &t.sides[0]
	if t.onRight[v] {
		side = &t.sides[1]
	}
	t.rank[v], *side = len(*side), append(*side, v)
}

func (t *twoColumns) number(side []int32) {
	for i, v := range side {
		t.rank[v] = i
	}
}

// sweep brings neighbours level, then gathers each component of the bold edges,
// and brings their ends level.
func (t *twoColumns) sweep() {
	const rounds = 4
	for range rounds {
		t.sortBy(t.sides[0], t.g.From)
		t.sortBy(t.sides[1], t.g.From)
	}
	roots, seen := slices.Concat(t.sides[1], t.sides[0]), make([]bool, len(t.rank))
	t.sides = [2][]int32{}
	for _, root := range roots {
		for queue := []int32{root}; len(queue) > 0; queue = queue[1:] {
			if v := queue[0]; !seen[v] {
				seen[v], queue = true, append(queue, t.bold[v]...)
				t.add(v)
			}
		}
	}
	boldOf := func(v int32) []int32 {
		if len(t.bold[v]) == 0 {
			return t.g.From(v)
		}
		return t.bold[v]
	}
	for range rounds {
		t.sortBy(t.sides[1], boldOf)
		t.sortBy(t.sides[0], boldOf)
	}
}

// sortBy sorts a side by the mean rank of some neighbours. Nodes with none go last.
func (t *twoColumns) sortBy(side []int32, from func(int32) []int32) {
	mean := make([]float64, len(side)) // by the rank before the sort
	for i, v := range side {
		if mean[i] = float64(len(t.rank)); len(from(v)) > 0 {
			var sum int64
			for _, w := range from(v) {
				sum += int64(t.rank[w])
			}
			mean[i] = float64(sum) / float64(len(from(v)))
		}
	}
	slices.SortFunc(side, func(u, v int32) int {
		return cmp.Or(cmp.Compare(mean[t.rank[u]], mean[t.rank[v]]), t.rank[u]-t.rank[v])
	})
	t.number(side)
}

// cost weighs the crossings among the edges of u and v, if u is above v. One of
// two bold edges outweighs all the others that a sifted graph can have.
func (t *twoColumns) cost(u, v int32) int64 {
	crossings := func(above, below []int32) (n int64) {
		for _, a := range above {
			for _, b := range below {
				if t.rank[a] > t.rank[b] {
					n++
				}
			}
		}
		return n
	}
	return crossings(t.bold[u], t.bold[v])<<20 + crossings(t.g.From(u), t.g.From(v))
}

// sift moves each node of a side to its best place, and returns the cost of all
// the crossings that remain.
func (t *twoColumns) sift(side []int32) (total int64) {
	for _, v := range slices.Clone(side) {
		others := slices.DeleteFunc(side, func(u int32) bool { return u == v })
		var cost, least int64 // relative to the top
		best := 0
		for i, u := range others {
			if cost += t.cost(u, v) - t.cost(v, u); cost <= least {
				least, best = cost, i+1
			}
		}
		copy(side[best+1:], side[best:])
		side[best] = v
	}
	t.number(side)
	for i, u := range side {
		for _, v := range side[i+1:] {
			total += t.cost(u, v)
		}
	}
	return total
}
