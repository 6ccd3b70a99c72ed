package flat

import (
	"math"
	"math/bits"
	"slices"
)

// Sort sorts each list, which holds distinct numbers from zero to below n. It has no branch on
// their values, as that would go either way at random.
func (l *Lists) Sort(n int) {
	var scratch []Key
	for i, end := range l.Offsets[1:] {
		list := l.Items[l.Offsets[i]:end]
		if len(list) <= 8 && l.Offsets[len(l.Offsets)-1]-l.Offsets[i] >= 8 {
			sortFirst((*[8]int32)(list[:8]), int32(len(list)))
			continue
		}
		scratch = slices.Grow(scratch[:0], 2*len(list))
		keys := scratch[:len(list)]
		for j, v := range list {
			keys[j].Key = uint64(v)
		}
		if len(list) >= fewItems {
			for j, k := range Sort(keys, scratch[len(list):2*len(list)], 1<<bits.Len(uint(n))-1) {
				list[j] = int32(k.Key)
			}
			continue
		}
		for _, k := range keys {
			var rank uint64
			for _, other := range keys {
				rank += (other.Key - k.Key) >> 63
			}
			list[rank] = int32(k.Key)
		}
	}
}

// sortFirst sorts the first n of eight numbers, by a sorting network.
func sortFirst(v *[8]int32, n int32) {
	in := func(i int32) int32 { return v[i] | (n-1-i)>>31&math.MaxInt32 }
	two := func(x, y int32) (int32, int32) { return min(x, y), max(x, y) }
	a, c := two(in(0), in(2))
	b, d := two(in(1), in(3))
	e, g := two(in(4), in(6))
	f, h := two(in(5), in(7))
	a, e = two(a, e)
	b, f = two(b, f)
	c, g = two(c, g)
	d, h = two(d, h)
	a, b = two(a, b)
	c, d = two(c, d)
	e, f = two(e, f)
	g, h = two(g, h)
	c, e = two(c, e)
	d, f = two(d, f)
	b, e = two(b, e)
	d, g = two(d, g)
	b, c = two(b, c)
	d, e = two(d, e)
	f, g = two(f, g)
	for i, x := range [8]int32{a, b, c, d, e, f, g, h} {
		v[i] ^= (v[i] ^ x) & ((int32(i) - n) >> 31)
	}
}
