package auction

// longestPaths seeks exact prices for the answer, and improves the answer
// until it has them. It is the Bellman–Ford method for longest paths, with
// Tarjan's subtree disassembly, which finds a cycle as soon as it closes.
//
// A label is a price in whole steps, negated on the exact side. Arcs lead along
// unused edges from the exact side, and along used ones back. One more node, the
// origin, stands for the price 0: a free node has an arc to it if it can take more,
// and one from it if it can do with less.
type longestPaths struct {
	*solver
	origin int32
	label  []int64
	tree   []branch
}

// branch is a node's place in the forest of longest paths.
type branch struct {
	parent, via int32 // via is an arc, or none to or from the origin
	prev, next  int32 // in preorder
	depth       int32 // 0 if out of the forest, for its label is about to rise
	dirty       bool  // not scanned since its label or its arcs changed
	queued      bool
}

// makeExact makes the answer the best and the prices exact, in whole steps. If that
// takes more work than the budget, it returns false and leaves the prices alone.
func (s *solver) makeExact(budget int) bool {
	n := s.free.to
	l := longestPaths{solver: s, origin: n, label: make([]int64, n+1), tree: make([]branch, n+1)}
	half := int64(1) << s.shift >> 1
	for v := range n {
		if s.exact.has(v) {
			l.label[v] = (half - s.price[v]) >> s.shift
		} else {
			l.label[v] = (half + s.price[v]) >> s.shift
		}
	}
	for v := range l.tree {
		l.tree[v] = branch{prev: none, next: none, dirty: true}
	}
	for {
		// A cycle may leave nodes out of the forest that nothing raises again.
		for v := range n + 1 {
			if l.tree[v].dirty {
				l.tree[v].depth = max(l.tree[v].depth, 1)
				l.enqueue(v)
			}
		}
		if s.queue.size == 0 {
			break
		}
		for s.queue.size > 0 {
			u := s.queue.pop()
			if l.tree[u].queued = false; l.tree[u].depth == 0 {
				continue
			}
			work := l.scan(u)
			if budget -= work; budget < 0 || s.task.Stopped(work) {
				s.queue.size = 0
				return false
			}
		}
	}
	for v := range n {
		if s.price[v] = l.label[v] - l.label[n]; s.exact.has(v) {
			s.price[v] = -s.price[v]
		}
	}
	return true
}

func (l *longestPaths) enqueue(v int32) {
	if b := &l.tree[v]; !b.queued {
		b.queued = true
		l.queue.push(v)
	}
}

// scan raises the labels that the arcs from u call for, until it meets a cycle.
func (l *longestPaths) scan(u int32) (work int) {
	l.tree[u].dirty = false
	label := l.label
	if u == l.origin {
		for v := l.free.from; v < l.origin; v++ {
			if t := &l.nodes[v]; t.load > t.low && label[v] < label[u] && !l.raise(u, v, none, label[u]) {
				break
			}
		}
		return int(l.origin-l.free.from) + 1
	}
	t, row := &l.nodes[u], l.row(u)
	if l.exact.has(u) {
		for i, a := range row {
			if reach := label[u] + a.gain>>l.shift; a.to >= 0 && label[a.to] < reach && !l.raise(u, a.to, t.first+int32(i), reach) {
				break
			}
		}
		return len(row) + 1
	}
	if t.load < t.top && label[l.origin] < label[u] && !l.raise(u, l.origin, none, label[u]) {
		return 1
	}
	for i, a := range row {
		if reach := label[u] - a.gain>>l.shift; a.to < 0 && label[^a.to] < reach && !l.raise(u, ^a.to, t.first+int32(i), reach) {
			break
		}
	}
	return len(row) + 1
}

// raise gives v a higher label by way of u, and takes the descendants of v out of
// the forest. If u is among them, the cycle gains weight: raise exchanges its
// edges instead, and returns false.
func (l *longestPaths) raise(u, v, via int32, label int64) bool {
	tree := l.tree
	b := &tree[v]
	cycle := false
	if b.depth > 0 {
		w := b.next
		for w != none && tree[w].depth > b.depth {
			cycle = cycle || w == u
			next := tree[w].next
			tree[w].depth, tree[w].prev, tree[w].next = 0, none, none
			w = next
		}
		if b.prev != none {
			tree[b.prev].next = w
		}
		if w != none {
			tree[w].prev = b.prev
		}
	}
	if cycle {
		b.parent, b.via, b.depth, b.prev, b.next = u, via, 0, none, none
		for w := u; ; w = tree[w].parent {
			l.exchange(tree[w].parent, w, tree[w].via)
			tree[w].dirty, tree[w].depth = true, 1
			l.enqueue(w)
			if w == v {
				return false
			}
		}
	}
	b.parent, b.via, b.depth, b.prev, b.next, b.dirty = u, via, tree[u].depth+1, u, tree[u].next, true
	if b.next != none {
		tree[b.next].prev = v
	}
	tree[u].next = v
	l.label[v] = label
	l.enqueue(v)
	return true
}

// exchange moves one pair along the arc from u to v.
func (l *longestPaths) exchange(u, v, via int32) {
	switch {
	case u == l.origin:
		l.nodes[v].load--
	case v == l.origin:
		l.nodes[u].load++
	default:
		l.flip(via)
	}
}
