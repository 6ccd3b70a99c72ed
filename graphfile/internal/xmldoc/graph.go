package xmldoc

import (
	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
)

// Graph reads the nodes and edges of a document, which GraphML and GEXF write alike.
type Graph struct {
	*Reader
	*sink.Declared
	NodeSchema, EdgeSchema Schema
}

// Content reads the attributes of a node or an edge, to the end of its element.
type Content func(start Element, values Values) error

// Node reads a node.
func (g *Graph) Node(start Element, content Content) error {
	line := g.Line()
	id, err := g.keys(start, "id")
	if err != nil {
		return err
	}
	node := sink.Node{ID: id[0]}
	set := func(name string, value []byte) error { return fault.On(line, g.Set(&node, name, value)) }
	if err := content(start, Values{Schema: &g.NodeSchema, Set: set}); err != nil {
		return err
	}
	return fault.On(line, g.AddNode(node))
}

// Edge reads an edge.
func (g *Graph) Edge(start Element, content Content) error {
	line := g.Line()
	ends, err := g.keys(start, "source", "target")
	if err != nil {
		return err
	}
	var weight sink.Weight
	for _, a := range start.Attr { // JUNG, for one, writes a weight in the tag.
		if name := a.Name.Local; a.Name.Space == "" && name != "id" && name != "source" && name != "target" && name != "directed" {
			g.Take(&weight, name, []byte(a.Value))
		}
	}
	set := func(name string, value []byte) error { g.Take(&weight, name, value); return nil }
	if err := content(start, Values{Schema: &g.EdgeSchema, Set: set}); err != nil {
		return err
	}
	return g.AddEdge(ends, weight, line)
}

// keys returns the keys of the IDs in one or two attributes, which e must have.
func (g *Graph) keys(e Element, attributes ...string) (keys sink.Edge, err error) {
	for i, name := range attributes {
		value, ok := e.Lookup(name)
		if !ok {
			return keys, g.Errorf("the <%s> has no %s", e.Name.Local, name)
		}
		if keys[i], err = g.Names.Key([]byte(value)); err != nil {
			return keys, fault.On(g.Line(), err)
		}
	}
	return keys, nil
}
