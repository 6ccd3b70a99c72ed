package weight

import (
	"cmp"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/task"
)

// Own returns the weights that g has, or nil.
func Own(g graph.Graph) Func {
	if weighted, ok := unwrap(g).(graph.Weighted); ok {
		return weighted.Weight
	}
	return nil
}

// unwrap returns the directed graph of which g is gonum's undirected view, or else g.
func unwrap(g graph.Graph) graph.Graph {
	if view, ok := g.(graph.Undirect); ok {
		return view.G
	}
	return g
}

// bestParallel returns the weights of a directed graph or a multigraph, where the best
// of the edges between two nodes counts. It returns nil for any other graph.
//
// The Weight method of such a graph will not do. It knows only one direction, and in a
// multigraph it adds the lines up, unless an EdgeWeightFunc says how they count.
func bestParallel(view graph.Undirected, minimize bool) Func {
	g, ok := unwrap(view).(graph.Weighted)
	if !ok {
		return nil
	}
	var lines func(uid, vid int64) graph.WeightedLines
	switch g := g.(type) {
	case *multi.WeightedUndirectedGraph:
		if g.EdgeWeightFunc == nil {
			lines = g.WeightedLines
		}
	case *multi.WeightedDirectedGraph:
		if g.EdgeWeightFunc == nil {
			lines = g.WeightedLines
		}
	}
	directed, _ := g.(graph.Directed)
	if _, isView := view.(graph.Undirect); !isView {
		if directed = nil; lines == nil {
			return nil
		}
	}
	return func(uid, vid int64) (best float64, found bool) {
		meet := func(w float64) {
			if !found {
				best, found = w, true
			} else if minimize {
				best = min(best, w)
			} else {
				best = max(best, w)
			}
		}
		for i, e := range [2][2]int64{{uid, vid}, {vid, uid}} {
			switch {
			case directed == nil && i == 1, directed != nil && !directed.HasEdgeFromTo(e[0], e[1]):
			case lines != nil:
				for it := lines(e[0], e[1]); it.Next(); {
					meet(it.WeightedLine().Weight())
				}
			default:
				if w, ok := g.Weight(e[0], e[1]); ok {
					meet(w)
				}
			}
		}
		return best, found
	}
}

// agree reports whether two functions say the same of every edge of g. It is how to
// tell that a caller passed the graph's own Weight method.
func agree(g *compact.Graph, a, b Func) bool {
	raw := g.Raw()
	for u := range int32(g.Order()) {
		for _, v := range raw.From(u) {
			if u > v {
				continue
			}
			x, okX := a(raw.ID(u), raw.ID(v))
			if y, okY := b(raw.ID(u), raw.ID(v)); okX != okY || okX && cmp.Compare(x, y) != 0 {
				return false
			}
		}
	}
	return true
}

// Undirected returns g as a graph.Undirected, which its interface is not for
// want of one method. It keeps the concrete type if it can, as compact.Of is
// faster on those that it knows.
func Undirected(g graph.WeightedUndirected) graph.Undirected {
	if u, ok := g.(graph.Undirected); ok || task.IsNil(g) {
		return u
	}
	return undirected{g}
}

type undirected struct{ graph.WeightedUndirected }

func (g undirected) EdgeBetween(xid, yid int64) graph.Edge { return g.Edge(xid, yid) }
