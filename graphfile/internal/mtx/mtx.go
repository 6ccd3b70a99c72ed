// Package mtx reads the coordinate form of the Matrix Market format.
package mtx

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
	"github.com/matchcover/matchcover/internal/text"
)

// matrix is what the banner and the size line of a Matrix Market file declare.
type matrix struct {
	mirrored      bool // each entry also stands for its transpose
	skew          bool // with the other sign
	size          [2]int64
	entries       int64
	sizeLine      int
	fieldsInEntry int // in the first, so that a cut in a later one shows
}

// Is reports whether a file starts with the banner.
func Is(start scan.Start) bool { return banner(start.FirstLine()) != nil }

// IsDamaged reports whether a file has lost its banner, but not its size.
func IsDamaged(start scan.Start) bool {
	lines := scan.ContentLines(start.Text, 2)
	if !scan.Among(start.Ext, ".mtx .mm") || len(lines) < 2 {
		return false
	}
	size, fields := scan.WholeNumbers(lines[0]), bytes.Fields(lines[1])
	at := scan.WholeNumbers(bytes.Join(fields[:min(len(fields), 2)], []byte{' '}))
	return len(size) == 3 && len(at) == 2 && 0 < min(at[0], at[1]) && at[0] <= size[0] && at[1] <= size[1] && size[2] > 1
}

// Read reads a matrix.
func Read(src *scan.Source, s *sink.Sink) error {
	var m matrix
	rows := table.Dialect{Separator: table.Blanks, Columns: s.Limits.Columns}.Splitter(src)
	src.SkipSpace()
	if c := src.Peek(); c == '%' {
		line, _ := src.NextLine()
		if err := m.readBanner(line); err != nil {
			return fault.On(src.Line-1, err)
		}
	} else if s.Given.Format == "" {
		s.Warn(1, "there is no Matrix Market banner, but the file was read as a matrix; if it is an edge list, use --format edgelist")
	}
	if !rows.Next() {
		return fault.At(max(src.Line-1, 1), "the file ends before the matrix's size: it is cut short")
	}
	m.sizeLine = rows.Line
	if err := m.readSize(rows.Fields); err != nil {
		return fault.On(rows.Line, err)
	}
	s.TwoMode, s.SideNames = s.TwoMode || m.size[0] != m.size[1], [2]string{"row", "column"}
	s.Directed = !s.TwoMode && !m.mirrored
	if nodes := int64(s.Limits.Nodes); max(m.size[0], m.size[1]) > nodes || s.TwoMode && m.size[0]+m.size[1] > nodes {
		return fault.On(rows.Line, fault.OverLimit(s.Limits.Nodes, "nodes"))
	}
	if err := s.CheckRoom(m.entries); err != nil {
		return fault.On(rows.Line, err)
	}

	var count int64
	for ; rows.Next(); count++ {
		if count == m.entries {
			return fault.At(rows.Line, "there are more entries than the %d that line %d declares", m.entries, m.sizeLine)
		}
		if err := m.addEntry(s, rows.Fields); err != nil {
			return fault.On(rows.Line, err)
		}
	}
	if count < m.entries {
		return fault.At(src.Line-1, "the file is cut short: it has %d of the %d entries that line %d declares",
			count, m.entries, m.sizeLine)
	}
	s.AddRange(0, 1, int(m.size[0]))
	if s.TwoMode {
		s.AddRange(1, 1, int(m.size[1]))
	}
	return nil
}

// banner returns the words of a banner in lower case, or nil if line is
// none. Some collections write it with one % for two.
func banner(line []byte) []string {
	if !bytes.HasPrefix(line, []byte("%")) {
		return nil
	}
	words := strings.Fields(strings.ToLower(strings.TrimLeft(string(line[:min(len(line), 200)]), "%")))
	if len(words) == 0 || words[0] != "matrixmarket" {
		return nil
	}
	return words
}

func (m *matrix) readBanner(line []byte) error {
	words := banner(line)
	switch {
	case slices.Contains(words, "array"):
		return fault.Refuse("a dense Matrix Market array",
			"write it in coordinate form, with scipy.io.mmwrite(path, scipy.sparse.coo_array(a))")
	case words == nil:
	case len(words) < 3 || words[1] != "matrix" || words[2] != "coordinate":
		return errors.New(`the banner must go on with "matrix coordinate"`)
	}
	m.skew = slices.Contains(words, "skew-symmetric")
	m.mirrored = m.skew || slices.Contains(words, "symmetric") || slices.Contains(words, "hermitian")
	return nil
}

func (m *matrix) readSize(fields [][]byte) error {
	sizes := scan.WholeNumbers(bytes.Join(fields, []byte{' '}))
	if len(sizes) != 3 {
		return errors.New("expected the matrix's size: its numbers of rows, columns and entries")
	}
	m.size, m.entries = [2]int64(sizes[:2]), sizes[2]
	if m.mirrored && m.size[0] != m.size[1] {
		return errors.New("the matrix is declared symmetric, but is not square")
	}
	return nil
}

func (m *matrix) addEntry(s *sink.Sink, fields [][]byte) error {
	if m.fieldsInEntry == 0 {
		m.fieldsInEntry = min(max(len(fields), 2), 4)
	}
	if len(fields) < m.fieldsInEntry {
		return fmt.Errorf("the entry has %s, not %d", text.Count(len(fields), "field"), m.fieldsInEntry)
	}
	var e sink.Edge
	for i, what := range [2]string{"row", "column"} {
		k, ok := names.PlainNumber(bytes.TrimLeft(fields[i], "+0"))
		if !ok || int64(k) > m.size[i] {
			return fmt.Errorf("the %s %s is not a number from 1 to %d", what, fault.Quote(fields[i]), m.size[i])
		}
		e[i] = k
	}
	if len(fields) > 2 && scan.IsZero(fields[2]) && (len(fields) == 3 || scan.IsZero(fields[3])) && (e[0] != e[1] || s.TwoMode) {
		s.StoredZeros++
	}
	var weight sink.Weight
	if len(fields) == 3 {
		weight = s.Value(fields[2])
	} else if len(fields) > 3 && s.Weight != "" {
		return errors.New("the entry is a complex number, which is no weight")
	}
	if err := s.Add(e[0], e[1], weight); err != nil || !m.mirrored || !s.TwoMode || e[0] == e[1] {
		return err
	}
	if len(fields) == 3 {
		value, negative := fields[2], false
		if m.skew {
			if value, negative = bytes.CutPrefix(value, []byte("-")); !negative {
				value = append([]byte("-"), bytes.TrimPrefix(value, []byte("+"))...)
			}
		}
		weight = s.Value(value)
	}
	return s.Add(e[1], e[0], weight)
}
