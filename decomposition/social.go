package decomposition

import (
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
)

// isSocial reports whether a sample of the core looks like a social network: its
// degrees vary far more than in a random graph, and it has many triangles.
func (k *karpSipser) isSocial() bool {
	const samples = 1024
	step := len(k.degree)/samples + 1
	var n, sum, pairs, closed int64
	for v := 0; v < len(k.degree); v += step {
		d := int64(k.degree[v])
		n, sum, pairs = n+min(d, 1), sum+d, pairs+d*(d-1)
	}
	if 2*n*pairs <= 3*sum*sum { // In a random graph, n*pairs is about sum*sum.
		return false
	}
	for v := 0; v < len(k.degree) && 16*closed <= n; v += step {
		if k.degree[v] > 0 {
			row := k.from(int32(v))
			_, found := slices.BinarySearch(k.from(row[len(row)/2]), row[len(row)/2-1])
			closed += int64(flat.Bit(found))
		}
	}
	return 16*closed > n
}

// guessByDegree is guess for a social network. It takes the nodes in order of the
// degrees that they have at the start. That order matters more there than keeping
// the degrees up to date, and the rows of the hubs are hardly read.
func (k *karpSipser) guessByDegree() {
	degree, mate, sorted := k.degree, k.mate, k.leaves[:len(k.degree)]
	var start [many + 2]int32
	for _, d := range degree {
		start[int(d)+1]++
	}
	flat.Accumulate(start[:])
	for v, d := range degree {
		sorted[start[d]] = int32(v)
		start[d]++
	}
	for _, v := range sorted[start[0]:] {
		if degree[v] == 0 {
			continue
		}
		if k.task.Stopped(int(degree[v])) {
			return
		}
		w := k.lightest(v)
		if degree[v], mate[v] = 0, w; w != none {
			degree[w], mate[w] = 0, v
		}
	}
}
