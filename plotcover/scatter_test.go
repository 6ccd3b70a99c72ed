package plotcover

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

func rowsOf(dim int, data ...float64) *mat.Dense { return mat.NewDense(len(data)/dim, dim, data) }

func nearestPairs(t *testing.T, p *compact.Points) *decomposition.Matching {
	return must(decomposition.Settings{Minimize: true}.MaximumMatching(t.Context(), p))
}

// foot returns the last line of text.
func (p picture) foot() string { return p.texts[len(p.texts)-1].text }

func TestPointsLieAtTheirCoordinatesWithNoOtherEdges(t *testing.T) {
	ctx, s := t.Context(), Settings{CoordinateNames: []string{"east", "north"}}
	p := compact.OfTwoSets(rowsOf(2, 0, 0, 9, 7), rowsOf(2, 1, 2, 8, 4, 2, 8))
	want := []r2.Vec{{}, {X: 9, Y: 7}, {X: 1, Y: 2}, {X: 8, Y: 4}, {X: 2, Y: 8}}
	first, _ := p.Sides()
	assigned := must(bipartitestar.Settings{Minimize: true}.Assign(ctx, p, first))
	covered := must(cover.Settings{Minimize: true}.Cheapest(ctx, p))
	for name, f := range map[string]*Figure{
		"matching":      must(s.Matching(ctx, nearestPairs(t, p))),
		"assignment":    must(s.Assignment(ctx, assigned)),
		"cover":         must(s.Cover(ctx, covered)),
		"matchings":     must(s.Matchings(ctx, covered)),
		"decomposition": must(s.Decomposition(ctx, must(decomposition.Settings{Minimize: true}.GallaiEdmonds(ctx, p)))),
	} {
		t.Run(name, func(t *testing.T) {
			panel, pic := f.Panels[0], record(f)
			for id, at := range panel.Graph.Positions() {
				if at != want[id] {
					t.Errorf("node %d is at %v, want %v", id, at, want[id])
				}
			}
			pic.says(t, "east", "First set (2)", "Second set (3)")
			if got := panel.Plot.Y.Label.Text; got != "north" {
				t.Errorf("the upward axis is %q", got)
			}
			if all := strings.Join(pic.words(pic.page), "|"); strings.Contains(strings.ToLower(all), "other edge") || strings.Contains(all, "one scale") {
				t.Errorf("the figure says %s", all)
			}
			at := pic.panels[0].at
			if x, y := plane.Distance(at(r2.Vec{}), at(r2.Vec{X: 1})), plane.Distance(at(r2.Vec{}), at(r2.Vec{Y: 1})); math.Abs(float64(x/y-1)) > 0.01 {
				t.Errorf("a unit is %v across and %v up", x, y)
			}
		})
	}
	if _, err := Grid(assigned); err == nil || !strings.Contains(err.Error(), "lists only a few") {
		t.Errorf("a grid gives %v", err)
	}
	if _, err := (Settings{CoordinateNames: []string{"east"}}).Cover(ctx, covered); err == nil {
		t.Error("one name serves two coordinates")
	}
	own := map[int64]r2.Vec{0: {X: 5}, 1: {Y: 1}, 2: {Y: 2}, 3: {Y: 3}, 4: {Y: 4}}
	if g := must(Settings{Positions: own}.Cover(ctx, covered)).Panels[0].Graph; g.Positions()[0] != own[0] || len(g.Background.edges) > 0 {
		t.Errorf("with the caller's positions, the nodes are at %v, over %d other edges", g.Positions(), len(g.Background.edges))
	}
}

func TestPrincipalComponents(t *testing.T) {
	// The columns are uncorrelated, and their variances are as 1 : 16 : 4.
	x := rowsOf(3, 1, 4, 2, -1, 4, -2, -1, -4, 2, 1, -4, -2)
	f := must(Matching(nearestPairs(t, compact.OfPoints(x))))
	for id, at := range f.Panels[0].Graph.Positions() {
		if want := (r2.Vec{X: x.At(int(id), 1), Y: x.At(int(id), 2)}); r2.Norm(r2.Sub(at, want)) > 1e-9 {
			t.Errorf("node %d is at %v, want %v", id, at, want)
		}
	}
	record(f).says(t, "Principal component 1: 76.2% of variance", "Lengths are a projection of 3 coordinates")

	// Mahalanobis distance ignores units, and so must its figure.
	x = rowsOf(3, 1, 2, 3, 2, 5, 1, 4, 4, 4, 7, 9, 2, 3, 1, 8, 9, 7, 7)
	place := func() map[int64]r2.Vec {
		return must(Matching(nearestPairs(t, must(compact.OfPoints(x).Mahalanobis())))).Panels[0].Graph.Positions()
	}
	before := place()
	x.Mul(x, mat.NewDiagDense(3, []float64{1, 1e4, 1}))
	for id, at := range place() {
		if r2.Norm(r2.Sub(at, before[id])) > 1e-9 {
			t.Errorf("a change of unit moves node %d from %v to %v", id, before[id], at)
		}
	}
}

func TestPointsDoNotCollapseToALine(t *testing.T) {
	people := compact.OfPoints(rowsOf(2, 20, 1e4, 25, 5e4, 50, 2e4, 60, 6e4))
	for _, test := range []struct {
		points *compact.Points
		foot   string
	}{
		{people, "The axes are not to one scale"},
		{must(people.Mahalanobis()), "The axes are not to one scale"},
		{must(compact.OfPoints(rowsOf(2, 0, 0, 1, 2, 3, 1, 4, 4)).Mahalanobis()), "The axes are not to one scale"},
		{compact.OfPoints(rowsOf(1, 1, 7, 1, 9)), "Only the horizontal distance counts"},
	} {
		f := must(Matching(nearestPairs(t, test.points)))
		pic := record(f)
		xmin, xmax, ymin, ymax := f.Panels[0].Graph.DataRange()
		size := pic.panels[0].at(r2.Vec{X: xmax, Y: ymax}).Sub(pic.panels[0].at(r2.Vec{X: xmin, Y: ymin}))
		if min(size.X, size.Y) < 100 || pic.foot() != test.foot {
			t.Errorf("the nodes take %v of the page, whose foot says %q, want %q", size, pic.foot(), test.foot)
		}
	}
}

func TestOneCoordinateKeepsPartnersInAdjacentRows(t *testing.T) {
	m := nearestPairs(t, compact.OfTwoSets(rowsOf(1, 1, 2, 3), rowsOf(1, 11, 12, 13)))
	at := must(Matching(m)).Panels[0].Graph.Positions()
	for _, e := range m.Edges() {
		if u, v := at[e.From().ID()], at[e.To().ID()]; math.Abs(u.Y-v.Y) != 1 {
			t.Errorf("partners are at %v and %v", u, v)
		}
	}
}

func TestRepeatedAndDegeneratePoints(t *testing.T) {
	for _, test := range []struct {
		points *compact.Points
		want   string
	}{
		{compact.OfPoints(rowsOf(2, 0, 0, 0, 0, 0, 0, 3, 1, 1, 2, 1, 2)), "Repeated: 5 nodes at 2 places"},
		{compact.OfPoints(rowsOf(3, 1, 2, 3, 1, 2, 3)), "Repeated: 2 nodes at 1 place"},
		{compact.OfPoints(rowsOf(3, 1, 2, 3)), "Exposed: 1 node"},
		{compact.OfPoints(rowsOf(3, 1, 2, 3, 2, 4, 6)), "Principal component 1: 100% of variance"},
		{compact.OfPoints(rowsOf(2, 1e100, 5, 2e100, 5)), "Matching: 1 edge"},
		{compact.OfPointsFunc(5, func(i, j int) float64 { return float64(j - i) }), "Matching: 2 edges"},
	} {
		record(must(Matching(nearestPairs(t, test.points)))).says(t, test.want)
	}
}

func TestCloudNamesOnlyTheHighlighted(t *testing.T) {
	const n = maxApart + 1
	x := mat.NewDense(n, 2, nil)
	x.Apply(func(i, j int, _ float64) float64 { return math.Sin(float64(i * i * (j + 1))) }, x)
	m := nearestPairs(t, compact.OfPoints(x))
	f := must(Settings{Highlight: []graph.Node{simple.Node(77)}}.Matching(t.Context(), m))
	pic := record(f)
	pic.says(t, "77", "Marks and lines may overlap. Not shown: 150 names")
	at := pic.panels[0].nodes(f.Panels[0].Graph)
	if exposed, matched := pic.mark(t, at[m.Exposed()[0].ID()]), pic.mark(t, at[m.Edges()[0].To().ID()]); exposed.box.Size().X < 1.5*matched.box.Size().X {
		t.Errorf("the one exposed node is %v wide, and a matched one %v", exposed.box.Size().X, matched.box.Size().X)
	}
}

func TestRoundTicks(t *testing.T) {
	var got []string
	for _, tick := range (roundTicks{}).Ticks(-0.25, 0.35) {
		got = append(got, tick.Label)
	}
	if want := []string{"−0.2", "−0.1", "0", "0.1", "0.2", "0.3"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
