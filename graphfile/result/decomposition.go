package result

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/text"
)

type decompositionForm struct {
	*decomposition.Decomposition
	blocks  *decomposition.Blocks // or nil
	ofRoles bool                  // the roles are the answer, and so colour the edges
}

func (decompositionForm) kind() string { return decomposeKind }

func (d decompositionForm) Edges() []graph.Edge { return d.Matching().Edges() }

func (d decompositionForm) writeJSON(w *jsonWriter) {
	a := d.Answer()
	w.key("d").nodes(a.D)
	w.key("a").nodes(a.A)
	w.key("c").nodes(a.C)
	writeList(w.key("components"), a.Components, w.nodes)
	w.key("matching").edges(a.Matching)
	if d.blocks != nil {
		writeBlocks(w, d.blocks)
	}
	if w.EdgeRoles != nil {
		writeRoles(w, w.EdgeRoles)
	}
	w.total()
	if a.Prices != nil {
		w.key("dual").dual(d.Graph(), a.Prices)
	}
}

func (d decompositionForm) writeCSV(w *csvWriter) {
	if w.EdgeRoles != nil {
		writeRolesCSV(w, w.EdgeRoles)
		return
	}
	heading, more := []string{"node", "part", "component", "mate"}, func(graph.Node) []string { return nil }
	if d.blocks != nil {
		heading, more = append(heading, "determined", "block", "vertex_cover"), blockCells(d.blocks)
	}
	w.nodeHeading(heading...)
	matching := d.Matching()
	for _, n := range w.nodesInOrder() {
		mate := matching.Mate(n.ID())
		cells := []string{w.cell(n), d.PartOf(n.ID()).String(), fromOne(d.ComponentOf(n.ID())), w.cell(mate)}
		w.edgeRow(n, mate, append(cells, more(n)...)...)
	}
}

// savedDecomposition holds the keys of a saved decomposition.
type savedDecomposition struct {
	D          []string   `json:"d"`
	A          []string   `json:"a"`
	C          []string   `json:"c"`
	Components [][]string `json:"components"`
	Matching   [][]string `json:"matching"`
	Dual       *savedDual `json:"dual"`

	Blocks      [][]string `json:"blocks"`
	RowsFirst   bool       `json:"rows_first"`
	VertexCover []string   `json:"vertex_cover"`
	Always      [][]string `json:"always"`
	Never       [][]string `json:"never"`
}

func (s *saved) asDecomposition() kind {
	return kind{
		name: decomposeKind, goal: question.MaximumMatching, check: s.checkDecomposition,
		keys: []requirement{
			{"d", s.D != nil}, {"a", s.A != nil}, {"c", s.C != nil},
			{"components", s.Components != nil}, {"matching", s.Matching != nil},
		},
		optional: []requirement{
			{"dual", s.Dual != nil}, {"isolated", s.Isolated != nil},
			{"blocks", s.Blocks != nil}, {"rows_first", s.RowsFirst}, {"vertex_cover", s.VertexCover != nil},
			{"always", s.Always != nil}, {"never", s.Never != nil},
		},
	}
}

func (s *saved) checkDecomposition(c *checker) string {
	a := decomposition.Answer{
		Matching:   c.edges("matching", s.Matching),
		D:          c.nodes("d", s.D),
		A:          c.nodes("a", s.A),
		C:          c.nodes("c", s.C),
		Components: make([][]graph.Node, len(s.Components)),
		Weight:     c.total(s.Weight),
		Prices:     c.dual(s.Dual),
	}
	for i, component := range s.Components {
		a.Components[i] = c.nodes("components", component)
	}
	if s.Isolated != nil {
		c.isolated(s.Isolated)
	}
	structure := s.addStructure(c, &a)
	c.verify(func() error { return c.matchingSettings().Verify(c.ctx, c.Graph, a) })
	c.answer.Decomposition = &a
	proved := fmt.Sprintf("its matching of %s is maximum, and D, A, C and the components are right", text.Count(len(s.Matching), "edge"))
	if c.asked.Weighted() {
		proved += "; " + c.weighs(a.Weight)
	}
	return proved + structure
}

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
	} else if s.RowsFirst {
		c.fail(`it has "rows_first", but no "blocks"`)
	}
	if s.VertexCover != nil {
		a.VertexCover = c.nodes("vertex_cover", s.VertexCover)
		proved += "; its vertex cover is least"
	}
	const again = " the same when worked out again"
	if s.Always != nil {
		a.Always = c.edges("always", s.Always)
	}
	if s.Never != nil {
		a.Never = c.edges("never", s.Never)
	}
	switch {
	case s.Always != nil && s.Never != nil:
		proved += "; the roles of its edges are" + again
	case s.Always != nil:
		proved += `; its list "always" is` + again
	case s.Never != nil:
		proved += `; its list "never" is` + again
	}
	return proved
}
