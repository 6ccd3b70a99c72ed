package auction

// bid is a used edge, as its seller sees it.
type bid struct {
	// amount is the seller's price at which the profit is −ε. It is out of
	// date, and too low, if the bidder's price has fallen since.
	amount int64
	bidder int32
	arc    int32 // from the bidder
}

func (s *solver) wants(u int32) bool {
	t := &s.nodes[u]
	return t.load < t.low || t.load < t.top && s.price[u] > 0
}

// auction lets one side bid until it wants no more. The bidders' prices only
// fall, and the sellers' prices and loads only rise. It returns false if the task
// was stopped.
//
// Bidders go in batches, so that their cache misses overlap: all pick an edge,
// and then all make their offers.
func (s *solver) auction(bidders, sellers side) bool {
	for u := bidders.from; u < bidders.to; u++ {
		s.enlist(u)
	}
	if s.queue.size == 0 {
		return true
	}
	s.listBids(sellers)
	// What these cost, in arcs scanned. The global update takes turns with bidding.
	const perBid, perBatch = 16, 40
	patience := (len(s.arcs) + perBid*len(s.nodes)) / 2
	var turn, picks [batch]int32
	for left := patience; s.queue.size > 0; {
		if left < 0 {
			s.updatePrices(bidders, sellers)
			left = patience
		}
		n := min(batch, s.queue.size)
		for i := range n {
			turn[i] = s.queue.pop()
		}
		s.fetchRows(turn[:n])
		work := perBatch + n*perBid
		for i, u := range turn[:n] {
			a, scanned := s.pick(u)
			picks[i], work = a, work+scanned
		}
		s.fetchSellers(picks[:n])
		for i, u := range turn[:n] {
			if picks[i] != none {
				s.offer(u, picks[i])
			}
			s.nodes[u].queued = false
			s.enlist(u)
		}
		if left -= work; s.task.Stopped(work) {
			return false
		}
	}
	return true
}

// enlist queues u if it wants more.
func (s *solver) enlist(u int32) {
	if t := &s.nodes[u]; !t.queued && s.wants(u) {
		t.queued = true
		s.queue.push(u)
	}
}

// listBids makes each seller's heap of its used edges, the lowest bid first.
func (s *solver) listBids(sellers side) {
	for v := sellers.from; v < sellers.to; v++ {
		h := s.bids[s.nodes[v].heap:][:0]
		for _, a := range s.row(v) {
			if a.to < 0 {
				h = pushBid(h, bid{a.gain - s.price[^a.to] + s.eps, ^a.to, a.twin})
			}
		}
	}
}

// glance is the number of arcs that a bidder looks at in one go.
const glance = 32

// pick returns the best unused arc of u, and lowers the price of u to what the
// second best is worth. It returns none if u is better off with no more.
//
// In a long row it takes the first arc whose profit is above −ε/2. So a bidder
// that wants many does not scan them all for each.
func (s *solver) pick(u int32) (a int32, scanned int) {
	t := &s.nodes[u]
	row := s.row(u)
	price, last := s.price, uint32(len(s.price)-1)
	best, second, at := int64(-taken), int64(-taken), 0
	for start := int(t.cursor); scanned < len(row); {
		if scanned > 0 && best > price[u]-(s.eps+1)/2 {
			t.cursor = int32(at / glance * glance)
			return t.first + int32(at), scanned
		}
		part := row[start:min(start+glance, len(row))]
		for i := range part {
			worth := part[i].gain - price[min(uint32(part[i].to), last)]
			second = max(second, min(best, worth))
			if worth > best {
				at = start + i
			}
			best = max(best, worth)
		}
		scanned += len(part)
		if start += glance; start >= len(row) {
			start = 0
		}
	}
	second = max(second, best-s.span) // There may be no second.
	if t.load >= t.low {
		if best <= 0 {
			price[u] = 0
			return none, scanned
		}
		second = max(second, 0)
	}
	price[u] = min(price[u], second)
	return t.first + int32(at), scanned
}

// offer makes the bid of u along the arc a. A seller that is crowded, as rule 2
// lets it take no more, refuses its lowest bid, and raises its price to the next.
func (s *solver) offer(u, a int32) {
	v := s.arcs[a].to
	t := &s.nodes[v]
	b := bid{s.arcs[a].gain - s.price[u] + s.eps, u, a}
	if b.amount <= s.price[v] {
		return // Another of the batch was first.
	}
	h := s.bids[t.heap:][:t.load]
	crowded := t.load == t.top || t.load == t.low && s.price[v] < 0
	if crowded {
		s.price[v] = s.lowest(h, b.amount)
		if t.load < t.top && s.price[v] >= 0 {
			crowded, s.price[v] = false, 0
		} else if s.price[v] == b.amount {
			return
		}
	}
	s.flip(a)
	s.nodes[u].load++
	if crowded {
		s.flip(h[0].arc)
		s.nodes[h[0].bidder].load--
		s.enlist(h[0].bidder)
		h[0] = b
		siftDown(h)
	} else {
		h = pushBid(h, b)
		t.load++
	}
	if t.load == t.top {
		s.price[v] = max(s.price[v], h[0].amount)
	} else if t.load == t.low {
		s.price[v] = max(s.price[v], min(h[0].amount, 0))
	}
}

// lowest returns the lowest amount in the heap h, or limit if that is lower. It
// brings the first bids up to date, as far as it must.
func (s *solver) lowest(h []bid, limit int64) int64 {
	for len(h) > 0 && h[0].amount < limit {
		fresh := s.arcs[h[0].arc].gain - s.price[h[0].bidder] + s.eps
		if fresh == h[0].amount {
			return fresh
		}
		h[0].amount = fresh
		siftDown(h)
	}
	return limit
}

// fetchRows draws the start of each node's row into the cache. Go has no prefetch
// instruction, but the misses of a loop that does nothing else overlap.
func (s *solver) fetchRows(nodes []int32) {
	if len(nodes) < 2 {
		return
	}
	var sum int32
	for _, u := range nodes {
		sum += s.nodes[u].first + s.nodes[u+1].first + int32(s.price[u])
	}
	for _, u := range nodes {
		const perLine = 4
		row := s.row(u)
		for i := min(len(row), glance) - 1; i > -perLine && len(row) > 0; i -= perLine {
			sum += row[max(i, 0)].to
		}
	}
	s.sink = sum
}

// fetchSellers does the same for all that the offers along the arcs will touch.
func (s *solver) fetchSellers(arcs []int32) {
	if len(arcs) < 2 {
		return
	}
	var sum int32
	heaps := make([]int32, 0, batch)
	for _, a := range arcs {
		if a != none {
			heaps = append(heaps, s.nodes[s.arcs[a].to].heap)
			sum += s.arcs[s.arcs[a].twin].to
		}
	}
	for _, h := range heaps {
		sum += s.bids[h].arc
	}
	for _, h := range heaps {
		b := s.bids[h]
		sum += s.arcs[b.arc].to + s.nodes[b.bidder].load + int32(s.price[b.bidder])
	}
	s.sink = sum
}

// pushBid adds b to the heap h, which has room for it.
func pushBid(h []bid, b bid) []bid {
	i := len(h)
	h = h[:i+1]
	for ; i > 0 && h[(i-1)/2].amount > b.amount; i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i] = b
	return h
}

// siftDown mends the heap h after its first amount has risen.
func siftDown(h []bid) {
	i, b := 0, h[0]
	for child := 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].amount < h[child].amount {
			child++
		}
		if h[child].amount >= b.amount {
			break
		}
		h[i] = h[child]
	}
	h[i] = b
}
