package blossom

import (
	"cmp"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/seat"
	"github.com/matchcover/matchcover/internal/worth"
)

// pricesFromWorths returns each node's worth, with half of what any edge weighs beyond the
// worths. It returns nil if there are no worths.
func (s *solver) pricesFromWorths() []int64 {
	if len(s.weights) == 0 {
		return nil
	}
	worths, _ := worth.Fit(s.task, worth.Graph{Order: len(s.origin), Arcs: len(s.to), Span: slices.Max(s.weights) - slices.Min(s.weights), Row: s.row})
	if worths == nil {
		return nil
	}
	prices := make([]int64, len(worths))
	for u := range prices {
		prices[u] = s.floor
		to, weights := s.row(int32(u))
		for i, v := range to {
			prices[u] = max(prices[u], worths[u]+(weights[i]-worths[u]-worths[v]+1)>>1)
		}
	}
	return prices
}

// matchTight matches along those edges of a maximum matching of G − A that are tight.
func (s *solver) matchTight(d Decomposition, nodes []int32) {
	for _, u := range nodes {
		if mate := d.Mates[s.origin[u]]; mate != none && !d.InA(mate) {
			to, weights := s.row(u)
			if i := slices.Index(to, s.number[mate]); i >= 0 && s.price(u)+s.price(to[i]) == weights[i] {
				s.nodes[u].mate = edge{u, to[i]}
			}
		}
	}
}

// matchByWorth gives the nodes of A their mates, once the components of G − A are solved
// from the given prices.
//
// It seats the components at A, the worthiest first. One that finds no place stays at the
// floor, and sets the level of the nodes of A that it could reach. Their mates lie as far
// above the floor as they are worth more. If the sums are exact, no search is left to do.
func (c Components) matchByWorth(prices []int64) {
	s := c.s
	type component struct {
		worth int64
		base  int32
	}
	var ends []component
	for v := range int32(len(s.origin)) {
		if t := s.top(v); t.mate == (edge{v, none}) && t.size == 1 && s.price(v) == s.floor {
			ends = append(ends, component{prices[v], v})
		} else if t.mate == (edge{v, none}) && t.size > 1 { // It is worth its price before its last fall.
			ends = append(ends, component{s.price(v) + s.parts[s.places[s.nodes[v].leader].part].ceiling - t.price, v})
		}
	}
	slices.SortFunc(ends, func(a, b component) int { return cmp.Or(cmp.Compare(b.worth, a.worth), cmp.Compare(a.base, b.base)) })
	centerOf := slices.Repeat([]int32{none}, len(s.origin))
	for i, u := range c.barrier {
		centerOf[u] = int32(i)
	}
	choices := flat.Lists{Offsets: make([]int32, 1, len(ends)+1)}
	for _, e := range ends {
		for v, left := s.nodes[e.base].leader, s.top(e.base).size; left > 0; v, left = s.places[v].next, left-1 {
			to, _ := s.row(v)
			for _, u := range to {
				if centerOf[u] != none {
					choices.Items = append(choices.Items, centerOf[u])
				}
			}
		}
		choices.Add(nil)
	}
	seats := seat.New(s.task, choices, len(c.barrier), func(int32) int32 { return 1 })
	seats.SeatAll()

	roots, mates := slices.Clone(c.barrier), slices.Repeat([]int32{none}, len(c.barrier))
	for i, u := range c.barrier {
		level := s.floor
		if e := seats.ClosedBy(int32(i)); e != none {
			level = ends[e].worth
		}
		s.nodes[u].price = max(prices[u]+level-s.floor, s.floor)
		for e := range seats.Ends(int32(i)) {
			mates[i], roots = s.nodes[ends[e].base].leader, append(roots, ends[e].base)
			s.nodes[mates[i]].price += ends[e].worth - level
		}
	}
	for i, u := range c.barrier {
		s.cover(u)
		to, weights := s.row(u)
		for j, v := range to {
			if s.nodes[v].leader == mates[i] && s.price(u)+s.price(v) == weights[j] {
				s.nodes[u].mate, s.top(v).mate = edge{u, v}, edge{v, u}
			}
		}
	}
	s.done -= len(roots) - len(c.barrier)
	s.searchFrom(roots)
}
