package bipartitestar

import (
	"encoding/json"

	"github.com/matchcover/matchcover/internal/text"
)

// MarshalJSON writes the fields of s. A node that has no JSON form of its own is
// written as its String, else its DOTID, else its ID.
func (s Star) MarshalJSON() ([]byte, error) {
	type fields Star
	s.Center, s.Ends = text.JSON(s.Center), text.JSONs(s.Ends)
	return json.Marshal(fields(s))
}

// MarshalJSON writes nodes as [Star.MarshalJSON] does.
func (a Answer) MarshalJSON() ([]byte, error) {
	type fields Answer
	a.Bottleneck = text.JSONs(a.Bottleneck)
	return json.Marshal(fields(a))
}

// MarshalJSON writes nodes as [Star.MarshalJSON] does.
func (p Price) MarshalJSON() ([]byte, error) {
	type fields Price
	p.Center = text.JSON(p.Center)
	return json.Marshal(fields(p))
}

// MarshalJSON writes nodes as [Star.MarshalJSON] does.
func (s Switch) MarshalJSON() ([]byte, error) {
	type fields Switch
	s.Path = text.JSONs(s.Path)
	return json.Marshal(fields(s))
}
