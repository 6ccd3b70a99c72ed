// Package nodelink reads JSON: the node-link data of NetworkX, D3, Graphology
// and Cytoscape.js, or a list of edges, whole or with one on each line.
package nodelink

import (
	"bytes"
	"encoding/json"
	"io"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
)

// Is reports whether a file starts with a good part of an object or an array. A
// name in an edge list may start with a bracket too.
func Is(start scan.Start) bool {
	const enough = 8
	if c := start.Text[0]; c != '{' && c != '[' {
		return false
	}
	d := json.NewDecoder(bytes.NewReader(bytes.ReplaceAll(start.Text, []byte("NaN"), []byte("0"))))
	for range enough {
		if _, err := d.Token(); err != nil {
			return err == io.EOF || err == io.ErrUnexpectedEOF || start.Ext == ".json" || bytes.HasPrefix(start.Text, []byte(`{"`))
		}
	}
	// An edge list such as "[1] [2]" has several values on a line.
	line := start.FirstLine()
	d = json.NewDecoder(bytes.NewReader(line))
	return d.Decode(new(json.RawMessage)) != nil || len(scan.Trim(line[d.InputOffset():])) == 0
}

type parser struct {
	*sink.Declared
	lexer
	hasNodes, hasEdges bool
	named              map[names.Key]names.Key // from the name of a node with no id to its position
}

// Read reads a file.
func Read(src *scan.Source, s *sink.Sink) error {
	p := &parser{Declared: s.Declare(), lexer: lexer{src: src, maxDepth: s.Limits.Depth}, named: make(map[names.Key]names.Key)}
	head, _ := src.Head()
	head = scan.Trim(head)
	isList := bytes.HasPrefix(head, []byte("[")) && scan.HasPrefix(string(scan.Trim(head[1:min(len(head), 1000)])), "[", "{", "]")
	var err error
	if isList {
		if err = p.edges(); err == nil && isSmallMatrix(head) {
			return errRows()
		}
	}
	for !isList && err == nil && !p.hasNodes && p.peek() != scan.End {
		err = p.edge()
	}
	switch {
	case err != nil:
		return err
	case p.peek() != scan.End:
		return p.expected("the end of the file")
	case !p.hasEdges:
		return errNoGraph()
	case !p.hasNodes:
		return p.SplitSides(nil)
	}
	p.resolveEnds()
	return p.Finish()
}

// isSmallMatrix reports whether text is three rows of three numbers with zeros
// down the diagonal, which would pass for three edges with weights.
func isSmallMatrix(text []byte) bool {
	var m [][]float64
	return json.Unmarshal(text, &m) == nil && len(m) == 3 && len(m[0])+len(m[1])+len(m[2]) == 9 && m[0][0] == 0 && m[1][1] == 0 && m[2][2] == 0
}

func errRows() error { return fault.Refuse("JSON with the rows of a matrix", fault.Export) }

func errNoGraph() error {
	return fault.Refuse(`JSON with no "links" or "edges" that have a "source" and a "target"`, fault.Export)
}

func (p *parser) edges() error {
	p.hasEdges = true
	return p.array(p.edge)
}

// graph reads a member of the outermost object, if it is one of a graph.
func (p *parser) graph(key string) (ok bool, err error) {
	switch c := p.peek(); {
	case key == "nodes" && c == '[':
		p.hasNodes = true
		return true, p.array(p.node)
	case (key == "links" || key == "edges") && c == '[':
		return true, p.edges()
	case key == "elements" && c == '{':
		return true, p.object(func(key string) error {
			if ok, err := p.graph(key); ok {
				return err
			}
			return p.skip()
		})
	case key == "directed" && c == 't':
		p.Directed = true
	}
	return false, nil
}

// members is like object, but opens what Cytoscape.js and Graphology wrap them in.
func (p *parser) members(member func(key string) error) error {
	return p.object(func(key string) error {
		if (key == "data" || key == "attributes") && p.peek() == '{' && p.depth > 1 {
			return p.object(member)
		}
		return member(key)
	})
}

// node reads a node. One with no id or key has its position for that.
func (p *parser) node() error {
	node, attributes := sink.Node{ID: names.Key(len(p.Nodes()))}, p.MarkAttributes()
	hasID := false
	member := func(key string) error {
		value, err := p.value()
		switch {
		case err != nil:
			return err
		case key == "id", key == "key" && !hasID:
			node.ID, err = p.Names.Key(value)
			if hasID = true; key == "id" || err != nil {
				return fault.On(p.src.Line, err)
			}
		case key == "name" && !hasID:
			name, err := p.Names.Key(value)
			if p.named[name] = names.Key(len(p.Nodes())); err != nil {
				return fault.On(p.src.Line, err)
			}
		}
		return fault.On(p.src.Line, p.Set(&node, key, value))
	}
	var err error
	if p.peek() == '{' {
		err = p.members(member)
	} else {
		err = member("id")
	}
	if p.AssignAttributes(attributes, node.ID); err != nil {
		return err
	}
	return fault.On(p.src.Line, p.AddNode(node))
}

// edge reads an object with a source and a target, or a list of those and
// perhaps a weight. The outermost object may turn out to be the graph instead.
func (p *parser) edge() (err error) {
	var e sink.Edge
	var found [2]bool
	var weight sink.Weight
	c := p.peek()
	isGraph, outermost := false, p.depth == 0 && p.Edges() == 0
	line := p.src.Line
	member := func(key string) error {
		if outermost {
			if ok, err := p.graph(key); ok {
				isGraph = true
				return err
			} else if scan.Among(key, "directed multigraph") {
				return p.skip()
			}
		}
		value, err := p.value()
		if end := slices.Index([]string{"source", "target", "from", "to"}, strings.ToLower(key)); err != nil {
			return err
		} else if value == nil {
			if !outermost {
				p.Offer(key)
			}
		} else if end >= 0 && (end < 2 || !found[end%2]) {
			e[end%2], err = p.Names.Key(value)
			found[end%2] = true
		} else {
			p.Pick(&weight, key, value)
		}
		return fault.On(line, err)
	}
	switch keys := []string{"source", "target", sink.DefaultWeight}; c {
	case '{':
		err = p.members(member)
	case '[':
		err = p.array(func() error {
			if len(keys) == 0 {
				return fault.On(line, errRows())
			}
			key := keys[0]
			if keys = keys[1:]; len(keys) == 0 && p.peek() == '{' {
				return p.object(member)
			}
			return member(key)
		})
	default:
		err = p.expected("an edge")
	}
	switch {
	case err != nil || isGraph:
		return err
	case found != [2]bool{true, true} && p.Edges() == 0:
		return errNoGraph()
	case found != [2]bool{true, true}:
		return fault.At(line, "the edge needs a source and a target")
	}
	p.hasEdges = true
	return p.AddEdge(e, weight, line)
}

// resolveEnds takes ends that are no IDs as the nodes' names, or as positions in
// their list, if all can be that. D3 and early NetworkX write them so.
func (p *parser) resolveEnds() {
	nodes, named := p.Nodes(), true
	for chunk := range p.Chunks {
		for _, e := range chunk {
			_, u := p.named[e[0]]
			_, v := p.named[e[1]]
			named = named && u && v
		}
	}
	position := func(k names.Key) names.Key { return k }
	switch low, high := p.KeyRange(); {
	case len(p.Pending) == 0:
		return
	case named:
		position = func(k names.Key) names.Key { return p.named[k] }
	case low < 0 || int(high) >= len(nodes):
		return
	case slices.ContainsFunc(nodes, func(n sink.Node) bool { return n.ID >= 0 }):
		p.Warn(0, "%v; so all ends were taken as positions in the list of nodes, from 0", p.Undeclared())
	}
	for end := range 2 {
		p.Rename(end, func(k names.Key) names.Key { return nodes[position(k)].ID })
	}
	clear(p.Pending)
}
