package result_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/graphfile/result"
)

// An answer about points has only some of their pairs, and so has its check. The lists
// that it saves, such as the bottleneck, must still be those of all pairs.
func TestSavedAssignmentOfPointsHoldsForAllPairs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	cloud := func(most int) mat.Matrix {
		x := mat.NewDense(1+random.IntN(most), 2, nil)
		x.Apply(func(int, int, float64) float64 { return float64(3*random.IntN(2)) + random.Float64() }, x)
		return x
	}
	for trial := range 100 {
		capacity := 1 + 14*(trial%4/3)
		points, caliper, demand := compact.OfTwoSets(cloud(40), cloud(40*capacity)), 3*random.Float64()*random.Float64(), 1+trial%3
		if trial == 0 { // A far center has all its nearest ends, and is the nearest of no other.
			x, y := make([]float64, 20), make([]float64, 20*15+1)
			x[0] = 1000
			copy(y, slices.Repeat(x[:1], 15))
			points, caliper, capacity = compact.OfTwoSets(mat.NewVecDense(len(x), x), mat.NewVecDense(len(y), y)), 2000, 15
		}
		centers, _ := points.Sides()
		s := bipartitestar.Settings{Minimize: true, Caliper: &caliper, Demand: func(int64) int { return demand }, Capacity: func(int64) int { return capacity }}
		if trial%2 == 1 {
			points, s.Caliper = points.WithCaliper(caliper), nil
		}
		c, err := s.Assign(t.Context(), points, centers)
		if err != nil {
			t.Fatal(err)
		}
		var text bytes.Buffer
		if err := result.Of(c).WriteJSON(&text); err != nil {
			t.Fatal(err)
		}
		check := func(g graph.Undirected, text []byte) {
			saved, err := result.ReadJSON(bytes.NewReader(text))
			if err == nil {
				saved.Weight = points.Weight
				_, err = saved.Verify(t.Context(), g)
			}
			if err != nil {
				t.Fatalf("trial %d, on a %T: %v", trial, g, err)
			}
		}
		check(points, text.Bytes())
		listed := compact.Of(points.WithCaliper(caliper))
		check(listed, regexp.MustCompile(`"edges": \d+`).ReplaceAll(text.Bytes(), fmt.Append(nil, `"edges": `, listed.Size())))
	}
}
