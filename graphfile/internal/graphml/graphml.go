// Package graphml reads GraphML. Nested graphs are flattened into their parent.
package graphml

import (
	"cmp"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/xmldoc"
)

// Is reports whether a file starts as GraphML, or as XML that is cut short.
func Is(start scan.Start) bool {
	root, isXML := xmldoc.Root(start.Text)
	return root == "graphml" || isXML && root == ""
}

// IsDamaged reports whether a file was meant to be GraphML all the same.
func IsDamaged(start scan.Start) bool {
	return start.Ext == ".graphml" && start.Has("<node", "<edge", "<graph")
}

type parser struct{ xmldoc.Graph }

// Read reads the first graph of a file.
func Read(src *scan.Source, s *sink.Sink) error {
	p := &parser{Graph: xmldoc.Graph{Reader: xmldoc.New(src, s.Limits), Declared: s.Declare()}}
	if err := p.Document("graphml", s, p.graph, p.key); err != nil {
		return err
	}
	return p.Finish()
}

func (p *parser) key(e xmldoc.Element) error {
	id, name := e.Get("id"), e.Get("attr.name")
	switch domain := cmp.Or(e.Get("for"), "all"); {
	case p.Kind(e) != "key", p.Given.Lax && !scan.Among(strings.ToLower(name), "label name bipartite type"):
		return p.Skip(e)
	case domain == "all" || p.Given.Lax:
		return p.Reader.Declare(id, name, &p.NodeSchema, &p.EdgeSchema)
	case domain == "node":
		return p.Reader.Declare(id, name, &p.NodeSchema)
	case domain == "edge":
		return p.Reader.Declare(id, name, &p.EdgeSchema)
	}
	return p.Skip(e)
}

func (p *parser) graph(start xmldoc.Element) error {
	directed := start.Get("edgedefault") == "directed"
	return p.Children(func(e xmldoc.Element) error {
		switch p.Kind(e) {
		case "node":
			return p.Node(e, p.content)
		case "edge":
			own := e.Get("directed")
			p.Directed = p.Directed || own == "true" || own == "1" || own == "" && directed
			return p.Edge(e, p.content)
		case "hyperedge":
			return fault.On(p.Line(), fault.Refuse("a GraphML hypergraph",
				"replace each <hyperedge> by a node with an edge to each of its members"))
		}
		return p.other(e)
	})
}

// other reads an element that is no node or edge, but may hold some.
func (p *parser) other(e xmldoc.Element) error {
	switch p.Kind(e) {
	case "graph":
		return p.graph(e)
	case "locator":
		return p.Errorf("a <locator> puts part of the graph in another file: copy that part into this one")
	}
	return p.Skip(e)
}

// content reads the inside of a node or an edge.
func (p *parser) content(_ xmldoc.Element, values xmldoc.Values) error {
	// yEd and yFiles put a label deep inside the data.
	var inside func(xmldoc.Element) error
	inside = func(e xmldoc.Element) (err error) {
		if e.Name.Local == "Label" {
			err = values.Set("label", []byte(e.Get("Text")))
		}
		text, textErr := p.Text(inside)
		if e.Name.Local == "NodeLabel" || e.Name.Local == "Label.Text" {
			err = values.Set("label", text)
		} else if e.Name.Local == "EdgeLabel" && len(scan.Trim(text)) > 0 {
			err = values.Set("Label", text) // So spelled, it gives way to a key named "label".
		}
		return cmp.Or(textErr, err)
	}
	err := p.Children(func(e xmldoc.Element) error {
		if p.Kind(e) != "data" {
			return p.other(e)
		}
		text, err := p.Text(inside)
		return cmp.Or(err, values.Add(e.Get("key"), text))
	})
	if err != nil || p.Given.Lax {
		return err
	}
	return values.AddDefaults()
}
