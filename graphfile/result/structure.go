package result

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/check"
)

func writeBlocks(w *jsonWriter, b *decomposition.Blocks) {
	g, square := b.Decomposition().Graph(), b.Square()
	writeList(w.key("blocks"), square, func(b decomposition.Block) { w.nodes(slices.Concat(b.Rows, b.Columns)) })
	// An edge joins the two sides, and a block is connected, so one row tells.
	if g.Order() > 0 && !isTwoMode(g) || slices.ContainsFunc(square, func(b decomposition.Block) bool { return side(b.Rows[0]) != 1 }) {
		w.key("rows_first").WriteString("true")
	}
	w.key("vertex_cover").nodes(b.VertexCover())
}

func writeRoles(w *jsonWriter, r *decomposition.EdgeRoles) {
	w.key("always").edges(r.Edges(decomposition.Always))
	w.key("never").edges(r.Edges(decomposition.Never))
}

// blockCells returns the cells that blocks add to a node's row.
func blockCells(b *decomposition.Blocks) func(graph.Node) []string {
	raw := b.Decomposition().Graph().Raw()
	stage := make([]int32, len(raw.Offsets)-1) // by index
	square := b.Square()
	for i, block := range slices.Concat([]decomposition.Block{b.Overdetermined()}, square, []decomposition.Block{b.Underdetermined()}) {
		for _, n := range slices.Concat(block.Rows, block.Columns) {
			v, _ := raw.Index(n.ID())
			stage[v] = int32(i)
		}
	}
	cover := b.VertexCover()
	return func(n graph.Node) []string {
		v, _ := raw.Index(n.ID())
		determined, block := "well", fmt.Sprint(stage[v])
		if stage[v] == 0 {
			determined, block = "over", ""
		} else if int(stage[v]) > len(square) {
			determined, block = "under", ""
		}
		return []string{determined, block, fmt.Sprint(check.Contains(cover, n))}
	}
}

func writeRolesCSV(w *csvWriter, r *decomposition.EdgeRoles) {
	w.heading("source", "target", "role")
	raw := r.Decomposition().Graph().Raw()
	for u := range int32(r.Decomposition().Graph().Order()) {
		for _, v := range raw.From(u) {
			if u < v {
				from, to := raw.Node(u), raw.Node(v)
				w.edgeRow(from, to, w.cell(from), w.cell(to), r.RoleOf(from.ID(), to.ID()).String())
			}
		}
	}
}

// addStructure gives a those of the blocks, the vertex cover and the roles that
// the result has. It returns what verifying them proves.
func (s *saved) addStructure(c *checker, a *decomposition.Answer) (proved string) {
	if s.Blocks != nil {
		byPlace := s.RowsFirst || !isTwoMode(c.Graph)
		a.Blocks = make([]decomposition.Block, len(s.Blocks))
		for i, names := range s.Blocks {
			for j, n := range c.nodes("blocks", names) {
				if b := &a.Blocks[i]; byPlace && j < len(names)/2 || !byPlace && side(n) == 1 {
					b.Rows = append(b.Rows, n)
				} else {
					b.Columns = append(b.Columns, n)
				}
			}
		}
		proved += "; its blocks are in triangular order, and none can be split"
	}
	if s.VertexCover != nil {
		a.VertexCover = c.nodes("vertex_cover", s.VertexCover)
		proved += "; its vertex cover is least"
	}
	if s.Always != nil {
		a.Always = c.edges("always", s.Always)
	}
	if s.Never != nil {
		a.Never = c.edges("never", s.Never)
	}
	if s.Always != nil || s.Never != nil {
		proved += "; the roles of its edges are the same when worked out again"
	}
	return proved
}
