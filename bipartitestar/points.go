package bipartitestar

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/pairs"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/repair"
)

// isOneOfTwoSets reports whether g is two sets of points, and centers is one of them.
func isOneOfTwoSets(g graph.Undirected, centers []graph.Node) bool {
	points, _ := g.(*compact.Points)
	if points == nil || slices.Contains(centers, nil) {
		return false
	}
	raw := points.Raw()
	isCenter, _ := input.Side(raw.Nodes.Raw(), centers)
	for v := range isCenter {
		if (isCenter[v] == isCenter[0]) != (v < int(raw.Pairs.Rows) || raw.Pairs.Rows == 0) {
			return false
		}
	}
	return raw.Pairs.TwoSets()
}

// assignPoints answers a question whose pairs are unlisted.
func (s Settings) assignPoints(q *question.Problem) (c *Cover, err error) {
	var series series
	var short *MinimumError
	solve := func(listed *question.Problem) ([]pairs.Prices, error) {
		short = nil
		switch c, err = s.answer(listed, &series); {
		case errors.As(err, &short) && !short.overCapacity:
			return []pairs.Prices{repair.Closure(listed, short.Nodes)}, nil
		case err != nil || q.AnySize && !listed.AnySize: // Only the minimums need more pairs.
			return nil, err
		}
		a := c.Answer()
		return []pairs.Prices{pricePairs(q, listed, a), repair.Closure(listed, a.Bottleneck)}, nil
	}
	list := repair.New(q)
	list.AddNearest()
	if err := list.Count(solve); err != nil {
		return nil, err
	} else if short != nil {
		return nil, short
	}
	if err := list.Weigh(solve); err != nil {
		return nil, err
	}
	return c, nil
}

// pricePairs returns what the prices of an answer, which hold on the listed pairs, say of all
// pairs. An end's price is the worth of the worst that it puts up with.
func pricePairs(q, listed *question.Problem, a Answer) pairs.Prices {
	n := len(q.IsCenter)
	p := repair.Tiers(n, func(int32) int { return 0 })
	for _, price := range a.Prices {
		c := price.Center.ID()
		p.Nodes[c] = repair.Counted(price.Value, a.Step, 0)
		for _, l := range a.Coarser {
			p.Nodes[c] = p.Nodes[c].Add(repair.Counted(l.Values[c], l.Step, l.Margin))
		}
		p.Nodes[c].Tier = int32(flat.Bit(price.Full))
	}
	load, gains := make([]int, n), make([]float64, 0, n)
	for _, star := range a.Stars {
		c := int32(star.Center.ID())
		for _, end := range star.Ends {
			e := int32(end.ID())
			cost, _ := q.Unlisted.Cost(c, e)
			if worth := pairs.Of(-cost).Sub(p.Nodes[c]); load[e] == 0 || worth.Less(p.Nodes[e]) {
				p.Nodes[e] = worth
			}
			load[c], load[e], gains = load[c]+1, load[e]+1, append(gains, -cost)
		}
	}
	without := pairs.Of(-q.Unmatched)
	without.Tier = -int32(flat.Bit(!q.AnySize))
	for v := range int32(n) {
		_, most := q.Range(v)
		switch short := !q.IsCenter[v] && load[v] < most; {
		case most == 0:
			p.Nodes[v].Tier = 2 // No pair of it counts.
		case short && (load[v] == 0 || without.Less(p.Nodes[v])):
			p.Nodes[v] = without
		}
	}
	if listed.Weighted() {
		p.Tolerance = listed.Weights.Partial.Tolerance(gains)
	}
	return p
}
