package cover

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/text"
	"github.com/matchcover/matchcover/internal/weight"
)

// checkWeight checks the total of a, and any prices. Its rivals keep to so many rounds,
// unless that is 0.
func (v *verifier) checkWeight(a Answer, rounds int) error {
	if !v.Weighted() {
		if a.Weight != 0 || a.Prices != nil {
			return errors.New("the answer has a weight, but the settings have none")
		}
		return nil
	}
	chosen, pairs := make([]int32, len(v.edges)), len(v.edges)
	for i, e := range v.edges {
		chosen[i] = weight.Arc(v.g, e[0], e[1])
	}
	if v.Goal == question.Cheapest && rounds != 1 { // Its rivals may have more edges.
		pairs = len(v.degree)
	}
	p, err := v.Weights.Problem(pairs)
	if err == nil {
		err = check.Total(v.Weights, p.Of(chosen), a.Weight)
	}
	if err != nil || a.Prices == nil {
		return err
	}
	if err := v.checkPrices(p.InUnits(), chosen, a.Prices, rounds); err != nil {
		return fmt.Errorf("the total is not proved best: %w", err)
	}
	return nil
}

// checkPrices works out the bound that the prices set on every rival, in exact
// arithmetic, and compares the chosen edges with it. Prices that are too low for an edge
// raise the bound by as much, so they need not be tight, nor rounded in any one way.
func (v *verifier) checkPrices(p weight.Problem, chosen []int32, prices *Prices, rounds int) error {
	b, err := newBound(v, p.Gains, prices)
	if err != nil {
		return err
	}
	if v.Goal == question.Cheapest {
		err = b.ofCheapest(rounds)
	} else {
		err = b.ofHeaviest(rounds)
	}
	if err != nil {
		return err
	}
	lossless := true
	for _, arc := range chosen {
		b.total.Sub(&b.total, b.gain(arc))
		lossless = lossless && p.Gains[arc] == 0
	}
	_, shortfall := p.Enough(chosen)
	if b.total.Cmp(shortfall.Add(shortfall).Int(new(big.Int), b.exp)) > 0 && !(lossless && !slices.ContainsFunc(p.Gains, func(gain float64) bool { return gain > 0 })) {
		return errors.New("the prices leave room for a better one")
	}
	return nil
}

// bound adds up the most that a cover can gain. Its numbers count units of 2^exp.
type bound struct {
	*verifier
	gains []float64 // by arc
	exp   int

	// A member is an entry of the prices. One more stands for all the missing nodes.
	values []big.Int
	levels []int
	member []int32   // by node, its own
	places [][]int32 // by node, the further ones

	nests  []*check.Nest
	shared [][]big.Int // by family and blossom, its price with those of the outer ones

	total, scratch big.Int
}

// maxBits bounds the exponent and the length of a price, at more than any float64 needs.
const maxBits = 4000

// newBound reads the prices, and starts the total with what the blossoms can hold.
func newBound(v *verifier, gains []float64, p *Prices) (*bound, error) {
	missing := int32(len(p.Nodes))
	if len(p.Values) != len(p.Nodes) || p.Levels != nil && len(p.Levels) != len(p.Nodes) || p.Exp < -maxBits || p.Exp > maxBits {
		return nil, errors.New("the lists of the prices differ in length, or their exponent is out of range")
	}
	b := &bound{
		verifier: v, gains: gains, exp: p.Exp, values: make([]big.Int, missing+1), levels: p.Levels,
		member: slices.Repeat([]int32{missing}, len(v.degree)), places: make([][]int32, len(v.degree)),
	}
	for _, gain := range gains {
		b.exp = min(b.exp, weight.Exactly(gain).Low())
	}
	read := func(z, x *big.Int) bool {
		return x != nil && x.BitLen() <= maxBits && z.Lsh(x, uint(p.Exp-b.exp)) != nil
	}
	for i, n := range p.Nodes {
		u, err := input.Node(v.g, n)
		switch {
		case err != nil:
			return nil, err
		case !read(&b.values[i], p.Values[i]):
			return nil, fmt.Errorf("the value of node %s is missing or out of range", v.name(u))
		case b.member[u] == missing:
			b.member[u] = int32(i)
		default:
			b.places[u] = append(b.places[u], int32(i))
		}
	}
	for _, family := range p.Blossoms {
		outer, members, shared := make([]int, len(family)), make([][]int, len(family)), make([]big.Int, len(family))
		for i, blossom := range family {
			outer[i], members[i] = blossom.Outer, blossom.Members
		}
		nest, err := check.NewNest(len(p.Nodes), outer, members, func(i int) graph.Node { return p.Nodes[i] })
		if err != nil {
			return nil, err
		}
		for i, blossom := range family {
			if !read(&shared[i], blossom.Price) || shared[i].Sign() < 0 {
				return nil, fmt.Errorf("the price of blossom %d is missing or out of range", i)
			}
			if b.add(&shared[i], nest.Size[i]/2); blossom.Outer >= 0 {
				shared[i].Add(&shared[i], &shared[blossom.Outer])
			}
		}
		b.nests, b.shared = append(b.nests, nest), append(b.shared, shared)
	}
	return b, nil
}

func (b *bound) add(x *big.Int, times int) {
	b.total.Add(&b.total, new(big.Int).Mul(x, big.NewInt(int64(times))))
}

func (b *bound) value(u int32) *big.Int { return &b.values[b.member[u]] }

// gain returns that of an arc, in the scratch number.
func (b *bound) gain(arc int32) *big.Int { return weight.Exactly(b.gains[arc]).Int(&b.scratch, b.exp) }

// surplus returns the gain of an arc from u less the value of u, in the scratch number.
func (b *bound) surplus(u, arc int32) *big.Int { return b.scratch.Sub(b.gain(arc), b.value(u)) }

// less takes from z the value of the member j, and the prices of the blossoms that hold
// both it and the member i.
func (b *bound) less(z *big.Int, i, j int32) *big.Int {
	for f := 0; f < len(b.nests) && int(max(i, j)) < len(b.values)-1; f++ {
		if blossom := b.nests[f].Innermost(i, j); blossom >= 0 {
			z.Sub(z, &b.shared[f][blossom])
		}
	}
	return z.Sub(z, &b.values[j])
}

// raise sets z to x if that is larger.
func raise(z, x *big.Int) {
	if x.Cmp(z) > 0 {
		z.Set(x)
	}
}

// addPairs adds the value of u, and what a pair with a later node that include accepts
// may gain beyond its prices. It starts that from the given excess.
func (b *bound) addPairs(u int32, excess *big.Int, include func(w int32) bool) {
	for i, w := range b.g.From(u) {
		if u < w && include(w) {
			raise(excess, b.less(b.surplus(u, b.g.Offsets[u]+int32(i)), b.member[u], b.member[w]))
		}
	}
	b.total.Add(&b.total, excess.Add(excess, b.value(u)))
}

// ofCheapest bounds the covers within the rounds. In each, every node is in one pair or
// is a further end. It then gains at most its value, with that of its place if its
// center has places.
func (b *bound) ofCheapest(rounds int) error {
	if b.levels != nil {
		return errors.New("the prices of the cheapest cover have no levels")
	}
	excess := make([]big.Int, len(b.degree))
	for center := range int32(len(b.degree)) {
		places := b.places[center]
		if len(places) > 0 && len(places) != rounds-1 {
			return fmt.Errorf("node %s has %s, which does not fit the rounds", b.name(center), text.Count(len(places), "place"))
		}
		for _, place := range places {
			if b.values[place].Sign() < 0 {
				return fmt.Errorf("a place of node %s has a negative value", b.name(center))
			}
			b.total.Add(&b.total, &b.values[place])
		}
		if rounds != 1 && !b.Task.Stopped(16*len(b.g.From(center))) {
			b.raiseEnds(excess, center)
		}
	}
	for u := range int32(len(b.degree)) {
		if len(b.g.From(u)) > 0 && !b.Task.Stopped(16*len(b.g.From(u))) {
			b.addPairs(u, &excess[u], func(int32) bool { return true })
		}
	}
	return nil
}

// raiseEnds raises the excess of each neighbour of a center to what it may gain beyond
// its prices as a further end.
//
// No place is cheaper for it than the cheapest one, less a discount: the blossoms that
// hold that place but not the other. That test spares nearly all the pairs of a
// neighbour and a place.
func (b *bound) raiseEnds(excess []big.Int, center int32) {
	places := b.places[center]
	var cheapest int32
	var discount, held, x big.Int
	if len(places) > 0 {
		cheapest = slices.MinFunc(places, func(i, j int32) int { return b.values[i].Cmp(&b.values[j]) })
		held.Set(&b.values[cheapest])
		for f, nest := range b.nests {
			if blossom := nest.Holder(cheapest); blossom >= 0 {
				held.Add(&held, &b.shared[f][blossom])
			}
		}
	}
	for _, place := range places {
		if place != cheapest {
			raise(&discount, b.less(x.Set(&held), cheapest, place))
		}
	}
	for i, u := range b.g.From(center) {
		switch surplus := b.surplus(u, b.g.Offsets[center]+int32(i)); {
		case len(places) == 0:
			raise(&excess[u], surplus)
		case discount.Sign() == 0:
			raise(&excess[u], b.less(surplus, b.member[u], cheapest))
		case b.less(x.Add(surplus, &discount), b.member[u], cheapest).Cmp(&excess[u]) > 0:
			for _, place := range places {
				raise(&excess[u], b.less(x.Set(surplus), b.member[u], place))
			}
		}
	}
}

// The levels of the two ways for a component to do without a center: to cover itself,
// with a star of two ends, and to leave a node out.
const ownLevel, fullLevel = 2, math.MaxInt

// ofHeaviest bounds the covers that keep the promises. Each pairs up all of C, and all
// but one node of each component of G[D]. If the levels fit this cover, then in each of
// them a center's load is in the range of its level, and that one node takes a way of
// the lowest level that its component has.
func (b *bound) ofHeaviest(rounds int) error {
	parts, err := b.parts()
	if err != nil {
		return err
	}
	level, capacity := make([]int, len(parts)), cmp.Or(rounds, math.MaxInt)
	var excess big.Int
	for u := range int32(len(parts)) {
		if i := int(b.member[u]); i < len(b.levels) {
			level[u] = b.levels[i]
		}
		switch {
		case len(b.places[u]) > 0:
			return fmt.Errorf("node %s is listed twice", b.name(u))
		case level[u] < -1 || (level[u] != 0) != (parts[u] == check.A):
			return fmt.Errorf("node %s cannot have the level %d", b.name(u), level[u])
		case b.Task.Stopped(16 * len(b.g.From(u))):
			return b.Task.Err()
		case parts[u] != check.A:
			b.addPairs(u, excess.SetInt64(0), func(w int32) bool { return parts[w] != check.A })
			continue
		case level[u] == -1:
			level[u] = fullLevel
		}
		low, top := min(level[u]-1, capacity), min(level[u], capacity)
		if load := int(b.degree[u]); load < low || load > top {
			return fmt.Errorf("node %s has the load %d, which its level does not allow", b.name(u), load)
		}
		if b.value(u).Sign() < 0 {
			top = low
		}
		b.add(b.value(u), top)
	}
	_, components := b.components(parts)
	for i := range int32(len(components.Offsets) - 1) {
		if err := b.addComponent(components.Of(i), level, rounds != 1); err != nil {
			return err
		}
	}
	return nil
}

// addComponent adds the most that the one node of a component which is in none of its
// pairs may gain, beyond its value and that of its center. Only centers have a level.
func (b *bound) addComponent(nodes []int32, level []int, secondRound bool) error {
	wayTo := func(w int32) int {
		if level[w] == 0 && !secondRound {
			return fullLevel
		}
		return cmp.Or(level[w], ownLevel)
	}
	lowest, taken := fullLevel, ownLevel
	for _, u := range nodes {
		for _, w := range b.g.From(u) {
			lowest = min(lowest, wayTo(w))
		}
		if b.degree[u] == 0 {
			taken = fullLevel
		}
		for _, w := range b.partners.Of(u) {
			taken = cmp.Or(level[w], taken)
		}
	}
	if taken != lowest {
		return fmt.Errorf("the component of node %s passes over a lower level", b.name(nodes[0]))
	}
	var best *big.Int
	offer := func(gain *big.Int) {
		if best == nil {
			best = new(big.Int).Set(gain)
		}
		raise(best, gain)
	}
	for _, u := range nodes {
		if lowest == fullLevel {
			offer(b.scratch.Neg(b.value(u)))
		}
		for i, w := range b.g.From(u) {
			if wayTo(w) != lowest || level[w] == 0 && !secondRound {
				continue
			}
			gain := b.surplus(u, b.g.Offsets[u]+int32(i))
			if level[w] != 0 {
				gain.Sub(gain, b.value(w))
			}
			offer(gain)
		}
	}
	b.total.Add(&b.total, best)
	return nil
}
