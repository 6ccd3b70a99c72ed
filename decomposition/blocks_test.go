package decomposition

import (
	"context"
	"errors"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/dev/oracle"
)

func TestBlocksAgainstBruteForce(t *testing.T) {
	rng := generate.Rand(1)
	for range 2000 {
		r, c, density := 1+rng.IntN(6), 1+rng.IntN(6), 0.6*rng.Float64()
		if rng.IntN(2) == 0 {
			c = r
		}
		m, list := mat.NewDense(r, c, nil), generate.Graph{Order: r + c}
		m.Apply(func(i, j int, _ float64) float64 {
			if rng.Float64() > density && (i != j || r != c) {
				return 0
			}
			list.Edges = append(list.Edges, [2]int32{int32(i), int32(r + j)})
			return 1
		}, m)
		g := compact.OfMatrix(m, func(_, _ int, v float64) bool { return v != 0 })
		rows, _ := g.Sides()
		b, err := DulmageMendelsohn(g, rows)
		if err != nil {
			t.Fatal(err)
		}
		if fault := blocksFault(b, m, list); fault != "" {
			t.Fatalf("%s in\n%v", fault, mat.Formatted(m))
		}
	}
}

// blocksFault holds b against the definitions. It permutes m.
func blocksFault(b *Blocks, m *mat.Dense, list generate.Graph) string {
	brute := oracle.NewSmall(list)
	parts, r := brute.Parts(), m.RawMatrix().Rows
	stages := slices.Concat([]Block{b.Overdetermined()}, b.Square(), []Block{b.Underdetermined()})
	stage, last, listed := make([]int, list.Order), len(stages)-1, 0
	for i, block := range stages {
		want := "CC" // the parts of its rows and its columns
		if i == 0 {
			want = "DA"
		} else if i == last {
			want = "AD"
		}
		for side, nodes := range [][]graph.Node{block.Rows, block.Columns} {
			for _, n := range nodes {
				if stage[n.ID()], listed = i, listed+1; parts[n.ID()] != want[side] || (int(n.ID()) < r) != (side == 0) {
					return "a node in the wrong part"
				}
			}
		}
	}
	if listed != list.Order || b.Len() != last-1 || b.Rank() != brute.MatchingNumber() {
		return "a wrong count"
	}

	// The blocks are the components of C under the edges that can be matched.
	cover, usable := b.VertexCover(), generate.Graph{Order: list.Order}
	for _, e := range list.Edges {
		u, v := int(e[0]), int(e[1])
		if stage[u] < stage[v] || (stage[u] == stage[v]) == (brute.Role(u, v) == "never") {
			return "an entry in the wrong place"
		}
		if !slices.ContainsFunc(cover, func(n graph.Node) bool { return n.ID() == int64(u) || n.ID() == int64(v) }) {
			return "an uncovered edge"
		}
		if stage[u] == stage[v] {
			usable.Edges = append(usable.Edges, e)
		}
	}
	_, sizes := check.Components(usable.Compact().Raw(), func(v int32) bool { return parts[v] == 'C' })
	if len(sizes) != b.Len() || len(cover) != b.Rank() || len(cover)+len(b.IndependentSet()) != list.Order {
		return "blocks that split further, or a cover of the wrong size"
	}

	if err := Verify(b.Decomposition().Graph(), b.Answer()); err != nil {
		return err.Error()
	}

	rows, columns := b.Permutations()
	m.PermuteRows(rows, false)
	m.PermuteCols(columns, false)
	for i := range b.Rank() {
		if m.At(r-b.Rank()+i, i) == 0 {
			return "a gap in the diagonal"
		}
	}
	if !slices.IsSortedFunc(rows, func(i, j int) int { return stage[i] - stage[j] }) ||
		!slices.IsSortedFunc(columns, func(i, j int) int { return stage[r+i] - stage[r+j] }) {
		return "permutations out of order"
	}
	return ""
}

func TestBlocksRefuseWrongSides(t *testing.T) {
	g := graphtest.Parse("1-2 2-3 3-1 3-4 4-5")
	var sameSide *SameSideError
	for rows, want := range map[string]string{"1 4": "2-3", "1 2 4": "1-2", "1 3 3": "1-3 4-5", "": "1-2 1-3 2-3 3-4 4-5"} {
		if _, err := DulmageMendelsohn(g, graphtest.Nodes(rows)); !errors.As(err, &sameSide) || graphtest.FormatEdges(sameSide.Edges) != want {
			t.Errorf("rows %q: got %v, want the edges %s", rows, err, want)
		}
	}
	var absent *AbsentError
	if _, err := DulmageMendelsohn(g, graphtest.Nodes("9 1 7 9")); !errors.As(err, &absent) || graphtest.FormatNodes(absent.Nodes) != "7 9" {
		t.Errorf("got %v, want 7 and 9 absent", err)
	}
	_, err := DulmageMendelsohn(g, []graph.Node{nil})
	graphtest.WantError(t, "nil", err, "a row is nil")
}

func TestBlocksOfLargeMatrix(t *testing.T) {
	const k = 40_000
	g := generate.Blocks(k, 4, 3, 0, generate.Rand(1)).Compact()
	rows := graph.NodesOf(g.Nodes())[:k]
	if b, err := DulmageMendelsohn(g, rows); err != nil || b.Len() != k/4 {
		t.Errorf("got %v and %v, want %d blocks", b, err, k/4)
	}
	graphtest.Cancels(t, 8, func(ctx context.Context) error {
		_, err := Settings{}.DulmageMendelsohn(ctx, g, rows)
		return err
	})
}
