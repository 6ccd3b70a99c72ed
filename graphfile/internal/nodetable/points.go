package nodetable

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
	"github.com/matchcover/matchcover/internal/text"
)

// Points is a table of points. Its arrays are by ID, and the IDs follow the rows,
// first those of one side and then those of the other.
type Points struct {
	Names       *names.List
	X           []float64           // the coordinates, row by row
	Coordinates []string            // the names of their columns
	Columns     map[string][]string // all that have a name, if attributes were asked for
}

// pointReader gathers a table by row.
type pointReader struct {
	*sink.Sink
	*frame
	x        []float64
	decimals sink.Decimals
	keys     []names.Key // of the first column, while that may name the nodes
	values   []string    // of the column of sides, as they come
	sides    []uint8     // the index in values
	cells    [][]string  // by column
	bytes    int         // in cells
	short    fault.Tally
}

// ReadPoints reads a table with a row for each point. The columns of the coordinates,
// and that of the sides unless it is empty, are given by name or number.
func ReadPoints(src *scan.Source, s *sink.Sink, coordinates []string, sides string) (*Points, error) {
	f, err := frameOf(src, s, coordinates, sides)
	if err != nil {
		return nil, err
	}
	r := &pointReader{Sink: s, frame: f, decimals: sink.Decimals{Noun: "coordinate"}}
	if s.Layout.RowNames = s.Asked.RowNames != guess.NoHeader && !slices.Contains(f.coordinates, f.first) && f.side != f.first; s.Attributes {
		r.cells = make([][]string, len(f.header.Fields))
	}
	src.SkipTo(s.Layout.Start)
	in := f.Splitter(src)
	if s.Layout.RowNames {
		in.Marks = "#%" // These may start a name.
	}
	for in.Next() {
		if err := r.add(in); err != nil {
			return nil, fault.On(in.Line, err)
		}
	}
	if len(r.x) == 0 {
		return nil, errNoRows
	}
	s.WarnOf(r.short, "found %s with fewer fields than the table has columns", "row")
	if err := cmp.Or(src.Failure, s.ApplyDecimalMark(&r.decimals, r.x), r.checkNames()); err != nil {
		return nil, err
	}
	return r.points()
}

func (r *pointReader) add(in *table.Splitter) error {
	field := func(j int) []byte {
		if j < len(in.Fields) {
			return in.Fields[j]
		}
		return nil
	}
	switch n := len(in.Fields); {
	case len(r.x) == r.Limits.Nodes*len(r.coordinates):
		return fault.OverLimit(r.Limits.Nodes, "nodes")
	case len(r.x)+len(r.coordinates) > r.Limits.Entries:
		return fault.OverLimit(r.Limits.Entries, "coordinates")
	case n > r.width && slices.ContainsFunc(in.Fields[r.width:], func(f []byte) bool { return len(f) > 0 }):
		return fmt.Errorf("the row has %d fields, but the table has %s: put quotes around a field that holds the separator", n, text.Count(r.width, "column"))
	case n < r.header.Width() && r.Separator == table.Blanks: // Nothing shows which field is absent.
		return fmt.Errorf("the row has %s, but the table has %d columns", text.Count(n, "field"), r.width)
	case n < r.header.Width():
		r.short.Add(in.Line)
	}
	for _, j := range r.coordinates {
		if err := r.addCoordinate(field(j)); err != nil {
			return fmt.Errorf("in %s, %w", r.title(j), err)
		}
	}
	if r.side >= 0 {
		if err := r.addSide(field(r.side)); err != nil {
			return fmt.Errorf("--sides needs exactly two values, but %s %w", r.title(r.side), err)
		}
	}
	for j := range r.cells {
		const overhead = 16
		if r.bytes += overhead + len(field(j)); r.bytes > r.Limits.NameBytes {
			return fault.OverLimit(r.Limits.NameBytes, "bytes of attributes")
		}
		r.cells[j] = append(r.cells[j], string(field(j)))
	}
	name := field(r.first)
	if len(name) >= len("total") && name[0]|' ' == 't' && scan.Among(strings.ToLower(string(name)), "total totals") && len(r.Warnings) == 0 {
		r.Warn(in.Line, "%s was read as a point; if it sums up the others, delete it", fault.Quote(name))
	}
	if !r.Layout.RowNames {
		return nil
	} else if len(name) == 0 {
		return r.numberRows(in.Line, "is empty")
	}
	key, err := r.Names.Key(name)
	r.keys = append(r.keys, key)
	return err
}

func (r *pointReader) addCoordinate(field []byte) error {
	n, ok := scan.ParseNumber(string(field))
	switch {
	case ok && math.Abs(n.Value) <= math.MaxFloat64:
		r.x = append(r.x, n.Value)
		return r.decimals.Note(n, field, len(r.x)-1)
	case len(field) == 0:
		return errors.New("the value is missing: fill it in, or delete the row")
	case scan.IsMissing(string(field)):
		return fmt.Errorf("the value is missing (%s): fill it in, or delete the row", fault.Quote(field))
	case ok:
		return fmt.Errorf("%s is not a finite number", fault.Quote(field))
	}
	return fmt.Errorf("%s is not a number: write numbers with no unit, and categories as columns of 0 and 1", fault.Quote(field))
}

func (r *pointReader) addSide(field []byte) error {
	i := slices.IndexFunc(r.values, func(v string) bool { return v == string(field) })
	if i < 0 {
		value := string(field)
		switch i = slices.IndexFunc(r.values, func(v string) bool { return compareValues(v, value) == 0 }); {
		case scan.IsMissing(value) && value != "None": // That may be a treatment.
			return errors.New("has none in this row")
		case i < 0 && len(r.values) == 2:
			return fmt.Errorf("has %s beside %s and %s", fault.Quote(value), fault.Quote(r.values[0]), fault.Quote(r.values[1]))
		case i < 0:
			i, r.values = len(r.values), append(r.values, value)
		}
	}
	r.sides = append(r.sides, uint8(i))
	return nil
}

// compareValues orders two numbers as numbers, and anything else as text in any case.
func compareValues(a, b string) int {
	x, okA := scan.Float(a)
	y, okB := scan.Float(b)
	if okA && okB {
		return cmp.Compare(x, y)
	}
	return cmp.Compare(strings.ToLower(a), strings.ToLower(b))
}

// checkNames gives up the names in the first column if one repeats.
func (r *pointReader) checkNames() error {
	if r.Asked.RowNames == guess.HasHeader && !r.Layout.RowNames {
		return fmt.Errorf("%s holds a coordinate or the sides, and cannot name the rows: leave out --row-names", r.title(r.first))
	}
	sorted := slices.Clone(r.keys)
	slices.Sort(sorted)
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			return r.numberRows(0, "repeats "+fault.Quote(r.Names.Name(sorted[i])))
		}
	}
	return nil
}

// numberRows gives up the names in the first column, for the fault that they have.
func (r *pointReader) numberRows(line int, why string) error {
	r.Layout.RowNames, r.keys = false, nil
	if r.Asked.RowNames == guess.HasHeader {
		return fmt.Errorf("%s %s, and cannot name the rows: leave out --row-names to number them", r.title(r.first), why)
	} else if heading.Of(r.header.Field(r.first)).IsNode() {
		r.Warn(line, "%s %s, so the nodes are named by row number; --no-row-names settles it", r.title(r.first), why)
	}
	return nil
}

// points puts what was read in the order of the IDs.
func (r *pointReader) points() (*Points, error) {
	dim := len(r.coordinates)
	p, rows := &Points{Columns: make(map[string][]string)}, make([]int32, len(r.x)/dim)
	for row := range rows {
		if rows[row] = int32(row); !r.Layout.RowNames {
			r.keys = append(r.keys, names.Key(row+1))
		}
	}
	secondSide := 0
	if r.TwoMode = r.side >= 0; r.TwoMode {
		if len(r.values) < 2 {
			return nil, fmt.Errorf("--sides needs exactly two values, but %s has only %s", r.title(r.side), fault.Quote(r.values[0]))
		}
		lesser := max(compareValues(r.values[0], r.values[1]), 0)
		rows = rows[:0]
		for side, value := range []int{lesser, 1 - lesser} {
			secondSide, r.Layout.ColumnNames[side] = len(rows), r.name(r.side)+" = "+r.values[value]
			for row, v := range r.sides {
				if int(v) == value {
					rows = append(rows, int32(row))
				}
			}
		}
	}
	p.X, p.Names = byID(r.x, dim, rows), r.Names.ListOf(byID(r.keys, 1, rows))
	p.Names.TwoMode, p.Names.SecondSide, p.Names.Rows = r.TwoMode, secondSide, rows
	for _, j := range r.coordinates {
		p.Coordinates = append(p.Coordinates, r.name(j))
	}
	for j, cells := range slices.Backward(r.cells) { // Of two columns of one name, the first counts.
		if name := r.header.Field(j); name != "" {
			p.Columns[name] = byID(cells, 1, rows)
		}
	}
	return p, nil
}

// byID returns the values, of which each row has width, in the order of rows.
func byID[T any](values []T, width int, rows []int32) []T {
	if slices.IsSorted(rows) {
		return values
	}
	sorted := make([]T, 0, len(values))
	for _, row := range rows {
		sorted = append(sorted, values[int(row)*width:][:width]...)
	}
	return sorted
}
