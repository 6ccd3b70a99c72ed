package decomposition

import (
	"slices"

	"github.com/matchcover/matchcover/internal/parallel"
)

// growHalves gives a new forest a start on two processors. With the separator
// hidden, the trees of the lower and the higher half cannot meet, so they share the
// forest's arrays and touch no entry in common. The result is the same on one.
func (f *forest) growHalves(separator []int32, limit int64) {
	tags := make([]tag, len(separator))
	for i, v := range separator {
		tags[i], f.tag[v] = f.tag[v], outside
	}

	// The queue holds the roots, in order. Each half takes its part of the room.
	middle, n := f.order()/2, f.order()
	roots := slices.DeleteFunc(f.next, func(v int32) bool { return f.tag[v] == outside })
	first, _ := slices.BinarySearch(roots, middle)
	halves := [2]forest{*f, *f}
	lower, higher := &halves[0], &halves[1]
	higher.pass, higher.next = f.pass[middle:middle:n], append(f.next[middle:middle:n], roots[first:]...)
	lower.pass, lower.next = f.pass[:0:middle], f.next[:first:middle]
	parallel.Do(2, func(i int) {
		h := halves[i] // a copy, as the two would share a line of the cache
		h.task, h.trees = f.task.Fork(), len(h.next)
		h.grow(limit / 2)
		halves[i] = h
	})
	f.trees += lower.trees + higher.trees - len(roots)
	f.work, f.shrunk = lower.work+higher.work, lower.shrunk || higher.shrunk
	f.next = append(append(make([]int32, 0, n), lower.next...), higher.next...)

	// Uncover the separator, and scan again the nodes that passed it by.
	for i, v := range separator {
		f.tag[v] = tags[i]
		f.next = append(f.next, v)
		for _, u := range f.from(v) {
			if f.tag[u].state() == scanned {
				f.tag[u] = f.tag[u].with(waiting)
				f.next = append(f.next, u)
			}
		}
	}
}

// separator returns the nodes of the higher half that are next to the lower,
// with their mates. It returns nil if there are more than widest.
func (f *forest) separator(widest int) []int32 {
	middle := f.order() / 2
	inSeparator, size := newBitset(f.order()), 0
	for _, w := range f.neighbors[:f.offsets[middle]] {
		if w >= middle && inSeparator.count(w) == 0 {
			if size++; size > widest {
				return nil
			}
			inSeparator.add(w)
			if f.mate[w] != none {
				inSeparator.add(f.mate[w])
			}
		}
	}
	return inSeparator.drain(make([]int32, 0, 2*size))
}
