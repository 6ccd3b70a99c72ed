package graphfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/matchcover/matchcover/graphfile/internal/container"
	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
	"github.com/matchcover/matchcover/internal/text"
)

// Report says how a file was read.
type Report struct {
	Format   Format
	Gzip     bool
	Member   string // the file of a zip archive that was read
	Encoding string // such as "UTF-8", "UTF-16" or "Windows-1252"

	// These describe a table, and are zero for other formats.
	Separator   rune      // ' ' stands for any run of blanks and tabs
	Columns     [2]int    // those that hold the ends, counted from 1
	ColumnNames [2]string // their names, if the file gives any
	HeaderLine  int       // the line of the header or count line, or 0

	// Coordinates names the columns of [Settings.Points]. With [Settings.Sides],
	// ColumnNames then describes the two sets, as in "treat = 0".
	Coordinates []string

	// Reading is all that was settled, for [Settings.Reading].
	Reading Reading

	TwoMode bool // the nodes form two sides: see [File.Sides]
	Labels  bool // the names are the file's labels, not its node IDs

	Directed    bool // the file declares directions, which were dropped
	Loops       int  // dropped, though their nodes were kept
	Repeats     int  // edges dropped as given before, in either direction
	StoredZeros int  // matrix entries of value zero, kept as edges

	// Warnings says what was unclear or looks like a mistake, and how to
	// settle it. Each is one line with no control characters.
	Warnings []string

	forbidden int // edges of infinite weight
	zeros     int // cells that were kept or dropped
	margins   []string
	skipped   []int    // the lines of titles and counts
	layers    []string // of compression, but for gzip
	weight    string   // the column or attribute that holds weights
	weighed   bool     // they were read
	distance  string   // between points
}

// String returns the report, without its warnings, on one line.
func (r Report) String() string {
	p, _ := parserOf(r.Format) // An unknown format is its own title.
	parts := []string{p.title}
	if r.Format == PointTable {
		parts[0] = "table of points"
	}
	if r.Separator != 0 {
		parts[0] += " split by " + table.SeparatorName(cmp.Or(r.Reading.Separator, string(r.Separator)))
	}
	add := func(when bool, format string, args ...any) {
		if when {
			parts = append(parts, fmt.Sprintf(format, args...))
		}
	}
	add(r.Gzip, "gzip")
	parts = append(parts, r.layers...)
	add(r.Member != "", "member %s", fault.Quote(r.Member))
	add(r.Encoding != "UTF-8" && r.Encoding != "", "%s", r.Encoding)
	if r.Format == EdgeList {
		named := r.ColumnNames != [2]string{}
		add(named, "columns %s and %s", fault.Quote(r.ColumnNames[0]), fault.Quote(r.ColumnNames[1]))
		add(!named, "columns %d and %d", r.Columns[0], r.Columns[1])
	}
	if r.Format == PointTable {
		add(true, "%s distance in %s", r.distance, fault.List(r.Coordinates))
		add(r.TwoMode, "sides %s and %s", fault.Quote(r.ColumnNames[0]), fault.Quote(r.ColumnNames[1]))
		add(!r.Reading.RowNames, "nodes named by row number")
	}
	add(r.Reading.Wrapped, "rows wrapped")
	if n := len(r.skipped); n > 0 {
		noun := "edge"
		if r.Format == PointTable {
			noun = "point"
		}
		add(n == 1, "line %d is no %s", r.skipped[0], noun)
		add(n > 1, "lines %d to %d are no %ss", r.skipped[0], r.skipped[n-1], noun)
	}
	weight := fault.Quote(r.weight)
	if _, err := strconv.Atoi(r.weight); err == nil {
		weight = "column " + r.weight
	}
	add(r.weighed, "weights from %s", weight)
	add(!r.weighed && r.weight != "", "weights in %s unused", weight)
	add(r.Reading.Decimal != "", "%s between thousands", map[string]string{".": "commas", ",": "points"}[r.Reading.Decimal])
	add(r.zeros > 0 && r.Reading.Zeros == guess.KeepZeros, "%s kept", text.Count(r.zeros, "zero"))
	add(r.TwoMode && r.Format != PointTable, "two-mode")
	add(r.Labels, "nodes named by their labels")
	add(r.StoredZeros > 0, "%s kept as edges", text.Count(r.StoredZeros, "stored zero"))

	var dropped []string
	if r.Directed {
		dropped = append(dropped, "directions")
	}
	if r.margins != nil {
		dropped = append(dropped, "the margin "+fault.List(r.margins))
	}
	if r.zeros > 0 && r.Reading.Zeros == guess.DropZeros {
		dropped = append(dropped, text.Count(r.zeros, "zero"))
	}
	if r.forbidden > 0 {
		dropped = append(dropped, text.Count(r.forbidden, "forbidden pair"))
	}
	if r.Loops > 0 {
		dropped = append(dropped, text.Count(r.Loops, "loop"))
	}
	if r.Repeats > 0 {
		dropped = append(dropped, text.Count(r.Repeats, "repeated edge"))
	}
	if dropped == nil {
		return strings.Join(parts, ", ")
	}
	return strings.Join(parts, ", ") + "; dropped " + strings.Join(dropped, ", ")
}

func reportOf(format Format, text *container.Text, s *sink.Sink, r sink.Result) Report {
	l := s.Layout
	l.Format, l.Lax = string(format), s.Given.Lax
	separator, header := rune(0), l.Header
	if l.Separator != "" {
		separator, _ = utf8.DecodeRuneInString(l.Separator)
	}
	if header == 0 && l.Skipped != nil {
		header = l.Skipped[0]
	}
	return Report{
		Format: format, Gzip: slices.Contains(text.Layers, "gzip"), Member: text.Member, Encoding: text.Encoding,
		Separator: separator, Columns: l.Columns, ColumnNames: l.ColumnNames, HeaderLine: header, Reading: Reading(l.Reading), skipped: l.Skipped,
		TwoMode: s.TwoMode, Labels: s.Labels, Directed: s.Directed, Loops: r.Loops, Repeats: r.Repeats, StoredZeros: s.StoredZeros,
		Warnings: s.Warnings, forbidden: r.Forbidden + l.Crosses, zeros: l.ZeroCells, margins: l.Margins,
		layers: slices.DeleteFunc(text.Layers, func(layer string) bool { return layer == "gzip" }),
		weight: cmp.Or(s.Weights.Name, s.Weight), weighed: s.Weight != "",
	}
}
