package decomposition

import (
	"fmt"
	"slices"

	"github.com/matchcover/matchcover/internal/blossom"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/text"
)

// previousMates returns the mates of an earlier matching, as far as its edges are left.
func previousMates(q *question.Problem) ([]int32, error) {
	mate := slices.Repeat([]int32{none}, q.Graph.Order())
	for u, v := range q.Previous.All {
		for _, w := range [2]int32{u, v} {
			if mate[w] != none {
				return nil, q.Fail(fmt.Errorf("the edges of Previous are no matching: node %s is in two", text.Node(q.Graph.Raw().Node(w))))
			}
		}
		mate[u], mate[v] = v, u
	}
	return mate, nil
}

// keepPrevious replaces the matching of d by one of the same size with the most earlier pairs.
func (d *Decomposition) keepPrevious(q *question.Problem) error {
	missing := d.matching.len - len(q.Previous.Pairs)
	if missing == 0 {
		d.matching.mate, _ = previousMates(q)
		return nil
	}
	kept := blossom.Keep(q.Task, q.Graph.Raw(), q.Previous.All)
	if _, ok := kept.Augment(kept.Exposed(), missing); ok {
		d.matching.mate = kept.Mates()
		return nil
	} else if err := q.Task.Err(); err != nil {
		return err
	}
	err := d.makeHeaviest(q, new(blossom.Series))
	d.matching.weight, d.matching.proof = 0, nil
	return err
}

// shuffled solves q with its nodes in the order of its seed.
func shuffled(q *question.Problem, solve func(*question.Problem) (*Matching, error)) (*Matching, error) {
	other, origin := q.Shuffled()
	found, err := solve(other)
	if err != nil {
		return nil, err
	}
	m := &Matching{question: q.Question, g: q.Graph, mate: flat.Relink(found.mate, origin), len: found.len, weight: found.weight}
	for _, l := range found.proof {
		l.Solution = &blossom.Solution{Prices: flat.Scatter(l.Prices, origin), Holders: flat.Scatter(l.Holders, origin), Blossoms: l.Blossoms}
		m.proof = append(m.proof, l)
	}
	if d := found.of; d != nil {
		m.of = &Decomposition{matching: m, parts: flat.Scatter(d.parts, origin), dStar: flat.Sorted(d.dStar, origin)}
	}
	if !q.Weighted() && q.Previous == nil {
		m.wander(q)
	}
	return m, nil
}

// wander moves the exposed nodes along random alternating walks. No order of the nodes makes the
// solver leave out a leaf that has no twin, but a walk may end at any node of D.
func (m *Matching) wander(q *question.Problem) {
	g, rng := q.Graph.Raw(), q.Rand(1)
	exposed := indicesWhere(len(m.mate), func(v int32) bool { return m.mate[v] == none && len(g.From(v)) > 0 })
	for v, steps := range question.Walks(rng, exposed) {
		for range steps {
			u := g.From(v)[rng.IntN(len(g.From(v)))] // It has a mate, as the matching is maximum.
			w := m.mate[u]
			m.mate[v], m.mate[u], m.mate[w], v = u, v, none, w
		}
	}
}
