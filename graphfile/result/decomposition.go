package result

import (
	"fmt"
	"strconv"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/text"
)

type decompositionForm struct {
	*decomposition.Decomposition
	blocks *decomposition.Blocks // or nil
}

func (decompositionForm) kind() string { return decomposeKind }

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
	w.heading(heading...)
	matching := d.Matching()
	for nodes := d.Graph().Nodes(); nodes.Next(); {
		n, component := nodes.Node(), ""
		if i, ok := d.ComponentOf(n.ID()); ok {
			component = strconv.Itoa(i + 1)
		}
		mate := matching.Mate(n.ID())
		cells := []string{w.cell(n), d.PartOf(n.ID()).String(), component, w.cell(mate)}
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

func (s *saved) decompositionKeys() []requirement {
	return []requirement{
		{"d", s.D != nil}, {"a", s.A != nil}, {"c", s.C != nil},
		{"components", s.Components != nil}, {"matching", s.Matching != nil},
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
	c.verify(func() error {
		return decomposition.Settings{Weight: c.weight, Minimize: c.minimize}.Verify(c.ctx, c.Graph, a)
	})
	c.answer.Decomposition = &a
	proved := fmt.Sprintf("its matching of %s is maximum, and D, A, C and the components are right", text.Count(len(s.Matching), "edge"))
	if c.weight != nil {
		proved += "; " + c.weighs(a.Weight, maximumMatching)
	}
	return proved + structure
}
