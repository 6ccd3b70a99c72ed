package graphfile

import (
	"context"
	"io"

	"github.com/matchcover/matchcover/graphfile/internal/edgelist"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/internal/task"
)

// Reading is one way to read a file. Keep that of a [Report] to get the same
// graph from a later release, which might guess otherwise.
type Reading struct {
	Format    string `json:"format"`
	Separator string `json:"separator,omitempty"` // of a table; it may be longer than a character, as "->" is

	// These describe a table, and count only if Start is set.
	Marks    string `json:"marks,omitempty"`       // those of # and % that start a name, not a comment
	Header   int    `json:"header_line,omitempty"` // the line that names the columns
	Start    int    `json:"start_line,omitempty"`  // the first line that may hold an edge
	Columns  [2]int `json:"columns,omitzero"`      // of an edge list's ends, or where a matrix starts, from 1
	RowNames bool   `json:"row_names,omitempty"`   // a matrix's first column names its rows
	Wrapped  bool   `json:"wrapped,omitempty"`     // a matrix is its size and then its cells, any number to a line

	Zeros   string `json:"zeros,omitempty"`   // as in [Settings]
	Decimal string `json:"decimal,omitempty"` // the decimal mark, if the other one parts thousands

	// Lax relaxes a format's rules: it ignores GraphML's defaults, for one. A
	// saved result that records no reading may be of the graph read so.
	Lax bool `json:"lax,omitempty"`
}

// RunnersUp returns other readings of the input that s allows, the likeliest
// first. Try them for a saved result that records no reading. It reads only the
// start of r, so some may fail. It panics if ctx or r is nil.
func (s Settings) RunnersUp(ctx context.Context, r io.Reader) []Reading {
	if task.IsNil(ctx) {
		panic(task.Check(ctx))
	}
	if task.IsNil(r) {
		panic("graphfile: the reader is nil")
	}
	lim := scan.DefaultLimits()
	text, err := opener(ctx, lim, s.Member, true).Open(r, nil)
	if err != nil {
		return nil
	}
	src, to := scan.New(ctx, text, lim.LineBytes), sink.New(s.options(ctx, lim))
	if p, err := detect(src, to); err == nil && p.format != EdgeList && p.format != Matrix {
		return []Reading{{Format: string(p.format), Lax: true}}
	}
	var readings, matrices []Reading
	sample, _ := sampleOf(src, to)
	if len(sample.Rows) == 0 {
		return nil
	}
	if s.Format == Matrix || s.Format == "" && shapeOf(src, to, sample).Points(s.Weight) > 0 {
		matrices = []Reading{{Format: string(Matrix), Header: sample.Rows[0].Line}, {Format: string(Matrix)}}
	}
	if s.Format == Matrix {
		return matrices
	}
	for _, r := range edgelist.Readings(src, to, sample) {
		r.Format = string(EdgeList)
		readings = append(readings, Reading(r))
	}
	return append(matrices, readings...)
}
