package auction

import "slices"

// denseSearch is the state of Dijkstra's method on the columns of a [dense] problem.
type denseSearch struct {
	distance []int64 // by column; taken if it is not reached
	from     []int32 // by column, that of the row which reached it, or none for the root
	via      []int64 // by column, its gain to that row
	reached  []int32

	// heap holds steps by distance. A step has a column in arc, and its kind in bidder.
	heap []bid

	goal int32 // the nearest free column
	best int64 // its distance
}

// The steps that a search takes with a column's owner.
const (
	followList = iota
	renewList  // An entry that is not listed may be the nearest.
	followRow  // That is so even of a new list.
)

// never is the patience of shortest paths that must not give up.
const never = -1

// shortestPaths serves each row in turn, and reports whether it made the answer the best
// and the prices exact. Its allowance grows with the rows served, so that it gives up early.
func (d *dense) shortestPaths(patience int) bool {
	const overhead = 256 // of reading a row
	perRow := int64(patience) * int64(len(d.price)+overhead)
	allowed := d.work + perRow*int64(d.idle/16+8)
	for root := range d.idle {
		before := d.work
		d.search(root, 0)
		if allowed += perRow; d.task.Stopped(int(d.work-before)) || d.work > allowed && patience != never {
			return false
		}
	}
	return true
}

// search gives the root a column along a shortest augmenting path. Each row that has
// one must be within ε of its best, and stays so.
func (d *dense) search(root int32, eps int64) {
	d.heap, d.reached, d.best = d.heap[:0], d.reached[:0], taken
	// The root's own price is unknown, which only adds the same to all distances.
	if d.lists != nil && d.bound[root] == taken {
		d.relist(root)
		d.follow(root, none, 0, followRow)
	} else {
		d.follow(root, none, 0, renewList)
	}
	for idleSeen := false; len(d.heap) > 0 && d.heap[0].amount < d.best; {
		step, last, before := d.heap[0], len(d.heap)-1, d.work
		d.heap[0] = d.heap[last]
		if d.heap = d.heap[:last]; last > 0 {
			siftDown(d.heap)
		}
		i, j, base := root, step.arc, int64(0)
		if j != none {
			i, base = d.owner[j], d.distance[j]+d.held[j]-d.price[j]+eps
		}
		switch {
		case i == d.idle:
			if !idleSeen {
				d.followIdle(j)
			}
			idleSeen = true
		case step.bidder == renewList:
			d.relist(i)
			d.follow(i, j, base, followRow)
		case step.bidder == followRow:
			d.followAll(i, j, base)
		case step.amount == d.distance[j]: // Otherwise it has come nearer since.
			d.follow(i, j, base, renewList)
		}
		if d.task.Stopped(int(d.work - before)) {
			return
		}
	}
	for _, j := range d.reached {
		d.price[j] += max(d.best-d.distance[j], 0)
		d.distance[j] = taken
	}
	j := d.goal
	for ; d.from[j] != none; j = d.from[j] {
		d.owner[j], d.held[j] = d.owner[d.from[j]], d.via[j]
	}
	d.owner[j], d.held[j] = root, d.via[j]
}

// follow reaches the listed columns of the row i, which has the column j, and leaves the
// others to a later step. An entry's distance is base less its worth.
func (d *dense) follow(i, j int32, base int64, later int32) {
	if d.lists == nil {
		d.followAll(i, j, base)
		return
	}
	for _, e := range d.lists[i] {
		if distance := base + d.price[e.column] - e.gain; distance < min(d.distance[e.column], d.best) {
			d.reach(e.column, j, e.gain, distance)
		}
	}
	d.work += 2 * int64(len(d.lists[i]))
	if distance := base - d.bound[i]; distance < d.best {
		d.push(bid{distance, later, j})
	}
}

// followAll is follow for all the columns.
func (d *dense) followAll(i, j int32, base int64) {
	gains := d.row(i)
	price, known := d.price[:len(gains)], d.distance[:len(gains)]
	// A free column that is reached first keeps the farther ones off the heap.
	for k, gain := range gains {
		if distance := base + price[k] - gain; distance < d.best && d.owner[k] == none {
			d.reach(int32(k), j, gain, distance)
		}
	}
	for k, gain := range gains {
		if distance := base + price[k] - gain; distance < min(known[k], d.best) {
			d.reach(int32(k), j, gain, distance)
		}
	}
}

// followIdle reaches all columns from the idle row, which has the column j.
func (d *dense) followIdle(j int32) {
	base := d.distance[j] - d.price[j]
	for k, price := range d.price {
		if distance := base + price; distance < min(d.distance[k], d.best) {
			d.reach(int32(k), j, 0, distance)
		}
	}
	d.work += int64(len(d.price))
}

// reach brings the column k nearer, by way of the owner of the column j.
func (d *dense) reach(k, j int32, gain, distance int64) {
	if d.distance[k] == taken {
		d.reached = append(d.reached, k)
	}
	d.distance[k], d.from[k], d.via[k] = distance, j, gain
	if i := d.owner[k]; i == none {
		d.goal, d.best = k, distance
	} else if j == none || i != d.owner[j] { // The idle row is followed only once.
		d.push(bid{distance, followList, k})
	}
}

func (d *dense) push(step bid) {
	const perStep = 16 // in entries read
	d.heap, d.work = pushBid(slices.Grow(d.heap, 1), step), d.work+perStep
}
