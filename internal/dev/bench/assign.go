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

// site is a row or a column of a matrix. It has a random point in the unit square, and a
// random rank on its side.
type site struct{ x, y, rank float64 }

func distance(p, q site, _ *rand.Rand) float64  { return math.Hypot(p.x-q.x, p.y-q.y) }
func moved(p, q site, _ *rand.Rand) float64     { return math.Hypot(p.x-q.x-0.5, p.y-q.y) }
func uniform(_, _ site, rng *rand.Rand) float64 { return rng.Float64() }
func rating(_, _ site, rng *rand.Rand) float64  { return float64(1 + rng.IntN(5)) }

// blocked gives all but a share of the entries one cost.
func blocked(share, cost float64) func(_, _ site, rng *rand.Rand) float64 {
	return func(_, _ site, rng *rand.Rand) float64 {
		if rng.Float64() < share {
			return rng.Float64()
		}
		return cost
	}
}

// denseCosts are kinds of matrix. A side of 0 has the usual size, and one of -1 half of that.
var denseCosts = []struct {
	name          string
	rows, columns int
	cost          func(row, column site, rng *rand.Rand) float64
}{
	{"uniform", 0, 0, uniform},
	{"whole", 0, 0, func(_, _ site, rng *rand.Rand) float64 { return float64(rng.IntN(1000)) }},
	{"ratings", 0, 0, rating},
	{"distances", 0, 0, distance},
	{"moved by 0.5", 0, 0, moved},
	{"city blocks, moved", 0, 0, func(p, q site, _ *rand.Rand) float64 { return math.Abs(p.x-q.x-0.5) + math.Abs(p.y-q.y) }},
	{"popular", 0, 0, func(p, q site, rng *rand.Rand) float64 { return p.x + q.x + rng.Float64()/4 }},
	{"products", 0, 0, func(p, q site, _ *rand.Rand) float64 { return p.x * q.x }},
	{"i·j, shuffled", 0, 0, func(p, q site, _ *rand.Rand) float64 { return p.rank * q.rank }},
	{"95% blocked by 1e5", 0, 0, blocked(0.05, 1e5)},
	{"99.9% blocked by 1e5", 0, 0, blocked(0.001, 1e5)},
	{"wide, moved", -1, 0, moved},
	{"tall, uniform", 0, -1, uniform},
	{"tall, ratings", 0, -1, rating},
	{"small, uniform", 200, 200, uniform},
	{"small, distances", 200, 200, distance},
	{"tiny, uniform", 10, 10, uniform},
}

func denseMatrix(r, c int, cost func(row, column site, rng *rand.Rand) float64, rng *rand.Rand) *mat.Dense {
	var sites []site
	for _, rank := range append(rng.Perm(r), rng.Perm(c)...) {
		sites = append(sites, site{rng.Float64(), rng.Float64(), float64(rank + 1)})
	}
	m := mat.NewDense(r, c, nil)
	m.Apply(func(i, j int, _ float64) float64 { return cost(sites[i], sites[r+j], rng) }, m)
	return m
}

// versusSciPy prints a row for each kind of matrix. A gain counts OfMatrix too.
func (b *bench) versusSciPy() error {
	n := 2 * int(math.Sqrt(float64(b.nodes)))
	side := func(size int) int {
		if size > 0 {
			return size
		}
		return n >> -size
	}
	printHeader("Costs", "Size", "Unit", "SciPy", "POT", "OfMatrix and Assign", "Gain on SciPy", "Gain on POT")
	for _, kind := range denseCosts {
		if !b.only.MatchString(kind.name) {
			continue
		}
		r, c := side(kind.rows), side(kind.columns)
		calls, unit := 1, "ms"
		if r*c < 1000 {
			calls, unit = 1000, "µs"
		}
		times, err := b.raceSciPy(denseMatrix(r, c, kind.cost, generate.Rand(b.seed)), calls)
		if err != nil {
			return fmt.Errorf("%s: %w", kind.name, err)
		}
		cells := []string{kind.name, fmt.Sprintf("%d × %d", r, c), unit, "", "", number(times[2]), "", ""}
		for i, took := range times[:2] {
			if took > 0 {
				cells[3+i], cells[6+i] = number(took), ratio(took/times[2])
			}
		}
		printRow(cells...)
	}
	return nil
}

// startSciPy gives Python a matrix of r rows and c columns, or if dim is not 0, two sets of so
// many points. Each run makes so many calls.
func (b *bench) startSciPy(r, c, dim, calls int, data *mat.Dense) (*peer, error) {
	p, err := startPeer(exec.Command(b.python, "-c", driverSource("dense.py")), append([]float64{float64(r), float64(c), float64(dim), float64(calls)}, data.RawMatrix().Data...))
	if err != nil {
		return nil, fmt.Errorf("starting SciPy, which %s must be able to import: %w", b.python, err)
	}
	return p, nil
}

// raceSciPy returns the times of so many calls of SciPy, of POT, and of OfMatrix and Assign on
// a matrix of costs. That of POT is 0 if it did not run.
func (b *bench) raceSciPy(m *mat.Dense, calls int) (times []float64, err error) {
	s, g := bipartitestar.Settings{Minimize: true}, compact.OfMatrix(m, nil)
	rows, columns := g.Sides()
	ours, err := provedAssign(s, g, columns, 1)
	if err != nil {
		return nil, err
	}
	p, err := b.startSciPy(len(rows), len(columns), 0, calls, m)
	if err != nil {
		return nil, err
	}
	defer p.stop()
	peer := func(request byte) timer {
		return func() time.Duration {
			var theirs assignRun
			if err == nil {
				theirs, err = p.assign(request, b.limit)
			}
			if err == nil && theirs.took > 0 {
				err = theirs.compare(ours)
			}
			return theirs.took
		}
	}
	times = b.best(peer('s'), peer('p'), timed(func() {
		for range calls {
			g := compact.OfMatrix(m, nil)
			_, columns := g.Sides()
			s.Assign(context.Background(), g, columns)
		}
	}))
	return times, err
}
