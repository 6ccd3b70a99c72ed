package dot

import (
	"cmp"
	"slices"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
)

// defaults holds what the statements "node [...]" and "edge [...]" have set so
// far in a graph or subgraph.
type defaults struct {
	outer   *defaults
	edge    sink.Weight
	node    [][2]string // a name and a value
	ofEdges [][2]string // likewise, if the edges' attributes are kept
}

// forEdges returns the attributes that a new edge starts with, the outermost first.
func (d *defaults) forEdges() [][2]string {
	if d == nil {
		return nil
	}
	return append(d.outer.forEdges(), d.ofEdges...)
}

// setDefault replaces any value of that name in list.
func (p *parser) setDefault(list *[][2]string, name string, value []byte) error {
	*list = append(slices.DeleteFunc(*list, func(a [2]string) bool { return a[0] == name }), [2]string{name, string(value)})
	if len(*list) > p.Limits.Depth {
		return fault.OverLimit(p.Limits.Depth, "default values")
	}
	return p.Hold(len(name) + len(value))
}

func (d *defaults) weight() sink.Weight {
	for d.edge == nil && d.outer != nil {
		d = d.outer
	}
	return d.edge
}

// setDefaults reads the attributes that follow a keyword.
func (p *parser) setDefaults(d *defaults, keyword token) error {
	if p.token != '[' {
		return p.expected("[ after the keyword (quote it to name a node)")
	}
	return p.attributes(func(name string, value []byte) error {
		isWeight := keyword == tokenEdge && p.Offer(name)
		if isWeight {
			d.edge = append(sink.Weight{}, value...)
		}
		switch {
		case keyword == tokenNode && p.Attributes:
			return p.setDefault(&d.node, name, value)
		case keyword == tokenEdge && p.EdgeAttributes:
			return p.setDefault(&d.ofEdges, name, value)
		case isWeight:
			return p.Hold(len(name) + len(value))
		}
		return nil
	})
}

// attributes reads any lists of attributes, and gives those of the first graph to set.
func (p *parser) attributes(set func(name string, value []byte) error) error {
	for p.accept('[') {
		for name := ""; !p.accept(']'); p.advance() {
			switch {
			case p.token == tokenID:
				name = string(p.text)
			case p.accept('='):
				if p.token != tokenID {
					return p.expected("a value")
				}
				if set != nil && p.first {
					if err := set(name, p.text); err != nil {
						return fault.On(p.line, err)
					}
				}
			case p.token != ',' && p.token != ';':
				return p.expected("an attribute or ]")
			}
		}
	}
	return nil
}

// describe gives nodes an attribute. In a label, \N stands for the node's name.
func (p *parser) describe(nodes []names.Key, name string, value []byte) (err error) {
	for i := 0; i < len(nodes) && p.Attributes && err == nil; i++ {
		if string(value) == `\N` {
			err = p.SetAttribute(nodes[i], name, []byte(p.Names.Name(nodes[i])))
		} else {
			err = p.SetAttribute(nodes[i], name, value)
		}
	}
	return err
}

// introduce gives the defaults to those of the nodes that are new.
func (p *parser) introduce(nodes []names.Key, d *defaults) (err error) {
	if !p.Attributes {
		return nil
	}
	for i, k := range nodes {
		if !p.known[k] {
			p.known[k] = true
			err = cmp.Or(err, p.CheckOrder(int64(len(p.known))), p.inherit(nodes[i:i+1], d))
		}
	}
	return err
}

func (p *parser) inherit(nodes []names.Key, d *defaults) (err error) {
	if d.outer != nil {
		err = p.inherit(nodes, d.outer)
	}
	for _, a := range d.node {
		err = cmp.Or(err, p.describe(nodes, a[0], []byte(a[1])))
	}
	return err
}
