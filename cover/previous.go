package cover

import (
	"context"
	"slices"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/blossom"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/weight"
)

// keepPrevious completes c to the optimal cover with the most earlier edges. It takes the steps
// of [Settings.coverByGains] for a gain of 1 on those, but starts from them.
//
// To learn the loss of every node of a large component takes a search of it all, and few are
// ever asked for. So it first makes do with lower bounds for those far from the exposed node.
// That is a relaxation, whose answer stands if it leaves out only nodes whose bound was exact.
func (s Settings) keepPrevious(ctx context.Context, q *question.Problem, d *decomposition.Decomposition, c *Cover) (*Cover, error) {
	k := newKeeper(q, d)
	for thorough := false; ; thorough = true {
		k.explore(thorough)
		if err := q.Task.Err(); err != nil {
			return nil, err
		}
		loss := func(v int32) weight.Exact { return weight.Exactly(float64(k.loss[v])) }
		shrunk := shrink(d, gains{q.Previous.Gain, weight.Exactly(1), loss}, q.Rounds)
		balanced, err := shrunk.balance(ctx, bipartitestar.Settings{Progress: s.Progress}, weight.Derived{Start: k.start(shrunk), Near: true})
		if err != nil {
			return nil, err
		}
		center := shrunk.unfold(balanced)
		exact := k.expose(center)
		if err := q.Task.Err(); err != nil {
			return nil, err
		} else if exact {
			c.partner, c.bottleneck = k.inWhole(k.Mates()), shrunk.bottleneck(balanced)
			c.joinCenters(center)
			c.keepPreviousRounds(q.Previous)
			return c, nil
		}
	}
}

// keeper holds a maximum matching of the inner part that keeps the most earlier edges.
type keeper struct {
	*inner
	blossom.Kept
	previous   *question.Previous
	components [][]int32 // the larger ones of G[D], by index in the whole graph
	roots      []int32   // by component, the number of its exposed node
	loss       []int32   // by index in the whole graph
}

func newKeeper(q *question.Problem, d *decomposition.Decomposition) *keeper {
	k := &keeper{inner: newInner(d), previous: q.Previous, loss: make([]int32, q.Graph.Order())}
	k.Kept = blossom.Keep(q.Task, k.g, func(yield func(i, j int32) bool) {
		for u, v := range q.Previous.All {
			if i, j := k.number[u], k.number[v]; i != none && j != none && !yield(i, j) {
				return
			}
		}
	})
	exposed := make([]bool, len(k.number))
	var roots []int32
	for _, i := range k.Exposed() {
		if v := k.nodes[i]; d.Raw().Parts[v] == decomposition.C {
			roots = append(roots, i)
		} else {
			exposed[v] = true
		}
	}
	k.Augment(roots, len(roots)/2)
	offsets, nodes := d.RawComponents()
	for i := range len(offsets) - 1 {
		if component := nodes[offsets[i]:offsets[i+1]]; len(component) > 1 {
			roots = roots[:0]
			for _, v := range component {
				if exposed[v] {
					roots = append(roots, k.number[v])
				}
			}
			k.components, k.roots = append(k.components, component), append(k.roots, k.Augment(roots, len(roots)/2)[0])
		}
	}
	return k
}

// explore finds the losses, or unless it is to be thorough, lower bounds for most of a large component.
func (k *keeper) explore(thorough bool) {
	for i, component := range k.components {
		budget := int64(256 + len(component)/64)
		if thorough {
			budget = 1 << 62
		}
		k.roots[i] = k.Explore(k.roots[i], budget)
		for _, v := range component {
			k.loss[v] = k.Loss(k.number[v], k.roots[i])
		}
	}
}

// start yields the edges of s that keep an earlier edge at no loss.
func (k *keeper) start(s *shrunk) func(yield func(center, end int32) bool) {
	return func(yield func(center, end int32) bool) {
		for u, v := range k.previous.All {
			if s.nodeOf[u] > s.nodeOf[v] {
				u, v = v, u
			}
			center, end := s.nodeOf[u], s.nodeOf[v]
			if center != none && center < s.centers && end >= s.centers && k.loss[v] == 0 && !yield(center, end) {
				return
			}
		}
		for i, end := range s.own {
			if center := s.centers - int32(len(s.own)-i); s.gain(center, end) == s.most && !yield(center, end) {
				return
			}
		}
	}
}

// expose leaves out the nodes that have a center, and reports whether their losses were exact.
func (k *keeper) expose(center []int32) (exact bool) {
	exact = true
	for i, component := range k.components {
		if j := slices.IndexFunc(component, func(v int32) bool { return center[v] != none }); j >= 0 {
			outlet := k.number[component[j]]
			exact, k.roots[i] = k.Expose(outlet, k.roots[i]) && exact, outlet
		}
	}
	return exact
}

// keepPreviousRounds deals the ends of each star anew, so that an earlier edge is in its
// earlier round if the star has so many.
func (c *Cover) keepPreviousRounds(previous *question.Previous) {
	n := len(c.partner)
	first := make([]int32, n+1) // by center of several ends, where its rounds start in dealt
	for v, j := range c.round {
		if j > 0 {
			first[c.partner[v]+1] = max(first[c.partner[v]+1], j+1)
		}
	}
	flat.Accumulate(first)
	dealt, placed := slices.Repeat([]int32{none}, int(first[n])), make([]bool, n)
	for _, pair := range previous.Pairs {
		center, end := pair.U, pair.V
		if first[center] == first[center+1] {
			center, end = end, center
		}
		if rounds := dealt[first[center]:first[center+1]]; int(pair.Round) < len(rounds) && c.partner[end] == center && rounds[pair.Round] == none {
			rounds[pair.Round], placed[end], c.round[end] = end, true, pair.Round
		}
	}
	next := slices.Clone(first)
	for end, center := range c.partner {
		if center != none && !placed[end] && first[center] < first[center+1] {
			for dealt[next[center]] != none {
				next[center]++
			}
			dealt[next[center]], c.round[end] = int32(end), next[center]-first[center]
		}
	}
	for center := range n {
		if first[center] < first[center+1] {
			c.partner[center] = dealt[first[center]]
		}
	}
}
