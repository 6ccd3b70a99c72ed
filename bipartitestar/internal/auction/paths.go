package auction

import (
	"math/bits"
	"slices"
)

// pathFinder serves one bidder at a time by a shortest augmenting path, with ε = 0, as
// Jonker and Volgenant do, doi:10.1007/BF02278710. Where there is room to spare, or
// the graph is local, such paths are short, and this is several times as fast as
// bidding. It gives up where they are not.
//
// A search is Dijkstra's method. A node's distance is how far the root's price must
// fall before its own has to move: down for a bidder, and up for a seller.
type pathFinder struct {
	*solver
	bidders side

	marks    []mark // by node
	heap     []bid  // of nodes, by distance
	scanned  []int32
	searches int32

	goal int32 // the nearest node at which a path may end, or none
	best int64 // its distance
}

// mark holds if it is from the present search.
type mark struct {
	distance int64
	via      int32 // the arc from its parent, or to it if that is a seller
	search   int32
}

// shortestPaths reports whether it made the answer the best, and the prices exact.
// Each halving of the bidders that still want more may cost so many looks at an edge.
func (s *solver) shortestPaths(patience int) bool {
	f := pathFinder{solver: s, marks: make([]mark, len(s.nodes))}
	s.eps = 0
	s.startRound(s.exact)
	patience *= len(s.arcs)/2 + perNode
	return f.serve(s.exact, s.free, patience) && f.serve(s.free, s.exact, patience)
}

// perNode is the work of visiting a node, in arcs scanned.
const perNode = 8

// serve runs searches until no bidder wants more. Their budget grows from pass to
// pass, so that the short paths are used first.
func (f *pathFinder) serve(bidders, sellers side, patience int) bool {
	roots := make([]int32, 0, bidders.to-bidders.from)
	for u := bidders.from; u < bidders.to; u++ {
		if f.wants(u) {
			roots = append(roots, u)
		}
	}
	// The heaps serve as plain lists, whose amounts are the gains.
	for v := sellers.from; v < sellers.to && len(roots) > 0; v++ {
		list := f.bids[f.nodes[v].heap:][:0]
		for _, a := range f.row(v) {
			if a.to < 0 {
				list = append(list, bid{a.gain, ^a.to, a.twin})
			}
		}
	}
	f.bidders = bidders
	left, half, allowed := len(roots), len(roots)/2, 2*patience
	for budget := 64; len(roots) > 0; budget = min(4*budget, patience) {
		f.report(bits.Len(uint(len(roots))) / 2)
		waiting := roots[:0]
		for _, u := range roots {
			for f.goal = u; f.goal != none && f.wants(u); {
				work := f.search(u, budget)
				if allowed -= work; allowed < 0 || f.task.Stopped(work) {
					return false
				}
			}
			if f.goal == none {
				waiting = append(waiting, u)
			} else if left--; left <= half {
				half, allowed = left/2, min(allowed+patience, 2*patience)
			}
		}
		roots = waiting
	}
	return true
}

// search moves the prices as far as it has looked, and if it has found the nearest
// goal within its budget, flips the path to it. It returns its work.
func (f *pathFinder) search(root int32, budget int) (work int) {
	f.searches++
	f.heap, f.scanned, f.best, f.goal = f.heap[:0], f.scanned[:0], taken, none
	work = f.scanBidder(root, none, 0)
	for len(f.heap) > 0 && f.heap[0].amount < f.best {
		v, distance := f.heap[0].bidder, f.heap[0].amount
		if work > budget {
			f.best, f.goal = distance, none
			break
		}
		last := len(f.heap) - 1
		f.heap[0] = f.heap[last]
		if f.heap = f.heap[:last]; last > 0 {
			siftDown(f.heap)
		}
		switch m := f.marks[v]; {
		case m.distance != distance: // It has come nearer since.
		case f.bidders.has(v):
			work += f.scanBidder(v, m.via, distance)
		default:
			work += f.scanSeller(v, root, distance)
		}
	}
	for _, v := range f.scanned {
		if move := max(f.best-f.marks[v].distance, 0); f.bidders.has(v) {
			f.price[v] -= move
		} else {
			f.price[v] += move
		}
	}
	f.augment(root)
	return work
}

// scanBidder follows the unused edges of u.
func (f *pathFinder) scanBidder(u, via int32, distance int64) (work int) {
	f.marks[u], f.scanned = mark{distance, via, f.searches}, append(f.scanned, u)
	bidder, base := &f.nodes[u], distance+f.price[u]
	if (bidder.load > bidder.low || via == none && bidder.load == bidder.low) && base < f.best {
		f.best, f.goal = base, u // At the price 0 it does without.
	}
	row := f.row(u)
	for i, a := range row {
		if a.to < 0 {
			continue
		}
		d := base + f.price[a.to] - a.gain
		if d >= f.best || !f.approach(a.to, bidder.first+int32(i), d) {
			continue
		}
		seller := &f.nodes[a.to]
		if seller.load < seller.low {
			f.best, f.goal = d, a.to
		} else if atZero := d + max(-f.price[a.to], 0); seller.load < seller.top && atZero < f.best {
			f.best, f.goal = atZero, a.to
		}
		f.enqueue(a.to, d)
	}
	return len(row) + perNode
}

// scanSeller follows the used edges of v.
func (f *pathFinder) scanSeller(v, root int32, distance int64) (work int) {
	f.scanned = append(f.scanned, v)
	seller := &f.nodes[v]
	for _, b := range f.bids[seller.heap:][:seller.load] {
		switch u, d := b.bidder, distance+b.amount-f.price[v]-f.price[b.bidder]; {
		case d >= f.best:
		case f.nodes[u].load == 1 && u != root: // No other way leads to it.
			work += f.scanBidder(u, b.arc, d)
		case f.approach(u, b.arc, d):
			f.enqueue(u, d)
		}
	}
	return work + int(seller.load) + perNode
}

// approach marks v, and reports whether that is nearer than before.
func (f *pathFinder) approach(v, via int32, distance int64) bool {
	m := &f.marks[v]
	if m.search == f.searches && m.distance <= distance {
		return false
	}
	*m = mark{distance, via, f.searches}
	return true
}

func (f *pathFinder) enqueue(v int32, distance int64) {
	if distance < f.best {
		f.heap = pushBid(slices.Grow(f.heap, 1), bid{amount: distance, bidder: v})
	}
}

// augment flips the path from the goal, if there is one, back to the root.
func (f *pathFinder) augment(root int32) {
	for v := f.goal; v != none && v != root; {
		via := f.marks[v].via
		a := f.arcs[via]
		if f.bidders.has(v) {
			seller := &f.nodes[^a.to]
			list := f.bids[seller.heap:][:seller.load]
			list[slices.IndexFunc(list, func(b bid) bool { return b.arc == via })] = list[len(list)-1]
			seller.load--
			f.nodes[v].load--
			v = ^a.to
		} else {
			u, seller := f.arcs[a.twin].to, &f.nodes[v]
			f.bids[seller.heap+seller.load] = bid{a.gain, u, via}
			seller.load++
			f.nodes[u].load++
			v = u
		}
		f.flip(via)
	}
}
