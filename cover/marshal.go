package cover

import (
	"encoding/json"

	"github.com/matchcover/matchcover/internal/text"
)

// MarshalJSON writes the fields of c. A node that has no JSON form of its own is
// written as its String, else its DOTID, else its ID.
func (c Certificate) MarshalJSON() ([]byte, error) {
	type fields Certificate
	c.Barrier, c.Independent = text.JSONs(c.Barrier), text.JSONs(c.Independent)
	return json.Marshal(fields(c))
}

// MarshalJSON writes nodes as [Certificate.MarshalJSON] does.
func (p Prices) MarshalJSON() ([]byte, error) {
	type fields Prices
	p.Nodes = text.JSONs(p.Nodes)
	return json.Marshal(fields(p))
}
