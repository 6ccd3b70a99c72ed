package auction

// bid is a used edge, as its seller sees it.
type bid struct {
	// amount is the seller's price at which the profit is −ε. It is out of
	// date, and too low, if the bidder's price has fallen since.
	amount int64
	bidder int32
	arc    int32 // from the bidder
}

func (m *market) wants(u int32) bool {
	t := &m.traders[u]
	return t.load < t.low || t.load < t.top && m.price[u] > 0
}

// auction lets one side bid until it wants no more. The bidders' prices only
// fall, and the sellers' prices and loads only rise. It returns false if the task
// was stopped.
//
// Bidders go in batches, so that their cache misses overlap: all pick an edge,
// and then all make their offers.
func (m *market) auction(bidders, sellers side) bool {
	for u := bidders.from; u < bidders.to; u++ {
		m.enlist(u)
	}
	if m.queue.size == 0 {
		return true
	}
	m.listBids(sellers)
	// What these cost, in arcs scanned. Repricing takes turns with bidding.
	const perBid, perBatch = 16, 40
	patience := len(m.arcs) + perBid*len(m.traders)
	var turn, picks [batch]int32
	for left := patience; m.queue.size > 0; {
		if left < 0 {
			m.reprice(bidders, sellers)
			left = patience
		}
		n := min(batch, m.queue.size)
		for i := range n {
			turn[i] = m.queue.pop()
		}
		m.fetchRows(turn[:n])
		work := perBatch + n*perBid
		for i, u := range turn[:n] {
			a, scanned := m.pick(u)
			picks[i], work = a, work+scanned
		}
		m.fetchSellers(picks[:n])
		for i, u := range turn[:n] {
			if picks[i] != none {
				m.offer(u, picks[i])
			}
			m.traders[u].queued = false
			m.enlist(u)
		}
		if left -= work; m.task.Stopped(work) {
			return false
		}
	}
	return true
}

// enlist queues u if it wants more.
func (m *market) enlist(u int32) {
	if t := &m.traders[u]; !t.queued && m.wants(u) {
		t.queued = true
		m.queue.push(u)
	}
}

// listBids makes each seller's heap of its used edges, the lowest bid first.
func (m *market) listBids(sellers side) {
	for v := sellers.from; v < sellers.to; v++ {
		h := m.bids[m.traders[v].heap:][:0]
		for _, a := range m.row(v) {
			if a.to < 0 {
				h = pushBid(h, bid{a.gain - m.price[^a.to] + m.eps, ^a.to, a.twin})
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
func (m *market) pick(u int32) (a int32, scanned int) {
	t := &m.traders[u]
	row := m.row(u)
	price, last := m.price, uint32(len(m.price)-1)
	best, second, at := int64(-taken), int64(-taken), 0
	for start := int(t.cursor); scanned < len(row); {
		if scanned > 0 && best > price[u]-(m.eps+1)/2 {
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
	second = max(second, best-m.span) // There may be no second.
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
func (m *market) offer(u, a int32) {
	v := m.arcs[a].to
	t := &m.traders[v]
	b := bid{m.arcs[a].gain - m.price[u] + m.eps, u, a}
	if b.amount <= m.price[v] {
		return // Another of the batch was first.
	}
	h := m.bids[t.heap:][:t.load]
	crowded := t.load == t.top || t.load == t.low && m.price[v] < 0
	if crowded {
		m.price[v] = m.lowest(h, b.amount)
		if t.load < t.top && m.price[v] >= 0 {
			crowded, m.price[v] = false, 0
		} else if m.price[v] == b.amount {
			return
		}
	}
	m.flip(a)
	m.traders[u].load++
	if crowded {
		m.flip(h[0].arc)
		m.traders[h[0].bidder].load--
		m.enlist(h[0].bidder)
		h[0] = b
		siftDown(h)
	} else {
		h = pushBid(h, b)
		t.load++
	}
	if t.load == t.top {
		m.price[v] = max(m.price[v], h[0].amount)
	} else if t.load == t.low {
		m.price[v] = max(m.price[v], min(h[0].amount, 0))
	}
}

// lowest returns the lowest amount in the heap h, or limit if that is lower. It
// brings the first bids up to date, as far as it must.
func (m *market) lowest(h []bid, limit int64) int64 {
	for len(h) > 0 && h[0].amount < limit {
		fresh := m.arcs[h[0].arc].gain - m.price[h[0].bidder] + m.eps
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
func (m *market) fetchRows(nodes []int32) {
	if len(nodes) < 2 {
		return
	}
	var sum int32
	for _, u := range nodes {
		sum += m.traders[u].first + m.traders[u+1].first + int32(m.price[u])
	}
	for _, u := range nodes {
		const perLine = 4
		row := m.row(u)
		for i := min(len(row), glance) - 1; i > -perLine && len(row) > 0; i -= perLine {
			sum += row[max(i, 0)].to
		}
	}
	m.sink = sum
}

// fetchSellers does the same for all that the offers along the arcs will touch.
func (m *market) fetchSellers(arcs []int32) {
	if len(arcs) < 2 {
		return
	}
	var sum int32
	heaps := make([]int32, 0, batch)
	for _, a := range arcs {
		if a != none {
			heaps = append(heaps, m.traders[m.arcs[a].to].heap)
			sum += m.arcs[m.arcs[a].twin].to
		}
	}
	for _, h := range heaps {
		sum += m.bids[h].arc
	}
	for _, h := range heaps {
		b := m.bids[h]
		sum += m.arcs[b.arc].to + m.traders[b.bidder].load + int32(m.price[b.bidder])
	}
	m.sink = sum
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
