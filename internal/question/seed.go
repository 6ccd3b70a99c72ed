package question

import (
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/weight"
)

// Rand returns the random numbers of a seed, for one use of them. They are the same on any machine.
func (q *Question) Rand(use uint64) *rand.Rand { return rand.New(rand.NewPCG(q.Seed, use)) }

// Walks yields some of the given nodes in a random order, each with the length of a random
// walk. Together those take little time.
func Walks(rng *rand.Rand, nodes []int32) iter.Seq2[int32, int] {
	const steps = 4096
	return func(yield func(int32, int) bool) {
		for i := range min(len(nodes), steps) {
			j := i + rng.IntN(len(nodes)-i)
			if nodes[i], nodes[j] = nodes[j], nodes[i]; !yield(nodes[i], rng.IntN(2+steps/len(nodes))) {
				return
			}
		}
	}
}

// order returns the nodes in the seed's order. Blocks of them stay together, which keeps a
// copy of the graph in the cache.
func (p *Problem) order() []int32 {
	const block = 1024
	n, rng := p.Graph.Order(), p.Rand(0)
	order := make([]int32, 0, n)
	for _, b := range rng.Perm((n + block - 1) / block) {
		first := len(order)
		for v := b * block; v < min((b+1)*block, n); v++ {
			order = append(order, int32(v))
			i := first + rng.IntN(len(order)-first)
			order[i], order[len(order)-1] = int32(v), order[i]
		}
	}
	return order
}

// Shuffled returns the same question without a seed, on a copy of the graph whose nodes are
// in the seed's order. A node's ID there is its index, and origin has its index here.
func (p *Problem) Shuffled() (shuffled *Problem, origin []int32) {
	g := p.Graph.Raw()
	origin = p.order()
	shuffled = &Problem{Question: p.Question, Graph: g.Permuted(origin), Task: p.Task}
	shuffled.Seed, shuffled.Priorities, shuffled.IsCenter = 0, flat.Gather(p.Priorities, origin), flat.Gather(p.IsCenter, origin)
	for limit, given := range p.given {
		shuffled.given[limit] = flat.Gather(given, origin)
	}
	if p.Weights == nil {
		return shuffled, origin
	}
	place := flat.Inverse(origin)
	if p.Previous != nil {
		pairs := make([]Pair, len(p.Previous.Pairs))
		for i, pair := range p.Previous.Pairs {
			pairs[i] = Pair{place[pair.U], place[pair.V], pair.Round}
		}
		shuffled.keep(pairs, nil)
	} else {
		// Rows are sorted, so the arcs to each node fill in order.
		from, to := p.Weights.Gains(), make([]float64, len(g.Neighbors))
		next := slices.Clone(shuffled.Graph.Raw().Offsets)
		for _, u := range origin {
			for arc := g.Offsets[u]; arc < g.Offsets[u+1]; arc++ {
				at := &next[place[g.Neighbors[arc]]]
				to[*at] = from[arc]
				*at++
			}
		}
		shuffled.Weights = weight.Of(shuffled.Graph, to, p.Weights.Minimize)
		shuffled.Weights.Partial = p.Weights.Partial
	}
	return shuffled, origin
}
