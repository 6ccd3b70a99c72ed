package question

import (
	"math"
	"reflect"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/pairs"
	"github.com/matchcover/matchcover/internal/weight"
)

// Unlisted is the pairs of some points, which a solver lists as it needs them.
type Unlisted struct {
	pairs.Set
	cost weight.Func
}

// leaveUnlisted gives p the pairs of its points, at the given cost.
func (p *Problem) leaveUnlisted(cost weight.Func) {
	own := p.Points.Raw().Pairs
	if p.Unlisted = (&Unlisted{own, cost}); cost == nil {
		return
	}
	if p.Sense = Minimize; !isDistance(p.Points, cost) {
		p.Unlisted.Serial, p.Unlisted.Caliper = true, math.MaxFloat64
		p.Unlisted.Func = func(u, v int32) float64 {
			if own.Caliper < math.MaxFloat64 || own.Func != nil {
				if _, ok := own.Cost(u, v); !ok {
					return math.Inf(1)
				}
			}
			if w, ok := cost(int64(u), int64(v)); ok {
				return w
			}
			return math.NaN()
		}
	}
	if p.Caliper != nil {
		p.Unlisted.Caliper = min(p.Unlisted.Caliper, *p.Caliper)
	}
}

// isDistance reports whether cost is the Weight method of these very points. Go cannot
// compare functions. But all such methods share their code, and each gives the address of
// its receiver if it is asked about the least and the greatest ID.
func isDistance(points *compact.Points, cost weight.Func) bool {
	if reflect.ValueOf(cost).Pointer() != reflect.ValueOf(points.Weight).Pointer() {
		return false
	}
	address, _ := cost(math.MinInt64, math.MaxInt64)
	return address == float64(reflect.ValueOf(points).Pointer())
}

// On returns the question put to some of the unlisted pairs, with their costs if it has
// any and they are wanted.
func (p *Problem) On(listed *compact.Graph, withCosts bool) (*Problem, error) {
	sub := &Problem{Question: p.Question, Graph: listed, Task: p.Task}
	onlyCaliper := p.Caliper != nil && p.Unlisted.Func == nil && p.Unlisted.Len() > 0 && p.Points.Raw().Pairs.Caliper > *p.Caliper
	for v := int32(0); onlyCaliper && int(v) < listed.Order(); v++ {
		if len(listed.Raw().From(v)) == 0 {
			sub.Cut.Isolated = append(sub.Cut.Isolated, v)
		}
	}
	if !withCosts || !p.Weighted() {
		sub.Sense, sub.AnySize = Unweighted, false
		return sub, nil
	}
	var err error
	if sub.Weights, err = weight.Read(p.Task, listed, listed, p.Unlisted.cost, true, nil); err != nil {
		return nil, p.Fail(err)
	}
	sub.Weights.Partial = &weight.Partial{Pairs: p.mostPairs(), Unmatched: p.Unmatched}
	return sub, nil
}

// mostPairs bounds the number of edges in an answer, with those to spare nodes.
func (p *Problem) mostPairs() int {
	most := int64(p.Graph.Order())
	for v := int32(0); p.Varies(Demand) && int(v) < len(p.IsCenter); v++ {
		if from, to := p.Unlisted.Partners(v); !p.IsCenter[v] {
			most += int64(min(p.Limit(Demand, v), int(to-from)))
		}
	}
	return int(min(most, math.MaxInt32))
}
