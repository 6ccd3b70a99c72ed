package nodetable

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/matrix"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
	"github.com/matchcover/matchcover/internal/text"
)

var errNoRows = errors.New("the table has no rows of points")

// frame says where the rows and the columns of a table of points are.
type frame struct {
	*table.Sample
	header      table.Row // its line is 0 if there is none
	width       int
	first       int // the first column that is not empty
	coordinates []int
	side        int // or -1
}

// name returns that of a column in the header, or else one made of its number.
func (f *frame) name(column int) string {
	return cmp.Or(f.header.Field(column), fmt.Sprint("column", column+1))
}

// title names a column in a message.
func (f *frame) title(column int) string {
	if name := f.header.Field(column); name != "" {
		return "the column " + fault.Quote(name)
	}
	return fmt.Sprint("column ", column+1)
}

// frameOf finds the columns that are asked for, and records the layout in the sink.
func frameOf(src *scan.Source, s *sink.Sink, coordinates []string, sides string) (*frame, error) {
	asked := coordinates
	if sides != "" {
		asked = append(slices.Clip(asked), sides)
	}
	f := &frame{Sample: splitPoints(src, s, asked), side: -1}
	header, body := f.divide(s, asked)
	if len(body) > 0 && body[0].IsRule() {
		body = body[1:]
	}
	if len(body) == 0 {
		if in := f.Splitter(src); !f.Whole && in.Next() {
			return nil, fault.On(in.Line, fault.OverLimit(s.Limits.LineBytes, "bytes up to the end of the first row"))
		}
		return nil, errNoRows
	}
	if f.header, f.width = header, len(header.Fields); header.Line == 0 {
		f.width = max(body.Width(), 1)
	} else if lacksCorner(header, body) {
		f.header.Fields, f.width = append([]string{""}, header.Fields...), f.width+1
	}
	for f.header.Field(f.first) == "" && body.Every(f.first, func(field string) bool { return field == "" }) {
		f.first++
	}
	l := &s.Layout
	l.Separator, l.Header, l.Start = f.Separator, header.Line, body[0].Line
	for _, r := range f.Rows {
		if r.Line < l.Start && r.Line != l.Header && !r.IsRule() {
			l.Skipped = append(l.Skipped, r.Line)
		}
	}
	// pandas names its columns by numbers too, but from 0.
	named := !slices.ContainsFunc(asked, func(name string) bool { return f.header.Index(name) < 0 })
	numbered := !slices.ContainsFunc(asked, func(name string) bool { return !isColumnNumber(name, f.width) })
	if named && numbered && slices.ContainsFunc(asked, func(name string) bool { return name != strconv.Itoa(f.header.Index(name)+1) }) {
		s.Warn(header.Line, "%s were taken as names in the header, and not as the columns' numbers from 1", fault.List(asked))
	}
	for i, name := range asked {
		switch j, err := f.find(name, named || !numbered); {
		case err != nil:
			return nil, fault.On(header.Line, err)
		case i == len(coordinates):
			f.side = j
		case slices.Contains(f.coordinates, j):
			return nil, fmt.Errorf("--points has %s twice", f.title(j))
		default:
			f.coordinates = append(f.coordinates, j)
		}
	}
	if slices.Contains(f.coordinates, f.side) {
		return nil, fmt.Errorf("%s gives the sides, and so is no coordinate: leave it out of --points", f.title(f.side))
	}
	return f, nil
}

// splitPoints returns a sample with the likeliest separator, unless only another
// one shows the names that are asked for.
func splitPoints(src *scan.Source, s *sink.Sink, asked []string) *table.Sample {
	d := table.Dialect{Separator: s.Given.Separator, Columns: s.Limits.Columns}
	best, _ := d.Choose(src)
	if d.Separator != "" {
		return best
	}
	for _, d.Separator = range []string{best.Separator, "\t", ";", ",", "|", table.Blanks} {
		sample, _ := d.Choose(src)
		if i := indexOfHeader(sample.Rows, asked); i >= 0 && slices.ContainsFunc(asked, isWord) {
			best = sample
			break
		}
	}
	// Below a header of one field, a comma between digits marks decimals.
	if rows := best.Rows; best.Separator == "," && len(rows) > 1 && len(rows[0].Fields) == 1 && len(asked) == 1 {
		d.Separator = ";"
		if lines := d.Sample(src); lines.Rows[min(1, len(lines.Rows)):].Every(0, isNumber) {
			return lines
		}
	}
	return best
}

func isWord(field string) bool { return !isNumber(field) && !scan.IsMissing(field) }

// indexOfHeader returns the first of the top rows that has all the names, or -1.
func indexOfHeader(rows table.Rows, asked []string) int {
	return slices.IndexFunc(rows[:min(len(rows), table.TopRows)], func(r table.Row) bool {
		return !slices.ContainsFunc(asked, func(name string) bool { return r.Index(name) < 0 && !isColumnNumber(name, len(r.Fields)+1) })
	})
}

func isColumnNumber(name string, width int) bool {
	n, err := strconv.Atoi(name)
	return err == nil && 1 <= n && n <= width
}

// divide returns the header, if any, and the rows of the sample that hold points.
func (f *frame) divide(s *sink.Sink, asked []string) (header table.Row, body table.Rows) {
	rows := f.Rows
	if given := s.Given; given.Start > 0 {
		for _, r := range slices.Concat(f.Comments, rows) {
			if r.Line == given.Header {
				header = r
			}
		}
		return header, slices.DeleteFunc(slices.Clone(rows), func(r table.Row) bool { return r.Line < given.Start })
	}
	if slices.ContainsFunc(asked, func(name string) bool { return !isColumnNumber(name, max(rows.Width(), 1)) }) && s.Asked.Header != guess.NoHeader {
		if i := indexOfHeader(rows, asked); i >= 0 {
			return rows[i], rows[i+1:]
		} else if last := f.Comments[max(len(f.Comments)-1, 0):]; indexOfHeader(last, asked) == 0 { // as NumPy writes a header
			return last[0], rows
		}
	}
	for rows.Width() > 1 && len(rows) > 1 && len(rows[0].Filled()) == 1 && isWord(rows[0].Filled()[0]) && !lacksCorner(rows[0], rows[1:]) {
		rows = rows[1:] // a title
	}
	if len(rows) == 0 || s.Asked.Header == guess.NoHeader {
		return header, rows
	}
	top, below := rows[0], rows[1:]
	isHeader := s.Asked.Header == guess.HasHeader || top.Fields[0] == "" && below.Count(0, scan.IsMissing) == 0 || !slices.ContainsFunc(top.Fields, isNumber)
	for j, field := range top.Fields {
		isHeader = isHeader || isWord(field) && len(below) > 0 && below.Count(j, isWord) == 0
	}
	if !isHeader && matrix.IsNumbering(top.Fields) {
		isHeader = true
		s.Warn(top.Line, "the first row was taken to number the columns, as in pandas; --header or --no-header settles it")
	}
	if isHeader {
		return top, below
	}
	return header, rows
}

// lacksCorner reports whether a header is a field short, as R writes it.
func lacksCorner(header table.Row, body table.Rows) bool {
	n := len(header.Fields)
	return body.Width() == n+1 && slices.ContainsFunc(body, func(r table.Row) bool { return r.Width() > n })
}

// find returns the column that has a name, if byName is set, or else a number from 1.
func (f *frame) find(name string, byName bool) (int, error) {
	j := -1
	if byName {
		j = f.header.Index(name)
	}
	switch {
	case j >= 0 && slices.Contains(f.header.Fields[j+1:], f.header.Fields[j]):
		return 0, fmt.Errorf("two columns are named %s: give the number of the one that you mean", fault.Quote(name))
	case j >= 0:
		return j, nil
	case isColumnNumber(name, f.width):
		n, _ := strconv.Atoi(name)
		return n - 1, nil
	case f.header.Line == 0:
		return 0, fmt.Errorf("there is no column %s: the table has no header and %s, numbered from 1", fault.Quote(name), text.Count(f.width, "column"))
	}
	return 0, fmt.Errorf("there is no column %s: the header has %s", fault.Quote(name), fault.List(f.header.Filled()))
}
