package bipartitestar

import (
	"slices"

	"github.com/matchcover/matchcover/bipartitestar/internal/auction"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
)

// choice is what the levels leave to the weights: the edges within levels, and for
// each node the number of them that it may have.
//
// In each level one side is exact, with no freedom in that number: the centers at
// the level full, and the ends below it.
type choice struct {
	auction.Problem

	places   []int32 // by row, the place in ends of its end
	nodeOf   []int32 // by center, its node in the problem, or none
	centerAt []int32 // by node, its center or none

	gains []float64 // by edge
	used  []int32   // the edges that the answer has so far
	fixed []float64 // the gains of its pairs between levels, which all answers have
}

// scope is the part of a problem that may change. The zero value is all of it.
type scope struct {
	places  []int32 // of its ends, in order
	centers []bool  // whether each is in it, as all that those ends have must be
}

// makeHeaviest refills the slots with the heaviest answer that has the same levels, and differs
// only within the scope. It is given the levels of the ends.
func (s *stars) makeHeaviest(within scope, levels []int32) (valuation, error) {
	ch := s.newChoice(within, levels)
	if err := s.listEdges(ch, levels); err != nil {
		return valuation{}, err
	}
	v, chosen, err := s.weigh(ch)
	if err != nil {
		return valuation{}, err
	}
	for _, e := range ch.Locate(ch.used) {
		s.load[ch.centerAt[e.To]]--
	}
	row, slots := int32(none), []int32(nil)
	for _, i := range ch.places {
		for j, c := range s.slotsOf(i) {
			if c != none && s.level[c] == levels[i] {
				s.slotsOf(i)[j] = none
			}
		}
	}
	for _, e := range ch.Locate(chosen) {
		if e.Row != row {
			row, slots = e.Row, s.slotsOf(ch.places[e.Row])
		}
		slots = slots[slices.Index(slots, none):]
		slots[0] = ch.centerAt[e.To]
		s.load[slots[0]]++
	}
	return v, nil
}

// endLevels returns the level of each end, by place.
func (s *stars) endLevels() []int32 {
	levels := make([]int32, len(s.ends))
	for i, end := range s.ends {
		slots := s.slotsOf(int32(i))
		if len(slots) < s.Limit(question.Demand, end) || slices.Contains(slots, none) {
			levels[i] = full
			continue
		}
		for _, c := range slots {
			levels[i] = max(levels[i], s.level[c])
		}
	}
	return levels
}

// loads returns the range of loads that its level leaves the center c.
func (s *stars) loads(c int32) (low, top int32) {
	level := s.level[c]
	if s.Goal == question.Assign {
		return s.clamp(c, level-1), s.clamp(c, full)
	}
	return s.clamp(c, level-1), s.clamp(c, level)
}

// newChoice numbers the nodes of a scope and sets their ranges, as if all their pairs were fixed.
func (s *stars) newChoice(within scope, endLevels []int32) *choice {
	places, nodeOf := within.places, slices.Repeat([]int32{none}, len(s.centers))
	if within.centers == nil {
		places = make([]int32, len(s.ends))
		for i := range places {
			places[i] = int32(i)
		}
	}
	n := len(places) + len(s.centers)
	ch := &choice{places: make([]int32, 0, len(places)), nodeOf: nodeOf, centerAt: make([]int32, 0, n)}
	ch.Low, ch.Top, ch.Rows = make([]int32, 0, n), make([]int32, 0, n), make([]int32, 0, len(places))
	add := func(v, center int32, low, top int, load int32) (node int32) {
		// A node with room for more than its edges is never at its top.
		ch.Low, ch.Top = append(ch.Low, int32(low)-load), append(ch.Top, int32(min(top, len(s.g.From(v))+1))-load)
		ch.centerAt = append(ch.centerAt, center)
		return int32(len(ch.centerAt) - 1)
	}
	for _, exact := range []bool{true, false} {
		ch.Exact = int32(len(ch.Low))
		for _, i := range places {
			if end := s.ends[i]; (endLevels[i] != full) == exact {
				demand, load := s.Limit(question.Demand, end), int32(0)
				for _, c := range s.slotsOf(i) {
					load += int32(flat.Bit(c != none))
				}
				ch.places, ch.Rows = append(ch.places, i), append(ch.Rows, add(end, none, demand*flat.Bit(exact), demand, load))
			}
		}
		for c, level := range s.level {
			if c := int32(c); (level == full) == exact && (within.centers == nil || within.centers[c]) {
				low, top := s.loads(c)
				nodeOf[c] = add(s.centers[c], c, int(low), int(top), s.load[c])
			}
		}
	}
	return ch
}

// listEdges lists the edges within levels, and gives those that are used back to the ranges.
func (s *stars) listEdges(ch *choice, endLevels []int32) error {
	m := 0
	for _, i := range ch.places {
		m += len(s.g.From(s.ends[i]))
	}
	type center struct{ level, node int32 } // side by side, for the cache
	centers := make([]center, len(s.centers))
	for c := range centers {
		if centers[c] = (center{s.level[c], ch.nodeOf[c]}); ch.nodeOf[c] == none {
			centers[c].level = none
		}
	}
	ch.gains, ch.used = make([]float64, 0, m), make([]int32, 0, min(m, len(s.centerOf)))
	ch.Edges = flat.Lists{Offsets: make([]int32, 1, len(ch.places)+1), Items: make([]int32, 0, m)}
	for r, i := range ch.places {
		row, first, level := s.g.From(s.ends[i]), len(ch.gains), endLevels[i]
		if s.Task.Stopped(4 * len(row)) {
			return s.Task.Err()
		}
		gains, nodes := ch.gains[first:][:len(row)], ch.Edges.Items[first:][:len(row)]
		s.Row(gains, s.ends[i])
		for _, c := range s.slotsOf(i) {
			if c != none && centers[c].level != level {
				j, _ := slices.BinarySearch(row, s.centers[c])
				ch.fixed = append(ch.fixed, gains[j])
			}
		}
		n := 0
		for j, v := range row {
			c := centers[s.number(v)]
			gains[n], nodes[n] = gains[j], c.node
			n += flat.Bit(c.level == level)
		}
		for _, c := range s.slotsOf(i) {
			if c != none && centers[c].level == level {
				j, _ := slices.BinarySearch(nodes[:n], centers[c].node) // Within a level, nodes are in order.
				ch.used = append(ch.used, int32(first+j))
				for _, node := range [2]int32{ch.Rows[r], centers[c].node} {
					ch.Low[node], ch.Top[node] = ch.Low[node]+1, ch.Top[node]+1
				}
			}
		}
		ch.gains, ch.Edges.Items = ch.gains[:first+n], ch.Edges.Items[:first+n]
		ch.Edges.Offsets = append(ch.Edges.Offsets, int32(first+n))
	}
	return nil
}
