package flat

import (
	"cmp"
	"math/bits"
	"slices"
)

// Item is a key with the value that travels with it. Reading the key from a
// field, not through a function, keeps calls out of the inner loops.
type Item[T any] struct {
	Value T // first, so that an empty one takes no room
	Key   uint64
}

// Key is an item with no value.
type Key = Item[struct{}]

const (
	fewItems = 64 // below which comparing is faster
	maxWidth = 11 // of a digit, so that its table stays in the cache
)

// Sort sorts items by the bits of their keys that are set in mask, and leaves ties
// in any order. It returns items or spare, which is as long, whichever holds the
// result.
func Sort[T any](items, spare []Item[T], mask uint64) []Item[T] {
	if len(items) < fewItems || mask == 0 {
		slices.SortFunc(items, func(a, b Item[T]) int { return cmp.Compare(a.Key&mask, b.Key&mask) })
		return items
	}
	span := bits.Len64(mask) - bits.TrailingZeros64(mask)
	widest := min(bits.Len(uint(len(items))), maxWidth)
	passes := (span + widest - 1) / widest
	width := (span + passes - 1) / passes
	for digits := uint64(1)<<width - 1; mask != 0; {
		shift := bits.TrailingZeros64(mask)
		deal(items, spare, shift, mask>>shift&digits)
		mask &^= digits << shift
		items, spare = spare, items
	}
	return items
}

// deal copies from into to, sorted stably by the digit Key>>shift&digits.
func deal[T any](from, to []Item[T], shift int, digits uint64) {
	var table [1 << maxWidth]int32
	shift, digits = shift&63, digits%uint64(len(table)) // spares the checks below
	for i := range from {
		table[from[i].Key>>shift&digits]++
	}
	var sum int32
	for d, count := range table[:digits+1] {
		table[d], sum = sum, sum+count
	}
	for _, item := range from {
		at := &table[item.Key>>shift&digits]
		to[*at] = item
		*at++
	}
}
