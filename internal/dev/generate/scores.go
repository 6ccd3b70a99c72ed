package generate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// Scores is an assignment problem. Its first nodes are the ends, and each edge
// runs from an end to a center, with no repeats.
type Scores struct {
	Graph
	Ends             int
	Points           []int64 // by edge
	Per              float64 // an edge weighs its points divided by this
	Demand, Capacity int
	Minimize         bool
}

// ScoreFamily is a kind of assignment problem that comes in any size.
type ScoreFamily struct {
	Name string
	Make func(n int, rng *rand.Rand) Scores
}

// ScoreFamilies returns the benchmark's assignment problems, of about n nodes.
func ScoreFamilies() []ScoreFamily {
	return []ScoreFamily{
		{"sparse", func(n int, rng *rand.Rand) Scores { return randomScores(n/2, n/2, 10, 1e6, rng) }},
		{"reviews", func(n int, rng *rand.Rand) Scores { return reviews(2*n/5, 3*n/5, rng) }},
		{"riders", func(n int, rng *rand.Rand) Scores { return nearest(n*45/100, n*55/100, 10, 1, rng) }},
		{"stores", func(n int, rng *rand.Rand) Scores { return nearest(n*98/100, n*2/100, 5, 55, rng) }},
	}
}

// OtherScoreFamilies returns problems with many ties, long paths or large stars.
func OtherScoreFamilies() []ScoreFamily {
	return []ScoreFamily{
		{"ratings", func(n int, rng *rand.Rand) Scores { return randomScores(n/2, n/2, 10, 5, rng) }},
		{"tenths", func(n int, rng *rand.Rand) Scores {
			s := randomScores(2*n/5, 3*n/5, 20, 10, rng)
			s.Per, s.Demand, s.Capacity = 10, 3, 2
			return s
		}},
		{"crowded", func(n int, rng *rand.Rand) Scores { return randomScores(3*n/5, 2*n/5, 10, 1e6, rng) }},
		{"taxis", func(n int, rng *rand.Rand) Scores { return nearest(n/2, n/2, 20, 1, rng) }},
		{"courses", func(n int, rng *rand.Rand) Scores {
			s := randomScores(n, 50, 8, 5, rng)
			s.Demand, s.Capacity = 3, 3*n/50+1
			for i, e := range s.Edges {
				s.Points[i] += int64(e[1]) % 3
			}
			return s
		}},
		{"halves", func(n int, rng *rand.Rand) Scores {
			s := randomScores(5*n/2, 2, 2, 1e6, rng)
			s.Capacity = 5 * n / 4
			return s
		}},
		{"shifts", func(n int, rng *rand.Rand) Scores {
			return newScores(n/2, n/2, 5, rng, func(e int) (int, int64) { return (e + rng.IntN(9)) % (n / 2), rng.Int64N(1000) })
		}},
	}
}

// newScores draws k distinct centers for each end, and shuffles the labels
// within each side.
func newScores(ends, centers, k int, rng *rand.Rand, draw func(end int) (center int, points int64)) Scores {
	s := Scores{Graph: Graph{Order: ends + centers}, Ends: ends, Per: 1, Demand: 1, Capacity: 1}
	label := rng.Perm(centers)
	for e, end := range rng.Perm(ends) {
		for first := len(s.Edges); len(s.Edges) < first+min(k, centers); {
			c, points := draw(end)
			if edge := [2]int32{int32(e), int32(ends + label[c])}; !slices.Contains(s.Edges[first:], edge) {
				s.Edges, s.Points = append(s.Edges, edge), append(s.Points, points)
			}
		}
	}
	return s
}

// randomScores gives each end k uniform centers, and points from 1 to most.
func randomScores(ends, centers, k int, most int64, rng *rand.Rand) Scores {
	return newScores(ends, centers, k, rng, func(int) (int, int64) { return rng.IntN(centers), 1 + rng.Int64N(most) })
}

// reviews gives each paper 20 reviewers ⌊m·x²⌋, who score up to 500 for their
// popularity 1 − x and up to 500 by chance.
func reviews(papers, reviewers int, rng *rand.Rand) Scores {
	s := newScores(papers, reviewers, 20, rng, func(int) (int, int64) {
		x := rng.Float64()
		return int(float64(reviewers) * x * x), int64(500*(1-x)) + rng.Int64N(500)
	})
	s.Demand, s.Capacity = 3, 3
	return s
}

// nearest joins each end to its k nearest centers among uniform points in a
// square of side 10⁶. The costs are the distances.
func nearest(ends, centers, k, capacity int, rng *rand.Rand) Scores {
	type point struct{ x, y float64 }
	// A cell holds about k centers, so the nine around an end hold its nearest.
	side := max(int(math.Sqrt(float64(centers/k)/2)), 1)
	cells, at := make([][]int, side*side), make([]point, centers)
	for c := range at {
		at[c] = point{rng.Float64(), rng.Float64()}
		cell := int(at[c].x*float64(side))*side + int(at[c].y*float64(side))
		cells[cell] = append(cells[cell], c)
	}
	s := Scores{Graph: Graph{Order: ends + centers}, Ends: ends, Per: 1, Demand: 1, Capacity: capacity, Minimize: true}
	var near [][2]int64 // distance and center
	for e := range ends {
		p := point{rng.Float64(), rng.Float64()}
		i, j := int(p.x*float64(side)), int(p.y*float64(side))
		near = near[:0]
		for x := max(i-1, 0); x < min(i+2, side); x++ {
			for _, cell := range cells[x*side+max(j-1, 0) : x*side+min(j+2, side)] {
				for _, c := range cell {
					near = append(near, [2]int64{int64(1e6 * math.Hypot(at[c].x-p.x, at[c].y-p.y)), int64(c)})
				}
			}
		}
		slices.SortFunc(near, func(a, b [2]int64) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
		for _, c := range near[:min(k, len(near))] {
			s.add(e, ends+int(c[1]))
			s.Points = append(s.Points, c[0])
		}
	}
	return s
}

// Weight returns the weights of s as a function of IDs, the lower one first.
func (s Scores) Weight() func(end, center int64) (float64, bool) {
	first := make([]int32, s.Ends+1) // The edges are in order of their ends.
	for i, e := range s.Edges {
		first[e[0]+1] = int32(i + 1)
	}
	for e := range s.Ends {
		first[e+1] = max(first[e+1], first[e])
	}
	return func(end, center int64) (float64, bool) {
		for i := first[end]; i < first[end+1]; i++ {
			if int64(s.Edges[i][1]) == center {
				return float64(s.Points[i]) / s.Per, true
			}
		}
		return 0, false
	}
}
