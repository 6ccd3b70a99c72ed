package bipartitestar

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/dev/oracle"
)

// instance is a graph whose first nodes are its ends.
type instance struct {
	*compact.Graph
	ends    int
	centers []graph.Node
}

func newInstance(g generate.Graph, ends int) instance {
	c := g.Compact()
	return instance{c, ends, graph.NodesOf(c.Nodes())[ends:]}
}

// randomStart assigns about a share p of the ends, with a bias to low centers.
func (in instance) randomStart(p float64, rng *rand.Rand) []Star {
	var start []Star
	for e := range int64(in.ends) {
		if choices := graph.NodesOf(in.From(e)); rng.Float64() < p {
			start = append(start, Star{choices[rng.IntN(len(choices))*rng.IntN(2)], []graph.Node{in.Node(e)}})
		}
	}
	return start
}

// solve returns a verified cover and its loads, largest first.
func (in instance) solve(t *testing.T, s Settings) (*Cover, []int) {
	t.Helper()
	c, err := s.Balance(context.Background(), in.Graph, in.centers)
	if err == nil {
		err = Verify(in.Graph, in.centers, c.Answer())
	}
	if err != nil {
		t.Fatalf("%.500s: %v", graphtest.FormatGraph(in.Graph), err)
	}
	for _, star := range s.Start {
		if len(star.Ends) > 0 && c.Load(star.Center.ID()) == 0 {
			t.Fatalf("%.500s: center %v lost its last end", graphtest.FormatGraph(in.Graph), star.Center)
		}
	}
	var loads []int
	for _, star := range c.Stars() {
		loads = append(loads, len(star.Ends))
	}
	slices.Sort(loads)
	slices.Reverse(loads)
	return c, loads
}

// checkPaper replays the trace from a full start, and checks the bound of
// Theorem 3.2 on the number of rounds.
func (in instance) checkPaper(t *testing.T, start []Star, maxLoad int) {
	t.Helper()
	center, load := make(map[graph.Node]graph.Node), make(map[graph.Node]int)
	for _, star := range start {
		center[star.Ends[0]] = star.Center
		load[star.Center]++
	}
	rounds := 0
	c, _ := in.solve(t, Settings{Paper: true, Start: start, Trace: func(s Switch) {
		rounds++
		u, v := s.Path[0], s.Path[len(s.Path)-1]
		ok := s.FromLoad == load[u] && s.ToLoad == load[v] && s.FromLoad >= s.ToLoad+2
		for _, l := range load {
			ok = ok && l <= s.FromLoad
		}
		for i := 1; i < len(s.Path); i += 2 {
			ok = ok && center[s.Path[i]] == s.Path[i-1] && in.HasEdgeBetween(s.Path[i].ID(), s.Path[i+1].ID())
			center[s.Path[i]] = s.Path[i+1]
		}
		if !ok {
			t.Fatalf("%s: %+v is no switching path", graphtest.FormatGraph(in.Graph), s)
		}
		load[u]--
		load[v]++
	}})
	for end, want := range center {
		if c.CenterOf(end.ID()) != want {
			t.Fatalf("%s: the trace does not lead to the result", graphtest.FormatGraph(in.Graph))
		}
	}
	if c.MaxLoad() != maxLoad || rounds > in.Order() {
		t.Fatalf("%s: load %d in %d rounds, want %d", graphtest.FormatGraph(in.Graph), c.MaxLoad(), rounds, maxLoad)
	}
}

func TestAgainstBruteForce(t *testing.T) {
	rng := generate.Rand(1)
	check := func(centers int, masks []int) {
		g := generate.Graph{Order: len(masks) + centers}
		choices := make([][]int, len(masks))
		for e, mask := range masks {
			for c := range centers {
				if mask>>c&1 != 0 {
					choices[e] = append(choices[e], c)
					g.Edges = append(g.Edges, [2]int32{int32(e), int32(len(masks) + c)})
				}
			}
		}
		in, want := newInstance(g, len(masks)), oracle.Loads(centers, choices)
		for _, p := range []float64{0, 0.5, 1} {
			if _, got := in.solve(t, Settings{Start: in.randomStart(p, rng)}); !slices.Equal(got, want) {
				t.Fatalf("%v: loads %v, want %v", choices, got, want)
			}
		}
		in.checkPaper(t, in.randomStart(1, rng), want[0])
	}
	// Every instance of 3 centers and up to 5 ends, then random ones.
	all := [][]int{nil}
	for i := 0; i < len(all); i++ {
		check(3, all[i])
		for mask := 1; mask < 8 && len(all[i]) < 5; mask++ {
			all = append(all, append(slices.Clone(all[i]), mask))
		}
	}
	for range 1000 {
		masks := make([]int, 1+rng.IntN(11))
		for e := range masks {
			masks[e] = 1<<rng.IntN(6) | 1<<rng.IntN(3) | 1<<rng.IntN(6)&rng.IntN(64)
		}
		check(6, masks)
	}
	// Few kinds of end, so that twins are bundled, and rare kinds, which are not.
	for range 500 {
		kinds := []int{1 + rng.IntN(15), 1 + rng.IntN(15), 1 + rng.IntN(15), 1 + rng.IntN(15), 1 + rng.IntN(15)}
		masks := make([]int, 16+rng.IntN(12))
		for e := range masks {
			masks[e] = kinds[min(rng.IntN(5), rng.IntN(5))]
		}
		check(4, masks)
	}
}

// hasSwitchingPath spreads, along alternating paths, the largest load that can
// reach each center.
func (in instance) hasSwitchingPath(c *Cover) bool {
	stars := c.Stars()
	slices.SortFunc(stars, func(a, b Star) int { return len(b.Ends) - len(a.Ends) })
	ends := make(map[graph.Node][]graph.Node) // of the centers not yet reached
	for _, star := range stars {
		ends[star.Center] = star.Ends
	}
	for _, origin := range stars {
		for stack := []graph.Node{origin.Center}; len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			own, unseen := ends[v]
			if unseen && len(own) <= len(origin.Ends)-2 {
				return true
			}
			delete(ends, v)
			for _, e := range own {
				stack = append(stack, graph.NodesOf(in.From(e.ID()))...)
			}
		}
	}
	return false
}

func TestNoSwitchingPathIsLeft(t *testing.T) {
	rng := generate.Rand(1)
	for _, n := range append(slices.Repeat([]int{30, 100, 400}, 30), 50_000) {
		m := 3 + rng.IntN(n/3)
		for _, g := range []generate.Graph{generate.Jobs(n, m, rng), generate.Band(n, m, rng), generate.Staircase(n, m/4+1, rng)} {
			in := newInstance(g, n)
			c, loads := in.solve(t, Settings{Start: in.randomStart(rng.Float64(), rng)})
			if in.hasSwitchingPath(c) {
				t.Fatalf("%d ends, %d centers: not most even", n, m)
			}
			again, _ := in.solve(t, Settings{Start: c.Stars()})
			if graphtest.FormatGraph(again.Subgraph()) != graphtest.FormatGraph(c.Subgraph()) {
				t.Fatalf("%d ends, %d centers: a most even start was not kept", n, m)
			}
			if n <= 400 {
				in.checkPaper(t, in.randomStart(1, rng), loads[0])
			}
		}
	}
}

// These graphs are large enough for relabels by sweeps and for sweeps on several cores.
func TestLargeGraphsAreMostEven(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	const n = 140_000
	for _, m := range []int{n / 10, n / 3} {
		in := newInstance(generate.Jobs(n, m, generate.Rand(1)), n)
		runtime.GOMAXPROCS(3)
		c, _ := in.solve(t, Settings{})
		runtime.GOMAXPROCS(1)
		if alone, _ := in.solve(t, Settings{}); !slices.Equal(alone.centers.Items, c.centers.Items) {
			t.Errorf("%d centers: the answer depends on the cores", m)
		}
		if in.hasSwitchingPath(c) {
			t.Errorf("%d centers: not most even", m)
		}
	}
}

func TestPaperLeavesSmallerStarsUneven(t *testing.T) {
	in := instance{graphtest.Parse("0-5 1-5 2-5 3-6 4-6 4-7"), 5, graphtest.Nodes("5 6 7")}
	start := []Star{{simple.Node(6), graphtest.Nodes("3 4")}}
	paper, paperLoads := in.solve(t, Settings{Paper: true, Start: start})
	_, loads := in.solve(t, Settings{Start: start})
	if fmt.Sprint(paperLoads, loads) != "[3 2 0] [3 1 1]" || !in.hasSwitchingPath(paper) {
		t.Errorf("got the loads %v and %v", paperLoads, loads)
	}
}

func TestHeavyLoads(t *testing.T) {
	const n = 300_000
	in := newInstance(generate.Band(n, 2, generate.Rand(1)), n)
	start := []Star{{in.centers[0], graph.NodesOf(in.Nodes())[:n]}}
	if _, loads := in.solve(t, Settings{Start: start}); !slices.Equal(loads, []int{n / 2, n / 2}) {
		t.Errorf("got the loads %v", loads)
	}
}

func TestQueries(t *testing.T) {
	c, err := Balance(graphtest.Parse("1-10 2-10 3-10 3-11 4-11 5-11 5-12 13"), graphtest.Nodes("13 12 11 10 10"))
	if err != nil {
		t.Fatal(err)
	}
	empty, err := Balance(graphtest.Parse("1"), graphtest.Nodes("1"))
	if err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct{ got, want string }{
		{fmt.Sprint(c.Stars()), "[{10 [1 2]} {11 [3 4]} {12 [5]} {13 []}]"},
		{fmt.Sprint(c.CenterOf(3), c.CenterOf(10), c.CenterOf(99)), "11 <nil> <nil>"},
		{fmt.Sprint(c.MaxLoad(), c.Load(12), c.Load(13), c.Load(1), c.Load(99)), "2 1 0 0 0"},
		{fmt.Sprint(c.Bottleneck()), "[1 2 3 4] [10 11]"},
		{graphtest.FormatGraph(c.Subgraph()), "1 2 3 4 5 10 11 12 13 | 1-10 2-10 3-11 4-11 5-12"},
		{fmt.Sprint(empty.Stars(), empty.MaxLoad()) + fmt.Sprint(empty.Bottleneck()), "[{1 []}] 0[] []"},
	} {
		if test.got != test.want {
			t.Errorf("got %s, want %s", test.got, test.want)
		}
	}
}

func TestTypeAndOrderChangeNothing(t *testing.T) {
	rng := generate.Rand(1)
	g := generate.Jobs(30, 6, rng)
	ids := make([]int64, g.Order)
	var centers []graph.Node
	for v := range ids {
		if ids[v] = int64(rng.Uint64()); v >= 30 {
			centers = append(centers, simple.Node(ids[v]))
		}
	}
	answers := make(map[string]bool)
	for _, typed := range graphtest.Types(g, ids, rng) {
		rng.Shuffle(len(centers), func(i, j int) { centers[i], centers[j] = centers[j], centers[i] })
		c, err := Balance(typed, centers)
		if err != nil {
			t.Fatal(err)
		}
		answers[fmt.Sprint(c.Answer())] = true
	}
	if len(answers) != 1 {
		t.Errorf("got %d different answers", len(answers))
	}
}

func TestErrors(t *testing.T) {
	fail := func(g, centers string) error {
		_, err := Balance(graphtest.Parse(g), graphtest.Nodes(centers))
		return err
	}
	var absent *AbsentError
	if err := fail("1-2", "9 1 8 9"); !errors.As(err, &absent) || err.Error() != "bipartitestar: centers that are not in the graph: 8, 9" {
		t.Errorf("got %v", err)
	}
	var sameSide *SameSideError
	if err := fail("2-1 2-3 3-4", "1 2"); !errors.As(err, &sameSide) || graphtest.FormatEdges(sameSide.Edges) != "1-2 3-4" {
		t.Errorf("got %v", err)
	}
	graphtest.WantError(t, "same side", sameSide, "1--2, 3--4")
	var isolated *IsolatedError
	if err := fail("1-2 3 4-4", "1"); !errors.As(err, &isolated) || err.Error() != "bipartitestar: ends with no center: 3, 4" {
		t.Errorf("got %v", err)
	}
	g := graphtest.Parse("1-2 1-3 4-3")
	_, err := Balance(g, []graph.Node{nil})
	graphtest.WantError(t, "nil center", err, "nil")
	_, err = Settings{Start: []Star{{simple.Node(4), graphtest.Nodes("2")}}}.Balance(context.Background(), g, graphtest.Nodes("1 4"))
	graphtest.WantError(t, "start", err, "start: 4--2 is not an edge")
	_, err = Settings{}.BalanceRaw(context.Background(), g, []int32{1}, nil)
	graphtest.WantError(t, "raw", err, "differ in length")
}

func TestCancel(t *testing.T) {
	for n, s := range map[int]Settings{30_000: {}, 5000: {Paper: true}} {
		in := newInstance(generate.Staircase(n, n/50, generate.Rand(1)), n)
		graphtest.Cancels(t, 10, func(ctx context.Context) error {
			_, err := s.Balance(ctx, in.Graph, in.centers)
			return err
		})
	}
}
