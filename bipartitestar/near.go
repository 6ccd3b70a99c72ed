package bipartitestar

import (
	"math"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
)

// near finds the heaviest answer if a start is nearly that: see [weight.Derived.Near].
//
// It goes by price and repair. It weighs only the loose ends: those that had to leave their
// start, and some around them. The others are held at their start, where each pair gains 1. If
// no end would rather move at the prices, the answer is the best. Otherwise it lets twice as
// many go. So its work follows the size of the change, and is at most that of a few whole solves.
type near struct {
	*stars
	levels []int32    // by place in ends
	places flat.Ranks // the inverse of ends
	loose  flat.Ranks // by place

	// A loose end chooses among the centers that are open. It opens all of its own, unless it is a hub.
	open []bool
	hubs []int32 // their places
}

// keepStart refills the slots as [stars.makeHeaviest] would.
func (s *stars) keepStart() error {
	n := near{
		stars: s, levels: s.endLevels(), places: flat.SetOf(len(s.IsCenter), s.ends),
		loose: flat.NewRanks(len(s.ends)), open: make([]bool, len(s.centers)),
	}
	next := s.returnToStart(n.levels)
	for more := len(next) + len(s.ends)/256; len(next) > 0; more = n.loose.Count() {
		n.loosen(next[:min(len(next), more)], more)
		v, err := s.makeHeaviest(scope{flat.Members(n.loose, int32(0)), n.open}, n.levels)
		if err != nil {
			return err
		}
		next = n.restless(v)
	}
	return s.Task.Err()
}

// loosen lets the ends at the given places go, and then the nearest in their levels, up to so many in all.
func (n *near) loosen(queue []int32, most int) {
	for _, i := range queue {
		if !n.loose.Has(i) && n.isHub(i) {
			n.hubs = append(n.hubs, i)
		}
		n.loose.Add(i)
	}
	met := make([]bool, len(n.centers))
	for head := 0; head < len(queue); head++ {
		i := queue[head]
		for _, c := range n.slotsOf(i) {
			if c != none {
				n.open[c] = true
			}
		}
		if n.isHub(i) {
			continue
		}
		for _, v := range n.rows.Of(n.ends[i]) {
			c := n.number(v)
			if n.open[c] = true; met[c] || n.level[c] != n.levels[i] || len(queue) == most {
				continue
			}
			met[c] = true
			for _, end := range n.rows.Of(v) {
				if j, ok := n.held(end); ok && n.levels[j] == n.levels[i] && !n.isHub(j) && len(queue) < most {
					n.loose.Add(j)
					queue = append(queue, j)
				}
			}
		}
	}
	n.loose.Count()
}

// isHub reports whether the end at place i has far more choices than most, as a giant component
// of a cover does. Few can, so few passes go by in which only centers open.
func (n *near) isHub(i int32) bool {
	return len(n.rows.Of(n.ends[i])) > 2*len(n.rows.Items)/len(n.ends)+len(n.ends)/256
}

// held returns the place of an end, and whether it wants a center and is not loose.
func (n *near) held(end int32) (i int32, ok bool) {
	i = n.places.Of(end)
	return i, n.places.Has(end) && !n.loose.Has(i)
}

// restless returns the places of the ends that would gain by a move at the prices of v, those
// that would gain the most first. Only a hub can, or a held end next to a center with a price.
func (n *near) restless(v valuation) (places []int32) {
	const most = 255
	var found []flat.Item[int32]
	check := func(i int32) {
		if gain := n.wish(i, v); gain > 0 {
			found = append(found, flat.Item[int32]{Value: i, Key: ^uint64(min(gain, most))})
		}
	}
	priced := flat.NewRanks(len(n.IsCenter))
	for c, value := range v.value {
		if value != 0 {
			for _, end := range n.rows.Of(n.centers[c]) {
				priced.Add(end)
			}
		}
	}
	for _, end := range priced.All {
		if i, ok := n.held(end); ok && !n.Task.Stopped(len(n.rows.Of(end))) {
			check(i)
		}
	}
	for _, i := range n.hubs {
		check(i)
	}
	for _, end := range flat.Sort(found, make([]flat.Item[int32], len(found)), most) {
		places = append(places, end.Value)
	}
	return places
}

// wish returns the most that the end at place i would gain by a move at the prices of v. It opens
// the centers at which it would gain.
func (n *near) wish(i int32, v valuation) float64 {
	end, level, slots := n.ends[i], n.levels[i], n.slotsOf(i)
	price := func(c int32) float64 { return float64(v.value[c]) * v.step }
	gain := func(c int32) float64 {
		return n.Weights.Derived.Gain(min(n.centers[c], end), max(n.centers[c], end)).Float64()
	}
	has := math.Inf(1) // the least profit of a slot
	for _, c := range slots {
		switch {
		case c == none:
			has = min(has, 0)
		case n.level[c] != level:
		case n.loose.Has(i):
			has = min(has, gain(c)-price(c))
		default:
			has = min(has, 1-price(c))
		}
	}
	could := has
	if level == full {
		could = max(has, 0)
	}
	for _, u := range n.rows.Of(end) {
		if c := n.number(u); 1-price(c) > has && n.level[c] == level && !slices.Contains(slots, c) {
			if profit := gain(c) - price(c); profit > has {
				could, n.open[c] = max(could, profit), true
			}
		}
	}
	if could == has { // as both may be infinite
		return 0
	}
	return could - has
}
