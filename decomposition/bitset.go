package decomposition

import "math/bits"

// bitset is a set of nodes. It stays in the cache where an array would not.
type bitset []uint64

func newBitset(order int32) bitset { return make(bitset, order/64+1) }

// newBitsets returns two sets from one allocation.
func newBitsets(order int32) (a, b bitset) {
	words := order/64 + 1
	both := make(bitset, 2*words)
	return both[:words:words], both[words:]
}

func (s bitset) add(v int32) { s[v>>6] |= 1 << (v & 63) }

// count returns 1 if v is in s, and otherwise 0.
func (s bitset) count(v int32) int { return int(s[v>>6] >> (v & 63) & 1) }

// drain appends the nodes of s to list in increasing order, and empties s.
func (s bitset) drain(list []int32) []int32 {
	for i, word := range s {
		for s[i] = 0; word != 0; word &= word - 1 {
			list = append(list, int32(i<<6+bits.TrailingZeros64(word)))
		}
	}
	return list
}
