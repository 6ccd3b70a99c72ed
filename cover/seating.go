package cover

import (
	"cmp"
	"math"
	"slices"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
)

// seating gives ends places at the centers, one end at a time. A new end may move the
// earlier ones along a switching path, but never takes their place.
type seating struct {
	task *task.Task

	// The ends are numbered from the highest priority down.
	weakest []int32    // by end, the node that it leaves out if it has no place
	choices flat.Lists // by end, the centers next to it

	nodes   []int32 // by center, its index in the graph
	centers []seatedCenter
	places  []row // the choices of the ends of each center

	met     []int32   // the centers that the last search met
	buckets [][]int32 // those that it has yet to scan, by how far they lie off the shortest way
	sink    int32     // takes loads that are made only to fill the cache
}

// row is a range of choices.Items.
type row struct{ from, to int32 }

type seatedCenter struct {
	first, load, room int32 // its ends are places[first:][:load]

	// distance is at most the number of moves that make room at it.
	distance int32

	// search is one more than the last end whose search met it, or closed. That search
	// reached it in so many moves, the last by the end at places[via] of the center from.
	search, moves, from, via int32
}

// closed marks the centers of a search that failed. No later one can get through them.
const closed = math.MaxInt32

func newSeating(p *question.Problem, d *decomposition.Decomposition, rounds int) *seating {
	g, parts := p.Graph.Raw(), d.Raw().Parts
	s, ranks := &seating{task: p.Task}, flat.NewRanks(len(parts))
	arcs, places := 0, int32(0)
	for v, part := range parts {
		if part == decomposition.A {
			ranks.Add(int32(v))
			arcs += len(g.From(int32(v)))
		}
	}
	s.centers = make([]seatedCenter, ranks.Count())
	s.nodes = flat.Members(ranks, int32(0))
	for c, v := range s.nodes {
		room := int32(min(rounds, len(g.From(v))))
		s.centers[c], places = seatedCenter{first: places, room: room}, places+room
	}
	s.places = make([]row, places)

	// A component is worth the least of its priorities.
	groups := flat.Lists{Items: d.Raw().DStar}
	count, group := len(groups.Items), func(i int32) []int32 { return groups.Items[i : i+1] }
	if rounds == 1 {
		groups.Offsets, groups.Items = d.RawComponents()
		count, group = len(groups.Offsets)-1, groups.Of
	}
	weakest := func(i int32) int32 {
		return slices.MinFunc(group(i), func(u, v int32) int { return cmp.Compare(p.Priorities[u], p.Priorities[v]) })
	}
	type end struct{ group, weakest int32 } // A single node has no group.
	order, differ := make([]flat.Item[end], 0, 2*count), uint64(0)
	for i := range int32(count) {
		if v := weakest(i); len(g.From(v)) > 0 {
			order = append(order, flat.Item[end]{Value: end{i | -int32(flat.Bit(len(group(i)) == 1)), v}, Key: ^math.Float64bits(p.Priorities[v])})
			differ |= order[len(order)-1].Key ^ order[0].Key
		}
	}
	order = flat.Sort(order, order[len(order):2*len(order)], differ)

	s.weakest = make([]int32, len(order))
	s.choices = flat.Lists{Offsets: make([]int32, len(order)+1), Items: make([]int32, 0, arcs)}
	for e, item := range order {
		s.weakest[e] = item.Value.weakest
	}
	for e, item := range order {
		if e%64 == 0 {
			s.fetch(g, s.weakest[e:min(e+64, len(order))])
		}
		nodes := s.weakest[e : e+1]
		if item.Value.group != none {
			nodes = group(item.Value.group)
		}
		for _, u := range nodes {
			for _, v := range g.From(u) {
				if len(nodes) == 1 || parts[v] == decomposition.A {
					s.choices.Items = append(s.choices.Items, ranks.Of(v))
				}
			}
		}
		s.choices.Offsets[e+1] = int32(len(s.choices.Items))
	}
	return s
}

// fetch draws the rows of some nodes into the cache, by a loop whose misses overlap.
func (s *seating) fetch(g compact.Raw, nodes []int32) {
	var sum int32
	for _, v := range nodes {
		sum += g.Neighbors[g.Offsets[v]]
	}
	s.sink = sum
}

// seat finds the end e a place, and reports whether there is one. If none of its own
// centers has room, it searches by the method A*, and what it learns of the distances
// spares later searches the same dead ends.
func (s *seating) seat(e int32) bool {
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
func (s *seating) search(search int32, own row, nearest int32) (found int32) {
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
			c.search = closed
		} else if c.room == 0 {
			c.distance = max(c.distance, nearest+int32(at)-c.moves)
		}
	}
	return found
}
