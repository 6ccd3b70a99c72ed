package sink

import (
	"fmt"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/internal/text"
)

// SplitSides makes a two-mode graph, if one is asked for, of a file in which
// each node has one identity, and all lone nodes are at the first end. If marked
// is not nil it holds the side of each, and they are all the nodes. Otherwise
// the sources and the targets are the sides.
func (s *Sink) SplitSides(marked []int8) error {
	if !s.TwoMode {
		return nil
	}
	sides := s.Distinct(0, 1)
	if len(sides.Keys) > s.Limits.Nodes {
		return fault.OverLimit(s.Limits.Nodes, "nodes")
	}
	for i, side := range marked {
		sides.Put(s.Lone[0][i], int32(side))
	}
	for chunk := range s.Chunks {
		for i, e := range chunk {
			if marked != nil && sides.Get(e[0]) == 2 {
				e[0], e[1] = e[1], e[0]
				chunk[i] = e
			}
			for end, k := range e {
				switch side := sides.Get(k); {
				case side == 0 || side == int32(end+1):
					sides.Put(k, int32(end+1))
				case marked != nil:
					return fmt.Errorf("the graph is not two-mode: an edge joins %s and %s, which are marked as one side",
						fault.Quote(s.Names.Name(e[0])), fault.Quote(s.Names.Name(e[1])))
				default:
					return fmt.Errorf(`the two sides are unclear: %s is both a source and a target, and the nodes have no "bipartite" attribute`,
						fault.Quote(s.Names.Name(k)))
				}
			}
		}
	}
	s.Lone = [2][]names.Key{}
	unknown := 0
	for _, k := range sides.Keys {
		if sides.Get(k) == 0 {
			unknown++
		}
		end := max(sides.Get(k)-1, 0)
		s.Lone[end] = append(s.Lone[end], k)
	}
	if unknown > 0 {
		s.Warn(0, "%s with no edge went to the first side, as the file gives no other", text.Count(unknown, "node"))
	}
	return nil
}
