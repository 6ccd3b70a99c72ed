package cover

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
)

// none stands where there is no node.
const none = -1

// Cover is a matching cover of a graph, or on a budget of some of its nodes. Its edges
// form stars. The zero value is that of the empty graph.
type Cover struct {
	question      question.Question
	g             *compact.Graph
	decomposition *decomposition.Decomposition
	decompose     func() *decomposition.Decomposition // if that is left until it is asked for

	// By index, the first matching that touches a node, and its partner
	// there. Every edge of the cover is the first of one of its ends.
	round, partner []int32

	sizes      []int        // by matching
	isolated   []int32      // the nodes left out
	bottleneck []int32      // the ends of G* that force its largest load
	needs      *Certificate // the proof of the number of matchings, if priorities set that
	uneven     bool         // whether the smaller stars may be

	weight float64
	prices func() *Prices // nil without weights
}

// Question returns what c answers, with every default filled in. Print it to have
// that in words. Its fields are for the packages that save and draw a result, and
// may change.
func (c *Cover) Question() question.Question {
	task.NotNil(c)
	q := c.question
	q.Goal = cmp.Or(q.Goal, question.Cover)
	return q
}

// Graph returns the graph that was covered, with any isolated nodes. For [Cheapest] on a
// [compact.Points] it has only some of the pairs.
func (c *Cover) Graph() *compact.Graph { return cmp.Or(task.NotNil(c).g, new(compact.Graph)) }

// Decomposition returns the Gallai–Edmonds decomposition of [Cover.Graph]. Its
// maximum matching need not be the cover's first, and ignores weights.
func (c *Cover) Decomposition() *decomposition.Decomposition {
	task.NotNil(c)
	if c.decompose != nil {
		return c.decompose()
	}
	if c.decomposition == nil {
		return new(decomposition.Decomposition)
	}
	return c.decomposition
}

// Isolated returns the nodes that were left out because they have no edge.
func (c *Cover) Isolated() []graph.Node { return task.NotNil(c).g.Raw().Nodes(c.isolated) }

// Uncovered returns the nodes that no matching touches: the isolated ones, and those
// that the rounds did not reach. Each neighbour of those has a partner in every round.
func (c *Cover) Uncovered() []graph.Node {
	var nodes []int32
	for v, w := range task.NotNil(c).partner {
		if w == none {
			nodes = append(nodes, int32(v))
		}
	}
	return c.g.Raw().Nodes(nodes)
}

// Len returns the number of matchings. For [Optimal] with no rounds or priorities, that
// is the matching cover number of the graph.
func (c *Cover) Len() int { return len(task.NotNil(c).sizes) }

// Sizes returns the number of edges in each matching. They never increase. The first
// matching reaches two nodes with each edge, and every later one a further node.
func (c *Cover) Sizes() []int { return slices.Clone(task.NotNil(c).sizes) }

// Weight returns the total weight of the cover's edges, or 0 if no weights were
// asked for. It is infinite if the total is too large for a float64.
func (c *Cover) Weight() float64 { return task.NotNil(c).weight }

// MatchingOf returns the index in [Cover.Matchings] of the matching that holds
// the edge between the nodes with the given IDs. It returns -1 and false if the
// cover has no such edge.
func (c *Cover) MatchingOf(uid, vid int64) (index int, ok bool) {
	task.NotNil(c)
	raw := c.g.Raw()
	u, okU := raw.Index(uid)
	v, okV := raw.Index(vid)
	if !okU || !okV || !c.hasEdge(u, v) {
		return none, false
	}
	return int(max(c.round[u], c.round[v])), true
}

func (c *Cover) hasEdge(u, v int32) bool { return c.partner[u] == v || c.partner[v] == u }

// Subgraph returns the cover as a graph: all the nodes, and the edges of the
// matchings.
func (c *Cover) Subgraph() *compact.Graph { return task.NotNil(c).g.Raw().Subgraph(nil, c.hasEdge) }
