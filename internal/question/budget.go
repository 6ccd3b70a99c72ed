package question

import (
	"fmt"
	"math"

	"github.com/matchcover/matchcover/internal/text"
	"github.com/matchcover/matchcover/internal/weight"
)

// SetBudget gives a cover its rounds, and asks once for each node's priority, unless
// that function is nil.
func (p *Problem) SetBudget(rounds int, priority func(id int64) float64) error {
	if p.Rounds = rounds; rounds < 0 {
		return p.Fail(fmt.Errorf("the number of rounds is negative: %d", rounds))
	}
	if priority == nil {
		return nil
	}
	g := p.Graph.Raw()
	p.Priorities = make([]float64, p.Graph.Order())
	for v := range int32(len(p.Priorities)) {
		x := priority(g.ID(v))
		if !(0 <= x && x <= math.MaxFloat64) {
			return p.Fail(fmt.Errorf("the priority of %s is %v, but must be finite and at least 0", text.Node(g.Node(v)), x))
		}
		p.Priorities[v] = math.Abs(x) // and never −0
	}
	return nil
}

// Needs reports whether a cover that leaves out the node with index v is no answer.
func (q *Question) Needs(v int32) bool {
	return q.Goal == Cheapest || q.Rounds == 0 && (q.Priorities == nil || q.Priorities[v] > 0)
}

// Without returns the plain question of covering the graph without the edges of the
// given nodes. Indices stay the same.
func (p *Problem) Without(dropped []bool) (*Problem, error) {
	sub := &Problem{Question: Question{Goal: p.Goal, Sense: p.Sense, SkipIsolated: true}, Task: p.Task}
	sub.Graph = p.Graph.Raw().Subgraph(nil, func(u, v int32) bool { return !dropped[u] && !dropped[v] })
	if p.Previous != nil {
		sub.keep(p.Previous.Pairs, nil)
	}
	if !p.Weighted() {
		return sub, nil
	}
	var err error
	sub.Weights, err = weight.Read(p.Task, sub.Graph, sub.Graph, p.Weights.Weight, p.Sense == Minimize, nil)
	return sub, err
}
