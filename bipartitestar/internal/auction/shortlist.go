package auction

import (
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

// Solve returns the edges of a heaviest answer in increasing order, and the price
// of each node, which proves it. answer lists the edges of any answer, in increasing
// order. The result is of no use if the task is stopped.
//
// Of a dense problem, the best answer seldom needs more than each node's best few
// edges. So Solve bids on a shortlist, which the given answer keeps feasible,
// and is done if the prices leave no other edge a profit. Otherwise it adds the
// edges that are best at those prices, twice as many each time, and gives up the
// shortlist when that would hold a tenth of all.
func (p *Problem) Solve(t *task.Task, gains []int64, answer []int32) (chosen []int32, price []int64) {
	price = make([]int64, len(p.Low))
	list := slices.Clone(answer)
	for spare := 16; 10*(len(list)+len(answer)+spare*int(p.Exact)) < len(gains); spare *= 2 {
		list = append(list, p.bestEdges(t, gains, price, spare)...)
		slices.Sort(list)
		list = slices.Compact(list)
		short, shortGains := p.restrict(gains, list)
		if chosen, price = short.solveAll(t, shortGains); t.Err() != nil {
			return nil, nil
		}
		for i, place := range chosen {
			chosen[i] = list[place]
		}
		if p.proves(t, gains, chosen, price) {
			return chosen, price
		}
	}
	return p.solveAll(t, gains)
}

// bestEdges returns the most profitable edges of each exact node: as many as it
// needs, and some to spare.
func (p *Problem) bestEdges(t *task.Task, gains, price []int64, spare int) (best []int32) {
	heaps := make([][]bid, p.Exact)
	size := 0
	for u := range heaps {
		size += int(p.Top[u]) + spare
	}
	all := make([]bid, size)
	for u := range heaps {
		size = int(p.Top[u]) + spare
		heaps[u], all = all[:0:size], all[size:]
	}
	for row, e := range p.Rows {
		centers, first := p.Edges.Of(int32(row)), p.Edges.Offsets[row]
		if t.Stopped(len(centers)) {
			return nil
		}
		for j, gain := range gains[first:][:len(centers)] {
			// A hash breaks ties, or all would list the same few neighbours.
			const hashBits, most = 11, 1 << 51
			c, i := centers[j], first+int32(j)
			rank := min(max(gain-price[max(e, c)], -most), most)<<hashBits | int64(uint32(i)*0x9e3779b1>>(32-hashBits))
			if h := heaps[min(e, c)]; len(h) < cap(h) {
				heaps[min(e, c)] = pushBid(h, bid{amount: rank, arc: i})
			} else if rank > h[0].amount {
				h[0] = bid{amount: rank, arc: i}
				siftDown(h)
			}
		}
	}
	for _, h := range heaps {
		for _, b := range h {
			best = append(best, b.arc)
		}
	}
	return best
}

// restrict returns the problem with only the listed edges, and their gains.
func (p *Problem) restrict(gains []int64, list []int32) (*Problem, []int64) {
	short, shortGains := *p, make([]int64, len(list))
	short.Edges = flat.Lists{Offsets: make([]int32, len(p.Rows)+1), Items: make([]int32, len(list))}
	for place, e := range p.Locate(list) {
		short.Edges.Offsets[e.Row+1]++
		short.Edges.Items[place], shortGains[place] = e.To, gains[list[place]]
	}
	flat.Accumulate(short.Edges.Offsets)
	return &short, shortGains
}

// proves reports whether prices that prove the chosen edges best among some
// prove them best among all. It first raises the exact side's prices as far as
// the chosen edges allow.
func (p *Problem) proves(t *task.Task, gains []int64, chosen []int32, price []int64) bool {
	for u := range p.Exact {
		if p.Top[u] > 0 {
			price[u] = taken
		}
	}
	for place, e := range p.Locate(chosen) {
		u, v := min(e.From, e.To), max(e.From, e.To)
		price[u] = min(price[u], gains[chosen[place]]-price[v])
	}
	for row, e := range p.Rows {
		centers, first := p.Edges.Of(int32(row)), p.Edges.Offsets[row]
		if t.Stopped(len(centers)) {
			return false
		}
		for j, gain := range gains[first:][:len(centers)] {
			if gain > price[e]+price[centers[j]] {
				if _, used := slices.BinarySearch(chosen, first+int32(j)); !used {
					return false
				}
			}
		}
	}
	return true
}
