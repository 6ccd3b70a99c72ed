package bipartitestar

import (
	"github.com/matchcover/matchcover/bipartitestar/internal/auction"
	"github.com/matchcover/matchcover/internal/weight"
)

// valuation is the weight of an answer, with the proof that it is the best. Its
// fields are those of [Answer] and [Price], and its lists are by center.
type valuation struct {
	weight, step, ceiling float64
	value, beyond         []int64
}

// weigh rounds the gains of ch, and returns the edges of its heaviest answer.
func (s *stars) weigh(ch *choice) (v valuation, chosen []int32, err error) {
	type answer struct {
		chosen []int32
		price  []int64
	}
	p := weight.Problem{Gains: ch.gains, Nodes: s.Graph.Order() + auction.Headroom, Pairs: len(ch.used)}
	found, err := weight.SolveUsable(p, func(rounded []int64) (answer, []int32, error) {
		chosen, price := ch.Solve(s.Task, rounded, ch.used)
		return answer{chosen, price}, chosen, s.Task.Err()
	})
	if err != nil {
		return valuation{}, nil, err
	}
	all := ch.fixed
	for _, i := range found.Best.chosen {
		all = append(all, ch.gains[i])
	}
	byCenter := func(price []int64) []int64 {
		value := make([]int64, len(s.centers))
		for c := 0; c < len(value) && price != nil; c++ {
			value[c] = price[ch.nodeOf[c]]
		}
		return value
	}
	return valuation{s.Weights.Total(all), found.Step, found.Ceiling, byCenter(found.Best.price), byCenter(found.Beyond.price)}, found.Best.chosen, nil
}
