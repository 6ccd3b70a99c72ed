package bipartitestar

import (
	"math"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
)

// mender finds the heaviest answer that has the levels, if most of that is known: see
// [weight.Derived.Near]. It takes shortest augmenting paths as package auction does, and
// under its rules. But it reads the graph where it lies and asks for gains as it meets them,
// since to list all the edges of a [choice] takes longer than to mend a few pairs.
//
// The exact side starts at the price 1 and the other at 0. So the edges of the start are
// tight, no edge has a profit, and only the nodes below their low need a search.
type mender struct {
	*stars
	nodes  []mended // by index
	chosen []int32  // by slot, the index in g of its center, or none

	buckets  [][]int32 // the nodes that a search has met, by distance
	searches int32
}

// mended is a node of a [mender]. Its load and range count only pairs within its level.
type mended struct {
	level, load, low, top int32
	place                 int32 // in ends, or none for a center

	// The last search that met it did so at this distance, by the edge from via.
	search, via     int32
	distance, price int
}

// mend refills the slots as [stars.makeHeaviest] would. It gives up, and leaves them alone,
// once it has worked about as long as that takes.
func (s *stars) mend() bool {
	m := newMender(s)
	for u, v := range s.Weights.Derived.Start {
		if a, b := &m.nodes[u], &m.nodes[v]; a.level == b.level && a.load < a.top && b.load < b.top {
			m.flip(u, v)
		}
	}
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
			for found := true; found && m.wants(root); {
				var work int
				found, work = m.search(root, budget)
				if allowed -= work; allowed < 0 || s.Task.Stopped(8*work) {
					return false
				}
			}
		}
		roots = slices.DeleteFunc(roots, func(v int32) bool { return !m.wants(v) })
	}
	clear(s.load)
	for i, v := range m.chosen {
		if s.centerOf[i] = v; v != none {
			s.centerOf[i] = s.number(v)
			s.load[s.centerOf[i]]++
		}
	}
	return true
}

// newMender starts with only the pairs between levels, which all answers have.
func newMender(s *stars) *mender {
	m := &mender{stars: s, nodes: make([]mended, len(s.IsCenter)), chosen: make([]int32, 0, len(s.centerOf))}
	for v := range m.nodes {
		m.nodes[v].level = none
	}
	for c, v := range s.centers {
		low, top := s.loads(int32(c))
		m.nodes[v] = mended{level: s.level[c], low: low, top: top, place: none, price: flat.Bit(s.level[c] == full)}
	}
	for i, level := range s.endLevels() {
		end := mended{level: level, place: int32(i)}
		for _, c := range s.slotsOf(end.place) {
			if c == none || s.level[c] == level {
				m.chosen = append(m.chosen, none)
				end.top++
				continue
			}
			center := &m.nodes[s.centers[c]]
			m.chosen, center.low, center.top = append(m.chosen, s.centers[c]), center.low-1, center.top-1
		}
		if level != full {
			end.low, end.price = end.top, 1
		}
		m.nodes[s.ends[i]] = end
	}
	return m
}

func (m *mender) wants(v int32) bool { return m.nodes[v].load < m.nodes[v].low }

// slotsFor returns the slots of the end of an edge, and its center.
func (m *mender) slotsFor(u, v int32) (slots []int32, center int32) {
	if m.nodes[u].place == none {
		u, v = v, u
	}
	i := m.nodes[u].place
	if m.slots == nil {
		return m.chosen[i : i+1], v
	}
	return m.chosen[m.slots[i]:m.slots[i+1]], v
}

// flip uses an unused edge, or the reverse.
func (m *mender) flip(u, v int32) {
	slots, center := m.slotsFor(u, v)
	change := int32(1)
	if i := slices.Index(slots, center); i >= 0 {
		slots[i], change = none, -1
	} else {
		slots[slices.Index(slots, none)] = center
	}
	m.nodes[u].load += change
	m.nodes[v].load += change
}

// search is Dijkstra's method, along unused edges from the root's side and used ones back.
// It moves the prices as far as it has looked. If it finds the nearest node at which a path
// can end, it gives the root one more edge.
func (m *mender) search(root int32, budget int) (found bool, work int) {
	m.searches++
	side, goal, best, last := m.IsCenter[root], int32(none), math.MaxInt, 0
	meet := func(v, via int32, distance int) {
		n := &m.nodes[v]
		if distance >= best || n.search == m.searches && n.distance <= distance {
			return
		}
		n.search, n.via, n.distance, last = m.searches, via, distance, max(last, distance)
		for len(m.buckets) <= distance {
			m.buckets = append(m.buckets, nil)
		}
		m.buckets[distance] = append(m.buckets[distance], v)

		// A node that has a choice takes an edge more, or does without one, at the price 0.
		switch own := m.IsCenter[v] == side; {
		case !own && n.load < n.low:
		case !own && n.load < n.top:
			distance -= n.price
		case own && n.load > n.low:
			distance += n.price
		default:
			return
		}
		if distance < best {
			goal, best = v, distance
		}
	}
	meet(root, none, 0)
	for distance := 0; distance < best && distance <= last; distance++ {
		for i := 0; distance < best && i < len(m.buckets[distance]); i++ {
			u := m.buckets[distance][i]
			if work > budget {
				goal, best = none, distance
			} else if m.nodes[u].distance == distance {
				work += m.scan(u, m.IsCenter[u] == side, meet)
			}
		}
	}
	for distance, bucket := range m.buckets[:last+1] {
		for i := 0; distance < best && i < len(bucket); i++ {
			if n := &m.nodes[bucket[i]]; n.distance == distance {
				n.price += (best - distance) * (1 - 2*flat.Bit(m.IsCenter[bucket[i]] == side))
			}
		}
		m.buckets[distance] = bucket[:0]
	}
	m.augment(root, goal)
	return goal != none, work + last
}

// scan meets the nodes at the far end of the unused edges of u, or of the used ones.
func (m *mender) scan(u int32, unused bool, meet func(v, via int32, distance int)) (work int) {
	near := &m.nodes[u]
	for _, v := range m.g.From(u) {
		if work++; m.nodes[v].level != near.level {
			continue
		}
		slots, center := m.slotsFor(u, v)
		if work += len(slots) / 16; slices.Contains(slots, center) != unused {
			profit := int(m.Weights.Derived.Gain(min(u, v), max(u, v)).Float64()) - near.price - m.nodes[v].price
			meet(v, u, near.distance+max(profit, -profit))
		}
	}
	return work
}

// augment flips the path from the goal, if there is one, back to the root. It drops edges
// before it takes any, so that each end has a free slot.
func (m *mender) augment(root, goal int32) {
	for _, drop := range [2]bool{true, false} {
		for v := goal; v != none && v != root; v = m.nodes[v].via {
			if (m.IsCenter[v] == m.IsCenter[root]) == drop {
				m.flip(v, m.nodes[v].via)
			}
		}
	}
}
