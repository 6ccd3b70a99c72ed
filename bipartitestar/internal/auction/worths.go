package auction

import (
	"cmp"
	"math"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/seat"
	"github.com/matchcover/matchcover/internal/worth"
)

// startFromWorths finds the answer and its prices, if each gain is the sum of its two
// nodes' worths. If gains are nearly that, it finds a start. It returns about how far the
// prices are off, or 0 if it has none.
//
// The free nodes' places are seated at the exact nodes, first those that must be filled and
// then the worthiest. One that finds no seat sets the level of the exact nodes that it could
// reach. A free node's price is what it is worth above the level.
func (s *solver) startFromWorths() (near int64) {
	var work int64
	for v := s.free.from; v < s.free.to; v++ {
		work += int64(s.nodes[v].top) * int64(len(s.row(v)))
	}
	if work > min(8*int64(len(s.arcs)), math.MaxInt32) {
		return 0
	}
	var to []int32
	var gains []int64
	worths, noise := worth.Fit(s.task, worth.Graph{Order: int(s.free.to), Arcs: len(s.arcs), Span: s.span, Row: func(v int32) ([]int32, []int64) {
		to, gains = to[:0], gains[:0]
		for _, a := range s.row(v) {
			to, gains = append(to, a.to), append(gains, a.gain)
		}
		return to, gains
	}})
	if worths == nil {
		return 0
	}

	type place struct {
		worth int64
		node  int32
	}
	var places []place
	for v := s.free.from; v < s.free.to; v++ {
		for i := range min(s.nodes[v].top, int32(len(s.row(v)))) {
			if places = append(places, place{worths[v], v}); i < s.nodes[v].low {
				places[len(places)-1].worth = math.MaxInt64
			}
		}
	}
	slices.SortFunc(places, func(a, b place) int { return cmp.Or(cmp.Compare(b.worth, a.worth), cmp.Compare(a.node, b.node)) })
	choices := flat.Lists{Offsets: make([]int32, 1, len(places)+1)}
	for _, p := range places {
		for _, a := range s.row(p.node) {
			choices.Items = append(choices.Items, a.to)
		}
		choices.Add(nil)
	}
	seats := seat.New(s.task, choices, int(s.exact.to), func(u int32) int32 { return s.nodes[u].top })
	seats.SeatAll()

	lowest := slices.Min(worths[s.free.from:])
	for v := s.free.from; v < s.free.to; v++ {
		level := worths[v]
		for i, a := range s.row(v) {
			own := lowest
			if e := seats.ClosedBy(a.to); e != none {
				own = worths[places[e].node]
			}
			if i == 0 || own < level {
				level = own
			}
		}
		if s.price[v] = worths[v] - level; s.nodes[v].low <= 0 {
			s.price[v] = max(s.price[v], 0)
		}
	}
	for u := range s.exact.to {
		for e := range seats.Ends(u) { // Two places of one node may sit at u, but it has only one edge.
			v := places[e].node
			if i := slices.IndexFunc(s.row(v), func(a arc) bool { return a.to == u }); i >= 0 {
				s.flip(s.nodes[v].first + int32(i))
				s.nodes[u].load++
				s.nodes[v].load++
			}
		}
	}
	return 4*noise + 1
}
