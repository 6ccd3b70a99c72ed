package compact

import (
	"iter"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// entries are some of those in a row of a matrix, in order.
type entries struct {
	columns []int32
	values  []float64
}

// rowsOf yields each row of m, with all the entries that keep may accept. A row is
// valid until the next.
func rowsOf(m mat.Matrix, keep func(i, j int, v float64) bool) iter.Seq2[int, entries] {
	r, c := m.Dims()
	return func(yield func(int, entries) bool) {
		stored, sparse := nonZeros(m, keep)
		var row entries
		for j := 0; j < c && !sparse; j++ {
			row.columns, row.values = append(row.columns, int32(j)), append(row.values, 0)
		}
		for i := range r {
			if sparse {
				row.columns, row.values = row.columns[:0], row.values[:0]
				for ; len(stored) > 0 && int(stored[0]>>32) == i; stored = stored[1:] {
					j := int32(stored[0])
					row.columns, row.values = append(row.columns, j), append(row.values, m.At(i, int(j)))
				}
			} else {
				mat.Row(row.values, i, m)
			}
			if !yield(i, row) {
				return
			}
		}
	}
}

// nonZeros returns the places of the entries that are not zero, in order, each as its
// row and its column in one number. It fails unless m lists them and keep refuses zeros.
func nonZeros(m mat.Matrix, keep func(i, j int, v float64) bool) (places []uint64, ok bool) {
	r, c := m.Dims()
	lister, ok := m.(mat.NonZeroDoer)
	t, transposed := m.(mat.Untransposer)
	if transposed = transposed && !ok; transposed {
		lister, ok = t.Untranspose().(mat.NonZeroDoer)
	}
	const samples = 4_000_000
	cells := int64(r) * int64(c)
	if !ok || cells <= samples {
		return nil, false
	}
	// The diagonal is the likeliest place for a rule of its own.
	rng := rand.New(rand.NewPCG(1, 1))
	for n := range samples {
		i, j := n, n
		if n >= min(r, c, samples/2) {
			i, j = rng.IntN(r), rng.IntN(c)
		}
		if m.At(i, j) == 0 && keep(i, j, 0) {
			return nil, false
		}
	}
	lister.DoNonZero(func(i, j int, _ float64) {
		if transposed {
			i, j = j, i
		}
		places = append(places, uint64(i)<<32|uint64(j))
	})
	slices.Sort(places)
	return slices.Compact(places), true
}
