package decomposition

import (
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
	"github.com/matchcover/matchcover/internal/task"
)

// The solver works from the outside in, and back out:
//
//  1. Peel: match leaves while there are any. That is never a mistake, and on
//     most real networks it leaves a small core.
//  2. Copy the core: in breadth-first order if that brings neighbours together
//     in memory, or else in its own order if it is the smaller part of the graph.
//  3. Guess a maximal matching of the core.
//  4. Grow Edmonds' alternating forest until the matching is maximum. Its last
//     state tells the core's D, A and C. Where neighbours are together it starts on
//     two halves at once. If it makes slow headway, push–relabel helps.
//  5. Unpeel: carry D and A out to the leaves and their stems.
//
// A lopsided core, of many nodes of low degree around a few hubs, has short cuts for
// steps 3 and 4.
//
// Only step 4 takes more than near-linear time, and a bad guess costs only
// time. Most of the cost is cache misses, so the choices in a plan are about
// memory more than about the number of steps.

// kind is a node's place in the decomposition. Both kinds in D have the bit
// inDStar. Until the core is classified, its nodes are those that are inC.
type kind uint8

const (
	inC kind = iota
	inA
	inDStar   // a component of G[D] by itself
	inBlossom // in a larger one
	peeled    // matched outside the core, and not yet classified
)

// when returns k if b is true, and otherwise inC, without a branch.
func (k kind) when(b bool) kind { return k * kind(flat.Bit(b)) }

// plan holds the choices that affect speed, but not correctness.
type plan struct {
	renumber bool    // whether the core is copied in breadth-first order
	extract  bool    // whether it is otherwise copied in its own order
	greedy   bool    // whether matchGreedily stands in for guess
	byDegree bool    // whether guessByDegree does
	halves   bool    // whether the forest starts on two processors
	lag      int     // how many pairs and leaves guess lets wait
	patience float64 // how many times the forest may look at each edge before push helps
}

// The forest's last search may look at every edge once, so its patience is above
// that. It is far above where the rows are in the cache.
const coldPatience, cachedPatience = 1.25, 8

// choosePlan looks at the core that k has left, which has the given order.
func choosePlan(k *karpSipser, order int) plan {
	// Arrays for the whole graph would cost more than a copy of a small core does.
	p := plan{extract: order < len(k.degree)/2, patience: cachedPatience}
	switch large := k.large && (order >= largeOrder || !p.extract); {
	case k.large && k.isLopsided():
		p.greedy, p.patience = true, coldPatience
	case k.isSocial():
		if p.byDegree = true; large {
			p.patience = coldPatience
		}
	case !large: // The rest is only about the cache.
	case k.isInOrder():
		p.halves = true
	case k.isLocal():
		p.renumber, p.halves = true, true
	default:
		p.lag, p.patience = min(order>>11, batch), coldPatience
	}
	return p
}

// solution is of no use if its task was stopped.
type solution struct {
	mate  []int32 // a maximum matching
	kinds []kind
	stems []int32 // of the pairs that were peeled, in order
}

func solve(t *task.Task, g rows, choose func(*karpSipser, int) plan) solution {
	k := newKarpSipser(t, g)
	k.peel()
	stems := k.stems
	kinds, order := k.markCore()
	if order > 0 && !t.Stopped(order) {
		solveCore(k, kinds, order, choose(k, order))
	}
	switch {
	case len(stems) == 0 || t.Stopped(len(kinds)):
	case slices.Contains(k.mate, none):
		k.unpeel(stems, kinds)
	default:
		clear(kinds)
	}
	return solution{k.mate, kinds, slices.Clone(stems)}
}

// solveCore completes k.mate on the core, and classifies it.
func solveCore(k *karpSipser, kinds []kind, order int, p plan) {
	var g rows
	var origin []int32
	switch {
	case p.renumber:
		g, origin = k.renumber()
	case p.extract:
		g, origin = k.extract(order)
	default:
		maximize(k, kinds, p)
		return
	}
	if k.task.Stopped(0) {
		return
	}
	core, coreKinds := newKarpSipser(k.task, g), make([]kind, len(origin))
	maximize(core, coreKinds, p)
	parallel.Ranges(len(origin), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			v := origin[i]
			k.mate[v], kinds[v] = none, coreKinds[i]
			if w := core.mate[i]; w > none {
				k.mate[v] = origin[w]
			}
		}
	})
}

// solveFrom is like solve, but only ever augments the given matching.
func solveFrom(t *task.Task, g rows, start []int32) solution {
	k := newKarpSipser(t, g)
	for u, v := range start {
		if int32(u) < v && !t.Stopped(8) {
			k.match(int32(u), v)
			k.release(int32(u))
		}
	}
	k.releaseStems()
	kinds := make([]kind, len(start))
	maximize(k, kinds, plan{patience: coldPatience})
	return solution{mate: k.mate, kinds: kinds}
}

// maximize makes k.mate maximum on the core, and classifies the core.
func maximize(k *karpSipser, kinds []kind, p plan) {
	switch {
	case p.greedy:
		for _, all := range []bool{false, true} {
			if k.matchGreedily(all) && k.classifyCrown(kinds) {
				return
			}
		}
	case p.byDegree:
		k.guessByDegree()
	default:
		k.guess(p.lag)
	}
	t, n := k.task, len(kinds)
	if t.Stopped(n) {
		return
	}
	arcs := int64(len(k.neighbors))
	f, limit := newForest(t, k.rows, k.mate, kinds), int64(p.patience*float64(arcs))
	if p.halves && f.trees > batch/2 {
		if separator := f.separator(n / 64); separator != nil {
			f.growHalves(separator, limit)
		}
	}
	done := f.grow(limit)
	if !done && !t.Stopped(0) {
		augmentBy(k.mate, push(t, k.rows, k.mate, kinds))
	}
	// Grafting makes trees deep, and then few paths fit side by side. So
	// start afresh now and then, but only after some headway.
	for planted := -1; !done && !t.Stopped(n); done = f.grow(f.work + arcs + 1) {
		if f.trees != planted {
			f = newForest(t, k.rows, k.mate, kinds)
			planted = f.trees
		}
	}
	if done {
		f.classify(kinds)
	}
}
