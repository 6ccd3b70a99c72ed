package main

import (
	"fmt"
	"io"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/text"
)

func summarizeBlocks(w io.Writer, b *decomposition.Blocks) {
	over, square, under := b.Overdetermined(), b.Square(), b.Underdetermined()
	var largest decomposition.Block
	inSquare := 0
	for _, block := range square {
		if inSquare += len(block.Rows); len(block.Rows) > len(largest.Rows) {
			largest = block
		}
	}
	fmt.Fprintf(w, "\nStructural rank: %d, with %s and %s\n", b.Rank(),
		text.Count(len(over.Rows)+inSquare+len(under.Rows), "row"), text.Count(len(over.Columns)+inSquare+len(under.Columns), "column"))
	outer := func(more []graph.Node, moreNoun string, fewer []graph.Node, fewerNoun string) string {
		if len(more) == 0 {
			return "none"
		}
		return countedNodes(more, moreNoun) + " for " + countedNodes(fewer, fewerNoun)
	}
	fmt.Fprintf(w, "  Overdetermined:   %s\n", outer(over.Rows, "row", over.Columns, "column"))
	if len(square) == 0 {
		fmt.Fprintln(w, "  Square:           none")
	} else {
		fmt.Fprintf(w, "  Square:           %s; the largest has %s\n", text.Count(len(square), "block"), countedNodes(largest.Rows, "row"))
	}
	fmt.Fprintf(w, "  Underdetermined:  %s\n", outer(under.Columns, "column", under.Rows, "row"))
	fmt.Fprintf(w, "A least vertex cover: %s\n", countedNodes(b.VertexCover(), "node"))
}

func summarizeRoles(w io.Writer, r *decomposition.EdgeRoles) {
	fmt.Fprintln(w, "\nIn a maximum matching:")
	for _, role := range []decomposition.Role{decomposition.Always, decomposition.Sometimes, decomposition.Never} {
		fmt.Fprintf(w, "  %-10s  %s\n", role.String()+":", countedEdges(r.Edges(role)))
	}
}
