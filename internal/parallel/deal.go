package parallel

import "github.com/matchcover/matchcover/internal/flat"

// Deal is a counting sort whose two loops are shared among workers. Each worker
// has a range of the input, so the items of a key keep their order.
type Deal struct {
	// Offsets holds where the items of each key begin, and then their total.
	Offsets []int32

	n    int
	next [][]int32 // by worker and key, a count and then a place
}

// Count starts a deal of the input numbered below n, which takes so many steps.
// count adds the number of items of each key in a range of the input to counts.
func Count(n, steps, keys int, count func(lo, hi int, counts []int32)) Deal {
	workers := min(Workers(steps), 1+steps/(keys+1)) // so that memory is linear
	d := Deal{n: n, next: make([][]int32, workers)}
	offsets, first := flat.Two(keys+1, keys)
	if d.next[0] = first; workers == 1 {
		count(0, n, first)
	} else {
		Do(workers, func(worker int) {
			if worker > 0 {
				d.next[worker] = make([]int32, keys)
			}
			lo, hi := Share(n, workers, worker)
			count(lo, hi, d.next[worker])
		})
	}
	var sum int32
	for key := range keys {
		for _, next := range d.next {
			next[key], sum = sum, sum+next[key]
		}
		offsets[key+1] = sum
	}
	return Deal{offsets, n, d.next}
}

// Len returns the number of items.
func (d Deal) Len() int { return int(d.Offsets[len(d.Offsets)-1]) }

// Place ends the deal. place puts each item of a range of the input at next[key],
// and advances that.
func (d Deal) Place(place func(lo, hi int, next []int32)) {
	if len(d.next) == 1 {
		place(0, d.n, d.next[0])
		return
	}
	Do(len(d.next), func(worker int) {
		lo, hi := Share(d.n, len(d.next), worker)
		place(lo, hi, d.next[worker])
	})
}
