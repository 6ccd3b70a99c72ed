package compact

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/graph"
)

// An offset counts two arcs an edge and must fit an int32. An index must fit 30
// bits, as algorithms keep flags beside it.
const maxNodes, maxEdges = 1_000_000_000, 1_000_000_000

// ErrTooLarge reports a graph that does not fit 32-bit indices. Later releases
// may raise the limit.
var ErrTooLarge = errors.New("compact: graph too large: the limit is a billion nodes and a billion edges, counting repeats")

// Builder collects nodes and edges for a [Graph]. The order of the calls does
// not affect the graph. The zero value is ready to use, and a Builder must not
// be copied once used.
type Builder struct {
	// NewNode, if not nil, gives the graph's node values, which are
	// otherwise of type simple.Node. The graph calls it whenever it
	// needs a node, so it must be safe for concurrent use, and must
	// return a node with the given ID.
	NewNode func(id int64) graph.Node

	// The calls so far, in chunks so that growth copies nothing.
	// A call of AddNode is held as a loop.
	full [][]pair
	last []pair

	// An ID in [0, MaxInt32] is its own key. Any other ID has the key
	// ^i, where i is its position in wideIDs.
	wideKeys map[int64]int32
	wideIDs  []int64
}

// pair holds the keys, or later the indices, of the ends of an edge.
type pair [2]int32

// Chunks double in size between these bounds.
const minChunk, maxChunk = 32, 1 << 16

// AddNode adds a node with the given ID, if it is not there yet.
func (b *Builder) AddNode(id int64) { b.AddEdge(id, id) }

// AddEdge adds the nodes with the given IDs and an edge between them. A loop
// adds only its node, and a repeated edge counts once.
func (b *Builder) AddEdge(uid, vid int64) {
	if n := len(b.last); n < cap(b.last) && uint64(uid|vid) <= math.MaxInt32 {
		b.last = b.last[:n+1]
		b.last[n] = pair{int32(uid), int32(vid)}
		return
	}
	if len(b.last) == cap(b.last) {
		b.grow()
	}
	b.last = append(b.last, pair{b.key(uid), b.key(vid)})
}

func (b *Builder) grow() {
	if b.last != nil {
		b.full = append(b.full, b.last)
	}
	b.last = make([]pair, 0, min(max(2*cap(b.last), minChunk), maxChunk))
}

func (b *Builder) key(id int64) int32 {
	if uint64(id) <= math.MaxInt32 {
		return int32(id)
	}
	key, ok := b.wideKeys[id]
	if !ok && len(b.wideIDs) <= maxNodes { // One past the limit is enough to fail the build.
		if b.wideKeys == nil {
			b.wideKeys = make(map[int64]int32)
		}
		key = ^int32(len(b.wideIDs))
		b.wideKeys[id] = key
		b.wideIDs = append(b.wideIDs, id)
	}
	return key
}

// Graph returns the graph of all that was added so far, in linear time but for
// sorting IDs that lie far apart. Later calls on b do not affect the graph.
// Graph panics with [ErrTooLarge] if the graph is too large.
func (b *Builder) Graph() *Graph {
	g, _, err := b.build(context.Background(), maxNodes, maxEdges)
	if err != nil {
		panic(err)
	}
	return g
}

// build returns the graph, and the calls made on b with their keys numbered.
func (b *Builder) build(ctx context.Context, nodeLimit, edgeLimit int) (*Graph, edgeList, error) {
	g := &Graph{newNode: b.NewNode}
	list := g.number(ctx, append(b.full[:len(b.full):len(b.full)], b.last), b.wideIDs)
	if list.order > nodeLimit || list.exceeds(edgeLimit) {
		return nil, edgeList{}, ErrTooLarge
	}
	g.offsets, g.neighbors = list.rows(ctx)
	if err := ctx.Err(); err != nil {
		return nil, edgeList{}, err
	}
	return g, list, nil
}
