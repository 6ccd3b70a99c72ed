package flat

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestListsSort(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		got, want := Lists{Offsets: []int32{0}}, []int32(nil)
		for range 40 {
			var list []int32
			for _, v := range rng.Perm(200)[:rng.IntN([]int{10, 10, 10, 150}[rng.IntN(4)])] {
				list = append(list, int32(v)<<20)
			}
			got.Add(list)
			want = append(want, slices.Sorted(slices.Values(list))...)
		}
		// The last list is left out, and must stay as it is.
		got.Offsets = got.Offsets[:40]
		copy(want[got.Offsets[39]:], got.Items[got.Offsets[39]:])
		if got.Sort(200 << 20); !slices.Equal(got.Items, want) {
			t.Fatalf("got %v, want %v", got.Items, want)
		}
	}
}
