package layout

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/examples"
)

// coverEdges returns the edges that the figure of g's cover draws in bold.
func coverEdges(tb testing.TB, g *compact.Graph) (bold [][2]int32) {
	tb.Helper()
	c, err := cover.Settings{SkipIsolated: true}.Optimal(tb.Context(), g)
	if err != nil {
		tb.Fatal(err)
	}
	for _, e := range c.Edges() {
		u, _ := g.Raw().Index(e.From().ID())
		v, _ := g.Raw().Index(e.To().ID())
		bold = append(bold, [2]int32{u, v})
	}
	return bold
}

func place(tb testing.TB, g *compact.Graph, bold [][2]int32) []r2.Vec {
	tb.Helper()
	points, err := Plan{Method: ByStress, Bold: bold}.Place(tb.Context(), g)
	if err != nil {
		tb.Fatal(err)
	}
	return points
}

func karate() *compact.Graph {
	g, _ := examples.Graph("karate")
	return g
}

func manyComponents() *compact.Graph { return generate.Random(400, 170, generate.Rand(1)).Compact() }

// twins returns two hubs that share n neighbours, which stress cannot tell apart.
func twins(n int32) *compact.Graph {
	g := generate.Graph{Order: int(n) + 2}
	for v := range n {
		g.Edges = append(g.Edges, [2]int32{0, v + 2}, [2]int32{1, v + 2})
	}
	return g.Compact()
}

// Where a graph has a natural drawing, ours must be about as good.
func TestStressIsNoWorseThanByHand(t *testing.T) {
	lattice := func(w int) func(int) r2.Vec {
		return func(v int) r2.Vec { return r2.Vec{X: float64(v % w), Y: float64(v / w)} }
	}
	circle := func(n int) func(int) r2.Vec {
		return func(v int) r2.Vec {
			sin, cos := math.Sincos(2 * math.Pi * float64(v) / float64(n))
			return r2.Vec{X: cos, Y: sin}
		}
	}
	for _, test := range []struct {
		name   string
		g      generate.Graph
		byHand func(v int) r2.Vec
	}{
		{"path", generate.Path(40), lattice(40)},
		{"cycle", generate.Cycle(30), circle(30)},
		{"sparse cycle", generate.Cycle(maxExact + 1), circle(maxExact + 1)},
		{"grid", generate.Grid(12, 9), lattice(12)},
		{"sparse grid", generate.Grid(40, 25), lattice(40)},
	} {
		g := test.g.Compact()
		byHand := make([]r2.Vec, g.Order())
		for v := range byHand {
			byHand[v] = test.byHand(v)
		}
		if got, want := stress(g, place(t, g, coverEdges(t, g))), stress(g, byHand); !(got <= 1.05*want+1e-9) {
			t.Errorf("%s: stress %.5f, and %.5f by hand", test.name, got, want)
		}
	}
}

func TestKarateStress(t *testing.T) {
	const neato = 0.0700 // see BenchmarkStress
	g := karate()
	if got := stress(g, place(t, g, coverEdges(t, g))); !(got < neato) {
		t.Errorf("stress %.4f, and Graphviz reaches %.4f", got, neato)
	}
}

func TestSparseIsNearExact(t *testing.T) {
	rng := generate.Rand(1)
	tick := func(float64) error { return nil }
	for name, edges := range map[string]generate.Graph{
		"tree":        generate.Tree(600, rng),
		"small world": generate.SmallWorld(600, 0.05, rng),
	} {
		g := edges.Compact()
		c := components(g, nil, nil)[0]
		measure := func(local []r2.Vec, err error) float64 {
			if err != nil {
				t.Fatal(err)
			}
			points := make([]r2.Vec, g.Order())
			for v, p := range local {
				points[c.nodes[v]] = p
			}
			return stress(g, points)
		}
		sparse, exact := measure(c.placeSparse(func([]r2.Vec) bool { return false }, rng, tick)), measure(c.placeExact(g.Order(), rng, tick))
		if !(sparse < 1.06*exact) {
			t.Errorf("%s: stress %.4f with pivots, and %.4f with all pairs", name, sparse, exact)
		}
	}
}

func TestNodesAndComponentsAreApart(t *testing.T) {
	for name, g := range map[string]*compact.Graph{
		"empty":        {},
		"isolated":     generate.Graph{Order: 30}.Compact(),
		"edge":         generate.Path(2).Compact(),
		"long path":    generate.Path(700).Compact(),
		"star":         generate.Star(maxRing + 1).Compact(),
		"large star":   generate.Star(900).Compact(),
		"clique":       generate.Complete(40).Compact(),
		"twins":        twins(100),
		"sparse twins": twins(900),
		"components":   manyComponents(),
		"power law":    generate.PowerLaw(900, generate.Rand(1)).Compact(),
	} {
		points := place(t, g, coverEdges(t, g))
		for v, p := range points {
			for w, q := range points[:v] {
				if d := distance(p, q); !(d > 0.1) {
					t.Fatalf("%s: nodes %d and %d are %g apart", name, v, w, d)
				}
			}
		}
		var boxes []r2.Box
		for _, c := range components(g, nil, nil) {
			var own []r2.Vec
			for _, v := range c.nodes {
				own = append(own, points[v])
			}
			a := Bounds(own)
			for _, b := range boxes {
				if gap := max(a.Min.X-b.Max.X, b.Min.X-a.Max.X, a.Min.Y-b.Max.Y, b.Min.Y-a.Max.Y); gap < 0.99*margin {
					t.Fatalf("%s: components at %v and %v are %g apart", name, a, b, gap)
				}
			}
			boxes = append(boxes, a)
		}
		if size := Bounds(points).Size(); g.Order() > 2 && (size.X > 2*size.Y || size.Y > 1.2*size.X) {
			t.Errorf("%s: a drawing of %v does not suit a page", name, size)
		}
	}
}

func TestGridIsUpright(t *testing.T) {
	g := generate.Grid(6, 14).Compact()
	points := place(t, g, nil)
	for e := g.Edges(); e.Next(); {
		d := r2.Sub(points[e.Edge().From().ID()], points[e.Edge().To().ID()])
		if slant := min(math.Abs(d.X), math.Abs(d.Y)) / r2.Norm(d); slant > 0.08 {
			t.Fatalf("edge %v slants by %.2f", e.Edge(), slant)
		}
	}
}

func TestBoldEdgesAreClearOfNodes(t *testing.T) {
	g := generate.PowerLaw(70, generate.Rand(2)).Compact()
	bold := coverEdges(t, g)
	hits := func(points []r2.Vec) (n int) {
		for _, e := range bold {
			a, b := points[e[0]], points[e[1]]
			for _, p := range points {
				along := r2.Dot(r2.Sub(p, a), r2.Sub(b, a)) / r2.Norm2(r2.Sub(b, a))
				if 0.01 < along && along < 0.99 && distance(p, r2.Add(a, r2.Scale(along, r2.Sub(b, a)))) < 0.1 {
					n++
				}
			}
		}
		return n
	}
	if with, without := hits(place(t, g, bold)), hits(place(t, g, nil)); 4*with >= without {
		t.Errorf("%d nodes lie on bold edges, and %d if the layout is not told of them", with, without)
	}
}

func TestTangledBoldEdgesAreShortened(t *testing.T) {
	g := generate.PowerLaw(1500, generate.Rand(1)).Compact()
	bold := coverEdges(t, g)
	length := func(points []r2.Vec) (sum float64) {
		for _, e := range bold {
			sum += distance(points[e[0]], points[e[1]])
		}
		return sum / Bounds(points).Size().X
	}
	if with, without := length(place(t, g, bold)), length(place(t, g, nil)); with > 0.6*without {
		t.Errorf("bold edges span %.0f page widths, and %.0f if the layout is not told of them", with, without)
	}
}

func TestSameGraphSamePoints(t *testing.T) {
	for _, g := range []*compact.Graph{karate(), manyComponents(), twins(maxExact)} {
		if bold := coverEdges(t, g); !slices.Equal(place(t, g, bold), place(t, g, bold)) {
			t.Errorf("two layouts of %d nodes differ", g.Order())
		}
	}
}

func TestProgressAndCancellation(t *testing.T) {
	for _, g := range []*compact.Graph{karate(), twins(maxExact), manyComponents()} {
		var seen []int
		_, err := Plan{Bold: coverEdges(t, g), Progress: func(done, total int) { seen = append(seen, done) }}.Place(t.Context(), g)
		if err != nil || len(seen) < 10 || !slices.IsSorted(seen) || seen[len(seen)-1] != g.Order() {
			t.Fatalf("progress over %d nodes was %v, with error %v", g.Order(), seen, err)
		}
		for _, stop := range []int{1, len(seen) / 2, len(seen) - 1} {
			ctx, cancel := context.WithCancel(t.Context())
			calls := 0
			_, err := Plan{Bold: coverEdges(t, g), Progress: func(int, int) {
				if calls++; calls == stop {
					cancel()
				}
			}}.Place(ctx, g)
			cancel()
			if !errors.Is(err, context.Canceled) || calls != stop {
				t.Errorf("cancelled at report %d: stopped at %d with error %v", stop, calls, err)
			}
		}
	}
}
