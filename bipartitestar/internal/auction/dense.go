package auction

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/matchcover/matchcover/internal/task"
)

// dense gives each row of a full matrix a column of its own. Only columns have prices,
// and an entry's worth is its gain less that price.
//
// Prices only rise. So a row lists its best few entries with a bound on the worth of the
// others, and is read again only when the bound is better than the list.
//
// If there are more columns than rows, those left over must be the cheapest. That holds
// by itself if prices start from zero. Otherwise one more row, the idle one, holds all
// of them at one price, and gains nothing anywhere.
type dense struct {
	task *task.Task
	idle int32 // the number of rows
	read func(gains []int64, row int)

	gains []int64 // of all rows once they are read often, and until then of one
	price []int64 // by column
	owner []int32 // by column, its row or none
	held  []int64 // by column, the gain of its owner

	lists [][]entry // by row; nil if rows are too short to need them
	bound []int64   // by row; taken until it has a list
	turn  uint32    // picks where a search for ties starts
	work  int64     // in entries read

	denseSearch
}

type entry struct {
	gain   int64
	column int32
}

// Dense returns the heaviest way to give each row of a matrix a column of its own, and
// the prices of the rows and then the columns, which prove it. There must be no fewer
// columns than rows, and read fills in the gains of a row. The result is of no use if
// the task is stopped.
func Dense(t *task.Task, rows, columns int, read func(gains []int64, row int)) (columnOf []int32, price []int64) {
	d := newDense(t, rows, columns, read)
	d.solve(densePatience)
	return d.answer()
}

// Shortest paths may cost so many readings of each row that they serve.
const densePatience = 5

func newDense(t *task.Task, rows, columns int, read func(gains []int64, row int)) dense {
	d, stored := dense{task: t, idle: int32(rows), read: read}, 1
	if columns > lanes {
		entries := make([]entry, rows*longestList)
		d.lists, d.bound = make([][]entry, rows), slices.Repeat([]int64{taken}, rows)
		for i := range rows {
			d.lists[i] = entries[i*longestList:][:0:longestList]
		}
	} else {
		stored = rows
	}
	d.gains = make([]int64, (4+stored)*columns)
	for _, array := range []*[]int64{&d.price, &d.held, &d.distance, &d.via} {
		*array, d.gains = d.gains[:columns], d.gains[columns:]
	}
	for i := 0; i < stored && d.lists == nil; i++ {
		read(d.gains[i*columns:][:columns], i)
	}
	indices := make([]int32, 3*columns)
	d.owner, d.from, d.reached = indices[:columns], indices[columns:2*columns], indices[2*columns:][:0]
	d.heap = make([]bid, 0, min(columns, lanes))
	for j := range columns {
		d.owner[j], d.distance[j] = none, taken
	}
	return d
}

func (d *dense) answer() (columnOf []int32, price []int64) {
	columnOf, price = make([]int32, d.idle), make([]int64, int(d.idle)+len(d.price))
	least := slices.Min(d.price)
	for j, i := range d.owner {
		if i != none && i != d.idle {
			columnOf[i], price[i], price[int(d.idle)+j] = int32(j), d.held[j]-d.price[j]+least, d.price[j]-least
		}
	}
	return columnOf, price
}

// row returns the gains of a row, which are valid until the next call.
func (d *dense) row(i int32) []int64 {
	n := len(d.price)
	if d.work += int64(n); len(d.gains) > n {
		return d.gains[int(i)*n:][:n]
	}
	d.read(d.gains, int(i))
	return d.gains
}

// solve tries shortest paths. If they grow long, it finds them better prices to start from
// by ε-scaling, and tries again after each round that has read few rows.
func (d *dense) solve(patience int) {
	if d.lists == nil {
		patience = never
	}
	if d.shortestPaths(patience) || d.task.Err() != nil {
		return
	}
	const first, factor = 32, 5 // by which ε is less than the span, and shrinks
	for eps, round := d.reduce()/first, 0; d.task.Err() == nil; eps, round = eps/factor, round+1 {
		d.task.Report(stage, round, round+1+bits.Len64(uint64(eps))/4)
		before := d.work
		d.restart()
		if d.auction(max(eps, 1)); eps <= 1 {
			patience = never
		} else if d.work-before > int64(len(d.gains))/2 {
			continue
		}
		if d.restart(); d.shortestPaths(patience) {
			return
		}
	}
}

// reduce stores all the gains. It prices each column at the most that a row would pay
// for it rather than have its best for nothing, which takes out any part of the gains
// that is a sum of a row's and a column's. It returns the range of the rest.
func (d *dense) reduce() (span int64) {
	n := len(d.price)
	d.gains = make([]int64, int(d.idle)*n)
	least := slices.Repeat([]int64{taken}, n)
	for j := range d.price {
		d.price[j] = -taken
	}
	for i := range int(d.idle) {
		if d.task.Stopped(n) {
			return 0
		}
		gains := d.gains[i*n:][:n]
		d.read(gains, i)
		best := slices.Max(gains)
		for j, gain := range gains {
			d.price[j], least[j] = max(d.price[j], gain-best), min(least[j], gain-best)
		}
		d.bound[i] = taken
	}
	for j, price := range d.price {
		span = max(span, price-least[j])
	}
	return span
}

// restart frees all columns but the cheapest, which go to the idle row.
func (d *dense) restart() {
	for j := range d.owner {
		d.owner[j] = none
	}
	if spare := len(d.price) - int(d.idle); spare > 0 {
		order := d.from
		for j := range order {
			order[j] = int32(j)
		}
		slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(d.price[a], d.price[b]), cmp.Compare(a, b)) })
		for _, j := range order[:spare] {
			d.owner[j], d.price[j] = d.idle, d.price[order[spare-1]]
		}
	}
}

// auction gives each row a column within ε of its best, unless the task is stopped.
//
// Among many ties, the last few rows can start a long war of small bids. So a round that
// has read every row many times serves them by a search, which moves all prices at once.
func (d *dense) auction(eps int64) {
	const many, few = 10, 64
	queue := ring{items: make([]int32, d.idle)}
	for i := range d.idle {
		queue.push(i)
	}
	for limit := d.work + many*int64(len(d.gains)); queue.size > 0; {
		before := d.work
		if before > limit && queue.size <= int(d.idle)/few {
			if d.search(queue.pop(), eps); d.task.Err() != nil {
				return
			}
			continue
		}
		i := d.bid(queue.pop(), eps)
		if i == d.idle {
			i = d.bidIdle()
		}
		if i != none {
			queue.push(i)
		}
		if d.task.Stopped(int(d.work-before) + listed) {
			return
		}
	}
}

// bid gives a row its best column, and returns the row that had it.
func (d *dense) bid(i int32, eps int64) (outbid int32) {
	for ; ; d.relist(i) {
		list := d.lists[i]
		best, second, at := int64(-taken), int64(-taken), 0
		for k, e := range list {
			worth := e.gain - d.price[e.column]
			second = max(second, min(best, worth))
			if worth > best {
				at = k
			}
			best = max(best, worth)
		}
		if best >= d.bound[i]-eps/2 {
			j := list[at].column
			d.price[j] += best - max(second, d.bound[i]) + eps
			outbid, d.owner[j], d.held[j] = d.owner[j], i, list[at].gain
			return outbid
		}
	}
}

// bidIdle gives the idle row the cheapest column that it lacks, and returns the row that had it.
func (d *dense) bidIdle() (outbid int32) {
	least, at := int64(taken), 0
	for j, price := range d.price {
		if price <= least && d.owner[j] != d.idle && (price < least || d.owner[j] == none) {
			least, at = price, j
		}
	}
	outbid, d.owner[at], d.held[at] = d.owner[at], d.idle, 0
	for j, i := range d.owner {
		if i == d.idle {
			d.price[j] = least
		}
	}
	d.work += int64(len(d.price))
	return outbid
}
