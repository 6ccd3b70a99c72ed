package decomposition

import (
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

// karpSipser builds a matching by removing pairs of nodes, after Karp and
// Sipser, doi:10.1109/SFCS.1981.21. A leaf can be matched to its only
// neighbour, its stem, at no loss. When no leaf is left, it guesses.
type karpSipser struct {
	rows
	task *task.Task

	// degree counts the neighbours that a node has left, and is 0 once the
	// node is matched. It takes one byte so that it stays in the cache. A
	// node of degree many keeps the excess in mate, counted down from none.
	degree  []uint8
	mate    []int32
	matched bitset

	// leaves[head:tail] holds the nodes whose degree has fallen to 1. No
	// node enters twice.
	leaves     []int32
	head, tail int

	// stems holds one node of each pair, in order. Those of stems[released:]
	// still count in their neighbours' degrees.
	stems    []int32
	released int

	marks  bitset  // for sort, and empty between calls
	sifted []int32 // for release
}

// many is the largest degree that a byte holds.
const many = 255

func newKarpSipser(t *task.Task, g rows) *karpSipser {
	n := g.order()
	lists := make([]int32, n+1+n/2)
	degree, mate, leaves := make([]uint8, n), make([]int32, n), lists[:n+1]
	tail, start := 0, int32(0)
	for v, end := range g.offsets[1:][:n] {
		d := end - start
		start = end
		degree[v], mate[v] = uint8(min(d, many)), none-max(d-many, 0)
		leaves[tail] = int32(v)
		tail += flat.Bit(d == 1)
	}
	matched, marks := newBitsets(n)
	return &karpSipser{
		rows: g, task: t, degree: degree, mate: mate, matched: matched, marks: marks,
		leaves: leaves, tail: tail, stems: lists[n+1 : n+1],
	}
}

// match pairs v with stem. It leaves the neighbours of stem to releaseStems,
// and those of v to the caller.
func (k *karpSipser) match(v, stem int32) {
	k.mate[v], k.mate[stem] = stem, v
	k.degree[v], k.degree[stem] = 0, 0
	k.matched.add(v)
	k.matched.add(stem)
	k.stems = append(k.stems, stem)
}

func (k *karpSipser) releaseStems() {
	stems := k.sort(k.stems[k.released:])
	k.released = len(k.stems)
	for nodes, rest := k.take(stems); len(nodes) > 0 && !k.task.Stopped(len(nodes)); nodes, rest = k.take(rest) {
		k.release(nodes...)
	}
}

// release takes matched nodes out of the degrees of their neighbours.
func (k *karpSipser) release(nodes ...int32) {
	if !k.huge {
		for _, v := range nodes {
			k.decrement(k.from(v))
		}
		return
	}
	// Even the degrees miss the cache, so sift out the matched neighbours
	// and fetch the others together.
	if k.sifted == nil {
		k.sifted = make([]int32, 4*batch)
	}
	matched, n := k.matched, 0
	flush := func() {
		var sum uint8
		for _, w := range k.sifted[:n] {
			sum += k.degree[w]
		}
		k.decrement(k.sifted[:n])
		k.sink, n = int32(sum), 0
	}
	for _, v := range nodes {
		for _, w := range k.from(v) {
			if n == len(k.sifted) {
				flush()
			}
			k.sifted[n] = w
			n += 1 - matched.count(w)
		}
	}
	flush()
}

// decrement lowers the degrees of nodes, and queues those that become leaves.
func (k *karpSipser) decrement(nodes []int32) {
	degree, leaves, tail := k.degree, k.leaves, k.tail
	for _, w := range nodes {
		d := int(degree[w])
		if d == many && k.mate[w] < none {
			k.mate[w]++
			continue
		}
		degree[w] = uint8(d + (-d)>>31) // max(d-1, 0)
		leaves[tail] = w
		tail += flat.Bit(d == 2)
	}
	k.tail = tail
}

// sort puts distinct nodes in order, if they are so many that this is quick and
// turns reading their rows into a sweep.
func (k *karpSipser) sort(nodes []int32) []int32 {
	if !k.large || len(nodes) < len(k.degree)/256 {
		return nodes
	}
	for _, v := range nodes {
		k.marks.add(v)
	}
	return k.marks.drain(nodes[:0])
}

// lightest returns the neighbour of v that has the least positive degree, or
// none.
func (k *karpSipser) lightest(v int32) int32 {
	// A degree of 0 wraps to a key above all others.
	const noKey = many << 32
	best := uint64(noKey)
	degree := k.degree
	for _, w := range k.from(v) {
		best = min(best, uint64(degree[w]-1)<<32|uint64(w))
	}
	if best == noKey {
		return none
	}
	return int32(best)
}

// guess makes the matching maximal. It matches each node that is left to its
// lightest neighbour, and peels in between. It lets up to lag stems and leaves
// wait, so that their rows can be fetched together.
func (k *karpSipser) guess(lag int) {
	if lag == 0 {
		k.sweep()
		return
	}
	for v := range k.order() {
		if k.degree[v] == 0 {
			continue
		}
		if k.task.Stopped(int(k.degree[v])) {
			return
		}
		if stem := k.lightest(v); stem != none {
			k.match(v, stem)
			k.release(v)
		}
		for len(k.stems)-k.released+k.tail-k.head > lag {
			k.releaseStems()
			if k.head < k.tail {
				k.matchLeaves()
			}
		}
	}
	k.releaseStems()
}

// sweep is guess for rows that are in the cache, where nothing need wait.
func (k *karpSipser) sweep() {
	degree, mate := k.degree, k.mate
	for next := int32(0); next < k.order(); {
		v := next
		if k.head < k.tail {
			v = k.leaves[k.head]
			k.head++
		} else {
			next++
		}
		if degree[v] == 0 {
			continue
		}
		row := k.from(v)
		if k.task.Stopped(len(row)) {
			return
		}
		degree[v] = 0
		stem := k.decrementAndPick(row)
		mate[v], mate[stem], degree[stem] = stem, v, 0
		k.decrement(k.from(stem))
	}
}

// decrementAndPick is decrement and lightest in one pass over the row of a node
// that has a neighbour left. Two passes make a whole solve 3% to 25% slower.
func (k *karpSipser) decrementAndPick(nodes []int32) int32 {
	degree, leaves, tail := k.degree, k.leaves, k.tail
	best := ^uint64(0)
	for _, w := range nodes {
		d := int(degree[w])
		best = min(best, uint64(uint8(d-1))<<32|uint64(w))
		if d == many && k.mate[w] < none {
			k.mate[w]++
			continue
		}
		degree[w] = uint8(d + (-d)>>31)
		leaves[tail] = w
		tail += flat.Bit(d == 2)
	}
	k.tail = tail
	return int32(best)
}
