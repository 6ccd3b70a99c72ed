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
	of []int32 // by place in ends, where its set starts in sets, or none; nil if none was sought

	// A set is a header and then its choices, so that one cache miss reads it all.
	sets        []int32
	count, arcs int // the number of sets, and of their choices
}

// The fields of a set's header.
const (
	setSize = iota
	setWants
	setDegree
	setHeader
)

// choices returns the indices in g of the choices of the set that starts at k.
func (t *twins) choices(k int32) []int32 { return t.sets[k+setHeader:][:t.sets[k+setDegree]] }

// findTwins finds the twins, unless the ends are too varied for that to pay.
func (s *stars) findTwins() twins {
	centers := 0
	for _, is := range s.IsCenter {
		centers += flat.Bit(is)
	}
	if s.IsCenter == nil { // A start from a matching has an end at nearly every center.
		for _, v := range s.centerOf {
			centers += flat.Bit(v != none)
		}
	}
	if limit := len(s.ends) / 4; limit >= max(centers, 1) && s.sampleHasTwins() {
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
		hashes[i] = hashRow(s.rows.Of(s.ends[i*stride+int(rng.Uint64()%uint64(stride))]))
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
	// An open-addressed table of where the sets start, which is never at 0. Probing is
	// bounded, since a twin that is missed only costs time.
	const maxProbes = 8
	shift := (64 - bits.Len(uint(limit))) & 63
	table := make([]int32, 1<<(64-shift)+maxProbes)
	t := twins{of: make([]int32, len(s.ends)), sets: make([]int32, 1, len(s.ends)+setHeader*limit+1)}
	parallel.Ranges(len(s.ends), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			t.of[i] = int32(hashRow(s.rows.Of(s.ends[i])) >> shift)
		}
	})
	var found [4 * batch]int32
	for lo := 0; lo < len(s.ends); lo += len(found) {
		of := t.of[lo:min(lo+len(found), len(s.ends))]
		for i, hash := range of {
			found[i] = table[hash]
		}
		if s.sink += fetch(t.sets, found[:len(of)]); s.Task.Stopped(4 * len(of)) {
			return twins{}
		}
		for i, hash := range of {
			row, wants := s.rows.Of(s.ends[lo+i]), int32(len(s.slotsOf(int32(lo+i))))
			of[i] = none
			for j := hash; j < hash+maxProbes && len(row) > int(wants); j++ {
				if table[j] == 0 {
					if t.count == limit || len(t.sets)+setHeader+len(row) > cap(t.sets) {
						return twins{}
					}
					table[j], t.count, t.arcs = int32(len(t.sets)), t.count+1, t.arcs+len(row)
					t.sets = append(append(t.sets, 0, wants, int32(len(row))), row...)
				}
				if k := table[j]; t.sets[k+setWants] == wants && slices.Equal(t.choices(k), row) {
					t.sets[k+setSize]++
					of[i] = k
					break
				}
			}
		}
	}
	return t
}
