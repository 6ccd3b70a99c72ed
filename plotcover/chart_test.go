package plotcover

import (
	"context"
	"fmt"
	"image/color"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// starsOf returns so many stars of each load, numbered from the smallest.
func starsOf(byLoad map[int]int) (stars []bipartitestar.Star) {
	for _, load := range slices.Sorted(maps.Keys(byLoad)) {
		for range byLoad[load] {
			stars = append(stars, bipartitestar.Star{Center: simple.Node(len(stars)), Ends: make([]graph.Node, load)})
		}
	}
	return stars
}

func TestLoadsTakeALogAxis(t *testing.T) {
	for _, loads := range []map[int]int{{1: 6, 2: 7, 3: 1}, {0: 2, 1: 5}, {0: 1, 1: 900, 300: 1}, {}} {
		f := must(Loads(starsOf(loads)))
		f.Panels[0].Plot.X.Scale, f.Panels[0].Plot.Y.Scale = plot.LogScale{}, plot.LogScale{}
		p := record(f)
		if checkPage(t, fmt.Sprint(loads), f, p); loads[0] > 0 {
			p.says(t, "Not shown: "+count(loads[0], "star"))
		}
	}
}

func TestLoadsKeepTheTopCountInAColumn(t *testing.T) {
	f := must(Loads(starsOf(map[int]int{1: 2704, 2: 529, 3: 64, 42: 1})))
	f.Width, f.Height = 8.5*vg.Centimeter, 7*vg.Centimeter
	red := color.RGBA{R: 255, A: 255}
	f.Panels[0].Chart.Color = red
	p := record(f)
	p.says(t, "2,704")
	if bars := slices.DeleteFunc(p.shapes, func(s shape) bool { return s.color != red }); len(bars) != 3 {
		t.Errorf("%d bars took the colour, want 3", len(bars))
	}
}

func TestLoadsShowTheLimits(t *testing.T) {
	stars := starsOf(map[int]int{1: 2, 2: 3, 3: 4})
	s := Settings{Minimum: func(int64) int { return 1 }, Capacity: func(id int64) int { return 2 + int(id)/4 }}
	record(must(s.Loads(t.Context(), stars))).says(t, "Minimum of 1: 2 centers at it", "At its own capacity: 5 centers")
}

func TestStarChartsCountTheUncovered(t *testing.T) {
	for _, draw := range []func(Settings, context.Context, []bipartitestar.Star) (*Figure, error){Settings.Forest, Settings.Loads} {
		for _, stars := range [][]bipartitestar.Star{starsOf(map[int]int{1: 2, 2: 3}), nil} {
			record(must(draw(Settings{Uncovered: 1200}, t.Context(), stars))).says(t, "Not shown: 1,200 uncovered nodes")
		}
		if _, err := draw(Settings{Uncovered: -1}, t.Context(), nil); err == nil || !strings.Contains(err.Error(), "Uncovered is -1") {
			t.Errorf("a negative count gives %v", err)
		}
	}
}

func TestForestAccountsForEveryStar(t *testing.T) {
	rng := generate.Rand(1)
	for range 300 {
		loads := make(map[int]int)
		for range 1 + rng.IntN(60) {
			loads[rng.IntN(1+rng.IntN(80))] += 1 + rng.IntN(1+rng.IntN(30))
		}
		stars := starsOf(loads)
		s := Settings{Label: func(graph.Node) string { return "1" }} // so that each cell's name is its count
		room := 3 + rng.IntN(50)
		cells := must(s.Forest(t.Context(), stars)).Panels[0].Chart.subject.(forest).cells(room)
		total := 0
		for _, b := range cells {
			total += must(strconv.Atoi(strings.ReplaceAll(strings.Trim(b.name, "× moresta"), ",", "")))
		}
		if total != len(stars) || len(cells) > room || cells[0].ends != len(stars[total-1].Ends) || cells[0].fewest > 0 ||
			!slices.IsSortedFunc(cells, func(a, b cell) int { return b.ends - a.ends }) {
			t.Fatalf("%v in %d cells: %v", loads, room, cells)
		}
	}
}

func TestForestNamesTheLargeAndPoolsTheSmall(t *testing.T) {
	p := record(must(Forest(starsOf(map[int]int{1: 500, 2: 100, 7: 2, 9: 1}))))
	want := []string{"602", "9 ends", "600", "7 ends", "601", "7 ends", "× 100", "2 ends", "× 500", "1 end"}
	if got := p.words(p.panels[0].area); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if loud := slices.DeleteFunc(p.segments, func(s segment) bool { return s.Color != vermilion.color() }); len(loud) != 9+1 {
		t.Errorf("%d lines stand out, with the legend's", len(loud))
	}
}

func TestMatrixShowsTheTheorem(t *testing.T) {
	for _, g := range []*compact.Graph{karate(), hubs(5000, 1).Compact()} {
		d := decomposition.GallaiEdmonds(g)
		f := must(Matrix(d))
		m := f.Panels[0].Chart.subject.(*density)
		want, width := make([]int32, len(m.edges)), m.columns.cells()
		parts := make(map[int32]decomposition.Part)
		for u, row := range m.rows.cell {
			if part, ok := parts[row]; ok && part != d.Raw().Parts[u] {
				t.Fatalf("row %d holds two parts", row)
			}
			parts[row] = d.Raw().Parts[u]
			for _, v := range g.Raw().From(int32(u)) {
				if i := int(row)*width + int(m.rows.cell[v]); d.Raw().Mates[u] != v {
					want[i]++
				} else if !m.matched[i] {
					t.Fatalf("the pair %d–%d is not marked", u, v)
				}
			}
		}
		if !slices.Equal(m.edges, want) || parts[0] != decomposition.A || parts[int32(width-1)] != decomposition.C {
			t.Errorf("%d nodes: the cells are wrong", g.Order())
		}
		record(f).says(t, "no edges", "A", "D", "C", "A, the neighbours of D: "+count(len(d.A()), "node"))
	}
}

func TestSmallMatrixHasASquareForEachEntry(t *testing.T) {
	p := record(must(Matrix(decomposition.GallaiEdmonds(karate()))))
	squares := make(map[color.Color]int)
	for _, s := range p.shapes {
		if plane.Within(s.box, p.panels[0].area) {
			squares[s.color]++
		}
	}
	if matched, other := squares[vermilion.color()], squares[slate.color()]; matched != 2*13 || other != 2*(78-13) {
		t.Errorf("%d matched squares and %d others", matched, other)
	}
}
