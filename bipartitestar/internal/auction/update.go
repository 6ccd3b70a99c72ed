package auction

import "math/bits"

// buckets is the queue of a search for shortest paths, with a list of nodes for
// each distance. A node that comes nearer stays in its old list too.
type buckets struct {
	distance []int32 // by node
	heads    []int32 // by distance, in links; 0 ends a list
	links    []link
	room     int64 // how much further updatePrices may move prices in all, short of overflow
}

type link struct{ node, next int32 }

// reset puts n nodes at the distance far, which is at most n and has no list.
func (l *buckets) reset(n int, far int32) {
	if l.distance == nil {
		l.distance, l.heads, l.links = make([]int32, n), make([]int32, n), make([]link, 1, 2*n)
	}
	for v := range l.distance {
		l.distance[v], l.heads[v] = far, 0
	}
	l.links = l.links[:1]
}

func (l *buckets) lower(v int32, d int64) {
	if d < int64(l.distance[v]) {
		l.distance[v] = int32(d)
		l.links = append(l.links, link{v, l.heads[d]})
		l.heads[d] = int32(len(l.links) - 1)
	}
}

// take fills the capacity of nodes from the list of the distance d.
func (l *buckets) take(nodes []int32, d int32) []int32 {
	for len(nodes) < cap(nodes) && l.heads[d] != 0 {
		x := l.links[l.heads[d]]
		if l.heads[d] = x.next; l.distance[x.node] == d {
			nodes = append(nodes, x.node)
		}
	}
	return nodes
}

// updatePrices moves all prices at once, as far as a long war of small bids would, so
// that each bidder sees its way to a seller with room. It is the global update of
// Goldberg and Kennedy, "Global price updates help".
//
// A node's distance is how far its price can move, in units of about ε, before
// one of the rules breaks. The search stops at the last waiting bidder.
func (s *solver) updatePrices(bidders, sellers side) {
	unit := bits.Len64(uint64(s.eps)) - 1 // as a shift
	n, l, price := len(s.nodes)-1, &s.buckets, s.price
	far := int32(min(int64(n), l.room>>unit))
	l.reset(n, far)
	for v := range int32(n) {
		switch t := &s.nodes[v]; {
		case bidders.has(v):
			if t.load > t.low || t.load == t.low && t.queued {
				l.lower(v, price[v]>>unit) // At the price 0 it is content.
			}
		case t.load < t.low:
			l.lower(v, 0)
		case t.load < t.top:
			l.lower(v, max(-price[v], 0)>>unit)
		}
	}

	d, turn := int32(0), make([]int32, 0, batch)
	for waiting := s.queue.size; d < far && waiting > 0; {
		if turn = l.take(turn[:0], d); len(turn) == 0 {
			d++
			continue
		}
		s.fetchRows(turn)
		for _, v := range turn {
			row, p := s.row(v), price[v]
			if s.task.Stopped(len(row)) {
				return
			}
			if sellers.has(v) {
				for _, a := range row {
					if a.to >= 0 && l.distance[a.to] > d {
						l.lower(a.to, int64(d)+(p+price[a.to]-a.gain)>>unit)
					}
				}
				continue
			}
			if s.nodes[v].queued {
				waiting--
			}
			for _, a := range row {
				if a.to < 0 {
					l.lower(^a.to, int64(d)+(a.gain-p-price[^a.to]+s.eps)>>unit)
				}
			}
		}
	}

	l.room -= int64(d) << unit
	for v := range int32(n) {
		if move := int64(min(l.distance[v], d)) << unit; sellers.has(v) {
			price[v] += move
		} else {
			price[v] -= move
		}
	}
}
