package bipartitestar

import (
	"math"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
)

// findLevels moves ends until the answer is best but for weights, and gives each
// center a level. An end's level is the highest of its centers', or full if it is
// short. The levels then describe all such answers, as in Frank and Murota,
// "Discrete decreasing minimization". An answer is one of them exactly when:
//
//   - each end has all its centers of a lower level than its own, and none of a
//     higher one;
//   - each end below the level full has its demand;
//   - each center at the level full is at its capacity;
//   - for Balance, each other center's load is its level or one less, as far as
//     its limits allow. For Assign its level is 0.
func (s *stars) findLevels() error {
	centers, level := flat.Two(len(s.load), len(s.load))
	for c := range centers {
		centers[c] = int32(c)
	}
	s.level = level
	p := newPusher(s)
	if s.Varies(question.Minimum) {
		// No later split takes a center below its minimum.
		if short := p.split(centers, 0); short > 0 {
			return s.minimumError(centers[:short], false)
		}
	}
	if s.limits != nil {
		light := p.split(centers, full)
		for _, c := range centers[light:] {
			s.level[c] = full
		}
		centers = centers[:light]
	}
	if s.Goal == question.Balance {
		if s.canDescend() {
			p.descend()
			centers = slices.DeleteFunc(centers, func(c int32) bool { return level[c] != 0 })
		}
		s.evenOut(p, centers)
	}
	return s.Task.Err()
}

// group is some centers that no switching path can usefully leave, and a range that
// holds their levels.
type group struct {
	centers   []int32
	low, high int32
}

// evenOut makes the loads most even, by divide and conquer after Fakcharoenphol,
// Laekhanukit and Nanongkai, "Faster Algorithms for Semi-Matching Problems".
//
// It splits a group at its mean load. No path leads from the heavy part to the light,
// and none from light to heavy can help, so each is then evened out alone. No split
// is below 1, so no center gives up its last end.
func (s *stars) evenOut(p *pusher, centers []int32) {
	groups := append(make([]group, 0, 32), group{centers, 1, full - 1})
	for done := 0; len(groups) > 0 && !s.Task.Stopped(1); {
		g := groups[len(groups)-1]
		groups = groups[:len(groups)-1]
		low, high, mean := s.survey(g)
		if g.high = max(min(g.high, high), g.low); max(g.low, low) < g.high {
			level := min(max(mean, g.low, low), g.high-1)
			light := p.split(g.centers, level)
			groups = append(groups, group{g.centers[:light], g.low, level}, group{g.centers[light:], level + 1, g.high})
			continue
		}
		if high > g.high { // An earlier split left ends on their way.
			p.split(g.centers, g.high)
		}
		for _, c := range g.centers {
			s.level[c] = g.high
		}
		done += len(g.centers)
		s.Task.Report("balancing", done, len(centers))
	}
}

// survey returns the highest level that no center of g is too light for, and the
// lowest that none is too heavy for. So the loads are most even if low ≥ high. The
// mean is that of the centers whose limits leave them a choice.
func (s *stars) survey(g group) (low, high, mean int32) {
	low = full
	var sum, n int64
	for _, c := range g.centers {
		load, limits := s.load[c], bounds{0, full}
		if s.limits != nil {
			limits = s.limits[c]
		}
		if load < limits.most {
			low = min(low, load+1)
		}
		if load > limits.most {
			high = full
		} else if load > limits.least {
			high = max(high, load)
		}
		if limits.least < g.high && limits.most >= g.low {
			sum, n = sum+int64(load), n+1
		}
	}
	return low, high, int32((sum + n/2) / max(n, 1))
}

// checkMinimums refuses the centers whose minimum is above their capacity.
func (s *stars) checkMinimums() error {
	var fault []int32
	for c := 0; c < len(s.centers) && s.Varies(question.Minimum); c++ {
		if least, most := s.Range(s.centers[c]); least > most {
			fault = append(fault, int32(c))
		}
	}
	if fault == nil {
		return nil
	}
	return s.minimumError(fault, true)
}

// minimumError blames the capacities of the centers, or else their loads, which are
// as large as the graph allows.
func (s *stars) minimumError(centers []int32, overCapacity bool) error {
	if err := s.Task.Err(); err != nil {
		return err
	}
	slices.Sort(centers)
	err := &MinimumError{overCapacity: overCapacity}
	for _, c := range centers {
		least, most := s.Range(s.centers[c])
		if !overCapacity {
			most = int(s.load[c])
		}
		err.Nodes = append(err.Nodes, s.g.Node(s.centers[c]))
		err.Need += min(least, math.MaxInt-err.Need)
		err.Most += min(most, math.MaxInt-err.Most)
	}
	return err
}
