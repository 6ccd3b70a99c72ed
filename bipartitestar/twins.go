package bipartitestar

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
)

// twins holds the sets of ends that want as many of the same choices.
type twins struct {
	of           []int32    // by place in ends, its set or none; nil if none was sought
	sizes, wants []int32    // by set
	rows         flat.Lists // by set, the indices in g of its choices
}

// findTwins finds the twins, unless the ends are too varied for that to pay.
func (s *stars) findTwins() twins {
	if limit := len(s.ends) / 4; limit >= len(s.centers) && s.sampleHasTwins() {
		return s.hashTwins(limit)
	}
	return twins{}
}

func hashRow(row []int32) (hash uint64) {
	for _, v := range row {
		hash = (hash ^ uint64(v+1)) * 0x9e3779b97f4a7c15
	}
	return hash
}

// sampleHasTwins reports whether the sets may be few enough. Among 8√n of n
// ends in n/4 sets, 128 pairs or more should be twins.
func (s *stars) sampleHasTwins() bool {
	n := len(s.ends)
	if n < 1<<12 {
		return true
	}
	hashes, twins := make([]uint64, 8*int(math.Sqrt(float64(n)))), 0
	stride, rng := n/len(hashes), rand.NewPCG(1, 1)
	for i := range hashes {
		hashes[i] = hashRow(s.g.From(s.ends[i*stride+int(rng.Uint64()%uint64(stride))]))
	}
	slices.Sort(hashes)
	for i, hash := range hashes[1:] {
		twins += flat.Bit(hash == hashes[i])
	}
	return twins >= 32
}

// hashTwins sorts the ends that have a choice into sets. It gives up if there are
// more than limit.
func (s *stars) hashTwins(limit int) twins {
	t := twins{
		of: make([]int32, len(s.ends)), sizes: make([]int32, 0, limit), wants: make([]int32, 0, limit),
		rows: flat.Lists{Offsets: make([]int32, 1, limit+1), Items: make([]int32, 0, len(s.ends))},
	}
	// An open-addressed table of sets, counted from 1. Probing is bounded,
	// since a twin that is missed only costs time.
	const maxProbes = 8
	tableBits := bits.Len(uint(limit))
	table := make([]int32, 1<<tableBits+maxProbes)
	parallel.Ranges(len(s.ends), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			t.of[i] = int32(hashRow(s.g.From(s.ends[i])) >> (64 - tableBits))
		}
	})
	for lo := 0; lo < len(s.ends); lo += batch {
		homes := t.of[lo:min(lo+batch, len(s.ends))]
		if s.Task.Stopped(4 * batch) {
			return twins{}
		}
		var sum int32
		for _, home := range homes {
			if k := table[home] - 1; k != none {
				sum += t.rows.Items[t.rows.Offsets[k]] + t.sizes[k] + t.wants[k]
			}
		}
		s.sink = sum
		for i, home := range homes {
			row, wants := s.g.From(s.ends[lo+i]), int32(len(s.slotsOf(int32(lo+i))))
			if homes[i] = none; len(row) == int(wants) {
				continue
			}
			probes := table[home:][:maxProbes]
			for j := range probes {
				if probes[j] == 0 {
					if len(t.sizes) == limit || len(t.rows.Items)+len(row) > cap(t.rows.Items) {
						return twins{}
					}
					t.sizes, t.wants = append(t.sizes, 0), append(t.wants, wants)
					t.rows.Add(row)
					probes[j] = int32(len(t.sizes))
				}
				if k := probes[j] - 1; t.wants[k] == wants && slices.Equal(t.rows.Of(k), row) {
					homes[i] = k
					t.sizes[k]++
					break
				}
			}
		}
	}
	return t
}
