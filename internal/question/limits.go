package question

import (
	"fmt"
	"math"
	"slices"

	"github.com/matchcover/matchcover/internal/text"
)

// Limit is a kind of limit on stars. Loop over them with "range NumLimits".
type Limit int

// The kinds of limit.
const (
	Demand   Limit = iota // how many distinct centers an end wants
	Capacity              // the most ends that a center may have
	Minimum               // the fewest
	NumLimits
)

// Unlimited is the capacity of a center that has none.
const Unlimited = math.MaxInt

// String returns the name of the limit's flag, and of its key in a saved result.
func (l Limit) String() string { return [NumLimits]string{"demand", "capacity", "minimum"}[l] }

// OnEnds reports whether the limit is on ends, and not on centers.
func (l Limit) OnEnds() bool { return l == Demand }

// Holder names the nodes that have the limit.
func (l Limit) Holder() string {
	if l.OnEnds() {
		return "end"
	}
	return "center"
}

// Default returns the limit of a node for which none is given.
func (l Limit) Default(goal Goal) int {
	switch {
	case l == Minimum:
		return 0
	case l == Capacity && goal != Assign:
		return Unlimited
	}
	return 1
}

// BindsByDefault reports whether the default can rule out an answer.
func (l Limit) BindsByDefault(goal Goal) bool {
	return l.Default(goal) != 0 && l.Default(goal) != Unlimited
}

// Limits holds the sides of a bipartite graph, and the limits of its nodes.
type Limits struct {
	IsCenter []bool // by index

	// given holds each limit by index. It is nil if all nodes have the default.
	given [NumLimits][]int
}

// Varies reports whether any node's limit differs from the default.
func (l *Limits) Varies(limit Limit) bool { return l.given[limit] != nil }

// Limited reports whether any limit is in force. Without one, every end that has
// an edge gets exactly one center.
func (q *Question) Limited() bool {
	return q.Goal == Assign || slices.ContainsFunc(q.given[:], func(l []int) bool { return l != nil })
}

// Limit returns a limit of the node with index v, which must be on its side.
func (q *Question) Limit(limit Limit, v int32) int {
	if given := q.given[limit]; given != nil {
		return given[v]
	}
	return limit.Default(q.Goal)
}

// Range returns the least and the most pairs that the node with index v may be
// in: a center's minimum and capacity, or zero and an end's demand.
func (q *Question) Range(v int32) (least, most int) {
	if q.IsCenter[v] {
		return q.Limit(Minimum, v), q.Limit(Capacity, v)
	}
	return 0, q.Limit(Demand, v)
}

// SetLimits gives the problem its centers, and asks once for each node's limits.
// A nil function gives the default.
func (p *Problem) SetLimits(isCenter []bool, limits [NumLimits]func(id int64) int) error {
	g := p.Graph.Raw()
	p.Limits = Limits{IsCenter: isCenter}
	for limit := range NumLimits {
		ask, byDefault := limits[limit], limit.Default(p.Goal)
		if ask == nil {
			continue
		}
		var given []int
		for v, center := range isCenter {
			if center == limit.OnEnds() {
				continue
			}
			n := ask(g.ID(int32(v)))
			switch {
			case n < 0:
				return p.Fail(fmt.Errorf("the %v of %s is negative: %d", limit, text.Node(g.Node(int32(v))), n))
			case n == byDefault:
				continue
			case given == nil:
				given = slices.Repeat([]int{byDefault}, len(isCenter))
			}
			given[v] = n
		}
		p.given[limit] = given
	}
	return nil
}
