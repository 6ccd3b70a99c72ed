package cover

import (
	"context"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/blossom"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/weight"
)

// matched is a heaviest matching of the nodes and places of a relaxation.
type matched struct {
	mates  []int32 // by node, another node, a place or none
	price  func(v int32) weight.Exact
	layers blossom.Layers // nil if it has no blossoms for being an assignment
}

// pairing is an edge that gains, from a node to a later one or to a place.
type pairing struct {
	u, v int32
	gain weight.Exact
}

// match solves the relaxation. If it is two-mode and has limits, it is an assignment with
// capacities, and the auction does that far better than blossoms.
func (r *relaxation) match(ctx context.Context) (matched, error) {
	n := int32(len(r.fan))
	edges := make([]pairing, 0, n+n/2)
	for u := range n {
		if r.Task.Stopped(4 * len(r.g.From(u))) {
			return matched{}, r.Task.Err()
		}
		gains := r.gains[r.g.Offsets[u]:]
		for i, v := range r.g.From(u) {
			if v < u {
				continue
			}
			if gain := r.fallback[u].Add(weight.Exactly(gains[i])).Add(r.fallback[v]); gain.Cmp(weight.Exact{}) > 0 {
				edges = append(edges, pairing{u, v, gain})
			}
		}
	}
	order := r.firstPlace(len(r.limited))
	if order > n {
		// With a single place each, limits on both sides are still quicker by blossoms.
		isCenter := twoColor(edges, n, r.limited)
		if isCenter != nil && (r.Rounds > 2 || !slices.ContainsFunc(r.limited, func(v int32) bool { return !isCenter[v] })) {
			return r.byAuction(ctx, edges, isCenter)
		}
	}
	for i, v := range r.limited {
		for u, gain := range r.suitors(v) {
			for place := range r.placesFor(u, i) {
				edges = append(edges, pairing{u, place, gain})
			}
		}
	}
	return r.byBlossoms(edges, order)
}

func (r *relaxation) byBlossoms(edges []pairing, order int32) (matched, error) {
	if len(edges) > math.MaxInt32/2 || order >= 1<<29-2 {
		return matched{}, compact.ErrTooLarge
	}
	next := make([]int32, order+2)
	for _, e := range edges {
		next[e.u+2]++
		next[e.v+2]++
	}
	flat.Accumulate(next)
	g, gains := compact.Raw{Offsets: next[:order+1], Neighbors: make([]int32, 2*len(edges))}, make([]weight.Exact, 2*len(edges))
	for _, e := range edges {
		a, b := next[e.u+1], next[e.v+1]
		g.Neighbors[a], gains[a], next[e.u+1] = e.v, e.gain, a+1
		g.Neighbors[b], gains[b], next[e.v+1] = e.u, e.gain, b+1
	}
	layers, err := blossom.SolveHeaviest(r.Task, g, weight.ExactProblem(gains, int(order)+1, int(order)/2))
	if err != nil {
		return matched{}, err
	}
	return matched{layers[len(layers)-1].Mates, layers.Price, layers}, nil
}

// twoColor returns a side of the n nodes that every edge has one end in, or nil if there is
// none. It holds the given nodes, as far as it can.
func twoColor(edges []pairing, n int32, given []int32) []bool {
	// A union-find of the two colours of each node, and of one more outside the side.
	up := flat.NewSets(2*int(n) + 2)
	differ := func(u, v int32) bool {
		a, b := up.Find(2*u), up.Find(2*v+1)
		if a == b^1 {
			return false
		}
		a, b = min(a, b), max(a, b)
		up[a], up[a^1] = b, b^1
		return true
	}
	if slices.ContainsFunc(edges, func(e pairing) bool { return !differ(e.u, e.v) }) {
		return nil
	}
	for _, v := range given {
		differ(v, n)
	}
	side := make([]bool, n)
	for v := range n {
		side[v] = up.Find(2*v)%2 == 1
	}
	return side
}

// byAuction gives each node at least one edge, and if it is limited at most as many as there
// are rounds. A center falls back by taking an end of its own, and an end by taking the
// first spare center. A limited end wants a center for each round, and has a further spare
// one for each that it can do without.
func (r *relaxation) byAuction(ctx context.Context, edges []pairing, isCenter []bool) (matched, error) {
	n := int64(len(r.fan))
	spare := 2 * n // The own end of the center v is n+v.
	most := func(v int64) int {
		if v >= spare {
			return question.Unlimited
		}
		return 1 + len(r.shuffled)*flat.Bit(v < n && r.fan[v] != 0)
	}
	var b compact.Builder
	met := make([]bool, n)
	for i, e := range edges {
		b.AddEdge(int64(e.u), int64(e.v))
		if met[e.u], met[e.v] = true, true; isCenter[e.u] {
			edges[i].u, edges[i].v = e.v, e.u // The end comes first.
		}
	}
	var centers []graph.Node
	for v := range n {
		if met[v] && isCenter[v] {
			centers = append(centers, simple.Node(v))
			b.AddEdge(v, n+v)
			b.AddEdge(n+v, spare)
		}
		for i := 0; met[v] && !isCenter[v] && i < most(v); i++ {
			b.AddEdge(v, spare+int64(i))
		}
	}
	all := slices.Clone(centers)
	for i := range int64(r.Rounds) {
		all = append(all, simple.Node(spare+i))
		b.AddNode(spare + i)
	}
	gain := func(u, v int64) weight.Exact {
		switch {
		case v > spare || v == spare && u >= n:
			return weight.Exact{}
		case v >= n:
			return weight.Exact{}.Sub(r.fallback[u])
		}
		return weight.Exactly(r.gains[weight.Arc(r.g, int32(u), int32(v))])
	}
	s := bipartitestar.Settings{Demand: most, Capacity: most, Minimum: func(id int64) int { return flat.Bit(id < n) }}
	g := b.Graph()
	byIndex := func(u, v int32) weight.Exact { return gain(g.Raw().ID(u), g.Raw().ID(v)) }
	assigned, err := s.Assign(ctx, weight.Derived{Graph: g, Gain: byIndex, Stage: weight.ExactStage()}, all)
	if err != nil {
		return matched{}, err
	}
	var used []pairing
	for u := range n {
		for _, c := range assigned.CentersOf(u) {
			if v := c.ID(); v < n {
				used = append(used, pairing{int32(u), int32(v), gain(u, v)})
			}
		}
	}
	prices := sync.OnceValue(func() []weight.Exact {
		values, a := make([]weight.Exact, n), assigned.Answer()
		for i, c := range centers {
			index, _ := g.Raw().Index(c.ID())
			values[c.ID()] = valueOf(a, i, int(index))
		}
		return r.pricesOf(values, edges, used, isCenter, met)
	})
	return matched{mates: r.matesOf(used), price: func(v int32) weight.Exact { return prices()[v] }}, nil
}

// matesOf turns the edges of an assignment into a matching. A node's first edge makes its
// mate, and the others take its places. One whose nodes both have another costs nothing.
func (r *relaxation) matesOf(used []pairing) []int32 {
	degree, place := flat.Two(len(r.fan), len(r.fan))
	for i, v := range r.limited {
		place[v] = r.firstPlace(i)
	}
	for _, e := range used {
		degree[e.u]++
		degree[e.v]++
	}
	mates := slices.Repeat([]int32{none}, len(r.fan))
	for _, e := range used {
		u, v := e.u, e.v
		if degree[u] > 1 {
			u, v = v, u
		}
		switch {
		case degree[u] > 1:
			degree[u]--
			degree[v]--
		case mates[v] == none:
			mates[u], mates[v] = v, u
		default:
			mates[u] = place[v]
		}
	}
	return mates
}

// pricesOf turns the values of an assignment's centers into the prices of nodes and places.
func (r *relaxation) pricesOf(values []weight.Exact, edges, used []pairing, isCenter, met []bool) []weight.Exact {
	// A limited end's value is the worth of the worst that it has, which may be a spare
	// center. What its other edges are worth beyond that goes to their centers.
	for len(used) > 0 {
		u, count, worst := used[0].u, 0, used[0].gain.Sub(values[used[0].v])
		for ; count < len(used) && used[count].u == u; count++ {
			if worth := used[count].gain.Sub(values[used[count].v]); worth.Cmp(worst) < 0 {
				worst = worth
			}
		}
		if r.fan[u] != 0 && count < r.Rounds && worst.Cmp(weight.Exact{}) > 0 {
			worst = weight.Exact{}
		}
		for _, e := range used[:count] {
			values[e.v] = e.gain.Sub(worst)
		}
		used = used[count:]
	}
	prices := make([]weight.Exact, r.firstPlace(len(r.limited)))
	raise := func(v int32, price weight.Exact) {
		if price.Cmp(prices[v]) > 0 {
			prices[v] = price
		}
	}
	for v := range int32(len(values)) {
		if met[v] && isCenter[v] {
			raise(v, values[v].Add(r.fallback[v]))
		}
	}
	for _, e := range edges {
		raise(e.u, e.gain.Sub(r.fallback[e.v]).Sub(values[e.v]))
	}
	for i, v := range r.limited {
		for j := range int32(len(r.shuffled)) {
			raise(r.firstPlace(i)+j, prices[v].Sub(r.fallback[v]))
		}
	}
	return prices
}
