package auction

import (
	"math"
	"math/bits"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

// market finds the heaviest way to make a choice, by auctions with a shrinking
// ε, after Bertsekas, "Auction algorithms for network flow problems".
//
// Each node has a price, and an edge's profit is its gain less the prices of its
// two nodes. Throughout an auction:
//
//  1. an unused edge has a profit of at most 0, and a used one of at least −ε;
//  2. no node has a load above its top, and one with a negative price has none
//     above its low.
//
// A node wants more if it is below its low, or below its top at a positive price.
// When none does, and ε is 0, these are the conditions of the best answer.
//
// A round shrinks ε, and drops the edges that then break rule 1. The exact side
// bids until it wants no more, and then the other side does. The last rounds
// change little, so settle tries to jump from a small ε straight to 0.
type market struct {
	task        *task.Task
	exact, free side
	traders     []trader // by node, and one more to end the last row
	arcs        []arc
	price       []int64 // by node, and then taken
	span        int64   // the range of the gains
	eps         int64
	shift       int // the bits by which gains and prices are magnified

	bids   []bid // the sellers' heaps
	queue  ring
	ladder ladder
	sink   int32 // takes loads that are made only to fill the cache
}

// side is a range of nodes.
type side struct{ from, to int32 }

func (s side) has(v int32) bool { return s.from <= v && v < s.to }

type trader struct {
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

func (m *market) row(u int32) []arc { return m.arcs[m.traders[u].first:m.traders[u+1].first] }

// flip uses an unused edge, or the reverse. It leaves the loads to its caller.
func (m *market) flip(a int32) {
	x := &m.arcs[a]
	x.to = ^x.to
	m.arcs[x.twin].to = ^m.arcs[x.twin].to
}

// trade returns the edges of a heaviest answer in increasing order, and prices
// that prove it. The choice must have an answer.
func (p *Problem) trade(t *task.Task, gains []int64) (chosen []int32, price []int64) {
	if len(gains) == 0 {
		return nil, make([]int64, len(p.Low))
	}
	m := newMarket(t, p, gains)
	m.scale()
	for row, e := range p.Rows {
		for i, a := range m.row(e) {
			if a.to < 0 {
				chosen = append(chosen, p.Edges.Offsets[row]+int32(i))
			}
		}
	}
	return chosen, m.price[:len(p.Low)]
}

func newMarket(t *task.Task, p *Problem, gains []int64) *market {
	n := int32(len(p.Low))
	m := &market{
		task: t, exact: side{0, p.Exact}, free: side{p.Exact, n},
		traders: make([]trader, n+1), arcs: make([]arc, 2*len(gains)), price: make([]int64, n+1),
		span: max(slices.Max(gains)-slices.Min(gains), 1), queue: ring{items: make([]int32, n+1)}, ladder: ladder{room: 1 << 58},
	}
	m.price[n] = taken
	next := make([]int32, n+1)
	for row, e := range p.Rows {
		next[e+1] = int32(len(p.Edges.Of(int32(row))))
	}
	for _, c := range p.Edges.Items {
		next[c+1]++
	}
	flat.Accumulate(next)
	var bids int32 // Only one side sells at a time, so the two share their heaps.
	for _, s := range []side{m.exact, m.free} {
		var heap int32
		for v := s.from; v < s.to; v++ {
			m.traders[v] = trader{first: next[v], heap: heap, low: p.Low[v], top: p.Top[v]}
			heap += min(p.Top[v], next[v+1]-next[v])
		}
		bids = max(bids, heap)
	}
	m.traders[n].first, m.bids = next[n], make([]bid, bids+1)
	for row, e := range p.Rows {
		for i := p.Edges.Offsets[row]; i < p.Edges.Offsets[row+1]; i++ {
			c := p.Edges.Items[i]
			a, b := next[e], next[c]
			m.arcs[a], m.arcs[b] = arc{gains[i], c, b}, arc{gains[i], e, a}
			next[e]++
			next[c]++
		}
	}
	return m
}

// scale runs the rounds, until settle succeeds or the task is stopped.
func (m *market) scale() {
	const (
		factor = 16      // by which ε shrinks
		near   = 1 << 13 // An ε of this part of the span seldom leaves much to settle,
		tied   = 8       // nor does one of this part of a step, if most gains tie.
	)
	m.eps = max(m.span/4, 1)
	for round := 1; ; round++ {
		if m.eps < 64*factor && m.shift == 0 {
			m.magnify()
		}
		m.eps = max(m.eps/factor, 1)
		m.task.Report("weighing", round-1, round+bits.Len64(uint64(m.eps/(m.span/near+1)))/bits.Len(factor-1))
		m.loosen()
		if !m.auction(m.exact, m.free) || !m.auction(m.free, m.exact) {
			return
		}
		if m.eps == 1 {
			m.settle(math.MaxInt)
			return
		}
		if (m.eps <= m.span/near || m.eps < 1<<m.shift/tied) && m.settle(3*len(m.arcs)) || m.task.Err() != nil {
			return
		}
	}
}

// magnify multiplies the gains and prices, so that ε can fall below a step of the
// gains. At less than a step over the number of nodes, the answer is the best. If
// the numbers leave no room for that, settle does the rest.
func (m *market) magnify() {
	prices := m.price[:len(m.price)-1]
	largest := max(slices.Max(prices), -slices.Min(prices), m.eps*int64(len(prices)), m.span*Headroom)
	for _, a := range m.arcs[:m.traders[m.exact.to].first] {
		largest = max(largest, a.gain, -a.gain)
	}
	m.shift = max(min(58-bits.Len64(uint64(largest)), bits.Len(uint(len(prices)))+1), 0)
	for i := range m.arcs {
		m.arcs[i].gain <<= m.shift
	}
	for v := range prices {
		prices[v] <<= m.shift
	}
	m.eps <<= m.shift
	m.span <<= m.shift
}

// loosen makes the rules hold for a new ε, whatever edges are used. It keeps the
// prices of the free side, and gives the exact side the lowest that they allow.
func (m *market) loosen() {
	price, last := m.price, uint32(len(m.price)-1)
	for v := m.free.from; v < m.free.to; v++ {
		if t := &m.traders[v]; price[v] < 0 && t.load > t.low {
			price[v] = 0 // An unfinished settle gave it more.
		}
	}
	for u := range m.exact.to {
		best, worst := int64(-taken), int64(taken) // of the unused edges, and of the used
		for _, a := range m.row(u) {
			if a.to < 0 {
				worst = min(worst, a.gain-price[^a.to])
			}
			best = max(best, a.gain-price[min(uint32(a.to), last)])
		}
		if worst != taken {
			best = max(best, worst-m.span)
		} else if len(m.row(u)) == 0 {
			continue
		}
		price[u] = best
		if worst >= best-m.eps {
			continue
		}
		for i, a := range m.row(u) {
			if a.to < 0 && a.gain-price[^a.to] < best-m.eps {
				m.flip(m.traders[u].first + int32(i))
				m.traders[u].load--
				m.traders[^a.to].load--
			}
		}
	}
}
