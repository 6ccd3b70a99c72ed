package compact

import (
	"encoding/json"
	"fmt"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/matchcover/matchcover/internal/text"
)

// edge looks its ends up on demand, so that a list of edges boxes nothing.
type edge struct {
	g    *Graph
	u, v int32
}

func (e *edge) From() graph.Node { return e.g.node(e.u) }

func (e *edge) To() graph.Node { return e.g.node(e.v) }

func (e *edge) EndIDs() (uid, vid int64) { return e.g.id(e.u), e.g.id(e.v) }

func (e *edge) ReversedEdge() graph.Edge { return &edge{e.g, e.v, e.u} }

func (e *edge) String() string { return fmt.Sprint(simple.Edge{F: e.From(), T: e.To()}) }

func (e *edge) MarshalJSON() ([]byte, error) {
	return json.Marshal([2]graph.Node{text.JSON(e.From()), text.JSON(e.To())})
}
