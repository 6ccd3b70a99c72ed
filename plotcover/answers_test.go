package plotcover

import (
	"image/color"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

func TestWeightedFiguresGiveTheTotal(t *testing.T) {
	ctx, g := t.Context(), generate.Path(4).Compact()
	weight := func(u, v int64) (float64, bool) { return []float64{1, 1000.5, 2}[min(u, v)], true }
	m := must(decomposition.Settings{Weight: weight}.HeaviestMatching(ctx, g))
	d := must(decomposition.Settings{Weight: weight}.GallaiEdmonds(ctx, g))
	c := must(cover.Settings{Weight: weight}.Optimal(ctx, g))
	stars := must(bipartitestar.Settings{Weight: weight}.Assign(ctx, g, []graph.Node{simple.Node(0), simple.Node(2)}))
	s := Settings{Weight: weight}
	for want, f := range map[string]*Figure{
		"A matching of 2 of 4 nodes; total weight 1000.5":               must(Matching(m)),
		"A cover of 4 nodes by 1 matching; total weight 3":              must(Cover(c)),
		"2 ends on 2 centers, with a largest load of 1; total weight 3": must(Stars(stars)),
		"Maximum matching: 2 edges; total weight 3":                     must(Decomposition(d)),
		"2 stars, largest first; total weight 3":                        must(s.Forest(ctx, stars.Stars())),
		"2 stars by load: the largest has 1 end; total weight 3":        must(s.Loads(ctx, stars.Stars())),
		"A matching of 4 nodes; total weight 3":                         must(s.Matching(ctx, decomposition.MaximumMatching(g))),
		"A matching of 4 nodes":                                         must(Matching(decomposition.MaximumMatching(g))),
	} {
		record(f).says(t, want)
	}
	record(must(Matrix(d))).says(t, "Maximum matching: 2 edges; total weight 3")

	costs := Settings{Weight: weight, Minimize: true}
	cheapest := must(decomposition.Settings{Weight: weight, Minimize: true}.MaximumMatching(ctx, g))
	record(must(s.Matching(ctx, cheapest))).says(t, "A matching of 4 nodes; total cost 3", "Cost, from 1 to 2")
	record(must(costs.Matching(ctx, d.Matching()))).says(t, "A matching of 4 nodes; total weight 3", "Weight, from 1 to 2")
	record(must(costs.Forest(ctx, stars.Stars()))).says(t, "2 stars, largest first; total cost 3")
	free := must(decomposition.Settings{Weight: func(_, _ int64) (float64, bool) { return 0, true }}.MaximumMatching(ctx, g))
	record(must(Matching(free))).says(t, "A matching of 4 nodes; total weight 0")
	record(must(s.Matching(ctx, free))).says(t, "A matching of 4 nodes; total weight 0")

	s.Weight = func(int64, int64) (float64, bool) { return 0, false }
	if _, err := s.Forest(ctx, stars.Stars()); err == nil || !strings.Contains(err.Error(), "between 0 and 1 has no finite weight") {
		t.Errorf("a missing weight gives %v", err)
	}
}

func TestMatchingMarksExposedNodes(t *testing.T) {
	m := decomposition.MaximumMatching(karate())
	f := must(Matching(m))
	p := record(f)
	at := p.panels[0].nodes(f.Panels[0].Graph)
	for id, point := range at {
		mate := m.Mate(id)
		if exposed := p.mark(t, point).color == amber.color(); exposed != (mate == nil) {
			t.Errorf("node %d is marked as exposed: %t", id, exposed)
		}
		if mate != nil && p.line(t, point, at[mate.ID()]).Color != blue.color() {
			t.Errorf("the pair of node %d is not bold", id)
		}
	}
	p.says(t, "A matching of 26 of 34 nodes", "Matching: 13 edges", "Exposed: 8 nodes")
}

func TestStarsRingUnservedEnds(t *testing.T) {
	c := must(bipartitestar.Settings{}.Assign(t.Context(), generate.Star(4).Compact(), []graph.Node{simple.Node(0)}))
	f := must(Stars(c))
	p := record(f)
	for id, point := range p.panels[0].nodes(f.Panels[0].Graph) {
		ringed := slices.ContainsFunc(p.shapes, func(s shape) bool { return s.color == magenta.color() && same(middle(s.box), point) })
		if ringed != (id != 0 && c.CenterOf(id) == nil) {
			t.Errorf("node %d is ringed: %t", id, ringed)
		}
	}
	p.says(t, "Short of its demand: 2 nodes", "1 of 3 ends on 1 center, with a largest load of 1")
}

func TestEdgeRolesHaveTheirOwnLines(t *testing.T) {
	g := karate()
	r := decomposition.GallaiEdmonds(g).EdgeRoles()
	f := must(EdgeRoles(r))
	p, drawing := record(f), f.Panels[0].Graph
	at := p.panels[0].nodes(drawing)
	colors := map[decomposition.Role]color.Color{
		decomposition.Always: drawing.Edges[0].Color, decomposition.Sometimes: drawing.Edges[1].Color, decomposition.Never: drawing.Background.Color,
	}
	for _, e := range graph.EdgesOf(g.Edges()) {
		u, v := e.From().ID(), e.To().ID()
		for role, c := range colors {
			if drawn := p.line(t, at[u], at[v]).Color == c; drawn != (role == r.RoleOf(u, v)) {
				t.Errorf("edge %d–%d is %v, and drawn as %v: %t", u, v, r.RoleOf(u, v), role, drawn)
			}
		}
	}
	p.says(t, "In none: "+count(len(r.Edges(decomposition.Never)), "edge"))
}

func TestBlocksAreTriangular(t *testing.T) {
	const n = 60
	rng := generate.Rand(3)
	for range 20 {
		g := generate.Graph{Order: 2 * n}
		var rows []graph.Node
		for v := range int32(n) {
			rows = append(rows, simple.Node(v))
			for range 1 + rng.IntN(3) {
				g.Edges = append(g.Edges, [2]int32{v, n + rng.Int32N(n)})
			}
		}
		b := must(decomposition.DulmageMendelsohn(g.Compact(), rows))
		m := must(Blocks(b)).Panels[0].Chart.subject.(*density)
		over, under := b.Overdetermined(), b.Underdetermined()
		if len(m.blocks) != b.Len() {
			t.Fatalf("%d squares for %d blocks", len(m.blocks), b.Len())
		}
		// A row reaches no further than its own block.
		reach := slices.Repeat([]int{len(over.Columns)}, len(over.Rows))
		for _, s := range m.blocks {
			if s.row != len(reach) {
				t.Fatalf("a square starts at row %d, want %d", s.row, len(reach))
			}
			reach = append(reach, slices.Repeat([]int{s.column + s.size}, s.size)...)
		}
		reach = append(reach, slices.Repeat([]int{n}, len(under.Rows))...)
		cells := 0
		for i, edges := range m.edges {
			row, column := i/n, i%n
			if edges > 0 && column >= reach[row] || m.matched[i] != (row-column == n-b.Rank()) {
				t.Fatalf("cell %d, %d has %d edges, and is matched: %t", row, column, edges, m.matched[i])
			}
			cells += int(edges)
		}
		if want := g.Compact().Size() - b.Rank(); cells != want {
			t.Errorf("%d edges are drawn, want %d", cells, want)
		}
	}
}

func TestMatricesShowRoles(t *testing.T) {
	// Rows 0 and 1 share columns 4 and 5. Rows 2 and 3 have their own, and also use 4.
	g := generate.Graph{Order: 8, Edges: [][2]int32{{0, 4}, {0, 5}, {1, 4}, {1, 5}, {2, 6}, {3, 7}, {2, 4}, {3, 4}, {3, 6}}}
	b := must(decomposition.DulmageMendelsohn(g.Compact(), []graph.Node{simple.Node(0), simple.Node(1), simple.Node(2), simple.Node(3)}))
	s := Settings{Roles: true}
	blocks := must(s.Blocks(t.Context(), b))
	record(blocks).says(t, "3 square blocks", "Block triangular form of 4 rows and 4 columns, with structural rank 4")
	for cellsPerEdge, f := range map[int]*Figure{1: blocks, 2: must(s.Matrix(t.Context(), b.Decomposition()))} {
		p := record(f)
		p.says(t, "In every maximum matching: 2 edges", "In some maximum matchings: 4 edges", "In no maximum matching: 3 edges")
		for h, edges := range map[hue]int{vermilion: 2, blue: 4, silver: 3} {
			cells := 0
			for _, s := range p.shapes {
				if color.NRGBAModel.Convert(s.color) == color.NRGBAModel.Convert(h.color()) && plane.Within(s.box, p.panels[0].area) {
					cells++
				}
			}
			if cells != cellsPerEdge*edges {
				t.Errorf("%d cells are %06x, want %d", cells, h, cellsPerEdge*edges)
			}
		}
	}
}
