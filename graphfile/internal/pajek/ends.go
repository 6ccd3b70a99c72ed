package pajek

import (
	"bytes"
	"cmp"
	"fmt"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/names"
)

// labels lets edges give their ends by label, as NetworkX allows.
type labels struct {
	vertices map[string]names.Key // by label; shared if several have it
	used     bool                 // some end was a label
	clash    string               // an end that is the number of one vertex and the label of another
}

const shared names.Key = -1

func (l *labels) has(label []byte) bool {
	_, ok := l.vertices[string(label)]
	return ok
}

func (l *labels) add(label []byte, vertex names.Key) {
	if l.has(label) {
		vertex = shared
	}
	l.vertices[string(label)] = vertex
}

// end returns the vertex that has a field for its number, or else for its label.
func (p *parser) end(field []byte) (names.Key, error) {
	l := &p.labels
	k, err := p.number(bytes.TrimPrefix(field, []byte("-"))) // In a list, a sign only says how to draw the line.
	labelled, isLabel := l.vertices[string(field)]
	switch {
	case err == nil && p.Has(k):
		if isLabel && labelled != k {
			l.clash = cmp.Or(l.clash, string(field))
		}
	case isLabel && labelled == shared:
		return 0, fmt.Errorf("several vertices have the label %s: give the ends by number", fault.Quote(field))
	case isLabel:
		k, l.used = labelled, true
	case err == nil:
		return 0, fmt.Errorf("there is no vertex %d among the %d", k, p.order)
	default:
		return 0, fmt.Errorf("expected the number or the label of a vertex, found %s", fault.Quote(field))
	}
	if l.used && l.clash != "" {
		return 0, fmt.Errorf("some ends are labels, and %s is the label of one vertex and the number of another: give all the ends by number", fault.Quote(l.clash))
	}
	return k, nil
}
