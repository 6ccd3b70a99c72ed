package graphfile

import (
	"bytes"
	"errors"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/edgelist"
	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/matrix"
	"github.com/matchcover/matchcover/graphfile/internal/preference"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
)

// tableWay is a format that a table may have, with its reader.
type tableWay struct {
	format Format
	read   func() error
}

// readTable splits the first rows of a table, chooses what kind of table it is,
// and reads all of it as that.
func readTable(src *scan.Source, to *sink.Sink) error {
	head, _ := src.Head()
	if last := bytes.LastIndexByte(head, '\n') + 1; len(head)-last > to.Limits.LineBytes {
		return fault.On(src.LineAt(last), fault.OverLimit(to.Limits.LineBytes, "bytes in a line"))
	}
	sample, rival := sampleOf(src, to)
	if len(sample.Rows) == 0 {
		// The sample may have failed only by ending early. The source knows better.
		if in := sample.Splitter(src); in.Next() && !sample.Whole {
			return fault.On(in.Line, fault.OverLimit(to.Limits.LineBytes, "bytes up to the end of the first row"))
		}
		return errors.New("the file has no edges")
	}
	best, err := guess.Choose(tableWays(src, to, sample, rival))
	if err != nil {
		return fault.On(sample.Rows[0].Line, err)
	}
	err = best.Value.read()
	to.Layout.Format = string(best.Value.format)
	return err
}

func sampleOf(src *scan.Source, to *sink.Sink) (sample, rival *table.Sample) {
	given := to.Given
	d := table.Dialect{Separator: given.Separator, Marks: given.Marks, Lax: given.Lax || given.Format == string(Matrix), Columns: to.Limits.Columns}
	if given.Start > 0 && given.Columns[1] > 0 {
		return d.Sample(src), nil
	}
	return d.Choose(src)
}

// shapeOf takes the sample to be of a matrix, in which brackets hold no field
// together: NumPy prints them around each row.
func shapeOf(src *scan.Source, to *sink.Sink, sample *table.Sample) *matrix.Shape {
	if head, _ := src.Head(); !sample.Lax && bytes.ContainsAny(head, "([{") {
		if lax, _ := (table.Dialect{Separator: to.Given.Separator, Lax: true, Columns: sample.Columns}).Choose(src); len(lax.Rows) > 0 {
			sample = lax
		}
	}
	return matrix.ShapeOf(sample, to.Options)
}

// tableWays returns the kinds of table that the caller allows, each with its
// points against an edge list.
func tableWays(src *scan.Source, to *sink.Sink, sample, rival *table.Sample) []guess.Way[tableWay] {
	type way = guess.Way[tableWay]
	list := way{What: "an edge list", Advice: "use --format edgelist",
		Value: tableWay{EdgeList, func() error { return edgelist.Read(src, to, sample, rival) }}}
	given := Format(to.Given.Format)
	if given == EdgeList || given == "" && (to.Given.Start > 0 || to.Asked.Columns[0] != "" || edgelist.IsPlain(sample.Rows) || edgelist.IsMETIS(src.Head())) {
		return []way{list}
	}

	choices := preference.Of(sample, to.Options)
	ranks := way{What: "a table of preferences", Advice: "use --format preferences", Points: choices.Points(to.Options),
		Value: tableWay{Preferences, func() error { return choices.Read(src, to) }}}
	shape := shapeOf(src, to, sample)
	cells := way{What: "a matrix", Advice: "use --format matrix", Points: shape.Points(to.Weight),
		Value: tableWay{Matrix, func() error { return shape.Read(src, to) }}}
	switch {
	case given == Preferences:
		return []way{ranks}
	case given == Matrix, to.Asked.RowNames != guess.DetectHeader, to.Given.Zeros != "" && cells.Points > -guess.ClearLead:
		return []way{cells}
	case to.Weight == "" && shape.IsBare():
		cells.Value.read = func() error {
			return fault.Refuse("an adjacency matrix with no labels", "use --format matrix to number its nodes from 1; if it is an edge list after all, use --format edgelist")
		}
	case cells.Points <= -guess.ClearLead && cells.Points > -guess.ClearLead-1 && shape.IsSquare():
		list.Value.read = func() error {
			to.Warn(0, "the rows were read as edges, though they form a square; if it is a matrix, use --format matrix, and if not, --format edgelist")
			return edgelist.Read(src, to, sample, rival)
		}
	case strings.EqualFold(to.Weight, sink.DefaultWeight) && shape.MayBeEdges():
		cells.Value.read = func() error {
			to.Warn(0, "the rows were read as a matrix, though each could be an edge and its weights; if they are, use --format edgelist, and if not, --format matrix")
			return shape.Read(src, to)
		}
	}
	if ranks.Points > -guess.ClearLead && cells.Points < -guess.ClearLead {
		list.Advice = "name its two ends, as with --columns 2,3"
	}
	if shape.LacksColumn(to.Weight) {
		list.Advice = "give the name of its column of weights: the header has " + fault.List(shape.Header())
	}
	if points := shape.RightLabelPoints(to.Options); points > -guess.ClearLead {
		const what, advice = "a matrix with its labels on the right", "move them to the first column"
		return []way{list, ranks, {What: what, Advice: advice, Points: points, Value: tableWay{read: func() error {
			return fault.At(sample.Rows[0].Line, "this looks like %s: %s; if it is an edge list, %s", what, advice, list.Advice)
		}}}}
	}
	ways := []way{list, cells, ranks}
	if cells.Points > 0 && (to.Weight != "" || shape.AreUnlike()) {
		advice := "use " + shape.PointFlags() + " to pair its rows by distance"
		ways = append(ways, way{What: "a table of nodes and their measures", Advice: advice, Points: shape.NodePoints(), Value: tableWay{read: func() error {
			return fault.At(sample.Rows[0].Line, "this looks like a table of nodes and their measures: %s; if it is a matrix, %s", advice, cells.Advice)
		}}})
	}
	return ways
}

// holdsTable reports whether the start of a text is that of a graph in a table.
func holdsTable(src *scan.Source, to *sink.Sink) bool {
	sample, _ := sampleOf(src, to)
	if sample.Rows.Width() == 0 {
		return false
	}
	if best, _ := guess.Choose(tableWays(src, to, sample, nil)); best.Value.format != EdgeList {
		return best.Value.format != Matrix || !shapeOf(src, to, sample).IsBare()
	}
	return edgelist.Fits(src, to, sample)
}
