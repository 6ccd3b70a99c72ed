package pairs

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/matchcover/matchcover/internal/parallel"
	"github.com/matchcover/matchcover/internal/task"
)

// Search finds pairs of a [Set] by their slack. What it finds does not depend on the
// number of cores, and is of no use if its task is stopped.
type Search struct {
	Task *task.Task

	need   func(u int32) int     // how many partners a node may have to have
	listed func(u, v int32) bool // such a pair is known already, and passed over

	set   *Set
	trees []*tree // one for each side
}

// NewSearch builds the trees of s.
func NewSearch(t *task.Task, s *Set, need func(u int32) int, listed func(u, v int32) bool) *Search {
	search := &Search{t, need, listed, s, []*tree{newTree(s, 0, s.Rows)}}
	if s.TwoSets() {
		search.trees = append(search.trees, newTree(s, s.Rows, s.N))
	}
	return search
}

// noLimit is above every slack of tier 0.
var noLimit = slack{0, math.Inf(1)}

// Nearest returns, for each node, its pairs with so many of its nearest partners.
func (s *Search) Nearest() (pairs [][2]int32) {
	p := &Prices{Nodes: make([]Price, s.set.N)}
	for side := range s.trees {
		pairs = append(pairs, s.fromEach(side, p, func(q *query) []partner { return q.best(s.need(q.u)+Seeds, noLimit) })...)
	}
	return pairs
}

// Underpriced returns no pairs if none has a negative slack. Otherwise it returns, for
// each node of such a pair, so many of its pairs of least slack. Those that are not yet
// negative are the likeliest to be so next.
func (s *Search) Underpriced(p *Prices) (pairs [][2]int32) {
	if pairs = s.belowTier(p); pairs != nil || math.IsInf(p.Tolerance, 1) {
		return pairs
	}
	for side := range s.trees {
		if side == 1 && pairs == nil && p.Others == nil {
			break // The first side has seen every pair.
		}
		pairs = append(pairs, s.fromEach(side, p, func(q *query) []partner {
			q.hasty = true
			found := q.best(1, slack{0, -p.Tolerance})
			if q.hasty = false; len(found) == 0 {
				return nil
			}
			return q.best(s.need(q.u)+Spare, noLimit)
		})...)
	}
	return pairs
}

// start readies the partners of a side for a search, and returns a query on them.
func (s *Search) start(side int, p *Prices) query {
	t, prices := s.trees[len(s.trees)-1-side], p.Others
	if prices == nil {
		prices = p.Nodes
	}
	t.setPrices(prices, p.Families)
	return query{set: s.set, families: p.Families, listed: s.listed, tree: t}
}

// from turns q to the node at a place of its own tree.
func (q *query) from(own *tree, place int, p *Prices) {
	q.u, q.at, q.work = own.nodes[place], own.point(place), 0
	q.price = p.Nodes[q.u]
}

// fromEach asks for the partners of each node of a side, on all cores.
func (s *Search) fromEach(side int, p *Prices, ask func(*query) []partner) [][2]int32 {
	own, blank := s.trees[side], s.start(side, p)
	const batch = 64
	found, workers := make([][][2]int32, (len(own.nodes)+batch-1)/batch), parallel.Workers(256*len(own.nodes))
	if s.set.Serial {
		workers = 1
	}
	var next atomic.Int32
	parallel.Do(workers, func(worker int) {
		q, t := blank, s.Task.Fork()
		for i := int(next.Add(1)) - 1; i < len(found); i = int(next.Add(1)) - 1 {
			if worker == 0 {
				s.Task.Report(stage, i*batch, len(own.nodes))
			}
			for place := i * batch; place < min((i+1)*batch, len(own.nodes)); place++ {
				q.from(own, place, p)
				for _, v := range ask(&q) {
					found[i] = append(found[i], [2]int32{q.u, q.nodes[v.place]})
				}
				if t.Stopped(q.work) {
					return
				}
			}
		}
	})
	return slices.Concat(found...)
}

const stage = "searching pairs"

// belowTier returns some of the pairs whose tiers add up to less than 0, if there are any.
//
// Many nodes that lack partners may have the same nearest ones, and those would serve only
// a few. So the nodes choose in turn, each among the partners that were chosen least often.
func (s *Search) belowTier(p *Prices) (pairs [][2]int32) {
	// A partner's tier now counts how often it was chosen, in its lower bits.
	const shift = 24
	tiers := &Prices{Nodes: make([]Price, len(p.Nodes))}
	for v, price := range p.Nodes {
		tiers.Nodes[v].Tier = price.Tier << shift
	}
	for _, f := range p.Families {
		if slices.ContainsFunc(f.total, func(p Price) bool { return p.Tier != 0 }) {
			f := &Family{f.Holder, f.nest, slices.Clone(f.total)}
			for i, price := range f.total {
				f.total[i] = Price{Tier: price.Tier << shift}
			}
			tiers.Families = append(tiers.Families, f)
		}
	}
	for side, own := range s.trees {
		if !slices.ContainsFunc(own.nodes, func(u int32) bool { return p.Nodes[u].Tier < 0 }) {
			continue
		}
		q := s.start(side, tiers)
		for place := 0; place < len(own.nodes) && !s.Task.Stopped(q.work); place++ {
			if q.from(own, place, tiers); q.price.Tier >= 0 {
				continue
			}
			if place%1024 == 0 {
				s.Task.Report(stage, place, len(own.nodes))
			}
			for _, v := range q.best(s.need(q.u), slack{-1, math.Inf(1)}) {
				pairs = append(pairs, [2]int32{q.u, q.nodes[v.place]})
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

var Seeds, Spare = 7, 4
