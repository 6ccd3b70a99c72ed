// Package strong finds the strong components of a graph whose matching is
// contracted.
package strong

import (
	"math"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

const none = -1

// Components finds the alternating cycles through some matched nodes, the
// sources. An arc leads from one source to another if the first is next to the
// second's mate, so a cycle of arcs is a closed alternating walk. If no two
// sources are mates, it is a true alternating cycle.
//
// It returns, by node, the strong component of the node's mate, or -1 if that
// is no source; and the number of components. An arc never leads to a higher one.
// So the edge from a source u to w is on such a walk if ofMate[w] equals
// ofMate[mate[u]].
func Components(t *task.Task, offsets, neighbors, mate, sources []int32) (ofMate []int32, count int32) {
	from := func(v int32) []int32 { return neighbors[offsets[v]:offsets[v+1]] }
	ofMate = slices.Repeat([]int32{none}, len(mate))
	arcs := 0
	for i, v := range sources {
		ofMate[mate[v]] = int32(i)
		arcs += len(from(v))
	}
	// The search cannot overlap its cache misses, so a sweep first gathers
	// all that it needs in less room.
	s := search{task: t, node: make([]state, len(sources)), arcs: make([]int32, arcs+1)}
	size := int32(0)
	for i, v := range sources {
		if t.Stopped(len(from(v))) {
			return ofMate, 0
		}
		s.node[i].next = size
		for _, w := range from(v) {
			j := ofMate[w]
			s.arcs[size] = j
			size += int32(flat.Bit(j != none) & flat.Bit(j != int32(i)))
		}
		s.arcs[size] = none // Dropping the arc to its own mate made room.
		size++
	}
	s.run()
	for i, v := range sources {
		ofMate[mate[v]] = math.MaxInt32 - s.node[i].low
	}
	return ofMate, s.count
}

// search is Tarjan's depth-first search, with one number for each node as
// in Pearce, doi:10.1016/j.ipl.2015.08.010.
type search struct {
	task  *task.Task
	node  []state
	arcs  []int32 // those of each node end in none
	count int32   // of finished components
}

type state struct {
	next int32 // its next arc

	// low is 0 until the node is met, and then the earliest time of an open
	// node that it is known to reach. In finished component c it is
	// MaxInt32-c, which is later than any time.
	low int32
}

func (s *search) run() {
	type step struct{ node, time int32 }
	node, arcs := s.node, s.arcs
	path, open := make([]step, 0, len(node)), make([]int32, 0, len(node))
	time := int32(0)
	for root := range int32(len(node)) {
		if node[root].low != 0 {
			continue
		}
		time++
		node[root].low, path = time, append(path, step{root, time})
		for len(path) > 0 && !s.task.Stopped(4) {
			top := path[len(path)-1]
			at, low := node[top.node].next, node[top.node].low
			for ; arcs[at] != none && node[arcs[at]].low != 0; at++ {
				low = min(low, node[arcs[at]].low)
			}
			node[top.node] = state{at, low}
			if w := arcs[at]; w != none {
				time++
				node[w].low, path = time, append(path, step{w, time})
				continue
			}
			path, open = path[:len(path)-1], append(open, top.node)
			if low < top.time {
				continue
			}
			for ; len(open) > 0 && node[open[len(open)-1]].low >= low; open = open[:len(open)-1] {
				node[open[len(open)-1]].low = math.MaxInt32 - s.count
			}
			s.count++
		}
	}
}
