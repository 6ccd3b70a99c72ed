package bipartitestar

import (
	"math"
	"slices"
)

// leveller moves ends from the centers above a level to those below it, along
// many switching paths at once. It is the push–relabel method of Goldberg and
// Tarjan, doi:10.1145/48014.61051: a center above the level hands ends to
// neighbours that are nearer to a center below it.
type leveller struct {
	*stars
	level int32

	// distance is, by center, a lower bound on the length of an alternating
	// path to a center below the level, or else cutOff or outside. The last
	// entry is for nowhere, which is always outside.
	distance []int32

	// cursor is, by center, the number of its candidates that cannot move
	// until its distance grows.
	cursor []int32

	active, next []int32 // the centers above the level, in this pass and the next
	queue        []int32 // measure's
}

const (
	cutOff  = math.MaxInt32 - 1 // no path leads below the level
	outside = math.MaxInt32     // not in the group being levelled
)

func newLeveller(s *stars) *leveller {
	n := len(s.load)
	lists := make([]int32, 2*n)
	return &leveller{
		stars:    s,
		distance: slices.Repeat([]int32{outside}, n+1),
		cursor:   make([]int32, n),
		active:   lists[:0:n],
		next:     lists[n:n],
		queue:    make([]int32, n+1),
	}
}

// split levels the group, moves its light centers to the front, and returns
// their number.
func (l *leveller) split(group []int32, level int32) (light int) {
	l.level = level
	for {
		budget := l.measure(group)
		if len(l.next) == 0 || l.task.Stopped(budget) {
			break
		}
		// Distances drift below the truth as ends move. Measure them again
		// once the passes have cost as much as that does.
		for len(l.next) > 0 && budget > 0 {
			l.active, l.next = l.next, l.active[:0]
			for centers, rest := l.take(l.active); len(centers) > 0; centers, rest = l.take(rest) {
				for _, c := range centers {
					budget -= l.discharge(c, int32(len(group)))
				}
			}
		}
	}
	for i, c := range group {
		if l.distance[c] != cutOff {
			group[i], group[light] = group[light], c
			light++
		}
		l.distance[c] = outside
	}
	return light
}

// measure makes the distances exact, by a search back from the centers below
// the level, and lists the centers above it that it reaches. It returns its
// work.
func (l *leveller) measure(group []int32) (work int) {
	distance, queue, at := l.distance, l.queue, l.at
	tail := 0
	for _, c := range group {
		distance[c], l.cursor[c] = cutOff, 0
		if l.load[c] < l.level {
			distance[c], queue[tail] = 0, c
			tail++
		}
	}
	for head := 0; head < tail && tail < len(group); {
		centers, _ := l.take(queue[head:tail])
		head += len(centers)
		for _, d := range centers {
			candidates := l.candidates.Of(d)
			work += len(candidates)
			for _, e := range candidates {
				if c := at[e]; distance[c] == cutOff {
					distance[c], queue[tail] = distance[d]+1, c
					tail++
				}
			}
		}
	}
	l.next = l.next[:0]
	for _, c := range slices.Backward(queue[:tail]) {
		if l.load[c] > l.level {
			l.next = append(l.next, c)
		}
	}
	return work + len(group)
}

// discharge hands ends of c to nearer centers until c is down to the level. If
// it runs out of them, its distance grows, and it waits for the next pass. It
// returns its work.
func (l *leveller) discharge(c, groupSize int32) (work int) {
	distance, at := l.distance, l.at
	candidates := l.candidates.Of(c)
	for i := l.cursor[c]; int(i) < len(candidates); i++ {
		work++
		e := candidates[i]
		if at[e] != c {
			continue
		}
		for j, d := range l.choices.Of(e) {
			work++
			if distance[d] >= distance[c] {
				continue
			}
			wasActive := l.load[d] > l.level
			if int(e) < len(l.place) {
				l.move(e, d)
			} else {
				l.moveTwins(e, j, l.load[c]-l.level)
			}
			if !wasActive && l.load[d] > l.level {
				l.next = append(l.next, d)
			}
			if l.load[c] == l.level {
				l.cursor[c] = i
				return work
			}
			break
		}
	}
	l.cursor[c] = 0
	if distance[c]++; distance[c] < groupSize {
		l.next = append(l.next, c)
	} else {
		distance[c] = cutOff
	}
	return work + 1
}
