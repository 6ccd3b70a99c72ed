package plotcover

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/internal/dev/generate"
)

func TestPanelsThatConflictGetALegendEach(t *testing.T) {
	left, right := must(Cover(optimal(t, karate()))), must(Cover(optimal(t, generate.Star(4).Compact())))
	for _, width := range []vg.Length{0, 10 * vg.Centimeter} {
		f := &Figure{Title: "Two", Panels: []Panel{left.Panels[0], right.Panels[0]}, Width: width}
		p := record(f)
		checkPage(t, "two covers", f, p)
		for i, want := range []string{"Matching 1: 13 edges", "Matching 1: 1 edge"} {
			below := p.panels[i].area
			below.Min.X, below.Max.X, below.Min.Y, below.Max.Y = below.Min.X-8, below.Max.X+8, 0, below.Min.Y
			got := slices.DeleteFunc(p.words(below), func(s string) bool { return !strings.HasPrefix(s, "Matching 1") })
			if !slices.Equal(got, []string{want}) {
				t.Errorf("panel %d has %q below it, want %q", i, got, want)
			}
		}
	}
	p := record(must(Matchings(optimal(t, karate()))))
	if got := strings.Count(fmt.Sprint(p.words(p.page)), "Other edge"); got != 1 {
		t.Errorf("the panels of one cover have %d legends", got)
	}
}

func TestPanelTitlesDoNotCollide(t *testing.T) {
	f := must(Settings{FontSize: 16}.Matchings(t.Context(), optimal(t, generate.Star(1200).Compact())))
	f.Width, f.Height = 9*vg.Centimeter, 16*vg.Centimeter
	checkPage(t, "narrow panels", f, record(f))
}

func TestSmallPageNamesEveryMatching(t *testing.T) {
	f := must(Cover(optimal(t, hubs(90, 1).Compact())))
	for _, width := range []vg.Length{5, 6, 7, 8.5} {
		f.Width, f.Height = width*vg.Centimeter, 0.8*width*vg.Centimeter
		p := record(f)
		checkPage(t, "small page", f, p)
		for _, want := range []string{"Matching 1", "Matching 2", "Matching 5", "Matchings 6–"} {
			if got := p.words(p.page); !slices.ContainsFunc(got, func(s string) bool { return strings.HasPrefix(s, want) }) {
				t.Errorf("%v cm: %q is not among %q", width, want, got)
			}
		}
	}
}

func TestCroppedNodesAreCounted(t *testing.T) {
	for _, keep := range []float64{0.5, -10} {
		f := must(Cover(optimal(t, generate.Path(20).Compact())))
		x := &f.Panels[0].Plot.X
		span := x.Max - x.Min
		x.Min, x.Max = x.Min+(keep-0.2)*span, x.Min+(keep+0.2)*span
		p, outside := record(f), 0
		for _, at := range p.panels[0].nodes(f.Panels[0].Graph) {
			if area := p.panels[0].area; at.X < area.Min.X || at.X > area.Max.X {
				outside++
			}
		}
		p.says(t, "Not shown: "+count(outside, "node"))
	}
}

func TestWeightedMatchingsDifferInGrey(t *testing.T) {
	weight := func(u, v int64) (float64, bool) { return float64(u + v), true }
	for ends := 2; ends <= maxMatchings; ends++ {
		c := optimal(t, generate.Star(ends+1).Compact())
		f := must(Settings{Weight: weight}.Cover(t.Context(), c))
		p := record(f)
		at, seen := p.panels[0].nodes(f.Panels[0].Graph), make(map[string]bool)
		for _, e := range c.Edges() {
			seen[fmt.Sprint(p.line(t, at[e.From().ID()], at[e.To().ID()]).Dashes)] = true
		}
		if len(seen) != ends {
			t.Errorf("%d matchings have the dashes %v", ends, seen)
		}
	}
}
