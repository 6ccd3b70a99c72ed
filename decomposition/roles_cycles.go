package decomposition

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

// cycleFinder tells which edges of a graph with a perfect matching are on an
// alternating cycle, and so in another perfect matching. In a bipartite graph the
// strong components tell that, once the matching is contracted. This is for the
// rest, where a closed alternating walk need not be a cycle. It works on a copy of
// that part of the graph:
//
//   - Sample: take a random bipartite subgraph that holds the matching. Its strong
//     components decide many edges at once in O(m) time, and most of a dense graph.
//   - Search: force each edge that is still open into the matching, by one
//     search of Edmonds' forest. Success decides a whole cycle.
//   - Split: once failures have cost as much as a search of their whole piece of the
//     graph, cut it at the barrier that the last one found, and search the parts in
//     the next round. The edges come in random order, so a long chain of barriers is
//     cut as quicksort cuts a list.
//
// The plain method is one full search for each node, in O(nm) time. A search for
// each edge is O(m²) at worst, but it works from both ends and mostly stays local.
type cycleFinder struct {
	rows
	effort
	task *task.Task
	rng  *rand.Rand // The roles do not depend on it.
	mate []int32    // a perfect matching, all of whose edges are decided

	edges, open []edge
	total, done int     // the edges that were open at first, and those that had a search to its end
	source      []int32 // by arc, the source of its edge
	role        []Role  // by source; zero for an open edge

	piece   []int32 // by node; no edge joins two pieces
	budget  []int64 // by piece, the work that failures may yet cost before it is split
	blossom []int32 // by node, once it is split off: the base of its blossom, or inBarrier
	queue   []int32 // for splitOff
	work    int64   // the number of edges that the searches have looked at
}

// edge is an edge of the copy. Its source is the arc of the whole graph that
// holds its role.
type edge struct{ u, v, source int32 }

// effort holds the choices that affect the speed of a cycleFinder, but not its answer.
type effort struct {
	share int   // sampling goes on while a sample decides one in so many of all the edges
	short int64 // the work of a short search, in rows of the mean length
	waste int64 // the work that failures may cost in any piece, however small
}

var usualEffort = effort{share: 64, short: 12, waste: 512}

// newCycleFinder copies the given nodes of g, with the edges that may be Sometimes.
// It numbers them breadth first, and each component is a piece.
func newCycleFinder(t *task.Task, g rows, mate, nodes []int32, role []Role, e effort) *cycleFinder {
	x := &cycleFinder{task: t, role: role, effort: e}
	if len(nodes) == 0 {
		return x
	}
	arcs := 0
	for _, v := range nodes {
		arcs += len(g.from(v))
	}
	number, origin := slices.Repeat([]int32{none}, len(mate)), make([]int32, 0, len(nodes))
	x.edges, x.piece = make([]edge, 0, arcs/2), make([]int32, 0, len(nodes))
	for _, root := range nodes {
		if number[root] != none {
			continue
		}
		number[root], origin = int32(len(origin)), append(origin, root)
		for len(x.piece) < len(origin) {
			next, _ := g.take(origin[len(x.piece):])
			if t.Stopped(4 * len(next)) {
				return x
			}
			for _, u := range next {
				x.piece = append(x.piece, number[root])
				for arc := g.offsets[u]; arc < g.offsets[u+1]; arc++ {
					w := g.neighbors[arc]
					if role[arc] != Sometimes {
						continue
					}
					if number[w] == none {
						number[w], origin = int32(len(origin)), append(origin, w)
					}
					if u < w {
						x.edges = append(x.edges, edge{number[u], number[w], arc})
					}
				}
			}
		}
	}
	for i, v := range origin {
		origin[i] = number[mate[v]]
	}
	x.mate = origin
	x.open = slices.DeleteFunc(slices.Clone(x.edges), func(e edge) bool { return x.mate[e.u] == e.v })
	x.link()
	return x
}

// link makes the rows from the edges.
func (x *cycleFinder) link() {
	offsets := make([]int32, len(x.mate)+1)
	for _, e := range x.edges {
		offsets[e.u]++
		offsets[e.v]++
	}
	for v := range x.mate {
		offsets[v+1] += offsets[v]
	}
	if x.source == nil { // Later rounds have fewer edges.
		x.neighbors, x.source = flat.Two(2*len(x.edges), 2*len(x.edges))
	}
	neighbors, source := x.neighbors[:2*len(x.edges)], x.source
	for _, e := range x.edges {
		i, j := offsets[e.u]-1, offsets[e.v]-1
		offsets[e.u], neighbors[i], source[i] = i, e.v, e.source
		offsets[e.v], neighbors[j], source[j] = j, e.u, e.source
	}
	x.rows = newRows(offsets, neighbors)
}

// run turns the edges that are on no alternating cycle to Never.
func (x *cycleFinder) run() {
	x.total = len(x.open)
	x.rng = rand.New(rand.NewPCG(1, 1))
	for _, e := range x.open {
		x.role[e.source] = 0
	}
	x.sampleWhile(x.total / x.share)
	for len(x.open) > 0 && !x.task.Stopped(len(x.edges)) {
		x.rng.Shuffle(len(x.open), func(i, j int) { x.open[i], x.open[j] = x.open[j], x.open[i] })
		if barrier := x.searchAll(); len(barrier) > 0 && !x.task.Stopped(0) {
			x.split(barrier)
		}
	}
}

// sampleWhile samples until a sample decides no more than least edges.
func (x *cycleFinder) sampleWhile(least int) {
	for before := math.MaxInt; len(x.open) > 0 && before-len(x.open) > least && !x.task.Stopped(0); x.sample() {
		before = len(x.open)
	}
}

// sample makes one node of each matched pair a row. The edges from rows to the
// others form a bipartite graph, whose cycles are easy to find. To make those
// many, it chooses the rows along alternating paths, which take up to three random
// ways on from each row.
func (x *cycleFinder) sample() {
	sources, taken := make([]int32, len(x.mate)/2+1), newBitset(x.order())
	head, tail := 0, 0
	offer := func(v int32) {
		sources[tail] = v
		tail += 1 - taken.count(min(v, x.mate[v]))
		taken.add(min(v, x.mate[v]))
	}
	first := x.rng.Int32N(x.order())
	for i := range x.order() {
		for offer((first + i) % x.order()); head < tail && !x.task.Stopped(batch); {
			nodes, _ := x.take(sources[head:tail])
			head += len(nodes)
			for _, v := range nodes {
				row := x.from(v)
				for _, w := range row[x.rng.IntN(max(len(row)-2, 1)):][:min(len(row), 3)] {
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
	x.open = slices.DeleteFunc(x.open, func(e edge) bool {
		if label[e.u] == ^label[e.v] {
			x.role[e.source] = Sometimes
		}
		return x.role[e.source] != 0
	})
}

// searchAll decides the open edges, but for those that it splits off. It returns
// the nodes of the barriers.
//
// In a ring, an edge may need a cycle all the way round under one matching, and a
// short one under another. So long successes must be paid for by short searches,
// and while they are not, an edge that needs a long search waits for another turn.
// Samples go on between turns, as long as they decide more for their cost.
func (x *cycleFinder) searchAll() (barrier []int32) {
	x.blossom = slices.Repeat([]int32{none}, len(x.mate))
	x.budget = slices.Repeat([]int64{x.waste}, len(x.mate))
	for v, piece := range x.piece {
		x.budget[piece] += int64(len(x.from(int32(v))) / 4)
	}
	f := newPerfectForest(x.task, x.rows, slices.Clone(x.mate))
	arcs := int64(len(x.neighbors))
	credit, short := arcs, x.short*arcs/int64(len(x.mate))
	for income := short/2 + 1; len(x.open) > 0 && !x.task.Stopped(0); income = min(2*income, arcs) {
		open, work := len(x.open), f.work
		x.open = slices.DeleteFunc(x.open, func(e edge) bool {
			if x.blossom[e.u] != none || x.blossom[e.v] != none || x.role[e.source] != 0 || x.task.Stopped(1) {
				return true
			}
			if x.done%4096 == 0 {
				x.task.Report("edge roles", x.done, x.total)
			}
			start, limit := f.work, short
			if credit += income; credit > 0 {
				limit = math.MaxInt64 / 2
			}
			forced, sure := f.force(e.u, e.v, limit)
			switch budget := &x.budget[x.piece[e.u]]; {
			case forced:
				credit -= f.work - start
				x.follow(f.mate, e.u)
			case sure:
				x.role[e.source] = Never
				if *budget -= f.work - start; *budget < 0 {
					barrier = x.splitOff(f, e.u, e.v, barrier)
					break
				}
				fallthrough
			default:
				f.restore(e.u, e.v)
			}
			x.done += flat.Bit(sure)
			return sure
		})
		if passes := (f.work - work) / arcs; passes > 0 { // A sample costs about one pass over the arcs.
			x.sampleWhile((open - len(x.open)) / int(passes))
		}
	}
	x.work += f.work
	return barrier
}

// follow decides the cycle by which another perfect matching differs at start,
// and takes over its edges there.
func (x *cycleFinder) follow(other []int32, start int32) {
	for at := start; x.mate[at] != other[at]; {
		u, v := at, other[at]
		x.mate[u], x.mate[v], at = v, u, x.mate[v]
		if len(x.from(u)) > len(x.from(v)) {
			u, v = v, u
		}
		x.role[x.source[int(x.offsets[u])+slices.Index(x.from(u), v)]] = Sometimes
	}
}
