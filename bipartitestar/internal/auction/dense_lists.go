package auction

import "github.com/matchcover/matchcover/internal/flat"

// A row is dealt into lanes, and its list has the best entries of so many of them.
const lanes, listed, longestList = 64, 16, 24

// relist makes the list of a row anew. Most of the time is spent here, and a heap of the
// best entries would spend it on mispredicted branches. So one pass finds the best of each
// lane, which gives the bound, and only the lanes that beat it are read again.
func (d *dense) relist(i int32) {
	gains, list := d.row(i), d.lists[i][:0]
	price, top := d.price[:len(gains)], bestOfLanes(gains, d.price)
	bound := largest(top, listed)
	var better [lanes]uint8
	n := 0
	for k := range top {
		better[n%lanes] = uint8(k)
		n += flat.Bit(top[k] > bound)
	}
	for _, k := range better[:n] {
		for j := uint(k); j < uint(len(gains)); j += lanes {
			if gains[j]-price[j] <= bound {
				continue
			}
			if e := (entry{gains[j], int32(j)}); len(list) < longestList {
				list = append(list, e)
			} else {
				bound = max(bound, d.replaceWorst(list, e))
			}
		}
	}
	if d.bound[i] = bound; len(list) < listed {
		list = d.addTies(list, gains, bound)
	}
	d.lists[i] = list
}

// bestOfLanes returns the greatest worth in each lane.
func bestOfLanes(gains, price []int64) (top [lanes]int64) {
	for k := range top {
		top[k] = -taken
	}
	for ; len(gains) >= lanes; gains, price = gains[lanes:], price[lanes:] {
		g, p := (*[lanes]int64)(gains), (*[lanes]int64)(price)
		for k := 0; k < lanes-3; k += 4 {
			top[k], top[k+1] = max(top[k], g[k]-p[k]), max(top[k+1], g[k+1]-p[k+1])
			top[k+2], top[k+3] = max(top[k+2], g[k+2]-p[k+2]), max(top[k+3], g[k+3]-p[k+3])
		}
	}
	for j, gain := range gains {
		top[uint(j)%lanes] = max(top[uint(j)%lanes], gain-price[j])
	}
	return top
}

// largest returns the value that has n others before it in decreasing order. It is Hoare's
// selection, with no branch on a value.
func largest(values [lanes]int64, n int) int64 {
	var less [lanes]int64
	for rest := values[:]; ; {
		a, b, c := rest[0], rest[len(rest)/2], rest[len(rest)-1]
		pivot, above, below := max(min(a, b), min(max(a, b), c)), 0, 0
		for _, x := range rest {
			values[uint(above)%lanes], less[uint(below)%lanes] = x, x
			above, below = above+flat.Bit(x > pivot), below+flat.Bit(x < pivot)
		}
		switch {
		case n < above:
			rest = values[:above]
		case n < len(rest)-below:
			return pivot
		default:
			rest, n = less[:below], n-(len(rest)-below)
		}
	}
}

// replaceWorst adds e to a full list, and returns the worth of the entry that is left out.
func (d *dense) replaceWorst(list []entry, e entry) int64 {
	for k, other := range list {
		if other.gain-d.price[other.column] < e.gain-d.price[e.column] {
			list[k], e = e, other
		}
	}
	return e.gain - d.price[e.column]
}

// addTies fills a list with entries that are worth just the bound: the first few, and then
// only free ones. It starts from another place each time, or all rows would list the same.
func (d *dense) addTies(list []entry, gains []int64, bound int64) []entry {
	d.turn += 0x9e3779b1
	start := int(uint64(d.turn) * uint64(len(gains)) >> 32)
	price, owner := d.price[:len(gains)], d.owner[:len(gains)]
	for _, part := range [2][2]int{{start, len(gains)}, {0, start}} {
		for j := part[0]; j < part[1] && len(list) < listed; j++ {
			if flat.Bit(gains[j]-price[j] == bound)&(flat.Bit(owner[j] == none)|flat.Bit(len(list) < listed/4)) != 0 {
				list = append(list, entry{gains[j], int32(j)})
			}
		}
	}
	return list
}
