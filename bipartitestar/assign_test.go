package bipartitestar

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/weight"
)

// puzzle is an instance with limits and weights.
type puzzle struct {
	instance
	goal        question.Goal
	least, most []int // by node
	weights     map[[2]int64]float64
	minimize    bool
}

func (p puzzle) String() string {
	return fmt.Sprintf("%d ends, goal %v, limits %v to %v, minimize %v, %v", p.ends, p.goal, p.least, p.most, p.minimize, p.weights)
}

func (p puzzle) settings() Settings {
	most := func(id int64) int { return p.most[id] }
	return Settings{
		Demand: most, Capacity: most, Minimum: func(id int64) int { return p.least[id] },
		Weight:   func(u, v int64) (float64, bool) { w, ok := p.weights[[2]int64{u, v}]; return w, ok },
		Minimize: p.minimize, SkipIsolated: true,
	}
}

func (p puzzle) solve(ctx context.Context) (*Cover, error) {
	if p.goal == question.Balance {
		return p.settings().Balance(ctx, p.Graph, p.centers)
	}
	return p.settings().Assign(ctx, p.Graph, p.centers)
}

func (p puzzle) verify(a Answer) error {
	return p.settings().verify(context.Background(), p.Graph, p.centers, a, p.goal)
}

// weightKinds draw ties, zeros, both signs, decimals and extremes.
var weightKinds = []func(*rand.Rand) float64{
	func(*rand.Rand) float64 { return 0 },
	func(rng *rand.Rand) float64 { return float64(rng.IntN(3) - 1) },
	func(rng *rand.Rand) float64 { return float64(rng.IntN(100)) },
	func(rng *rand.Rand) float64 { return float64(1e9 - rng.IntN(4)) },
	func(rng *rand.Rand) float64 { return float64(rng.IntN(2e9) - 1e9) },
	func(rng *rand.Rand) float64 { return float64(rng.IntN(9)) / 10 },
	func(rng *rand.Rand) float64 { return rng.NormFloat64() * 1e-300 },
	func(rng *rand.Rand) float64 { return (2*rng.Float64() - 1) * math.MaxFloat64 },
	func(rng *rand.Rand) float64 { return []float64{-1e18, rng.Float64(), rng.Float64()}[rng.IntN(3)] },
	func(rng *rand.Rand) float64 { return []float64{1e18, rng.Float64()}[min(rng.IntN(8), 1)] },
}

// newPuzzle gives g random limits up to the given ones, and random weights.
func newPuzzle(g generate.Graph, ends, demand, capacity int, rng *rand.Rand) puzzle {
	p := puzzle{instance: newInstance(g, ends), goal: question.Balance + question.Goal(rng.IntN(2)), minimize: rng.IntN(2) == 0, weights: make(map[[2]int64]float64)}
	draw, sign := weightKinds[rng.IntN(len(weightKinds))], 1.0
	if p.minimize {
		sign = -1
	}
	for _, e := range g.Edges {
		p.weights[[2]int64{int64(e[0]), int64(e[1])}] = sign * draw(rng)
	}
	p.least, p.most = make([]int, g.Order), make([]int, g.Order)
	vary, minimums, endless := rng.IntN(2) == 0, rng.IntN(3) == 0, rng.IntN(4) == 0
	for v := range g.Order {
		if p.most[v] = demand; v >= ends {
			p.most[v] = capacity
		}
		if vary {
			p.most[v] = rng.IntN(p.most[v] + 2)
		}
		if v >= ends && minimums {
			p.least[v] = rng.IntN(min(p.most[v], len(p.Raw().From(int32(v)))/3+1) + 1)
		}
		if endless && (v >= ends || rng.IntN(9) == 0) {
			p.most[v] = math.MaxInt
		}
	}
	return p
}

func smallPuzzle(rng *rand.Rand) puzzle {
	ends, centers := 1+rng.IntN(5), 1+rng.IntN(4)
	g := generate.Graph{Order: ends + centers}
	for _, i := range rng.Perm(ends * centers)[:min(ends*centers, 3+rng.IntN(9))] {
		g.Edges = append(g.Edges, [2]int32{int32(i % ends), int32(ends + i/ends)})
	}
	return newPuzzle(g, ends, 1+rng.IntN(2), 1+rng.IntN(3), rng)
}

// score is what an answer is judged by.
type score struct {
	pairs      int
	loads      []int // largest first, or nil for Assign
	gain, size *big.Float
}

func (s score) compare(t score) int {
	return cmp.Or(s.pairs-t.pairs, slices.Compare(t.loads, s.loads), s.gain.Cmp(t.gain))
}

// near reports whether s is as good as best, to the promised precision.
func (s score) near(best score) bool {
	loss := new(big.Float).Sub(best.gain, s.gain)
	if s.gain.IsInt() && best.gain.IsInt() && s.size.Cmp(big.NewFloat(1e11)) < 0 {
		return s.compare(best) == 0
	}
	return s.pairs == best.pairs && slices.Equal(s.loads, best.loads) && loss.Mul(loss, big.NewFloat(1e9)).Cmp(s.size) <= 0
}

func (p puzzle) score(stars []Star) score {
	s := score{gain: new(big.Float).SetPrec(2200), size: new(big.Float).SetPrec(2200)}
	for _, star := range stars {
		if s.pairs += len(star.Ends); p.goal == question.Balance {
			s.loads = append(s.loads, len(star.Ends))
		}
		for _, e := range star.Ends {
			w := big.NewFloat(p.weights[[2]int64{e.ID(), star.Center.ID()}])
			s.gain.Add(s.gain, w)
			s.size.Add(s.size, w.Abs(w))
		}
	}
	if p.minimize {
		s.gain.Neg(s.gain)
	}
	slices.SortFunc(s.loads, func(a, b int) int { return b - a })
	return s
}

// answers returns every set of pairs that keeps the limits.
func (p puzzle) answers() (all [][]Star) {
	edges := graph.EdgesOf(p.Edges())
	load := make([]int, p.Order())
sets:
	for set := range uint(1) << len(edges) {
		clear(load)
		for rest := set; rest != 0; rest &= rest - 1 {
			e := edges[bits.TrailingZeros(rest)]
			load[e.From().ID()]++
			load[e.To().ID()]++
		}
		for v, n := range load {
			if n < p.least[v] || n > p.most[v] {
				continue sets
			}
		}
		stars := make([]Star, len(p.centers))
		for i, c := range p.centers {
			stars[i].Center = c
		}
		for rest := set; rest != 0; rest &= rest - 1 {
			e := edges[bits.TrailingZeros(rest)]
			star := &stars[int(e.To().ID())-p.ends]
			star.Ends = append(star.Ends, e.From())
		}
		all = append(all, stars)
	}
	return all
}

// checkFault checks that the centers of err really cannot have their minimums.
func (p puzzle) checkFault(t *testing.T, err error) {
	t.Helper()
	var fault *MinimumError
	if !errors.As(err, &fault) {
		t.Fatalf("%.2000v: got %v, want a MinimumError", p, err)
	}
	need, most, next := 0, 0, make(map[int32]int)
	for _, c := range fault.Nodes {
		need += p.least[c.ID()]
		for _, e := range p.Raw().From(int32(c.ID())) {
			next[e]++
		}
	}
	for e, n := range next {
		most += min(n, p.most[e])
	}
	if fault.Need != need || fault.Most != most || need <= most {
		t.Fatalf("%.2000v: %v, but they need %d and can have %d", p, err, need, most)
	}
}

func TestLimitsAndWeightsAgainstBruteForce(t *testing.T) {
	rng := generate.Rand(1)
	for range 3000 {
		p := smallPuzzle(rng)
		all := p.answers()
		c, err := p.solve(context.Background())
		if len(all) == 0 {
			p.checkFault(t, err)
			continue
		}
		if err == nil {
			err = p.verify(c.Answer())
		}
		if err != nil {
			t.Fatalf("%v: %v", p, err)
		}
		got, a := p.score(c.Stars()), c.Answer()
		for _, stars := range all {
			other := p.score(stars)
			if other.compare(got) > 0 && !got.near(other) {
				t.Fatalf("%v: got %v, but %v is better", p, c.Stars(), stars)
			}
			// No worse answer may pass with these prices, even with its true total.
			if other.compare(got) < 0 && !other.near(got) && rng.IntN(len(all)) < 10 {
				if a.Stars = stars; p.minimize {
					other.gain.Neg(other.gain)
				}
				if a.Weight, _ = other.gain.Float64(); p.verify(a) == nil {
					t.Fatalf("%v: %v is verified, but %v is better", p, stars, c.Stars())
				}
			}
		}
	}
}

// mixed gives p the weights of [graphtest.MixedSizes]. Its first edge must be apart
// from the others, so that the least weight is never fixed by the levels.
func (p puzzle) mixed(rng *rand.Rand) puzzle {
	draw := graphtest.MixedSizes(rng)
	for i, e := range graph.EdgesOf(p.Edges()) {
		u, v := e.From().ID(), e.To().ID()
		if p.weights[[2]int64{u, v}] = draw(); i == 0 {
			p.least[v], p.most[u], p.most[v] = 0, 1, 1
		}
	}
	return p
}

func TestHugeWeightsLeaveSmallOnesAlone(t *testing.T) {
	rng, layered := generate.Rand(7), 0
	for i := range 3000 {
		ends, centers, edges := 2+rng.IntN(4), 2+rng.IntN(4), 3+rng.IntN(8)
		large := i%20 == 0
		if large {
			ends, centers, edges = 2+rng.IntN(100), 2+rng.IntN(100), 400
		}
		g := generate.Graph{Order: ends + centers, Edges: [][2]int32{{0, int32(ends)}}}
		for range edges {
			g.Edges = append(g.Edges, [2]int32{int32(1 + rng.IntN(ends-1)), int32(ends + 1 + rng.IntN(centers-1))})
		}
		p := newPuzzle(g, ends, 1+rng.IntN(2), 1+rng.IntN(3), rng).mixed(rng)
		c, err := p.solve(t.Context())
		if err != nil {
			p.checkFault(t, err)
			continue
		}
		a := c.Answer()
		source, _ := weight.Read(task.New(t.Context(), nil), p.Graph, p.Graph, p.settings().Weight, p.minimize, nil)
		v := newVerifier(&question.Problem{Question: c.Question(), Graph: p.Graph, Task: task.New(t.Context(), nil),
			Weights: source})
		v.solve = func() (*Cover, error) { return nil, errors.New("none is allowed") }
		if err := v.check(a); err != nil {
			t.Fatalf("%.2000v: %v", p, err)
		}
		if layered += len(a.Coarser); large {
			continue
		}
		got := p.score(a.Stars)
		for _, stars := range p.answers() {
			other := p.score(stars)
			if other.compare(got) > 0 {
				t.Fatalf("%v: got %v, but %v is better", p, c.Stars(), stars)
			}
			if other.compare(got) < 0 && other.pairs == got.pairs {
				if a.Stars = stars; p.minimize {
					other.gain.Neg(other.gain)
				}
				if a.Weight, _ = other.gain.Float64(); p.verify(a) == nil {
					t.Fatalf("%v: %v is verified, but %v is better", p, stars, c.Stars())
				}
			}
		}
	}
	if layered < 1000 {
		t.Errorf("the proofs had only %d coarser layers", layered)
	}
}

// Beyond the reach of brute force, the prices are the proof.
func TestLargerAnswersAreProved(t *testing.T) {
	rng := generate.Rand(2)
	for i := range 400 {
		ends, demand := 20+rng.IntN(300), 1+rng.IntN(3)
		centers := 3 + ends/(1+rng.IntN(1+rng.IntN(40)))
		g := generate.Staircase(ends, centers, rng)
		if i%4 != 0 {
			g.Edges = nil
			for range ends * (2 + rng.IntN(1+rng.IntN(60))) {
				g.Edges = append(g.Edges, [2]int32{int32(rng.IntN(ends)), int32(ends + rng.IntN(centers))})
			}
		}
		p := newPuzzle(g, ends, demand, ends*demand/centers+rng.IntN(2), rng)
		c, err := p.solve(context.Background())
		if err != nil {
			p.checkFault(t, err)
		} else if err := p.verify(c.Answer()); err != nil {
			t.Fatalf("puzzle %d: %v", i, err)
		}
	}
}

// densePuzzle has enough edges for a shortlist. If skewed, all ends like the same
// centers, so that the first shortlist will not do.
func densePuzzle(ends, centers int, skewed bool, rng *rand.Rand) puzzle {
	g := generate.Graph{Order: ends + centers}
	for i := range ends * centers {
		g.Edges = append(g.Edges, [2]int32{int32(i / centers), int32(ends + i%centers)})
	}
	p := newPuzzle(g, ends, 1+rng.IntN(2), 1+rng.IntN(2), rng)
	for v := range p.least {
		if p.least[v] = 0; p.most[v] == math.MaxInt {
			p.most[v] = 1
		}
	}
	if skewed {
		for e := range p.weights {
			p.weights[e] += float64(e[0] * e[1])
		}
	}
	return p
}

func TestDenseAnswersAreProved(t *testing.T) {
	rng := generate.Rand(3)
	for i := range 24 {
		shape := [][2]int{{20, 700}, {700, 20}, {30, 300}, {220, 220}}[i%4]
		if graphtest.Race && i > 8 {
			break
		}
		p := densePuzzle(shape[0], shape[1], i%3 == 0, rng)
		c, err := p.solve(context.Background())
		if err == nil {
			err = p.verify(c.Answer())
		}
		if err != nil {
			t.Fatalf("puzzle %d: %v", i, err)
		}
	}
}

func TestCancelWeighted(t *testing.T) {
	rng := generate.Rand(4)
	scores := generate.ScoreFamilies()[0].Make(3000, rng)
	sparse := puzzle{instance: newInstance(scores.Graph, scores.Ends)}
	dense := densePuzzle(40, 700, true, rng)
	for s, p := range map[*Settings]puzzle{{Weight: scores.Weight()}: sparse, {Weight: dense.settings().Weight}: dense} {
		for _, solve := range []func(context.Context, graph.Undirected, []graph.Node) (*Cover, error){s.Assign, s.Balance} {
			graphtest.Cancels(t, 10, func(ctx context.Context) error {
				_, err := solve(ctx, p.Graph, p.centers)
				return err
			})
		}
	}
}

func TestProgressOfWeighing(t *testing.T) {
	scores := generate.ScoreFamilies()[0].Make(200, generate.Rand(1))
	in, reports := newInstance(scores.Graph, scores.Ends), 0
	s := Settings{Weight: scores.Weight(), Progress: func(stage string, done, total int) {
		if stage != "weighing" || done != reports || done >= total {
			t.Errorf("report %d is %s, %d of %d", reports, stage, done, total)
		}
		reports++
	}}
	if _, err := s.Assign(t.Context(), in.Graph, in.centers); err != nil || reports < 2 {
		t.Errorf("got %d reports and the error %v", reports, err)
	}
}

func constant(n int) func(int64) int { return func(int64) int { return n } }

func TestQueriesWithLimits(t *testing.T) {
	g, centers := graphtest.Parse("1-10 1-11 2-10 2-11 3-11 4 12"), graphtest.Nodes("10 11 12")
	s := Settings{Demand: constant(2), Capacity: constant(2), Weight: func(u, v int64) (float64, bool) { return float64(u * v), true }}
	c, err := s.Assign(t.Context(), g, centers)
	if err != nil {
		t.Fatal(err)
	}
	ends, full := c.Bottleneck()
	least, most := c.Limits(11)
	got := fmt.Sprint(c.Weight(), c.CentersOf(2), c.CentersOf(99), c.Unserved(), ends, full, least, most, " ", graphtest.FormatGraph(c.Subgraph()))
	if want := "85 [10 11] [] [1 3 4] [1 2 3 4] [11] 0 2 1 2 3 4 10 11 12 | 1-10 2-10 2-11 3-11"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}

	c, err = Settings{SkipIsolated: true}.Balance(t.Context(), g, centers)
	if err != nil || fmt.Sprint(c.Unserved(), c.CenterOf(4), c.MaxLoad()) != "[4] <nil> 2" {
		t.Errorf("with SkipIsolated: got %v and %v", c, err)
	}
}

func TestTypeAndOrderChangeNoAssignment(t *testing.T) {
	rng := generate.Rand(5)
	scores := generate.OtherScoreFamilies()[0].Make(60, rng)
	s, in := Settings{Weight: scores.Weight(), Demand: constant(2), Capacity: constant(3)}, newInstance(scores.Graph, scores.Ends)
	answers := make(map[string]bool)
	for name, g := range graphtest.Types(scores.Graph, nil, rng) {
		c, err := s.Assign(t.Context(), g, in.centers)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		answers[graphtest.FormatGraph(c.Subgraph())] = true
	}
	if len(answers) != 1 {
		t.Errorf("got %d answers, want 1", len(answers))
	}
}

// Assign reads a matrix in bulk, and the verifier an entry at a time.
func TestMatricesAreProved(t *testing.T) {
	rng := generate.Rand(6)
	for i := range 200 {
		m := mat.NewDense(1+rng.IntN(8), 1+rng.IntN(8), nil)
		m.Apply(func(_, _ int, _ float64) float64 { return float64(rng.IntN(19) - 9) }, m)
		g := compact.OfMatrix(m, func(_, _ int, _ float64) bool { return rng.IntN(8) >= i%5 })
		rows, columns := g.Sides()
		s := Settings{Demand: constant(1 + i%2), Minimize: i%3 == 0}
		for _, centers := range [][]graph.Node{rows, columns} {
			c, err := s.Assign(t.Context(), g, centers)
			if err == nil {
				err = s.VerifyAssign(t.Context(), g, centers, c.Answer())
			}
			if err != nil {
				t.Fatalf("matrix %d, centers %v: %v", i, centers, err)
			}
		}
	}
	g := compact.OfMatrix(mat.NewDense(2, 2, []float64{1, math.Inf(1), 2, 3}), nil)
	for _, centers := range []string{"0 1", "2 3"} {
		_, err := Assign(g, graphtest.Nodes(centers))
		graphtest.WantError(t, centers, err, "0--3 has the weight +Inf")
	}
}

func TestErrorsWithLimitsAndWeights(t *testing.T) {
	g, centers := graphtest.Parse("1-10 2-10 2-11"), graphtest.Nodes("10 11")
	for want, s := range map[string]Settings{
		"the demand of 1 is negative":          {Demand: constant(-1)},
		"the capacity of 10 is negative":       {Capacity: constant(-1)},
		"can have only 2: 10, 11":              {Minimum: constant(2), Capacity: constant(2)},
		"2, but whose capacities allow only 0": {Minimum: constant(1), Capacity: constant(0)},
		"there are no weights":                 {Minimize: true},
		"only for Balance without limits":      {Paper: true, Demand: constant(2)},
		"1--10 has no weight":                  {Weight: func(_, _ int64) (float64, bool) { return 0, false }},
		"1--10 has the weight NaN":             {Weight: func(_, _ int64) (float64, bool) { return math.NaN(), true }},
	} {
		_, err := s.Assign(t.Context(), g, centers)
		graphtest.WantError(t, "Assign", err, want)
		_, err = s.Balance(t.Context(), g, centers)
		graphtest.WantError(t, "Balance", err, want)
	}
	_, err := Settings{Demand: constant(2)}.Balance(t.Context(), graphtest.Parse("1-10 2"), centers[:1])
	graphtest.WantError(t, "isolated end", err, "ends with no center: 2")

	_, err = Balance(g, nil)
	if graphtest.WantError(t, "no centers", err, "no centers were given"); !errors.As(err, new(*SameSideError)) {
		t.Errorf("%v is no SameSideError", err)
	}
}

func TestDefaultsSpelledOutAreTheSameQuestion(t *testing.T) {
	in := newInstance(generate.Jobs(300, 40, generate.Rand(1)), 300)
	plain, _ := in.solve(t, Settings{})
	spelled, _ := in.solve(t, Settings{Demand: constant(1), Capacity: constant(math.MaxInt), Minimum: constant(0)})
	if !reflect.DeepEqual(plain, spelled) {
		t.Errorf("got %v, and without limits %v", spelled.Answer(), plain.Answer())
	}
}

// Few kinds of end make classes of twins, here with limits of every sort.
func TestTwinsWithLimitsAreProved(t *testing.T) {
	rng := generate.Rand(7)
	for i := range 600 {
		ends, centers := 60+rng.IntN(200), 3+rng.IntN(10)
		g, kinds := generate.Graph{Order: ends + centers}, make([][]int, 2+rng.IntN(6))
		for k := range kinds {
			kinds[k] = rng.Perm(centers)[:1+rng.IntN(centers)]
		}
		for e := range ends {
			for _, c := range kinds[rng.IntN(len(kinds))] {
				g.Edges = append(g.Edges, [2]int32{int32(e), int32(ends + c)})
			}
		}
		demand := 1 + rng.IntN(3)
		p := newPuzzle(g, ends, demand, (1+i%3)*ends*demand/centers/2, rng)
		s := p.settings()
		s.Weight, s.Minimize = nil, false
		c, err := s.solve(t.Context(), p.goal, p.Graph, p.centers)
		if err != nil {
			p.checkFault(t, err)
		} else if err := s.verify(t.Context(), p.Graph, p.centers, c.Answer(), p.goal); err != nil {
			t.Fatalf("puzzle %d: %v", i, err)
		}
	}
}

// Many components, a few of them large, are solved in pieces on any number of cores.
func TestComponentsAreProvedOnAnyCores(t *testing.T) {
	rng := generate.Rand(8)
	for i := range 8 {
		const ends, centers = 6000, 2000
		g := generate.Graph{Order: ends + centers}
		for e := range ends {
			width := []int{5, 500}[e*2/ends]
			for range 4 {
				g.Edges = append(g.Edges, [2]int32{int32(e), int32(ends + e/3/width*width + rng.IntN(width))})
			}
		}
		p := newPuzzle(g, ends, 1+i%2, 4, rng)
		clear(p.least)
		var answers [2]Answer
		for cores := range answers {
			before := runtime.GOMAXPROCS(cores + 1)
			c, err := p.solve(t.Context())
			if runtime.GOMAXPROCS(before); err != nil {
				t.Fatalf("puzzle %d: %v", i, err)
			}
			answers[cores] = c.Answer()
		}
		if err := p.verify(answers[0]); err != nil || !reflect.DeepEqual(answers[0], answers[1]) {
			t.Fatalf("puzzle %d: the answers differ, or are false: %v", i, err)
		}
	}
}
