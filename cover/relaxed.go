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

// match solves the relaxation. If it is two-mode, with all limits on one side, it is an
// assignment with capacities, and the auction does that far better than blossoms.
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
		if isCenter := twoColor(edges, n, r.limited); isCenter != nil {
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

// twoColor returns a side of the n nodes that every edge has one end in, and that holds
// the given nodes, or nil if there is none.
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
	if slices.ContainsFunc(given, func(v int32) bool { return !differ(v, n) }) || slices.ContainsFunc(edges, func(e pairing) bool { return !differ(e.u, e.v) }) {
		return nil
	}
	side := make([]bool, n)
	for v := range n {
		side[v] = up.Find(2*v)%2 == 1
	}
	return side
}

// byAuction gives each center at least one end, and if it is limited at most as many as
// there are rounds. One more center has room for all ends that fall back, and a center
// falls back by taking one more end of its own.
func (r *relaxation) byAuction(ctx context.Context, edges []pairing, isCenter []bool) (matched, error) {
	n := int64(len(r.fan))
	spare := 2 * n // The own end of the center v is n+v.
	var b compact.Builder
	met := make([]bool, n)
	for _, e := range edges {
		b.AddEdge(int64(e.u), int64(e.v))
		met[e.u], met[e.v] = true, true
	}
	var centers []graph.Node
	for v := range n {
		if met[v] && isCenter[v] {
			centers = append(centers, simple.Node(v))
			b.AddEdge(v, n+v)
			b.AddEdge(n+v, spare)
		} else if met[v] {
			b.AddEdge(v, spare)
		}
	}
	b.AddNode(spare)
	gain := func(u, v int64) weight.Exact {
		switch {
		case v == spare:
			return weight.Exact{}
		case v >= n:
			return weight.Exact{}.Sub(r.fallback[u])
		case isCenter[u]:
			u, v = v, u
		}
		return r.fallback[u].Add(weight.Exactly(r.gains[weight.Arc(r.g, int32(u), int32(v))]))
	}
	s := bipartitestar.Settings{
		Minimum: func(id int64) int { return flat.Bit(id != spare) },
		Capacity: func(id int64) int {
			if id == spare {
				return question.Unlimited
			}
			return 1 + len(r.shuffled)*flat.Bit(r.fan[id] != 0)
		},
	}
	assigned, err := s.Assign(ctx, weight.Derived{Graph: b.Graph(), Gain: gain, Stage: weight.ExactStage()}, append(centers, simple.Node(spare)))
	if err != nil {
		return matched{}, err
	}

	// A center's first end is its mate, and the others take its places.
	mates, place := slices.Repeat([]int32{none}, int(n)), make([]int32, n)
	for i, v := range r.limited {
		place[v] = r.firstPlace(i)
	}
	for u := range n {
		if c := assigned.CenterOf(u); c == nil || c.ID() == spare {
			continue
		} else if v := int32(c.ID()); mates[v] == none {
			mates[u], mates[v] = v, int32(u)
		} else {
			mates[u] = place[v]
		}
	}
	prices := sync.OnceValue(func() []weight.Exact {
		prices, a := make([]weight.Exact, r.firstPlace(len(r.limited))), assigned.Answer()
		raise := func(v int32, price weight.Exact) {
			if price.Cmp(prices[v]) > 0 {
				prices[v] = price
			}
		}
		values := make([]weight.Exact, n)
		for i, c := range centers {
			index, _ := assigned.Graph().Raw().Index(c.ID())
			v := int32(c.ID())
			values[v] = valueOf(a, i, int(index))
			raise(v, values[v].Add(r.fallback[v]))
			for j := 0; j < len(r.shuffled) && r.fan[v] != 0; j++ {
				raise(place[v]+int32(j), values[v])
			}
		}
		for _, e := range edges {
			if isCenter[e.u] {
				e.u, e.v = e.v, e.u
			}
			raise(e.u, e.gain.Sub(r.fallback[e.v]).Sub(values[e.v]))
		}
		return prices
	})
	return matched{mates: mates, price: func(v int32) weight.Exact { return prices()[v] }}, nil
}
