package sink

import (
	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// attributes holds the nodes' attributes, in the order of the file.
type attributes struct {
	list  []attribute
	bytes int64
}

type attribute struct {
	node        names.Key
	name, value string
}

// SetAttribute gives a node an attribute, if attributes were asked for. The
// last value counts, and an empty one is none.
func (s *Sink) SetAttribute(node names.Key, name string, value []byte) error {
	if value = scan.Trim(value); !s.Attributes || name == "" {
		return nil
	}
	s.attributes.list = append(s.attributes.list, attribute{node, name, string(value)})
	return s.Hold(len(name) + len(value))
}

// Hold counts an attribute of the given size against the limit.
func (s *Sink) Hold(bytes int) error {
	const overhead = 100 // here and in the maps of Attributes
	return s.charge(overhead + int64(bytes))
}

func (s *Sink) charge(bytes int64) error {
	if s.attributes.bytes += bytes; s.attributes.bytes > int64(s.Limits.NameBytes) {
		return fault.OverLimit(s.Limits.NameBytes, "bytes of attributes")
	}
	return nil
}

// MarkAttributes returns a mark for AssignAttributes.
func (s *Sink) MarkAttributes() int { return len(s.attributes.list) }

// AssignAttributes gives node the attributes that were set since the mark, for
// a format in which they may come before its ID.
func (s *Sink) AssignAttributes(mark int, node names.Key) {
	for i := mark; i < len(s.attributes.list); i++ {
		s.attributes.list[i].node = node
	}
}

// Attributes holds values by the attribute's name and the node's ID.
type Attributes map[string]map[int64]string

// Collect adds the attributes that were set to into, taking their keys for IDs.
func (s *Sink) Collect(into Attributes) Attributes {
	for _, a := range s.attributes.list {
		if a.value == "" {
			delete(into[a.name], int64(a.node))
			continue
		}
		if into[a.name] == nil {
			into[a.name] = make(map[int64]string)
		}
		into[a.name][int64(a.node)] = a.value
	}
	return into
}

func (a *attributes) rename(to func(names.Key) names.Key) {
	for i := range a.list {
		a.list[i].node = to(a.list[i].node)
	}
}
