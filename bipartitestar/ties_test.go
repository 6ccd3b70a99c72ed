package bipartitestar

import (
	"errors"
	"testing"

	"github.com/matchcover/matchcover/internal/dev/generate"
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
