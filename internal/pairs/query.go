package pairs

import "math"

// query finds the partners of least slack for one node at a time.
type query struct {
	set      *Set
	families []*Family
	list     List

	*tree // of the partners
	u     int32
	at    []float64 // its coordinates
	price Price

	found []partner // the best so far, in order
	want  int
	limit slack // which a further partner must be below
	hasty bool  // any partner below the limit will do
	work  int   // in coordinates read

	costs [largestLeaf]float64 // scratch
}

// margin is the share of a sum that is more than rounding can take away.
const margin = 0x1p-50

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

// from turns q to the node at a place of its own tree.
func (q *query) from(own *tree, place int, p *Prices) {
	q.u, q.at, q.work = own.nodes[place], own.point(place), 0
	q.price = p.Nodes[q.u]
}

// any reports whether u has a partner whose slack is below limit.
func (q *query) any(limit slack) bool {
	q.hasty = true
	found := q.best(1, limit)
	q.hasty = false
	return len(found) > 0
}

// best returns the partners of u whose slacks are the least, and below limit.
func (q *query) best(want int, limit slack) []partner {
	q.found, q.want, q.limit = q.found[:0], want, limit
	if cost, base := q.bound(1); len(q.nodes) > 0 {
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
		sum = f.shared(sum, f.Holder[q.u], q.holders[i][box])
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
	costs := q.costs[:to-from]
	if q.set.Func == nil {
		squares(costs, q.at, q.x[from*q.dim:to*q.dim])
	} else {
		for i, v := range q.nodes[from:to] {
			if costs[i] = math.Inf(1); v != q.u {
				costs[i] = q.set.Func(min(q.u, v), max(q.u, v))
			}
		}
	}
	// Equal points start at different places, as they do in different boxes.
	middle := int(uint64(hash(q.u, int32(leaf))) * uint64(len(costs)) >> 32)
	q.sift(from+middle, costs[middle:], base)
	q.sift(from, costs[:middle], base)
}

// sift does that for the places from the first on, given their costs, or for coordinates
// the squares.
func (q *query) sift(first int, costs []float64, base slack) {
	above, squared := q.above[first:][:len(costs)], q.set.Func == nil
	for i := 0; i < len(costs); i++ {
		room := math.Inf(1) // What a NaN is compared with is let through.
		if base.tier == q.limit.tier {
			room = q.limit.value - base.value + margin*(math.Abs(base.value)+math.Abs(q.limit.value))
		}
		for ; i < len(costs); i++ {
			reach := room - above[i]*(1-margin)
			if cost := costs[i]; !squared && !(cost > reach) {
				q.offer(first+i, cost)
				break
			} else if squared && !(cost > reach*reach || reach < 0) {
				q.offer(first+i, math.Sqrt(cost))
				break
			}
		}
	}
}

// squares fills sums with the squares of the distances from x to some points. Four at a
// time do not wait for each other, and each is rounded as in [squared].
func squares(sums, x, points []float64) {
	for dim := len(x); len(sums) >= 4; sums, points = sums[4:], points[4*dim:] {
		a, b, c, d := points[:dim], points[dim:][:dim], points[2*dim:][:dim], points[3*dim:][:dim]
		var sa, sb, sc, sd float64
		for j, x := range x {
			da, db, dc, dd := a[j]-x, b[j]-x, c[j]-x, d[j]-x
			sa, sb, sc, sd = sa+float64(da*da), sb+float64(db*db), sc+float64(dc*dc), sd+float64(dd*dd)
		}
		sums[0], sums[1], sums[2], sums[3] = sa, sb, sc, sd
	}
	for i := range sums {
		sums[i] = squared(x, points[i*len(x):])
	}
}

// offer keeps the partner at a place, if its true slack is below the limit.
func (q *query) offer(place int, cost float64) {
	v := q.nodes[place]
	if cost > q.set.Caliper || v == q.u {
		return
	}
	sum := q.price.Add(q.prices[place])
	for _, f := range q.families {
		sum = f.shared(sum, f.Holder[q.u], f.Holder[v])
	}
	// The last bits of a cost decide nothing. One that is no number comes first, so that
	// the solver meets it and names it.
	p := partner{slack{sum.Tier, sum.hi + cost}, place}
	if !(cost >= -math.MaxFloat64) {
		p.slack = slack{math.MinInt32, 0}
	} else if p.value < 0 {
		p.value = min(p.value+float64(4*margin*math.Abs(cost)), 0)
	}
	if !p.below(q.limit) || q.list.Has(q.u, v) {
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
