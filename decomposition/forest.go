package decomposition

import (
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

// forest is Edmonds' alternating forest, doi:10.4153/CJM-1965-045-4, grown from
// all exposed nodes at once.
//
// Each exposed node is the root of a tree. A node of a tree is even if an
// alternating path of even length leads to it from the root, and otherwise odd.
// An edge from an even node u to a node w calls for one of three steps:
//
//   - extend, if w is free: w becomes odd and its mate even;
//   - shrink, if w is even in the same tree: the edge closes a blossom, whose
//     odd nodes become even;
//   - augment, if w is even in another tree: the edge joins the two roots by
//     an augmenting path, and both trees are spent.
//
// Edmonds starts afresh after each augmentation, and here nothing is reset: the
// nodes of a spent tree count as free, and the other trees keep all that they have
// found. They grow level by level, so that they meet while they are small. A node
// that has been scanned is not scanned again, so each tree lists its border, the
// odd nodes that other trees have run into. When the tree is spent its border is
// queued, to be grafted onto them. Blossoms are sets of a union-find, and are
// never expanded.
//
// Thus every edge from a scanned node leads to an odd node of its own tree, its
// own blossom, a border or the queue. When the queue is empty the matching is
// maximum, and the even, odd and free nodes are D, A and C.
//
// It does O(m) work between two augmentations, so O(nm) in all, if a union-find
// operation counts as one step.
type forest struct {
	rows
	task *task.Task
	mate []int32
	tag  []tag
	node []treeNode

	spent  []bool  // by tree
	border []int32 // by tree, the first node of its border, or none
	trees  int     // the number that are not spent

	pass, next []int32    // the queue: the nodes of this pass, and of the next
	stack      [][2]int32 // rematch's pending calls

	shrunk   bool  // whether there ever was a blossom
	work     int64 // the number of edges looked at
	reported int64 // work, when progress was last reported
}

// Progress is reported under this name, after the forest has looked at so many
// more edges.
const stage, reportEvery = "matching", 1 << 20

// A tag holds a node's tree, shifted past its state. Tree 0 is always spent.
// Tree 1 is never spent, and has on its border the nodes outside the core.
type tag uint32

const (
	odd     tag = iota
	border      // odd, and on its tree's border
	waiting     // even, and queued
	scanned     // even

	stateBits = 2

	free    tag = 0
	outside     = 1<<stateBits | border
)

func (t tag) state() tag         { return t & (1<<stateBits - 1) }
func (t tag) tree() uint32       { return uint32(t >> stateBits) }
func (t tag) isEven() bool       { return t&waiting != 0 }
func (t tag) with(state tag) tag { return t&^(1<<stateBits-1) | state }

// treeNode holds the way from an even node to its root, as in Gabow,
// doi:10.1145/321941.321942.
type treeNode struct {
	// base is the node's parent in a union-find whose sets are the
	// blossoms, and whose representatives are their bases.
	base int32

	// A node that became even by extend has its grandparent in link, and
	// in aux a depth that exceeds those of its ancestors. One that became
	// even by shrink has the edge that closed the blossom in ^link and aux.
	link, aux int32

	nextOnBorder int32
}

// newForest plants a tree at each exposed node of the core.
func newForest(t *task.Task, g rows, mate []int32, kinds []kind) *forest {
	f := &forest{rows: g, task: t, mate: mate}
	trees := 0
	for v, w := range mate {
		trees += flat.Bit(w == none) & flat.Bit(kinds[v] == inC)
	}
	if f.trees = trees; trees == 0 {
		return f
	}
	f.allocate(trees)
	tags := f.tag
	for v, w := range mate {
		tags[v] = outside * tag(flat.Bit(kinds[v] != inC))
		if w == none && kinds[v] == inC {
			f.plant(int32(v))
		}
	}
	return f
}

// allocate makes room for so many trees.
func (f *forest) allocate(trees int) {
	n := len(f.mate)
	f.tag, f.node = make([]tag, n), make([]treeNode, n)
	border, lists := flat.Two(trees+2, 2*n)
	f.spent, f.border = make([]bool, 2, trees+2), border[:2]
	f.spent[0] = true
	f.pass, f.next = lists[:0:n], lists[n:n]
}

// plant makes the exposed node v the root of a new tree.
func (f *forest) plant(v int32) {
	f.tag[v], f.node[v] = tag(len(f.spent))<<stateBits|waiting, treeNode{base: v}
	f.spent, f.border = append(f.spent, false), append(f.border, none)
	f.next = append(f.next, v)
}

// grow runs until the matching is maximum, the task stops, or its work reaches
// the limit. It reports whether the matching is maximum.
func (f *forest) grow(limit int64) bool {
	for len(f.next) > 0 && f.trees > 0 {
		if f.work >= limit {
			return false
		}
		if f.work >= f.reported+reportEvery {
			f.reported = f.work
			f.task.Report(stage, len(f.mate)-f.trees, len(f.mate))
		}
		f.pass, f.next = f.next, f.pass[:0]
		for nodes, rest := f.take(f.pass); len(nodes) > 0 && f.trees > 0; nodes, rest = f.take(rest) {
			before := f.work
			f.visit(nodes)
			if f.task.Stopped(len(nodes) + int(f.work-before)) {
				return false
			}
		}
	}
	return true
}

// visit does what a batch of queued nodes call for. A node may have changed
// trees since it was queued.
func (f *forest) visit(nodes []int32) {
	if f.large {
		var sum int32
		for _, v := range nodes {
			sum += f.node[v].base + int32(f.tag[v])
		}
		f.sink = sum
	}
	for _, v := range nodes {
		switch t := f.tag[v]; {
		case f.trees == 0:
			return
		case t == free:
		case f.spent[t.tree()]:
			f.graft(v)
		case t.state() == waiting:
			f.scan(v)
		case t.state() == odd:
			f.addToBorder(v)
		}
	}
}

// scan takes the step that each edge from the even node u calls for.
func (f *forest) scan(u int32) {
	tags, spent := f.tag, f.spent
	tags[u] = tags[u].with(scanned)
	tree, base, row := tags[u].tree(), f.base(u), f.from(u)
	f.work += int64(len(row))
	for _, w := range row {
		switch t := tags[w]; {
		case t.tree() == tree:
			if t.isEven() && f.node[w].base != base {
				base = f.shrink(u, w, base, f.base(w))
			}
		case spent[t.tree()]:
			f.extend(u, w, base)
		case t.state() == odd:
			f.addToBorder(w)
		case t.isEven():
			f.augment(u, w)
			return
		}
	}
}

// extend adds the free node w and its mate to the tree of the even node u,
// whose blossom has the given base.
func (f *forest) extend(u, w, base int32) {
	v, t := f.mate[w], f.tag[u]
	f.tag[w], f.tag[v] = t.with(odd), t.with(waiting)
	f.node[v] = treeNode{base: v, link: u, aux: f.node[base].aux + 1}
	f.next = append(f.next, v)
}

// addToBorder puts the odd node w on the border of its tree.
func (f *forest) addToBorder(w int32) {
	t := f.tag[w]
	f.tag[w] = t.with(border)
	f.node[w].nextOnBorder, f.border[t.tree()] = f.border[t.tree()], w
}

// graft extends a tree to the freed node w, if an even node is next to it.
// Other trees may have run into w too, so it goes on the border.
func (f *forest) graft(w int32) {
	f.tag[w] = free
	row := f.from(w)
	f.work += int64(len(row))
	tags, spent := f.tag, f.spent
	for _, u := range row {
		if t := tags[u]; flat.Bit(t.isEven()) > flat.Bit(spent[t.tree()]) { // one branch, and seldom taken
			f.extend(u, w, f.base(u))
			f.addToBorder(w)
			return
		}
	}
}

// base returns the base of the blossom of the even node v.
func (f *forest) base(v int32) int32 {
	node := f.node
	for node[v].base != v {
		up := node[node[v].base].base
		node[v].base, v = up, up
	}
	return v
}

// shrink merges the blossoms on the cycle that the edge uw closes, given the
// bases a and b of its ends, and returns the new base. The deeper of two bases
// is no ancestor of the other, so it is merged into its parent at once, until
// the two meet.
func (f *forest) shrink(u, w, a, b int32) int32 {
	node := f.node
	for a != b {
		if node[a].aux < node[b].aux {
			a, b = b, a
		}
		v, parent := f.mate[a], f.base(node[a].link)
		node[a].base = parent
		node[v].base, node[v].link, node[v].aux = parent, ^u, w
		f.tag[v] = f.tag[u].with(waiting)
		f.next = append(f.next, v)
		f.shrunk = true
		a = parent
	}
	return a
}

// augment matches u to w, and flips the paths from both to their roots.
func (f *forest) augment(u, w int32) {
	f.rematch(u, w)
	f.rematch(w, u)
	f.spend(f.tag[u].tree())
	f.spend(f.tag[w].tree())
	f.next = append(f.next, u) // Its scan was cut short.
}

// spend frees the nodes of a tree, and queues its border.
func (f *forest) spend(tree uint32) {
	f.spent[tree] = true
	f.trees--
	for w := f.border[tree]; w != none; w = f.node[w].nextOnBorder {
		f.next = append(f.next, w)
	}
}

// rematch gives the even node v the mate w, and flips the alternating path from
// v to its root.
func (f *forest) rematch(v, w int32) {
	for {
		old := f.mate[v]
		f.mate[v] = w
		switch e := f.node[v]; {
		case old == none || f.mate[old] != v: // the root, or where an earlier call began
			top := len(f.stack) - 1
			if top < 0 {
				return
			}
			v, w = f.stack[top][0], f.stack[top][1]
			f.stack = f.stack[:top]
		case e.link >= 0:
			f.mate[old] = e.link
			v, w = e.link, old
		default:
			if f.stack == nil {
				f.stack = make([][2]int32, 0, len(f.mate)/2)
			}
			f.stack = append(f.stack, [2]int32{e.aux, ^e.link})
			v, w = ^e.link, e.aux
		}
	}
}

// classify gives each node of the core its kind, once the matching is maximum.
func (f *forest) classify(kinds []kind) {
	if f.trees == 0 {
		return
	}
	spent, node, shrunk := f.spent, f.node, f.shrunk
	for v, t := range f.tag {
		live := kind(flat.Bit(t != outside) &^ flat.Bit(spent[t.tree()]))
		even := live & kind(flat.Bit(t.isEven()))
		kinds[v] |= live + even // inC, inA or inDStar
		if shrunk {
			up := node[v].base
			merged := inBlossom * (even & kind(flat.Bit(up != int32(v))))
			kinds[v] |= merged
			kinds[up] |= merged
		}
	}
}
