package pairs

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
	"github.com/matchcover/matchcover/internal/task"
)

// List is what a [Search] knows of the problem.
type List interface {
	// Has reports whether a pair is listed already. A search passes over it.
	Has(u, v int32) bool

	// Range returns how many partners a node needs, and how many it has room for.
	Range(v int32) (need, room int)
}

// Beyond its need, a node starts with so many partners and adds so many in a search.
// Beyond its room, it is added by so many.
const firstSpare, laterSpare, crowd = 7, 4, 8

// Search finds pairs of a [Set] by their slack, all of which its caller must list. What it
// finds does not depend on the number of cores, and is of no use if its task is stopped.
type Search struct {
	task   *task.Task
	set    *Set
	list   List
	trees  []*tree   // one for each side
	radius []float64 // by node, a cost below which all its pairs are listed
}

// NewSearch builds the trees of s.
func NewSearch(t *task.Task, s *Set, list List) *Search {
	search := &Search{t, s, list, []*tree{newTree(s, 0, s.Rows)}, slices.Repeat([]float64{math.Inf(-1)}, int(s.N))}
	if s.TwoSets() {
		search.trees = append(search.trees, newTree(s, s.Rows, s.N))
	}
	return search
}

// Pair is a pair that a search has found, from the node U.
type Pair struct {
	U, V  int32
	slack float64
}

// noLimit is above every slack of tier 0.
var noLimit = slack{0, math.Inf(1)}

// Nearest returns each node's pairs with its nearest partners: a few more than it needs.
func (s *Search) Nearest() (pairs []Pair) {
	p := &Prices{Nodes: make([]Price, s.set.N)}
	for side := range s.trees {
		pairs = append(pairs, s.fromEach(side, p, func(q *query) []partner {
			need, _ := s.list.Range(q.u)
			found := q.best(need+firstSpare, noLimit)
			s.radius[q.u] = q.limit.value
			return found
		})...)
	}
	return pairs
}

// Underpriced returns nil if no pair has a negative slack. Otherwise it returns, from nodes
// of such pairs, their few of least slack. Those that are not yet negative are the
// likeliest to be so next.
func (s *Search) Underpriced(p *Prices) (pairs []Pair) {
	if pairs = s.belowTier(p); pairs != nil || math.IsInf(p.Tolerance, 1) {
		return pairs
	}
	suspect, oneSide := s.suspects(p)
	for side := range s.trees {
		if side == 1 && pairs == nil && oneSide {
			break
		}
		pairs = append(pairs, s.fromEach(side, p, func(q *query) []partner {
			if !suspect(q.u) || !q.any(slack{0, -p.Tolerance}) {
				return nil
			}
			need, _ := s.list.Range(q.u)
			return q.best(need+laterSpare, noLimit)
		})...)
	}
	return s.thin(pairs)
}

// thin keeps only the best few pairs that lead to any one node. A cheap node draws them
// from all sides, but can use no more than it has room for.
func (s *Search) thin(pairs []Pair) (kept []Pair) {
	to := flat.Group(int(s.set.N), len(pairs), func(i int32) int32 { return pairs[i].V })
	for v := range s.set.N {
		group := to.Of(v)
		if _, room := s.list.Range(v); len(group) > room+crowd {
			slices.SortStableFunc(group, func(i, j int32) int { return cmp.Compare(pairs[i].slack, pairs[j].slack) })
			group = group[:room+crowd]
		}
		for _, i := range group {
			kept = append(kept, pairs[i])
		}
	}
	return kept
}

// suspects says which nodes to search from, such that each underpriced pair has one, and
// whether those of the first side would do.
//
// A pair that is not listed costs at least the mean of its nodes' radii. So its slack is at
// least the sum of two shares, each of half a radius and a price.
func (s *Search) suspects(p *Prices) (suspect func(u int32) bool, oneSide bool) {
	all := func(int32) bool { return true }
	if p.Others != nil {
		return all, false
	}
	common, shares, rows := p.common(), make([]float64, len(p.Nodes)), s.set.Rows
	for v, price := range p.Nodes {
		x := price.Add(price).Add(common).hi / 2
		shares[v] = (s.radius[v]/2 + x) - float64(margin*math.Abs(x))
	}
	if !s.set.TwoSets() {
		return func(u int32) bool { return shares[u] < 0 }, false
	} else if s.set.Len() == 0 {
		return all, true
	}
	// What one side has to spare makes up for the other.
	median := func(list []float64) float64 { return slices.Sorted(slices.Values(list))[len(list)/2] }
	shift, count := median(shares[:rows])/2-median(shares[rows:])/2, 0
	suspect = func(u int32) bool { return u < rows && !(shares[u] >= shift) || u >= rows && !(shares[u] >= -shift) }
	for u := range s.set.N {
		if _, room := s.list.Range(u); suspect(u) && room > crowd {
			return all, true // It would add too few of its many pairs.
		}
		count += flat.Bit(suspect(u))
	}
	if count < int(rows) {
		return suspect, false
	}
	return all, true
}

// start readies the partners of a side for a search, and returns a query on them.
func (s *Search) start(side int, p *Prices) query {
	t, prices := s.trees[len(s.trees)-1-side], p.Others
	if prices == nil {
		prices = p.Nodes
	}
	t.setPrices(prices, p.Families)
	return query{set: s.set, families: p.Families, list: s.list, tree: t}
}

// Progress is reported under this name, for each batch of so many nodes.
const stage, batch = "searching pairs", 64

// fromEach asks for the partners of each node of a side, on all cores.
func (s *Search) fromEach(side int, p *Prices, ask func(*query) []partner) []Pair {
	own, blank := s.trees[side], s.start(side, p)
	found, workers := make([][]Pair, (len(own.nodes)+batch-1)/batch), parallel.Workers(256*min(len(own.nodes), 1<<20))
	if s.set.Serial {
		workers = 1
	}
	var next atomic.Int32
	parallel.Do(workers, func(worker int) {
		q, t := blank, s.task.Fork()
		for i := int(next.Add(1)) - 1; i < len(found); i = int(next.Add(1)) - 1 {
			if worker == 0 {
				s.task.Report(stage, i*batch, len(own.nodes))
			}
			for place := i * batch; place < min((i+1)*batch, len(own.nodes)); place++ {
				q.from(own, place, p)
				for _, v := range ask(&q) {
					found[i] = append(found[i], Pair{q.u, q.nodes[v.place], v.value})
				}
				if t.Stopped(q.work) {
					return
				}
			}
		}
	})
	return slices.Concat(found...)
}

// belowTier returns some of the pairs whose tiers add up to less than 0, if there are any.
//
// Many nodes that lack partners may have the same nearest ones, and those would serve only
// a few. So the nodes choose in turn, each among the partners that were chosen least often.
func (s *Search) belowTier(p *Prices) (pairs []Pair) {
	const shift = 24 // The lower bits of a partner's tier count how often.
	tiers := p.tiers(shift)
	chooses := tiers.choosers()
	for side, own := range s.trees {
		if !slices.ContainsFunc(own.nodes, chooses) {
			continue
		}
		q := s.start(side, tiers)
		for place := 0; place < len(own.nodes) && !s.task.Stopped(q.work); place++ {
			if place%batch == 0 {
				s.task.Report(stage, place, len(own.nodes))
			}
			if q.from(own, place, tiers); !chooses(q.u) {
				continue
			}
			need, _ := s.list.Range(q.u)
			for _, v := range q.best(need, slack{-1, math.Inf(1)}) {
				pairs = append(pairs, Pair{U: q.u, V: q.nodes[v.place]})
				if tier := &q.prices[v.place].Tier; (*tier+1)%(1<<shift) != 0 {
					*tier++
				}
				for box := q.leafOf(v.place); box > 0; box /= 2 {
					q.update(box)
				}
			}
		}
	}
	return pairs
}

// choosers returns nodes among which each pair of a negative tier has one. Those of a
// negative tier will do. But if one set has most of them, it is less work to have the
// nodes of tier 0 choose in their place. No pair within a set has a negative tier.
func (p *Prices) choosers() func(u int32) bool {
	for _, f := range p.Families {
		sizes, zeros := make([]int, len(f.total)), 0
		for v, set := range f.Holder {
			sizes[set] += flat.Bit(set != 0)
			zeros += flat.Bit(p.Nodes[v].Tier == 0)
		}
		if largest := int32(slices.Index(sizes, slices.Max(sizes))); sizes[largest] > zeros {
			return func(u int32) bool { return p.Nodes[u].Tier <= 0 && f.Holder[u] != largest }
		}
	}
	return func(u int32) bool { return p.Nodes[u].Tier < 0 }
}
