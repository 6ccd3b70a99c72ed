package result

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/text"
)

// Result is an answer that is ready to be written. Make one with [Of].
type Result struct {
	Question

	// EdgeRoles, if not nil, is written too. Set it to save the blocks and
	// the roles of one decomposition together. GraphML, GEXF and DOT take the
	// roles beside any answer on the same graph.
	EdgeRoles *decomposition.EdgeRoles

	// ByNode gives the CSV of a cover a row for each node, with its star, that
	// star's center and the round that reaches it, in place of one for each edge.
	ByNode bool

	// Input, if not nil, is the file that the graph was read from. The attributes
	// that it kept go into GraphML, GEXF and DOT, and those of its nodes into a table
	// with a row for each node. If it is nil, the three formats take the attributes
	// of any node that is an encoding.Attributer.
	Input *graphfile.File

	// Positions, by ID, go into GraphML, GEXF and DOT. A node may have none. Those
	// of a figure come from the Positions method of its plotcover.Graph.
	Positions map[int64]r2.Vec

	form  form
	asked question.Question
}

// form is one kind of answer.
type form interface {
	Graph() *compact.Graph
	Edges() []graph.Edge // those that were chosen
	Weight() float64

	kind() string
	writeJSON(w *jsonWriter)
	writeCSV(w *csvWriter)
	annotate(g *graphWriter)
}

// Of returns an answer as a Result. An answer knows whether it had weights or
// limits, so no field needs to be set to write JSON that verifies. If it was given a
// previous answer, every format says which pairs were kept, added and dropped.
func Of[A *cover.Cover | *decomposition.Matching | *decomposition.Decomposition | *decomposition.Blocks | *decomposition.EdgeRoles | *bipartitestar.Cover](answer A) *Result {
	r := new(Result)
	if answer == nil {
		return r
	}
	var d decompositionForm
	switch a := any(answer).(type) {
	case *cover.Cover:
		r.form, r.asked = coverForm{a}, a.Question()
	case *decomposition.Matching:
		r.form, r.asked = matchForm{a}, a.Question()
	case *bipartitestar.Cover:
		stars := newStarsForm(a)
		r.form, r.asked, r.CentersColumn = stars, a.Question(), stars.column()
	case *decomposition.Decomposition:
		d.Decomposition = a
	case *decomposition.Blocks:
		d.Decomposition, d.blocks = a.Decomposition(), a
	case *decomposition.EdgeRoles:
		d.Decomposition, d.ofRoles, r.EdgeRoles = a.Decomposition(), true, a
	}
	if r.form == nil {
		r.form, r.asked = d, d.Matching().Question()
	}
	r.ReadWith.TwoMode = isTwoMode(r.form.Graph())
	return r
}

// WriteJSON writes the whole result, with its proof, for [ReadJSON] or for
// "matchcover verify". It streams, and holds no copy of the text in memory.
func (r *Result) WriteJSON(w io.Writer) error {
	out, err := r.writer(w, false)
	if err != nil {
		return err
	}
	flags, err := r.ReadWith.forWeights(r.asked)
	if err != nil {
		return err
	}
	j := &jsonWriter{out}
	j.begin(flags)
	r.form.writeJSON(j)
	j.writeChanges()
	j.end()
	return j.Flush()
}

// WriteCSV writes a table for a data frame. It has a column of weights if
// [Question.Weight] is set. A name that a spreadsheet would run as a formula gets
// an apostrophe before it, and control characters are escaped, so use JSON where
// names must be exact.
func (r *Result) WriteCSV(w io.Writer) error { return r.writeTable(w, ",") }

// WriteTSV is like [Result.WriteCSV], with tabs between the cells.
func (r *Result) WriteTSV(w io.Writer) error { return r.writeTable(w, "\t") }

func (r *Result) writeTable(w io.Writer, separator string) error {
	out, err := r.writer(w, false)
	if err != nil {
		return err
	}
	c := &csvWriter{writer: out, separator: separator, terminal: text.IsTerminal(w)}
	r.form.writeCSV(c)
	if c.writeDropped(); c.err != nil {
		return fmt.Errorf("result: %w", c.err)
	}
	return c.Flush()
}

// writer is what every format needs.
type writer struct {
	*bufio.Writer // It keeps the first error until it is flushed.
	*Result
	name    func(graph.Node) string
	changes *changes // nil without a previous answer
}

// writer checks r and w. wholeGraph says that the format holds every edge, and so
// has a place for roles beside any answer.
func (r *Result) writer(w io.Writer, wholeGraph bool) (writer, error) {
	switch {
	case r == nil || r.form == nil:
		return writer{}, errors.New("result: the answer is nil")
	case task.IsNil(w):
		return writer{}, errors.New("result: the writer is nil")
	}
	g := r.form.Graph()
	if roles := r.EdgeRoles; roles != nil {
		of := roles.Decomposition().Graph()
		if r.form.kind() != decomposeKind && !wholeGraph || of != g && of.Order()+g.Order() > 0 {
			return writer{}, errors.New("result: EdgeRoles go only with the decomposition that they were found from, or its blocks, or in a graph file with an answer on the same graph")
		}
	}
	return writer{bufio.NewWriterSize(w, 64<<10), r, namer(g, r.Name), r.findChanges()}, nil
}
