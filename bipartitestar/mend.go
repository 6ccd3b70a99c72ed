package bipartitestar

import (
	"math"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
)

// mender finds the heaviest answer that has the levels, if a start is nearly that: see
// [weight.Derived.Near]. It takes shortest augmenting paths under the rules of package auction.
// But it reads the graph where it lies, and asks for gains as it meets them, since to list the
// edges of a [choice] takes far longer than to mend a few pairs.
//
// All answers have as many pairs, so it can take 1 from each gain. At prices of 0 no edge then
// has a profit, those of the start are tight, and only the nodes below their low need a search.
type mender struct {
	*stars
	nodes  []member // by index
	labels []label  // by index
	chosen []int32  // by slot, the index of its center, or none

	// The search.
	searches int32
	side     bool      // whether its root is a center
	buckets  [][]int32 // the nodes that it has met, by distance
	goal     int32     // the nearest node at which a path may end, or none
	best     int       // its distance
}

// member is a node of a level, with the range that this leaves its load.
type member struct {
	level, load, low, top int32
	place                 int32 // in ends, or none for a center
}

// label holds a node's price, and how the last search that met it did so.
type label struct {
	price, distance int
	search, via     int32
}

// mend refills the slots as [stars.makeHeaviest] would. It gives up, and leaves them alone,
// once it has worked about as long as that takes.
func (s *stars) mend() bool {
	m := newMender(s)
	var roots []int32
	for v := range int32(len(m.nodes)) {
		if m.wants(v) {
			roots = append(roots, v)
		}
	}
	// A search that gives up keeps its prices, which lead later ones to its root. So with
	// budgets that grow, the searches from the two ends of a long path meet halfway.
	allowed := len(s.g.Neighbors) + cached
	for budget := 256; len(roots) > 0; budget *= 2 {
		for _, root := range roots {
			for m.goal = root; m.goal != none && m.wants(root); m.augment(root) {
				work := m.search(root, budget)
				if allowed -= work; allowed < 0 || s.Task.Stopped(8*work) {
					return false
				}
			}
		}
		roots = slices.DeleteFunc(roots, func(v int32) bool { return !m.wants(v) })
	}
	for i, v := range m.chosen {
		if s.centerOf[i] = v; v != none {
			s.centerOf[i] = s.number(v)
		}
	}
	for c, v := range s.centers {
		s.load[c] = m.nodes[v].load
	}
	return true
}

// newMender begins with the pairs between levels, which all answers have, and with those of
// the start that fit.
func newMender(s *stars) *mender {
	n, levels := len(s.IsCenter), s.endLevels()
	m := &mender{stars: s, nodes: make([]member, n), labels: make([]label, n), chosen: slices.Repeat([]int32{none}, len(s.centerOf))}
	for v := range m.nodes {
		m.nodes[v].level = none
	}
	type center struct{ level, room int32 } // side by side, for the cache
	centers := make([]center, len(s.centers))
	for c := range centers {
		_, top := s.loads(int32(c))
		centers[c] = center{s.level[c], top}
	}
	take := func(i, c int32) {
		end := &m.nodes[s.ends[i]]
		s.slotsIn(m.chosen, i)[end.load] = s.centers[c]
		end.load++
		centers[c].room--
	}
	for i, level := range levels {
		slots := s.slotsOf(int32(i))
		top := int32(len(slots))
		m.nodes[s.ends[i]] = member{level: level, low: top * int32(flat.Bit(level != full)), top: top, place: int32(i)}
		for _, c := range slots {
			if c != none && s.slots != nil && centers[c].level != level {
				take(int32(i), c)
			}
		}
	}
	for i, level := range levels {
		for _, v := range s.slotsIn(s.start, int32(i)) {
			if end := &m.nodes[s.ends[i]]; v == none || end.load == end.top {
				break
			} else if c := s.number(v); centers[c].level == level && centers[c].room > 0 {
				take(int32(i), c)
			}
		}
	}
	for c, v := range s.centers {
		low, top := s.loads(int32(c))
		m.nodes[v] = member{s.level[c], top - centers[c].room, low, top, none}
	}
	return m
}

func (m *mender) wants(v int32) bool { return m.nodes[v].load < m.nodes[v].low }

// slotsFor returns the slots of the end of an edge, and its center.
func (m *mender) slotsFor(u, v int32) (slots []int32, center int32) {
	if m.nodes[u].place == none {
		u, v = v, u
	}
	return m.slotsIn(m.chosen, m.nodes[u].place), v
}

// search is Dijkstra's method, along unused edges from the root's side and used ones back. It
// moves the prices as far as it has looked, and finds no goal if its work passes the budget.
func (m *mender) search(root int32, budget int) (work int) {
	m.searches++
	m.side, m.goal, m.best = m.IsCenter[root], none, math.MaxInt
	m.meet(root, none, 0)
	for distance := 0; distance < min(m.best, len(m.buckets)); distance++ {
		for i := 0; distance < m.best && i < len(m.buckets[distance]); i++ {
			if u := m.buckets[distance][i]; work > budget {
				m.goal, m.best = none, distance
			} else if m.labels[u].distance == distance {
				work += m.scan(u)
			}
		}
	}
	for distance, bucket := range m.buckets[:min(m.best, len(m.buckets))] {
		for _, v := range bucket {
			if l := &m.labels[v]; l.distance == distance {
				l.price += (m.best - distance) * (1 - 2*flat.Bit(m.IsCenter[v] == m.side))
			}
		}
	}
	work, m.buckets = work+len(m.buckets), m.buckets[:0]
	return work
}

// scan meets the nodes next to u in its level.
func (m *mender) scan(u int32) (work int) {
	near, level, forward := m.labels[u], m.nodes[u].level, m.IsCenter[u] == m.side
	for _, v := range m.g.From(u) {
		if work++; m.nodes[v].level != level {
			continue
		}
		slots, center := m.slotsFor(u, v)
		if work += len(slots) / 16; slices.Contains(slots, center) != forward {
			profit := int(m.Weights.Derived.Gain(min(u, v), max(u, v)).Float64()) - 1 - near.price - m.labels[v].price
			m.meet(v, u, near.distance+max(profit, -profit))
		}
	}
	return work
}

// meet labels v, if it has come nearer.
func (m *mender) meet(v, via int32, distance int) {
	n, l := &m.nodes[v], &m.labels[v]
	if distance >= m.best || l.search == m.searches && l.distance <= distance {
		return
	}
	l.search, l.via, l.distance = m.searches, via, distance
	for i := len(m.buckets); i <= distance; i++ {
		m.buckets = slices.Grow(m.buckets, 1)[:i+1]
		m.buckets[i] = m.buckets[i][:0]
	}
	m.buckets[distance] = append(m.buckets[distance], v)

	// A node that has the choice takes one more edge, or does without one, at the price 0.
	switch rootSide := m.IsCenter[v] == m.side; {
	case !rootSide && n.load < n.low:
	case !rootSide && n.load < n.top:
		distance -= l.price
	case rootSide && n.load > n.low:
		distance += l.price
	default:
		return
	}
	if distance < m.best {
		m.goal, m.best = v, distance
	}
}

// augment flips the path from the goal, if there is one, back to the root. It drops edges
// before it takes any, so that each end has a free slot.
func (m *mender) augment(root int32) {
	for _, change := range [2]int32{-1, +1} {
		for v := m.goal; v != none && v != root; v = m.labels[v].via {
			via := m.labels[v].via
			if (m.IsCenter[v] == m.side) != (change < 0) {
				continue
			} else if slots, center := m.slotsFor(v, via); change < 0 {
				slots[slices.Index(slots, center)] = none
			} else {
				slots[slices.Index(slots, none)] = center
			}
			m.nodes[v].load += change
			m.nodes[via].load += change
		}
	}
}
