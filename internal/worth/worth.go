// Package worth tells whether each edge weighs about the sum of its two nodes' worths.
//
// Such worths change no choice among the answers that match the same nodes. But they hide
// the rest of the weights from a greedy start, and make the search for who is left out long.
// So both weighted engines start from the worths, if there are any.
package worth

import (
	"math"

	"github.com/matchcover/matchcover/internal/task"
)

// Graph is a graph with whole weights.
type Graph struct {
	Order, Arcs int
	Span        int64 // the range of the weights

	// Row returns the neighbours of v and the weights of the edges to them. They need be
	// valid only until the next call.
	Row func(v int32) (to []int32, weights []int64)
}

// Fit returns a worth for each node, and the mean size of what their sums leave of the
// weights. It returns nil if that is not far less than the span, and is then quick.
//
// It spreads the worths from one node of each component, level by level, which is exact if
// the sums are. A few sweeps of least squares then even out any noise.
func Fit(t *task.Task, g Graph) (worths []int64, noise int64) {
	// Only the edges beyond a spanning tree are evidence, and weights of a few values gain nothing.
	evidence := 1 - 2*float64(g.Order)/float64(g.Arcs)
	if !(evidence > 0) || 0 < g.Span && g.Span < 8 {
		return nil, 0
	}
	f := fit{Graph: g, worths: make([]int64, g.Order), levels: make([]int32, g.Order)}
	for v := range int32(g.Order) {
		if f.levels[v] == 0 && !f.spread(t, v) {
			return nil, 0
		}
	}
	for sweep := 0; sweep == 0 || sweep < 4 && f.misfit.exceeds(0); sweep++ {
		f.misfit = mean{}
		for v := range int32(g.Order) {
			var worth mean
			to, weights := g.Row(v)
			for i, u := range to {
				worth.add(weights[i] - f.worths[u])
				f.misfit.add(abs(weights[i] - f.worths[u] - f.worths[v]))
			}
			if f.worths[v] = worth.value(); t.Stopped(4 * len(to)) {
				return nil, 0
			}
		}
	}
	if f.misfit.exceeds(evidence * float64(g.Span) / 16) {
		return nil, 0
	}
	return f.worths, f.misfit.value()
}

type fit struct {
	Graph
	worths []int64
	levels []int32 // by node, its distance from the first of its component, from 1
	queue  []int32
	misfit mean
}

// spread gives each node of a component the mean worth that its edges to the level before
// call for. It fails as soon as those clearly disagree.
//
// That leaves a choice: to shift the odd levels one way, and the even ones the other. It
// fits the edges within levels, or if there are none, makes the two least worths equal.
func (f *fit) spread(t *task.Task, first int32) bool {
	var shift mean
	least, most := [2]int64{math.MaxInt64, math.MaxInt64}, [2]int64{math.MinInt64, math.MinInt64}
	f.queue, f.levels[first] = append(f.queue[:0], first), 1
	for i := 0; i < len(f.queue); i++ {
		v, worth := f.queue[i], mean{}
		to, weights := f.Row(v)
		for j, u := range to {
			if f.levels[u] == 0 {
				f.queue, f.levels[u] = append(f.queue, u), f.levels[v]+1
			} else if f.levels[u] < f.levels[v] {
				if worth.count > 0 {
					f.misfit.add(abs(weights[j] - f.worths[u] - worth.value()))
				}
				worth.add(weights[j] - f.worths[u])
			}
		}
		side := f.levels[v] % 2
		f.worths[v] = worth.value()
		least[side], most[side] = min(least[side], f.worths[v]), max(most[side], f.worths[v])
		if most[side]-least[side] > 2*f.Span || f.misfit.count >= 256 && f.misfit.exceeds(float64(f.Span)/8) || t.Stopped(8*len(to)) {
			return false
		}
	}
	sign := func(v int32) int64 { return int64(1 - 2*(f.levels[v]%2)) }
	for _, v := range f.queue {
		to, weights := f.Row(v)
		for j, u := range to {
			if f.levels[u] == f.levels[v] {
				shift.add((weights[j] - f.worths[u] - f.worths[v]) / 2 * sign(v))
			}
		}
	}
	if shift.count == 0 && len(f.queue) > 1 {
		shift.add((least[1] - least[0]) / 2)
	}
	for _, v := range f.queue {
		f.worths[v] += shift.value() * sign(v)
	}
	return true
}

// mean is that of some numbers, or 0 of none. It is exact if they are equal.
type mean struct {
	first       int64
	rest, count float64
}

func (m *mean) add(x int64) {
	if m.count++; m.count == 1 {
		m.first = x
	}
	m.rest += float64(x - m.first)
}

func (m *mean) value() int64 { return m.first + int64(m.rest/max(m.count, 1)) }

func (m *mean) exceeds(x float64) bool { return float64(m.first)+m.rest/max(m.count, 1) > x }

func abs(x int64) int64 { return max(x, -x) }
