// Package edgelist reads a table with an edge in each row.
//
// A reading says which row is the header and which two columns are the ends.
// Each gets points for the evidence of the first rows, in header.go and in
// ends.go. The one with the most is taken, with a warning unless it leads by
// guess.ClearLead.
package edgelist

import (
	"slices"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
)

// reader holds a reading of a sample.
type reader struct {
	*sink.Sink
	*table.Sample
	src *scan.Source

	names table.Row  // of the columns; it has no fields if there are none
	body  table.Rows // the rows of the sample that are edges
	width int        // the number of fields that they should have
	ends  [2]int     // their columns, from 0

	// A table of nodes is told by its key, a column that never repeats.
	ofNodes bool            // such a table is the likelier
	refuse  bool            // and clearly so
	key     int             // the column
	keys    map[string]bool // its values so far, or nil once there is no such doubt
}

// Read settles the reading on a sample that has rows, and then streams all of
// them. The rival, if not nil, is the sample by another separator that fits.
func Read(src *scan.Source, to *sink.Sink, sample, rival *table.Sample) error {
	r := &reader{Sink: to, Sample: sample, src: src}
	if !r.insists() {
		if err := r.refuseLookalike(); err != nil {
			return err
		}
	}
	if rival != nil {
		r.Warn(r.Rows[0].Line, "the rows were split by %s, but %s fit as well; --separator settles it",
			table.SeparatorName(r.Separator), table.SeparatorName(rival.Separator))
	}
	r.Typed = true
	declared, declaredLine := r.readComments()
	tops, err := r.settle()
	if err != nil {
		return err
	}
	var count *countLine
	if len(tops) > 0 && tops[0].header.Line == 0 && r.Asked.Header == guess.DetectHeader && declaredLine == 0 {
		count = findCountLine(r.body, r.width)
	}
	if err := r.stream(count); err != nil {
		return err
	}
	if err := r.checkDeclared(declared, declaredLine); err != nil {
		return err
	}
	if r.Edges() == 0 {
		return fault.At(r.Layout.Header, "the file has a header, but no edges")
	}
	if count == nil || r.Layout.Skipped == nil {
		r.doubtTop(tops)
	}
	r.warnOfTwoKinds()
	return nil
}

// insists reports whether the caller has said that this is an edge list.
func (r *reader) insists() bool { return r.Given.Format != "" || r.Asked.Columns[0] != "" }

// settle takes the given reading, or else the best, and puts it in the layout.
// It returns the ways to read the top that it chose from.
func (r *reader) settle() (tops []top, err error) {
	l := &r.Layout
	if l.Reading = r.Given; l.Start > 0 {
		l.Zeros = ""
		given := top{start: l.Start}
		for _, row := range slices.Concat(r.Comments, r.Rows) {
			if row.Line == l.Header {
				given.header = row
			}
		}
		// A count line was in the sample when the width and the weights were first
		// chosen, so it is again.
		if r.take(top{start: r.belowTitles()}); l.Header != 0 || !findCountLine(r.body, r.width).endsAbove(l.Start) {
			r.take(given)
		}
		r.ends = [2]int{l.Columns[0] - 1, l.Columns[1] - 1}
	} else {
		tops = r.tops()
		r.take(tops[0])
		if err := r.chooseEnds(); err != nil {
			return nil, err
		}
		// Below a header, a column that is no end may hold colours.
		if min(r.ends[0], r.ends[1]) > 0 && tops[0].header.Line >= r.Rows[0].Line && r.body.Every(0, func(f string) bool { return !scan.IsNumber(f) }) {
			r.Marks = "#%"
		}
		l.Reading = r.reading(tops[0])
	}
	for _, row := range r.Rows {
		if row.Line < l.Start && row.Line != r.names.Line && !row.IsRule() {
			l.Skipped = append(l.Skipped, row.Line)
		}
	}
	a, b := r.names.Field(r.ends[0]), r.names.Field(r.ends[1])
	if l.ColumnNames = [2]string{a, b}; a != "" && b != "" && a != b && !strings.Contains(a+b, ":") {
		r.SideNames = l.ColumnNames
	}
	if column := r.names.Index("Type"); column >= 0 { // as Gephi writes it
		r.Directed = r.Directed || r.body.Count(column, func(f string) bool { return strings.EqualFold(f, "directed") }) > 0
	}
	return tops, nil
}

func (r *reader) reading(t top) guess.Reading {
	return guess.Reading{Separator: r.Separator, Marks: r.Marks, Lax: r.Lax, Header: t.header.Line, Start: t.start, Columns: [2]int{r.ends[0] + 1, r.ends[1] + 1}}
}

// warnOfTwoKinds warns if user 1 and film 1 seem to have become one node.
func (r *reader) warnOfTwoKinds() {
	names := r.Layout.ColumnNames
	if r.TwoMode || !heading.TwoKinds(heading.Of(names[0]), heading.Of(names[1])) {
		return
	}
	// Numbers coincide by chance, but many shared words are one pool of names.
	first, second := r.Distinct(0), r.Distinct(1)
	words := 0
	for _, k := range first.Keys {
		if k < 0 && second.Has(k) && !scan.IsNumber(r.Names.Name(k)) {
			words++
		}
	}
	if words > 2 && 5*words > min(len(first.Keys), len(second.Keys)) {
		return
	}
	if i := slices.IndexFunc(first.Keys, second.Has); i >= 0 {
		r.Warn(r.Layout.Header, "%s and %s look like two kinds of node, but %s is in both and was read as one node; --two-mode keeps them apart",
			fault.Quote(names[0]), fault.Quote(names[1]), fault.Quote(r.Names.Name(first.Keys[i])))
	}
}

// Fits reports whether the text starts as a table that Read would take.
func Fits(src *scan.Source, to *sink.Sink, sample *table.Sample) bool {
	r := &reader{Sink: to, Sample: sample, src: src}
	if r.refuseLookalike() != nil {
		return false
	}
	_, err := r.settle()
	return err == nil && !r.ofNodes && !r.isProse()
}

// isProse reports whether the rows end in words, and are uneven or a few long ones.
func (r *reader) isProse() bool {
	words, uneven := 0, 0
	for _, row := range r.body {
		if isText(row.Fields[row.Width()-1]) {
			words++
		}
		if len(row.Fields) != r.width {
			uneven++
		}
	}
	long := r.names.Fields == nil && strings.Count(strings.Join(r.Rows[0].Fields, " "), " ") > 4
	return 2*words >= len(r.body) && (5*uneven > len(r.body) || len(r.body) < 5 && long)
}
