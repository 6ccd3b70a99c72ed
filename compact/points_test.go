package compact_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
)

func ExampleOfPoints() {
	// Pair subjects who are alike in age and income.
	subjects := mat.NewDense(4, 2, []float64{
		25, 31000,
		61, 30000,
		27, 36000,
		58, 38000,
	})
	points, err := compact.OfPoints(subjects).Mahalanobis()
	if err != nil {
		panic(err)
	}
	m, err := decomposition.Settings{Minimize: true}.MaximumMatching(context.Background(), points)
	if err != nil {
		panic(err)
	}
	for _, e := range m.Edges() {
		fmt.Println(e.From(), e.To())
	}
	// Output:
	// 0 2
	// 1 3
}

func ExampleOfTwoSetsFunc() {
	// The matrix is read where it lies.
	costs := mat.NewDense(2, 3, []float64{
		4, 1, 3,
		2, 1, 5,
	})
	points := compact.OfTwoSetsFunc(2, 3, costs.At)
	_, columns := points.Sides()
	c, err := bipartitestar.Settings{Minimize: true}.Assign(context.Background(), points, columns)
	if err != nil {
		panic(err)
	}
	fmt.Println(c.CenterOf(0).ID()-2, c.CenterOf(1).ID()-2, c.Weight())
	// Output: 1 0 3
}

func TestPointsAreAGraph(t *testing.T) {
	x, y := mat.NewDense(2, 2, []float64{0, 0, 3, 4}), mat.NewDense(2, 2, []float64{0, 1, 6, 8})
	for want, p := range map[string]*compact.Points{
		"0-1:5 1-0:5": compact.OfPoints(x),
		"0-2:1 0-3:10 1-2:4.24 1-3:5 2-0:1 2-1:4.24 3-0:10 3-1:5": compact.OfTwoSets(x, y),
		"0-2:1 1-2:4.24 1-3:5 2-0:1 2-1:4.24 3-1:5":               compact.OfTwoSets(x, y).WithCaliper(5),
		"0-2:0 0-3:1 1-2:6 2-0:0 2-1:6 3-0:1":                     compact.OfTwoSetsFunc(2, 2, y.At).WithCaliper(7),
		"":                                                        compact.OfTwoSets(x, new(mat.Dense)),
	} {
		var edges []string
		for _, u := range graph.NodesOf(p.Nodes()) {
			for _, v := range graph.NodesOf(p.From(u.ID())) {
				edges = append(edges, fmt.Sprintf("%d-%d:%.3g", u.ID(), v.ID(), p.WeightedEdge(u.ID(), v.ID()).Weight()))
			}
		}
		listed := compact.Of(p)
		if got := strings.Join(edges, " "); got != want || 2*listed.Size() != len(edges) {
			t.Errorf("got %s and a list of %d, want %s", got, listed.Size(), want)
		}
		for u := int64(-1); u < 5; u++ {
			for v := int64(-1); v < 5; v++ {
				if has := listed.HasEdgeBetween(u, v); p.HasEdgeBetween(u, v) != has || (p.EdgeBetween(u, v) != nil) != has {
					t.Errorf("%s: wrong about %d-%d", want, u, v)
				}
			}
		}
	}
}

func TestMahalanobisIsGonums(t *testing.T) {
	x, rng := mat.NewDense(30, 3, nil), rand.New(rand.NewPCG(1, 1))
	x.Apply(func(i, j int, _ float64) float64 { return (rng.NormFloat64() + float64(i)) * math.Pow10(2*j) }, x)
	var covariance mat.SymDense
	var factors mat.Cholesky
	stat.CovarianceMatrix(&covariance, x, nil)
	factors.Factorize(&covariance)
	p, err := compact.OfTwoSets(x.Slice(0, 10, 0, 3), x.Slice(10, 30, 0, 3)).Mahalanobis()
	if err != nil {
		t.Fatal(err)
	}
	for i := range 10 {
		got, _ := p.Weight(int64(i), int64(10+2*i))
		if want := stat.Mahalanobis(x.RowView(i), x.RowView(10+2*i), &factors); !scalar.EqualWithinRel(got, want, 1e-10) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestMahalanobisNamesTheColumn(t *testing.T) {
	for want, data := range map[string][]float64{
		"column 1 of the points is constant":          {1, 0.1, 2, 2, 0.1, 3, 4, 0.1, 1, 5, 0.1, 9},
		"column 2 of the points is a linear function": {1, 0.1, 1.1, 2, 0.7, 2.7, 4, 0.2, 4.2, 5, 0.3, 5.3},
		"more points than coordinates":                {1, 2, 3, 4, 5, 7},
	} {
		if _, err := compact.OfPoints(mat.NewDense(len(data)/3, 3, data)).Mahalanobis(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
