package flat

import "math/bits"

// Ranks numbers the members of a set of integers from zero, in order. It takes
// two bits an integer, and so stays in the cache where an array would not. Add
// them all, call Count, and then ask for their ranks. None may be negative.
type Ranks []word

// word describes 32 consecutive integers.
type word struct {
	members uint32
	before  int32 // the number of members in earlier words
}

// NewRanks returns an empty set for the integers up to and including largest.
func NewRanks(largest int) Ranks { return make(Ranks, largest/32+1) }

// RanksOf returns the set of the places at which values holds x.
func RanksOf[T comparable](values []T, x T) Ranks {
	s := NewRanks(len(values))
	for i := range s {
		var members uint32
		for j, v := range values[32*i : min(32*i+32, len(values))] {
			members |= uint32(Bit(v == x)) << (j & 31)
		}
		s[i].members = members
	}
	return s
}

// SetOf returns the set of some integers up to largest, already counted.
func SetOf(largest int, members []int32) Ranks {
	s := NewRanks(largest)
	for _, v := range members {
		s.Add(v)
	}
	s.Count()
	return s
}

// Add puts v into s.
func (s Ranks) Add(v int32) { s[v>>5].members |= 1 << (v & 31) }

// Has reports whether v is in s.
func (s Ranks) Has(v int32) bool { return s[v>>5].members>>(v&31)&1 != 0 }

// Count numbers the members, and returns how many there are.
func (s Ranks) Count() int {
	count := 0
	for i, w := range s {
		s[i].before = int32(count)
		count += bits.OnesCount32(w.members)
	}
	return count
}

// Of returns the number of members below v.
func (s Ranks) Of(v int32) int32 {
	w := s[v>>5]
	return w.before + int32(bits.OnesCount32(w.members&(1<<(v&31)-1)))
}

// All yields the members of s in order, each after its rank.
func (s Ranks) All(yield func(rank, v int32) bool) {
	var rank int32
	for i, w := range s {
		for set := w.members; set != 0; set, rank = set&(set-1), rank+1 {
			if !yield(rank, int32(i<<5+bits.TrailingZeros32(set))) {
				return
			}
		}
	}
}

// Members returns the members of s in order, each plus offset. It needs Count to
// have been called.
func Members[T int32 | int64](s Ranks, offset T) []T {
	last := s[len(s)-1]
	list := make([]T, 0, int(last.before)+bits.OnesCount32(last.members))
	for _, v := range s.All {
		list = append(list, offset+T(v))
	}
	return list
}
