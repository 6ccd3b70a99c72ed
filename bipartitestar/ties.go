package bipartitestar

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
)

// previousPairs yields the pairs of s.Previous, all in one edge that it reuses.
func (s Settings) previousPairs(yield func(int, graph.Edge) bool) {
	var e simple.Edge
	for _, star := range s.Previous {
		for ends := range slices.Chunk(star.Ends, batch) {
			for _, end := range ends {
				if end != nil {
					end.ID() // The ends of a star lie far apart in memory, and here their misses overlap.
				}
			}
			for _, end := range ends {
				if e.F, e.T = star.Center, end; !yield(0, &e) {
					return
				}
			}
		}
	}
}

// shuffled solves p with its nodes in the order of its seed.
func (s Settings) shuffled(p *question.Problem, series *series) (*Cover, error) {
	other, origin := p.Shuffled()
	found, err := s.answer(other, series)
	if err != nil { // The copy's nodes have no names, and no fault depends on the seed.
		plain := *p
		plain.Seed = 0
		_, named := s.answer(&plain, nil)
		return nil, cmp.Or(named, err)
	}
	n := int32(len(origin))
	c := &Cover{question: p.Question, g: p.Graph, load: flat.Scatter(found.load, origin), maxLoad: found.maxLoad, valuation: found.valuation}
	c.bottleneck = bottleneck{flat.Sorted(found.bottleneck.ends, origin), flat.Sorted(found.bottleneck.centers, origin)}

	stars := flat.Lists{Offsets: append(make([]int32, 1, n+1), c.load...), Items: make([]int32, len(found.centers.Items))}
	flat.Accumulate(stars.Offsets)
	next := slices.Clone(stars.Offsets)
	for i, end := range origin {
		for _, center := range found.centers.Of(int32(i)) {
			stars.Items[next[origin[center]]] = end
			next[origin[center]]++
		}
	}
	if p.Weights == nil && len(c.bottleneck.ends) > 0 {
		wander(p, stars, flat.Gather(origin, found.short()))
	}
	c.centers = flat.Group(int(n), len(stars.Items), func(i int32) int32 { return stars.Items[i] })
	centerAt := make([]int32, 0, len(stars.Items))
	for center, load := range c.load {
		for range load {
			centerAt = append(centerAt, int32(center))
		}
	}
	c.centers.Items = flat.Gather(centerAt, c.centers.Items)

	// ranks returns, for the copy's nodes of some kind, the rank of each among them here.
	ranks := func(is func(q *question.Problem, v int32) bool) (ranks []int32) {
		for i, v := range origin {
			if is(other, int32(i)) {
				ranks = append(ranks, v)
			}
		}
		here := flat.SetOf(int(n), ranks)
		for i, v := range ranks {
			ranks[i] = here.Of(v)
		}
		return ranks
	}
	centers := ranks(func(q *question.Problem, v int32) bool { return q.IsCenter[v] })
	if c.level = flat.Scatter(found.level, centers); found.value != nil {
		c.value = flat.Scatter(found.value, centers)
	}
	for i, l := range found.coarser {
		c.coarser[i].Values = append(flat.Scatter(l.Values, origin), flat.Scatter(l.Values[n:], ranks((*question.Problem).HasSpareEnd))...)
	}
	return c, nil
}

// wander sends the lack of short ends on random walks, from one end of a full center to
// another. No order of the nodes makes the solver leave out every end that it could.
func wander(p *question.Problem, stars flat.Lists, short []int32) {
	g, rng := p.Graph.Raw(), p.Rand(1)
	for end, steps := range question.Walks(rng, short) {
		for ; steps > 0 && len(g.From(end)) > 0; steps-- {
			star := stars.Of(g.From(end)[rng.IntN(len(g.From(end)))])
			if len(star) > 0 && (p.Limit(question.Demand, end) == 1 || !slices.Contains(star, end)) {
				i := rng.IntN(len(star))
				star[i], end = end, star[i]
			}
		}
	}
}
