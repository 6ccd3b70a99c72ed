package decomposition

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/text"
)

// verifyStructure checks the lists of a that may be nil, given that its matching
// and its parts are right.
func verifyStructure(t *task.Task, g *compact.Graph, mate []int32, parts []Part, a Answer) error {
	var err error
	check := func(given bool, name string, verify func() error) {
		if given && err == nil {
			if err = verify(); err != nil {
				err = fmt.Errorf("%s: %w", name, err)
			}
		}
	}
	check(a.Components != nil, "components", func() error { return verifyComponents(g.Raw(), parts, a.Components) })
	check(a.Blocks != nil, "blocks", func() error { return verifyBlocks(g.Raw(), mate, parts, a.Blocks) })
	check(a.VertexCover != nil, "vertex cover", func() error { return verifyVertexCover(g.Raw(), a) })
	if a.Always != nil || a.Never != nil {
		roles := (&Decomposition{matching: newMatching(g, mate), parts: parts}).edgeRoles(t, usualEffort)
		check(a.Always != nil, "always", func() error { return verifyRole(roles, Always, a.Always) })
		check(a.Never != nil, "never", func() error { return verifyRole(roles, Never, a.Never) })
	}
	return err
}

// verifyBlocks checks that the blocks make up C in triangular order, and that
// alternating paths lead both ways between any two rows of one.
func verifyBlocks(g compact.Raw, mate []int32, parts []Part, blocks []Block) error {
	name := func(v int32) string { return text.Node(g.Node(v)) }
	block, isRow := make([]int, len(mate)), make([]bool, len(mate)) // from 1
	for i, b := range blocks {
		if len(b.Rows) == 0 || len(b.Rows) != len(b.Columns) {
			return fmt.Errorf("block %d is not square: it is %d by %d", i+1, len(b.Rows), len(b.Columns))
		}
		for j, n := range slices.Concat(b.Rows, b.Columns) {
			v, err := input.Node(g, n)
			if err != nil {
				return err
			}
			if block[v] != 0 {
				return fmt.Errorf("node %s is listed twice", name(v))
			}
			block[v], isRow[v] = i+1, j < len(b.Rows)
		}
	}
	for v, part := range parts {
		if (block[v] != 0) != (part == C) {
			return fmt.Errorf("they must make up C, and differ from it in node %s", name(int32(v)))
		}
	}
	for u := range int32(len(mate)) {
		for _, v := range g.From(u) {
			switch {
			case block[u] == 0 || block[v] == 0:
			case isRow[u] == isRow[v]:
				return fmt.Errorf("%s and %s share an edge and a side", name(u), name(v))
			case isRow[u] && block[u] < block[v]:
				return fmt.Errorf("row %s has column %s of a later block", name(u), name(v))
			}
		}
	}
	// Square blocks in triangular order keep every perfect matching inside them.
	seen := make([]bool, len(mate))
	var queue []int32
	for i, b := range blocks {
		row, _ := g.Index(b.Rows[0].ID())
		for _, start := range [2]int32{row, mate[row]} {
			seen[start], queue = true, append(queue[:0], start)
			for next := 0; next < len(queue); next++ {
				for _, w := range g.From(queue[next]) {
					if block[w] == i+1 && !seen[mate[w]] {
						seen[mate[w]], queue = true, append(queue, mate[w])
					}
				}
			}
			if len(queue) < len(b.Rows) {
				return fmt.Errorf("block %d can be split further", i+1)
			}
		}
	}
	return nil
}

// verifyVertexCover checks that the cover touches every edge. None is smaller
// than a matching.
func verifyVertexCover(g compact.Raw, a Answer) error {
	inCover, err := input.Set(g, a.VertexCover)
	if err != nil {
		return err
	}
	for u := range int32(len(inCover)) {
		for _, v := range g.From(u) {
			if !inCover[u] && !inCover[v] {
				return fmt.Errorf("it misses the edge %s", text.Pair(g.Node(u), g.Node(v)))
			}
		}
	}
	if len(a.VertexCover) != len(a.Matching) {
		return errors.New("it is not proved least: it has more nodes than the matching has edges")
	}
	return nil
}

func verifyRole(roles *EdgeRoles, role Role, claimed []graph.Edge) error {
	g, listed := rowsOf(roles.of.Graph()), make([]bool, len(roles.role))
	raw := roles.of.Graph().Raw()
	for _, e := range claimed {
		u, v, err := input.Edge(raw, e)
		if err != nil {
			return err
		}
		switch arc := g.arc(min(u, v), max(u, v)); {
		case roles.role[arc] != role:
			return fmt.Errorf("%s is %v in a maximum matching", text.Edge(e), roles.role[arc])
		case listed[arc]:
			return fmt.Errorf("%s is listed twice", text.Edge(e))
		default:
			listed[arc] = true
		}
	}
	for _, p := range roles.pairs(role) {
		if !listed[g.arc(p[0], p[1])] {
			return fmt.Errorf("%s is missing", text.Pair(raw.Node(p[0]), raw.Node(p[1])))
		}
	}
	return nil
}
