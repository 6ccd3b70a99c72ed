package decomposition

import (
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
)

// isLopsided reports whether, in a sample, most nodes of the core have only
// neighbours of over twice their degree, as when many jobs share few machines.
// The hubs are then so few that nearly any matching covers them, and keeping
// degrees up to date is wasted.
func (k *karpSipser) isLopsided() bool {
	const samples = 64
	seen, light := 0, 0
	for v := 0; v < len(k.degree); v += len(k.degree)/samples + 1 {
		if d := int(k.degree[v]); d > 0 {
			seen++
			light += flat.Bit(int(k.degree[k.lightest(int32(v))]) > 2*d)
		}
	}
	return 4*light > 3*seen
}

// matchGreedily gives each free node its first free neighbour. Unless all must
// try, it passes over those whose first neighbour has over twice their degree. It
// leaves the degrees as they are, and reports whether it made a pair.
func (k *karpSipser) matchGreedily(all bool) (paired bool) {
	degree, mate, matched := k.degree, k.mate, k.matched
	for i, d := range degree {
		v := int32(i)
		if d == 0 || !all && int(degree[k.neighbors[k.offsets[v]]]) > 2*int(d) || matched.count(v) != 0 {
			continue
		}
		row := k.from(v)
		if k.task.Stopped(len(row)) {
			return false
		}
		mate[v] = none
		for _, w := range row {
			if matched.count(w) == 0 {
				mate[v], mate[w], paired = w, v, true
				matched.add(v)
				matched.add(w)
				break
			}
		}
	}
	return paired
}

// classifyCrown classifies the core without planting a tree for each of its
// many exposed nodes, and reports whether it could. It can if no edge joins two
// nodes at an even distance from them: there is then no blossom and no
// augmenting path, so it does not matter which tree a node is in.
func (k *karpSipser) classifyCrown(kinds []kind) bool {
	even, odd, reached, spare := newBitset(k.order()), newBitset(k.order()), newBitset(k.order()), newBitset(k.order())
	level, size := k.leaves, 0
	for v, kind := range kinds {
		exposed := flat.Bit(kind == inC) & flat.Bit(k.mate[v] == none)
		even[v>>6] |= uint64(exposed) << (v & 63)
		level[size] = int32(v)
		size += exposed
	}
	level = level[:size]
	sweep := func(half int) {
		set := [2]bitset{reached, spare}[half]
		for _, v := range level[half*len(level)/2 : (half+1)*len(level)/2] {
			for _, w := range k.from(v) {
				set.add(w)
			}
		}
	}
	// Each level is a sweep, so give up on a search that goes deep.
	for depth := 0; len(level) > 0; depth++ {
		if depth == 16 || k.task.Stopped(len(level)) {
			return false
		}
		parallel.Do(2, sweep)
		for i := range reached {
			if reached[i] |= spare[i]; reached[i]&even[i] != 0 {
				return false
			}
			reached[i] &^= odd[i]
			odd[i] |= reached[i]
		}
		for _, w := range reached.drain(level[:0]) {
			if kinds[w] == inC {
				even.add(k.mate[w])
				reached.add(k.mate[w])
			}
		}
		level = reached.drain(level[:0])
	}
	for v, old := range kinds {
		found := inA.when(odd.count(int32(v)) != 0) | inDStar.when(even.count(int32(v)) != 0)
		kinds[v] |= found.when(old == inC)
	}
	return true
}
