// Package nodelink reads JSON: the node-link data of NetworkX, D3, Graphology,
// vis.js and Cytoscape.js, JSON Graph Format, or a list of edges, whole or with
// one on each line.
package nodelink

import (
	"bytes"
	"encoding/json"
	"io"
	"slices"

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
	item               record // the node or edge being read
	hasNodes, hasEdges bool
	hasIDs             bool // some node has one
	quotedEnds         bool // some end is a string, and so more likely a name than a position
	complete           bool // the object that held the graph has ended
	more               bool // another graph has begun

	// aliases holds the nodes' positions by the value of each of aliasKeys.
	aliases [2]map[names.Key]int32
}

// aliasKeys returns the members by which edges may refer to nodes, in place of IDs.
func aliasKeys() [2]string { return [2]string{"name", "label"} }

// Read reads a file.
func Read(src *scan.Source, s *sink.Sink) error {
	p := &parser{Declared: s.Declare(), lexer: lexer{src: src, maxDepth: s.Limits.Depth}, aliases: [2]map[names.Key]int32{{}, {}}}
	p.item = record{text: []byte{}, lax: s.Given.Lax}
	head, _ := src.Head()
	head = scan.Trim(head)
	var err error
	if bytes.HasPrefix(head, []byte("[")) && scan.HasPrefix(string(scan.Trim(head[1:min(len(head), 1000)])), "[", "{", "]") {
		if err = p.elements(); err == nil {
			err = p.doubtMatrix(head)
		}
	} else {
		err = p.lines()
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

// doubtMatrix is for three rows of three numbers, which pass for three edges with
// weights. Zeros down the diagonal show a matrix.
func (p *parser) doubtMatrix(text []byte) error {
	var m [][]float64
	switch {
	case json.Unmarshal(text, &m) != nil || len(m) != 3 || len(m[0])+len(m[1])+len(m[2]) != 9:
	case m[0][0] == 0 && m[1][1] == 0 && m[2][2] == 0:
		return errRows()
	case p.Weight != "" && p.Given.Format == "":
		p.Warn(0, "the three rows were read as edges with weights (--format json says so); if they are a matrix, save it as CSV")
	}
	return nil
}

func errRows() error { return fault.Refuse("JSON with the rows of a matrix", fault.Export) }

func errNoGraph() error {
	return fault.Refuse(`JSON with no "links" or "edges" that have a "source" and a "target"`, fault.Export)
}

// lines reads an object that is the graph, or else an edge on each line.
func (p *parser) lines() (err error) {
	if p.peek() == '{' {
		first := record{text: []byte{}, line: p.src.Line, lax: p.Given.Lax}
		if err = p.graph(&first, own); err == nil && !p.hasNodes && !p.hasEdges {
			err = p.addEdge(&first)
		}
	}
	for err == nil && !p.hasNodes && p.peek() != scan.End {
		err = p.edge()
	}
	return err
}

// graph reads an object that may be a graph or hold one, and puts its other members in rest.
func (p *parser) graph(rest *record, at place) error {
	isGraph := false // so that a "graph" in it has only attributes, as in NetworkX
	hadEdges := p.hasEdges
	err := p.object(func(key string) error {
		c := p.peek()
		isNodes := key == "nodes" && (c == '[' || c == '{' && !p.Given.Lax)
		isEdges := c == '[' && scan.Among(key, "links edges elements")
		switch {
		case (isNodes || isEdges) && p.complete:
			if !p.more {
				p.WarnOfMoreGraphs(p.src.Line)
			}
			p.more = true
			return p.skip()
		case isNodes:
			isGraph = true
			return p.nodes()
		case isEdges && key != "elements":
			isGraph, p.hasEdges = true, true
			return p.array(p.edge)
		case isEdges && !isGraph:
			isGraph = true
			return p.elements()
		case key == "hyperedges" && c == '[' && !p.complete:
			return p.array(func() error {
				return fault.On(p.src.Line, fault.Refuse("a JSON hypergraph", "replace each hyperedge by a node with an edge to each of its members"))
			})
		case key == "directed" || key == "multigraph":
			isGraph, p.Directed = true, p.Directed || key == "directed" && c == 't' && !p.complete
			return p.skip()
		case c == '{' && (key == "elements" || !isGraph && scan.Among(key, "graph network data")):
			return p.graph(rest, wrapped)
		case c == '[' && key == "graphs" && !isGraph:
			return p.array(func() error { return p.graph(rest, remark) })
		}
		return p.member(rest, at, key)
	})
	p.complete = p.complete || p.hasEdges && !hadEdges
	return err
}

// nodes reads a list of nodes, or an object whose keys are their IDs.
func (p *parser) nodes() error {
	r := &p.item
	if p.peek() == '{' {
		return p.object(func(id string) error {
			if r.reset(p.src.Line); p.peek() != '{' {
				return p.skip()
			}
			p.hasNodes, r.fields = true, append(r.fields, field{key: "id", value: append([]byte{}, id...)})
			if err := p.members(r, own); err != nil {
				return err
			}
			return p.addNode(r)
		})
	}
	p.hasNodes = true
	return p.array(func() (err error) {
		c := p.peek()
		if r.reset(p.src.Line); c == '{' {
			err = p.members(r, own)
		} else {
			err = p.member(r, own, "id")
		}
		if err != nil {
			return err
		}
		return p.addNode(r)
	})
}

// elements reads a list of edges, among which Cytoscape.js may have nodes. It
// tells those by their group, or else by an ID in their data and no end.
func (p *parser) elements() error {
	r := &p.item
	err := p.array(func() error {
		if err := p.readEdge(); err != nil {
			return err
		}
		id, group := r.find("id"), r.find("group")
		if id == nil || id.place != wrapped || r.ends() != [2]*field{} && (group == nil || group.place != own || string(group.value) != "nodes") {
			return p.addEdge(r)
		}
		p.hasNodes = true
		r.fields = slices.DeleteFunc(r.fields, func(f field) bool { return f.key == "group" && f.place == own })
		return p.addNode(r)
	})
	p.hasEdges = p.hasEdges || !p.hasNodes
	return err
}

func (p *parser) edge() error {
	if err := p.readEdge(); err != nil {
		return err
	}
	return p.addEdge(&p.item)
}

// readEdge reads an object or a list into p.item.
func (p *parser) readEdge() error {
	c := p.peek()
	switch p.item.reset(p.src.Line); c {
	case '{':
		return p.members(&p.item, own)
	case '[':
		return p.tuple(&p.item)
	}
	return p.expected("an edge")
}

// resolveEnds takes ends that are no IDs as the nodes' names or labels, or as
// positions in their list, if all can be that. D3 and early NetworkX write them so.
func (p *parser) resolveEnds() {
	if len(p.Pending) == 0 && (p.hasIDs || !p.quotedEnds) {
		return
	}
	nodes, alias := p.Nodes(), slices.IndexFunc(p.aliases[:], p.hasAllEnds)
	position := func(k names.Key) int32 { return int32(k) }
	switch low, high := p.KeyRange(); {
	case alias >= 0:
		position = func(k names.Key) int32 { return p.aliases[alias][k] }
	case len(p.Pending) == 0 || low < 0 || int(high) >= len(nodes):
		return
	case slices.ContainsFunc(nodes, func(n sink.Node) bool { return n.ID >= 0 }):
		p.Warn(0, "%v; so all ends were taken as positions in the list of nodes, from 0", p.Undeclared())
	}
	for end := range 2 {
		p.Rename(end, func(k names.Key) names.Key { return nodes[position(k)].ID })
	}
	clear(p.Pending)
}

func (p *parser) hasAllEnds(positions map[names.Key]int32) bool {
	for chunk := range p.Chunks {
		for _, e := range chunk {
			_, u := positions[e[0]]
			if _, v := positions[e[1]]; !u || !v {
				return false
			}
		}
	}
	return true
}
