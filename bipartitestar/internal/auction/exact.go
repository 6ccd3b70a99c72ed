package auction

// settler seeks exact prices for the market's answer, and improves the answer
// until it has them. It is the Bellman–Ford method for longest paths, with
// Tarjan's subtree disassembly, which finds a cycle as soon as it closes.
//
// A label is a price in whole steps, negated on the exact side. Arcs lead along
// unused edges from the exact side, and along used ones back. One more node, the
// bank, stands for the price 0: a free node has an arc to it if it can take more,
// and one from it if it can do with less.
type settler struct {
	*market
	bank  int32
	label []int64
	tree  []branch
}

// branch is a node's place in the forest of longest paths.
type branch struct {
	parent, via int32 // via is an arc, or none to or from the bank
	prev, next  int32 // in preorder
	depth       int32 // 0 if out of the forest, for its label is about to rise
	dirty       bool  // not scanned since its label or its arcs changed
	queued      bool
}

// settle makes the answer the best and the prices exact, in whole steps. If that
// takes more work than the budget, it returns false and leaves the prices alone.
func (m *market) settle(budget int) bool {
	n := m.free.to
	s := settler{market: m, bank: n, label: make([]int64, n+1), tree: make([]branch, n+1)}
	half := int64(1) << m.shift >> 1
	for v := range n {
		if m.exact.has(v) {
			s.label[v] = (half - m.price[v]) >> m.shift
		} else {
			s.label[v] = (half + m.price[v]) >> m.shift
		}
	}
	for v := range s.tree {
		s.tree[v] = branch{prev: none, next: none, dirty: true}
	}
	for {
		// A cycle may leave nodes out of the forest that nothing raises again.
		for v := range n + 1 {
			if s.tree[v].dirty {
				s.tree[v].depth = max(s.tree[v].depth, 1)
				s.enqueue(v)
			}
		}
		if m.queue.size == 0 {
			break
		}
		for m.queue.size > 0 {
			u := m.queue.pop()
			if s.tree[u].queued = false; s.tree[u].depth == 0 {
				continue
			}
			work := s.scan(u)
			if budget -= work; budget < 0 || m.task.Stopped(work) {
				m.queue.size = 0
				return false
			}
		}
	}
	for v := range n {
		if m.price[v] = s.label[v] - s.label[n]; m.exact.has(v) {
			m.price[v] = -m.price[v]
		}
	}
	return true
}

func (s *settler) enqueue(v int32) {
	if b := &s.tree[v]; !b.queued {
		b.queued = true
		s.queue.push(v)
	}
}

// scan raises the labels that the arcs from u call for, until it meets a cycle.
func (s *settler) scan(u int32) (work int) {
	s.tree[u].dirty = false
	label := s.label
	if u == s.bank {
		for v := s.free.from; v < s.bank; v++ {
			if t := &s.traders[v]; t.load > t.low && label[v] < label[u] && !s.raise(u, v, none, label[u]) {
				break
			}
		}
		return int(s.bank-s.free.from) + 1
	}
	t, row := &s.traders[u], s.row(u)
	if s.exact.has(u) {
		for i, a := range row {
			if l := label[u] + a.gain>>s.shift; a.to >= 0 && label[a.to] < l && !s.raise(u, a.to, t.first+int32(i), l) {
				break
			}
		}
		return len(row) + 1
	}
	if t.load < t.top && label[s.bank] < label[u] && !s.raise(u, s.bank, none, label[u]) {
		return 1
	}
	for i, a := range row {
		if l := label[u] - a.gain>>s.shift; a.to < 0 && label[^a.to] < l && !s.raise(u, ^a.to, t.first+int32(i), l) {
			break
		}
	}
	return len(row) + 1
}

// raise gives v a higher label by way of u, and takes the descendants of v out of
// the forest. If u is among them, the cycle gains weight: raise exchanges its
// edges instead, and returns false.
func (s *settler) raise(u, v, via int32, label int64) bool {
	tree := s.tree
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
			s.exchange(tree[w].parent, w, tree[w].via)
			tree[w].dirty, tree[w].depth = true, 1
			s.enqueue(w)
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
	s.label[v] = label
	s.enqueue(v)
	return true
}

// exchange moves one pair along the arc from u to v.
func (s *settler) exchange(u, v, via int32) {
	switch {
	case u == s.bank:
		s.traders[v].load--
	case v == s.bank:
		s.traders[u].load++
	default:
		s.flip(via)
	}
}
