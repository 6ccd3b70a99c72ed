package repair_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
)

// shapes are the ways to draw a coordinate of the i-th point, and they suit no short list.
var shapes = []func(rng *rand.Rand, i int) float64{
	func(rng *rand.Rand, _ int) float64 { return rng.Float64() },
	func(rng *rand.Rand, _ int) float64 { return float64(rng.IntN(3)) },                     // repeated points
	func(rng *rand.Rand, _ int) float64 { return float64(rng.IntN(40)) / 10 },               // short decimals
	func(rng *rand.Rand, i int) float64 { return float64(i/13*(i/13))*100 + rng.Float64() }, // far clusters of odd size
	func(rng *rand.Rand, i int) float64 { return float64(i/11%4)*1e12 + rng.Float64() },
	func(rng *rand.Rand, _ int) float64 { return math.Exp(4 * rng.NormFloat64()) },
	func(*rand.Rand, int) float64 { return 7 },
}

// instance is some points, with the same graph listed in full.
type instance struct {
	points  *compact.Points
	listed  *compact.Graph
	cost    func(uid, vid int64) (float64, bool) // for the listed graph
	own     func(uid, vid int64) (float64, bool) // for the points; nil for their distance
	caliper *float64
	typical float64 // the cost of some pair
}

func draw(rng *rand.Rand, twoSets, anySign bool) (in instance) {
	dim, shape := 1+rng.IntN(3)*rng.IntN(3), shapes[rng.IntN(len(shapes))]
	set := func(shift float64) *mat.Dense {
		x := mat.NewDense(1+rng.IntN(1+rng.IntN(90)), dim, nil)
		x.Apply(func(i, _ int, _ float64) float64 { return shape(rng, i) + shift }, x)
		return x
	}
	x, y := set(0), set(float64(rng.IntN(2)))
	if in.points = compact.OfPoints(x); twoSets {
		in.points = compact.OfTwoSets(x, y)
	}
	n, distance := in.points.Order(), in.points.Weight
	in.typical, _ = distance(0, int64(n-1))
	switch first, _ := in.points.Sides(); rng.IntN(6) {
	case 0: // costs that are no distances, with some huge and some forbidden
		m, huge := mat.NewDense(n, n, nil), math.Pow10(rng.IntN(19))
		m.Apply(func(i, j int, _ float64) float64 {
			switch cost := float64(rng.IntN(1000))/7 + float64(i%5*(j%5)*50); rng.IntN(8) {
			case 0:
				return math.Inf(1)
			case 1, 2:
				return huge
			case 3:
				if anySign {
					return -cost
				}
				fallthrough
			default:
				return cost + float64(i/9%2^j/9%2)*huge
			}
		}, m)
		if in.points, in.typical = compact.OfPointsFunc(n, m.At), 50; twoSets {
			in.points = compact.OfTwoSetsFunc(len(first), n-len(first), m.At)
		}
	case 1:
		in.own = func(uid, vid int64) (float64, bool) {
			w, ok := distance(uid, vid)
			return w * w, ok
		}
	}
	switch caliper := in.typical * rng.Float64(); rng.IntN(5) {
	case 0:
		in.points = in.points.WithCaliper(caliper)
	case 1:
		in.caliper = &caliper
	}
	if in.listed, in.cost = compact.Of(in.points), in.own; in.own == nil {
		in.cost = in.points.Weight
	}
	return in
}

// unmatched returns a cost for nodes that are left out.
func (in instance) unmatched(rng *rand.Rand) float64 {
	return []float64{0, in.typical / 10, in.typical / 2, 1e18}[rng.IntN(4)]
}

func eachSeed(t *testing.T, test func(t *testing.T, rng *rand.Rand)) {
	for seed := range uint64(Seeds) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, rand.New(rand.NewPCG(seed, 1))) })
	}
}

const Seeds = 400

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// sameTotal compares the totals of two answers, which pay so much more for nodes left out.
func sameTotal(t *testing.T, got, want, more float64) {
	t.Helper()
	if math.Abs(got-want+more) > 1e-9*(math.Abs(want)+math.Abs(got)) {
		t.Fatalf("the total is %v, and %v more for the nodes left out, but %v on the listed graph", got, more, want)
	}
}

func ids(nodes []graph.Node) (ids []int64) {
	for _, n := range nodes {
		ids = append(ids, n.ID())
	}
	return ids
}

func TestMaximumMatchingIsThatOfAllPairs(t *testing.T) {
	eachSeed(t, func(t *testing.T, rng *rand.Rand) {
		in := draw(rng, rng.IntN(3) == 0, true)
		s := decomposition.Settings{Weight: in.cost, Minimize: true, Caliper: in.caliper}
		want, err := s.MaximumMatching(t.Context(), in.listed)
		must(t, err)
		s.Weight = in.own
		got, err := s.MaximumMatching(t.Context(), in.points)
		must(t, err)
		a, b := got.Answer(), want.Answer()
		if got.Len() != want.Len() || !slices.Equal(ids(a.D), ids(b.D)) || !slices.Equal(ids(a.A), ids(b.A)) || len(a.Components) != len(b.Components) {
			t.Fatalf("got %v with D = %v, want %v with D = %v", got, a.D, want, b.D)
		}
		sameTotal(t, got.Weight(), want.Weight(), 0)
		must(t, s.Verify(t.Context(), in.points, a))

		plain := decomposition.MaximumMatching(in.points)
		must(t, decomposition.Verify(in.listed, plain.Answer()))
		must(t, decomposition.Verify(in.points, plain.Answer()))
	})
}

func TestMatchingOfAnySizeIsThatOfAllPairs(t *testing.T) {
	eachSeed(t, func(t *testing.T, rng *rand.Rand) {
		in := draw(rng, rng.IntN(3) == 0, true)
		s := decomposition.Settings{Weight: in.cost, Minimize: true, Caliper: in.caliper, Unmatched: in.unmatched(rng)}
		want, err := s.HeaviestMatching(t.Context(), in.listed)
		must(t, err)
		s.Weight = in.own
		got, err := s.HeaviestMatching(t.Context(), in.points)
		must(t, err)
		sameTotal(t, got.Weight(), want.Weight(), 2*s.Unmatched*float64(want.Len()-got.Len()))
		must(t, s.VerifyHeaviest(t.Context(), in.points, got.Answer()))
	})
}

func TestAssignmentIsThatOfAllPairs(t *testing.T) {
	eachSeed(t, func(t *testing.T, rng *rand.Rand) {
		in := draw(rng, true, true)
		limit := func() func(int64) int {
			if rng.IntN(2) == 0 {
				return nil
			}
			limits, most := make([]int, in.points.Order()), []int{2, 4, 30}[rng.IntN(3)]
			for v := range limits {
				limits[v] = rng.IntN(most)
			}
			return func(id int64) int { return limits[id] }
		}
		s := bipartitestar.Settings{Weight: in.cost, Minimize: true, Caliper: in.caliper, Demand: limit(), Capacity: limit()}
		if capacity := s.Capacity; capacity != nil && rng.IntN(2) == 0 {
			s.Minimum = func(id int64) int { return capacity(id) / 2 }
		}
		if s.AnySize = rng.IntN(3) == 0; s.AnySize {
			s.Unmatched = in.unmatched(rng)
		}
		centers, other := in.points.Sides()
		if rng.IntN(2) == 0 {
			centers = other
		}
		want, wantErr := s.Assign(t.Context(), in.listed, centers)
		s.Weight = in.own
		got, err := s.Assign(t.Context(), in.points, centers)
		if a, b := new(bipartitestar.MinimumError), new(bipartitestar.MinimumError); errors.As(wantErr, &b) {
			if !errors.As(err, &a) || a.Need-a.Most != b.Need-b.Most {
				t.Fatalf("got %v, want %v", err, wantErr)
			}
			return
		}
		must(t, errors.Join(err, wantErr))
		count := func(c *bipartitestar.Cover) (pairs, busy int) {
			for _, star := range c.Stars() {
				pairs, busy = pairs+len(star.Ends), busy+min(len(star.Ends), 1)
			}
			return pairs, busy
		}
		pairs, busy := count(got)
		wantPairs, wantBusy := count(want)
		if a, b := ids(got.Answer().Bottleneck), ids(want.Answer().Bottleneck); !s.AnySize && (pairs != wantPairs || !slices.Equal(a, b)) {
			t.Fatalf("got %v with the bottleneck %v, want %v with %v", got, a, want, b)
		}
		sameTotal(t, got.Weight(), want.Weight(), s.Unmatched*float64(wantPairs+wantBusy-pairs-busy))
		must(t, s.VerifyAssign(t.Context(), in.points, centers, got.Answer()))
	})
}

func TestCheapestCoverIsThatOfAllPairs(t *testing.T) {
	eachSeed(t, func(t *testing.T, rng *rand.Rand) {
		in := draw(rng, rng.IntN(3) > 0, false)
		s := cover.Settings{Weight: in.cost, Caliper: in.caliper, Rounds: []int{0, 0, 1, 2, 3, 5, 12}[rng.IntN(7)], SkipIsolated: rng.IntN(4) > 0}
		want, wantErr := s.Cheapest(t.Context(), in.listed)
		s.Weight = in.own
		got, err := s.Cheapest(t.Context(), in.points)
		if a, b := new(cover.RoundsError), new(cover.RoundsError); errors.As(wantErr, &b) {
			if !errors.As(err, &a) || a.Need != b.Need {
				t.Fatalf("got %v, want %v", err, wantErr)
			}
			return
		} else if a, b := new(cover.IsolatedError), new(cover.IsolatedError); errors.As(wantErr, &b) && errors.As(err, &a) && slices.Equal(a.Nodes, b.Nodes) {
			return
		}
		must(t, errors.Join(err, wantErr))
		sameTotal(t, got.Weight(), want.Weight(), 0)
		must(t, s.VerifyCheapest(t.Context(), in.points, got.Answer()))
	})
}
