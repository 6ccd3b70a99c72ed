package question

import (
	"cmp"
	"errors"
	"iter"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/weight"
)

// Previous is an earlier answer, of whose pairs the new one keeps the most.
type Previous struct {
	Pairs []Pair          // those that are still edges, each once and in order
	Gone  [][2]graph.Node // the others, as they were given
}

// Pair is an earlier pair, by index.
type Pair struct {
	U, V  int32 // U < V
	Round int32 // in a cover, the index of its matching
}

func comparePairs(a, b Pair) int { return cmp.Or(cmp.Compare(a.U, b.U), cmp.Compare(a.V, b.V)) }

// Round returns that of an earlier pair, and whether the two nodes were one.
func (p *Previous) Round(u, v int32) (round int32, ok bool) {
	i, ok := slices.BinarySearchFunc(p.Pairs, Pair{U: min(u, v), V: max(u, v)}, comparePairs)
	if !ok {
		return 0, false
	}
	return p.Pairs[i].Round, true
}

// EdgesOf yields the pairs of some matchings, each with the index of its own.
func EdgesOf(matchings ...[]graph.Edge) iter.Seq2[[2]graph.Node, int] {
	return func(yield func([2]graph.Node, int) bool) {
		for round, edges := range matchings {
			for _, e := range edges {
				var pair [2]graph.Node
				if e != nil {
					pair = [2]graph.Node{e.From(), e.To()}
				}
				if !yield(pair, round) {
					return
				}
			}
		}
	}
}

// SetPrevious gives the problem an earlier answer. Unless the goal is a matching, which has
// a method of its own, its pairs then weigh 1 and all others 0.
func (p *Problem) SetPrevious(pairs iter.Seq2[[2]graph.Node, int]) error {
	if p.Weighted() {
		return p.Fail(errors.New("the pairs of Previous cannot go with weights, as both choose among the best answers"))
	}
	g, previous := p.Graph.Raw(), new(Previous)
	for pair, round := range pairs {
		if pair[0] == nil || pair[1] == nil {
			return p.Fail(errors.New("an edge or a node of Previous is nil"))
		} else if p.Task.Stopped(16) {
			return p.Task.Err()
		}
		if u, v, ok := input.Ends(g, pair[0].ID(), pair[1].ID()); ok {
			previous.Pairs = append(previous.Pairs, Pair{min(u, v), max(u, v), int32(round)})
		} else {
			previous.Gone = append(previous.Gone, pair)
		}
	}
	p.keep(previous)
	return nil
}

func (p *Problem) keep(previous *Previous) {
	if !slices.IsSortedFunc(previous.Pairs, comparePairs) {
		byU := flat.Group(p.Graph.Order(), len(previous.Pairs), func(i int32) int32 { return previous.Pairs[i].U })
		sorted := make([]Pair, len(byU.Items))
		for i, j := range byU.Items {
			sorted[i] = previous.Pairs[j]
		}
		for u := range p.Graph.Order() {
			slices.SortStableFunc(sorted[byU.Offsets[u]:byU.Offsets[u+1]], comparePairs)
		}
		previous.Pairs = sorted
	}
	previous.Pairs = slices.CompactFunc(previous.Pairs, func(a, b Pair) bool { return comparePairs(a, b) == 0 })
	if p.Previous = previous; p.Goal == MaximumMatching {
		return
	}
	g := p.Graph.Raw()
	gains := make([]float64, len(g.Neighbors))
	for _, pair := range previous.Pairs {
		gains[weight.Arc(g, pair.U, pair.V)], gains[weight.Arc(g, pair.V, pair.U)] = 1, 1
	}
	p.Sense, p.Weights = Maximize, weight.Of(p.Graph, gains, false)
}

// Asked returns the question as the caller put it: the weights of Previous are no part of it.
func (p *Problem) Asked() Question {
	q := p.Question
	if q.Previous != nil {
		q.Sense = Unweighted
	}
	return q
}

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
	if p.Previous == nil && !p.Weighted() {
		return shuffled, origin
	}
	place := make([]int32, len(origin))
	for i, v := range origin {
		place[v] = int32(i)
	}
	if p.Previous != nil {
		previous := new(Previous)
		for _, pair := range p.Previous.Pairs {
			u, v := place[pair.U], place[pair.V]
			previous.Pairs = append(previous.Pairs, Pair{min(u, v), max(u, v), pair.Round})
		}
		shuffled.keep(previous)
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
