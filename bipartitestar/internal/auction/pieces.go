package auction

import (
	"slices"
	"sort"
	"sync/atomic"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
	"github.com/matchcover/matchcover/internal/task"
)

// piece is some whole components of a problem, as a problem of its own.
type piece struct {
	nodes []int32 // by its own number, the node of the whole; the exact ones first
	rows  []int32 // those of the whole
	edges int
}

// A piece has at least so many edges, and at least this share of them.
const leastEdges, mostPieces = 1 << 12, 64

// solveAll is [Problem.Solve] without a shortlist. It solves the components apart,
// as they then fit the cache, need no more rounds than their own, and can share the
// cores.
func (p *Problem) solveAll(t *task.Task, gains []int64) (chosen []int32, price []int64) {
	pieces, number := p.split()
	if pieces == nil {
		return p.solveWhole(t, gains)
	}
	price, used := make([]int64, len(p.Low)), make([]bool, len(gains))
	var next atomic.Int32
	parallel.Do(parallel.Workers(16*len(gains)), func(worker int) {
		own := t.Fork()
		for i := int(next.Add(1)) - 1; i < len(pieces) && own.Err() == nil; i = int(next.Add(1)) - 1 {
			if worker == 0 {
				t.Report(stage, i, len(pieces))
			}
			part, partGains := p.extract(pieces[i], number, gains)
			partChosen, partPrice := part.solveWhole(own, partGains)
			p.insert(pieces[i], part, partChosen, partPrice, used, price)
		}
	})
	return p.places(used), price
}

// insert copies the answer to a piece into those of the whole.
func (p *Problem) insert(pc piece, part *Problem, partChosen []int32, partPrice []int64, used []bool, price []int64) {
	for place, e := range part.Locate(partChosen) {
		used[p.Edges.Offsets[pc.rows[e.Row]]+partChosen[place]-part.Edges.Offsets[e.Row]] = true
	}
	for v, node := range pc.nodes {
		price[node] = partPrice[v]
	}
}

// places lists the edges that are used.
func (p *Problem) places(used []bool) []int32 {
	chosen := make([]int32, 0, len(p.Rows))
	for i, is := range used {
		if is {
			chosen = append(chosen, int32(i))
		}
	}
	return chosen
}

// split returns the pieces of p, the largest first, and the number of each node in
// its piece. It returns nil if one component has nearly all the edges.
func (p *Problem) split() (pieces []piece, number []int32) {
	m := len(p.Edges.Items)
	if m < 2*leastEdges {
		return nil, nil
	}
	root, edges := p.components(), make([]int32, len(p.Low)) // by root
	for row, v := range p.Rows {
		edges[root[v]] += int32(len(p.Edges.Of(int32(row))))
	}
	if int(slices.Max(edges)) > m-m/8 {
		return nil, nil
	}

	// A large component is a piece. The others fill one piece after another.
	pieceOf, open, enough := edges, none, max(m/mostPieces, leastEdges)
	for v, n := range edges {
		i := open
		if int(root[v]) != v {
			continue
		}
		if int(n) >= enough || open == none || pieces[open].edges >= enough {
			if i, pieces = len(pieces), append(pieces, piece{}); int(n) < enough {
				open = i
			}
		}
		pieceOf[v] = int32(i)
		pieces[i].edges += int(n)
	}
	nodes := flat.Group(len(pieces), len(root), func(v int32) int32 { return pieceOf[root[v]] })
	rows := flat.Group(len(pieces), len(p.Rows), func(row int32) int32 { return pieceOf[root[p.Rows[row]]] })
	number = root
	for i := range pieces {
		pieces[i].nodes, pieces[i].rows = nodes.Of(int32(i)), rows.Of(int32(i))
		for j, v := range pieces[i].nodes {
			number[v] = int32(j)
		}
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return b.edges - a.edges })
	return pieces, number
}

// components returns the lowest node of each node's component. It is a union-find
// whose links lead to lower nodes.
func (p *Problem) components() []int32 {
	root := flat.NewSets(len(p.Low))
	for row, u := range p.Rows {
		for _, v := range p.Edges.Of(int32(row)) {
			a, b := root.Find(u), root.Find(v)
			root[max(a, b)] = min(a, b)
		}
	}
	for v, up := range root {
		root[v] = root[up]
	}
	return root
}

// extract returns a piece as a problem, with its gains.
func (p *Problem) extract(pc piece, number []int32, gains []int64) (*Problem, []int64) {
	exact := sort.Search(len(pc.nodes), func(i int) bool { return pc.nodes[i] >= p.Exact })
	part := &Problem{
		Exact: int32(exact), Low: make([]int32, len(pc.nodes)), Top: make([]int32, len(pc.nodes)), Rows: make([]int32, len(pc.rows)),
		Edges: flat.Lists{Offsets: make([]int32, len(pc.rows)+1), Items: make([]int32, 0, pc.edges)},
	}
	for i, v := range pc.nodes {
		if part.Low[i], part.Top[i] = p.Low[v], p.Top[v]; p.Start != nil {
			part.Start = append(part.Start, p.Start[v])
		}
	}
	partGains := make([]int64, 0, pc.edges)
	for i, row := range pc.rows {
		for _, v := range p.Edges.Of(row) {
			part.Edges.Items = append(part.Edges.Items, number[v])
		}
		partGains = append(partGains, gains[p.Edges.Offsets[row]:p.Edges.Offsets[row+1]]...)
		part.Rows[i], part.Edges.Offsets[i+1] = number[p.Rows[row]], int32(len(partGains))
	}
	return part, partGains
}
