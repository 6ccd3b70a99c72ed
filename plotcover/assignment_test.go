package plotcover

import (
	"context"
	"errors"
	"fmt"
	"image/color"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/dev/corpus"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// bids returns a graph in which each end has an edge to at most so many centers.
// The centers have the IDs from 0, and the ends those from 1000.
func bids(ends, centers, degree int, seed uint64) (*compact.Graph, []graph.Node) {
	rng := generate.Rand(seed)
	var b compact.Builder
	var list []graph.Node
	for id := range int64(centers) {
		b.AddNode(id)
		list = append(list, simple.Node(id))
	}
	for end := range int64(ends) {
		for range 1 + rng.IntN(degree) {
			b.AddEdge(rng.Int64N(int64(centers)), 1000+end)
		}
	}
	return b.Graph(), list
}

func each(n int) func(int64) int { return func(int64) int { return n } }

func assign(t *testing.T, s bipartitestar.Settings, ends, centers, degree int, seed uint64) *bipartitestar.Cover {
	g, list := bids(ends, centers, degree, seed)
	return must(s.Assign(t.Context(), g, list))
}

// named gives names that no number in a figure can be taken for.
func named(n graph.Node) string { return fmt.Sprint("n", n.ID()) }

// find returns the middle of the only text that starts so.
func (p picture) find(t *testing.T, prefix string) vg.Point {
	t.Helper()
	var found []vg.Point
	for _, w := range p.texts {
		if strings.HasPrefix(w.text+" ", prefix+" ") {
			found = append(found, middle(w.box))
		}
	}
	if len(found) != 1 {
		t.Fatalf("%q is written %d times in %q", prefix, len(found), p.words(p.page))
	}
	return found[0]
}

// under returns the topmost shape that holds a point.
func (p picture) under(at vg.Point) shape {
	for _, s := range slices.Backward(p.shapes) {
		if plane.Within(plane.Square(at, 0), s.box) {
			return s
		}
	}
	return shape{}
}

// inLine returns the texts whose middles lie within a slim box about a point.
func (p picture) inLine(at, reach vg.Point) (list []string) {
	for _, w := range p.texts {
		if plane.Within(plane.Square(middle(w.box), 0), plane.Grow(plane.Square(at, 0), reach)) {
			list = append(list, w.text)
		}
	}
	return list
}

// lightness returns the grey that a colour prints as on white paper, from 0 to 1.
func lightness(c color.Color) float64 {
	_, _, _, alpha := c.RGBA()
	return float64(uint32(color.Gray16Model.Convert(c).(color.Gray16).Y)+0xffff-alpha) / 0xffff
}

var alongRow, alongColumn = vg.Point{X: 1000, Y: 2}, vg.Point{X: 1, Y: 1000}

// The test reads each cell where the names of its row and its column meet.
func TestGridShowsEveryPair(t *testing.T) {
	// The weights hold zeros, negative numbers and an outlier.
	weight := func(u, v int64) (float64, bool) { return []float64{0, 1, -2, 3, 5000}[(u*7+v)%5], true }
	for seed := range uint64(12) {
		q := bipartitestar.Settings{Demand: each(2), Capacity: func(id int64) int { return 1 + int(id%3) }}
		if seed%3 > 0 {
			q.Weight, q.Minimize = weight, seed%3 == 2
		}
		c := assign(t, q, 12, 7, 6, seed)
		f := must(Settings{Label: named, Weight: q.Weight}.Grid(t.Context(), c))
		p := record(f)
		checkPage(t, fmt.Sprint(seed), f, p)
		greys := make(map[float64]float64)
		for end := int64(1000); end < 1012; end++ {
			row, has := p.find(t, fmt.Sprint("n", end)), c.CentersOf(end)
			if got := p.inLine(row, alongRow); !slices.Contains(got, fmt.Sprint(len(has), "/2")) {
				t.Errorf("seed %d: end %d has %d centers, and its row says %q", seed, end, len(has), got)
			}
			heading := ""
			for _, w := range p.texts {
				if w.box.Min.Y > row.Y && strings.Contains(w.text, " end") {
					heading = w.text
				}
			}
			if want := []string{"Unserved, with no center", "Unserved, with too few", "Demand met"}[len(has)]; !strings.HasPrefix(heading, want) {
				t.Errorf("seed %d: end %d has %d centers, and is under %q", seed, end, len(has), heading)
			}
			for center := range int64(7) {
				at := vg.Point{X: p.find(t, fmt.Sprint("n", center)).X, Y: row.Y}
				cell, hasEdge := p.under(at), c.Graph().HasEdgeBetween(center, end)
				grey := lightness(cell.color)
				framed := hasEdge && slices.ContainsFunc(p.segments, func(s segment) bool {
					return s.Color == ink.color() && plane.Within(plane.Square(s.from, 0), cell.box)
				})
				chosen := slices.ContainsFunc(has, func(n graph.Node) bool { return n.ID() == center })
				if hasEdge != (grey < 0.9) || chosen != (framed || grey < 0.3) {
					t.Errorf("seed %d: pair %d–%d (edge %t, chosen %t) has grey %.2f and frame %t", seed, center, end, hasEdge, chosen, grey, framed)
				}
				if w, _ := weight(center, end); hasEdge && q.Weight != nil {
					if greys[w] = grey; !slices.Equal(p.words(cell.box), []string{decimal(w)}) {
						t.Errorf("seed %d: weight %g is written as %q", seed, w, p.words(cell.box))
					}
				}
			}
		}
		for w, grey := range greys {
			for other, otherGrey := range greys {
				if better := w != other && w > other != q.Minimize; better && grey > otherGrey-0.08 {
					t.Errorf("seed %d: %g has grey %.2f, and the worse %g has %.2f", seed, w, grey, other, otherGrey)
				}
			}
		}
	}
}

func TestGridShowsLoadsAgainstLimits(t *testing.T) {
	q := bipartitestar.Settings{Capacity: func(id int64) int { return 2 + int(id) }, Minimum: func(id int64) int { return 1 + int(id%2) }}
	c := assign(t, q, 14, 5, 6, 1)
	p := record(must(Settings{Label: named}.Grid(t.Context(), c)))
	for id := range int64(5) {
		name := p.find(t, fmt.Sprint("n", id))
		if got, want := p.inLine(name, alongColumn), fmt.Sprint(c.Load(id), "/", q.Capacity(id)); !slices.Contains(got, want) {
			t.Errorf("the column of %d says %q, want %s", id, got, want)
		}
		bar := p.under(name.Add(vg.Point{Y: 8})).box
		for h, want := range map[hue]int{ink: q.Capacity(id), brown: q.Minimum(id)} {
			i := slices.IndexFunc(p.segments, func(s segment) bool { return s.Color == h.color() && s.from.X < name.X && name.X < s.to.X })
			if got := float64((p.segments[i].from.Y-bar.Min.Y)/bar.Size().Y) * float64(c.Load(id)); math.Abs(got-float64(want)) > 1e-6 {
				t.Errorf("by its bar, center %d has a limit of %g, want %d", id, got, want)
			}
		}
	}
	p.says(t, "Load", "Capacity", "Minimum")

	g, centers := bids(14, 5, 6, 1)
	free := record(must(Grid(must(bipartitestar.Balance(g, centers)))))
	if words := free.words(free.page); slices.Contains(words, "Capacity") || slices.Contains(words, "Minimum") {
		t.Errorf("there are no limits, but the figure says %q", words)
	}
}

func TestGridKeepsSmallLoadsInSight(t *testing.T) {
	var b compact.Builder
	for end := range int64(302) {
		b.AddEdge(max(end-299, 0), 1000+end)
	}
	c := must(bipartitestar.Balance(b.Graph(), []graph.Node{simple.Node(0), simple.Node(1), simple.Node(2)}))
	p := record(must(Settings{Label: named}.Grid(t.Context(), c)))
	p.says(t, "Loads of 3 centers, log scale")
	if bar := p.under(p.find(t, "n2").Add(vg.Point{Y: 8})); bar.color != silver.color() || bar.box.Size().Y < 3 {
		t.Errorf("beside a load of 300, that of 1 is %v", bar)
	}
}

func TestLargeGridSaysWhatItMerges(t *testing.T) {
	weight := func(u, v int64) (float64, bool) { return float64((u + v) % 9), true }
	c := assign(t, bipartitestar.Settings{Capacity: each(10), Weight: weight, Minimize: true}, 3004, 300, 12, 1)
	f := must(Settings{Label: named, Weight: weight}.Grid(t.Context(), c))
	p := record(f)
	checkPage(t, "large", f, p)
	p.says(t, "Loads of 300 centers, up to 2 in a column", "Demand met: 3,000 ends, up to 21 in a row",
		"Unserved, with no center: 4 ends", "Largest load in a column", "Not shown: 3,300 names")
	p.find(t, "Mean cost in a cell, by rank:")
	for _, n := range c.Unserved() {
		p.says(t, named(n))
	}
}

// drawnCrossings counts the pairs of lines between the columns that cross, among
// the edges of g.
func drawnCrossings(t *testing.T, f *Figure, g *compact.Graph) (n int) {
	p := record(f)
	at := p.panels[0].nodes(f.Panels[0].Graph)
	var lines [][2]vg.Point
	for _, e := range graph.EdgesOf(g.Edges()) {
		from, to := at[e.From().ID()], at[e.To().ID()]
		if p.line(t, from, to); from.X > to.X {
			from, to = to, from
		}
		for _, l := range lines {
			if (l[0].Y-from.Y)*(l[1].Y-to.Y) < 0 {
				n++
			}
		}
		lines = append(lines, [2]vg.Point{from, to})
	}
	return n
}

func TestColumnsKeepStarsApart(t *testing.T) {
	for seed := range uint64(10) {
		c := assign(t, bipartitestar.Settings{Capacity: each(2)}, 10+2*int(seed), 9, 3, seed)
		f := must(Settings{Label: named}.Columns(t.Context(), c))
		if n := drawnCrossings(t, f, c.Subgraph()); n > 0 {
			t.Errorf("seed %d: the pairs cross %d times", seed, n)
		}
		p := record(f)
		checkPage(t, fmt.Sprint(seed), f, p)
		at := p.panels[0].nodes(f.Panels[0].Graph)
		for id, point := range at {
			name, isCenter := p.find(t, fmt.Sprint("n", id)), id < 1000
			if math.Abs(float64(name.Y-point.Y)) > 2 || isCenter != (name.X > point.X) || isCenter != (point.X > middle(p.page).X) {
				t.Errorf("seed %d: node %d is at %v, and its name at %v", seed, id, point, name)
			}
			if isCenter && !slices.Contains(p.inLine(point, alongRow), fmt.Sprint(c.Load(id), "/2")) {
				t.Errorf("seed %d: center %d lacks its load", seed, id)
			}
			for _, n := range c.Unserved() {
				if (isCenter || c.CenterOf(id) != nil) && at[n.ID()].Y >= point.Y {
					t.Errorf("seed %d: the unserved %d is not below %d", seed, n.ID(), id)
				}
			}
		}
	}
}

func TestColumnsUntangleAPath(t *testing.T) {
	var b compact.Builder
	var centers []graph.Node
	ids := generate.Rand(1).Perm(41)
	for i := 0; i < len(ids); i += 2 {
		if centers = append(centers, simple.Node(ids[i])); i > 0 {
			b.AddEdge(int64(ids[i-2]), int64(ids[i-1]))
			b.AddEdge(int64(ids[i-1]), int64(ids[i]))
		}
	}
	for demand := 1; demand <= 2; demand++ {
		c := must(bipartitestar.Settings{Demand: each(demand)}.Balance(t.Context(), b.Graph(), centers))
		if n := drawnCrossings(t, must(Columns(c)), c.Subgraph()); n > 0 {
			t.Errorf("with a demand of %d, the pairs cross %d times", demand, n)
		}
	}
}

func TestColumnsOfTheSouthernWomen(t *testing.T) {
	file := must(graphfile.Settings{TwoMode: true}.ReadFile(t.Context(), corpus.Path(t, "files/davis.csv")))
	_, events := file.Sides()
	c := must(bipartitestar.Settings{Demand: each(2), Capacity: each(3)}.Assign(t.Context(), file.Graph, events))
	// The pairs hold cycles, so some must cross.
	pairs, asRead := graph.EdgesOf(c.Subgraph().Edges()), 0
	for i, e := range pairs {
		for _, f := range pairs[:i] {
			if (e.From().ID()-f.From().ID())*(e.To().ID()-f.To().ID()) < 0 {
				asRead++
			}
		}
	}
	n := drawnCrossings(t, must(Columns(c)), c.Subgraph())
	if t.Logf("%d crossings, and %d in the order of the file", n, asRead); 10*n > asRead {
		t.Error("the columns keep over a tenth of them")
	}
}

func TestAssignmentChoosesBySizeAndDemand(t *testing.T) {
	one, two := bipartitestar.Settings{Capacity: each(9)}, bipartitestar.Settings{Demand: each(2), Capacity: each(9)}
	group := Settings{Group: func(graph.Node) string { return "a" }}
	type drawer = func(Settings, context.Context, *bipartitestar.Cover) (*Figure, error)
	for name, test := range map[string]struct {
		Settings
		c    *bipartitestar.Cover
		want drawer
	}{
		"few":              {Settings{}, assign(t, one, 50, 10, 3, 1), Settings.Columns},
		"more":             {Settings{}, assign(t, one, 51, 10, 3, 1), Settings.Stars},
		"many":             {Settings{}, assign(t, one, 4991, 10, 3, 1), Settings.Grid},
		"dense":            {Settings{}, assign(t, one, 10, 10, 90, 1), Settings.Grid},
		"a demand of 2":    {Settings{}, assign(t, two, 9, 4, 3, 1), Settings.Grid},
		"few, in groups":   {group, assign(t, one, 9, 4, 3, 1), Settings.Columns},
		"dense, in groups": {group, assign(t, two, 9, 4, 3, 1), Settings.Stars},
		"a part":           {Settings{Around: []graph.Node{simple.Node(0)}}, assign(t, two, 9, 4, 3, 1), Settings.Stars},
	} {
		got, want := record(must(test.Assignment(t.Context(), test.c))), record(must(test.want(test.Settings, t.Context(), test.c)))
		if !reflect.DeepEqual(got.shapes, want.shapes) {
			t.Errorf("%s: another figure was drawn", name)
		}
	}
}

func TestAssignmentFiguresAtTheEdges(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	q := bipartitestar.Settings{Demand: each(2), Capacity: each(math.MaxInt - 1)}
	var lone compact.Builder
	lone.AddNode(1)
	for _, draw := range []func(Settings, context.Context, *bipartitestar.Cover) (*Figure, error){Settings.Grid, Settings.Columns} {
		for name, c := range map[string]*bipartitestar.Cover{
			"empty": {}, "no ends": assign(t, q, 0, 3, 1, 1), "no centers": must(q.Assign(t.Context(), lone.Graph(), nil)),
			"one pair": assign(t, q, 1, 1, 1, 1), "tall": assign(t, q, 400, 2, 3, 1), "wide": assign(t, q, 2, 400, 90, 1),
		} {
			for _, size := range []vg.Point{{}, {X: 240}, {X: 240, Y: 170}} {
				f := must(draw(Settings{}, t.Context(), c))
				f.Width, f.Height = size.X, size.Y
				checkPage(t, fmt.Sprint(name, size), f, record(f))
			}
		}
		c := assign(t, q, 5, 3, 3, 1)
		if _, err := draw(Settings{}, cancelled, c); !errors.Is(err, context.Canceled) {
			t.Errorf("a cancelled context gives %v", err)
		}
		_, err := draw(Settings{Weight: func(_, _ int64) (float64, bool) { return math.NaN(), true }}, t.Context(), c)
		if err == nil || !strings.Contains(err.Error(), "no finite weight") {
			t.Errorf("a weight of NaN gives %v", err)
		}
	}
}

func TestStarsMarkNoBottleneckThatIsEverything(t *testing.T) {
	c := assign(t, bipartitestar.Settings{}, 12, 3, 4, 1)
	if ends, centers := c.Bottleneck(); len(ends) != 12 || len(centers) != 3 {
		t.Fatalf("the bottleneck is only %v and %v", ends, centers)
	}
	p := record(must(Stars(c)))
	p.says(t, "Center", "End", "Short of its demand: 9 nodes")
	if slices.ContainsFunc(p.shapes, func(s shape) bool { return s.color == vermilion.color() || s.color == amber.color() }) {
		t.Errorf("a bottleneck is marked: %q", p.words(p.page))
	}
}
