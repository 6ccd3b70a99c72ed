package flat

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSort(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{0, 1, fewItems - 1, fewItems, 300, 5000} {
		for _, mask := range []uint64{0, 1, 1 << 63, math.MaxUint64, 0xfffff << 32, 0x0f0f_0f00_0000_0fff, r.Uint64()} {
			keys, items := make([]uint64, n), make([]Item[int], n)
			for i := range items {
				keys[i] = r.Uint64()
				items[i] = Item[int]{i, keys[i]}
			}
			sorted, seen := Sort(items, make([]Item[int], n), mask), make([]bool, n)
			for i, item := range sorted {
				seen[item.Value] = item.Key == keys[item.Value]
				if i > 0 && sorted[i-1].Key&mask > item.Key&mask {
					t.Fatalf("%d items, mask %#x: item %d is out of order", n, mask, i)
				}
			}
			if len(sorted) != n || slices.Contains(seen, false) {
				t.Fatalf("%d items, mask %#x: an item is lost", n, mask)
			}
		}
	}
}
