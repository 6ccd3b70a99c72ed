package bipartitestar

import (
	"slices"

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
	series := s.series
	layers, err := weight.Solve(s.Task, p, func(rounded []int64, step float64) (weight.Found[[]int64], error) {
		if ch.Start = series.start(s, ch, step); s.Weights.Derived.Near {
			ch.Start = make([]int64, len(ch.Low)) // At no price, each end takes its earlier centers.
		}
		chosen, price := ch.Solve(s.Task, rounded, ch.used)
		series.keep(s, ch, step, price)
		series = nil // Finer layers have other gains.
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
		if node != none {
			v.value[c] = best.Answer[node]
		}
	}
	for _, l := range layers[:len(layers)-1] {
		v.coarser = append(v.coarser, Layer{l.Step, l.Margin, s.byIndex(ch, l.Answer)[:s.Priced()]})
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
			u, v := s.centers[ch.centerAt[node]], s.ends[i]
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

// series carries prices from one solve to the next, as the graph gains edges. A nil series
// carries none.
type series struct {
	step  float64
	price []int64 // by index
}

// start returns the last prices of the nodes of ch, if they count the same step.
func (r *series) start(s *stars, ch *choice, step float64) []int64 {
	if r == nil || r.step != step || len(r.price) != len(s.IsCenter) {
		return nil
	}
	start := make([]int64, len(ch.Low))
	s.eachNode(ch, func(v, node int32) { start[node] = r.price[v] })
	return start
}

func (r *series) keep(s *stars, ch *choice, step float64, price []int64) {
	const most = 1 << 58 // which leaves room for them to move again
	if r != nil && len(price) > 0 && max(slices.Max(price), -slices.Min(price)) < most {
		r.step, r.price = step, s.byIndex(ch, price)
	}
}

// eachNode calls visit with the index of each node of ch, and its number there.
func (s *stars) eachNode(ch *choice, visit func(v, node int32)) {
	for c, node := range ch.nodeOf {
		visit(s.centers[c], node)
	}
	for row, node := range ch.Rows {
		visit(s.ends[ch.places[row]], node)
	}
}

// byIndex returns the prices of the nodes of ch, by their indices.
func (s *stars) byIndex(ch *choice, price []int64) []int64 {
	values := make([]int64, len(s.IsCenter))
	s.eachNode(ch, func(v, node int32) { values[v] = price[node] })
	return values
}
