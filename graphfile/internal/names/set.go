package names

import (
	"maps"
	"slices"
)

// Set holds a number for each of a set of keys.
type Set struct {
	Keys []Key

	// A key's number plus one is in dense, at the key less low, if the keys
	// lie close enough together, and otherwise in sparse.
	low    Key
	dense  []int32
	sparse map[Key]int32
}

// Get returns the number of k, or -1 if it is not in the set.
func (s *Set) Get(k Key) int32 {
	if i := uint32(k - s.low); i < uint32(len(s.dense)) {
		return s.dense[i] - 1
	}
	return s.sparse[k] - 1
}

// Put sets the number of k, which is not negative.
func (s *Set) Put(k Key, n int32) {
	if i := uint32(k - s.low); i < uint32(len(s.dense)) {
		s.dense[i] = n + 1
	} else {
		s.sparse[k] = n + 1
	}
}

// Has reports whether k is in the set.
func (s *Set) Has(k Key) bool { return s.Get(k) >= 0 }

// NewSet returns an empty set for about n keys from low to high.
func NewSet(low, high Key, n int) *Set {
	span := min(int64(high)-int64(low)+1, 4*int64(n)+1024, 1<<27)
	return &Set{low: low, dense: make([]int32, max(span, 0)), sparse: make(map[Key]int32)}
}

// Exceeds reports whether the set is known, without counting, to have more than n keys.
func (s *Set) Exceeds(n int) bool { return len(s.sparse) > n }

// List fills Keys with the keys, which are those of t. It stops soon after it has
// more than the limit on nodes.
func (s *Set) List(t *Table) {
	s.Keys = make([]Key, 0, min(len(s.dense), len(t.ends)))
	for i, n := range slices.Backward(s.dense) { // Names then come in the order of their records.
		if n > 0 && len(s.Keys) <= t.limits.Nodes {
			s.Keys = append(s.Keys, s.low+Key(i))
		}
	}
	s.Keys = append(s.Keys, slices.Sorted(maps.Keys(s.sparse))...)
}
