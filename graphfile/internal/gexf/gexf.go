// Package gexf reads GEXF 1.0 to 1.3. Nested nodes are flattened, and a dynamic
// graph is all that it ever holds.
package gexf

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/xmldoc"
)

// Is reports whether a file starts as GEXF.
func Is(start scan.Start) bool {
	root, _ := xmldoc.Root(start.Text)
	return root == "gexf" || bytes.HasPrefix(start.Text, []byte("<gexf "))
}

type parser struct {
	xmldoc.Graph
	edgeType         string
	declaresPosition bool // nodes have an attribute x or y
}

// Read reads the first graph of a file.
func Read(src *scan.Source, s *sink.Sink) error {
	p := &parser{Graph: xmldoc.Graph{Reader: xmldoc.New(src, s.Limits), Declared: s.Declare()}}
	s.Weights.Optional = true
	if err := p.Document("gexf", s, p.element, p.Skip); err != nil {
		return err
	}
	return p.Finish()
}

func (p *parser) element(e xmldoc.Element) error {
	switch p.Kind(e) {
	case "graph":
		p.edgeType = e.Get("defaultedgetype")
		return p.Children(p.element)
	case "nodes", "edges": // Their counts are only hints, and often wrong.
		return p.Children(p.element)
	case "attributes":
		schema := &p.NodeSchema
		if strings.EqualFold(e.Get("class"), "edge") {
			schema = &p.EdgeSchema
		}
		return p.Children(func(e xmldoc.Element) error {
			p.declaresPosition = p.declaresPosition || schema == &p.NodeSchema && scan.Among(strings.ToLower(e.Get("title")), "x y")
			return p.Reader.Declare(e.Get("id"), e.Get("title"), schema)
		})
	case "node":
		return p.Node(e, p.node)
	case "edge":
		p.Directed = p.Directed || strings.EqualFold(cmp.Or(e.Get("type"), p.edgeType), "directed")
		return p.Edge(e, p.edge)
	}
	return p.Skip(e)
}

func (p *parser) node(start xmldoc.Element, values xmldoc.Values) error {
	if err := values.Set("label", []byte(start.Get("label"))); err != nil {
		return err
	}
	err := p.attvalues(func(id, value string, _ bool) error { return values.Add(id, []byte(value)) }, func(e xmldoc.Element) error {
		// Gephi keeps its layout here. Declared coordinates are the data's own.
		if e.Name.Local == "position" && !p.declaresPosition {
			return cmp.Or(values.Set("x", []byte(e.Get("x"))), values.Set("y", []byte(e.Get("y"))), p.Skip(e))
		}
		return p.element(e)
	})
	return cmp.Or(err, values.AddDefaults(), values.Set(sink.DefaultWeight, []byte(start.Get("weight"))))
}

// edge reads an edge's attributes. Gephi keeps a weight that may change in the
// attribute with the ID "weight", whatever its title, and the one in the tag is
// then only a placeholder.
func (p *parser) edge(start xmldoc.Element, values xmldoc.Values) error {
	weight, hasWeight := start.Lookup("weight")
	var earlier string // a value, for some span of time, of the attribute to weigh by
	err := p.attvalues(func(id, value string, timed bool) error {
		name := values.Name(id)
		isWeight := id == sink.DefaultWeight || timed && strings.EqualFold(name, sink.DefaultWeight)
		if p.Given.Lax {
			return values.Add(id, []byte(value))
		} else if isWeight {
			weight, hasWeight = value, true
		}
		if timed && p.Weight != "" && (strings.EqualFold(p.Weight, name) || isWeight && strings.EqualFold(p.Weight, sink.DefaultWeight)) {
			if earlier != "" && !sameNumber(earlier, value) {
				return p.Errorf("the edge has several weights over time, such as %s and %s: export one moment of the dynamic graph, or give each edge one weight",
					fault.Quote(earlier), fault.Quote(value))
			}
			earlier = value
		}
		return values.Add(id, []byte(value))
	}, p.element)
	if err = cmp.Or(err, values.AddDefaults()); err != nil || !hasWeight {
		return err
	}
	return values.Set(sink.DefaultWeight, []byte(weight))
}

func sameNumber(a, b string) bool {
	x, okA := scan.Float(a)
	y, okB := scan.Float(b)
	return a == b || okA && okB && x == y
}

// attvalues reads the inside of a node or an edge, and gives each value to add.
// A timed one holds for only some of the time. Every other element goes to other.
func (p *parser) attvalues(add func(id, value string, timed bool) error, other func(xmldoc.Element) error) error {
	return p.Children(func(e xmldoc.Element) error {
		switch p.Kind(e) {
		case "attvalues":
			return p.attvalues(add, other)
		case "attvalue": // Version 1.0 has id in place of for.
			timed := slices.ContainsFunc(e.Attr, func(a xml.Attr) bool {
				return scan.Among(a.Name.Local, "start end startopen endopen timestamp timestamps intervals")
			})
			if err := add(cmp.Or(e.Get("for"), e.Get("id")), e.Get("value"), timed); err != nil {
				return err
			}
		}
		return other(e)
	})
}
