package plotcover

import (
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
)

func TestFiguresShowWhatChanged(t *testing.T) {
	// The only best answer is 1–2, 3–4 and 5–6.
	var b compact.Builder
	for _, e := range [][2]int64{{1, 2}, {2, 3}, {3, 4}, {5, 6}} {
		b.AddEdge(e[0], e[1])
	}
	ctx, g := t.Context(), b.Graph()
	var edges []graph.Edge
	var stars []bipartitestar.Star
	for _, e := range [][2]simple.Node{{2, 3}, {6, 5}, {8, 1}} {
		edges = append(edges, simple.Edge{F: e[0], T: e[1]})
		stars = append(stars, bipartitestar.Star{Center: e[0], Ends: []graph.Node{e[1]}})
	}
	c := must(cover.Settings{Previous: [][]graph.Edge{edges}}.Optimal(ctx, g))
	m := must(decomposition.Settings{Previous: edges}.MaximumMatching(ctx, g))
	a := must(bipartitestar.Settings{Previous: stars}.Balance(ctx, g, withIDs(2, 4, 6)))
	const counts = "1 pair kept, 2 added, 2 dropped (1 of them gone from the graph)"
	record(must(Rounds(c))).says(t, counts)
	record(must(Matchings(c))).says(t, counts)
	for name, f := range map[string]*Figure{
		"cover": must(Cover(c)), "matching": must(Matching(m)), "stars": must(Stars(a)), "columns": must(Columns(a)), "grid": must(Grid(a)),
	} {
		t.Run(name, func(t *testing.T) {
			p := record(f)
			p.says(t, counts, "Added: 2 pairs", "Dropped: 1 of 2 pairs")
			strokes := func(h hue) (n int) {
				for _, l := range p.lines {
					if l[0].Color == h.color() && p.panels[0].area.Min.Y <= l[0].from.Y {
						n++
					}
				}
				return n
			}
			if bands, arms := strokes(aqua), strokes(magenta); bands != 2 || arms != 2 {
				t.Errorf("got %d bands and %d strokes of a cross, want 2 of each", bands, arms)
			}
			if d := f.Panels[0].Graph; d != nil {
				if got := d.changes.rings.nodes; !slices.Equal(got, []int32{0, 1, 2, 3}) {
					t.Errorf("the nodes of index %v are ringed", got)
				}
				if len(d.Background.edges) > 0 {
					t.Error("the dropped pair is drawn as another edge too")
				}
			}
		})
	}

	same := record(must(Cover(must(cover.Settings{Previous: c.Matchings()}.Optimal(ctx, g)))))
	same.says(t, "3 pairs kept, 0 added, 0 dropped")
	if words := strings.Join(same.words(same.page), " "); strings.Contains(words, "Added") || strings.Contains(words, "Dropped") || strings.Contains(words, "changed") {
		t.Errorf("the legend names what is not drawn: %s", words)
	}
}
