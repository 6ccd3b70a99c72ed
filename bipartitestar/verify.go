package bipartitestar

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/text"
)

// Verify returns nil if a is a true answer of [Balance] for g and centers, and
// otherwise an error that says what is wrong. It fails as Balance does if there
// is no answer. It takes near-linear time, and proves that:
//
//   - a.Stars joins every end to exactly one center, by an edge of g;
//   - the largest load is the least possible, because the centers next to
//     a.Bottleneck cannot take those ends at a lower one.
//
// It does not prove that the smaller stars are most even. For an answer with
// limits or weights, use [Settings.Verify] or [Settings.VerifyAssign].
func Verify(g graph.Undirected, centers []graph.Node, a Answer) error {
	return Settings{}.Verify(context.Background(), g, centers, a)
}

// Verify is like the function [Verify], for an answer of [Settings.Balance]. If
// s has limits or weights, it proves that:
//
//   - a.Stars are edges of g, and keep the limits;
//   - no answer has more pairs, or as many and more even loads, by a.Prices;
//   - none of the rest is heavier, to the precision that [Settings.Weight]
//     states, and a.Weight is the total;
//   - a.Bottleneck explains the demand that goes short, or else the largest load.
func (s Settings) Verify(ctx context.Context, g graph.Undirected, centers []graph.Node, a Answer) error {
	return s.verify(ctx, g, centers, a, mostEven)
}

// VerifyAssign is like [Settings.Verify], for an answer of [Assign] or
// [Settings.Assign]. It proves the same, but nothing about even loads.
func (s Settings) VerifyAssign(ctx context.Context, g graph.Undirected, centers []graph.Node, a Answer) error {
	return s.verify(ctx, g, centers, a, anyLoads)
}

func (s Settings) verify(ctx context.Context, g graph.Undirected, centers []graph.Node, a Answer, goal goal) error {
	q, err := s.question(ctx, g, centers, goal)
	if err != nil {
		return err
	}
	v, plain := verifier{problem: q}, goal == mostEven && s.plain()
	switch {
	case plain && len(a.Prices) > 0:
		err = errors.New("the answer has prices: check it with the Verify or VerifyAssign method of its Settings")
	case q.weights == nil && (a.Weight != 0 || a.Step != 0 || a.Ceiling != 0):
		err = errors.New("the answer has a weight, but the settings have none")
	default:
		err = v.readStars(a.Stars)
	}
	if err == nil && plain {
		err = v.checkServed()
	} else if err == nil {
		err = v.checkPrices(a)
	}
	if err == nil {
		err = v.checkBottleneck(a.Bottleneck)
	}
	if err != nil && ctx.Err() == nil {
		return fmt.Errorf("bipartitestar: %w", err)
	}
	return ctx.Err()
}

// verifier holds a claimed answer to a question.
type verifier struct {
	*problem
	used []bool // by arc from an end
	load []int  // by node
}

func (v *verifier) name(i int32) string { return text.Node(v.g.Node(i)) }

// readStars checks that the stars are edges and keep the limits.
func (v *verifier) readStars(stars []Star) error {
	v.used, v.load = make([]bool, len(v.g.Neighbors)), make([]int, len(v.isCenter))
	hubs := make([]graph.Node, len(stars))
	for i, star := range stars {
		c, err := starCenter(v.g, v.isCenter, star)
		if err != nil {
			return fmt.Errorf("stars: %w", err)
		}
		hubs[i] = star.Center
		for _, end := range star.Ends {
			_, e, err := input.Pair(v.g, star.Center, end)
			if err != nil {
				return fmt.Errorf("stars: %w", err)
			}
			j, _ := slices.BinarySearch(v.g.From(e), c)
			a := int(v.g.Offsets[e]) + j
			switch {
			case v.used[a] || v.load[e] == 1 && v.most[e] == 1:
				return fmt.Errorf("stars: end %s is assigned twice", v.name(e))
			case v.load[e] == v.most[e]:
				return fmt.Errorf("stars: end %s has more centers than its demand, %d", v.name(e), v.most[e])
			}
			v.used[a] = true
			v.load[e]++
			v.load[c]++
		}
	}
	if _, err := input.Set(v.g, hubs); err != nil {
		return fmt.Errorf("stars: %w", err)
	}
	for c, load := range v.load {
		switch {
		case load > v.most[c]:
			return fmt.Errorf("center %s has the load %d, above its capacity of %d", v.name(int32(c)), load, v.most[c])
		case load < v.least[c]:
			return fmt.Errorf("center %s has the load %d, below its minimum of %d", v.name(int32(c)), load, v.least[c])
		}
	}
	return nil
}

func (v *verifier) checkServed() error {
	for e, load := range v.load {
		if v.short(int32(e), load) {
			return fmt.Errorf("end %s is in no star", v.name(int32(e)))
		}
	}
	return nil
}

// checkBottleneck counts the places that the centers can offer to the ends of
// the bottleneck.
func (v *verifier) checkBottleneck(ends []graph.Node) error {
	in, err := input.Set(v.g, ends)
	if err != nil {
		return fmt.Errorf("bottleneck: %w", err)
	}
	pairs, largest, forced, short := 0, 0, 0, false
	next := make([]int, len(in)) // by center, its neighbours in the bottleneck
	for u := range int32(len(in)) {
		switch isShort := v.short(u, v.load[u]); {
		case in[u] && v.isCenter[u]:
			return fmt.Errorf("bottleneck: node %s is not an end", v.name(u))
		case v.isCenter[u]:
			largest, forced = max(largest, v.load[u]), max(forced, v.least[u])
		case in[u]:
			pairs, short = pairs+v.load[u], short || isShort
			for _, c := range v.g.From(u) {
				next[c]++
			}
		case isShort:
			return fmt.Errorf("bottleneck: the unserved end %s is missing", v.name(u))
		}
	}
	places := func(load int) (sum int) {
		for c, n := range next {
			sum += min(n, v.most[c], load)
		}
		return sum
	}
	switch {
	case short && places(full) > pairs:
		return fmt.Errorf("bottleneck: its ends are in %d pairs, but their centers have %d places for them", pairs, places(full))
	case !short && v.goal == mostEven && largest > forced && places(largest-1) >= pairs:
		return fmt.Errorf("the largest load, %d, is not proved least: at a lower one the bottleneck's centers have %d places, and its ends need only %d", largest, places(largest-1), pairs)
	}
	return nil
}
