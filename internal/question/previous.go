package question

import (
	"cmp"
	"errors"
	"iter"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/weight"
)

// Previous is an earlier answer, of whose pairs the new one keeps the most.
type Previous struct {
	Pairs []Pair          // those that are still edges, each once and in order
	Gone  [][2]graph.Node // the others

	first []int32 // by index, where the pairs start whose U it is
}

// Pair is an earlier pair, by index.
type Pair struct {
	U, V  int32 // U < V
	Round int32 // in a cover, the index of its matching
}

// find returns the place of a pair in p.Pairs, and whether it is there.
func (p *Previous) find(u, v int32) (i int, ok bool) {
	u, v = min(u, v), max(u, v)
	i, ok = slices.BinarySearchFunc(p.Pairs[p.first[u]:p.first[u+1]], v, func(p Pair, v int32) int { return int(p.V - v) })
	return int(p.first[u]) + i, ok
}

// Gain returns 1 if the nodes with the given indices were a pair, and otherwise 0.
func (p *Previous) Gain(u, v int32) weight.Exact {
	_, ok := p.find(u, v)
	return weight.Exactly(float64(flat.Bit(ok)))
}

// All yields the nodes of each of p.Pairs.
func (p *Previous) All(yield func(u, v int32) bool) {
	for i := 0; i < len(p.Pairs) && yield(p.Pairs[i].U, p.Pairs[i].V); i++ {
	}
}

// EdgesOf yields the edges of some matchings, each after the index of its own.
func EdgesOf(matchings ...[]graph.Edge) iter.Seq2[int, graph.Edge] {
	return func(yield func(int, graph.Edge) bool) {
		for round, edges := range matchings {
			for _, e := range edges {
				if !yield(round, e) {
					return
				}
			}
		}
	}
}

// SetPrevious gives the problem the edges of an earlier answer, by round.
func (p *Problem) SetPrevious(edges iter.Seq2[int, graph.Edge]) error {
	if p.Weighted() {
		return p.Fail(errors.New("the pairs of Previous cannot go with weights, as both choose among the best answers"))
	}
	g, found := p.Graph.Raw(), make([]Pair, 0, p.Graph.Order())
	var gone [][2]graph.Node
	for round, e := range edges {
		uid, vid, ok := endIDs(e)
		if !ok {
			return p.Fail(errors.New("an edge or a node of Previous is nil"))
		} else if p.Task.Stopped(16) {
			return p.Task.Err()
		}
		u, okU := g.Index(uid)
		v, okV := g.Index(vid)
		if okU && okV {
			found = append(found, Pair{u, v, int32(round)})
		} else {
			gone = append(gone, [2]graph.Node{e.From(), e.To()})
		}
	}
	p.keep(found, gone)
	return nil
}

// endIDs returns those of e, unless it or one of its nodes is nil.
func endIDs(e graph.Edge) (uid, vid int64, ok bool) {
	switch e := e.(type) {
	case nil:
	case interface{ EndIDs() (uid, vid int64) }: // The edges of results would allocate their nodes.
		uid, vid = e.EndIDs()
		return uid, vid, true
	default:
		if u, v := e.From(), e.To(); u != nil && v != nil {
			return u.ID(), v.ID(), true
		}
	}
	return 0, 0, false
}

// keep sets p.Previous to some pairs, whose nodes are in either order. They gain 1 and all
// other edges 0, but the question stays one without weights.
func (p *Problem) keep(pairs []Pair, gone [][2]graph.Node) {
	g, n := p.Graph.Raw(), int32(p.Graph.Order())
	first, sorted := make([]int32, n+2), make([]Pair, len(pairs))
	for _, pair := range pairs {
		first[min(pair.U, pair.V)+2]++
	}
	flat.Accumulate(first)
	for _, pair := range pairs {
		u, v := min(pair.U, pair.V), max(pair.U, pair.V)
		sorted[first[u+1]] = Pair{u, v, pair.Round}
		first[u+1]++
	}
	kept := sorted[:0]
	for u := range n {
		own, last := sorted[first[u]:first[u+1]], int32(-1)
		if first[u] = int32(len(kept)); len(own) > 1 {
			slices.SortFunc(own, func(a, b Pair) int { return cmp.Or(int(a.V-b.V), int(a.Round-b.Round)) })
		}
		for _, pair := range own {
			if pair.V == last {
				continue
			} else if _, ok := slices.BinarySearch(g.From(u), pair.V); ok {
				kept = append(kept, pair)
			} else {
				gone = append(gone, [2]graph.Node{g.Node(u), g.Node(pair.V)})
			}
			last = pair.V
		}
	}
	first[n] = int32(len(kept))
	p.Previous = &Previous{kept, gone, first}
	p.Weights = &weight.Source{Graph: p.Graph, Derived: weight.Derived{Gain: p.Previous.Gain, Start: p.Previous.All, Near: true}}
}
