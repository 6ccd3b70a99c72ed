package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"strconv"
	"time"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/dev/generate"
)

// assignRun is the result of one run on an assignment problem.
type assignRun struct {
	took  time.Duration
	pairs int
	cost  float64
}

func (p *peer) assign(request byte, limit time.Duration) (r assignRun, err error) {
	line, err := p.ask(request, limit)
	if err == nil {
		_, err = fmt.Sscan(line, &r.took, &r.pairs, &r.cost)
	}
	return r, err
}

// compare returns an error unless two runs agree.
func (r assignRun) compare(ours assignRun) error {
	if r.pairs != ours.pairs || math.Abs(r.cost-ours.cost) > 1e-12*math.Abs(r.cost) {
		return fmt.Errorf("the peer makes %d pairs that cost %v, and we %d that cost %v", r.pairs, r.cost, ours.pairs, ours.cost)
	}
	return nil
}

// provedAssign runs Assign once and verifies the answer. Its cost is its weight
// times sign.
func provedAssign(s bipartitestar.Settings, g graph.Undirected, centers []graph.Node, sign float64) (r assignRun, err error) {
	c, err := s.Assign(context.Background(), g, centers)
	if err != nil {
		return r, err
	}
	for _, star := range c.Stars() {
		r.pairs += len(star.Ends)
	}
	r.cost = sign * c.Weight()
	return r, s.VerifyAssign(context.Background(), g, centers, c.Answer())
}

// versusFlows prints a row for each family, at a fifth of the usual number of
// nodes, and the mean ratio to the faster of LEMON's two methods.
func (b *bench) versusFlows(families []generate.ScoreFamily) error {
	printHeader("Problem", "Edges", "Pairs", "NetworkSimplex", "CostScaling", "Assign", "Gain", "Balance")
	var gains []float64
	for _, f := range families {
		if !b.only.MatchString(f.Name) {
			continue
		}
		scores := f.Make(b.nodes/5, generate.Rand(b.seed))
		s, g, centers := settingsFor(scores)
		ours, theirs, err := b.raceFlows(scores)
		if err != nil {
			return fmt.Errorf("%s: %w", f.Name, err)
		}
		times := b.best(
			timed(func() { s.Assign(context.Background(), g, centers) }),
			timed(func() { s.Balance(context.Background(), g, centers) }),
		)
		cells := []string{f.Name, strconv.Itoa(g.Size()), strconv.Itoa(ours.pairs), "stalls", "stalls", number(times[0]), "", number(times[1])}
		least := b.limit
		for i, took := range theirs {
			if took > 0 {
				cells[3+i], least = number(took.Seconds()*1000), min(least, took)
			}
		}
		gains = append(gains, least.Seconds()*1000/times[0])
		if cells[6] = ratio(gains[len(gains)-1]); least == b.limit {
			cells[6] = "over " + cells[6]
		}
		printRow(cells...)
	}
	if len(gains) > 0 {
		printRow("**geometric mean**", "", "", "", "", "", ratio(geometricMean(gains)), "")
	}
	return nil
}

func settingsFor(scores generate.Scores) (s bipartitestar.Settings, g *compact.Graph, centers []graph.Node) {
	g = scores.Compact()
	return bipartitestar.Settings{
		Demand:   func(int64) int { return scores.Demand },
		Capacity: func(int64) int { return scores.Capacity },
		Weight:   scores.Weight(), Minimize: scores.Minimize, SkipIsolated: true,
	}, g, graph.NodesOf(g.Nodes())[scores.Ends:]
}

// raceFlows runs each of LEMON's methods once, as they take seconds, and checks
// their totals against ours. The time of one that stalls is zero.
func (b *bench) raceFlows(scores generate.Scores) (ours assignRun, theirs [2]time.Duration, err error) {
	driver, err := buildDriver(b.dir, "flow")
	if err != nil {
		return ours, theirs, err
	}
	sign := int64(-1)
	if scores.Minimize {
		sign = 1
	}
	s, g, centers := settingsFor(scores)
	if ours, err = provedAssign(s, g, centers, float64(sign)*scores.Per); err != nil {
		return ours, theirs, err
	}
	data := []int64{int64(scores.Order), int64(scores.Ends), int64(len(scores.Edges)), int64(scores.Demand), int64(scores.Capacity)}
	for i, e := range scores.Edges {
		data = append(data, int64(e[0]), int64(e[1]), sign*scores.Points[i])
	}
	for i, method := range []byte("nc") {
		p, err := startPeer(exec.Command(driver), data)
		if err != nil {
			return ours, theirs, err
		}
		run, err := p.assign(method, b.limit)
		p.stop()
		if err == nil {
			theirs[i], err = run.took, run.compare(ours)
		}
		if err != nil && !errors.Is(err, errStalled) {
			return ours, theirs, err
		}
	}
	return ours, theirs, nil
}

// denseCosts are kinds of matrix. Each row and each column has a random point in
// the unit square.
var denseCosts = []struct {
	name string
	cost func(row, column [2]float64, rng *rand.Rand) float64
}{
	{"uniform", func(_, _ [2]float64, rng *rand.Rand) float64 { return rng.Float64() }},
	{"whole", func(_, _ [2]float64, rng *rand.Rand) float64 { return float64(rng.IntN(1000)) }},
	{"ratings", func(_, _ [2]float64, rng *rand.Rand) float64 { return float64(1 + rng.IntN(5)) }},
	{"distances", func(p, q [2]float64, _ *rand.Rand) float64 { return math.Hypot(p[0]-q[0], p[1]-q[1]) }},
	{"popular", func(p, q [2]float64, rng *rand.Rand) float64 { return p[0] + q[0] + rng.Float64()/4 }},
	{"products", func(p, q [2]float64, _ *rand.Rand) float64 { return p[0] * q[0] }},
}

func denseMatrix(n int, cost func(row, column [2]float64, rng *rand.Rand) float64, rng *rand.Rand) *mat.Dense {
	points := make([][2]float64, 2*n)
	for i := range points {
		points[i] = [2]float64{rng.Float64(), rng.Float64()}
	}
	m := mat.NewDense(n, n, nil)
	m.Apply(func(i, j int, _ float64) float64 { return cost(points[i], points[n+j], rng) }, m)
	return m
}

// versusSciPy prints a row for each kind of square matrix.
func (b *bench) versusSciPy() error {
	n := 2 * int(math.Sqrt(float64(b.nodes)))
	printHeader(fmt.Sprintf("%d × %d", n, n), "SciPy", "OfMatrix", "Assign", "Gain", "With OfMatrix")
	for _, kind := range denseCosts {
		if !b.only.MatchString(kind.name) {
			continue
		}
		times, err := b.raceSciPy(denseMatrix(n, kind.cost, generate.Rand(b.seed)))
		if err != nil {
			return fmt.Errorf("%s: %w", kind.name, err)
		}
		printRow(kind.name, number(times[0]), number(times[1]), number(times[2]), ratio(times[0]/times[2]), ratio(times[0]/(times[1]+times[2])))
	}
	return nil
}

// startSciPy gives SciPy a square matrix of the order n, or if dim is not 0, two sets of so
// many points.
func (b *bench) startSciPy(n, dim int, data *mat.Dense) (*peer, error) {
	p, err := startPeer(exec.Command(b.python, "-c", driverSource("dense.py")), append([]float64{float64(n), float64(dim)}, data.RawMatrix().Data...))
	if err != nil {
		return nil, fmt.Errorf("starting SciPy, which %s must be able to import: %w", b.python, err)
	}
	return p, nil
}

// raceSciPy returns the times of SciPy, OfMatrix and Assign on a matrix of costs.
func (b *bench) raceSciPy(m *mat.Dense) (times []float64, err error) {
	s, g := bipartitestar.Settings{Minimize: true}, compact.OfMatrix(m, nil)
	_, columns := g.Sides()
	ours, err := provedAssign(s, g, columns, 1)
	if err != nil {
		return nil, err
	}
	p, err := b.startSciPy(len(columns), 0, m)
	if err != nil {
		return nil, err
	}
	defer p.stop()
	var theirs assignRun
	times = b.best(
		func() time.Duration {
			if err == nil {
				theirs, err = p.assign(0, b.limit)
			}
			return theirs.took
		},
		timed(func() { compact.OfMatrix(m, nil) }),
		timed(func() { s.Assign(context.Background(), g, columns) }),
	)
	if err != nil {
		return nil, err
	}
	return times, theirs.compare(ours)
}
