package xmldoc

import (
	"cmp"
	"slices"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// Schema holds the attributes that a file declares for its nodes or its edges.
type Schema struct {
	names    map[string]string // by ID
	defaults [][2]string       // an ID and its value
}

// Name returns the name of the attribute with the given ID, or that ID if it is undeclared.
func (s *Schema) Name(id string) string { return cmp.Or(s.names[id], id) }

// Declare adds an attribute, whose element is open, and reads any <default> in it.
func (r *Reader) Declare(id, name string, schemas ...*Schema) error {
	var value []byte
	err := r.Children(func(e Element) (err error) {
		if r.Kind(e) != "default" {
			return r.Skip(e)
		}
		value, err = r.Text(r.Skip)
		return err
	})
	if r.declared += len(id) + len(name) + len(value); r.declared > r.limits.LineBytes {
		return fault.On(r.src.Line, fault.OverLimit(r.limits.LineBytes, "bytes of declared attributes"))
	}
	for _, s := range schemas {
		if s.names == nil {
			s.names = make(map[string]string)
		}
		if s.names[id] = cmp.Or(name, id); len(scan.Trim(value)) > 0 {
			s.defaults = append(s.defaults, [2]string{id, string(value)})
		}
		if len(s.defaults) > r.limits.Depth { // Each costs time at every node.
			return fault.On(r.src.Line, fault.OverLimit(r.limits.Depth, "default values"))
		}
	}
	return err
}

// Values gives the attributes of one node or edge to Set, by their names.
type Values struct {
	*Schema
	Set   func(name string, value []byte) error
	given []string // those of the attributes with a default
}

// Add sets the attribute with the given ID.
func (v *Values) Add(id string, value []byte) error {
	name := v.Name(id)
	if len(v.given) < len(v.defaults) && !slices.Contains(v.given, name) &&
		slices.ContainsFunc(v.defaults, func(d [2]string) bool { return v.names[d[0]] == name }) {
		v.given = append(v.given, name)
	}
	return v.Set(name, value)
}

// AddDefaults sets the attributes that were not added.
func (v *Values) AddDefaults() (err error) {
	for _, d := range v.defaults {
		if name := v.names[d[0]]; err == nil && !slices.Contains(v.given, name) {
			err = v.Set(name, []byte(d[1]))
		}
	}
	return err
}
