package cover

import (
	"context"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/weight"
)

// Cheapest returns the edges of least total cost that together touch every node of g,
// as matchings. It puts the cost before the number of matchings, which [Optimal] does
// not. The edges form stars, and none is needless. On a two-mode graph this is optimal
// full matching, and [Settings.Rounds] limits a matched set to Rounds + 1 nodes.
//
// It returns an [*IsolatedError] if a node has no neighbour, an error that names the
// edge if a cost is missing, negative or NaN, and [compact.ErrTooLarge] if g is too large.
//
// The problem is from Ait Ferhat, Király, Sebő and Stauffer, "How many matchings cover
// the nodes of a graph?".
func Cheapest(g graph.WeightedUndirected) (*Cover, error) {
	return Settings{}.Cheapest(context.Background(), weight.Undirected(g))
}

// Cheapest is like the function [Cheapest]. If s.Weight is nil it uses the weights of
// g, and it is an error if g has none. It also returns a [*RoundsError] if s.Rounds is
// too few, and the context's error if ctx is cancelled.
func (s Settings) Cheapest(ctx context.Context, g graph.Undirected) (*Cover, error) {
	q, err := s.ask(ctx, question.Cheapest, g)
	if err != nil {
		return nil, err
	} else if q.Unlisted != nil {
		return s.coverPoints(ctx, q)
	}
	return s.cheapest(ctx, q, new(relaxation))
}

// fewest returns a cover of q's graph in the fewest matchings.
func (s Settings) fewest(ctx context.Context, q *question.Problem) (*Cover, error) {
	return Settings{SkipIsolated: true, Start: s.Start, Progress: s.Progress}.Optimal(ctx, q.Graph)
}

// cheapest answers a question that has been checked. It starts from the limits that r has,
// and leaves its own relaxation there.
func (s Settings) cheapest(ctx context.Context, q *question.Problem, r *relaxation) (*Cover, error) {
	if q.Seed != 0 {
		return shuffled(q, func(q *question.Problem) (*Cover, error) { return s.cheapest(ctx, q, r) })
	}
	if err := refuseNegativeCosts(q); err != nil {
		return nil, err
	}
	c, err := newCover(q)
	if err != nil {
		return nil, err
	}
	if q.Rounds == 0 {
		c.decompose = sync.OnceValue(func() *decomposition.Decomposition { return decomposition.GallaiEdmonds(c.g) })
	} else {
		fewest, err := s.fewest(ctx, q)
		if err != nil {
			return nil, err
		}
		if c.decomposition = fewest.decomposition; fewest.Len() > q.Rounds {
			return nil, &RoundsError{q.Rounds, fewest.Len(), fewest.Certificate()}
		}
	}
	if q.Rounds == 1 { // Every cover is then a perfect matching.
		return s.heaviest(ctx, q, c.decomposition, c)
	}
	return c.weigh(q, q.Graph.Order(), func(p weight.Problem) error {
		limited := r.limited
		*r = *newRelaxation(q, p.OnGrid())
		for _, v := range limited {
			r.limit(v)
		}
		return r.solve(ctx, c)
	})
}

// relaxation is the cheapest cover with a limit on the stars of only some centers. It
// comes down to a heaviest matching.
//
// A node that is not matched falls back on its cheapest edge to a center with no limit.
// So to match two nodes gains what both would pay then, less the cost of their edge.
// A limited center has a place for each round after the first, which is one more node
// to be matched with. A node with only limited neighbours falls back on a penalty.
//
// No cover within the rounds is cheaper than the relaxation. So the first of its
// answers that keeps the rounds, and pays no penalty, is the best.
type relaxation struct {
	*question.Problem
	g     compact.Raw
	gains []float64 // by arc, the negative of its cost

	limited  []int32 // the centers, in the order of their places
	fan      []int32 // by node, to how many of its places a neighbour is joined; 0 if it has no limit
	shuffled []int32 // the numbers of a center's places

	fallback  []weight.Exact // by node, its cost if it is not matched
	doublings int            // of the penalty
}

func newRelaxation(q *question.Problem, gains []float64) *relaxation {
	n := q.Graph.Order()
	return &relaxation{Problem: q, g: q.Graph.Raw(), gains: gains, fan: make([]int32, n), fallback: make([]weight.Exact, n)}
}

// solve tightens the relaxation until its answer is a cover, and gives that to c.
func (r *relaxation) solve(ctx context.Context, c *Cover) error {
	n := len(r.fan)
	for pass := 0; ; pass++ {
		r.setFallbacks()
		m, err := r.match(ctx)
		if err != nil {
			return err
		}
		center, degree, penalized := r.stars(m.mates)
		if tightened := r.tighten(degree, pass); penalized {
			r.doublings += 4
		} else if !tightened && !r.widenFans(m.layers) {
			c.partner = slices.Repeat([]int32{none}, n)
			c.joinCenters(center)
			c.prices = cheapestPrices(r.g, r.owners(), r.fallback, m)
			return nil
		}
	}
}

// tighten limits the centers whose stars are too large, and reports whether there were
// any. Their surplus will go to others, so later passes also limit those that are nearly so.
func (r *relaxation) tighten(degree []int32, pass int) bool {
	if r.Rounds == 0 || len(degree) == 0 || int(slices.Max(degree)) <= r.Rounds {
		return false
	}
	large := 0
	for v, d := range degree {
		if large += flat.Bit(len(r.g.From(int32(v))) > r.Rounds); int(d) > r.Rounds-pass {
			r.limit(int32(v))
		}
	}
	if 5*len(r.limited) > large { // The rounds are tight everywhere.
		for v := range int32(len(degree)) {
			r.limit(v)
		}
	}
	return true
}

// setFallbacks works out what each node pays if it is not matched. The penalty starts
// above the cost of each edge of a node that pays it.
func (r *relaxation) setFallbacks() {
	var stranded []int32
	var dearest float64
	for u := range int32(len(r.fan)) {
		best, worst, gains := math.Inf(-1), 0.0, r.gains[r.g.Offsets[u]:]
		for i, v := range r.g.From(u) {
			if gain := gains[i]; gain > best && r.fan[v] == 0 {
				best = gain
			} else if gain < worst {
				worst = gain
			}
		}
		if !math.IsInf(best, -1) {
			r.fallback[u] = weight.Exactly(-best)
		} else if len(r.g.From(u)) > 0 {
			stranded, dearest = append(stranded, u), max(dearest, -worst)
		}
	}
	_, exp := math.Frexp(dearest)
	for _, u := range stranded {
		r.fallback[u] = weight.Times(1, exp+2+r.doublings)
	}
}

// stars turns a matching into a forest of stars. It returns the center of each end, or
// none for a center; each node's degree; and whether a node pays the penalty.
func (r *relaxation) stars(mates []int32) (center, degree []int32, penalized bool) {
	n := int32(len(r.fan))
	to, degree := slices.Repeat([]int32{none}, int(n)), make([]int32, n)
	join := func(u, v int32) {
		to[u] = v
		degree[u]++
		degree[v]++
	}
	for u, v := range mates[:n] {
		if v >= n {
			join(int32(u), r.limited[int(v-n)/len(r.shuffled)])
		} else if v > int32(u) {
			join(int32(u), v)
		}
	}
	for u := range n {
		if mates[u] != none || degree[u] > 0 || len(r.g.From(u)) == 0 {
			continue
		}
		// Of equally cheap edges, take the one to the smallest star.
		best, gain, gains := int32(none), math.Inf(-1), r.gains[r.g.Offsets[u]:]
		for i, v := range r.g.From(u) {
			if r.fan[v] == 0 && (gains[i] > gain || gains[i] == gain && degree[v] < degree[best]) {
				best, gain = v, gains[i]
			}
		}
		if best != none {
			join(u, best)
		}
	}

	// An edge is needless if both its nodes have another. Once those are gone, each
	// edge has an end with no other.
	for u, v := range to {
		if v != none && degree[u] > 1 && degree[v] > 1 {
			to[u], degree[u], degree[v] = none, degree[u]-1, degree[v]-1
		}
	}
	center = slices.Repeat([]int32{none}, int(n))
	for u, v := range to {
		switch {
		case v == none:
			penalized = penalized || degree[u] == 0 && len(r.g.From(int32(u))) > 0
		case degree[u] == 1:
			center[u] = v
		default:
			center[v] = int32(u)
		}
	}
	return center, degree, penalized
}

// cheapestPrices returns a function that gathers the prices of the cheapest cover. A
// node's value is its price in the matching, less its fallback.
func cheapestPrices(g compact.Raw, owners []int32, fallback []weight.Exact, m matched) func() *Prices {
	return func() *Prices {
		values := make([]weight.Exact, len(owners))
		for i := range values {
			if values[i] = m.price(int32(i)); i < len(fallback) {
				values[i] = values[i].Sub(fallback[i])
			}
		}
		return newPrices(g, owners, values, m.layers)
	}
}
