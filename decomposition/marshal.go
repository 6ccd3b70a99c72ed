package decomposition

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"github.com/matchcover/matchcover/internal/text"
)

// MarshalJSON writes the fields of a. A node that has no JSON form of its own is
// written as its String, else its DOTID, else its ID.
func (a Answer) MarshalJSON() ([]byte, error) {
	type fields Answer
	a.D, a.A, a.C = text.JSONs(a.D), text.JSONs(a.A), text.JSONs(a.C)
	a.VertexCover, a.Components = text.JSONs(a.VertexCover), slices.Clone(a.Components)
	for i, nodes := range a.Components {
		a.Components[i] = text.JSONs(nodes)
	}
	return json.Marshal(fields(a))
}

// MarshalJSON writes nodes as [Answer.MarshalJSON] does.
func (b Block) MarshalJSON() ([]byte, error) {
	type fields Block
	b.Rows, b.Columns = text.JSONs(b.Rows), text.JSONs(b.Columns)
	return json.Marshal(fields(b))
}

// MarshalJSON writes nodes as [Answer.MarshalJSON] does.
func (b Blossom) MarshalJSON() ([]byte, error) {
	type fields Blossom
	b.Nodes = text.JSONs(b.Nodes)
	return json.Marshal(fields(b))
}

// MarshalText returns "D", "A" or "C", or nothing for the zero value.
func (p Part) MarshalText() ([]byte, error) { return textOf(p, C) }

// UnmarshalText reads what [Part.MarshalText] writes, or a part's number.
func (p *Part) UnmarshalText(text []byte) error { return parse(p, C, string(text)) }

// UnmarshalJSON reads a string as [Part.UnmarshalText] does, or a part's number.
func (p *Part) UnmarshalJSON(data []byte) error {
	var text string
	switch {
	case string(data) == "null":
		return nil
	case json.Unmarshal(data, &text) != nil:
		text = string(data)
	}
	return parse(p, C, text)
}

// MarshalText returns "always", "sometimes" or "never", or nothing for the zero
// value.
func (r Role) MarshalText() ([]byte, error) { return textOf(r, Never) }

// UnmarshalText reads what [Role.MarshalText] writes, or a role's number.
func (r *Role) UnmarshalText(text []byte) error { return parse(r, Never, string(text)) }

// label is a type whose values from 1 to some last one have names.
type label interface {
	Part | Role
	String() string
}

func textOf[T label](v, last T) ([]byte, error) {
	switch {
	case v == 0:
		return []byte{}, nil
	case v > last:
		return nil, fmt.Errorf("decomposition: %v has no name", v)
	}
	return []byte(v.String()), nil
}

func parse[T label](to *T, last T, text string) error {
	for v := T(0); v <= last; v++ {
		if name, _ := textOf(v, last); text == string(name) || text == strconv.Itoa(int(v)) {
			*to = v
			return nil
		}
	}
	return fmt.Errorf("decomposition: %.20q is none of %v, %v and %v", text, T(1), T(2), last)
}
