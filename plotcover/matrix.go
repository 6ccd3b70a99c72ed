package plotcover

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/matchcover/matchcover/decomposition"
)

// Matrix draws the adjacency matrix of d's graph, sorted by A, the components
// of G[D] and C, so that the theorem shows as empty rectangles. It works at any
// size: when nodes must share a row, it shades each cell by its edges. The
// [Chart]'s Highlight marks the maximum matching. It fails only if d is nil.
func Matrix(d *decomposition.Decomposition) (*Figure, error) {
	return Settings{}.Matrix(context.Background(), d)
}

// Matrix is like the function [Matrix], with the names, the font, the total
// weight and the Roles of s. It also fails on a bad font or weight, or if ctx is
// cancelled.
func (s Settings) Matrix(ctx context.Context, d *decomposition.Decomposition) (*Figure, error) {
	if d == nil {
		return nil, errors.New("plotcover: the decomposition is nil")
	}
	total, err := s.total(d.Matching().Question(), d.Weight(), d.Matching().Edges)
	if err != nil {
		return nil, err
	}
	bands, components := sortByParts(d)
	f, err := s.matrix(ctx, decompositionTitle(d), sorting{
		of: d, total: total, rows: bands, columns: bands,
		blocks: components, blockName: largerComponents(len(components)),
	})
	if err != nil {
		return nil, err
	}
	return f.because(s.why().OfParts(d, d.Matching().Question())), nil
}

// sortByParts orders the nodes so that the matching falls on a few lines: mates
// inside a part are adjacent, and A is in the order of its mates. It also
// returns where the larger components of G[D] lie.
func sortByParts(d *decomposition.Decomposition) ([]band, []square) {
	g, raw := d.Graph().Raw(), d.Raw()
	var a, larger, single, c []int32
	withMate := func(list []int32, v int32) []int32 {
		if w := raw.Mates[v]; w < 0 || raw.Parts[w] != raw.Parts[v] {
			return append(list, v)
		} else if v < w {
			return append(list, v, w)
		}
		return list
	}
	for v, part := range raw.Parts {
		if part == decomposition.C {
			c = withMate(c, int32(v))
		}
	}
	var components [][]int32
	var exposed []int32
	offsets, inD := d.RawComponents()
	for i, end := range offsets[1:] {
		switch members := inD[offsets[i]:end]; {
		case len(members) > 1:
			components = append(components, members)
		case raw.Mates[members[0]] < 0:
			exposed = append(exposed, members[0])
		default:
			single = append(single, members[0])
		}
	}
	slices.SortStableFunc(components, func(p, q []int32) int { return len(q) - len(p) })
	for _, members := range components {
		for _, v := range members {
			larger = withMate(larger, v)
		}
	}
	// The busiest of A come first, which gathers the ink.
	mateDegree := func(v int32) int { return len(g.From(raw.Mates[v])) }
	slices.SortFunc(single, func(u, v int32) int { return cmp.Or(mateDegree(v)-mateDegree(u), int(u-v)) })
	for _, v := range slices.Concat(larger, single) {
		if w := raw.Mates[v]; w >= 0 && raw.Parts[w] == decomposition.A {
			a = append(a, w)
		}
	}
	var blocks []square
	from := len(a)
	for _, members := range components {
		blocks, from = append(blocks, square{from, from, len(members)}), from+len(members)
	}
	return []band{
		{"A", "A, the neighbours of D", navy, a},
		{"D", "D, in larger components", orange, larger},
		{"D", "D, single and matched", amber, single},
		{"D", "D, single and exposed", paleYellow, exposed},
		{"C", "C, the rest", paleBlue, c},
	}, blocks
}
