package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// SampleRows is the most rows in a sample.
const SampleRows = 200

// Sample is the start of a table, from which the layout of all of it is decided.
type Sample struct {
	Dialect
	Rows     Rows
	Comments Rows // the lines above the first row, split but for their marks
	Whole    bool // the rows are all that the file has
}

// Row is a row that is kept.
type Row struct {
	Line   int
	Fields []string
	Quoted bool // its first field is in quotes
}

// Field returns a field, or "" past the end of the row.
func (r Row) Field(i int) string {
	if i < len(r.Fields) {
		return r.Fields[i]
	}
	return ""
}

// Width returns the number of fields up to the last that is not empty.
func (r Row) Width() int {
	n := len(r.Fields)
	for n > 0 && r.Fields[n-1] == "" {
		n--
	}
	return n
}

// Index returns the column of a name, in its own case if possible, or -1.
func (r Row) Index(name string) int {
	if i := slices.Index(r.Fields, name); i >= 0 {
		return i
	}
	return slices.IndexFunc(r.Fields, func(f string) bool { return strings.EqualFold(f, name) })
}

// IsRule reports whether r is the line under the header of a Markdown table.
func (r Row) IsRule() bool {
	text := strings.Join(r.Fields, "")
	return strings.Contains(text, "---") && strings.Trim(text, "-:+= ") == ""
}

// Filled returns the fields that are not empty.
func (r Row) Filled() []string {
	return slices.DeleteFunc(slices.Clone(r.Fields), func(f string) bool { return f == "" })
}

// Rows is a run of rows.
type Rows []Row

// Width returns the commonest number of fields in the rows that have several.
// Of two as common, it is the later.
func (rows Rows) Width() int {
	count, usual := make(map[int]int), 0
	for _, r := range rows {
		if n := len(r.Fields); n > 1 {
			if count[n]++; count[n] >= count[usual] {
				usual = n
			}
		}
	}
	return usual
}

// Count returns the number of rows for whose field in a column f holds.
func (rows Rows) Count(column int, f func(field string) bool) (n int) {
	for _, r := range rows {
		if f(r.Field(column)) {
			n++
		}
	}
	return n
}

// Every reports whether f holds for a column in all the rows.
func (rows Rows) Every(column int, f func(field string) bool) bool {
	return rows.Count(column, f) == len(rows)
}

// Have reports whether name is a field of one of the rows.
func (rows Rows) Have(name string) bool {
	return slices.ContainsFunc(rows, func(r Row) bool { return slices.Contains(r.Fields, name) })
}

// Titles returns the number of rows at the top that hold one phrase each.
func (rows Rows) Titles() int {
	for i, r := range rows {
		filled := r.Filled()
		if len(filled) > 1 {
			if i > 0 && (rows[i-1].Line+1 < r.Line || strings.Contains(rows[0].Filled()[0], " ")) {
				return i
			}
			break
		}
		if scan.WholeNumbers([]byte(filled[0])) != nil || rows[i+1:].Have(filled[0]) {
			break
		}
	}
	return 0
}

// Keep returns a copy of the row last read.
func (s *Splitter) Keep() Row {
	fields := make([]string, len(s.Fields))
	for i, f := range s.Fields {
		fields[i] = string(f)
	}
	return Row{s.Line, fields, s.Quoted}
}

// SplitLine splits one line by itself. A line that cannot be has no fields.
func (d Dialect) SplitLine(text []byte, line int) Row {
	s := d.Splitter(scan.Of(nil))
	if s.Line = line; s.split(text) != nil {
		return Row{Line: line}
	}
	return s.Keep()
}

// Sample splits the start of the text, and consumes none of it.
func (d Dialect) Sample(text *scan.Source) *Sample {
	head, whole := text.Head()
	s, src := &Sample{Dialect: d}, scan.Of(head)
	if excelSeparator(head) != "" {
		src.NextLine()
	}
	in := d.Splitter(src)
	in.Comment = func(line []byte) {
		if len(s.Rows) == 0 { // The last is always kept, as it may name the columns.
			s.Comments = append(s.Comments[:min(len(s.Comments), SampleRows)], d.SplitLine(bytes.TrimLeft(line, "#%/ "), in.Line))
		}
	}
	for len(s.Rows) < SampleRows && in.Next() {
		s.Rows = append(s.Rows, in.Keep())
	}
	s.Whole = whole && src.Failure == nil && !in.Next()
	return s
}

// sampleWithMarks is like Sample, but finds which comment marks start names:
// "#go,#rust" is an edge in a file whose other names start that way.
func (d Dialect) sampleWithMarks(text *scan.Source) *Sample {
	head, _ := text.Head()
	for _, mark := range []string{"#", "%"} {
		marked := d
		if marked.Marks = mark; bytes.Contains(head, []byte(mark)) && marked.Sample(text).Rows.startWith(mark) {
			d.Marks += mark
		}
	}
	return d.Sample(text)
}

// startWith reports whether the rows that start with mark are likelier to be
// edges than comments.
func (rows Rows) startWith(mark string) bool {
	marked := func(f string) bool { return len(f) > 1 && strings.HasPrefix(f, mark) }
	width := rows.Width()
	starting, plain := 0, 0
	for _, r := range rows {
		switch {
		case r.Width() < 2 || len(r.Fields) != width:
		case marked(r.Field(1)):
			return true
		case marked(r.Field(0)) && !r.Quoted:
			starting++
		default:
			plain++
		}
	}
	// Such rows may also be all of the first column, below a header.
	return plain < 2 && starting > 0 && marked(rows[len(rows)-1].Field(0)) && (starting > 1 || heading.Best(rows[0].Fields) == heading.Ends)
}
