package decomposition

import (
	"math/rand/v2"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

// cycleFinder tells which edges of a graph with a perfect matching are on an
// alternating cycle, and so in another perfect matching. In a bipartite graph the
// strong components tell that, once the matching is contracted. This is for the
// rest, where a closed alternating walk need not be a cycle. It works on a copy of
// that part of the graph, in two phases:
//
//   - Sample: take a random bipartite subgraph that holds the matching. Its strong
//     components decide many edges at once in O(m) time, and most of a dense graph.
//   - Search: force each edge that is still open into the matching, by one
//     search of Edmonds' forest. Success decides a whole cycle, and failure may
//     decide all the edges at a barrier.
//
// The plain method is one full search for each node, in O(nm) time. A search for
// each edge is O(m²) at worst, but it works from both ends and mostly stays local.
type cycleFinder struct {
	rows
	task *task.Task
	mate []int32 // a perfect matching, all of whose edges are decided

	open    []openEdge // those that no sample has decided
	decided []bool     // by arc to a higher node, once the searches begin
	source  []int32    // by arc, that of the whole graph
	role    []Role     // by arc of the whole graph; Sometimes until shown otherwise
}

// openEdge is an edge with its lower end first, and the arc that way.
type openEdge struct{ u, v, arc int32 }

// Sampling goes on while a sample decides one in so many of all the edges.
const sampleShare = 64

// newCycleFinder copies the given nodes of g, with the edges that may be Sometimes.
func newCycleFinder(t *task.Task, g rows, mate, nodes []int32, role []Role) *cycleFinder {
	x := &cycleFinder{task: t, mate: make([]int32, len(nodes)), role: role}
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

// run turns the edges that are on no alternating cycle to Never.
func (x *cycleFinder) run(share int) {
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
	x.decided = slices.Repeat([]bool{true}, len(x.neighbors))
	for _, e := range x.open {
		x.decided[e.arc] = false
	}
	f := newPerfectForest(x.task, x.rows, slices.Clone(x.mate))
	for i, e := range x.open {
		if i%4096 == 0 {
			x.task.Report("edge roles", total-len(x.open)+i, total)
		}
		if !x.decided[e.arc] && !x.task.Stopped(1) {
			x.search(f, e.u, e.v)
		}
	}
}

// decide gives the edge uv its role.
func (x *cycleFinder) decide(u, v int32, role Role) {
	arc := x.arc(min(u, v), max(u, v))
	x.role[x.source[arc]], x.decided[arc] = role, true
}

// sample makes one node of each matched pair a row. The edges from rows to the
// others form a bipartite graph, whose cycles are easy to find. To make those
// many, it chooses the rows along alternating paths, which take up to three random
// ways on from each row.
func (x *cycleFinder) sample(rng *rand.Rand) {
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

// search decides the edge uv, by trying to force it into the matching of f.
func (x *cycleFinder) search(f *perfectForest, u, v int32) {
	if !f.force(u, v, func(u, v int32) { x.decide(u, v, Never) }) {
		x.decide(u, v, Never)
		return
	}
	// The whole cycle by which the two matchings differ at u is alternating.
	for at := u; x.mate[at] != f.mate[at]; {
		w := f.mate[at]
		next := x.mate[w]
		x.decide(at, w, Sometimes)
		x.mate[at], x.mate[w], at = w, at, next
	}
}
