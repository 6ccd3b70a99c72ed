package flat

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRanksAreIndicesOfMembers(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for largest := range int32(200) {
		s, want := NewRanks(int(largest)), []int64{}
		for v := range largest + 1 {
			if v == largest || r.IntN(3) == 0 {
				s.Add(v)
				s.Add(v)
				want = append(want, int64(v)+1<<40)
			}
		}
		if count, got := s.Count(), Members(s, int64(1<<40)); count != len(want) || !slices.Equal(got, want) {
			t.Fatalf("got %d members %v, want %v", count, got, want)
		}
		for i, v := range want {
			if got := s.Of(int32(v)); got != int32(i) {
				t.Fatalf("the rank of %d is %d, want %d", int32(v), got, i)
			}
		}
	}
}
