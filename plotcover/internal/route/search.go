package route

import (
	"container/heap"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// A detour turns only at the corners of a regular polygon about each mark.
const (
	corners     = 16
	cornerReach = 1.021 // just over 1/cos(π/corners), so that the sides are clear
)

var directions = func() (list [corners]vg.Point) {
	for i := range list {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / corners)
		list[i] = vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(cornerReach)
	}
	return list
}()

// A search holds the memory that one detour after another uses.
type search struct {
	turns   []turn
	open    queue
	reached []int32 // by corner, the number of the latest detour that came to it
	detours int32
	wasted  int     // the turns of the detours that failed
	inWay   []int32 // the marks found from the turn in hand
}

// A turn is a point that a path has reached.
type turn struct {
	at     vg.Point
	from   int // the turn before
	length vg.Length
}

// detour returns a short path from p to q between the marks, or nil. It is a
// weighted A* search of the visibility graph, whose edges it finds as it goes:
// from each turn it aims at q, and then past both sides of whatever is in the way.
func (r *Router) detour(p, q vg.Point) []vg.Point {
	const (
		greed     = 1.6 // the weight of the distance still to go
		maxTurns  = 600
		maxInWay  = 48
		maxWasted = 30 * maxTurns // Where so many fail, the marks are too close for the rest.
	)
	s := &r.search
	if s.wasted > maxWasted || r.obstacle(p, p, narrow) != none || r.obstacle(q, q, narrow) != none {
		return nil
	}
	if s.reached == nil {
		s.reached = make([]int32, corners*len(r.at))
	}
	s.detours++
	s.turns, s.open = append(s.turns[:0], turn{at: p}), append(s.open[:0], candidate{})
	for len(s.open) > 0 && len(s.turns) < maxTurns {
		i := s.open[0].turn
		heap.Pop(&s.open)
		here := s.turns[i]
		first := r.obstacle(here.at, q, narrow)
		if first == none {
			return r.taut(i, q)
		}
		s.inWay = append(s.inWay[:0], first)
		for k := 0; k < min(len(s.inWay), maxInWay); k++ {
			v := s.inWay[k]
			for _, side := range r.sides(v, here.at) {
				corner, next := corners*int(v)+side, r.corner(v, side)
				if s.reached[corner] == s.detours || !r.holds(next) {
					continue
				}
				if w := r.obstacle(here.at, next, narrow); w == none {
					s.reached[corner] = s.detours
					length := here.length + plane.Distance(here.at, next)
					s.open = append(s.open, candidate{len(s.turns), length + greed*plane.Distance(next, q)})
					heap.Fix(&s.open, len(s.open)-1)
					s.turns = append(s.turns, turn{next, i, length})
				} else if !slices.Contains(s.inWay, w) {
					s.inWay = append(s.inWay, w)
				}
			}
		}
	}
	s.wasted += len(s.turns)
	return nil
}

func (r *Router) corner(v int32, i int) vg.Point {
	return r.at[v].Add(directions[i].Scale(r.reach[narrow][v]))
}

// sides returns the two corners of v's polygon that are outermost as seen from
// p. From one of its corners, they are the next two.
func (r *Router) sides(v int32, p vg.Point) [2]int {
	const perRadian = corners / (2 * math.Pi)
	d := p.Sub(r.at[v])
	toward := corners + perRadian*math.Atan2(float64(d.Y), float64(d.X))
	spread := max(perRadian*math.Acos(min(1, float64(r.reach[narrow][v]/plane.Distance(p, r.at[v])))), 0.51)
	return [2]int{int(toward+spread+0.5) % corners, int(toward-spread+0.5) % corners}
}

// taut returns the path through the given turn to q, less the turns that it
// can do without.
func (r *Router) taut(last int, q vg.Point) []vg.Point {
	turns, path := r.search.turns, []vg.Point{q}
	for i := last; i > 0; i = turns[i].from {
		if r.obstacle(turns[turns[i].from].at, path[len(path)-1], narrow) != none {
			path = append(path, turns[i].at)
		}
	}
	path = append(path, turns[0].at)
	slices.Reverse(path)
	return path
}

// A candidate is a turn to go on from, and an estimate of the whole path's length.
type candidate struct {
	turn     int
	estimate vg.Length
}

// A queue is a heap of candidates. Pop returns nil, which spares an allocation.
type queue []candidate

func (h queue) Len() int           { return len(h) }
func (h queue) Less(i, j int) bool { return h[i].estimate < h[j].estimate }
func (h queue) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *queue) Push(x any)        { *h = append(*h, x.(candidate)) }
func (h *queue) Pop() any          { *h = (*h)[:len(*h)-1]; return nil }
