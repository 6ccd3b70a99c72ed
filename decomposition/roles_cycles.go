package decomposition

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

// untangler tells which edges are on an alternating cycle, where odd cycles keep
// the strong components from telling. It works on a copy of that part of the
// graph, which has a perfect matching. Samples settle most edges of a dense part
// at once, and a search settles each of the rest.
type untangler struct {
	rows
	task *task.Task
	mate []int32 // a perfect matching, all of whose edges are settled

	open    []openEdge // those that no sample has settled
	settled []bool     // by arc that leads up, once the searches begin
	source  []int32    // by arc, that of the whole graph
	role    []Role     // by arc of the whole graph; Sometimes until shown otherwise

	held []int32 // the queue of the tree that join is not growing
}

// openEdge is an edge with its lower end first, and the arc that way.
type openEdge struct{ u, v, arc int32 }

// Sampling goes on while a sample settles one in so many of all the edges.
const sampleShare = 64

// newUntangler copies the given nodes of g, with the edges that may be Sometimes.
func newUntangler(t *task.Task, g rows, mate, nodes []int32, role []Role) *untangler {
	x := &untangler{task: t, mate: make([]int32, len(nodes)), role: role}
	if len(nodes) == 0 {
		return x
	}
	number, arcs := make([]int32, len(mate)), 0
	for i, v := range nodes {
		number[v] = int32(i)
		arcs += len(g.from(v))
	}
	offsets, neighbors, source := make([]int32, len(nodes)+1), make([]int32, arcs+1), make([]int32, arcs+1)
	open, size, opened := make([]openEdge, arcs/2+1), int32(0), 0
	for i, u := range nodes {
		for arc := g.offsets[u]; arc < g.offsets[u+1]; arc++ {
			w, kept := g.neighbors[arc], flat.Bit(role[arc] == Sometimes)
			neighbors[size], source[size], open[opened] = number[w], arc, openEdge{int32(i), number[w], size}
			size += int32(kept)
			opened += kept & flat.Bit(u < w) & flat.Bit(w != mate[u])
		}
		x.mate[i], offsets[i+1] = number[mate[u]], size
	}
	x.rows, x.source, x.open = newRows(offsets, neighbors[:size]), source, open[:opened]
	return x
}

// settle turns the edges that are on no alternating cycle to Never.
func (x *untangler) settle(share int) {
	total := len(x.open)
	rng := rand.New(rand.NewPCG(1, 1)) // The roles do not depend on it.
	for len(x.open) > 0 && !x.task.Stopped(0) {
		before := len(x.open)
		if x.sample(rng); (before-len(x.open))*share < total {
			break
		}
	}
	if len(x.open) == 0 {
		return
	}
	x.settled = slices.Repeat([]bool{true}, len(x.neighbors))
	for _, e := range x.open {
		x.settled[e.arc] = false
	}
	f := newBareForest(x.task, x.rows, slices.Clone(x.mate))
	for i, e := range x.open {
		if i%4096 == 0 {
			x.task.Report("edge roles", total-len(x.open)+i, total)
		}
		if !x.settled[e.arc] && !x.task.Stopped(1) {
			x.search(f, e.u, e.v)
		}
	}
}

// give settles the edge uv.
func (x *untangler) give(u, v int32, role Role) {
	arc := x.arc(min(u, v), max(u, v))
	x.role[x.source[arc]], x.settled[arc] = role, true
}

// sample makes one node of each matched pair a row. The edges from rows to the
// others form a bipartite graph, whose cycles are easy to find. To make those
// many, it chooses the rows along alternating paths, which take up to three random
// ways on from each row.
func (x *untangler) sample(rng *rand.Rand) {
	sources, taken := make([]int32, len(x.mate)/2+1), newBitset(x.order())
	head, tail := 0, 0
	offer := func(v int32) {
		sources[tail] = v
		tail += 1 - taken.count(min(v, x.mate[v]))
		taken.add(min(v, x.mate[v]))
	}
	first := rng.Int32N(x.order())
	for i := range x.order() {
		for offer((first + i) % x.order()); head < tail && !x.task.Stopped(batch); {
			nodes, _ := x.take(sources[head:tail])
			head += len(nodes)
			for _, v := range nodes {
				row := x.from(v)
				for _, w := range row[rng.IntN(max(len(row)-2, 1)):][:min(len(row), 3)] {
					offer(x.mate[w])
				}
			}
		}
	}
	sources = sources[:tail]
	// Columns keep their component, and rows take its complement.
	label, _ := strongComponents(x.task, x.rows, x.mate, sources)
	if x.task.Stopped(len(x.neighbors)) {
		return
	}
	for _, v := range sources {
		label[v] = ^label[x.mate[v]]
	}
	kept := 0
	for _, e := range x.open {
		x.open[kept] = e
		kept += flat.Bit(label[e.u] != ^label[e.v])
	}
	x.open = x.open[:kept]
}

// search settles the edge uv. It is in a perfect matching if, without u and v,
// an augmenting path joins their mates. f's matching is perfect before and after.
func (x *untangler) search(f *forest, u, v int32) {
	if roots := [2]int32{f.mate[u], f.mate[v]}; roots[0] != v {
		f.mate[u], f.mate[v] = v, u
		if x.join(f, &roots, u, v); f.trees > 0 {
			x.give(u, v, Never)
			f.replant(roots[0], roots[1])
			f.grow(math.MaxInt64)
			return
		}
	}
	// All of the cycle by which the matching has changed is settled.
	for at := u; x.mate[at] != f.mate[at]; {
		w := f.mate[at]
		next := x.mate[w]
		x.give(at, w, Sometimes)
		x.mate[at], x.mate[w], at = w, at, next
	}
}

// join grows two trees, outside u and v, until they meet or one is seen to be
// shut in. The one with fewer arcs grows next. It may move their roots.
//
// Most failures are local: one tree is soon stuck. That proves nothing if it ran
// into the other, which holds the only way out. So the other's root is moved far
// off, and the stuck tree gets to try that way alone.
func (x *untangler) join(f *forest, roots *[2]int32, u, v int32) {
	defer func() { f.tag[u], f.tag[v] = free, free }()
	for patience := int64(32); ; patience *= 2 {
		f.replant(roots[0], roots[1])
		f.tag[u], f.tag[v] = outside, outside
		first, start := uint32(len(f.spent)-2), f.work
		f.next, x.held = f.next[:1], append(x.held[:0], f.next[1])
		growing, arcs := 0, [2]int{len(x.from(roots[0])), len(x.from(roots[1]))}
		for moved := false; !moved; {
			if f.grow(f.work + 1); f.trees == 0 || len(f.next)+len(x.held) == 0 || x.task.Stopped(0) {
				if f.trees > 0 && f.work-start >= int64(x.order())/4 { // A sweep now costs little more.
					x.excludeBarrier(f)
				}
				return
			}
			for _, w := range f.next {
				arcs[growing] += len(x.from(w))
			}
			if len(f.next) == 0 || len(x.held) > 0 && arcs[growing] > arcs[1-growing] {
				f.next, x.held, growing = x.held, f.next, 1-growing
			}
			switch {
			case len(x.held) > 0:
			case f.border[first+uint32(growing)] == none:
				return
			case f.work-start > patience:
				roots[growing], moved = f.next[len(f.next)-1], true
				f.rematch(roots[growing], none)
			}
		}
	}
}

// excludeBarrier settles what else a failed search has shown. Its odd nodes and
// the two outside are no more than its blossoms, so every perfect matching
// matches them all to even nodes.
func (x *untangler) excludeBarrier(f *forest) {
	inTree := func(v int32) bool { return !f.spent[f.tag[v].tree()] }
	for u := range x.order() {
		if !inTree(u) || f.tag[u].isEven() {
			continue
		}
		for _, w := range x.from(u) {
			if !inTree(w) || !f.tag[w].isEven() {
				x.give(u, w, Never)
			}
		}
	}
}
