package bipartitestar

import (
	"errors"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/question"
)

func TestPreviousMovesTheFewestEnds(t *testing.T) {
	rng := generate.Rand(1)
	for range 2000 {
		p := smallPuzzle(rng)
		s := p.settings()
		s.Weight, s.Minimize, s.Previous, s.Seed, p.minimize = nil, false, []Star{}, rng.Uint64N(2), false
		clear(p.weights)
		for _, c := range p.centers {
			star := Star{Center: c}
			for e := range int64(p.ends) {
				if rng.IntN(3) == 0 { // Some of these are no edges.
					star.Ends, p.weights[[2]int64{e, c.ID()}] = append(star.Ends, p.Node(e)), 1
				}
			}
			s.Previous = append(s.Previous, star)
		}
		all := p.answers()
		c, err := s.solve(t.Context(), p.goal, p.Graph, p.centers)
		if len(all) == 0 {
			p.checkFault(t, err)
			continue
		}
		if err == nil {
			err = s.verify(t.Context(), p.Graph, p.centers, c.Answer(), p.goal)
		}
		if err != nil {
			t.Fatalf("%v: %v", p, err)
		}
		for _, stars := range all {
			if p.score(stars).compare(p.score(c.Stars())) > 0 {
				t.Fatalf("%v: got %v, but %v is better", p, c.Stars(), stars)
			}
		}
	}
}

// These graphs are large enough that most ends are held, and some have hubs.
func TestPreviousAfterChangesOfAnySize(t *testing.T) {
	rng := generate.Rand(4)
	for i := range 1440 {
		ends := 20 + rng.IntN(600)
		all := [...]generate.Graph{generate.Choices(ends, rng), generate.Jobs(ends, ends/10, rng), generate.Band(ends, ends/2, rng)}[i%3]
		for j := range rng.IntN(4) * 80 {
			all.Edges = append(all.Edges, [2]int32{int32(j / 80), int32(ends + rng.IntN(all.Order-ends))})
		}
		rng.Shuffle(len(all.Edges), func(i, j int) { all.Edges[i], all.Edges[j] = all.Edges[j], all.Edges[i] })
		changes := []int{2, 5, 30, len(all.Edges) / 2}[i/3%4]
		before, list := generate.Graph{Order: all.Order, Edges: all.Edges[changes:]}, generate.Graph{Order: all.Order, Edges: all.Edges[:len(all.Edges)-changes]}
		goal, s := []question.Goal{question.Balance, question.Assign}[i/12%2], Settings{SkipIsolated: true}
		if i/24%2 == 1 {
			most := 2 + rng.Int64N(12)
			s.Demand, s.Capacity = func(id int64) int { return int((id + 1) % 3) }, func(id int64) int { return int(id % most) }
		}
		centers := graph.NodesOf(all.Compact().Nodes())[ends:]
		solve := func(s Settings, g graph.Undirected) *Cover {
			c, err := s.solve(t.Context(), goal, g, centers)
			if err == nil {
				err = s.verify(t.Context(), g, centers, c.Answer(), goal)
			}
			if err != nil {
				t.Fatal(err)
			}
			return c
		}
		earlier, weighted := solve(s, before.Compact()), s
		list.Edges = slices.DeleteFunc(slices.Clone(list.Edges), func(e [2]int32) bool {
			return e[0] == 0 && slices.Contains(earlier.centers.Of(0), e[1]) // The first hub must move.
		})
		g, kept := list.Compact(), list.Weighted(graphtest.OneOn(graph.EdgesOf(earlier.Subgraph().Edges())))
		s.Previous, weighted.Weight = earlier.Stars(), kept.Weight
		if got, want := graphtest.Total(kept, graph.EdgesOf(solve(s, g).Subgraph().Edges())), solve(weighted, g).Weight(); got != want {
			t.Errorf("problem %d: keeps %v pairs, want %v", i, got, want)
		}
	}
}

func TestSeedsGoWithLimitsAndWeights(t *testing.T) {
	rng := generate.Rand(2)
	for i := range 2000 {
		p := smallPuzzle(rng)
		if i%2 == 0 {
			p = p.mixed(rng)
		}
		s := p.settings()
		if s.Seed = rng.Uint64(); p.goal == question.Assign && p.minimize {
			s.Unmatched = []float64{0, 0.5, 1e18}[rng.IntN(3)]
		}
		c, err := s.solve(t.Context(), p.goal, p.Graph, p.centers)
		if errors.As(err, new(*MinimumError)) {
			p.checkFault(t, err)
		} else if err = errors.Join(err, s.verify(t.Context(), p.Graph, p.centers, c.Answer(), p.goal)); err != nil {
			t.Fatalf("%v: %v", p, err)
		}
	}
}

func TestSeedsLeaveOutEveryEndOfTheBottleneck(t *testing.T) {
	rng := generate.Rand(3)
	for range 300 {
		p, left := smallPuzzle(rng), make(map[int64]bool)
		c, _ := Settings{}.Assign(t.Context(), p.Graph, p.centers)
		ends, _ := c.Bottleneck()
		for seed := uint64(1); len(left) < len(ends); seed++ {
			if c, _ = (Settings{Seed: seed}).Assign(t.Context(), p.Graph, p.centers); seed > 500 {
				t.Fatalf("%v: only %v of %v were left out", p, left, ends)
			}
			for _, n := range c.Unserved() {
				left[n.ID()] = true
			}
		}
	}
}
