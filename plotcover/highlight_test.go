package plotcover

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

func withIDs(ids ...int64) (nodes []graph.Node) {
	for _, id := range ids {
		nodes = append(nodes, simple.Node(id))
	}
	return nodes
}

// highlights returns the boxes of the pale highlights in the first panel.
func (p picture) highlights() (boxes []vg.Rectangle) {
	for _, s := range p.shapes {
		if s.color == paleLime.color() && plane.Overlap(s.box, p.panels[0].area) {
			boxes = append(boxes, s.box)
		}
	}
	return boxes
}

func TestHighlightMarksANodeAndItsStar(t *testing.T) {
	ctx, c := t.Context(), optimal(t, karate())
	star := c.Stars()[slices.IndexFunc(c.Stars(), func(s cover.Star) bool { return s.Center.ID() == 33 })]
	members := []int64{33}
	for _, n := range star.Ends {
		members = append(members, n.ID())
	}
	slices.Sort(members)
	for _, id := range members {
		f := must(Settings{Highlight: withIDs(id, id)}.Cover(ctx, c))
		p := record(f)
		checkPage(t, "cover", f, p)
		p.says(t, fmt.Sprint("Highlighted: node ", id), fmt.Sprint("Star of node ", id))
		// A convex outline has no disc about its center.
		outlined := slices.DeleteFunc(p.marked(f, 0, paleLime), func(id int64) bool { return id == 33 })
		if ringed := p.marked(f, 0, lime); !slices.Equal(ringed, []int64{id}) || !slices.Equal(outlined, members[:3]) {
			t.Errorf("node %d: %v are ringed, and %v outlined", id, ringed, outlined)
		}
	}

	f := must(Settings{Highlight: star.Ends[:1]}.Matchings(ctx, c))
	p := record(f)
	for i := range f.Panels {
		got := p.marked(f, i, paleLime)
		if j, ok := c.MatchingOf(got[0], got[1]); len(got) != 2 || got[1] != 33 || !ok || j != i {
			t.Errorf("panel %d outlines %v", i, got)
		}
	}

	f = must(Settings{Around: withIDs(12), Hops: 1}.Cover(ctx, c))
	if p = record(f); !slices.Equal(p.marked(f, 0, lime), []int64{12}) || p.highlights() != nil {
		t.Errorf("around node 12, %v are ringed, with the outlines %v", p.marked(f, 0, lime), p.highlights())
	}
}

func TestEveryFigureHighlights(t *testing.T) {
	s, stars := Settings{Highlight: withIDs(33)}, balance(optimal(t, karate()))
	figures := allFigures(t, s, karate())
	figures["grid"], figures["columns"] = must(s.Grid(t.Context(), stars)), must(s.Columns(t.Context(), stars))
	for name, f := range figures {
		p := record(f)
		checkPage(t, name, f, p)
		if !slices.ContainsFunc(p.words(p.page), func(s string) bool { return strings.HasSuffix(s, "node 33") }) {
			t.Errorf("%s: the legend lacks the node", name)
		}
		if f.Panels[0].Graph == nil && p.highlights() == nil || f.Panels[0].Graph != nil && !slices.Equal(p.marked(f, 0, lime), []int64{33}) {
			t.Errorf("%s: the node is not marked", name)
		}
	}
}

func TestChartsHighlightTheRightPlace(t *testing.T) {
	ctx, c := t.Context(), must(cover.Settings{Rounds: 3, SkipIsolated: true}.Optimal(t.Context(), lopsided()))
	last := c.Matchings()[2][0]
	end := max(last.From().ID(), last.To().ID())
	for id, want := range map[int64]struct {
		load, round float64
		center      string
	}{0: {3, 1, "0"}, end: {3, 3, "0"}, 7: {1, 1, "6"}} {
		s := Settings{Highlight: withIDs(id, 8)}
		for x, p := range map[*float64]picture{&want.load: record(must(s.Loads(ctx, c.Stars()))), &want.round: record(must(s.Rounds(ctx, c)))} {
			at := p.panels[0].at(r2.Vec{X: *x}).X
			if got := p.highlights(); len(got) != 1 || at < got[0].Min.X || at > got[0].Max.X {
				t.Errorf("node %d: %v are highlighted, want %v", id, got, at)
			}
			p.says(t, "Not shown: 1 highlighted node")
		}
		p := record(must(s.Forest(ctx, c.Stars())))
		name := p.texts[slices.IndexFunc(p.texts, func(w word) bool { return w.text == want.center })]
		if got := p.highlights(); len(got) != 1 || max(middle(got[0]).X-middle(name.box).X, middle(name.box).X-middle(got[0]).X) > 1 {
			t.Errorf("node %d: the forest highlights %v, and its star is above %v", id, got, name.box)
		}
		p = record(must(Settings{Highlight: withIDs(id)}.Matrix(ctx, c.Decomposition())))
		name = p.texts[slices.IndexFunc(p.texts, func(w word) bool { return w.text == fmt.Sprint(id) })]
		if got, y := p.highlights(), middle(name.box).Y; len(got) != 2 || y < got[0].Min.Y || y > got[0].Max.Y {
			t.Errorf("node %d: the matrix highlights %v, and its row is at %v", id, got, y)
		}
	}
}

func TestBadHighlights(t *testing.T) {
	ctx, c := t.Context(), optimal(t, karate())
	for want, s := range map[string]Settings{"node 99, which is not in": {Highlight: withIDs(99)}, "a nil node": {Highlight: []graph.Node{nil}}} {
		_, rounds := s.Rounds(ctx, c)
		_, matrix := s.Matrix(ctx, c.Decomposition())
		for _, err := range append(graphErrors(ctx, s, c), rounds, matrix) {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %s", err, want)
			}
		}
	}
	if _, err := (Settings{Highlight: []graph.Node{nil}}).Forest(ctx, c.Stars()); err != errNilHighlight {
		t.Errorf("got %v", err)
	}
}

func TestHighlightedNodesAreNamedInACrowd(t *testing.T) {
	s := Settings{Highlight: withIDs(700, 800, 900), Label: func(n graph.Node) string { return fmt.Sprint("Person ", n.ID()) }}
	record(must(s.Cover(t.Context(), optimal(t, hubs(1500, 3).Compact())))).says(t, "Person 700", "Person 800", "Person 900", "Highlighted: 3 nodes")
}
