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
	parallel.Ranges(len(s.ends), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			t.of[i] = none
			if row, wants := s.g.From(s.ends[i]), len(s.slotsOf(int32(i))); len(row) > wants {
				t.of[i] = int32(hashRow(row)>>33) ^ int32(wants)
			}
		}
	})

	// An open-addressed table of sets, counted from 1. Probing is bounded,
	// since a twin that is missed only costs time.
	const maxProbes = 8
	type entry struct{ hash, set int32 }
	shift := 31 - bits.Len(uint(limit))
	table := make([]entry, 1<<(31-shift)+maxProbes)
	for i, hash := range t.of {
		if hash == none {
			continue
		}
		if s.Task.Stopped(4) {
			return twins{}
		}
		t.of[i] = none
		probes := table[hash>>shift:][:maxProbes]
		for j := range probes {
			if probes[j].set == 0 {
				row := s.g.From(s.ends[i])
				if len(t.sizes) == limit || len(t.rows.Items)+len(row) > cap(t.rows.Items) {
					return twins{}
				}
				t.sizes, t.wants = append(t.sizes, 0), append(t.wants, int32(len(s.slotsOf(int32(i)))))
				t.rows.Add(row)
				probes[j] = entry{hash, int32(len(t.sizes))}
			}
			if probes[j].hash == hash {
				t.of[i] = probes[j].set - 1
				break
			}
		}
	}

	// Drop the ends that only share their set's hash.
	parallel.Ranges(len(s.ends), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			if k := t.of[i]; k != none && (int(t.wants[k]) != len(s.slotsOf(int32(i))) || !slices.Equal(t.rows.Of(k), s.g.From(s.ends[i]))) {
				t.of[i] = none
			}
		}
	})
	for _, k := range t.of {
		if k != none {
			t.sizes[k]++
		}
	}
	return t
}
