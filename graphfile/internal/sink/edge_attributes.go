package sink

import (
	"maps"
	"slices"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// EdgeValues holds the attributes of a graph's edges.
type EdgeValues struct {
	columns map[string]*edgeColumn // by the attribute's name
	row     []int32                // by Arc, the edge of the file that counts, from 1
}

// edgeColumn holds one attribute of the file's edges, up to the last that has it.
type edgeColumn struct {
	text   []byte
	starts []int32 // of each edge's value in text
}

// SetEdgeAttribute gives an attribute to the edge that is added next, if those of
// edges were asked for. The last value counts, and an empty one is none. Build
// reports values that pass the limit.
func (s *Sink) SetEdgeAttribute(name string, value []byte) {
	if !s.EdgeAttributes || name == "" || s.edgeFailure != nil {
		return
	}
	c, edge := s.edgeColumns[name], s.Edges()
	if value = scan.Trim(value); c == nil && len(value) == 0 {
		return
	} else if c == nil {
		c = new(edgeColumn)
		s.edgeColumns[name], s.edgeFailure = c, s.Hold(len(name))
	}
	const startBytes = 4
	if s.edgeFailure = s.charge(int64(len(value)) + startBytes*int64(edge+1-len(c.starts))); s.edgeFailure != nil {
		return
	}
	for len(c.starts) <= edge {
		c.starts = append(c.starts, int32(len(c.text)))
	}
	c.text = append(c.text[:c.starts[edge]], value...)
}

// edgeValues returns the attributes of the edges of g, whose IDs the edges now
// hold. Of repeated edges the first counts, among those with the weight that does.
func (s *Sink) edgeValues(g *compact.Graph, weights []float64) EdgeValues {
	if len(s.edgeColumns) == 0 {
		return EdgeValues{}
	}
	raw, edge := g.Raw(), 0
	row := make([]int32, len(raw.Neighbors))
	for chunk := range s.Chunks {
		for _, e := range chunk {
			arc, ok := Arc(raw, int64(e[0]), int64(e[1]))
			if ok && row[arc] == 0 && (weights == nil || weights[arc] == s.Weights.values[edge]) {
				row[arc] = int32(edge + 1)
			}
			edge++
		}
	}
	return EdgeValues{s.edgeColumns, row}
}

// Names returns the names of the attributes, sorted.
func (v EdgeValues) Names() []string { return slices.Sorted(maps.Keys(v.columns)) }

// Get returns an attribute of the edge at an [Arc], or "".
func (v EdgeValues) Get(arc int, name string) string {
	c := v.columns[name]
	if c == nil {
		return ""
	}
	switch edge := int(v.row[arc]) - 1; {
	case edge < 0 || edge >= len(c.starts):
		return ""
	case edge == len(c.starts)-1:
		return string(c.text[c.starts[edge]:])
	default:
		return string(c.text[c.starts[edge]:c.starts[edge+1]])
	}
}
