// Package seat gives ends places at centers, the most deserving first. The sets of ends that
// can all have a place form a matroid, so that is best for any worths in that order.
package seat

import (
	"iter"
	"math"
	"sort"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

const none = -1

// Seating takes one end at a time, in the order of their numbers. A new end may move the
// earlier ones along a switching path, but never takes their place.
type Seating struct {
	task    *task.Task
	choices flat.Lists // by end, the centers next to it
	centers []center
	places  []row // the choices of the ends of each center

	met     []int32   // the centers that the last search met
	buckets [][]int32 // those that it has yet to scan, by how far they lie off the shortest way
	sink    int32     // takes loads that are made only to fill the cache
}

// row is a range of choices.Items.
type row struct{ from, to int32 }

type center struct {
	first, load, room int32 // its ends are places[first:][:load]

	// distance is at most the number of moves that make room at it.
	distance int32

	// search is one more than the last end whose search met it, or closed. That search
	// reached it in so many moves, the last by the end at places[via] of the center from.
	// Once it is closed, via is the end whose search failed.
	search, moves, from, via int32
}

// closed marks the centers of a search that failed. No later one can get through them.
const closed = math.MaxInt32

// New returns a seating of no ends yet, at so many centers with so much room each.
func New(t *task.Task, choices flat.Lists, centers int, room func(c int32) int32) *Seating {
	s, places := &Seating{task: t, choices: choices, centers: make([]center, centers)}, int32(0)
	for c := range int32(centers) {
		s.centers[c] = center{first: places, room: room(c)}
		places += s.centers[c].room
	}
	s.places = make([]row, places)
	return s
}

// ClosedBy returns the first end that found no place and could have taken one of c's, had
// the earlier ends given way. It returns -1 if there is none.
func (s *Seating) ClosedBy(c int32) int32 {
	if s.centers[c].search != closed {
		return none
	}
	return s.centers[c].via
}

// Ends yields the ends that have a place at c.
func (s *Seating) Ends(c int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, r := range s.places[s.centers[c].first:][:s.centers[c].load] {
			if !yield(int32(sort.Search(len(s.choices.Offsets), func(e int) bool { return s.choices.Offsets[e] > r.from }) - 1)) {
				return
			}
		}
	}
}

// SeatAll calls Seat for each end, unless the task is stopped.
func (s *Seating) SeatAll() {
	for e := int32(0); int(e) < len(s.choices.Offsets)-1 && !s.task.Stopped(8); e++ {
		s.Seat(e)
	}
}

// Seat finds the end e a place, and reports whether there is one. If none of its own
// centers has room, it searches by the method A*, and what it learns of the distances
// spares later searches the same dead ends.
func (s *Seating) Seat(e int32) bool {
	own := row{s.choices.Offsets[e], s.choices.Offsets[e+1]}
	found, most, nearest := int32(none), int32(0), int32(closed)
	for _, d := range s.choices.Of(e) {
		c := &s.centers[d]
		if c.room > most {
			found, most = d, c.room
		} else if c.search != closed {
			nearest = min(nearest, c.distance)
		}
	}
	if s.met = s.met[:0]; found != none {
		s.centers[found].from = none
	} else if nearest == closed {
		return false
	} else if found = s.search(e+1, own, nearest); found == none {
		return false
	}
	c := &s.centers[found]
	place := c.first + c.load
	c.load, c.room = c.load+1, c.room-1
	for ; c.from != none; c = &s.centers[c.from] {
		s.places[place], place = s.places[c.via], c.via
	}
	s.places[place] = own
	return true
}

// search returns a center with room that a switching path leads to, or none. The nearest
// of the end's own centers has the given distance.
func (s *Seating) search(search int32, own row, nearest int32) (found int32) {
	centers, at, top := s.centers, 0, 0
	look := func(r row, moves, from, via int32) (found int32) {
		for _, d := range s.choices.Items[r.from:r.to] {
			c := &centers[d]
			if c.search >= search {
				continue
			}
			c.search, c.moves, c.from, c.via, s.met = search, moves, from, via, append(s.met, d)
			if c.room > 0 {
				return d
			}
			c.distance = max(c.distance, 1)
			i := min(max(int(moves+c.distance-nearest), at), len(centers))
			for len(s.buckets) <= i {
				s.buckets = append(s.buckets, nil)
			}
			s.buckets[i], top = append(s.buckets[i], d), max(top, i)
		}
		return none
	}
	for found = look(own, 0, none, none); found == none && at <= top; {
		bucket := s.buckets[at]
		if len(bucket) == 0 {
			at++
			continue
		}
		d := bucket[len(bucket)-1]
		c := &centers[d]
		s.buckets[at] = bucket[:len(bucket)-1]
		s.task.Stopped(4 * int(c.load))
		var sum int32
		for _, r := range s.places[c.first:][:c.load] { // These misses overlap.
			sum += s.choices.Items[r.from]
		}
		s.sink = sum
		for via := c.first; found == none && via < c.first+c.load; via++ {
			found = look(s.places[via], c.moves+1, d, via)
		}
	}
	for i := at; i <= top; i++ {
		s.buckets[i] = s.buckets[i][:0]
	}
	for _, d := range s.met {
		if c := &centers[d]; found == none {
			c.search, c.via = closed, search-1
		} else if c.room == 0 {
			c.distance = max(c.distance, nearest+int32(at)-c.moves)
		}
	}
	return found
}
