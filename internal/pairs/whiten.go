package pairs

import (
	"math"
	"slices"
)

// Whitened returns the coordinates in which plain distance is that of Mahalanobis, by
// the sample covariance. It returns a [*ColumnError] if that has no inverse.
//
// It is the modified Gram–Schmidt method on the centered columns. gonum's factorizations
// would not say which column is at fault, and their last bits differ between machines.
func (s *Set) Whitened() ([]float64, error) {
	// Rounding alone leaves a dependent column far less than this share of its length.
	const least = 1e-7
	x, n, dim := slices.Clone(s.X), float64(s.N), s.Dim
	dot := func(j, k int) (sum float64) {
		for row := range slices.Chunk(x, dim) {
			sum += float64(row[j] * row[k])
		}
		return sum
	}
	for j := range dim {
		var sum, spread float64 // from the first row, which keeps a constant column at zero
		for i := j; i < len(x); i += dim {
			x[i] -= s.X[j]
			sum, spread = sum+x[i], max(spread, math.Abs(x[i]))
		}
		if spread == 0 {
			return nil, &ColumnError{j, "is constant, so there is no Mahalanobis distance: leave it out"}
		}
		for i := j; i < len(x); i += dim {
			x[i] = (x[i] - sum/n) / spread
		}
		length := math.Sqrt(dot(j, j))
		for k := range j {
			along := dot(j, k) / (n - 1)
			for row := range slices.Chunk(x, dim) {
				row[j] -= float64(along * row[k])
			}
		}
		rest := math.Sqrt(dot(j, j))
		if rest < least*length {
			return nil, &ColumnError{j, "is a linear function of the columns before it, so there is no Mahalanobis distance: leave it out"}
		}
		for i := j; i < len(x); i += dim {
			x[i] *= math.Sqrt(n-1) / rest
		}
	}
	return x, nil
}
