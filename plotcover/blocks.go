package plotcover

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/decomposition"
)

// Blocks draws the block triangular form of b: its rows against its columns, from
// the overdetermined part through the square blocks to the underdetermined part.
// Like [Matrix], it works at any size, and the [Chart]'s Highlight marks the
// maximum matching. It fails only if b is nil.
func Blocks(b *decomposition.Blocks) (*Figure, error) {
	return Settings{}.Blocks(context.Background(), b)
}

// Blocks is like the function [Blocks], with the names, the font and the Roles of
// s. It also fails on a bad font, or if ctx is cancelled.
func (s Settings) Blocks(ctx context.Context, b *decomposition.Blocks) (*Figure, error) {
	if b == nil {
		return nil, errors.New("plotcover: the blocks are nil")
	}
	d := b.Decomposition()
	g, mates := d.Graph().Raw(), d.Raw().Mates
	by := sorting{of: d, blockName: count(b.Len(), "square block")}
	// pick appends the nodes that are matched, or those that are not.
	pick := func(list []int32, nodes []graph.Node, matched bool) []int32 {
		for _, n := range nodes {
			if v, _ := g.Index(n.ID()); (mates[v] >= 0) == matched {
				list = append(list, v)
			}
		}
		return list
	}
	var rows, columns int
	for _, part := range []struct {
		band
		blocks []decomposition.Block
	}{
		{band{letter: "O", name: "O, overdetermined", hue: navy}, []decomposition.Block{b.Overdetermined()}},
		{band{letter: "S", name: "S, square", hue: amber}, b.Square()},
		{band{letter: "U", name: "U, underdetermined", hue: paleBlue}, []decomposition.Block{b.Underdetermined()}},
	} {
		// Each column is in the order of its mate, so the matching is a diagonal.
		down, across := part.band, part.band
		for _, block := range part.blocks {
			if part.letter == "S" {
				by.blocks = append(by.blocks, square{rows + len(down.nodes), columns + len(across.nodes), len(block.Rows)})
			}
			down.nodes = pick(down.nodes, block.Rows, false)
			first := len(down.nodes)
			down.nodes = pick(down.nodes, block.Rows, true)
			for _, v := range down.nodes[first:] {
				across.nodes = append(across.nodes, mates[v])
			}
			across.nodes = pick(across.nodes, block.Columns, false)
		}
		by.rows, by.columns = append(by.rows, down), append(by.columns, across)
		rows, columns = rows+len(down.nodes), columns+len(across.nodes)
	}
	title := fmt.Sprintf("Block triangular form of %s and %s, with structural rank %s", count(rows, "row"), count(columns, "column"), commas(b.Rank()))
	title += b.Decomposition().Matching().Question().Within()
	return s.matrix(ctx, title, by)
}
