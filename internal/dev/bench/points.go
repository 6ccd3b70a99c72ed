package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/kdtree"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/dev/generate"
)

// pointCase is a question about points, with its yardstick if it has one.
type pointCase struct {
	name      string
	n, m, dim int // m is the size of a second set
	place     func(x *mat.Dense, rng *rand.Rand)
	solve     func(*compact.Points) (verify func() error, err error)

	yardstick string
	measure   func(x *mat.Dense) (timer, func() error)
}

// points prints a row for each question about points. The sizes are for a million nodes.
func (b *bench) points() error {
	printHeader("Points", "Time", "Verify", "Peak, MiB", "Yardstick", "Its time", "Ours over it")
	const nearest, scan, scipy = "matching on 10 neighbours", "a scan of all pairs", "SciPy"
	for _, c := range []pointCase{
		{"match 100,000 in the plane", 100_000, 0, 2, nil, matchPoints, nearest, onNearest},
		{"match 1,000,000 in the plane", 1_000_000, 0, 2, nil, matchPoints, "", nil},
		{"match 4,000 far clusters of 25", 100_000, 0, 2, farClusters, matchPoints, "", nil},
		{"match 20,000 in 10 dimensions", 20_000, 0, 10, nil, matchPoints, scan, plainScan},
		{"match 20,000 in 40 dimensions", 20_000, 0, 40, nil, matchPoints, scan, plainScan},
		{"assign 5,000 to 5,000 in the plane", 5000, 5000, 2, nil, assignPoints, scipy, b.sciPyOnPoints},
		{"assign 5,000 to 5,000 in 10 dimensions", 5000, 5000, 10, nil, assignPoints, scipy, b.sciPyOnPoints},
		{"assign 2,000 to 2,000 moved by 0.5", 2000, 2000, 2, moveSecondHalf, assignPoints, scipy, b.sciPyOnPoints},
		{"full matching of 25,000 to 75,000", 25_000, 75_000, 2, nil, coverPoints(0), "", nil},
		{"the same in 4 rounds", 25_000, 75_000, 2, nil, coverPoints(4), "", nil},
	} {
		if !b.only.MatchString(c.name) {
			continue
		}
		if err := b.racePoints(c); err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
	}
	return nil
}

func (b *bench) racePoints(c pointCase) (err error) {
	n, m, rng := max(c.n/1000*b.nodes/1000, 1), c.m/1000*b.nodes/1000, generate.Rand(b.seed)
	x := mat.NewDense(n+m, c.dim, nil)
	if x.Apply(func(int, int, float64) float64 { return rng.Float64() }, x); c.place != nil {
		c.place(x, rng)
	}
	var verify func() error
	solve := func() {
		if m == 0 {
			verify, err = c.solve(compact.OfPoints(x))
		} else {
			verify, err = c.solve(compact.OfTwoSets(x.Slice(0, n, 0, c.dim), x.Slice(n, n+m, 0, c.dim)))
		}
	}
	peak := peakOf(solve)
	if err != nil {
		return err
	}
	verifying := timed(func() { err = verify() })()
	if err != nil {
		return err
	}
	cells := []string{c.name, "", number(verifying.Seconds() * 1000), number(peak / (1 << 20)), c.yardstick, "", ""}
	if c.measure == nil {
		cells[1] = number(b.best(timed(solve))[0])
	} else {
		yardstick, finish := c.measure(x)
		t := b.best(timed(solve), yardstick)
		if err := finish(); err != nil {
			return err
		}
		cells[1], cells[5], cells[6] = number(t[0]), number(t[1]), fmt.Sprintf("%.2f×", t[0]/t[1])
	}
	printRow(cells...)
	return err
}

// peakOf returns the most bytes that the process holds from the system while f runs.
func peakOf(f func()) (peak float64) {
	debug.FreeOSMemory()
	done := make(chan struct{})
	go func() { f(); close(done) }()
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	for running := true; running; {
		select {
		case <-done:
			running = false
		case <-time.After(5 * time.Millisecond):
		}
		metrics.Read(samples)
		peak = max(peak, float64(samples[0].Value.Uint64()-samples[1].Value.Uint64()))
	}
	return peak
}

// farClusters moves each 25 points to a random place in a square 100,000 times as wide.
func farClusters(x *mat.Dense, rng *rand.Rand) {
	var at [2]float64
	x.Apply(func(i, j int, v float64) float64 {
		if i%25 == 0 {
			at[j] = 1e5 * rng.Float64()
		}
		return at[j] + v
	}, x)
}

func moveSecondHalf(x *mat.Dense, _ *rand.Rand) {
	for n, i := x.RawMatrix().Rows, x.RawMatrix().Rows/2; i < n; i++ {
		x.Set(i, 0, x.At(i, 0)+0.5)
	}
}

func matchPoints(p *compact.Points) (func() error, error) {
	ctx, s := context.Background(), decomposition.Settings{Minimize: true}
	m, err := s.MaximumMatching(ctx, p)
	return func() error { return s.Verify(ctx, p, m.Answer()) }, err
}

func assignPoints(p *compact.Points) (func() error, error) {
	ctx, s := context.Background(), bipartitestar.Settings{Minimize: true}
	_, centers := p.Sides()
	c, err := s.Assign(ctx, p, centers)
	return func() error { return s.VerifyAssign(ctx, p, centers, c.Answer()) }, err
}

func coverPoints(rounds int) func(*compact.Points) (func() error, error) {
	return func(p *compact.Points) (func() error, error) {
		ctx, s := context.Background(), cover.Settings{Rounds: rounds}
		c, err := s.Cheapest(ctx, p)
		return func() error { return s.VerifyCheapest(ctx, p, c.Answer()) }, err
	}
}

// onNearest times the cheapest maximum matching of each point's ten nearest neighbours. The
// search for those is not timed.
func onNearest(x *mat.Dense) (timer, func() error) {
	points, ids := make(kdtree.Points, x.RawMatrix().Rows), make(map[*float64]int64)
	for i := range points {
		points[i] = x.RawRowView(i)
		ids[&points[i][0]] = int64(i)
	}
	var edges compact.Builder
	tree := kdtree.New(points, false)
	for _, p := range points {
		nearest := kdtree.NewNKeeper(min(11, len(points)))
		tree.NearestSet(nearest, p)
		for _, q := range nearest.Heap {
			edges.AddEdge(ids[&p[0]], ids[&q.Comparable.(kdtree.Point)[0]])
		}
	}
	var err error
	g, s := edges.Graph(), decomposition.Settings{Weight: compact.OfPoints(x).Weight, Minimize: true}
	return timed(func() { _, err = s.MaximumMatching(context.Background(), g) }), func() error { return err }
}

// plainScan times a loop on one core that works out each distance once.
func plainScan(x *mat.Dense) (timer, func() error) {
	var total float64
	scan := func() {
		for i := range x.RawMatrix().Rows {
			p := x.RawRowView(i)
			for j := range i {
				var sum float64
				for k, v := range x.RawRowView(j)[:len(p)] {
					sum += (v - p[k]) * (v - p[k])
				}
				total += math.Sqrt(sum)
			}
		}
	}
	return timed(scan), func() error { return nil }
}

// sciPyOnPoints times cdist and linear_sum_assignment on the two halves of x, and then
// compares their total with ours.
func (b *bench) sciPyOnPoints(x *mat.Dense) (timer, func() error) {
	rows, dim := x.Dims()
	p, err := b.startSciPy(rows/2, rows/2, dim, 1, x)
	var theirs assignRun
	run := func() time.Duration {
		if err == nil {
			theirs, err = p.assign(0, b.limit)
		}
		return theirs.took
	}
	return run, func() error {
		if err != nil {
			return err
		}
		p.stop()
		points := compact.OfTwoSets(x.Slice(0, rows/2, 0, dim), x.Slice(rows/2, rows, 0, dim))
		centers, _ := points.Sides()
		ours, err := provedAssign(bipartitestar.Settings{Minimize: true}, points, centers, 1)
		return errors.Join(err, theirs.compare(ours))
	}
}
