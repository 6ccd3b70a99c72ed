package plotcover

import (
	"fmt"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// checkRounds counts the nodes of each prefix of c, and looks for them on the curve.
func checkRounds(t *testing.T, name string, c *cover.Cover, p picture) {
	t.Helper()
	touched, dots := make(map[int64]bool), 0
	for j, m := range c.Matchings() {
		for _, e := range m {
			touched[e.From().ID()], touched[e.To().ID()] = true, true
		}
		at := p.panels[0].at(r2.Vec{X: float64(j + 1), Y: float64(len(touched))})
		if !slices.ContainsFunc(p.segments, func(s segment) bool { return s.Color == blue.color() && plane.Distance(s.to, at) <= 1 }) {
			t.Fatalf("%s: the curve misses %d nodes in round %d", name, len(touched), j+1)
		}
		if slices.ContainsFunc(p.shapes, func(s shape) bool { return s.corners == 0 && same(middle(s.box), at) }) {
			dots++
			if near := p.words(plane.Square(at, 40)); !slices.Contains(near, commas(len(touched))) {
				t.Errorf("%s: round %d reaches %d nodes, and is labelled %q", name, j+1, len(touched), near)
			}
		} else if j+1 == c.Len() {
			t.Errorf("%s: the last round has no dot", name)
		}
	}
	if all := slices.DeleteFunc(slices.Clone(p.shapes), func(s shape) bool { return s.corners > 0 }); len(all) != dots {
		t.Errorf("%s: %d dots, of which %d are at a round", name, len(all), dots)
	}
}

func TestRoundsFollowTheMatchings(t *testing.T) {
	for _, test := range []struct {
		g    *compact.Graph
		says []string
	}{
		{generate.Path(4).Compact(), []string{"Round 1 reaches 4 of 4 nodes"}},
		{karate(), []string{"Round 1 reaches 26 of 34 nodes, and 3 rounds reach all", "The graph: 34 nodes", "26", "33", "34"}},
		{generate.Star(21).Compact(), []string{"Rounds (matchings)", "21"}},
		{generate.Star(2001).Compact(), []string{"Rounds (matchings), log scale", "101", "2,001"}},
		{generate.Graph{Order: 5, Edges: [][2]int32{{0, 1}, {1, 2}}}.Compact(), []string{"Round 1 reaches 2 of 5 nodes, and 2 rounds reach 3", "Isolated: 2 nodes"}},
		{generate.Graph{Order: 3}.Compact(), []string{"No rounds, for 3 nodes"}},
		{hubs(3000, 1).Compact(), nil},
	} {
		c := optimal(t, test.g)
		record(must(Rounds(c))).says(t, test.says...)
		for _, width := range []vg.Length{7 * vg.Inch, 8.5 * vg.Centimeter} {
			for _, log := range []bool{false, true} {
				f, name := must(Rounds(c)), fmt.Sprint(c, width, log)
				if f.Width = width; log {
					f.Panels[0].Plot.X.Scale, f.Panels[0].Plot.Y.Scale = plot.LogScale{}, plot.LogScale{}
				}
				p := record(f)
				if checkPage(t, name, f, p); !log {
					checkRounds(t, name, c, p)
				}
			}
		}
	}
}
