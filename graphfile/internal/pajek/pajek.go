// Package pajek reads the first network of a Pajek network or project file. Its
// partitions and vectors become attributes of the nodes.
package pajek

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/matrix"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
)

// Is reports whether a file starts, but for a few remarks, with a section of Pajek.
func Is(start scan.Start) bool {
	for i, line := range scan.ContentLines(start.Text, table.TopRows) {
		words := strings.Fields(strings.ToLower(string(line[:min(len(line), 100)])))
		if words[0] == "*vertices" && (i == 0 || len(words) > 1 && scan.LeadingDigits(words[1]) > 0) ||
			i == 0 && scan.Among(words[0], "*network *arcs *edges *arcslist *edgeslist") {
			return true
		}
	}
	return false
}

type parser struct {
	*sink.Declared
	src *scan.Source
	in  *table.Splitter

	order, split int       // the number of vertices, or -1; and of those on the first side, or 0
	first        names.Key // the least number of a vertex: 1, unless one is listed as 0
	linked       bool      // a section of edges has begun
	more         bool      // a second network has begun

	labels  labels
	columns []column
	object  string // the keyword of the partition or the like that the next *Vertices belongs to
	title   string // and its name
}

// column is a partition or a vector.
type column struct {
	name   string
	values []string
}

// Read reads a file.
func Read(src *scan.Source, s *sink.Sink) error {
	p := &parser{Declared: s.Declare(), src: src, order: -1, first: 1, labels: labels{vertices: make(map[string]names.Key)}}
	p.in = table.Dialect{Separator: table.Blanks, Lax: true, Columns: s.Limits.Nodes}.Splitter(src)
	s.Weights.Optional = true
	var above fault.Tally
	err := p.rows(func([][]byte) error { above.Add(p.in.Line); return nil })
	s.WarnOf(above, "skipped %s above the first section", "line")
	for err == nil && src.Peek() != scan.End {
		if line, ok := src.NextLine(); ok {
			err = p.section(src.Line-1, strings.Fields(string(line)))
		}
	}
	switch {
	case err != nil:
		return err
	case p.order < 0:
		return fault.At(max(src.Line-1, 1), "the file ends with no *Vertices of a network")
	case !p.linked:
		return fault.At(src.Line-1, "the file is cut short: it has no *Edges, *Arcs or *Matrix")
	}
	for _, c := range p.columns {
		for i := 0; i < len(c.values) && len(c.values) == p.order && err == nil; i++ {
			err = p.SetAttribute(p.Nodes()[i].ID, c.name, []byte(c.values[i]))
		}
	}
	return cmp.Or(err, p.Finish())
}

// rows gives each row up to the next section to f, if it is not nil.
func (p *parser) rows(f func(fields [][]byte) error) error {
	for src := p.src; ; {
		switch src.SkipSpace(); {
		case src.Peek() == '*' || src.Peek() == scan.End:
			return nil
		case f == nil || src.Peek() == '%' || src.Peek() == '#' || src.Accept("/*") || src.Accept("//"):
			src.SkipLine()
		case p.in.Next():
			if err := f(joinQuoted(p.in.Fields)); err != nil {
				return fault.On(p.in.Line, err)
			}
		}
	}
}

// joinQuoted makes one field of a label in single quotes that holds blanks.
func joinQuoted(fields [][]byte) [][]byte {
	opens := func(f []byte) bool { return bytes.HasPrefix(f, []byte("'")) }
	closes := func(f []byte) bool { return bytes.HasSuffix(f, []byte("'")) }
	for i := 0; i < len(fields); i++ {
		if !opens(fields[i]) || closes(fields[i]) {
			continue
		}
		n := slices.IndexFunc(fields[i:], closes)
		if n < 0 {
			break
		}
		label := bytes.Join(fields[i:i+n+1], []byte(" "))
		fields = slices.Replace(fields, i, i+n+1, label[1:len(label)-1])
	}
	return fields
}

// section reads the section whose first line has the given words.
func (p *parser) section(line int, words []string) error {
	keyword, object := strings.ToLower(words[0][1:]), p.object
	keyword, _, _ = strings.Cut(keyword, ":") // A relation's number may follow.
	p.object = ""
	switch {
	case keyword == "network":
	case keyword == "vertices" && object != "":
		if p.Attributes && !p.more && scan.Among(object, "partition vector") {
			return p.column(cmp.Or(p.title, object))
		}
	case keyword == "vertices" && p.order < 0:
		return p.vertices(line, words[1:])
	case keyword == "vertices":
		if !p.more {
			p.WarnOfMoreGraphs(line)
		}
		p.more = true
	case scan.Among(keyword, "partition vector permutation cluster hierarchy"):
		if p.title = strings.Trim(strings.Join(words[1:], " "), `"`); keyword != "cluster" && keyword != "hierarchy" {
			p.object = keyword
		}
	case p.more || scan.Among(keyword, "description end"):
	case !scan.Among(keyword, "arcs edges arcslist edgeslist matrix"):
		return fault.At(line, "the section %s is not one of a network: expected *Edges, *Arcs, their lists or *Matrix", fault.Quote(words[0]))
	case p.order < 0:
		return fault.At(line, "%s needs *Vertices above it", words[0])
	case keyword == "matrix":
		p.linked = true
		return p.matrix(line)
	default:
		p.linked = true
		return p.rows(func(fields [][]byte) error {
			p.Directed = p.Directed || keyword[0] == 'a' && p.split == 0
			return p.edges(fields, strings.HasSuffix(keyword, "list"))
		})
	}
	return p.rows(nil)
}

// vertices declares the nodes, in the order of their numbers. Any may go unlisted.
func (p *parser) vertices(line int, words []string) error {
	words = words[:min(len(words), 2)]
	if len(words) == 2 && scan.LeadingDigits(words[1]) == 0 {
		words = words[:1]
	}
	sizes := append(scan.WholeNumbers([]byte(strings.Join(words, " "))), 0)
	if len(sizes) == 1 || sizes[1] > sizes[0] {
		return fault.At(line, "expected the number of vertices, and in a two-mode network that of the first side")
	}
	if err := p.CheckOrder(sizes[0]); err != nil {
		return fault.On(line, err)
	}
	p.order, p.split = int(sizes[0]), int(sizes[1])
	err := p.rows(func(fields [][]byte) (err error) {
		node := sink.Node{}
		if node.ID, err = p.number(fields[0]); err != nil {
			return err
		}
		if p.first = min(p.first, node.ID); len(p.Nodes()) == p.order {
			return fmt.Errorf("there are more vertices than the %d that line %d declares", p.order, line)
		}
		if len(fields) > 1 {
			p.labels.add(fields[1], node.ID)
		}
		for i, f := range fields[1:min(len(fields), 5)] {
			if i > 0 && !scan.IsNumber(string(f)) {
				break
			}
			err = cmp.Or(err, p.Set(&node, [...]string{"label", "x", "y", "z"}[i], f))
		}
		return cmp.Or(err, p.parameters(&node, fields[min(len(fields), 2):]), p.AddNode(node))
	})
	if err != nil {
		return err
	}
	if listed := p.Nodes(); len(listed) < p.order { // Only a full list may have other numbers, as NetworkX writes them.
		if i := slices.IndexFunc(listed, func(n sink.Node) bool { return int(n.ID-p.first) >= p.order }); i >= 0 {
			return fault.At(line, "there are %d vertices, but one has the number %d", p.order, listed[i].ID)
		}
		for id := p.first; int(id-p.first) < p.order && err == nil; id++ {
			if !p.Has(id) {
				err = p.AddNode(sink.Node{ID: id})
			}
		}
	}
	p.Sort()
	for i := 0; i < p.order && p.split > 0; i++ {
		p.TwoMode, p.Nodes()[i].Side = true, int8(1+min(i/p.split, 1))
	}
	return err
}

// parameters sets what follows a vertex's place: a shape, and pairs such as "ic Red".
func (p *parser) parameters(node *sink.Node, fields [][]byte) (err error) {
	for len(fields) > 0 && scan.IsNumber(string(fields[0])) {
		fields = fields[1:]
	}
	if len(fields)%2 == 1 {
		err, fields = p.Set(node, "shape", fields[0]), fields[1:]
	}
	for ; len(fields) > 0 && err == nil; fields = fields[2:] {
		err = p.Set(node, string(fields[0]), fields[1])
	}
	return err
}

func (p *parser) number(field []byte) (names.Key, error) {
	if n, err := strconv.ParseUint(string(field), 10, 31); err == nil {
		return names.Key(n), nil
	}
	return 0, fmt.Errorf("expected the number of a vertex, found %s", fault.Quote(field))
}

// edges adds an edge and its value, or those from a vertex to a list of others.
func (p *parser) edges(fields [][]byte, list bool) error {
	if bytes.HasSuffix(fields[0], []byte(":")) && !p.labels.has(fields[0]) { // the number of a relation
		fields = fields[1:]
	}
	var weight sink.Weight
	switch {
	case list:
	case len(fields) < 2:
		return errors.New("an edge needs two vertices")
	default:
		rest := fields[2:]
		if fields = fields[:2]; len(rest) > 0 {
			if _, ok := scan.Float(string(rest[0])); ok || scan.IsMissing(string(rest[0])) || len(rest) == 1 && !bytes.HasPrefix(rest[0], []byte("[")) {
				weight, rest = p.Value(rest[0]), rest[1:]
			}
		}
		for ; len(rest) > 1 && p.Weight != ""; rest = rest[2:] {
			// The default name means the value, unless a parameter has that very name.
			if name := string(rest[0]); name == p.Weight || !strings.EqualFold(p.Weight, sink.DefaultWeight) {
				p.Pick(&weight, name, rest[1])
			}
		}
	}
	var e sink.Edge
	for i, f := range fields {
		k, err := p.end(f)
		if e[min(i, 1)] = k; err == nil && i > 0 {
			err = p.Add(e[0], e[1], weight)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// matrix reads the cells, however they fall into lines. In a two-mode network
// the rows are the first side and the columns the second.
func (p *parser) matrix(line int) error {
	nodes := p.Nodes()
	rows, columns := nodes[:cmp.Or(p.split, p.order)], nodes[p.split:]
	cells, total := int64(0), int64(len(rows))*int64(len(columns))
	grid := matrix.Grid{Sink: p.Sink, Ends: func(i, j int) sink.Edge { return sink.Edge{rows[i].ID, columns[j].ID} }}
	err := p.rows(func(fields [][]byte) error {
		for _, f := range fields {
			if cells == total {
				return fmt.Errorf("the matrix has more than its %d by %d cells", len(rows), len(columns))
			}
			if err := grid.Cell(int(cells/int64(len(columns))), int(cells%int64(len(columns))), f); err != nil {
				return err
			}
			cells++
		}
		return nil
	})
	if err == nil && cells < total {
		return fault.At(p.src.Line-1, "the file is cut short: the matrix on line %d has %d of its %d by %d cells", line, cells, len(rows), len(columns))
	} else if err != nil {
		return err
	}
	return grid.AddHeldCells()
}

func (p *parser) column(name string) error {
	c := column{name: name}
	err := p.rows(func(fields [][]byte) error {
		c.values = append(c.values, string(fields[0]))
		return p.Hold(len(fields[0]))
	})
	p.columns = append(p.columns, c)
	return cmp.Or(err, p.Hold(len(name)))
}
