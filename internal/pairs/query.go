package pairs

import "math"

// query finds the partners of least slack for one node at a time.
type query struct {
	set      *Set
	families []*Family
	listed   func(u, v int32) bool // such a pair is passed over

	*tree // of the partners
	u     int32
	at    []float64 // its coordinates
	price Price

	found []partner // the best so far, in order
	want  int
	limit slack // which a further partner must be below
	hasty bool  // any partner below the limit will do
	work  int   // in coordinates read
}

// slack is a [Price] in which a float64 is enough, since the huge parts have cancelled.
type slack struct {
	tier  int32
	value float64
}

func (a slack) below(b slack) bool { return a.tier < b.tier || a.tier == b.tier && a.value < b.value }

type partner struct {
	slack
	place int
}

// best returns the partners of u in t whose slacks are the least, and below limit.
func (q *query) best(want int, limit slack) []partner {
	q.found, q.want, q.limit = q.found[:0], want, limit
	if cost, base := q.bound(1); len(q.nodes) > 0 && cost <= q.set.Caliper {
		q.visit(1, cost, base)
	}
	return q.found
}

// bound returns the least cost from u to a box, and the least that prices add to it. Those
// are left without the sets if they put the box out of reach even so.
func (q *query) bound(box int) (cost float64, base slack) {
	least := &q.least[box]
	cost, base = q.distance(q.at, box), slack{q.price.Tier + least.Tier, (q.price.hi + least.hi) + (q.price.lo + least.lo)}
	if q.work += q.dim + 4; len(q.families) == 0 || !base.plus(cost).below(q.limit) {
		return cost, base
	}
	sum := q.price.Add(*least)
	for i, f := range q.families {
		if a, b := f.Holder[q.u], q.holders[i][box]; a != 0 && b != 0 {
			sum = sum.Add(f.total[f.nest.Common(a, b)])
		}
	}
	return cost, slack{sum.Tier, sum.hi}
}

func (a slack) plus(cost float64) slack { return slack{a.tier, a.value + cost} }

// visit searches a box, the more promising half first. The depth is logarithmic.
func (q *query) visit(box int, cost float64, base slack) {
	if cost > q.set.Caliper || !base.plus(cost).below(q.limit) {
		return
	}
	if box >= q.leaves {
		q.scan(box, base)
		return
	}
	// A hash breaks ties, or equal points would all choose the same few partners.
	first := 2*box + int(hash(q.u, int32(box))&1)
	costA, baseA := q.bound(first)
	costB, baseB := q.bound(first ^ 1)
	if baseB.plus(costB).below(baseA.plus(costA)) && q.bounds != nil {
		first, costA, baseA, costB, baseB = first^1, costB, baseB, costA, baseA
	}
	q.visit(first, costA, baseA)
	q.visit(first^1, costB, baseB)
}

// scan offers each node of a leaf that a plain sum does not rule out.
func (q *query) scan(leaf int, base slack) {
	from, to := q.places(leaf)
	q.work += (to - from) * (q.dim + 4)
	middle := from + int(uint64(hash(q.u, int32(leaf)))*uint64(to-from)>>32)
	for _, part := range [2][2]int{{middle, to}, {from, middle}} {
		for place := part[0]; place < part[1]; place++ {
			reach := q.set.Caliper
			if tier := base.tier + q.prices[place].Tier - q.least[leaf].Tier; tier > q.limit.tier {
				continue
			} else if above := q.above[place]; tier == q.limit.tier {
				// The last term is more than rounding can take away.
				if r := q.limit.value - base.value - above + 0x1p-50*(math.Abs(base.value)+math.Abs(above)); r < reach {
					reach = r
				}
			}
			switch v := q.nodes[place]; {
			case v == q.u:
			case q.set.Func != nil:
				if cost := q.set.Func(min(q.u, v), max(q.u, v)); !(cost > reach) {
					q.offer(place, cost)
				}
			case reach >= 0:
				if sum := squared(q.at, q.point(place)); sum <= reach*reach*(1+0x1p-50) {
					q.offer(place, math.Sqrt(sum))
				}
			}
		}
	}
}

// offer keeps the partner at a place, if its true slack is below the limit.
func (q *query) offer(place int, cost float64) {
	v, sum := q.nodes[place], q.price.Add(q.prices[place])
	for _, f := range q.families {
		if a, b := f.Holder[q.u], f.Holder[v]; a != 0 && b != 0 {
			sum = sum.Add(f.total[f.nest.Common(a, b)])
		}
	}
	// The last bits of a cost decide nothing. One that is no number comes first, so that
	// the solver meets it and names it.
	p := partner{slack{sum.Tier, sum.hi + cost}, place}
	if !(cost >= -math.MaxFloat64) {
		p.slack = slack{math.MinInt32, 0}
	} else if p.value < 0 {
		p.value = min(p.value+float64(0x1p-48*math.Abs(cost)), 0)
	}
	if cost > q.set.Caliper || !p.below(q.limit) || q.listed(q.u, v) {
		return
	}
	if len(q.found) < q.want {
		q.found = append(q.found, p)
	}
	i := len(q.found) - 1
	for ; i > 0 && p.below(q.found[i-1].slack); i-- {
		q.found[i] = q.found[i-1]
	}
	if q.found[i] = p; q.hasty {
		q.limit = slack{math.MinInt32, 0}
	} else if len(q.found) == q.want {
		q.limit = q.found[q.want-1].slack
	}
}
