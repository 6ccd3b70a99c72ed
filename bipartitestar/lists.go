package bipartitestar

import (
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
)

// batch is the number of lists whose memory is fetched together.
const batch = 64

// cached is the length of an array that stays in the cache by itself.
const cached = 1 << 17

// filled returns the places in a batch that do not hold none. It has no branch, as that
// would go either way at random.
func filled(places *[batch]int32, values []int32) []int32 {
	n := 0
	for i, v := range values {
		places[n] = int32(i)
		n += flat.Bit(v != none)
	}
	return places[:n]
}

// fetch draws in the values at the given places. Go has no prefetch instruction, but the
// misses of a loop that does nothing else overlap. The caller must keep the sum.
func fetch(values, places []int32) (sum int32) {
	for _, i := range places {
		sum += values[i]
	}
	return sum
}

// listChoices fills the slots of the fixed ends, and lists the choices of the movable ones.
// Those with few come first. That is the better order for a greedy guess, and the
// processor can foresee where each list ends.
func (s *stars) listChoices() {
	// The key of a list is its length, up to long. The keys past those count the items.
	const long = 15
	deal := parallel.Count(len(s.ends), 4*len(s.ends), 2*(long+1), func(lo, hi int, counts []int32) {
		for i := lo; i < hi; i++ {
			if !s.classes.has(i) {
				degree := int32(len(s.rows.Of(s.ends[i])))
				movable := int32(flat.Bit(int(degree) > len(s.slotsOf(int32(i)))))
				counts[min(degree, long)] += movable
				counts[min(degree, long)+long+1] += movable * degree
			}
		}
	})
	n := deal.Offsets[long+1]
	byEnd, items := flat.Two(3*int(n)+1, deal.Len()-int(n))
	place, at, offsets := byEnd[:n], byEnd[n:2*n], byEnd[2*n:]
	deal.Place(func(lo, hi int, next []int32) {
		for i := lo; i < hi; i++ {
			if s.classes.has(i) {
				continue
			}
			row, slots := s.rows.Of(s.ends[i]), s.slotsOf(int32(i))
			if len(row) == len(slots) {
				copy(slots, row)
				continue
			}
			key := min(len(row), long)
			e, first := next[key], next[key+long+1]-n
			place[e], offsets[e] = int32(i), first
			copy(items[first:], row)
			next[key]++
			next[key+long+1] += int32(len(row))
		}
	})
	offsets[n] = int32(len(items))
	s.place, s.at, s.choices = place, at, flat.Lists{Offsets: offsets, Items: items}
}

// least returns the least key among the given centers, and the first center that has it.
func least(keys, centers []int32) (key, center int32) {
	best := ^uint64(0)
	for _, c := range centers {
		best = min(best, uint64(keys[c])<<32|uint64(c))
	}
	return int32(best >> 32), int32(best)
}

// listCandidates lists the edges from the centers' side, when a search first needs
// them. After a good guess, none may.
func (s *stars) listCandidates() {
	if s.candidates.Offsets != nil {
		return
	}
	if len(s.classes.all) > 0 {
		s.classes.listLinks(len(s.centers))
	}
	choices := &s.choices
	deal := parallel.Count(len(s.at), len(choices.Items), len(s.centers), func(lo, hi int, counts []int32) {
		for _, c := range choices.Items[choices.Offsets[lo]:choices.Offsets[hi]] {
			counts[c]++
		}
	})
	items := make([]int32, deal.Len())
	deal.Place(func(lo, hi int, next []int32) {
		for e := int32(lo); e < int32(hi); e++ {
			for _, c := range choices.Of(e) {
				items[next[c]] = e
				next[c]++
			}
		}
	})
	s.candidates = flat.Lists{Offsets: deal.Offsets, Items: items}
}

// take splits a batch off the front of centers, and draws in where their first
// candidates are.
func (s *stars) take(centers []int32) (first, rest []int32) {
	n := min(batch, len(centers))
	first, rest = centers[:n], centers[n:]
	var sum int32
	if cs := &s.classes; len(cs.arcs) >= 1<<15 {
		for _, c := range first {
			links := cs.linksOf(c)
			for _, l := range links[:min(len(links), batch)] {
				sum += cs.all[l.class].size + cs.arcs[l.arc].count
			}
		}
	}
	if s.sink = sum; len(s.at) < 1<<15 { // Everything fits the cache.
		return first, rest
	}
	for _, c := range first {
		sum += s.candidates.Offsets[c]
	}
	for _, c := range first {
		if l := s.candidates.Of(c); len(l) > 0 {
			sum += l[0] + l[len(l)-1]
		}
	}
	for _, c := range first {
		l := s.candidates.Of(c)
		for _, e := range l[:min(len(l), batch)] {
			sum += s.at[e]
		}
	}
	s.sink = sum
	return first, rest
}
