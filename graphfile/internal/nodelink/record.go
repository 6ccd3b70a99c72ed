package nodelink

import (
	"cmp"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
)

// record holds the members of a node or an edge. They may come in any order, so
// what each means is known only once all are read.
type record struct {
	fields []field
	text   []byte // the fields' values
	bytes  int    // held, with the keys
	line   int

	// lax takes the last of several members that fit, as a saved result may have.
	lax bool
}

type field struct {
	key    string
	value  []byte // nil for null and for an object
	place  place
	quoted bool
}

// place is where in a record a member stands.
type place int8

const (
	own     place = iota
	wrapped       // in "data" or "attributes", as Cytoscape.js and Graphology have it
	remark        // in "metadata" or "properties", which hold no ID and no end
)

func (r *record) reset(line int) {
	*r = record{fields: r.fields[:0], text: r.text[:0], line: line, lax: r.lax}
}

// find returns the member with the first of the keys that the record has, or
// nil. Of several, one spelled exactly is best, and then the outermost.
func (r *record) find(keys ...string) *field {
	for _, key := range keys {
		var best *field
		for i := range r.fields {
			f := &r.fields[i]
			switch {
			case f.place == remark || !strings.EqualFold(f.key, key):
			case r.lax:
				if f.value != nil && (f.key == key && scan.Among(key, "id key name group") || slices.Contains(endKeys(), key)) {
					best = f
				}
			case best == nil || f.key == key && best.key != key || f.key == best.key && f.place <= best.place:
				best = f
			}
		}
		if best != nil && best.value != nil {
			return best
		}
	}
	return nil
}

func endKeys() []string { return []string{"source", "target", "from", "to"} }

// ends returns the members that are an edge's ends. Beside "from" and "to", a
// lone "source" is only an attribute.
func (r *record) ends() [2]*field {
	ends := [2]*field{r.find("source", "from"), r.find("target", "to")}
	if !r.lax && (r.find("source") == nil || r.find("target") == nil) {
		ends = [2]*field{r.find("from", "source"), r.find("to", "target")}
	}
	return ends
}

// members reads an object into r.
func (p *parser) members(r *record, at place) error {
	return p.object(func(key string) error { return p.member(r, at, key) })
}

// member reads the value of a key into r.
func (p *parser) member(r *record, at place, key string) (err error) {
	var value []byte
	c := p.peek()
	switch isObject := c == '{'; {
	case isObject && at == own && (key == "data" || key == "attributes"):
		return p.members(r, wrapped)
	case isObject && at != remark && (key == "metadata" || key == "properties"):
		return p.members(r, remark)
	case isObject && slices.Contains(endKeys(), key):
		value, err = p.reference()
	default:
		value, err = p.value()
	}
	if value != nil {
		start := len(r.text)
		r.text = append(r.text, value...)
		value = r.text[start:]
	}
	const overhead = 24 // so that empty members count too
	r.fields = append(r.fields, field{key, value, at, c == '"'})
	if r.bytes += overhead + len(key) + len(value); r.bytes > p.Limits.NameBytes {
		return fault.On(r.line, fault.OverLimit(p.Limits.NameBytes, "bytes of attributes"))
	}
	return err
}

// reference reads a whole node that stands for an end, as D3's simulations leave
// it, and returns what tells that node.
func (p *parser) reference() (value []byte, err error) {
	keys := []string{"id", "index", "name"}
	err = p.object(func(key string) error {
		v, err := p.value()
		if i := slices.Index(keys, key); i >= 0 && v != nil {
			value, keys = slices.Clone(v), keys[:i]
		}
		return err
	})
	return value, err
}

// tuple reads an edge that is a list of its ends and perhaps its weight or its attributes.
func (p *parser) tuple(r *record) error {
	keys := []string{"source", "target", sink.DefaultWeight}
	return p.array(func() error {
		if len(keys) == 0 {
			return fault.On(r.line, errRows())
		}
		key := keys[0]
		if keys = keys[1:]; len(keys) == 0 && p.peek() == '{' {
			return p.members(r, wrapped)
		}
		return p.member(r, own, key)
	})
}

// addNode declares a node. One with no id or key has its position for that.
func (p *parser) addNode(r *record) (err error) {
	position := len(p.Nodes())
	node, id := sink.Node{ID: names.Key(position)}, r.find("id", "key", "_id", "node_id", "nodeId")
	if id != nil {
		node.ID, err = p.Names.Key(id.value)
		p.hasIDs = true
	}
	for i, key := range aliasKeys() {
		if f := r.find(key); f != nil && err == nil && (!r.lax || id == nil && key == "name") {
			var alias names.Key
			alias, err = p.Names.Key(f.value)
			p.aliases[i][alias] = int32(position)
		}
	}
	for _, f := range r.fields {
		if f.key != "id" && (f.place != remark || !scan.Among(strings.ToLower(f.key), "label name")) {
			err = cmp.Or(err, p.Set(&node, f.key, f.value))
		}
	}
	return fault.On(r.line, cmp.Or(err, p.AddNode(node)))
}

// addEdge adds an edge. A remark is its weight only if nothing else is.
func (p *parser) addEdge(r *record) (err error) {
	ends := r.ends()
	switch whole := ends[0] != nil && ends[1] != nil; {
	case !whole && p.Edges() == 0:
		return errNoGraph()
	case !whole:
		return fault.At(r.line, "the edge needs a source and a target")
	}
	var e sink.Edge
	for i, end := range ends {
		if e[i], err = p.Names.Key(end.value); err != nil {
			return fault.On(r.line, err)
		}
	}
	var weight sink.Weight
	for i := range r.fields {
		switch f := &r.fields[i]; {
		case f == ends[0] || f == ends[1]:
		case f.value == nil || f.place == remark && weight != nil:
			p.Offer(f.key)
		default:
			p.Take(&weight, f.key, f.value)
		}
	}
	p.hasEdges, p.quotedEnds = true, p.quotedEnds || ends[0].quoted && !r.lax
	return p.AddEdge(e, weight, r.line)
}
