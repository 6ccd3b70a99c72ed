// Package gml reads GML, in which a list is pairs of a key and a value, and a
// value is a number, a string or a list in brackets.
package gml

import (
	"bytes"
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
)

// Is reports whether a file starts as GML: "graph [", perhaps after a few pairs
// such as Creator and Version.
func Is(start scan.Start) bool {
	const mostPairs = 50
	p := &parser{src: scan.Of(start.Text), lax: true, maxDepth: mostPairs}
	for range mostPairs {
		p.skipSpace()
		name := strings.ToLower(string(p.word()))
		switch c := p.skipSpace(); {
		case name == "":
			return false
		case c == '[' && name == "graph":
			return true
		case c == '[':
			if p.src.Next(); p.list(1, nil, nil) != nil {
				return false
			}
		case p.scalar() == nil && c == '"' && name == "creator" && p.skipSpace() == scan.End:
			return true // It is cut short, and no edge list.
		}
	}
	return false
}

// IsDamaged reports whether a file was meant to be GML all the same.
func IsDamaged(start scan.Start) bool {
	return start.Ext == ".gml" && start.Has("graph", "Creator") && start.Has("[", `"`)
}

type parser struct {
	*sink.Declared
	src      *scan.Source
	lax      bool
	maxDepth int
	token    []byte // the last key or scalar value
	quoted   bool   // that value was a string
}

// Read reads the first graph of a file.
func Read(src *scan.Source, s *sink.Sink) error {
	p := &parser{Declared: s.Declare(), src: src, lax: s.Given.Lax, maxDepth: s.Limits.Depth}
	graphs := 0
	err := p.list(0, nil, func(name string, line int) error {
		if strings.EqualFold(name, "graph") {
			if graphs++; graphs == 1 {
				return p.graph()
			} else if graphs == 2 {
				s.WarnOfMoreGraphs(line)
			}
		}
		return p.list(1, nil, nil)
	})
	if err == nil && graphs == 0 {
		return fault.At(src.Line, "the file ends with no GML graph")
	}
	if err = cmp.Or(err, p.Undeclared()); err != nil {
		return err
	}
	return p.Finish()
}

func (p *parser) graph() error {
	return p.list(1, func(name string) error {
		if name == "node" || name == "edge" {
			return fault.At(p.src.Line, "expected [ after %s", name)
		}
		if strings.EqualFold(name, "directed") {
			p.Directed = !scan.IsZero(p.token) && !bytes.EqualFold(p.token, []byte("false"))
		}
		return nil
	}, func(name string, line int) error {
		switch strings.ToLower(name) {
		case "node":
			return p.node(line)
		case "edge":
			return p.edge(line)
		}
		return p.list(2, nil, nil)
	})
}

// id is the value of a key that refers to a node. GML's keys differ by case, so
// ID stands for id only in a list that has no id.
type id struct {
	key          names.Key
	found, exact bool
}

// take stores the last value, if name is the wanted key.
func (p *parser) take(id *id, wanted, name string) (err error) {
	switch {
	case name == wanted && id.exact:
		return fault.At(p.src.Line, "a second %s in one list", name)
	case id.exact || !strings.EqualFold(name, wanted):
		return nil
	}
	text := p.token
	if _, plain := names.PlainNumber(text); !plain && !p.quoted {
		if n, err := strconv.ParseInt(string(text), 10, 64); err == nil {
			text = strconv.AppendInt(nil, n, 10) // +7 and 07 are 7
		}
	}
	id.found, id.exact = true, name == wanted
	id.key, err = p.Names.Key(text)
	return fault.On(p.src.Line, err)
}

func (p *parser) node(line int) error {
	var id, label id
	var node sink.Node
	attributes := p.MarkAttributes()
	err := p.list(2, func(name string) error {
		if name == "id" {
			return p.take(&id, "id", name)
		}
		if !id.found && !label.found {
			if err := p.take(&label, "label", name); err != nil {
				return err
			}
		}
		return cmp.Or(p.take(&id, "id", name), fault.On(line, p.Set(&node, name, p.token)))
	}, nil)
	if !id.found {
		id = label // A node that no edge refers to needs no id.
	}
	if err == nil && !id.found {
		err = fault.At(line, "the node has no id")
	}
	if err != nil {
		return err
	}
	node.ID = id.key
	p.AssignAttributes(attributes, node.ID)
	return fault.On(line, p.AddNode(node))
}

func (p *parser) edge(line int) error {
	var source, target id
	var weight sink.Weight
	err := p.list(2, func(name string) error {
		if name != "source" && name != "target" {
			p.Take(&weight, name, p.token)
		}
		return cmp.Or(p.take(&source, "source", name), p.take(&target, "target", name))
	}, nil)
	if err == nil && (!source.found || !target.found) {
		err = fault.At(line, "the edge needs a source and a target")
	}
	if err != nil {
		return err
	}
	return p.AddEdge(sink.Edge{source.key, target.key}, weight, line)
}

// list reads pairs up to the closing bracket, or at depth 0 the end of the
// text. It calls scalar with the value in p.token, or sublist just inside the
// value's bracket. A nil function ignores such values.
func (p *parser) list(depth int, scalar func(name string) error, sublist func(name string, line int) error) (err error) {
	src, opened := p.src, p.src.Line
	if depth > p.maxDepth {
		return fault.On(opened, fault.OverLimit(p.maxDepth, "levels of nesting"))
	}
	for err == nil {
		switch c := p.skipSpace(); {
		case c == scan.End && depth == 0:
			return nil
		case c == scan.End:
			return fault.At(src.Line, "the file is cut short: the [ on line %d is not closed", opened)
		case c == ']' && depth > 0:
			src.Next()
			return nil
		case !unicode.IsLetter(c) && c != '_':
			return fault.At(src.Line, "expected a GML key, found %q", c)
		}
		line, name := src.Line, string(p.word())
		switch c := p.skipSpace(); {
		case c == scan.End:
			err = fault.At(src.Line, "the file is cut short: %s has no value", fault.Quote(name))
		case c == ']':
			err = fault.At(line, "%s has no value", fault.Quote(name))
		case c == '[' && sublist != nil:
			src.Next()
			err = sublist(name, line)
		case c == '[':
			src.Next()
			err = p.list(depth+1, nil, nil)
		default:
			if err = p.scalar(); err == nil && scalar != nil {
				err = scalar(name)
			}
		}
	}
	return err
}
