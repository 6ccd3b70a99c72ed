package matrix

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
)

// shape says where the cells of a matrix are.
type shape struct {
	body    table.Rows // the rows that have cells
	names   []string   // of the columns of cells, or nil
	corner  string     // above the rows' labels
	labels  bool       // each row starts with its name
	matches bool       // the rows and the columns have the same names, as far as the sample goes
}

// shapeOf takes a sample that has rows to be of a matrix.
func shapeOf(s *table.Sample, header guess.Header) (m shape) {
	m.body = s.Rows[s.Rows.Titles():]
	for len(m.body) > 2 && isRemark(m.body[0], m.body[1]) {
		m.body = m.body[1:]
	}
	top, below := m.body[0], m.body[1:]
	if len(below) == 0 {
		return m
	}
	last := below[len(below)-1]
	short := len(top.Fields)+1 == len(last.Fields) && (top.Quoted || last.Width() > len(top.Fields)) // as R writes it
	cornered := top.Field(0) == "" && below.Count(0, scan.IsMissing) == 0
	m.labels = 2*below.Count(0, IsLabel) >= len(below)
	if header == guess.NoHeader || header == guess.DetectHeader && !short && !cornered && !slices.ContainsFunc(top.Fields[1:], IsLabel) &&
		(m.labels || !IsLabel(top.Fields[0])) && (len(top.Fields) < 3 || !IsNumbering(top.Fields)) && !sameNames(top.Fields[1:], below) {
		return m
	}
	m.body, m.names = below, top.Fields[:top.Width()]
	m.labels = m.labels || short || cornered || sameNames(m.names[1:], below)
	if m.labels && !short && !sameNames(m.names, below) {
		m.corner, m.names = m.names[0], m.names[1:]
	}
	m.matches = m.labels && sameNames(m.names, below) && (len(m.names) == len(below) || len(below) > 2) || len(below) > 2 && NamesRows(m.names, below, 0)
	return m
}

// NamesRows reports whether a column of the rows holds labels that are among the
// names, in any order and each once, and leaves out one name at most.
func NamesRows(names []string, rows table.Rows, column int) bool {
	left := slices.Clone(names)
	for _, r := range rows {
		i := slices.Index(left, r.Field(column))
		if i < 0 || !IsLabel(left[i]) || len(r.Fields) < len(rows) {
			return false
		}
		left = slices.Delete(left, i, i+1)
	}
	return len(left) < 2 || len(rows) >= table.TopRows
}

// IsLabel reports whether a field cannot be a cell.
func IsLabel(field string) bool {
	_, ok := value(field)
	return !ok
}

// isRemark reports whether r is too short for a row like next, or for its header.
func isRemark(r, next table.Row) bool {
	return r.Width() < 3 && r.Width()+1 < next.Width() && r.Fields[0] != ""
}

// sameNames reports whether the rows start with the names, in order, as far as both go.
func sameNames(names []string, rows table.Rows) bool {
	for i := range min(len(names), len(rows)) {
		if !alike(names[i], rows[i].Field(0)) || i > 0 && names[i] == names[i-1] {
			return false
		}
	}
	return min(len(names), len(rows)) > 1 && len(rows) <= len(names)
}

// alike reports whether a column and a row have one name. R writes "New York"
// and "7" above columns as New.York and X7.
func alike(column, row string) bool {
	column, row = norm.NFC.String(column), norm.NFC.String(row)
	dotted := strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' {
			return c
		}
		return '.'
	}, row)
	return folded(column) == folded(row) || column == dotted || column == "X"+dotted
}

// folded drops a name's case. Single letters keep it, as the usual names of two sides.
func folded(name string) string {
	if len(name) == 1 {
		return name
	}
	return strings.ToLower(name)
}

// isSeries reports whether there are more names than an edge has ends, and they
// differ only in their last word, as "Task 1", "Task 2" and "Task 3" do.
func isSeries(names []string) bool {
	first := heading.Of(names[0])
	return len(names) > 2 && len(first) > 1 && !slices.ContainsFunc(names, func(name string) bool {
		n := heading.Of(name)
		return len(n) != len(first) || !slices.Equal(n[:len(n)-1], first[:len(n)-1]) || len(n[len(n)-1]) > 1 && scan.LeadingDigits(n[len(n)-1]) == 0
	})
}

// IsNumbering reports whether the fields are 0, 1, 2 and so on, as pandas
// names columns.
func IsNumbering(fields []string) bool {
	for i, f := range fields {
		if f != strconv.Itoa(i) {
			return false
		}
	}
	return len(fields) > 1
}

// Is reports whether a sample that has rows is likelier to hold a value for
// each pair of nodes than an edge in each row, and if so whether it names them.
// weight is what the caller asks to weigh by.
func Is(s *table.Sample, weight string) (is, labelled bool) {
	m := shapeOf(s, guess.DetectHeader)
	var grid [][]float64
	width, words, seen := len(m.names), 0, make(map[string]bool)
	for _, r := range m.body {
		fields := r.Fields
		if m.labels {
			if seen[fields[0]] && !m.matches {
				return false, false
			}
			seen[fields[0]], fields = true, fields[1:]
		}
		var cells []float64
		for _, f := range fields {
			x, ok := value(f)
			if !ok {
				words++
			}
			cells = append(cells, x)
		}
		if grid = append(grid, cells); m.names == nil {
			width = max(width, len(cells)-len(r.Fields)+r.Width())
		}
	}
	textLabels := m.labels && m.body.Every(0, func(f string) bool { return !scan.IsNumber(f) })
	named, link := textLabels && len(m.names) > 0, heading.Best(m.names)
	// The entries are asked for, and no column goes by that name.
	entries := strings.EqualFold(weight, sink.DefaultWeight) && !slices.ContainsFunc(m.names, func(n string) bool { return strings.EqualFold(n, weight) })
	switch {
	case words > 0: // Reading it will name the cell.
		is = m.matches && len(m.body) > 3 || named && m.corner == "" && link == heading.None && 4*words <= width*len(grid)
		return is, is
	case m.matches && (m.body.Count(0, scan.IsNumber) < len(m.body) || len(m.body) > 4):
		return true, true
	case len(grid) < 2 || slices.ContainsFunc(grid, func(cells []float64) bool { return len(cells) < width }):
		return false, false
	case named && width > 1 && link < heading.Roles && (m.corner == "" || entries), named && isSeries(m.names):
		return true, true // a table of costs
	case width < 3:
		return false, false
	}
	is = looksLikeCells(grid, width, s.Whole)
	return is, is && (m.labels || m.names != nil)
}

// looksLikeCells reports whether a grid, which may be only the top of a table,
// has the pattern of a matrix.
func looksLikeCells(g [][]float64, width int, whole bool) bool {
	height := len(g)
	square := height == width || !whole && height < width
	binary, symmetric, hollow, zeros := true, square, square, 0
	for i, cells := range g {
		for j, x := range cells[:width] {
			binary = binary && (x == 0 || x == 1)
			symmetric = symmetric && (j >= height || x == g[j][i]) && (i != j || x == g[0][0] || width > 4)
			hollow = hollow && (i != j || x == 0)
			if j < 2 && x == 0 {
				zeros++
			}
		}
	}
	// No edge list has the node 0 at well over half of its ends.
	sparse := width > 3 && zeros > height
	return binary && (height > 2 || width > 3) || symmetric || hollow || sparse || height == width && width > 5
}
