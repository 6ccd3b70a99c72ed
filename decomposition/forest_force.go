package decomposition

import (
	"math"

	"github.com/matchcover/matchcover/internal/task"
)

// perfectForest keeps a perfect matching, and changes it to hold one edge after
// another. It grows two trees at a time, and never clears more than they touched.
type perfectForest struct {
	forest
	held []int32 // the queue of the tree that is not growing
}

// newPerfectForest takes over mate, which must be perfect.
func newPerfectForest(t *task.Task, g rows, mate []int32) *perfectForest {
	f := &perfectForest{forest: forest{rows: g, task: t, mate: mate}}
	f.allocate(len(mate))
	return f
}

// force puts the edge uv in the matching, and reports whether it could. It can if,
// without u and v, an augmenting path joins their mates. The matching then changes
// by one alternating cycle. Otherwise it is some other perfect matching, and
// exclude may have been called with further edges that no perfect matching has.
func (f *perfectForest) force(u, v int32, exclude func(u, v int32)) bool {
	roots := [2]int32{f.mate[u], f.mate[v]}
	if roots[0] == v {
		return true
	}
	f.mate[u], f.mate[v] = v, u
	f.growPair(&roots, u, v, exclude)
	if f.tag[u], f.tag[v] = free, free; f.trees == 0 {
		return true
	}
	f.replant(roots[0], roots[1])
	f.grow(math.MaxInt64)
	return false
}

// replant gives up the last two trees, and exposes u and v as the roots of two
// new ones. It takes constant amortised time.
func (f *perfectForest) replant(u, v int32) {
	for tree := max(len(f.spent)-2, 2); tree < len(f.spent); tree++ {
		f.spent[tree] = true
	}
	if len(f.spent) == cap(f.spent) {
		clear(f.tag)
		f.spent, f.border = f.spent[:2], f.border[:2]
	}
	f.mate[u], f.mate[v], f.next, f.trees = none, none, f.next[:0], 2
	f.plant(u)
	f.plant(v)
}

// growPair grows two trees, outside u and v, until they meet or one is seen to
// have no way out. The one with fewer arcs grows next. It may move their roots.
//
// Most failures are local: one tree soon stops growing. That proves nothing if it
// ran into the other, which may hold the only way out. So the other's root is moved
// far off, and the first tree gets to try that way alone.
func (f *perfectForest) growPair(roots *[2]int32, u, v int32, exclude func(u, v int32)) {
	for limit := int64(32); ; limit *= 2 {
		f.replant(roots[0], roots[1])
		f.tag[u], f.tag[v] = outside, outside
		first, start := uint32(len(f.spent)-2), f.work
		f.next, f.held = f.next[:1], append(f.held[:0], f.next[1])
		growing, arcs := 0, [2]int{len(f.from(roots[0])), len(f.from(roots[1]))}
		for moved := false; !moved; {
			if f.grow(f.work + 1); f.trees == 0 || len(f.next)+len(f.held) == 0 || f.task.Stopped(0) {
				if f.trees > 0 && f.work-start >= int64(f.order())/4 { // A sweep now costs little more.
					f.excludeByBarrier(exclude)
				}
				return
			}
			for _, w := range f.next {
				arcs[growing] += len(f.from(w))
			}
			if len(f.next) == 0 || len(f.held) > 0 && arcs[growing] > arcs[1-growing] {
				f.next, f.held, growing = f.held, f.next, 1-growing
			}
			switch {
			case len(f.held) > 0:
			case f.border[first+uint32(growing)] == none:
				return
			case f.work-start > limit:
				roots[growing], moved = f.next[len(f.next)-1], true
				f.rematch(roots[growing], none)
			}
		}
	}
}

// excludeByBarrier reports what else a failed search has shown. Its odd nodes and
// the two outside are a barrier: they are as many as its blossoms, so every perfect
// matching matches them all to even nodes.
func (f *perfectForest) excludeByBarrier(exclude func(u, v int32)) {
	inTree := func(v int32) bool { return !f.spent[f.tag[v].tree()] }
	for u := range f.order() {
		if !inTree(u) || f.tag[u].isEven() {
			continue
		}
		for _, w := range f.from(u) {
			if !inTree(w) || !f.tag[w].isEven() {
				exclude(u, w)
			}
		}
	}
}
