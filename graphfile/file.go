package graphfile

import (
	"sync"

	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/text"
)

// File is the content of a graph file. It is safe for concurrent use.
type File struct {
	Graph  *compact.Graph // its nodes are of type [Node]
	Report Report

	// Points is nil unless [Settings.Points] was set. It is then the graph to
	// solve, and Graph has its nodes but no edges. The IDs follow the rows,
	// within each side.
	Points *compact.Points

	names      *names.List
	weights    []float64 // by sink.Arc
	attributes sink.Attributes
	edgeValues sink.EdgeValues
	columns    map[string][]string // the attributes in a table of points, by ID

	indexOnce sync.Once
	index     map[string]int32 // from a node's String to its ID
}

// String returns the graph's size and the report on one line, whose wording may
// change.
func (f *File) String() string {
	task.NotNil(f)
	if f.Report.Format == "" {
		return f.Graph.String()
	}
	if f.Points != nil {
		return text.Count(f.Points.Order(), "point") + ": " + f.Report.String()
	}
	return f.Graph.String() + ": " + f.Report.String()
}

// Lookup returns the node whose String method gives name, or nil if there is
// none. An accent matches whether it is composed with its letter or not.
func (f *File) Lookup(name string) graph.Node {
	task.NotNil(f)
	if f.names == nil {
		if id, ok := names.PlainNumber(name); ok {
			return f.Graph.Node(int64(id))
		}
		return nil
	}
	f.indexOnce.Do(func() {
		f.index = make(map[string]int32, f.names.Len())
		for id := range int32(f.names.Len()) {
			s := Node{int64(id), f.names}.String()
			f.index[s] = id
			if composed := norm.NFC.String(s); composed != s {
				if _, taken := f.index[composed]; !taken {
					f.index[composed] = id
				}
			}
		}
	})
	id, ok := f.index[name]
	if !ok {
		if id, ok = f.index[norm.NFC.String(name)]; !ok {
			return nil
		}
	}
	return Node{int64(id), f.names}
}

// LookupSide returns the node with the given Name on side 1 or 2 of a two-mode
// file, or nil if there is none.
func (f *File) LookupSide(name string, side int) graph.Node {
	task.NotNil(f)
	if f.names == nil || side != 1 && side != 2 {
		return nil
	}
	if n, ok := f.Lookup(f.names.Prefixes[side-1] + name).(Node); ok && n.Side() == side {
		return n
	}
	return nil
}

// Weight returns the weight of the edge between two nodes. It fits the field
// Weight of the solvers' Settings. If there is no such edge, or
// [Settings.Weight] was empty, ok is false. Between points it is the distance,
// but a solver is far quicker with no Weight.
func (f *File) Weight(uid, vid int64) (w float64, ok bool) {
	if task.NotNil(f).Points != nil {
		return f.Points.Weight(uid, vid)
	}
	if len(f.weights) == 0 {
		return 0, false
	}
	arc, ok := sink.Arc(f.Graph.Raw(), uid, vid)
	if !ok {
		return 0, false
	}
	return f.weights[arc], true
}

// Sides returns the two sides of a two-mode file, sorted by ID: the names of
// the first and second columns, or a matrix's rows and columns. Either can be
// the centers for bipartitestar.Balance. Both are nil for any other file.
func (f *File) Sides() (first, second []graph.Node) {
	task.NotNil(f)
	if f.names == nil || !f.names.TwoMode {
		return nil, nil
	}
	nodes, split := graph.NodesOf(f.Graph.Nodes()), f.names.SecondSide
	return nodes[:split:split], nodes[split:]
}
