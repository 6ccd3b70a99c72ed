package cover

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/pairs"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/repair"
	"github.com/matchcover/matchcover/internal/text"
)

// Verify returns nil if a is a true answer for g without its isolated nodes,
// and otherwise an error that says what is wrong. It takes near-linear time, shares
// no logic with the solver, and proves that:
//
//   - each of a.Matchings is a matching of g, and together they touch every
//     node that has a neighbour;
//   - no fewer matchings do, because a.Certificate holds. A list of it that is
//     not needed must be empty, or hold too;
//   - if a.FewestEdges is set, no cover has fewer edges;
//   - if a.MostEven is set, also that the stars are most even, and that the j
//     largest matchings reach as many nodes as any j can.
//
// So it accepts any optimal cover from elsewhere. It does not look at weights. For
// those, and for rounds and priorities, use [Settings.Verify].
func Verify(g graph.Undirected, a Answer) error {
	a.Weight, a.Prices = 0, nil
	return Settings{}.Verify(context.Background(), g, a)
}

// Verify is like the function [Verify], for an answer of [Settings.Optimal]. It also
// proves that:
//
//   - with s.Rounds or s.Priority, as many matchings reach no more nodes and no
//     greater priority. The promises that a claims are then for the nodes that it reaches;
//   - with s.Weight, a.Weight is the total;
//   - if there are a.Prices too, no cover that keeps those promises is better. That
//     check shares the rule of precision with the solver.
func (s Settings) Verify(ctx context.Context, g graph.Undirected, a Answer) error {
	return s.verify(ctx, question.Cover, g, a)
}

// VerifyCheapest is like [Settings.Verify], for an answer of [Cheapest] or
// [Settings.Cheapest]. It proves that a.Matchings touch every node that has a neighbour
// and keep s.Rounds, that a.Weight is their cost, and by a.Prices that no such cover
// costs less.
func (s Settings) VerifyCheapest(ctx context.Context, g graph.Undirected, a Answer) error {
	return s.verify(ctx, question.Cheapest, g, a)
}

func (s Settings) verify(ctx context.Context, goal question.Goal, g graph.Undirected, a Answer) error {
	s.Paper, s.Previous, s.Seed, s.Progress = false, nil, 0, nil // They say how to solve, not what.
	p, err := s.ask(ctx, goal, g)
	if err != nil {
		return err
	}
	verify := func(p *question.Problem) error {
		if err := refuseNegativeCosts(p); err != nil {
			return err
		}
		v := &verifier{Problem: p, g: p.Graph.Raw(), rounds: len(a.Matchings)}
		return p.Fail(v.check(a))
	}
	if p.Unlisted == nil {
		return verify(p)
	}
	list, edges := repair.New(p), slices.Concat(a.Matchings...)
	list.Add(edges)
	return list.Weigh(func(listed *question.Problem) ([]pairs.Prices, error) {
		if err := verify(listed); err != nil {
			return nil, err
		}
		return pricePairs(listed, edges, a.Prices), nil
	})
}

// verifier holds a claimed cover.
type verifier struct {
	*question.Problem
	g      compact.Raw
	rounds int

	edges    [][2]int32
	degree   []int32    // by node
	partners flat.Lists // by node
}

func (v *verifier) name(u int32) string { return text.Node(v.g.Node(u)) }

func (v *verifier) check(a Answer) error {
	if err := v.readMatchings(a.Matchings); err != nil {
		return err
	}
	if v.Goal == question.Cheapest {
		if a.Prices == nil {
			return errors.New("the cost is not proved least: there are no prices")
		}
		if len(a.Certificate.Barrier)+len(a.Certificate.Independent) > 0 {
			return errors.New("the certificate of the cheapest cover must be empty")
		}
	} else if err := v.checkCertificate(a.Certificate); err != nil {
		return fmt.Errorf("the cover number %d is not proved: %w", v.rounds, err)
	}

	reached, dropped := v, make([]bool, len(v.degree))
	for u, degree := range v.degree {
		dropped[u] = degree == 0 && len(v.g.From(int32(u))) > 0
	}
	if slices.Contains(dropped, true) {
		if err := v.checkReach(dropped); err != nil {
			return err
		}
		sub, err := v.Without(dropped)
		if err != nil {
			return err
		}
		reached = &verifier{sub, sub.Graph.Raw(), v.rounds, v.edges, v.degree, v.partners}
	}
	heaviest := a.Prices != nil && v.Goal == question.Cover
	if a.FewestEdges || a.MostEven || heaviest {
		if _, err := reached.parts(); err != nil {
			return fmt.Errorf("the edges are not the fewest: %w", err)
		}
	}
	if a.MostEven || heaviest {
		if err := reached.checkEven(a.Matchings); err != nil {
			return fmt.Errorf("the stars are not most even: %w", err)
		}
	}
	if v.Priorities != nil { // Weights then have no say in who is reached.
		return reached.checkWeight(a, 0)
	}
	return v.checkWeight(a, v.Rounds)
}

// readMatchings checks that the matchings are such, keep the rounds, and touch the
// nodes that they must.
func (v *verifier) readMatchings(matchings [][]graph.Edge) error {
	if v.Rounds > 0 && v.rounds > v.Rounds {
		return fmt.Errorf("there are %d matchings, but the rounds allow only %d", v.rounds, v.Rounds)
	}
	last := make([]int, v.Graph.Order()) // the latest matching to touch each node, from 1
	v.degree = make([]int32, len(last))
	for j, edges := range matchings {
		for _, e := range edges {
			x, y, err := input.Edge(v.g, e)
			if err != nil {
				return fmt.Errorf("matching %d: %w", j+1, err)
			}
			for _, u := range [2]int32{x, y} {
				if last[u] == j+1 {
					return fmt.Errorf("matching %d: edge %s uses node %s a second time", j+1, text.Edge(e), v.name(u))
				}
				last[u] = j + 1
				v.degree[u]++
			}
			v.edges = append(v.edges, [2]int32{x, y})
		}
	}
	for u := range int32(len(last)) {
		if last[u] == 0 && len(v.g.From(u)) > 0 && (v.Needs(u) || v.rounds < v.Rounds) {
			return fmt.Errorf("no matching touches node %s", v.name(u))
		}
	}
	v.partners = flat.Group(len(last), 2*len(v.edges), func(i int32) int32 { return v.edges[i/2][i%2] })
	for j, i := range v.partners.Items {
		v.partners.Items[j] = v.edges[i/2][1-i%2]
	}
	return nil
}
