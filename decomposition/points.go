package decomposition

import (
	"slices"

	"github.com/matchcover/matchcover/internal/blossom"
	"github.com/matchcover/matchcover/internal/pairs"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/repair"
	"github.com/matchcover/matchcover/internal/weight"
)

// matchPoints answers a question whose pairs are unlisted.
func (s Settings) matchPoints(q *question.Problem) (m *Matching, err error) {
	list := repair.New(q)
	list.Add(s.Start)
	list.AddNearest()
	var d *Decomposition
	if !q.AnySize {
		if d, err = s.decomposePoints(list); err != nil {
			return nil, err
		} else if !q.Weighted() {
			return d.matching, nil
		}
	}
	var series blossom.Series
	err = list.Weigh(func(listed *question.Problem) ([]pairs.Prices, error) {
		if q.AnySize {
			m, err = heaviest(listed, &series)
		} else if d, err = s.decompose(listed, &series); err == nil {
			m = d.matching
		}
		if err != nil {
			return nil, err
		}
		return pricePairs(listed, d, m.mate, m.prices()), nil
	})
	if err != nil {
		return nil, err
	}
	return m, nil
}

// decomposePoints lists pairs until their decomposition is that of all pairs.
func (s Settings) decomposePoints(list *repair.List) (d *Decomposition, err error) {
	err = list.Count(func(listed *question.Problem) ([]pairs.Prices, error) {
		if d, err = s.decompose(listed, nil); err != nil {
			return nil, err
		}
		return []pairs.Prices{d.tiers()}, nil
	})
	if err != nil {
		return nil, err
	}
	return d, nil
}

func (d *Decomposition) tiers() pairs.Prices {
	return repair.Barrier(len(d.parts), d.A(), d.Components())
}

// pricePairs returns what the prices of a matching, which hold on the listed pairs, say
// of all pairs. d is nil if the matching may have any size.
func pricePairs(listed *question.Problem, d *Decomposition, mate []int32, prices *Prices) []pairs.Prices {
	var p pairs.Prices
	if d != nil {
		p = d.tiers()
	} else {
		p = repair.Tiers(len(mate), func(int32) int { return 0 })
	}
	gains := weight.Problem{Gains: listed.Weights.Gains()}.Of(listed.Weights.Arcs(mate))
	p.Tolerance = listed.Weights.Partial.Tolerance(gains)
	for i, l := range append([]Prices{*prices}, prices.Coarser...) {
		var floor int64
		if i == 0 {
			l.Margin = 0
		}
		if d != nil && len(l.Nodes) > 0 {
			floor = slices.Min(l.Nodes)
		}
		for v, price := range l.Nodes {
			p.Nodes[v] = p.Nodes[v].Add(pairs.Times(floor, l.Step/2)).Add(repair.Counted(price-floor, l.Step/2, l.Margin))
		}
		if len(l.Blossoms) == 0 {
			continue
		}
		blossoms := pairs.NewFamily(len(mate))
		for _, b := range l.Blossoms {
			set := blossoms.Add(int32(b.Outer+1), repair.Counted(b.Price, l.Step/2, l.Margin))
			for _, n := range b.Nodes {
				blossoms.Holder[n.ID()] = set
			}
		}
		p.Families = append(p.Families, blossoms)
	}
	for v := range p.Nodes { // The prices are for gains with the bonus.
		p.Nodes[v] = p.Nodes[v].Sub(pairs.Of(listed.Unmatched))
	}
	return []pairs.Prices{p}
}
