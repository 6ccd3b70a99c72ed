package blossom

import (
	"math"
	"math/rand/v2"

	"github.com/matchcover/matchcover/internal/task"
)

const (
	none  = -1            // stands where there is no node or part
	never = math.MaxInt64 // the time of what does not happen
)

// edge is an edge as seen from one end.
type edge struct{ near, far int32 }

func (e edge) reversed() edge { return edge{e.far, e.near} }

// label is the place of an outermost part in its tree. Its value is the rate
// at which the prices of the part's nodes change.
type label int8

const (
	even label = -1
	free label = 0
	odd  label = +1
)

// node holds what a scan reads, in half a cache line. The fields from mate on
// describe a whole outermost part, and count only in its leader.
type node struct {
	// A leader's price as of time zero; for another node, how far its price
	// lies above its leader's.
	price  int64
	leader int32 // of the outermost part that holds the node
	arcs   int32 // where its row starts; the next node's row ends it

	mate     edge  // from the base; far is none if the base is exposed
	size     int32 // the number of nodes
	label    label
	marked   bool // passed by the climb to a blossom's apex
	nearRoot bool // even in its last tree, which gave up, so tight edges lead to a root
}

// place holds the rest of a node.
type place struct {
	next   int32 // in a list from the leader, in which every part is a run
	part   int32 // of a leader: the outermost part that it leads
	tree   int32 // of a leader that is not free
	parent edge  // of an odd leader: the edge by which the tree reached it
}

// part is a single node, under the node's own number, or a blossom.
type part struct {
	leader, last, size int32 // its run of nodes

	// The blossom that holds this part, or none; the next part round that
	// blossom's cycle; and the edge from this part to that one.
	outer, sibling int32
	link           edge

	// Of a blossom: one of the parts on its cycle, and the price that its
	// leader had when it was shrunk. Its own price is twice what the
	// leader's has fallen since, while it was outermost.
	child   int32
	ceiling int64
}

// solver numbers the nodes in its own way, and keeps all weights doubled.
type solver struct {
	task    *task.Task
	origin  []int32    // each node's index in the caller's graph
	number  []int32    // its inverse
	to      []int32    // by arc
	weights []int64    // by arc
	order   *rand.Rand // of the roots
	floor   int64
	largest int64 // the size of a weight that the floor allows for
	done    int   // how many nodes are known to keep rule 4

	nodes  []node // with one more, which ends the last row
	places []place
	parts  []part
	spare  []int32 // the numbers of expanded blossoms

	wanted int   // if positive, searches stop after so many more pairs
	outlet int32 // a node that is left exposed as soon as it is even, or none

	// The search.
	trees           [][]int32 // by tree, the leaders that have joined it
	planted, active int       // how many trees it began with, and has left

	pending []run // even nodes that are yet to be scanned
	freed   []run // odd nodes of trees that have just been taken apart
	queue         // with the clock
	budget  int64 // how many more nodes it may scan
	goal    event // the first known way for the last tree to augment

	cycle, otherSide []int32 // scratch
	sink             int32   // takes loads that are made only to fill the cache
}

// run is some consecutive nodes of a leader's list.
type run struct{ first, size int32 }

// top returns the leader of the outermost part that holds v.
func (s *solver) top(v int32) *node { return &s.nodes[s.nodes[v].leader] }

// price returns the price of v now.
func (s *solver) price(v int32) int64 {
	n := &s.nodes[v]
	if n.leader == v {
		return n.price + int64(n.label)*s.now
	}
	t := &s.nodes[n.leader]
	return n.price + t.price + int64(t.label)*s.now
}

// row returns the neighbours of v, and the weights of the edges to them.
func (s *solver) row(v int32) (to []int32, weights []int64) {
	first, end := s.nodes[v].arcs, s.nodes[v+1].arcs
	return s.to[first:end], s.weights[first:end]
}
