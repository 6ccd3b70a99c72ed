package decomposition

import (
	"github.com/matchcover/matchcover/internal/flat"
)

// peel matches leaves until there are none. The nodes of positive degree that
// remain are the core, and any maximum matching of the core completes this one.
func (k *karpSipser) peel() {
	for k.head < k.tail && !k.task.Stopped(1) {
		k.matchLeaves()
		k.releaseStems()
	}
}

// matchLeaves matches each queued leaf whose stem is not yet taken.
func (k *karpSipser) matchLeaves() {
	queued := k.sort(k.leaves[k.head:k.tail])
	k.head = k.tail
	n := 0 // Their degrees are 1 or, by now, 0.
	for _, v := range queued {
		queued[n] = v
		n += int(k.degree[v])
	}
	matched, mate, first := k.matched, k.mate, len(k.stems)
	for nodes, rest := k.take(queued[:n]); len(nodes) > 0 && !k.task.Stopped(len(nodes)); nodes, rest = k.take(rest) {
		for _, v := range nodes {
			stem := int32(none)
			for _, w := range k.from(v) {
				stem = max(stem, w|-int32(matched.count(w))) // A matched w turns into none.
			}
			if stem != none && matched.count(v) == 0 {
				matched.add(v)
				matched.add(stem)
				queued[len(k.stems)-first] = v
				k.stems = append(k.stems, stem)
			}
		}
	}
	// The rest of match, in a loop without a branch so that its misses overlap.
	for i, stem := range k.stems[first:] {
		v := queued[i]
		mate[v], mate[stem], k.degree[v], k.degree[stem] = stem, v, 0, 0
	}
}

// markCore returns the kinds of the nodes once the leaves are peeled, and the
// order of the core.
func (k *karpSipser) markCore() (kinds []kind, order int) {
	kinds = make([]kind, len(k.degree))
	mate := k.mate[:len(kinds)]
	for v, d := range k.degree {
		in := flat.Bit(d > 0)
		order += in
		kinds[v] = inDStar * kind((1-in)<<flat.Bit(mate[v] > none)) // which doubles to peeled
	}
	return kinds, order
}

// unpeel extends the kinds of the core and the exposed nodes to the pairs that
// peel matched, the last first. A leaf is in D exactly if its stem has a
// neighbour in the D of the graph without the two.
func (k *karpSipser) unpeel(stems []int32, kinds []kind) {
	inD := k.matched // which has served its purpose
	for i := range inD {
		var word uint64
		for j, kind := range kinds[64*i : min(64*i+64, len(kinds))] {
			word |= uint64(kind&inDStar/inDStar) << (j & 63)
		}
		inD[i] = word
	}
	for len(stems) > 0 && !k.task.Stopped(batch) {
		nodes, _ := k.take(stems[max(len(stems)-batch, 0):])
		stems = stems[:len(stems)-len(nodes)]
		var leaves [batch]int32
		for i, stem := range nodes {
			leaves[i] = k.mate[stem]
		}
		for i := len(nodes) - 1; i >= 0; i-- {
			found := 0
			for _, w := range k.from(nodes[i]) {
				if inD.count(w) != 0 {
					found = 1
					break
				}
			}
			kinds[nodes[i]], kinds[leaves[i]] = inA.when(found != 0), inDStar.when(found != 0)
			inD[leaves[i]>>6] |= uint64(found) << (leaves[i] & 63)
		}
	}
}
