package plotcover

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/decomposition"
)

// Decomposition draws the parts D, A and C of d by colour and shape, with its
// maximum matching in bold. It fails only with [ErrTooLarge].
//
// The [Graph]'s Edges hold the matching, its Nodes are D, A and C, and its one
// Ring marks the exposed nodes. Its Outlines enclose the components of G[D] that
// have more than one node. If not all names fit, the nodes of A with the most
// neighbours in D keep theirs.
func Decomposition(d *decomposition.Decomposition) (*Figure, error) {
	return Settings{}.Decomposition(context.Background(), d)
}

// Decomposition is like the function [Decomposition], with the settings s. It
// also fails on a bad setting, or if ctx is cancelled.
func (s Settings) Decomposition(ctx context.Context, d *decomposition.Decomposition) (*Figure, error) {
	if d == nil {
		return nil, errors.New("plotcover: the decomposition is nil")
	}
	sc, err := s.scene(ctx, subject{graph: d.Graph(), points: d.Matching().Question().Points, bold: d.Matching().Edges, outlined: d.Components})
	if err != nil {
		return nil, err
	}
	edges := d.Matching().Edges()
	matching := &EdgeLayer{LineStyle: line(ink, boldWidth), edges: sc.pairs(edges)}
	matching.Name = "Maximum matching: " + share(len(matching.edges), len(edges), "edge")
	g := sc.parts(d, matching)
	g.Rings = []*NodeLayer{sc.counted(ring("Exposed", vermilion), d.Matching().Exposed())}
	if g.weights, err = sc.weigh(g.Edges, s, d.Matching().Question()); err != nil {
		return nil, err
	}
	total, err := s.total(d.Matching().Question(), d.Weight(), d.Matching().Edges)
	if err != nil {
		return nil, err
	}
	matching.Name += total
	return sc.figure(decompositionTitle(d), g).because(s.why().OfParts(d, d.Matching().Question())), nil
}

// counted puts the nodes in a layer, and their number in its name.
func (sc *scene) counted(l *NodeLayer, all []graph.Node) *NodeLayer {
	l.nodes = sc.indices(all)
	l.Name += ": " + share(len(l.nodes), len(all), "node")
	return l
}

// parts returns a drawing of D, A and C, and of the components of G[D], under the
// given edges.
func (sc *scene) parts(d *decomposition.Decomposition, edges ...*EdgeLayer) *Graph {
	inD := sc.counted(nodes("D, missed by some maximum matching", draw.CircleGlyph{}, 1.1, amber, brown), d.D())
	inA := sc.counted(nodes("A, the neighbours of D", draw.BoxGlyph{}, 1.3, navy, navy), d.A())
	inC := sc.counted(nodes("C, the rest", diamondGlyph{}, 1.05, paleBlue, blue), d.C())

	component := make([]int, len(sc.points)) // of G[D], from 1
	components := d.Components()
	for i, members := range components {
		for _, v := range sc.indices(members) {
			component[v] = i + 1
		}
	}
	groups := make([][]pair, len(components))
	weight := make([]int, len(sc.points))
	for _, u := range inD.nodes {
		for _, v := range sc.raw.From(u) {
			if component[v] == 0 {
				weight[v]++
			} else if u < v {
				groups[component[u]-1] = append(groups[component[u]-1], pair{u, v})
			}
		}
	}
	groups = slices.DeleteFunc(groups, func(g []pair) bool { return g == nil })

	g := sc.graph(edges, []*NodeLayer{inD, inA, inC}, weight)
	g.sizeNoun = ""
	g.Outlines = outlines(largerComponents(len(groups)), paleOrange, orange, groups)
	return g
}

// largerComponents is the legend's text for n outlined components. The number
// comes first, since after a colon it would read as a size.
func largerComponents(n int) string { return count(n, "component") + " of G[D] with 3+ nodes" }

func decompositionTitle(d *decomposition.Decomposition) string {
	return fmt.Sprintf("Gallai–Edmonds decomposition of %s, with deficiency %s",
		count(d.Graph().Order(), "node"), commas(d.Deficiency()))
}
