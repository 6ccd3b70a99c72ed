// Package dot reads DOT. It streams, and takes all that Graphviz does: gonum's
// parser holds the whole file and its tree in memory, has no bound on nesting,
// and lacks joined strings and lists of nodes.
package dot

import (
	"cmp"
	"errors"
	"slices"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
)

type parser struct {
	*sink.Sink
	lexer
	known map[names.Key]bool // the nodes so far, if their attributes are wanted
	first bool               // this is the file's first graph, the one that is kept

	// mentions lists the nodes named inside the open subgraphs and those
	// before them, so that the body of a subgraph is a span of it.
	mentions []names.Key
	named    map[subgraphName]*subgraph
}

// subgraphName identifies a subgraph, whose name holds within its parent.
type subgraphName struct {
	parent *subgraph
	name   names.Key
}

// subgraph is a set of nodes, to which each body with the same name adds.
type subgraph struct {
	defaults defaults
	members  []names.Key // sorted and distinct
	bodies   [][2]int    // spans of mentions that are not in members yet
}

// Read reads the first graph of a file.
func Read(src *scan.Source, s *sink.Sink) error {
	p := &parser{Sink: s, lexer: lexer{src: src, lax: s.Given.Lax}, named: make(map[subgraphName]*subgraph), known: make(map[names.Key]bool)}
	err := p.graphs()
	err = cmp.Or(p.err, err)
	const openQuote = "the string seems to lack its closing quote"
	if err != nil && p.quoteLine > 0 && !errors.Is(err, fault.ErrTooLarge) {
		return fault.At(p.quoteLine, openQuote)
	} else if err != nil {
		return err
	}
	if p.quoteLine > 0 {
		s.Warn(p.quoteLine, openQuote)
	}
	if p.hyphenLine > 0 {
		s.Warn(p.hyphenLine, "a hyphen splits a bare name in two, as it does in Graphviz; if it is one name, put it in quotes")
	}
	if p.spaceLine > 0 {
		s.Warn(p.spaceLine, "a no-break or wide space is part of a name, as it is in Graphviz; if it should not be, use a plain one")
	}
	return s.SplitSides(nil)
}

func (p *parser) graphs() error {
	p.advance()
	for graphs := 0; graphs == 0 || p.token != tokenEnd; graphs++ {
		if graphs == 1 {
			p.WarnOfMoreGraphs(p.line)
		}
		directed, ok := p.opening()
		if !ok {
			return p.expected("graph { or digraph {")
		}
		if p.first = graphs == 0; p.first {
			p.Directed = directed
		}
		if err := p.body(&scope{defaults: new(defaults)}); err != nil {
			return err
		}
		p.accept(';')
	}
	return nil
}

func (p *parser) expected(what string) error {
	if p.token == tokenEnd {
		return fault.At(p.line, "the file is cut short: expected %s", what)
	}
	return fault.At(p.line, "expected %s, found %s", what, fault.Quote(p.text))
}

// scope is the graph, or one body of a subgraph.
type scope struct {
	*defaults
	sub   *subgraph // nil for the graph
	depth int
}

// body reads the statements between braces.
func (p *parser) body(in *scope) (err error) {
	if in.depth > p.Limits.Depth {
		return fault.On(p.line, fault.OverLimit(p.Limits.Depth, "levels of nesting"))
	}
	for p.advance(); err == nil && !p.accept('}'); {
		switch keyword := p.token; {
		case p.accept(';'):
		case p.accept(tokenGraph) || p.accept(tokenNode) || p.accept(tokenEdge):
			err = p.setDefaults(in.defaults, keyword)
		default:
			err = p.chain(in)
		}
	}
	return err
}

// end is one end of an edge statement: a list of nodes, or a subgraph.
type end struct {
	nodes []names.Key
	sub   *subgraph
}

// chain reads an assignment, or ends joined by any number of edge operators,
// with their attributes.
func (p *parser) chain(in *scope) error {
	line := p.line
	first, err := p.end(in, "a statement or }")
	if err != nil {
		return err
	}
	if p.token == '=' && len(first.nodes) == 1 {
		if p.advance(); !p.accept(tokenID) {
			return p.expected("a value")
		}
		return p.attributes(nil)
	}
	joined := func() bool { return p.token == tokenDashes || p.token == tokenArrow }
	if err := p.mention(first.nodes, in, !joined()); err != nil {
		return err
	}
	if !joined() {
		return p.attributes(func(name string, value []byte) error { return p.describe(first.nodes, name, value) })
	}
	ends, held := []end{first}, 0
	for joined() {
		p.Directed = p.Directed || p.first && p.token == tokenArrow
		p.advance()
		to, err := p.end(in, "a node or subgraph")
		if err = cmp.Or(err, p.mention(to.nodes, in, false)); err != nil {
			return err
		}
		if ends, held = append(ends, to), held+max(len(to.nodes), 1); held > p.Limits.Declared {
			return fault.On(line, fault.OverLimit(p.Limits.Declared, "nodes in one statement"))
		}
	}
	var weight sink.Weight
	var kept [][2]string
	size := 0
	if p.EdgeAttributes {
		kept = in.forEdges()
	}
	err = p.attributes(func(name string, value []byte) error {
		if p.Pick(&weight, name, value); !p.EdgeAttributes {
			return nil
		}
		kept = append(kept, [2]string{name, string(value)})
		if size += len(name) + len(value) + 1; size > p.Limits.LineBytes {
			return fault.OverLimit(p.Limits.LineBytes, "bytes of attributes in one statement")
		}
		return nil
	})
	if weight == nil {
		weight = in.weight()
	}
	for i := 1; i < len(ends) && err == nil; i++ {
		err = fault.On(line, p.join(p.members(ends[i-1]), p.members(ends[i]), weight, kept))
	}
	return err
}

func (p *parser) end(in *scope, expected string) (e end, err error) {
	if p.token == tokenSubgraph || p.token == '{' {
		e.sub, err = p.subgraph(in)
		return e, err
	}
	for {
		k, err := p.name(expected)
		if err != nil {
			return e, err
		}
		if e.nodes = append(e.nodes, k); len(e.nodes) > p.Limits.Nodes {
			return e, fault.On(p.line, fault.OverLimit(p.Limits.Nodes, "nodes"))
		}
		for p.accept(':') {
			if !p.accept(tokenID) {
				return e, p.expected("a port")
			}
		}
		if !p.accept(',') {
			return e, nil
		}
	}
}

// name consumes an ID, and returns its key.
func (p *parser) name(expected string) (names.Key, error) {
	if p.token != tokenID {
		return 0, p.expected(expected)
	}
	k, err := p.Names.Key(p.text)
	err = fault.On(p.line, err)
	p.advance()
	return k, err
}

func (p *parser) subgraph(in *scope) (*subgraph, error) {
	sub := &subgraph{defaults: defaults{outer: in.defaults}}
	if p.accept(tokenSubgraph) && p.token == tokenID {
		k, err := p.name("a name")
		if err != nil {
			return nil, err
		}
		name := subgraphName{in.sub, k}
		if known := p.named[name]; known != nil {
			sub = known
		} else if p.named[name] = sub; len(p.named) > p.Limits.Subgraphs {
			return nil, fault.On(p.line, fault.OverLimit(p.Limits.Subgraphs, "named subgraphs"))
		}
		if p.token != '{' {
			return sub, nil // An older form, which refers to an earlier body.
		}
	}
	if p.token != '{' {
		return nil, p.expected("{")
	}
	start := len(p.mentions)
	err := p.body(&scope{&sub.defaults, sub, in.depth + 1})
	if len(p.mentions) > start {
		sub.bodies = append(sub.bodies, [2]int{start, len(p.mentions)})
	}
	return sub, err
}

// mention records nodes as members of the open subgraphs, and if they stand
// alone as nodes of the graph.
func (p *parser) mention(nodes []names.Key, in *scope, alone bool) error {
	if !p.first {
		return nil
	}
	if in.sub != nil {
		p.mentions = append(p.mentions, nodes...)
	}
	if alone {
		p.Lone[0] = append(p.Lone[0], nodes...)
	}
	return fault.On(p.line, cmp.Or(p.checkMentions(), p.introduce(nodes, in.defaults)))
}

func (p *parser) checkMentions() error {
	if max(len(p.mentions), len(p.Lone[0])) > p.Limits.Mentions {
		return fault.OverLimit(p.Limits.Mentions, "mentions of nodes alone or in subgraphs")
	}
	return p.CheckRoom(0)
}

func (p *parser) members(e end) []names.Key {
	sub := e.sub
	if sub == nil {
		return e.nodes
	}
	if sub.bodies != nil {
		for _, span := range sub.bodies {
			sub.members = append(sub.members, p.mentions[span[0]:span[1]]...)
		}
		slices.Sort(sub.members)
		sub.members, sub.bodies = slices.Compact(sub.members), nil
	}
	return sub.members
}

func (p *parser) join(from, to []names.Key, weight sink.Weight, attributes [][2]string) error {
	if !p.first {
		return nil
	}
	if len(from) == 0 || len(to) == 0 {
		p.Lone[0] = append(append(p.Lone[0], from...), to...)
		return p.checkMentions()
	}
	if err := p.CheckRoom(int64(len(from)) * int64(len(to))); err != nil {
		return err
	}
	for _, u := range from {
		if len(to) > scan.PollEvery && p.Ctx.Err() != nil {
			return p.Ctx.Err()
		}
		for _, v := range to {
			for _, a := range attributes {
				p.SetEdgeAttribute(a[0], []byte(a[1]))
			}
			if err := p.Add(u, v, weight); err != nil {
				return err
			}
		}
	}
	return nil
}
