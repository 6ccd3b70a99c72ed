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
// none of them would rather move at the prices, the answer is the best. Otherwise it lets twice
// as many go. So its work follows the size of the change, and is never much above one whole solve.
type near struct {
	*stars
	levels []int32    // by place in ends
	places flat.Ranks // the inverse of ends
	loose  flat.Ranks // by place
}

// keepStart refills the slots as [stars.makeHeaviest] would.
func (s *stars) keepStart() error {
	n := near{s, s.endLevels(), flat.SetOf(len(s.IsCenter), s.ends), flat.NewRanks(len(s.ends))}
	next := s.returnToStart(n.levels)
	for more := len(next) + len(s.ends)/256; len(next) > 0; more = n.loose.Count() {
		n.loosen(next[:min(len(next), more)], more)
		v, err := s.makeHeaviest(flat.Members(n.loose, int32(0)), n.levels)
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
		n.loose.Add(i)
	}
	met := make([]bool, len(n.centers))
	for head := 0; head < len(queue) && len(queue) < most; head++ {
		level, row := n.levels[queue[head]], n.rows.Of(n.ends[queue[head]])
		for _, v := range row[:min(len(row), 64)] { // A hub would leave no room for the other changes.
			c := n.number(v)
			if met[c] || n.level[c] != level || len(queue) == most {
				continue
			}
			met[c] = true
			for _, end := range n.rows.Of(v) {
				if i, ok := n.held(end); ok && n.levels[i] == level && len(queue) < most {
					n.loose.Add(i)
					queue = append(queue, i)
				}
			}
		}
	}
	n.loose.Count()
}

// held returns the place of an end, and whether it wants a center and is not loose.
func (n *near) held(end int32) (i int32, ok bool) {
	i = n.places.Of(end)
	return i, n.places.Has(end) && !n.loose.Has(i)
}

// restless returns the places of the held ends that would gain by a move at the prices of v, those
// that would gain the most first. Only one next to a center with a price can.
func (n *near) restless(v valuation) (places []int32) {
	priced := flat.NewRanks(len(n.IsCenter))
	for c, value := range v.value {
		if value != 0 {
			for _, end := range n.rows.Of(n.centers[c]) {
				priced.Add(end)
			}
		}
	}
	const most = 255
	var found []flat.Item[int32]
	for _, end := range priced.All {
		if i, ok := n.held(end); ok && !n.Task.Stopped(len(n.rows.Of(end))) {
			if has, could := n.profits(i, v); could > has {
				found = append(found, flat.Item[int32]{Value: i, Key: ^uint64(min(could-has, most))})
			}
		}
	}
	for _, end := range flat.Sort(found, make([]flat.Item[int32], len(found)), most) {
		places = append(places, end.Value)
	}
	return places
}

// profits returns the least profit of a slot of a held end, and the most that it could have there.
func (n *near) profits(i int32, v valuation) (has, could float64) {
	end, level, slots := n.ends[i], n.levels[i], n.slotsOf(i)
	has = math.Inf(1)
	for _, c := range slots {
		if c == none {
			has = min(has, 0)
		} else if n.level[c] == level {
			has = min(has, 1-float64(v.value[c])*v.step)
		}
	}
	if could = has; level == full {
		could = max(has, 0)
	}
	for _, u := range n.rows.Of(end) {
		c := n.number(u)
		if price := float64(v.value[c]) * v.step; 1-price > could && n.level[c] == level && !slices.Contains(slots, c) {
			could = max(could, n.Weights.Derived.Gain(min(u, end), max(u, end)).Float64()-price)
		}
	}
	return has, could
}
