package decomposition

import (
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
)

// isLocal reports whether a ball in the core has a small surface, as in meshes,
// chains and road maps. In a random graph most of a ball is surface, and no
// numbering brings neighbours together.
func (k *karpSipser) isLocal() bool {
	const size = 4096
	unseen := slices.Clone(k.degree)
	ball := make([]int32, 0, size)
	add := func(v int32) {
		if unseen[v] != 0 && len(ball) < size {
			unseen[v] = 0
			ball = append(ball, v)
		}
	}
	inner := 0
	for root := int32(0); root < k.order() && len(ball) < size; root++ {
		for add(root); inner < len(ball) && len(ball) < size; inner++ {
			for _, w := range k.from(ball[inner]) {
				add(w)
			}
		}
	}
	return len(ball)-inner < len(ball)*2/5
}

// isInOrder reports whether, in a sample, nearly all edges join nodes whose numbers
// are close already.
func (k *karpSipser) isInOrder() bool {
	const samples = 256
	n, arcs, near := k.order(), 0, 0
	for v := int32(0); v < n; v += n/samples + 1 {
		for _, w := range k.from(v) {
			arcs++
			near += flat.Bit(max(v-w, w-v) < n/64)
		}
	}
	return 10*near > 9*arcs
}

// renumber returns the core with its nodes in breadth-first order, and the node
// of k that each one is. Besides helping the cache, that order makes guess
// sweep over the core as one front, which strands few nodes.
func (k *karpSipser) renumber() (core rows, origin []int32) {
	order, arcs := 0, int32(0)
	for v, d := range k.degree {
		order += flat.Bit(d > 0)
		arcs += (k.offsets[v+1] - k.offsets[v]) * int32(flat.Bit(d > 0))
	}
	origin, offsets := flat.Two(order+1, order+1)
	neighbors := make([]int32, arcs)

	// Copy the rows as they are, but for the matched nodes, and without a
	// branch on what they hold.
	matched, seen := k.matched, slices.Clone(k.matched)
	head, tail, size := 0, 0, 0
	for root := int32(0); tail < order; root++ {
		if k.degree[root] == 0 || seen.count(root) != 0 {
			continue
		}
		seen.add(root)
		origin[tail] = root
		for tail++; head < tail; {
			nodes, _ := k.take(origin[head:tail])
			if k.task.Stopped(4 * len(nodes)) {
				return rows{}, nil
			}
			for _, v := range nodes {
				for _, w := range k.from(v) {
					origin[tail], neighbors[size] = w, w
					tail += 1 - seen.count(w)
					size += 1 - matched.count(w)
					seen.add(w)
				}
				head++
				offsets[head] = int32(size)
			}
		}
	}
	origin, neighbors = origin[:order], neighbors[:size]
	relabel(neighbors, origin, k.leaves) // The leaves have served their purpose.
	return newRows(offsets, neighbors), origin
}

// extract returns the core with its nodes in their old order, and the node of k
// that each one is.
func (k *karpSipser) extract(order int) (core rows, origin []int32) {
	origin, offsets := flat.Two(order+1, order+1)
	number, n := k.leaves[:len(k.degree)], int32(0) // The leaves have served their purpose.
	for v, d := range k.degree {
		in := int32(flat.Bit(d > 0))
		origin[n], number[v] = int32(v), n|(in-1) // none outside the core
		n += in
	}
	origin = origin[:order]
	size := int32(0)
	for i, v := range origin {
		size += int32(k.degree[v]) + none - k.mate[v]
		offsets[i+1] = size
	}
	neighbors := make([]int32, size)
	// The degrees tell where each row of the copy ends, so the rows can be shared out.
	parallel.Ranges(int(size), func(lo, hi int) {
		first, _ := slices.BinarySearch(offsets, int32(lo))
		last, _ := slices.BinarySearch(offsets, int32(hi))
		from, to := k.offsets, k.neighbors
		for i := first; i < last; i++ {
			for arc, at, end := from[origin[i]], offsets[i], offsets[i+1]; at < end; arc++ {
				w := number[to[arc]]
				neighbors[at] = w
				at += int32(flat.Bit(w != none))
			}
		}
	})
	return newRows(offsets, neighbors), origin
}

// relabel replaces each of the neighbours by its place in origin. number is
// scratch, by node.
func relabel(neighbors, origin, number []int32) {
	parallel.Ranges(len(origin), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			number[origin[i]] = int32(i)
		}
	})
	parallel.Ranges(len(neighbors), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			neighbors[i] = number[neighbors[i]]
		}
	})
}
