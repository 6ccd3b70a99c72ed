package plotcover

import (
	"context"
	"errors"
	"fmt"
	"image/color"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/decomposition"
)

// EdgeRoles draws the figure of [Decomposition] with the role of each edge in
// place of one matching. It fails only with [ErrTooLarge], or if r is nil.
//
// The [Graph]'s Edges hold those in every maximum matching and those in some, and
// its Background those in none. Its Nodes and Outlines are as in [Decomposition].
func EdgeRoles(r *decomposition.EdgeRoles) (*Figure, error) {
	return Settings{}.EdgeRoles(context.Background(), r)
}

// EdgeRoles is like the function [EdgeRoles], with the settings s but for Weight,
// since roles have none. It also fails on a bad setting, or if ctx is cancelled.
func (s Settings) EdgeRoles(ctx context.Context, r *decomposition.EdgeRoles) (*Figure, error) {
	if r == nil {
		return nil, errors.New("plotcover: the roles are nil")
	}
	d := r.Decomposition()
	sc, err := s.scene(ctx, subject{graph: d.Graph(), points: d.Matching().Question().Points, bold: d.Matching().Edges, outlined: d.Components})
	if err != nil {
		return nil, err
	}
	sc.onlyBold = false // Every edge has a role.
	always, sometimes := r.Edges(decomposition.Always), r.Edges(decomposition.Sometimes)
	every := &EdgeLayer{LineStyle: line(vermilion, 1.45*boldWidth), edges: sc.pairs(always)}
	some := &EdgeLayer{edges: sc.pairs(sometimes)}
	g := sc.parts(d, every, some)
	g.stars = OutlineLayer{} // No one matching is drawn.

	// Most edges may be in some, so they fade and thin out as the background does.
	var tooLong int
	*some, tooLong = background(sc.points, some.edges)
	g.tooLong += tooLong
	opacity := float64(color.AlphaModel.Convert(some.Color).(color.Alpha).A) / 255
	some.Color, some.Width = blue.alpha(min(1, 1.6*opacity)), 0.45*boldWidth
	g.faint = some
	g.Background.Dashes = []vg.Length{2.5, 1.5}

	every.Name = "In every one: " + share(len(every.edges), len(always), "edge")
	some.Name = "In some: " + share(len(some.edges), len(sometimes), "edge")
	g.Background.Name = "In none: " + share(len(g.Background.edges), d.Graph().Size()-len(always)-len(sometimes), "edge")
	return sc.figure(fmt.Sprintf("%s%s, by the maximum matchings that hold them", count(d.Graph().Size(), "edge"), d.Matching().Question().Within()), g), nil
}
