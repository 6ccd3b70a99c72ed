package auction

import (
	"iter"

	"github.com/matchcover/matchcover/internal/flat"
)

// Headroom is to be added to the number of nodes when weights are rounded. A price
// moves by the range of the gains for each node of a path, and at most once more
// in each round.
const Headroom = 256

const (
	none  = -1
	stage = "weighing" // the name under which progress is reported
	batch = 64         // the number of nodes whose memory is fetched together
)

// Problem is a bipartite graph, with a range for the number of edges that each node
// may have. Every edge joins an exact node, whose range is one number, to a free one.
type Problem struct {
	Exact    int32   // the nodes below this are exact
	Low, Top []int32 // by node, its range

	// Each edge is listed once, in the row of one of its nodes. An edge goes by
	// its place in Edges.Items.
	Rows  []int32 // by row, its node
	Edges flat.Lists

	// Start, if not nil, has a price for each node, from a problem that differs little.
	// The answer's prices then move from those only as far as they must.
	Start []int64
}

// Edge is an edge of a [Problem].
type Edge struct{ Row, From, To int32 }

// Locate yields each of the edges, which are increasing, with its place among them.
func (p *Problem) Locate(edges []int32) iter.Seq2[int, Edge] {
	return func(yield func(int, Edge) bool) {
		var row int32
		for place, i := range edges {
			for p.Edges.Offsets[row+1] <= i {
				row++
			}
			if !yield(place, Edge{row, p.Rows[row], p.Edges.Items[i]}) {
				return
			}
		}
	}
}
