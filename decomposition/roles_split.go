package decomposition

import "slices"

// inBarrier stands for the blossom of a node that is in a barrier.
const inBarrier = -2

// splitOff takes the trees of a failed search for uv out of the forest, and appends
// their barrier to the given one. No perfect matching joins them to the rest of the
// graph, so the searches can go on there.
func (x *cycleFinder) splitOff(f *perfectForest, u, v int32, barrier []int32) []int32 {
	f.finish()
	x.blossom[u], x.blossom[v] = inBarrier, inBarrier
	nodes := append(x.queue[:0], u, v)
	for i := 0; i < len(nodes) && !x.task.Stopped(4); i++ {
		for _, w := range x.from(nodes[i]) {
			if t := f.tag[w]; x.blossom[w] == none && !f.spent[t.tree()] {
				nodes, x.blossom[w] = append(nodes, w), inBarrier
				if t.isEven() {
					x.blossom[w] = f.base(w)
				}
			}
		}
	}
	f.restore(u, v)
	for _, w := range nodes {
		if f.tag[w] = outside; x.blossom[w] == inBarrier {
			barrier = append(barrier, w)
		}
	}
	x.queue = nodes
	return barrier
}

// split decides the edges at the barrier, and leaves a piece for each blossom that
// has an open edge: the blossom, and one node that stands for the whole barrier.
// A perfect matching has one edge from the blossom to the barrier, so those of the
// piece are those of the graph, if the edges that are Never are left out.
func (x *cycleFinder) split(barrier []int32) {
	x.decideBarrier(barrier)
	live := newBitset(x.order())
	for _, e := range x.edges {
		if x.role[e.source] == 0 {
			live.add(x.blossom[e.u])
		}
	}
	// The node of the barrier that is matched into a blossom lends it its place.
	number, stem, order := slices.Repeat([]int32{none}, len(x.mate)), make([]int32, len(x.mate)), int32(0)
	for v, base := range x.blossom {
		if base == inBarrier {
			base = x.blossom[x.mate[v]]
			stem[base] = order
		}
		if base != none && live.count(base) != 0 {
			number[v] = order
			order++
		}
	}
	mate, piece := x.mate[:0], x.piece[:0]
	for v, base := range x.blossom {
		if number[v] != none {
			base = max(base, x.blossom[x.mate[v]])
			mate, piece = append(mate, number[x.mate[v]]), append(piece, stem[base])
		}
	}
	edges := x.edges[:0]
	for _, e := range x.edges {
		if x.blossom[e.u] < 0 {
			e.u, e.v = e.v, e.u
		}
		base, role := x.blossom[e.u], x.role[e.source]
		if base < 0 || live.count(base) == 0 || role == Never {
			continue
		}
		inner := edge{number[e.u], number[e.v], e.source}
		if x.blossom[e.v] == inBarrier {
			inner.v = stem[base]
		}
		if edges = append(edges, inner); role == 0 {
			x.open = append(x.open, inner)
		}
	}
	x.mate, x.piece, x.edges = mate, piece, edges
	x.link()
}

// decideBarrier gives the edges at the barrier their roles. A blossom can leave out
// any one of its nodes, so it counts as one node, and that makes the graph
// bipartite. It overwrites the rows of the barrier.
func (x *cycleFinder) decideBarrier(barrier []int32) {
	mate := make([]int32, len(x.mate))
	for _, v := range barrier {
		mate[v] = x.blossom[x.mate[v]]
		for i, w := range x.from(v) {
			if x.blossom[w] >= 0 {
				x.from(v)[i] = x.blossom[w]
			}
		}
	}
	ofMate, _ := strongComponents(x.task, x.rows, mate, barrier)
	for _, v := range barrier {
		for i, w := range x.from(v) {
			if role := &x.role[x.source[int(x.offsets[v])+i]]; ofMate[w] == ofMate[mate[v]] {
				*role = Sometimes
			} else {
				*role = Never
			}
		}
	}
}
