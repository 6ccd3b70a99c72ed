package bipartitestar

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/pairs"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/repair"
	"github.com/matchcover/matchcover/internal/text"
)

// Verify returns nil if a is a true answer of [Balance] for g and centers, and
// otherwise an error that says what is wrong. It fails as Balance does if there
// is no answer. It takes near-linear time, shares no logic with the solver, and
// proves that:
//
//   - a.Stars joins every end to exactly one center, by an edge of g;
//   - the largest load is the least possible, because the centers next to
//     a.Bottleneck cannot take those ends at a lower one;
//   - if a has Prices, the loads are most even.
//
// For an answer with limits or weights, use [Settings.Verify] or
// [Settings.VerifyAssign].
func Verify(g graph.Undirected, centers []graph.Node, a Answer) error {
	return Settings{}.Verify(context.Background(), g, centers, a)
}

// Verify is like the function [Verify], for an answer of [Settings.Balance]. If
// s has limits or weights, it proves that:
//
//   - a.Stars are edges of g, and keep the limits;
//   - no answer has more pairs, or as many and more even loads, by a.Prices;
//   - none of the rest is heavier, to the precision of [Settings.Weight], and
//     a.Weight is the total;
//   - a.Bottleneck explains the demand that goes short, or else the largest load.
//
// It shares with the solver only the rounding of weights and the rule for when
// that is fine enough. If the prices hold but are too coarse, it solves afresh,
// checks that proof in the same way, and compares the totals.
func (s Settings) Verify(ctx context.Context, g graph.Undirected, centers []graph.Node, a Answer) error {
	return s.verify(ctx, g, centers, a, question.Balance)
}

// VerifyAssign is like [Settings.Verify], for an answer of [Assign] or
// [Settings.Assign]. It proves the same, but nothing about even loads. For an answer
// of any size it proves that none is better, with s.Unmatched for what each leaves out.
func (s Settings) VerifyAssign(ctx context.Context, g graph.Undirected, centers []graph.Node, a Answer) error {
	return s.verify(ctx, g, centers, a, question.Assign)
}

func (s Settings) verify(ctx context.Context, g graph.Undirected, centers []graph.Node, a Answer, goal question.Goal) error {
	s.Previous, s.Seed = nil, 0 // They say which answer, not what is proved.
	p, err := s.ask(ctx, goal, g, centers)
	if err != nil {
		return err
	}
	if p.Unlisted != nil {
		return verifyPoints(p, a)
	}
	return verifyListed(p, a, func() (*Cover, error) {
		s.Progress = nil
		return s.solve(ctx, goal, g, centers)
	})
}

func verifyListed(p *question.Problem, a Answer, solve func() (*Cover, error)) error {
	spared, err := p.WithSpares()
	if err != nil {
		return p.Fail(err)
	}
	v := newVerifier(spared)
	v.solve = solve
	return p.Fail(v.check(a))
}

// verifyPoints checks a on its own pairs, and on any that the search finds against it. The
// bottleneck comes last, since the prices hold on its pairs only within the tolerance.
func verifyPoints(p *question.Problem, a Answer) error {
	list := repair.New(p)
	for _, star := range a.Stars {
		list.AddStar(star.Center, star.Ends...)
	}
	err := list.Weigh(func(listed *question.Problem) ([]pairs.Prices, error) {
		if err := verifyListed(listed, a, nil); err != nil {
			return nil, err
		}
		return []pairs.Prices{pricePairs(p, listed, a)}, nil
	})
	if err != nil || len(a.Bottleneck) == 0 {
		return err
	}
	return list.Count(func(listed *question.Problem) ([]pairs.Prices, error) {
		v := newVerifier(listed)
		return []pairs.Prices{repair.Closure(listed, a.Bottleneck)}, p.Fail(cmp.Or(v.readStars(a.Stars), v.checkBottleneck(a.Bottleneck)))
	})
}

// verifier holds a claimed answer to a question.
type verifier struct {
	*question.Problem
	g           compact.Raw
	least, most []int  // by node, the range of its load
	used        []bool // by arc from an end
	load        []int  // by node

	paired []float64 // the gains of the pairs of the stars, once there is a claim

	solve func() (*Cover, error) // for prices that are too coarse to tell
}

// atCapacity is the level of a center that is priced as full.
const atCapacity = math.MaxInt

func newVerifier(p *question.Problem) *verifier {
	g, n := p.Raw(), len(p.IsCenter)
	v := &verifier{p, g, make([]int, n), make([]int, n), make([]bool, len(g.Neighbors)), make([]int, n), nil, nil}
	for u := range int32(n) {
		v.least[u], v.most[u] = p.Range(u)
	}
	return v
}

func (v *verifier) check(a Answer) error {
	if !v.Weighted() && (a.Weight != 0 || a.Step != 0 || a.Ceiling != 0 || len(a.Coarser) > 0 || slices.ContainsFunc(a.Prices, func(p Price) bool { return p.Value != 0 || p.Beyond != 0 })) {
		return errors.New("the answer has a weight, but the settings have none: use the Verify or VerifyAssign method of its Settings")
	}
	err := v.readStars(a.Stars)
	if err == nil && !v.Limited() {
		err = v.checkServed()
	}
	if err == nil && (len(a.Prices) > 0 || v.Limited() || v.Weighted()) {
		err = v.checkPrices(a)
	}
	if err != nil {
		return err
	}
	return v.checkBottleneck(a.Bottleneck)
}

// short reports whether u is an end that a bottleneck must explain.
func (v *verifier) short(u int32) bool {
	return !v.IsCenter[u] && v.load[u] < v.most[u] && !(v.SkipIsolated && len(v.g.From(u)) == 0)
}

func (v *verifier) name(i int32) string {
	if v.IsSpare(i) { // It is an end, since no fault lies with a spare center.
		return "(the spare one of " + v.name(v.g.From(i)[0]) + ")"
	}
	return text.Node(v.g.Node(i))
}

// useSpares gives each end the spare centers that it needs to have its demand, and each
// center that has no end its spare one.
func (v *verifier) useSpares() {
	for e := range int32(len(v.load)) {
		for i, c := range v.g.From(e) {
			if !v.IsCenter[e] && v.load[e] < v.most[e] && (v.IsSpare(c) || v.IsSpare(e) && v.load[c] == 0) {
				v.used[int(v.g.Offsets[e])+i] = true
				v.load[e]++
				v.load[c]++
			}
		}
	}
}

// readStars checks that the stars are edges and keep the limits.
func (v *verifier) readStars(stars []Star) error {
	hubs := make([]graph.Node, len(stars))
	for i, star := range stars {
		c, err := starCenter(v.g, v.IsCenter, star)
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
	if v.AnySize {
		v.useSpares()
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
	for e := range v.load {
		if v.short(int32(e)) {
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
		switch isShort := v.short(u); {
		case in[u] && v.IsCenter[u]:
			return fmt.Errorf("bottleneck: node %s is not an end", v.name(u))
		case v.IsCenter[u]:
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
	switch explainsLoad := v.Goal == question.Balance && largest > forced; {
	case short && places(atCapacity) > pairs:
		return fmt.Errorf("bottleneck: its ends are in %d pairs, but their centers have %d places for them", pairs, places(atCapacity))
	case short || len(ends) == 0 && !explainsLoad:
	case v.Goal == question.Assign || largest == 0:
		return errors.New("bottleneck: it must be empty, as there is nothing for it to explain")
	case places(largest-1) >= pairs:
		return fmt.Errorf("the largest load, %d, is not proved least: at a lower one the bottleneck's centers have %d places, and its ends need only %d", largest, places(largest-1), pairs)
	}
	return nil
}
