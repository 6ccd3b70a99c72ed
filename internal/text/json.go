package text

import (
	"encoding/json"

	"gonum.org/v1/gonum/graph"
)

// JSON returns n as a node that encoding/json can write whatever its type. It
// keeps a form of its own, and otherwise is its [Name], as a number if that is its ID.
func JSON(n graph.Node) graph.Node {
	if n == nil {
		return nil
	}
	return jsonNode{n}
}

// JSONs returns a copy of nodes, with [JSON] applied to each.
func JSONs(nodes []graph.Node) []graph.Node {
	if nodes == nil {
		return nil
	}
	list := make([]graph.Node, len(nodes))
	for i, n := range nodes {
		list[i] = JSON(n)
	}
	return list
}

type jsonNode struct{ graph.Node }

func (n jsonNode) MarshalJSON() ([]byte, error) {
	// A struct without exported fields gives {}.
	if own, err := json.Marshal(n.Node); err == nil && string(own) != "{}" {
		return own, nil
	}
	if name := OwnName(n.Node); name != "" {
		return json.Marshal(name)
	}
	return json.Marshal(n.ID())
}
