package result

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/internal/question"
)

type coverForm struct{ *cover.Cover }

func (coverForm) kind() string { return coverKind }

func (c coverForm) writeJSON(w *jsonWriter) {
	w.key("cover_number").number(c.Len())
	writeList(w.key("matchings"), c.Matchings(), w.edges)
	w.key("isolated").nodes(c.Isolated())
	proof := c.Certificate()
	w.key("certificate").nodeLists("barrier", proof.Barrier, "independent", proof.Independent)
	w.total()
}

// savedCover holds the keys of a saved cover.
type savedCover struct {
	CoverNumber *int         `json:"cover_number"`
	Matchings   [][][]string `json:"matchings"`
	Isolated    []string     `json:"isolated"`
	Certificate *struct {
		Barrier     []string `json:"barrier"`
		Independent []string `json:"independent"`
	} `json:"certificate"`
}

func (s *saved) asCover() kind {
	return kind{name: coverKind, goal: question.Cover, check: s.checkCover, keys: []requirement{
		{"cover_number", s.CoverNumber != nil}, {"matchings", s.Matchings != nil},
		{"isolated", s.Isolated != nil}, {"certificate", s.Certificate != nil},
	}}
}

func (s *saved) checkCover(c *checker) string {
	a := cover.Answer{Matchings: make([][]graph.Edge, len(s.Matchings))}
	for i, m := range s.Matchings {
		a.Matchings[i] = c.edges("matchings", m)
	}
	a.Certificate.Barrier = c.nodes("certificate", s.Certificate.Barrier)
	a.Certificate.Independent = c.nodes("certificate", s.Certificate.Independent)
	c.number("cover_number", *s.CoverNumber, "the number of matchings", len(s.Matchings))
	c.isolated(s.Isolated)
	c.verify(func() error { return cover.Verify(c.Graph, a) })
	total := c.total(s.Weight)
	c.verify(func() error { return c.sum(slices.Concat(a.Matchings...), total) })
	c.answer.Cover = &a
	proved := fmt.Sprintf("its matchings touch every node that has an edge, and no fewer than %d can", len(s.Matchings))
	if c.asked.Weighted() {
		proved += fmt.Sprintf("; their edges add up to %.15g, which is not proved best", total)
	}
	return proved
}
