package compact

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/internal/pairs"
	"github.com/matchcover/matchcover/internal/text"
)

var _ interface {
	graph.WeightedUndirected
	graph.Undirected
} = (*Points)(nil)

// Points is a complete graph whose weights are distances. It holds no edges, so its
// memory is linear in its nodes. It is immutable, and the zero value is the empty graph.
//
// With Minimize in their Settings, decomposition's MaximumMatching and HeaviestMatching,
// bipartitestar's Assign and cover's Cheapest find the least total over all pairs, and
// list only a few for each node. The Graph of their result has just those pairs. Leave
// Settings.Weight nil, or set it to [Points.Weight]. Any other function is asked about
// every pair, at least twice. Their Verify methods search all pairs in the same way.
//
// Every other use lists all pairs, and fails with [ErrTooLarge] past ten million.
type Points struct {
	nodes *Graph // with no edges
	set   pairs.Set
	given []float64 // the coordinates as they came, row by row
	err   error     // what is wrong with those
}

// OfPoints returns the graph in which row i of x is the node with the ID i, and any two
// nodes are joined. The weights are Euclidean distances. It copies x, and panics if that
// is nil. If an entry is not finite, a solver returns an error that names it.
func OfPoints(x mat.Matrix) *Points {
	n, _ := dims(x, keepAll)
	return newPoints(n, n, 0).at(x)
}

// OfTwoSets is like [OfPoints], but joins each row of x with each row of y. Of r rows
// of x, row j of y has the ID r+j. It also panics if they differ in their columns.
func OfTwoSets(x, y mat.Matrix) *Points {
	r, xDim := dims(x, keepAll)
	c, yDim := dims(y, keepAll)
	if xDim != yDim && r > 0 && c > 0 {
		panic(fmt.Sprintf("compact: one set has %s, and the other %d", text.Count(xDim, "coordinate"), yDim))
	}
	return newPoints(r+c, r, r).at(x, y)
}

// OfPointsFunc is like [OfPoints], for n points and the caller's own distance, which is
// called with i < j. The At method of a symmetric matrix fits, and the matrix is not copied.
//
// distance must be safe for concurrent use, and always give a pair the same value. It
// need not be a metric, nor positive, and +Inf forbids its pair.
func OfPointsFunc(n int, distance func(i, j int) float64) *Points {
	return newPoints(n, n, 0).by(distance)
}

// OfTwoSetsFunc is like [OfPointsFunc], for the distance from the i-th of r points to
// the j-th of c others. The IDs are those of [OfTwoSets].
func OfTwoSetsFunc(r, c int, distance func(i, j int) float64) *Points {
	return newPoints(r+c, r, r).by(distance)
}

func keepAll(int, int, float64) bool { return true }

func newPoints(n, rows, firstColumn int) *Points {
	if rows < 0 || n < rows {
		panic("compact: the number of points is negative")
	} else if n > maxNodes {
		panic(ErrTooLarge)
	} else if n == 0 {
		return new(Points)
	}
	return &Points{
		nodes: &Graph{offsets: make([]int32, n+1)},
		set:   pairs.Set{N: int32(n), Rows: int32(rows), FirstColumn: int32(firstColumn), Caliper: math.MaxFloat64},
	}
}

func (p *Points) at(sets ...mat.Matrix) *Points {
	for _, m := range sets {
		r, c := m.Dims()
		if r > 0 && p.given == nil {
			p.set.Dim, p.given = c, make([]float64, 0, c*p.Order())
		}
		for i := range r {
			p.given = p.given[:len(p.given)+c]
			mat.Row(p.given[len(p.given)-c:], i, m)
		}
	}
	p.set.X = p.given
	p.err = p.set.Check()
	return p
}

func (p *Points) by(distance func(i, j int) float64) *Points {
	if distance == nil {
		panic("compact: the distance is nil")
	}
	first := p.set.FirstColumn
	p.set.Func = func(u, v int32) float64 { return distance(int(u), int(v-first)) }
	return p
}

// Mahalanobis returns the same points with the distance of Mahalanobis, by the sample
// covariance of them all. It is not squared. The error names a column that is constant,
// or a linear function of those before it.
func (p *Points) Mahalanobis() (_ *Points, err error) {
	q := *p
	switch q.set.X = p.given; {
	case p.err != nil:
		return nil, p.err
	case p.set.Func != nil:
		return nil, errors.New("compact: a Mahalanobis distance needs coordinates, and these points have only a function")
	case p.Order() > 0 && p.Order() <= p.set.Dim:
		return nil, fmt.Errorf("compact: a Mahalanobis distance needs more points than coordinates, and there are %d and %d", p.Order(), p.set.Dim)
	}
	if q.set.X, err = q.set.Whitened(); err != nil {
		return nil, err
	}
	return &q, nil
}

// WithCaliper returns p without the pairs whose distance is more than caliper. It panics
// if that is NaN.
func (p *Points) WithCaliper(caliper float64) *Points {
	if math.IsNaN(caliper) {
		panic("compact: the caliper is NaN")
	}
	q := *p
	q.set.Caliper = min(q.set.Caliper, caliper)
	return &q
}

// WithNodes returns p with other node values, which newNode gives as in a [Builder].
func (p *Points) WithNodes(newNode func(id int64) graph.Node) *Points {
	q := *p
	q.nodes = &Graph{offsets: p.nodes.Raw().Offsets, newNode: newNode}
	return &q
}

// RawPoints is the view of [Points] that the other packages of this module need. Its
// fields may change, and must not be modified.
type RawPoints struct {
	Nodes       *Graph     // with no edges
	Coordinates *mat.Dense // as they were given, a row for each node; nil if there are none
	Pairs       pairs.Set
	Err         error // what is wrong with the coordinates
}

// Raw returns the arrays of p, without copying them.
func (p *Points) Raw() RawPoints {
	raw := RawPoints{Nodes: p.nodes.orEmpty(), Pairs: p.set, Err: p.err}
	if len(p.given) > 0 {
		raw.Coordinates = mat.NewDense(p.Order(), p.set.Dim, p.given)
	}
	return raw
}

// Order returns the number of nodes in p.
func (p *Points) Order() int { return p.nodes.Order() }

// Sides returns the nodes of the two sets, in order. For one set, both are all the nodes.
func (p *Points) Sides() (first, second []graph.Node) {
	if first, second = p.nodes.cut(int(p.set.Rows)); !p.set.TwoSets() {
		second = graph.NodesOf(p.Nodes())
	}
	return first, second
}

// Node returns the node with the given ID, or nil if there is none.
func (p *Points) Node(id int64) graph.Node { return p.nodes.Node(id) }

// Nodes returns all the nodes of p.
func (p *Points) Nodes() graph.Nodes { return p.nodes.Nodes() }

// From returns the neighbours of the node with the given ID.
func (p *Points) From(id int64) graph.Nodes {
	var row []int32
	if u, ok := p.nodes.index(id); ok {
		for v, to := p.set.Partners(u); v < to; v++ {
			if _, ok := p.set.Cost(u, v); ok {
				row = append(row, v)
			}
		}
	}
	if row == nil {
		return graph.Empty
	}
	return &nodeIterator{g: p.nodes, row: row, len: len(row)}
}

// Weight returns the distance between the nodes with the given IDs, and whether an edge
// joins them. As gonum asks, a node has the weight 0 to itself.
func (p *Points) Weight(xid, yid int64) (w float64, ok bool) {
	u, okU := p.nodes.index(xid)
	v, okV := p.nodes.index(yid)
	if xid == math.MinInt64 && yid == math.MaxInt64 {
		return float64(reflect.ValueOf(p).Pointer()), false // By this a solver knows the method.
	} else if !okU || !okV || u == v {
		return 0, okU && okV
	}
	if w, ok = p.set.Cost(u, v); !ok {
		return math.Inf(1), false
	}
	return w, true
}

// HasEdgeBetween reports whether an edge joins the nodes with the given IDs.
func (p *Points) HasEdgeBetween(xid, yid int64) bool {
	_, ok := p.Weight(xid, yid)
	return ok && xid != yid
}

// WeightedEdge returns the edge from uid to vid, or nil if there is none.
func (p *Points) WeightedEdge(uid, vid int64) graph.WeightedEdge {
	w, ok := p.Weight(uid, vid)
	if !ok || uid == vid {
		return nil
	}
	return simple.WeightedEdge{F: p.Node(uid), T: p.Node(vid), W: w}
}

// WeightedEdgeBetween is the same as [Points.WeightedEdge].
func (p *Points) WeightedEdgeBetween(xid, yid int64) graph.WeightedEdge {
	return p.WeightedEdge(xid, yid)
}

// Edge is the same as [Points.WeightedEdge].
func (p *Points) Edge(uid, vid int64) graph.Edge { return p.WeightedEdge(uid, vid) }

// EdgeBetween is the same as [Points.WeightedEdge].
func (p *Points) EdgeBetween(xid, yid int64) graph.Edge { return p.WeightedEdge(xid, yid) }

// mostListed is the most pairs of points that are listed. A weighted solve of so many
// takes most of a gigabyte.
const mostListed = 10_000_000

// list returns the graph of all the pairs of p.
func (p *Points) list(ctx context.Context) (*Graph, error) {
	if p.err != nil {
		return nil, p.err
	}
	if p.set.Len() > mostListed {
		return nil, tooManyPairs{p}
	}
	b := Builder{NewNode: p.nodes.orEmpty().newNode}
	for u := int32(0); u < p.set.N && ctx.Err() == nil; u++ {
		b.AddNode(int64(u))
		for v := max(u+1, p.set.FirstColumn); v < p.set.N && u < p.set.Rows; v++ {
			if _, ok := p.set.Cost(u, v); ok {
				b.AddEdge(int64(u), int64(v))
			}
		}
	}
	g, _, err := b.build(ctx, maxNodes, maxEdges)
	return g, err
}

// tooManyPairs is [ErrTooLarge] for points.
type tooManyPairs struct{ *Points }

func (e tooManyPairs) Unwrap() error { return ErrTooLarge }

func (e tooManyPairs) Error() string {
	return fmt.Sprintf("compact: this needs every pair of the %s, and they are too many to list: %s. "+
		"Only a matching, an assignment or a cheapest cover of least total distance does without them",
		text.LargeCount(e.Order(), "point"), text.Grouped(fmt.Sprint(e.set.Len())))
}
