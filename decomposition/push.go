package decomposition

import (
	"math"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

// pushRelabel finds long augmenting paths, many at a time, where the forest would
// search the graph again for each. It is the push–relabel method as Kaya,
// Langguth, Manne and Uçar fit it to bipartite matching,
// doi:10.1016/j.cor.2012.12.009.
//
// The two sides are bidders and items, as in an auction. An item's label is its
// distance from a vacant item. In a double push, an active bidder takes its
// nearest item and evicts the owner, who becomes active. A global relabel makes all
// distances exact, by a breadth-first search.
//
// The paper's graphs are bipartite, and the method knows no blossoms. So any other
// graph is replaced by its double cover, in which each node is both a bidder and an
// item, and the forest then finds the few paths that are left. Bidders go in
// batches, so that their cache misses overlap. There are at most n rounds, each of
// one global relabel and O(m) work on pushes.
type pushRelabel struct {
	rows
	task *task.Task

	owner []int32 // by item, a bidder or none
	item  []int32 // by bidder, the last that it took

	// distance is, by item, a lower bound on the number of evictions that
	// lead from it to a vacant item, or else far.
	distance []int32

	active []int32 // the bidders that have no item, and may yet find one
	vacant []int32 // the items that had no owner at the last global relabel
	idle   bitset  // the bidders that will never have an item in the core

	seen  bitset  // for globalRelabel
	queue []int32 // likewise
}

const far = math.MaxInt32 - 1

// push returns a matching of the core of g, given one to start from. It is
// maximum if the core is bipartite, and otherwise falls short by at most half an
// edge for each odd cycle of items.
func push(t *task.Task, g rows, mate []int32, kinds []kind) []int32 {
	n := g.order()
	p := &pushRelabel{
		rows: g, task: t, owner: slices.Clone(mate), item: slices.Clone(mate), distance: make([]int32, n),
		idle: newBitset(n), seen: newBitset(n), queue: make([]int32, n+1),
	}
	sides := p.twoColor(kinds)
	arcs, exposed := 0, 0
	for v, s := range sides {
		arcs += len(g.from(int32(v))) * flat.Bit(s&bidding != 0)
		exposed += flat.Bit(mate[v] == none)
	}
	p.active, p.vacant = make([]int32, 0, exposed), make([]int32, 0, exposed)
	for v := range n {
		if sides[v]&bidding == 0 {
			p.idle.add(v)
		} else if mate[v] == none {
			p.active = append(p.active, v)
		}
		if sides[v]&offered != 0 && mate[v] == none {
			p.vacant = append(p.vacant, v)
		}
	}

	// Distances drift below the truth as items change hands, so they are
	// measured again once bidding has cost as much as that does. The limit
	// on rounds keeps the worst case at O(nm).
	for round := int32(0); round < n && len(p.active) > 0 && !t.Stopped(0); round++ {
		p.globalRelabel()
		for work := 0; work <= arcs && len(p.active) > 0 && !t.Stopped(0); {
			work += p.doublePush()
		}
	}
	return p.matching(sides)
}

// side says as what a node is in the part of the double cover that is used.
type side uint8

const (
	bidding side = 1 << iota
	offered
	absent // from the core
)

// twoColor gives the core's nodes one side each, so that every edge joins the
// two sides. If an odd cycle forbids that, they all get both.
func (p *pushRelabel) twoColor(kinds []kind) []side {
	sides := make([]side, len(kinds))
	for v, k := range kinds {
		sides[v] = absent * side(flat.Bit(k != inC))
	}
	queue, head, tail := p.queue, 0, 0
	var clash side
	for root := int32(0); root < p.order() && clash == 0; root++ {
		if sides[root] != 0 {
			continue
		}
		sides[root], queue[tail] = bidding, root
		for tail++; head < tail && clash == 0; {
			nodes, _ := p.take(queue[head:tail])
			head += len(nodes)
			for _, v := range nodes {
				mine := sides[v]
				for _, w := range p.from(v) {
					isNew := flat.Bit(sides[w] == 0)
					clash |= sides[w] & mine
					sides[w] |= (mine ^ (bidding | offered)) & -side(isNew)
					queue[tail] = w
					tail += isNew
				}
			}
			clash |= side(flat.Bit(p.task.Stopped(4 * len(nodes))))
		}
	}
	if clash != 0 {
		for v, s := range sides {
			sides[v] |= (bidding | offered) * side(flat.Bit(s != absent))
		}
	}
	return sides
}

// globalRelabel makes the distances exact, by a search back from the vacant items.
func (p *pushRelabel) globalRelabel() {
	distance, seen, queue := p.distance, p.seen, p.queue
	for w := range distance {
		distance[w] = far
	}
	copy(seen, p.idle)
	for _, v := range p.active {
		seen.add(v)
	}
	p.vacant = slices.DeleteFunc(p.vacant, func(w int32) bool { return p.owner[w] != none })
	tail := copy(queue, p.vacant)
	for head, depth := 0, int32(0); head < tail; depth++ {
		level := queue[head:tail]
		head = tail
		for _, w := range level {
			distance[w] = depth
		}
		for items, rest := p.take(level); len(items) > 0 && !p.task.Stopped(4*len(items)); items, rest = p.take(rest) {
			for _, w := range items {
				for _, v := range p.from(w) {
					queue[tail] = v
					tail += 1 - seen.count(v)
					seen.add(v)
				}
			}
		}
		for i, v := range queue[head:tail] {
			queue[head+i] = p.item[v]
		}
	}
}

// doublePush lets each active bidder take an item, and returns the work. The item
// is then one step further away than its new owner's second choice.
func (p *pushRelabel) doublePush() (work int) {
	distance, owner, evicted := p.distance, p.owner, 0
	for bidders, rest := p.take(p.active); len(bidders) > 0 && !p.task.Stopped(4*len(bidders)); bidders, rest = p.take(rest) {
		if p.large {
			var sum int32
			for _, v := range bidders {
				for _, w := range p.from(v) {
					sum += distance[w]
				}
			}
			p.sink = sum
		}
		var bids [batch]struct{ bidder, item int32 }
		n := 0
		for _, v := range bidders {
			best, second := uint64(far<<32), uint64(far<<32)
			for _, w := range p.from(v) {
				key := uint64(distance[w])<<32 | uint64(w)
				best, second = min(best, key), min(second, max(best, key))
			}
			work += len(p.from(v))
			if best>>32 >= uint64(len(distance)) {
				p.idle.add(v)
				continue
			}
			bids[n].bidder, bids[n].item, distance[int32(best)] = v, int32(best), min(int32(second>>32)+1, far)
			n++
		}
		// The owners change in a loop of their own, so that its misses overlap.
		for i := range bids[:n] {
			b := &bids[i]
			p.item[b.bidder] = b.item
			b.bidder, owner[b.item] = owner[b.item], b.bidder
		}
		for _, b := range bids[:n] {
			p.active[evicted] = b.bidder
			evicted += flat.Bit(b.bidder != none)
		}
	}
	p.active = p.active[:evicted]
	return work
}

// matching turns the owners into a matching. Going from each node to the one that
// owns it traces paths and cycles, and it takes every other edge of them.
func (p *pushRelabel) matching(sides []side) (mate []int32) {
	mate, owner, owns := p.distance, p.owner, p.seen
	clear(owns)
	for w, s := range sides {
		if mate[w] = none; s&offered == 0 {
			owner[w] = none
		} else if owner[w] != none {
			owns.add(owner[w])
		}
	}
	follow := func(w int32) {
		for ; w != none && mate[w] == none && owner[w] != none && mate[owner[w]] == none; w = owner[owner[w]] {
			mate[w], mate[owner[w]] = owner[w], w
		}
	}
	for w := range p.order() { // A path starts at a node that owns no item.
		if owns.count(w) == 0 {
			follow(w)
		}
	}
	for w := range p.order() {
		follow(w)
	}
	return mate
}

// augmentBy flips each augmenting path of mate that alternates with the other
// matching. Then mate is at least as large as the other, and covers all that it
// covered.
func augmentBy(mate, other []int32) {
	for root := range int32(len(mate)) {
		if mate[root] != none {
			continue
		}
		end := other[root]
		for end != none && mate[end] != none {
			end = other[mate[end]]
		}
		if end == none {
			continue
		}
		for v := root; v != none; {
			w := other[v]
			next := mate[w]
			mate[v], mate[w] = w, v
			v = next
		}
	}
}
