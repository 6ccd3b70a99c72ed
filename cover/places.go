package cover

import (
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/matchcover/matchcover/internal/blossom"
	"github.com/matchcover/matchcover/internal/weight"
)

// The places of a limited center are all alike, and any neighbour may take any of them.
// With many rounds that is too many edges. So a neighbour is joined to only a fan of
// them, chosen at random. A fan that is wider than the logarithm of their number nearly
// always lets any set of neighbours fill them, and makes their prices equal. The prices
// show if it did not.

// limit gives the center v its places, unless it has too few edges to need them.
func (r *relaxation) limit(v int32) {
	if r.fan[v] != 0 || len(r.g.From(v)) <= r.Rounds {
		return
	}
	if r.limited == nil {
		for _, place := range rand.New(rand.NewPCG(1, 1)).Perm(r.Rounds - 1) {
			r.shuffled = append(r.shuffled, int32(place))
		}
	}
	r.limited, r.fan[v] = append(r.limited, v), int32(bits.Len(uint(r.Rounds))+3)
}

// owners returns the node that each node or place of the matching stands for.
func (r *relaxation) owners() []int32 {
	owners := make([]int32, len(r.fan), len(r.fan)+len(r.limited)*len(r.shuffled))
	for v := range owners {
		owners[v] = int32(v)
	}
	for _, v := range r.limited {
		for range r.shuffled {
			owners = append(owners, v)
		}
	}
	return owners
}

// suitors yields the neighbours that gain by taking a place at v, with their gains.
func (r *relaxation) suitors(v int32) iter.Seq2[int32, weight.Exact] {
	return func(yield func(int32, weight.Exact) bool) {
		gains := r.gains[r.g.Offsets[v]:]
		for i, u := range r.g.From(v) {
			if gain := r.fallback[u].Add(weight.Exactly(gains[i])); gain.Cmp(weight.Exact{}) > 0 && !yield(u, gain) {
				return
			}
		}
	}
}

// firstPlace returns the node of the matching that is the first place of the i-th
// limited center.
func (r *relaxation) firstPlace(i int) int32 { return int32(len(r.fan) + i*len(r.shuffled)) }

// placesFor yields the fan of u among the places of the i-th limited center.
func (r *relaxation) placesFor(u int32, i int) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		count, turn := uint64(len(r.shuffled)), uint64(u)*0x9e3779b97f4a7c15>>32
		for _, place := range r.shuffled[:min(int(r.fan[r.limited[i]]), len(r.shuffled))] {
			if !yield(r.firstPlace(i) + int32((uint64(place)+turn)%count)) {
				return
			}
		}
	}
}

// widenFans doubles the fans at each center where an edge that was left out gains more
// than its prices, and reports whether there was one. An assignment has no fans, and no
// layers.
func (r *relaxation) widenFans(layers blossom.Layers) (widened bool) {
	type priced struct {
		place int32
		price weight.Exact
	}
	shared, places := layers.Shared(), make([]priced, len(r.shuffled))
centers:
	for i, v := range r.limited {
		if layers == nil || int(r.fan[v]) >= len(places) {
			continue
		}
		for j := range places {
			place := r.firstPlace(i) + int32(j)
			places[j] = priced{place, layers.Price(place)}
		}
		slices.SortFunc(places, func(a, b priced) int { return a.price.Cmp(b.price) })
		for u, gain := range r.suitors(v) {
			left := gain.Sub(layers.Price(u))
			for j := 0; j < len(places) && places[j].price.Cmp(left) < 0; j++ {
				if places[j].price.Add(shared(u, places[j].place)).Cmp(left) < 0 {
					r.fan[v], widened = 2*r.fan[v], true
					continue centers
				}
			}
		}
	}
	return widened
}
