package decomposition

import (
	"math"

	"github.com/matchcover/matchcover/internal/task"
)

// perfectForest keeps a perfect matching, and changes it to hold one edge after
// another. It grows two trees at a time, and never clears more than they touched.
type perfectForest struct {
	forest
	roots [2]int32 // the exposed nodes of the last search
	held  []int32  // the queue of the tree that is not growing
}

// newPerfectForest takes over mate, which must be perfect.
func newPerfectForest(t *task.Task, g rows, mate []int32) *perfectForest {
	f := &perfectForest{forest: forest{rows: g, task: t, mate: mate}}
	f.allocate(len(mate))
	return f
}

// force tries to put the edge uv in the matching. It can if, without u and v, an
// augmenting path joins their mates, and the matching then changes by one
// alternating cycle. It gives up, and is not sure, once it has looked at limit
// edges. Unless it succeeds, restore must follow.
func (f *perfectForest) force(u, v int32, limit int64) (forced, sure bool) {
	if f.mate[u] == v {
		return true, true
	}
	f.roots = [2]int32{f.mate[u], f.mate[v]}
	f.mate[u], f.mate[v] = v, u
	sure = f.growPair(u, v, f.work+limit)
	if f.trees == 0 {
		f.tag[u], f.tag[v] = free, free
	}
	return f.trees == 0, sure
}

// finish grows both trees to their end, after force has surely failed. Their odd
// nodes, with u and v, are then a barrier: they are as many as the blossoms, so
// every perfect matching matches each of them into a blossom.
func (f *perfectForest) finish() {
	f.next = append(f.next, f.held...)
	f.grow(math.MaxInt64)
}

// restore makes the matching perfect again, though not always as it was.
func (f *perfectForest) restore(u, v int32) {
	f.tag[u], f.tag[v] = free, free
	f.replant(f.roots[0], f.roots[1])
	f.grow(math.MaxInt64)
}

// replant gives up the last two trees, and exposes u and v as the roots of two
// new ones. It takes constant amortised time.
func (f *perfectForest) replant(u, v int32) {
	for tree := max(len(f.spent)-2, 2); tree < len(f.spent); tree++ {
		f.spent[tree] = true
	}
	if len(f.spent) == cap(f.spent) {
		for w, t := range f.tag {
			if t != outside {
				f.tag[w] = free
			}
		}
		f.spent, f.border = f.spent[:2], f.border[:2]
	}
	f.mate[u], f.mate[v], f.next, f.trees = none, none, f.next[:0], 2
	f.plant(u)
	f.plant(v)
}

// growPair grows two trees, outside u and v, until they meet or one is seen to
// have no way out. The one with fewer arcs grows next. It may move their roots.
// It returns false if its work passes the deadline first.
//
// Most failures are local: one tree soon stops growing. That proves nothing if it
// ran into the other, which may hold the only way out. So the other's root is moved
// far off, and the first tree gets to try that way alone.
func (f *perfectForest) growPair(u, v int32, deadline int64) bool {
	roots := &f.roots
	for limit := int64(32); ; limit *= 2 {
		f.replant(roots[0], roots[1])
		f.tag[u], f.tag[v] = outside, outside
		first, start := uint32(len(f.spent)-2), f.work
		f.next, f.held = f.next[:1], append(f.held[:0], f.next[1])
		growing, arcs := 0, [2]int{len(f.from(roots[0])), len(f.from(roots[1]))}
		for moved := false; !moved; {
			if f.grow(f.work + 1); f.trees == 0 || len(f.next)+len(f.held) == 0 {
				return true
			} else if f.work > deadline || f.task.Stopped(0) {
				return false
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
				return true
			case f.work-start > limit:
				roots[growing], moved = f.next[len(f.next)-1], true
				f.rematch(roots[growing], none)
			}
		}
	}
}
