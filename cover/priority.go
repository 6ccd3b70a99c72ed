package cover

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
)

// choose picks the nodes to cover, and returns the plain question of covering those,
// with its decomposition. Without a number of rounds, it first finds the fewest that
// the nodes of positive priority need.
//
// The sets of nodes that k matchings can cover form a matroid, so it is best to take
// nodes greedily. A and C are always covered, and only the components of G[D] compete:
// for k places at each node of A. For k ≥ 2 the larger ones cover themselves.
func (c *Cover) choose(ctx context.Context, p *question.Problem, progress func(string, int, int)) (*question.Problem, *decomposition.Decomposition, error) {
	d, rounds := c.decomposition, p.Rounds
	if rounds == 0 {
		var err error
		if rounds, c.needs, err = fewestRounds(ctx, p, d); err != nil {
			return nil, nil, err
		}
	}
	dropped := make([]bool, p.Graph.Order())
	if rounds == 0 {
		dropped = slices.Repeat([]bool{true}, len(dropped))
	} else {
		seats := newSeating(p, d, rounds)
		for i, v := range seats.weakest {
			dropped[v] = !p.Task.Stopped(4) && !seats.seat(int32(i))
		}
	}
	if err := p.Task.Err(); err != nil || !slices.Contains(dropped, true) {
		all := *p
		all.Rounds = 0
		return &all, d, err
	}
	sub, err := p.Without(dropped)
	if err == nil {
		d, err = decomposition.Settings{Progress: progress}.GallaiEdmonds(ctx, sub.Graph)
	}
	return sub, d, err
}

// fewestRounds returns the fewest matchings that reach all nodes of positive priority
// that have an edge, with the proof.
func fewestRounds(ctx context.Context, p *question.Problem, d *decomposition.Decomposition) (int, *Certificate, error) {
	g := p.Graph.Raw()
	ends := slices.DeleteFunc(slices.Clone(d.Raw().DStar), func(v int32) bool { return !p.Needs(v) })
	centerOf := slices.Repeat([]int32{none}, len(ends))
	bottleneck, err := bipartitestar.Settings{}.BalanceRaw(ctx, p.Graph, ends, centerOf)
	if err != nil {
		return 0, nil, err
	}
	load, largest := make([]int32, p.Graph.Order()), int32(0)
	for _, v := range centerOf {
		load[v]++
		largest = max(largest, load[v])
	}
	if largest >= 3 {
		return int(largest), &Certificate{Independent: g.Nodes(bottleneck)}, nil
	}

	// Two rounds will do. If one will not, a failed search has met a barrier.
	seats := newSeating(p, d, 1)
	for i, v := range seats.weakest {
		if p.Needs(v) && !p.Task.Stopped(4) && !seats.seat(int32(i)) {
			barrier := make([]int32, len(seats.queue))
			for j, center := range seats.queue {
				barrier[j] = seats.nodes[center]
			}
			slices.Sort(barrier)
			return 2, &Certificate{Barrier: g.Nodes(barrier)}, p.Task.Err()
		}
	}
	for v := range int32(p.Graph.Order()) {
		if p.Needs(v) && len(g.From(v)) > 0 {
			return 1, nil, p.Task.Err()
		}
	}
	return 0, nil, nil
}

// seating gives ends places at the centers, one end at a time. A new end may move the
// earlier ones along a switching path, but never takes their place.
type seating struct {
	task *task.Task

	// The ends are numbered from the highest priority down.
	weakest []int32    // by end, the node that it leaves out if it has no place
	choices flat.Lists // by end, the centers next to it

	nodes   []int32 // by center, its index in the graph
	centers []seatedCenter
	places  []int32 // the ends of each center
	queue   []int32 // the centers that the last search met
}

type seatedCenter struct {
	first, load, room int32 // its ends are places[first:][:load]

	// met is one more than the last end whose search met it, or closed. That
	// search came from the end at places[via], of the center from.
	met, from, via int32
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
	s.places = make([]int32, places)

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
	type end struct{ group, weakest int32 }
	order, differ := make([]flat.Item[end], 0, 2*count), uint64(0)
	for i := range int32(count) {
		if v := weakest(i); len(g.From(v)) > 0 {
			order = append(order, flat.Item[end]{Value: end{i, v}, Key: ^math.Float64bits(p.Priorities[v])})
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
		if rounds == 1 {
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
	s.queue = append(s.queue[:0], sum) // so that the loop is not dropped
}

// seat finds the end e a place, by a breadth-first search for a center with room, and
// reports whether there is one. Each end goes to its center with the most room.
func (s *seating) seat(e int32) bool {
	centers := s.centers
	s.queue = s.queue[:0]
	look := func(end, from, via int32) (roomiest int32) {
		roomiest, most := none, int32(0)
		for _, d := range s.choices.Of(end) {
			if c := &centers[d]; c.met <= e {
				c.met, c.from, c.via, s.queue = e+1, from, via, append(s.queue, d)
				if c.room > most {
					roomiest, most = d, c.room
				}
			}
		}
		return roomiest
	}
	found := look(e, none, none)
	for head := 0; found == none && head < len(s.queue); head++ {
		d := s.queue[head]
		s.task.Stopped(4 * int(centers[d].load))
		for via := centers[d].first; found == none && via < centers[d].first+centers[d].load; via++ {
			found = look(s.places[via], d, via)
		}
	}
	if found == none {
		for _, d := range s.queue {
			centers[d].met = closed
		}
		return false
	}
	c := &centers[found]
	place := c.first + c.load
	c.load, c.room = c.load+1, c.room-1
	for ; c.from != none; c = &centers[c.from] {
		s.places[place], place = s.places[c.via], c.via
	}
	s.places[place] = e
	return true
}
