package main

// docs/gallery.md quotes the functions in this file, and a test compares them.

import (
	"context"
	"image/color"
	"slices"

	"golang.org/x/image/font/opentype"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/plotcover"
)

func drawCover(g graph.Undirected) (*plotcover.Figure, error) {
	c, err := cover.Optimal(g)
	if err != nil {
		return nil, err
	}
	return plotcover.Cover(c)
}

func drawBudget(g graph.Undirected) (*plotcover.Figure, error) {
	c, err := cover.Settings{Rounds: 2}.Optimal(context.Background(), g)
	if err != nil {
		return nil, err
	}
	return plotcover.Cover(c)
}

func drawChanges(g graph.Undirected, before *cover.Cover) (*plotcover.Figure, error) {
	c, err := cover.Settings{Previous: before.Matchings()}.Optimal(context.Background(), g)
	if err != nil {
		return nil, err
	}
	return plotcover.Cover(c)
}

func drawRounds(c *cover.Cover) (*plotcover.Figure, error) {
	return plotcover.Rounds(c)
}

func drawMatchings(g graph.Undirected) (*plotcover.Figure, error) {
	c, err := cover.Optimal(g)
	if err != nil {
		return nil, err
	}
	return plotcover.Matchings(c)
}

func drawDecomposition(g graph.Undirected) (*plotcover.Figure, error) {
	return plotcover.Decomposition(decomposition.GallaiEdmonds(g))
}

func drawRoles(g graph.Undirected) (*plotcover.Figure, error) {
	return plotcover.EdgeRoles(decomposition.GallaiEdmonds(g).EdgeRoles())
}

func drawStars(g graph.Undirected, centers []graph.Node) (*plotcover.Figure, error) {
	c, err := bipartitestar.Balance(g, centers)
	if err != nil {
		return nil, err
	}
	return plotcover.Stars(c)
}

func drawColumns(g graph.Undirected, reviewers []graph.Node) (*plotcover.Figure, error) {
	c, err := bipartitestar.Settings{Capacity: func(int64) int { return 3 }}.
		Assign(context.Background(), g, reviewers)
	if err != nil {
		return nil, err
	}
	return plotcover.Columns(c)
}

func drawGrid(g *simple.WeightedUndirectedGraph, reviewers []graph.Node) (*plotcover.Figure, error) {
	c, err := bipartitestar.Settings{
		Demand:   func(int64) int { return 2 },
		Capacity: func(id int64) int { return 3 + int(id%3) },
		Weight:   g.Weight,
	}.Assign(context.Background(), g, reviewers)
	if err != nil {
		return nil, err
	}
	return plotcover.Settings{Weight: g.Weight}.Grid(context.Background(), c)
}

func drawForest(c *cover.Cover) (*plotcover.Figure, error) {
	return plotcover.Forest(c.Stars())
}

func drawMatrix(g graph.Undirected) (*plotcover.Figure, error) {
	return plotcover.Matrix(decomposition.GallaiEdmonds(g))
}

func drawBlocks(g graph.Undirected, equations []graph.Node) (*plotcover.Figure, error) {
	b, err := decomposition.DulmageMendelsohn(g, equations)
	if err != nil {
		return nil, err
	}
	return plotcover.Blocks(b)
}

func drawPoints(treated, controls mat.Matrix) (*plotcover.Figure, error) {
	points, err := compact.OfTwoSets(treated, controls).Mahalanobis()
	if err != nil {
		return nil, err
	}
	m, err := decomposition.Settings{Minimize: true}.MaximumMatching(context.Background(), points)
	if err != nil {
		return nil, err
	}
	return plotcover.Settings{CoordinateNames: []string{"Age", "Income"}}.Matching(context.Background(), m)
}

func drawSlide(c *cover.Cover, member graph.Node) (*plotcover.Figure, error) {
	fig, err := plotcover.Settings{Highlight: []graph.Node{member}}.Cover(context.Background(), c)
	if err != nil {
		return nil, err
	}
	fig.Dark = true
	return fig, nil
}

func drawColumn(c *cover.Cover, community func(graph.Node) string) (*plotcover.Figure, error) {
	largest := slices.MaxFunc(c.Stars(), func(a, b cover.Star) int { return len(a.Ends) - len(b.Ends) })
	fig, err := plotcover.Settings{
		Around: []graph.Node{largest.Center}, Hops: 1,
		Group: community, FontSize: 7,
	}.Cover(context.Background(), c)
	if err != nil {
		return nil, err
	}
	fig.Title, fig.Width = "", 8.5*vg.Centimeter
	return fig, nil
}

func drawLoads(g graph.Undirected) (*plotcover.Figure, error) {
	c, err := cover.Settings{SkipIsolated: true}.Optimal(context.Background(), g)
	if err != nil {
		return nil, err
	}
	return plotcover.Loads(c.Stars())
}

func restyle(g graph.Undirected, fontFile []byte) (*plotcover.Figure, error) {
	c, err := cover.Optimal(g)
	if err != nil {
		return nil, err
	}
	font, err := opentype.Parse(fontFile)
	if err != nil {
		return nil, err
	}
	names := map[int64]string{1: "Instructor", 34: "President"}
	fig, err := plotcover.Settings{
		Font:  font,
		Label: func(n graph.Node) string { return names[n.ID()] },
	}.Cover(context.Background(), c)
	if err != nil {
		return nil, err
	}
	fig.Title = ""
	fig.Width = 12 * vg.Centimeter
	drawing := fig.Panels[0].Graph
	drawing.Edges[0].Color = color.Black
	drawing.Nodes[0].Shape = draw.BoxGlyph{}
	drawing.Background.Name = "Friendship"
	return fig, nil
}

func drawBoard(g graph.Undirected, width int64) (*plotcover.Figure, error) {
	positions := make(map[int64]r2.Vec)
	for _, n := range graph.NodesOf(g.Nodes()) {
		positions[n.ID()] = r2.Vec{X: float64(n.ID() % width), Y: float64(n.ID() / width)}
	}
	fig, err := plotcover.Settings{Positions: positions}.
		Decomposition(context.Background(), decomposition.GallaiEdmonds(g))
	if err != nil {
		return nil, err
	}
	drawing := fig.Panels[0].Graph

	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = "Column", "Row"
	p.Add(drawing)
	// As a panel, the plot gets an equal aspect and the legend.
	return &plotcover.Figure{Panels: []plotcover.Panel{{Plot: p, Graph: drawing}}}, nil
}
