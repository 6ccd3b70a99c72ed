package question

import (
	"math"
	"slices"

	"github.com/matchcover/matchcover/compact"
)

// WithSpares turns an assignment of any size into one in which every end gets its
// demand. It returns any other problem as it is.
//
// Spare nodes follow the real ones. First, if Unmatched is above 0, comes a spare end
// for each center that may have ends or none. That center's minimum rises to 1, and the
// spare end meets it at the cost of Unmatched. Then come spare centers, of no capacity
// limit. They take a real end at the cost of Unmatched, and a spare one for nothing.
// An end's demand falls to its number of real edges, and it has as many spare centers.
//
// Graph and Weights stay those of the real nodes: use [Problem.Raw] and [Problem.Row].
func (p *Problem) WithSpares() (*Problem, error) {
	if !p.AnySize {
		return p, nil
	}
	g, n := p.Graph.Raw(), int32(p.Graph.Order())
	s := &Problem{Question: p.Question, Graph: p.Graph, Task: p.Task, Weights: p.Weights, spared: g}
	s.Limits = Limits{}
	add := func(isCenter bool, least, most int) {
		s.IsCenter = append(s.IsCenter, isCenter)
		for limit, x := range [NumLimits]int{Demand: most, Capacity: most, Minimum: least} {
			s.given[limit] = append(s.given[limit], x)
		}
	}
	var owners []int32 // of the spare ends
	spareCenters, spareEdges := 1, 0
	for v := range n {
		least, most := p.Range(v)
		if !p.IsCenter[v] {
			most = min(most, len(g.From(v)))
			spareCenters, spareEdges = max(spareCenters, most), spareEdges+most
		} else if p.HasSpareEnd(v) {
			least, owners = 1, append(owners, v)
		}
		add(p.IsCenter[v], least, most)
	}
	arcs := int64(len(g.Neighbors)) + 2*int64(spareEdges) + 4*int64(len(owners))
	if max(arcs, int64(n)+int64(len(owners))+int64(spareCenters)) >= math.MaxInt32 {
		return nil, compact.ErrTooLarge
	}

	first, rows := n+int32(len(owners)), make([][]int32, spareCenters) // of the spare centers
	offsets, neighbors := make([]int32, 1, int(first)+spareCenters+1), make([]int32, 0, arcs)
	for v, spareEnd := int32(0), n; v < first; v++ {
		if v < n {
			neighbors = append(neighbors, g.From(v)...)
		} else {
			neighbors = append(neighbors, owners[v-n])
			add(false, 0, 1)
		}
		if !s.IsCenter[v] {
			for i := range int32(s.Limit(Demand, v)) {
				neighbors, rows[i] = append(neighbors, first+i), append(rows[i], v)
			}
		} else if spareEnd < first && owners[spareEnd-n] == v {
			neighbors, spareEnd = append(neighbors, spareEnd), spareEnd+1
		}
		offsets = append(offsets, int32(len(neighbors)))
	}
	for _, row := range rows {
		neighbors = append(neighbors, row...)
		offsets = append(offsets, int32(len(neighbors)))
		add(true, 0, Unlimited)
	}
	s.spared.Offsets, s.spared.Neighbors = offsets, neighbors
	return s, nil
}

// HasSpareEnd reports whether the node with index v is a center that may have ends or none,
// at a cost.
func (p *Problem) HasSpareEnd(v int32) bool {
	least, most := p.Range(v)
	return p.IsCenter[v] && p.Unmatched > 0 && least == 0 && most > 0
}

// Raw returns the arrays of the graph, with any spare nodes. Those have no ID or node.
func (p *Problem) Raw() compact.Raw {
	if p.spared.Offsets != nil {
		return p.spared
	}
	return p.Graph.Raw()
}

// IsSpare reports whether the node with index v is a spare one.
func (p *Problem) IsSpare(v int32) bool { return int(v) >= p.Graph.Order() }

// Priced returns the number of nodes before the spare centers. A proof has no prices
// for those: they are never full, so 0 will do.
func (p *Problem) Priced() int {
	n := p.Graph.Order()
	return n + max(slices.Index(p.IsCenter[n:], true), 0)
}

// Row fills gains with those of the edges of an end.
func (p *Problem) Row(gains []float64, end int32) {
	if p.IsSpare(end) {
		gains[0], gains[1] = -p.Unmatched, 0
		return
	}
	p.Weights.Row(gains, end)
	for i := len(p.Graph.Raw().From(end)); i < len(gains); i++ {
		gains[i] = -p.Unmatched
	}
}
