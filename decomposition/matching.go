package decomposition

import (
	"cmp"
	"context"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
)

// MaximumMatching returns a largest set of edges of g that share no node.
// It panics if g is nil, and with [compact.ErrTooLarge] if g is too large.
//
// It uses the blossom method of Edmonds, doi:10.4153/CJM-1965-045-4. The worst
// case is O(nm) steps of a union-find, and most graphs take near-linear time.
func MaximumMatching(g graph.Undirected) *Matching {
	m, err := Settings{}.MaximumMatching(context.Background(), g)
	if err != nil {
		panic(err)
	}
	return m
}

// Matching is a matching of a graph. It is maximum, unless it comes from
// [HeaviestMatching]. The zero value is that of the empty graph.
type Matching struct {
	question question.Question
	g        *compact.Graph
	mate     []int32 // by index; none for an exposed node
	len      int

	of     *Decomposition // which proves it maximum, or nil
	weight float64
	proof  []layer // from the coarsest on; nil without weights
}

// Question returns what m answers, with every default filled in. Print it to have
// that in words. Its fields are for the packages that save and draw a result, and
// may change.
func (m *Matching) Question() question.Question {
	task.NotNil(m)
	q := m.question
	q.Goal = cmp.Or(q.Goal, question.MaximumMatching)
	return q
}

func newMatching(g *compact.Graph, mate []int32) *Matching {
	covered := 0
	for _, v := range mate {
		covered += flat.Bit(v != none)
	}
	return &Matching{g: g, mate: mate, len: covered / 2}
}

// Graph returns the graph that was matched. Of a [compact.Points] it may have only some
// of the pairs.
func (m *Matching) Graph() *compact.Graph {
	task.NotNil(m)
	if m.g == nil {
		return new(compact.Graph)
	}
	return m.g
}

// Len returns the number of edges in the matching.
func (m *Matching) Len() int { return task.NotNil(m).len }

// Weight returns the total weight of the matching, or 0 if no weights were asked
// for. It is infinite if the total is too large for a float64.
func (m *Matching) Weight() float64 { return task.NotNil(m).weight }

// IsPerfect reports whether the matching covers every node.
func (m *Matching) IsPerfect() bool { return 2*task.NotNil(m).len == len(m.mate) }

// Mate returns the node that is matched to the one with the given ID, or nil if
// that one is exposed or absent.
func (m *Matching) Mate(id int64) graph.Node {
	task.NotNil(m)
	raw := m.g.Raw()
	v, ok := raw.Index(id)
	if !ok || m.mate[v] == none {
		return nil
	}
	return raw.Node(m.mate[v])
}

// Edges returns the edges of the matching.
func (m *Matching) Edges() []graph.Edge {
	task.NotNil(m)
	pairs := make([][2]int32, 0, m.len)
	for u, v := range m.mate {
		if int32(u) < v {
			pairs = append(pairs, [2]int32{int32(u), v})
		}
	}
	return m.g.Raw().Edges(pairs)
}

// Exposed returns the nodes that the matching does not cover.
func (m *Matching) Exposed() []graph.Node {
	return nodesWhere(task.NotNil(m).g, func(v int32) bool { return m.mate[v] == none })
}

func nodesWhere(g *compact.Graph, keep func(v int32) bool) []graph.Node {
	return g.Raw().Nodes(indicesWhere(g.Order(), keep))
}

// indicesWhere returns the indices below n that keep accepts.
func indicesWhere(n int, keep func(v int32) bool) []int32 {
	indices, kept := make([]int32, n+1), 0
	for v := range int32(n) {
		indices[kept] = v
		kept += flat.Bit(keep(v))
	}
	return indices[:kept]
}
