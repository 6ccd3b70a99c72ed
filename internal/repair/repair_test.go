package repair_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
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
	for seed := range uint64(400) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, rand.New(rand.NewPCG(seed, 1))) })
	}
}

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
		s.Weight, s.Seed = in.own, rng.Uint64N(2)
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
		s.Weight, s.Seed = in.own, rng.Uint64N(2)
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
		s.Weight, s.Seed = in.own, rng.Uint64N(2)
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
		bottleneck := func(c *bipartitestar.Cover) []int64 {
			ends, centers := c.Bottleneck()
			return ids(append(ends, centers...))
		}
		if a, b := bottleneck(got), bottleneck(want); !s.AnySize && (pairs != wantPairs || !slices.Equal(a, b)) {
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
		s.Weight, s.Seed = in.own, rng.Uint64N(2)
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

func uniform(n, dim int, seed uint64) *mat.Dense {
	x, rng := mat.NewDense(n, dim, nil), rand.New(rand.NewPCG(seed, 2))
	x.Apply(func(int, int, float64) float64 { return rng.Float64() }, x)
	return x
}

// An answer that is best on some of the pairs has prices that hold on those. Only the search
// can find that one of the others is better.
func TestVerifyRefusesTheBestOfSomePairs(t *testing.T) {
	refused := make(map[string]int)
	eachSeed(t, func(t *testing.T, rng *rand.Rand) {
		in := draw(rng, rng.IntN(2) == 0, false)
		salt, share := rng.Int32N(1000), 2+rng.Int32N(20)
		some := in.listed.Raw().Subgraph(nil, func(u, v int32) bool { return (u*31+v*17+salt)%share != 0 })
		isWorse := func(total, best float64) bool { return total-best > 3e-9*total }
		mustRefuse := func(name string, worse bool, err error) {
			if worse && err == nil {
				t.Errorf("%s: a worse answer is accepted", name)
			} else if worse {
				refused[name]++
			}
		}

		match := decomposition.Settings{Weight: in.cost, Minimize: true, Caliper: in.caliper}
		m, err := match.MaximumMatching(t.Context(), some)
		must(t, err)
		best, err := match.MaximumMatching(t.Context(), in.listed)
		must(t, err)
		match.Weight = in.own
		mustRefuse("match", m.Len() < best.Len() || isWorse(m.Weight(), best.Weight()), match.Verify(t.Context(), in.points, m.Answer()))

		cheapest := cover.Settings{Weight: in.cost, Caliper: in.caliper, SkipIsolated: true, Rounds: 4 * rng.IntN(2)}
		if c, err := cheapest.Cheapest(t.Context(), some); err == nil {
			if best, err := cheapest.Cheapest(t.Context(), in.listed); err == nil {
				cheapest.Weight = in.own
				worse := len(c.Isolated()) > len(best.Isolated()) || isWorse(c.Weight(), best.Weight())
				mustRefuse("cover", worse, cheapest.VerifyCheapest(t.Context(), in.points, c.Answer()))
			}
		}

		if centers, _ := in.points.Sides(); len(centers) < in.points.Order() {
			assign := bipartitestar.Settings{Weight: in.cost, Minimize: true, Caliper: in.caliper}
			c, err := assign.Assign(t.Context(), some, centers)
			must(t, err)
			best, err := assign.Assign(t.Context(), in.listed, centers)
			must(t, err)
			assign.Weight = in.own
			worse := len(c.Unserved()) > len(best.Unserved()) || isWorse(c.Weight(), best.Weight())
			mustRefuse("assign", worse, assign.VerifyAssign(t.Context(), in.points, centers, c.Answer()))
		}
	})
	if min(refused["match"], refused["cover"], refused["assign"]) < 20 {
		t.Errorf("too few answers were worse: %v", refused)
	}
}

func TestFewPairsAreListed(t *testing.T) {
	const n = 3001
	clusters := uniform(n, 2, 1)
	far := uniform(n, 2, 2)
	clusters.Apply(func(i, j int, x float64) float64 { return x + 1e6*far.At(i/25, j) }, clusters)
	for name, p := range map[string]*compact.Points{
		"uniform":  compact.OfPoints(uniform(n, 3, 1)),
		"clusters": compact.OfPoints(clusters),
		"equal":    compact.OfPoints(mat.NewDense(n, 2, nil)),
		"two sets": compact.OfTwoSets(uniform(n/3, 2, 1), uniform(n-n/3, 2, 2)),
	} {
		m, err := decomposition.Settings{Minimize: true}.MaximumMatching(t.Context(), p)
		must(t, err)
		if size := m.Graph().Size(); size > 20*n {
			t.Errorf("%s: %d pairs are listed", name, size)
		}
	}
}

// A center with much room must not gain its pairs a few at a time.
func TestLargeCentersTakeFewSearches(t *testing.T) {
	p, searches := compact.OfTwoSets(uniform(4000, 2, 1), uniform(40, 2, 2)), 0
	_, centers := p.Sides()
	s := bipartitestar.Settings{Minimize: true, Capacity: func(int64) int { return 100 }, Progress: func(stage string, done, total int) {
		if stage == "searching pairs" && done == 0 && total == 4000 {
			searches++
		}
	}}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	_, err := s.Assign(t.Context(), p, centers)
	if must(t, err); searches == 0 || searches > 12 {
		t.Errorf("there are %d searches", searches)
	}
}

func TestAnswerDoesNotDependOnTheCores(t *testing.T) {
	x := uniform(2000, 2, 1)
	x.Apply(func(_, _ int, x float64) float64 { return math.Floor(30 * x) }, x)
	solve := func(cores int) string {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		m, err := decomposition.Settings{Minimize: true}.MaximumMatching(t.Context(), compact.OfPoints(x))
		must(t, err)
		return fmt.Sprint(m.Edges())
	}
	if solve(1) != solve(4) {
		t.Error("the matchings differ")
	}
}

// Only the points' own Weight may be searched by their coordinates.
func TestWeightOfOtherPointsCounts(t *testing.T) {
	p, other := compact.OfPoints(uniform(300, 2, 1)), compact.OfPoints(uniform(300, 2, 2))
	s := decomposition.Settings{Weight: other.Weight, Minimize: true}
	got, err := s.MaximumMatching(t.Context(), p)
	must(t, err)
	want, err := s.MaximumMatching(t.Context(), compact.Of(other))
	must(t, err)
	sameTotal(t, got.Weight(), want.Weight(), 0)

	for weight, isOwn := range map[*decomposition.Settings]bool{{Weight: p.Weight}: true, {Weight: other.Weight}: false} {
		q, err := question.Ask(t.Context(), question.MaximumMatching, p, question.Settings{Weight: weight.Weight, Minimize: true, Unlisted: true})
		if must(t, err); (q.Unlisted.Func == nil) != isOwn {
			t.Errorf("the weight is taken for the points' own: %t", !isOwn)
		}
	}
}

func TestBadPointsAreNamed(t *testing.T) {
	ctx, least := t.Context(), decomposition.Settings{Minimize: true}
	large, withNaN := compact.OfTwoSets(uniform(5000, 1, 1), uniform(5000, 1, 2)), uniform(9, 2, 1)
	withNaN.Set(4, 1, math.NaN())
	centers, _ := large.Sides()
	odd := func(cost float64) *compact.Points {
		return compact.OfPointsFunc(50, func(i, j int) float64 { return []float64{float64(j - i), cost}[flat.Bit(i == 3 && j == 47)] })
	}
	failure := func(_ fmt.Stringer, err error) error { return err }
	for want, err := range map[string]error{
		"column 1 of the points has NaN in row 4": failure(least.MaximumMatching(ctx, compact.OfPoints(withNaN))),
		"use another unit":                        failure(least.MaximumMatching(ctx, compact.OfPoints(mat.NewDense(2, 1, []float64{1e200, 0})))),
		"3--47 has the weight NaN":                failure(least.MaximumMatching(ctx, odd(math.NaN()))),
		"3--47 has the weight -Inf":               failure(least.MaximumMatching(ctx, odd(math.Inf(-1)))),
		"3--47 has the cost -1":                   failure(cover.Cheapest(odd(-1))),
		"every pair of the 10,000 points":         failure(least.GallaiEdmonds(ctx, large)),
		"too many to list: 25,000,000":            failure(bipartitestar.Assign(large, centers)),
		"least total distance":                    failure(cover.Optimal(large)),
		"the centers all of one":                  failure(bipartitestar.Settings{Minimize: true}.Assign(ctx, large, centers[1:])),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestCancelling(t *testing.T) {
	p := compact.OfTwoSets(uniform(150, 2, 1), uniform(200, 2, 2))
	centers, _ := p.Sides()
	type progress = func(string, int, int)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // so that the reports are the same each time
	for name, solve := range map[string]func(context.Context, progress) (fmt.Stringer, error){
		"match": func(ctx context.Context, f progress) (fmt.Stringer, error) {
			return decomposition.Settings{Minimize: true, Progress: f}.MaximumMatching(ctx, p)
		},
		"assign": func(ctx context.Context, f progress) (fmt.Stringer, error) {
			return bipartitestar.Settings{Minimize: true, Progress: f}.Assign(ctx, p, centers)
		},
		"cover": func(ctx context.Context, f progress) (fmt.Stringer, error) {
			return cover.Settings{Rounds: 2, Progress: f}.Cheapest(ctx, p)
		},
	} {
		for stop, done := 1, false; !done; stop++ {
			ctx, cancel := context.WithCancel(t.Context())
			reports := 0
			_, err := solve(ctx, func(string, int, int) {
				if reports++; reports == stop {
					cancel()
				}
			})
			if done = reports < stop; done && (err != nil || stop < 5) || !done && !errors.Is(err, context.Canceled) {
				t.Fatalf("%s, cancelled at report %d of %d: %v", name, stop, reports, err)
			}
			cancel()
		}
	}
}
