package auction

import (
	"math"
	"math/bits"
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

// solveWhole is [Problem.Solve] by one auction on all of p.
func (p *Problem) solveWhole(t *task.Task, gains []int64) (chosen []int32, price []int64) {
	if len(gains) == 0 {
		return nil, make([]int64, len(p.Low))
	}
	s := newSolver(t, p, gains)
	s.scale()
	for row, e := range p.Rows {
		for i, a := range s.row(e) {
			if a.to < 0 {
				chosen = append(chosen, p.Edges.Offsets[row]+int32(i))
			}
		}
	}
	return chosen, s.price[:len(p.Low)]
}

func newSolver(t *task.Task, p *Problem, gains []int64) *solver {
	n := int32(len(p.Low))
	s := &solver{
		task: t, exact: side{0, p.Exact}, free: side{p.Exact, n},
		nodes: make([]node, n+1), arcs: make([]arc, 2*len(gains)), price: make([]int64, n+1),
		span: max(slices.Max(gains)-slices.Min(gains), 1), queue: ring{items: make([]int32, n+1)}, buckets: buckets{room: 1 << 58},
	}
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

// scale runs the rounds, until makeExact succeeds or the task is stopped.
func (s *solver) scale() {
	const (
		factor = 16      // by which ε shrinks
		near   = 1 << 13 // An ε of this part of the span seldom leaves much to mend,
		tied   = 8       // nor does one of this part of a step, if most gains tie.
	)
	if s.eps = max(s.span/4, 1); s.isNearLows() {
		// At a negative price a node takes no more than its low, so the lows are
		// met first. Prices must then move far, which takes a larger ε.
		for v := s.free.from; v < s.free.to; v++ {
			s.price[v] = -s.span * int64(flat.Bit(s.nodes[v].low > 0))
		}
		s.eps = s.span
	}
	for round := 1; ; round++ {
		if s.eps < 64*factor && s.shift == 0 {
			s.magnify()
		}
		s.eps = max(s.eps/factor, 1)
		s.task.Report(stage, round-1, round+bits.Len64(uint64(s.eps/(s.span/near+1)))/bits.Len(factor-1))
		s.startRound()
		if !s.auction(s.exact, s.free) || !s.auction(s.free, s.exact) {
			return
		}
		if s.eps == 1 {
			s.makeExact(math.MaxInt)
			return
		}
		if (s.eps <= s.span/near || s.eps < 1<<s.shift/tied) && s.makeExact(3*len(s.arcs)) || s.task.Err() != nil {
			return
		}
	}
}

// isNearLows reports whether the loads of the free side, which add up to those of
// the exact side, are nearer to their lows than to their tops.
func (s *solver) isNearLows() bool {
	var sum int64
	lows := false
	for v := range s.free.to {
		if t := &s.nodes[v]; s.exact.has(v) {
			sum -= 2 * int64(t.top)
		} else {
			sum, lows = sum+int64(max(t.low, 0))+int64(t.top), lows || t.low > 0
		}
	}
	return sum > 0 && lows
}

// magnify multiplies the gains and prices, so that ε can fall below a step of the
// gains. At less than a step over the number of nodes, the answer is the best. If
// the numbers leave no room for that, makeExact does the rest.
func (s *solver) magnify() {
	prices := s.price[:len(s.price)-1]
	largest := max(slices.Max(prices), -slices.Min(prices), s.eps*int64(len(prices)), s.span*Headroom)
	for _, a := range s.arcs[:s.nodes[s.exact.to].first] {
		largest = max(largest, a.gain, -a.gain)
	}
	s.shift = max(min(58-bits.Len64(uint64(largest)), bits.Len(uint(len(prices)))+1), 0)
	for i := range s.arcs {
		s.arcs[i].gain <<= s.shift
	}
	for v := range prices {
		prices[v] <<= s.shift
	}
	s.eps <<= s.shift
	s.span <<= s.shift
}

// startRound makes the rules hold for a new ε, whatever edges are used. It keeps the
// prices of the free side, and gives the exact side the lowest that they allow.
func (s *solver) startRound() {
	price, last := s.price, uint32(len(s.price)-1)
	for v := s.free.from; v < s.free.to; v++ {
		if t := &s.nodes[v]; price[v] < 0 && t.load > t.low {
			price[v] = 0 // An unfinished makeExact gave it more.
		}
	}
	for u := range s.exact.to {
		best, worst := int64(-taken), int64(taken) // of the unused edges, and of the used
		for _, a := range s.row(u) {
			if a.to < 0 {
				worst = min(worst, a.gain-price[^a.to])
			}
			best = max(best, a.gain-price[min(uint32(a.to), last)])
		}
		if worst != taken {
			best = max(best, worst-s.span)
		} else if len(s.row(u)) == 0 {
			continue
		}
		price[u] = best
		if worst >= best-s.eps {
			continue
		}
		for i, a := range s.row(u) {
			if a.to < 0 && a.gain-price[^a.to] < best-s.eps {
				s.flip(s.nodes[u].first + int32(i))
				s.nodes[u].load--
				s.nodes[^a.to].load--
			}
		}
	}
}
