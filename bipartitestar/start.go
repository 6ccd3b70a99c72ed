package bipartitestar

import (
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
)

// startSlots returns so many slots, filled as far as they hold the start of derived weights.
// It returns nil if there is none.
func startSlots(p *question.Problem, ends, slots []int32, size int) []int32 {
	if p.Weights == nil || p.Weights.Derived.Start == nil {
		return nil
	}
	start, places := slices.Repeat([]int32{none}, size), flat.SetOf(len(p.IsCenter), ends)
	for center, end := range p.Weights.Derived.Start {
		if places.Has(center) {
			center, end = end, center
		} else if !places.Has(end) {
			continue // It wants no center.
		}
		if i := places.Of(end); slots == nil {
			start[i] = center
		} else if j := slices.Index(start[slots[i]:slots[i+1]], none); j >= 0 {
			start[int(slots[i])+j] = center
		}
	}
	return start
}

// change is a slot whose content in the answer is not that of the start.
type change struct {
	slot      *int32
	place     int32 // of its end
	was, will int32 // centers, or none
}

// returnToStart undoes the changes from the start, but for some switching paths that keep the
// loads within their levels. It returns the places of the ends that are still changed, each once.
func (s *stars) returnToStart(levels []int32) (changed []int32) {
	changes, isChanged := s.listChanges(levels), flat.NewRanks(len(s.ends))
	for _, ch := range changes {
		s.fill(ch.slot, ch.was)
		if ch.was == ch.will {
			isChanged.Add(ch.place)
		}
	}
	// With all the changes each load is in its range. So one that is not has a change left to make.
	n := len(s.centers)
	from := flat.Group(n+1, len(changes), func(i int32) int32 { return changes[i].was + 1 })
	to := flat.Group(n+1, len(changes), func(i int32) int32 { return changes[i].will + 1 })
	var stack []int32
	for first := range int32(n) {
		for stack = append(stack, first); len(stack) > 0; {
			c, left := stack[len(stack)-1], &from
			if stack = stack[:len(stack)-1]; c == none {
				continue
			} else if low, top := s.loads(c); s.load[c] < low {
				left = &to
			} else if s.load[c] <= top {
				continue
			}
			ch := changes[left.Items[left.Offsets[c+1]]]
			left.Offsets[c+1]++
			s.fill(ch.slot, ch.will)
			isChanged.Add(ch.place)
			stack = append(stack, ch.was, ch.will)
		}
	}
	isChanged.Count()
	return flat.Members(isChanged, int32(0))
}

// listChanges compares the slots with the start, within levels. An end that must have its demand
// cannot go back to an empty slot, and so was where it will be.
func (s *stars) listChanges(levels []int32) (changes []change) {
	var left []int32 // the centers that an end has left
	for i, level := range levels {
		slots, start := s.slotsOf(int32(i)), s.slotsIn(s.start, int32(i))
		left = left[:0]
		for _, v := range start {
			if v != none && !slices.Contains(slots, s.number(v)) && s.level[s.number(v)] == level {
				left = append(left, s.number(v))
			}
		}
		for j, c := range slots {
			ch := change{&slots[j], int32(i), c, c}
			switch {
			case c != none && (slices.Contains(start, s.centers[c]) || s.level[c] != level):
				continue
			case len(left) > 0:
				ch.was, left = left[0], left[1:]
			case c == none:
				continue
			case level == full:
				ch.was = none
			}
			changes = append(changes, ch)
		}
	}
	return changes
}

// fill gives a slot to the center c, or to none.
func (s *stars) fill(slot *int32, c int32) {
	if *slot != none {
		s.load[*slot]--
	}
	if *slot = c; c != none {
		s.load[c]++
	}
}
