package oracle

import (
	"math"
	"math/big"
	"math/bits"
)

// Weight gives the weight of an edge.
type Weight func(u, v int64) (float64, bool)

func (w Weight) of(u, v int) float64 {
	x, _ := w(int64(u), int64(v))
	return x
}

// total is a sum of weights, whose zero value is zero.
type total[T any] interface {
	plus(w float64) T
	less(T) bool
}

// whole is a total for weights whose sums a float64 holds exactly.
type whole float64

func (t whole) plus(w float64) whole { return t + whole(w) }
func (t whole) less(u whole) bool    { return t < u }

// exact is a total for any weights.
type exact struct{ sum big.Float }

func (t exact) plus(w float64) (u exact) {
	u.sum.SetPrec(2200).Add(&t.sum, big.NewFloat(w))
	return u
}

func (t exact) less(u exact) bool { return t.sum.Cmp(&u.sum) < 0 }

// HeaviestMatchings returns the greatest weight of a matching of any size, and
// of a maximum matching. A float64 must hold the sums of the weights exactly.
func (s *Small) HeaviestMatchings(w Weight) (anySize, maximum float64) {
	a, m := heaviestMatchings[whole](s, w)
	return float64(a), float64(m)
}

// ExactMatchings is like [Small.HeaviestMatchings], for any weights.
func (s *Small) ExactMatchings(w Weight) (anySize, maximum *big.Float) {
	a, m := heaviestMatchings[exact](s, w)
	return &a.sum, &m.sum
}

func heaviestMatchings[T total[T]](s *Small, w Weight) (anySize, maximum T) {
	perfect := make([]T, len(s.nu)) // by set, if it has a perfect matching
	has, found := make([]bool, len(s.nu)), false
	has[0] = true
	for set := range s.all + 1 {
		if set != 0 {
			v := bits.TrailingZeros(set)
			for us := s.adjacent[v] & set; us != 0; us &= us - 1 {
				u := bits.TrailingZeros(us)
				if rest := set &^ (1<<v | 1<<u); has[rest] {
					if t := perfect[rest].plus(w.of(v, u)); !has[set] || perfect[set].less(t) {
						perfect[set], has[set] = t, true
					}
				}
			}
		}
		if !has[set] {
			continue
		}
		if anySize.less(perfect[set]) {
			anySize = perfect[set]
		}
		if bits.OnesCount(set) == 2*s.MatchingNumber() && (!found || maximum.less(perfect[set])) {
			maximum, found = perfect[set], true
		}
	}
	return anySize, maximum
}

// HeaviestCover returns the greatest weight among the splits into stars that
// [Small.MatchingSizes] finds best. A float64 must hold the sums of the weights
// exactly.
func (s *Small) HeaviestCover(w Weight) float64 { return float64(heaviestCover[whole](s, w)) }

// ExactCover is like [Small.HeaviestCover], for any weights.
func (s *Small) ExactCover(w Weight) *big.Float {
	t := heaviestCover[exact](s, w)
	return &t.sum
}

func heaviestCover[T total[T]](s *Small, w Weight) T {
	// Of equally many stars, the most even have the least sum of a fast
	// growing function of their sizes.
	type split struct {
		stars  int
		uneven float64
		weight T
	}
	best := make([]*split, len(s.nu)) // by set
	best[0] = new(split)
	for set := uint(1); set <= s.all; set++ {
		for center, neighbors := range s.adjacent {
			if set>>center&1 == 0 {
				continue
			}
			for ends := neighbors & set; ends != 0; ends = (ends - 1) & neighbors & set {
				rest := set &^ (ends | 1<<center)
				if best[rest] == nil || rest&set&-set != 0 {
					continue
				}
				x := *best[rest]
				x.stars++
				x.uneven += math.Pow(8, float64(bits.OnesCount(ends)))
				for us := ends; us != 0; us &= us - 1 {
					x.weight = x.weight.plus(w.of(center, bits.TrailingZeros(us)))
				}
				if old := best[set]; old == nil || x.stars > old.stars ||
					x.stars == old.stars && (x.uneven < old.uneven || x.uneven == old.uneven && old.weight.less(x.weight)) {
					best[set] = &x
				}
			}
		}
	}
	return best[s.touchable()].weight
}
