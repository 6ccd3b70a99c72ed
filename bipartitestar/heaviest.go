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
	nodeOf   []int32 // by center, its node in the problem
	centerAt []int32 // by node, its center or none

	gains []float64 // by edge
	used  []int32   // the edges that the answer has so far
	fixed []float64 // the gains of its pairs between levels, which all answers have
}

// makeHeaviest refills the slots with the heaviest answer that has the same levels.
func (s *stars) makeHeaviest() (valuation, error) {
	levels := s.endLevels()
	ch := s.newChoice(levels)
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
	for i, level := range levels {
		for j, c := range s.slotsOf(int32(i)) {
			if c != none && s.level[c] == level {
				s.slotsOf(int32(i))[j] = none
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
		levels[i] = none // An end with no demand has no edge to weigh.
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

// newChoice numbers the nodes and sets their ranges, as if no pair were fixed.
func (s *stars) newChoice(endLevels []int32) *choice {
	n := len(s.ends) + len(s.centers)
	ch := &choice{places: make([]int32, 0, len(s.ends)), nodeOf: make([]int32, len(s.centers)), centerAt: make([]int32, 0, n)}
	ch.Low, ch.Top, ch.Rows = make([]int32, 0, n), make([]int32, 0, n), make([]int32, 0, len(s.ends))
	add := func(v, center int32, low, top int) (node int32) {
		// A node with room for more than its edges is never at its top.
		ch.Low, ch.Top = append(ch.Low, int32(low)), append(ch.Top, int32(min(top, len(s.g.From(v))+1)))
		ch.centerAt = append(ch.centerAt, center)
		return int32(len(ch.centerAt) - 1)
	}
	for _, exact := range []bool{true, false} {
		ch.Exact = int32(len(ch.Low))
		for i, end := range s.ends {
			if demand := s.Limit(question.Demand, end); (endLevels[i] != full) == exact {
				ch.places, ch.Rows = append(ch.places, int32(i)), append(ch.Rows, add(end, none, demand*flat.Bit(exact), demand))
			}
		}
		for c, level := range s.level {
			if c := int32(c); (level == full) == exact {
				low, top := s.loads(c)
				ch.nodeOf[c] = add(s.centers[c], c, int(low), int(top))
			}
		}
	}
	return ch
}

// listEdges lists the edges within levels. The pairs
// between levels are fixed, so it takes them out of the ranges.
func (s *stars) listEdges(ch *choice, endLevels []int32) error {
	m := 0
	for _, end := range s.ends {
		m += len(s.g.From(end))
	}
	type center struct{ level, node int32 } // side by side, for the cache
	centers := make([]center, len(s.centers))
	for c := range centers {
		centers[c] = center{s.level[c], ch.nodeOf[c]}
	}
	ch.gains, ch.used = make([]float64, 0, m), make([]int32, 0, len(s.centerOf))
	ch.Edges = flat.Lists{Offsets: make([]int32, 1, len(s.ends)+1), Items: make([]int32, 0, m)}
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
				for _, node := range [2]int32{ch.Rows[r], centers[c].node} {
					ch.Low[node], ch.Top[node] = ch.Low[node]-1, ch.Top[node]-1
				}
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
			}
		}
		ch.gains, ch.Edges.Items = ch.gains[:first+n], ch.Edges.Items[:first+n]
		ch.Edges.Offsets = append(ch.Edges.Offsets, int32(first+n))
	}
	return nil
}
