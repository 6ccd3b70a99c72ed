package bipartitestar

import (
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
)

// batch is the number of lists whose memory is fetched together.
const batch = 64

// listChoices sorts the ends that are in no class into fixed and movable, and lists
// the centers of the movable ones.
func (s *stars) listChoices() {
	g, single := s.g, len(s.ends)-s.classes.ends
	place, offsets := flat.Two(single, single+1)
	n, fixed, size := 0, single, int32(0) // The two kinds fill place from its two ends.
	for i, end := range s.ends {
		if s.classes.has(i) {
			continue
		}
		degree := g.Offsets[end+1] - g.Offsets[end]
		place[n], place[fixed-1], offsets[n] = int32(i), int32(i), size
		movable := flat.Bit(int(degree) > len(s.slotsOf(int32(i))))
		n, fixed, size = n+movable, fixed-1+movable, size+degree*int32(movable)
	}
	offsets[n] = size
	items, at := flat.Two(int(size), n)
	parallel.Ranges(n, func(lo, hi int) {
		for e := lo; e < hi; e++ {
			at[e] = s.slotsOf(place[e])[0]
			row := items[offsets[e]:offsets[e+1]]
			for j, v := range g.From(s.ends[place[e]]) {
				row[j] = s.number(v)
			}
		}
	})
	s.place, s.fixed, s.at, s.choices = place[:n], place[n:], at, flat.Lists{Offsets: offsets[:n+1], Items: items}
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
// candidates are. Go has no prefetch instruction, but the misses of a loop
// that does nothing else overlap.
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
