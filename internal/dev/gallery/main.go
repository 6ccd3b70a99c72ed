// Gallery redraws the figures in docs/figures, from built-in and generated
// graphs.
package main

//go:generate go run . ../../../docs/figures

import (
	"io"
	"log"
	"os"
	"path/filepath"

	"golang.org/x/image/font/gofont/gomono"
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/internal/atomicfile"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/examples"
	"github.com/matchcover/matchcover/plotcover"
)

// dpi keeps the files small, and sharp at the width of a web page.
const dpi = 200

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: gallery DIRECTORY")
	}
	for name, draw := range figures() {
		fig, err := draw()
		if err == nil {
			fig.DPI = dpi
			err = atomicfile.Write(filepath.Join(os.Args[1], name), func(w io.Writer) error { return encodeSmall(w, fig) })
		}
		if err != nil {
			log.Fatalf("%s: %v", name, err)
		}
	}
}

// figures returns the function that draws each file.
func figures() map[string]func() (*plotcover.Figure, error) {
	type figure = *plotcover.Figure
	karate, _ := examples.Graph("karate")
	return map[string]func() (figure, error){
		"karate-cover.png":         func() (figure, error) { return drawCover(karate) },
		"karate-budget.png":        func() (figure, error) { return drawBudget(karate) },
		"karate-matchings.png":     func() (figure, error) { return drawMatchings(karate) },
		"karate-decomposition.png": func() (figure, error) { return drawDecomposition(karate) },
		"karate-roles.png":         func() (figure, error) { return drawRoles(karate) },
		"model-blocks.png":         func() (figure, error) { return drawBlocks(model()) },
		"karate-restyled.png":      func() (figure, error) { return restyle(karate, gomono.TTF) },
		"reviewers-stars.png":      func() (figure, error) { return drawStars(reviewers()) },
		"reviewers-columns.png":    func() (figure, error) { return drawColumns(reviewers()) },
		"scores-grid.png":          func() (figure, error) { return drawGrid(scores()) },
		"study-points.png":         func() (figure, error) { return drawPoints(study()) },
		"karate-changes.png": func() (figure, error) {
			return withCover(karate, func(c *cover.Cover) (figure, error) { return drawChanges(without(karate, 19), c) })
		},
		"karate-slide.png": func() (figure, error) {
			return withCover(karate, func(c *cover.Cover) (figure, error) { return drawSlide(c, karate.Node(12)) })
		},
		"million-loads.png": func() (figure, error) {
			return drawLoads(generate.PowerLaw(1_000_000, generate.Rand(1)).Compact())
		},
		"network-cover.png":  func() (figure, error) { return drawCover(network()) },
		"network-matrix.png": func() (figure, error) { return drawMatrix(network()) },
		"network-rounds.png": func() (figure, error) { return withCover(network(), drawRounds) },
		"network-forest.png": func() (figure, error) { return withCover(network(), drawForest) },
		"network-column.png": func() (figure, error) {
			return withCover(network(), func(c *cover.Cover) (figure, error) { return drawColumn(c, community) })
		},
		"board-plot.png":    func() (figure, error) { return drawBoard(board()) },
		"switch-before.png": func() (figure, error) { return drawSwitch(false) },
		"switch-after.png":  func() (figure, error) { return drawSwitch(true) },
	}
}

func withCover(g graph.Undirected, draw func(*cover.Cover) (*plotcover.Figure, error)) (*plotcover.Figure, error) {
	c, err := cover.Optimal(g)
	if err != nil {
		return nil, err
	}
	return draw(c)
}
