package cover

import (
	"context"
	"slices"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/question"
)

// choose picks the nodes to cover, and returns those that it drops, or nil. Without a
// number of rounds, it first finds the fewest that the nodes of positive priority need.
//
// The sets of nodes that k matchings can cover form a matroid, so it is best to take
// nodes greedily. A and C are always covered, and only the components of G[D] compete:
// for k places at each node of A. For k ≥ 2 the larger ones cover themselves.
func (c *Cover) choose(ctx context.Context, p *question.Problem) (dropped []bool, rounds int, err error) {
	if rounds = p.Rounds; rounds == 0 {
		if rounds, c.needs, err = fewestRounds(ctx, p, c.decomposition); err != nil {
			return nil, 0, err
		}
	}
	if rounds == 0 {
		return slices.Repeat([]bool{true}, p.Graph.Order()), 0, nil
	}
	seats, dropped := newSeating(p, c.decomposition, rounds), make([]bool, p.Graph.Order())
	for e, v := range seats.weakest {
		if !p.Task.Stopped(4) && !seats.Seat(int32(e)) {
			dropped[v] = true
		}
	}
	if !slices.Contains(dropped, true) {
		dropped = nil
	}
	return dropped, rounds, p.Task.Err()
}

// fewestRounds returns the fewest matchings that reach all nodes of positive priority
// that have an edge, with the proof.
func fewestRounds(ctx context.Context, p *question.Problem, d *decomposition.Decomposition) (int, *Certificate, error) {
	g := p.Graph.Raw()
	ends := slices.DeleteFunc(slices.Clone(d.Raw().DStar), func(v int32) bool { return !p.Needs(v) })
	centerOf := slices.Repeat([]int32{none}, len(ends))
	bottleneck, err := bipartitestar.Settings{}.BalanceRaw(ctx, p.Graph, ends, centerOf)
	if err != nil {
		return 0, nil, err
	}
	load, largest := make([]int32, p.Graph.Order()), int32(0)
	for _, v := range centerOf {
		load[v]++
		largest = max(largest, load[v])
	}
	if largest >= 3 {
		return int(largest), &Certificate{Independent: g.Nodes(bottleneck)}, nil
	}

	// Two rounds will do. If one will not, a failed search has met a barrier.
	seats := newSeating(p, d, 1)
	for i, v := range seats.weakest {
		if p.Needs(v) && !p.Task.Stopped(4) && !seats.Seat(int32(i)) {
			var barrier []int32
			for c, v := range seats.nodes {
				if seats.ClosedBy(int32(c)) != none {
					barrier = append(barrier, v)
				}
			}
			return 2, &Certificate{Barrier: g.Nodes(barrier)}, p.Task.Err()
		}
	}
	for v := range int32(p.Graph.Order()) {
		if p.Needs(v) && len(g.From(v)) > 0 {
			return 1, nil, p.Task.Err()
		}
	}
	return 0, nil, nil
}

// without returns the question for the graph without the dropped nodes, with its
// decomposition.
func (s Settings) without(ctx context.Context, p *question.Problem, dropped []bool) (*question.Problem, *decomposition.Decomposition, error) {
	sub, err := p.Without(dropped)
	if err != nil {
		return nil, nil, err
	}
	d, err := decomposition.Settings{Progress: s.Progress}.GallaiEdmonds(ctx, sub.Graph)
	return sub, d, err
}
