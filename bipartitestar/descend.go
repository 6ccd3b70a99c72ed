package bipartitestar

import (
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
)

// descent finds levels from the top down, as the paper does. A search from a center of
// the largest load either finds a switching path, or reaches centers that no path
// leaves. These have that load as their level, and no later search enters them.
//
// So the searches that fail read each end once in all. After a good guess on a sparse
// graph the others are few and short, and that is far less than the splits would read.
type descent struct {
	*stars
	first, next []int32 // the movable ends of each center, as linked lists
	via         []int32 // by center, the end by which the search reached it
	reached     []int32 // the centers that have a level, and then those of this search
	credit      int     // the work that may still go into searches that succeed
}

// canDescend reports whether there are no limits or classes, and the stars are small
// enough that searches may be short.
func (s *stars) canDescend() bool {
	return s.limits == nil && len(s.classes.all) == 0 && len(s.at)/4 < len(s.load)
}

// descend gives levels to some of the centers, and leaves that of the others 0. No
// alternating path leads from the former to the latter. It borrows the arrays of p.
func (p *pusher) descend() {
	s, n := p.stars, len(p.load)
	d := descent{
		stars: s, first: p.cursor, next: make([]int32, len(s.at)), via: p.queue, reached: p.active,
		credit: 64 + len(s.choices.Items)/2,
	}
	for c := range d.first {
		d.first[c] = none
	}
	for e, c := range s.at {
		d.next[e], d.first[c] = d.first[c], int32(e)
	}
	lowest, highest := slices.Min(s.load), slices.Max(s.load)
	byLoad := flat.Group(int(highest)+1, n, func(c int32) int32 { return s.load[c] })
	changed := p.next // the centers that are no longer where byLoad has them
	for level := highest; level > lowest+1 && d.credit >= 0; level-- {
		d.credit -= len(changed)
		for _, roots := range [][]int32{byLoad.Of(level), changed} {
			for _, root := range roots {
				if s.level[root] != 0 || s.load[root] != level {
					continue
				}
				to, ok := d.search(root)
				if !ok || len(changed)+2 > n {
					return
				} else if to != none {
					changed = append(changed, root, to)
				}
			}
		}
		changed = slices.DeleteFunc(changed, func(c int32) bool { return s.level[c] != 0 })
		if s.top == 0 && len(d.reached) > 0 {
			s.top = level
		}
	}
}

// search switches along a path from root and returns where that ends, or else gives the
// centers that it reaches their level and returns none. It gives up if it runs out of
// credit, as the splits are then faster.
func (d *descent) search(root int32) (to int32, ok bool) {
	load, levels, level := d.load, d.level, d.load[root]
	start, queue, work := len(d.reached), append(d.reached, root), 0
	levels[root], to = level, none
search:
	for head := start; head < len(queue); head++ {
		for e := d.first[queue[head]]; e != none; e = d.next[e] {
			choices := d.choices.Of(e)
			if work += len(choices); work > d.credit {
				break search
			}
			for _, c := range choices {
				if levels[c] != 0 {
					continue
				}
				if d.via[c] = e; load[c] < level-1 {
					to = c
					break search
				}
				levels[c], queue = level, append(queue, c)
			}
		}
	}
	if ok = work <= d.credit && !d.Task.Stopped(work+1); ok && to == none {
		d.reached, d.credit = queue, d.credit+work
		return none, true
	}
	d.credit -= work
	for _, c := range queue[start:] {
		levels[c] = 0
	}
	for c := to; ok && c != root; {
		e := d.via[c]
		from := d.at[e]
		link := &d.first[from]
		for *link != e {
			link = &d.next[*link]
		}
		*link, d.next[e], d.first[c] = d.next[e], d.first[c], e
		d.move(e, c)
		c = from
	}
	return to, ok
}
