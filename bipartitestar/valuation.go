package bipartitestar

import (
	"github.com/matchcover/matchcover/bipartitestar/internal/auction"
	"github.com/matchcover/matchcover/internal/weight"
)

// valuation is the weight of an answer, with the proof that it is the best. Its
// fields are those of [Answer] and [Price].
type valuation struct {
	weight, step float64
	value        []int64 // by center
	coarser      []Layer
}

// weigh rounds the gains of ch, and returns the edges of its heaviest answer.
func (s *stars) weigh(ch *choice) (v valuation, chosen []int32, err error) {
	p := weight.Problem{
		Gains: ch.gains, Exact: s.exactGains(ch), Stage: s.Weights.Derived.Stage,
		Nodes: len(s.IsCenter) + auction.Headroom, Pairs: len(ch.used), Partial: s.Weights.Partial,
	}
	layers, err := weight.Solve(s.Task, p, func(rounded []int64) (weight.Found[[]int64], error) {
		chosen, price := ch.Solve(s.Task, rounded, ch.used)
		return weight.Found[[]int64]{Answer: price, Chosen: chosen, Prices: ch.dual(price)}, s.Task.Err()
	})
	if err != nil {
		return valuation{}, nil, err
	}
	best := layers[len(layers)-1]
	gains := p.Of(best.Chosen)
	if s.AnySize {
		for i, e := range ch.Locate(best.Chosen) {
			if s.IsSpare(s.ends[ch.places[e.Row]]) || s.IsSpare(s.centers[ch.centerAt[e.To]]) {
				gains[i] = 0
			}
		}
	}
	v = valuation{weight: s.Weights.Total(append(gains, ch.fixed...)), step: best.Step, value: make([]int64, len(s.centers))}
	for c, node := range ch.nodeOf {
		v.value[c] = best.Answer[node]
	}
	for _, l := range layers[:len(layers)-1] {
		values := make([]int64, len(s.IsCenter))
		for c, node := range ch.nodeOf {
			values[s.centers[c]] = l.Answer[node]
		}
		for row, node := range ch.Rows {
			values[s.ends[ch.places[row]]] = l.Answer[node]
		}
		v.coarser = append(v.coarser, Layer{l.Step, l.Margin, values[:s.Priced()]})
	}
	return v, best.Chosen, nil
}

// exactGains returns the true gains of ch, or nil if ch.gains holds them.
func (s *stars) exactGains(ch *choice) []weight.Exact {
	gain := s.Weights.Derived.Gain
	if !s.Weights.Rounded {
		return nil
	}
	gains := make([]weight.Exact, 0, len(ch.gains))
	for row, i := range ch.places {
		for _, node := range ch.Edges.Of(int32(row)) {
			u, v := s.g.ID(s.centers[ch.centerAt[node]]), s.g.ID(s.ends[i])
			gains = append(gains, gain(min(u, v), max(u, v)))
		}
	}
	return gains
}

// dual returns the prices of the nodes of ch, by edge.
func (ch *choice) dual(price []int64) weight.Prices {
	return weight.Prices{Charges: func(limit int64) []weight.Charge {
		charges := make([]weight.Charge, 0, len(ch.gains))
		for row, end := range ch.Rows {
			for _, center := range ch.Edges.Of(int32(row)) {
				charges = append(charges, weight.Charge{}.Add(price[end], limit).Add(price[center], limit))
			}
		}
		return charges
	}}
}
