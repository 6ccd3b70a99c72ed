package auction

import (
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

// solver holds the state of the auctions on one problem.
type solver struct {
	task        *task.Task
	exact, free side
	nodes       []node // by node, and one more to end the last row
	arcs        []arc
	price       []int64 // by node, and then taken
	span        int64   // the range of the gains
	eps         int64
	shift       int // the bits by which gains and prices are magnified
	rounds      int // of either method, so far

	bids    []bid // the sellers' heaps
	queue   ring
	buckets buckets
	sink    int32 // takes loads that are made only to fill the cache
}

// side is a range of nodes.
type side struct{ from, to int32 }

func (s side) has(v int32) bool { return s.from <= v && v < s.to }

type node struct {
	first    int32 // in arcs
	cursor   int32 // in its row, where to look first
	heap     int32 // in bids
	load     int32
	low, top int32
	queued   bool
}

type arc struct {
	gain int64
	to   int32 // complemented if the edge is used
	twin int32 // the same edge, from its other node
}

// taken is the price that a bidder sees at the far end of an edge that it has
// already, so that a scan for the best edge needs no branch.
const taken = 1 << 62

// ring is a queue that holds each node at most once.
type ring struct {
	items      []int32
	head, size int
}

func (r *ring) push(v int32) {
	i := r.head + r.size
	if i >= len(r.items) {
		i -= len(r.items)
	}
	r.items[i] = v
	r.size++
}

func (r *ring) pop() int32 {
	v := r.items[r.head]
	if r.head++; r.head == len(r.items) {
		r.head = 0
	}
	r.size--
	return v
}

func (s *solver) row(u int32) []arc { return s.arcs[s.nodes[u].first:s.nodes[u+1].first] }

// flip uses an unused edge, or the reverse. It leaves the loads to its caller.
func (s *solver) flip(a int32) {
	x := &s.arcs[a]
	x.to = ^x.to
	s.arcs[x.twin].to = ^s.arcs[x.twin].to
}

func newSolver(t *task.Task, p *Problem, gains []int64) *solver {
	n := int32(len(p.Low))
	s := &solver{
		task: t, exact: side{0, p.Exact}, free: side{p.Exact, n},
		nodes: make([]node, n+1), arcs: make([]arc, 2*len(gains)), price: make([]int64, n+1),
		span: max(slices.Max(gains)-slices.Min(gains), 1), queue: ring{items: make([]int32, n+1)}, buckets: buckets{room: 1 << 58},
	}
	copy(s.price, p.Start)
	s.price[n] = taken
	next := make([]int32, n+1)
	for row, e := range p.Rows {
		next[e+1] = int32(len(p.Edges.Of(int32(row))))
	}
	for _, c := range p.Edges.Items {
		next[c+1]++
	}
	flat.Accumulate(next)
	var bids int32 // Only one side sells at a time, so the two share their heaps.
	for _, side := range []side{s.exact, s.free} {
		var heap int32
		for v := side.from; v < side.to; v++ {
			s.nodes[v] = node{first: next[v], heap: heap, low: p.Low[v], top: p.Top[v]}
			heap += min(p.Top[v], next[v+1]-next[v])
		}
		bids = max(bids, heap)
	}
	s.nodes[n].first, s.bids = next[n], make([]bid, bids+1)
	for row, e := range p.Rows {
		for i := p.Edges.Offsets[row]; i < p.Edges.Offsets[row+1]; i++ {
			c := p.Edges.Items[i]
			a, b := next[e], next[c]
			s.arcs[a], s.arcs[b] = arc{gains[i], c, b}, arc{gains[i], e, a}
			next[e]++
			next[c]++
		}
	}
	return s
}

// report tells of a round that begins, and of about how many more will follow.
func (s *solver) report(more int) {
	s.task.Report(stage, s.rounds, s.rounds+1+more)
	s.rounds++
}
