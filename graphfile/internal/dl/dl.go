// Package dl reads the first matrix of a file in UCINET's DL language.
package dl

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/matrix"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
)

// Is reports whether a file starts with DL and a phrase of the language.
func Is(start scan.Start) bool {
	l := lexer{src: scan.Of(start.Text)}
	l.advance()
	return l.accept("dl") && (len(start.FirstLine()) == len("dl") || l.accept("n nr nc nm") && scan.LeadingDigits(l.word) > 0 ||
		l.accept("format") && layoutOf(l.keyword()) != "")
}

// IsDamaged reports whether a file was meant to be DL all the same.
func IsDamaged(start scan.Start) bool {
	return start.Ext == ".dl" && scan.HasPrefix(strings.ToLower(string(start.FirstLine())), "dl")
}

// layoutOf returns the full name of a layout of the data, or "" if it is not read.
func layoutOf(word string) string {
	for names := range strings.SplitSeq("fullmatrix fm full,upperhalf uh upper,lowerhalf lh lower,edgelist1 el1 edgelist el,edgelist2 el2,"+
		"nodelist1 nl1 nodelist nl,nodelist2 nl2,nodelist1b nl1b", ",") {
		if scan.Among(word, names) {
			return strings.Fields(names)[0]
		}
	}
	return ""
}

// parser holds what the header says. Its arrays are by rows, then columns.
type parser struct {
	matrix.Grid
	lexer
	layout     string
	size       [2]int
	matrices   int
	noDiagonal bool
	embedded   [2]bool
	apart      bool              // NR and NC gave the size, and no LABELS are for both
	diagonal   bool              // some cell on it holds a number other than zero
	rectangle  bool              // the rows and the columns are different things
	index      [2]map[string]int // of the labels, in upper case as UCINET takes them
}

// Read reads a file.
func Read(src *scan.Source, s *sink.Sink) error {
	p := &parser{Grid: matrix.Grid{Sink: s}, lexer: lexer{src: src}, layout: "fullmatrix", size: [2]int{-1, -1}}
	s.Weights.Optional = true
	if err := p.header(); err != nil {
		return err
	}
	rows, columns := p.Labels[0], p.Labels[1]
	p.rectangle = p.size[0] != p.size[1] || strings.HasSuffix(p.layout, "2") ||
		rows != nil && columns != nil && !slices.EqualFunc(rows, columns, strings.EqualFold)
	// A square of NR by NC is two-mode too, unless its labels or its diagonal say otherwise.
	undecided := !p.rectangle && p.apart && p.layout == "fullmatrix" && !p.noDiagonal && !p.Given.Lax && !(p.labelled(0) && p.labelled(1))
	if p.rectangle = p.rectangle || undecided; !p.rectangle && rows == nil {
		p.Labels[0] = columns
	}
	for axis, labels := range p.Labels {
		p.index[axis] = make(map[string]int)
		for i, label := range labels {
			p.index[axis][strings.ToUpper(label)] = i
		}
	}
	read := p.cells
	if strings.Contains(p.layout, "list") {
		read = p.lists
	}
	if err := read(); err != nil {
		return err
	}
	if !p.end && p.matrices < 2 {
		return p.expected("the end of the data")
	} else if !p.end {
		s.WarnOfMoreGraphs(p.line)
	}
	for src.Peek() != scan.End {
		src.SkipLine()
	}
	if undecided && !p.diagonal {
		if p.rectangle = false; p.Labels[0] == nil {
			p.Labels[0] = p.Labels[1]
		}
		if !s.TwoMode {
			s.Warn(0, "NR equals NC and the diagonal is empty, so rows and columns were taken for the same nodes; if they are not, use --two-mode")
		}
	}
	if s.TwoMode = s.TwoMode || p.rectangle; !p.rectangle {
		p.Labels[1] = p.Labels[0]
	}
	return p.Finish(p.size)
}

func (p *parser) labelled(axis int) bool { return p.embedded[axis] || p.Labels[axis] != nil }

// header reads up to the first word of the data.
func (p *parser) header() (err error) {
	if p.advance(); !p.accept("dl") {
		return p.expected("DL")
	}
	for err == nil && p.keyword() != "data" {
		switch word := p.keyword(); {
		case p.accept("n"):
			err = p.number(&p.size[0])
			p.size[1] = p.size[0]
		case p.accept("nr"):
			err = p.number(&p.size[0])
		case p.accept("nc"):
			p.apart, err = true, p.number(&p.size[1])
		case p.accept("nm"):
			err = p.number(&p.matrices)
		case p.accept("format"):
			if p.layout = layoutOf(p.keyword()); p.layout == "" {
				err = p.expected("the format fullmatrix, upperhalf, lowerhalf, edgelist1, edgelist2, nodelist1, nodelist1b or nodelist2")
			}
			p.advance()
		case p.accept("diagonal diag"):
			if p.noDiagonal = p.keyword() == "absent"; !p.accept("absent present") {
				err = p.expected("ABSENT or PRESENT")
			}
		case scan.Among(word, "labels row col column matrix level"):
			err = p.labels(word)
		default:
			err = p.expected("a phrase of DL, or DATA:")
		}
	}
	if err == nil && min(p.size[0], p.size[1]) < 0 {
		return p.expected("N, or NR and NC, before the data")
	}
	p.inData = true
	p.advance()
	return err
}

func (p *parser) number(to *int) error {
	n := scan.WholeNumbers(p.word)
	if len(n) != 1 {
		return p.expected("a number")
	}
	if err := p.CheckOrder(n[0]); err != nil {
		return fault.On(p.line, err)
	}
	*to = int(n[0])
	p.advance()
	return nil
}

// labels reads a phrase about labels, whose first word is given.
func (p *parser) labels(of string) error {
	if of == "labels" {
		p.apart = false
	} else {
		p.advance()
	}
	if !p.accept("labels") {
		return p.expected("LABELS")
	}
	axis, count := 0, p.size[0]
	switch of {
	case "col", "column":
		axis, count = 1, p.size[1]
	case "matrix", "level":
		axis, count = -1, max(p.matrices, 1)
	}
	if p.accept("embedded") {
		if axis < 0 {
			return p.expected("the labels of matrices in the header, not embedded")
		}
		p.embedded[axis], p.embedded[1] = true, p.embedded[1] || of != "row"
		return nil
	}
	var labels []string
	for ; len(labels) < count; p.advance() {
		if p.end || p.keyword() == "data" && bytes.HasSuffix(p.word, []byte(":")) {
			return p.expected(fmt.Sprintf("%d labels, not %d", count, len(labels)))
		}
		if labels = append(labels, string(p.word)); p.Hold(len(p.word)) != nil {
			return fault.On(p.line, p.Hold(0))
		}
	}
	if axis >= 0 {
		p.Labels[axis] = labels
	}
	return nil
}

// node consumes the number or the label of a row or a column, and returns its index.
func (p *parser) node(axis int) (i int, err error) {
	embedded := p.embedded[axis]
	if n, ok := names.PlainNumber(p.word); ok && !embedded && 1 <= n && int(n) <= p.size[axis] {
		p.advance()
		return int(n) - 1, nil
	}
	if !p.rectangle {
		axis = 0
	}
	upper := strings.ToUpper(string(p.word))
	i, known := p.index[axis][upper]
	if !embedded && (!known || scan.IsNumber(upper)) { // A word may still be one of the header's labels.
		return 0, p.expected(fmt.Sprintf("a number from 1 to %d", p.size[axis]))
	}
	if !known {
		if i = len(p.Labels[axis]); i == p.size[axis] || p.end {
			return 0, p.expected(fmt.Sprintf("one of the %d labels", p.size[axis]))
		}
		p.index[axis][upper], p.Labels[axis] = i, append(p.Labels[axis], string(p.word))
		err = fault.On(p.line, p.Hold(2*len(upper)))
	}
	p.advance()
	return i, err
}

// cells reads a matrix or half of one, however it falls into lines.
func (p *parser) cells() (err error) {
	var columns []int
	for p.embedded[1] && len(columns) < p.size[1] {
		j, err := p.node(1)
		if columns = append(columns, j); err != nil {
			return err
		}
	}
	if p.embedded[0] && p.labelled(1) && !p.rectangle && !p.end {
		if _, known := p.index[0][strings.ToUpper(string(p.word))]; !known { // The rows are other things.
			p.rectangle, p.Labels, p.index = true, [2][]string{nil, p.Labels[0]}, [2]map[string]int{{}, p.index[0]}
		}
	}
	for i := range p.size[0] {
		row, from, to := i, 0, p.size[1]
		if p.embedded[0] {
			if row, err = p.node(0); err != nil {
				return err
			}
		}
		if p.layout == "upperhalf" {
			from = i
		} else if p.layout == "lowerhalf" {
			to = min(i+1, to)
		}
		for j := from; j < to; j++ {
			column := j
			switch {
			case j == i && p.noDiagonal:
				continue
			case p.end:
				return p.expected(fmt.Sprintf("the rest of row %d of %d", i+1, p.size[0]))
			case columns != nil:
				column = columns[j]
			}
			if row == column {
				x, _ := scan.Float(string(p.word))
				p.diagonal = p.diagonal || x != 0 && !math.IsNaN(x) && !math.IsInf(x, 0)
			}
			if err := p.Cell(row, column, p.word); err != nil {
				return fault.On(p.line, err)
			}
			p.advance()
		}
	}
	return nil
}

// lists reads a line for each edge, or for each node and its neighbours. A ! or
// a | ends the matrix.
func (p *parser) lists() error {
	for n := 0; !p.end && !p.accept("! |"); n++ {
		line, row, err := p.line, n, error(nil)
		onLine := func() bool { return err == nil && !p.end && p.line == line }
		if p.layout != "nodelist1b" {
			row, err = p.node(0)
		} else if n == p.size[0] {
			return nil
		} else { // The lines are in order, and each starts with its length.
			err = p.number(new(int))
		}
		if p.layout[0] == 'e' && err == nil && !onLine() {
			return fault.At(line, "an edge needs two nodes")
		}
		for onLine() {
			var column int
			var value []byte
			if column, err = p.node(1); p.layout[0] == 'e' && onLine() {
				value = slices.Clone(p.word)
				if p.advance(); onLine() {
					return p.expected("the end of the line after an edge and its value")
				}
			}
			if len(value) > 0 && scan.IsZero(value) {
				p.StoredZeros++
			}
			if err == nil {
				err = fault.On(line, p.Edge(row, column, value))
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}
