package cover

import (
	"context"
	"iter"
	"math"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/blossom"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/weight"
)

// firstReach is the number of nodes in a component whose losses are found at first. It takes
// little time, and few answers leave out a node that is further away.
const firstReach = 4096

// keepPrevious completes c to the optimal cover with the most earlier edges. It takes the steps
// of [Settings.coverByGains] for a gain of 1 on those, but starts from them.
//
// To learn the loss of every node of a large component takes a search of it all, and few are
// ever asked for. So it first makes do with lower bounds for those out of reach of the exposed one.
// That is a relaxation, whose answer stands if it leaves out only nodes whose bound was exact.
func (s Settings) keepPrevious(ctx context.Context, q *question.Problem, d *decomposition.Decomposition, c *Cover, reach int64) (*Cover, error) {
	k := &keeper{previous: q.Previous}
	parallel.Both(q.Graph.Size(), func() { k.begin(q.Task, d) }, func() {
		k.shrunk = shrink(d, q.Rounds)
		k.link()
	})
	if !k.augment() && q.Task.Err() == nil {
		c, err := s.heaviest(ctx, q, d, c)
		if err == nil {
			c.weight, c.prices = 0, nil
			c.keepPreviousRounds(q.Previous)
		}
		return c, err
	}
	for ; q.Task.Err() == nil; reach = math.MaxInt64 {
		k.explore(reach)
		offers := k.weigh(k.gain, weight.Exactly(1), k.loss)
		balanced, center, err := offers.balance(ctx, bipartitestar.Settings{Progress: s.Progress}, weight.Derived{Start: k.start(offers), Near: true})
		if err != nil {
			return nil, err
		}
		if k.expose(center) && q.Task.Err() == nil {
			c.partner, c.bottleneck = k.in.inWhole(k.kept.Mates(), len(center)), k.bottleneck(balanced)
			c.joinCenters(center)
			c.keepPreviousRounds(q.Previous)
			return c, nil
		}
	}
	return nil, q.Task.Err()
}

// keeper holds a maximum matching of the inner part that keeps the most earlier edges.
type keeper struct {
	*shrunk
	previous *question.Previous
	in       *inner
	kept     blossom.Kept
	roots    []int32  // by the end of a larger component, the inner number of its exposed node
	nodes    []outlet // by index in the whole graph
}

// outlet is a node of D, as one by which its component may be joined to a center.
type outlet struct {
	center int32 // one more than the rank in A of an earlier partner, or 0
	loss   int32
}

// begin sorts the earlier edges into those of the inner part, and those that leave A.
func (k *keeper) begin(t *task.Task, d *decomposition.Decomposition) {
	k.in, k.nodes = newInner(d), make([]outlet, d.Graph().Order())
	inA := flat.RanksOf(d.Raw().Parts, decomposition.A)
	inA.Count()
	k.kept = blossom.Keep(t, k.in.g, func(yield func(i, j int32) bool) {
		for u, v := range k.previous.All {
			if inA.Has(v) {
				k.nodes[u].center = inA.Of(v) + 1
			} else if inA.Has(u) {
				k.nodes[v].center = inA.Of(u) + 1
			} else if !yield(k.in.number.Of(u), k.in.number.Of(v)) {
				return
			}
		}
	})
}

// augment leaves one node of each larger component exposed, and none of C. It gives up if
// too much has changed.
func (k *keeper) augment() bool {
	k.roots = make([]int32, len(k.origin))
	exposed := k.kept.Exposed()
	byEnd := flat.Group(len(k.origin)+1, len(exposed), func(i int32) int32 { return k.nodeOf[k.in.nodes[exposed[i]]] + 1 })
	byEnd.Items = flat.Gather(exposed, byEnd.Items)
	_, ok := k.kept.Augment(byEnd.Of(0), len(byEnd.Of(0))/2)
	for i := 0; ok && i < len(k.larger); i++ {
		roots := byEnd.Of(k.larger[i] + 1)
		roots, ok = k.kept.Augment(roots, len(roots)/2)
		k.roots[k.larger[i]] = roots[0]
	}
	return ok
}

// explore finds the losses of about so many nodes in each component, and bounds for the rest.
func (k *keeper) explore(reach int64) {
	for _, end := range k.larger {
		k.roots[end] = k.kept.Explore(k.roots[end], reach)
	}
	for i, v := range k.in.nodes {
		if end := k.nodeOf[v]; end != none {
			k.nodes[v].loss = k.kept.Loss(int32(i), k.roots[end])
		}
	}
}

func (k *keeper) loss(v int32) weight.Exact { return weight.Exactly(float64(k.nodes[v].loss)) }

// gain returns that of an edge from a node of D. It spares most edges to A a search.
func (k *keeper) gain(u, v int32) weight.Exact {
	if k.inA.Has(v) && k.nodes[u].center == 0 {
		return weight.Exact{}
	}
	return k.previous.Gain(u, v)
}

// start yields edges of the shrunk graph that keep an earlier edge at no loss.
func (k *keeper) start(o *offers) iter.Seq2[int32, int32] {
	return func(yield func(center, end int32) bool) {
		for v, end := range k.inD {
			if n := k.nodes[v]; n.center > 0 && n.loss == 0 && !yield(n.center-1, end) {
				return
			}
		}
		for center, end := range k.own {
			if o.of(center, end).gain == weight.Exactly(1) && !yield(center, end) {
				return
			}
		}
	}
}

// expose leaves out the nodes that have a center, and reports whether their losses were exact.
func (k *keeper) expose(center []int32) (exact bool) {
	exact = true
	for i, v := range k.in.nodes {
		if center[v] != none {
			root := &k.roots[k.nodeOf[v]]
			exact, *root = k.kept.Expose(int32(i), *root) && exact, int32(i)
		}
	}
	return exact
}
