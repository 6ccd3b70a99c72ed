package check

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/text"
)

// Nest tells which blossoms hold two nodes. It is a union-find that joined the nodes
// of each blossom, the inner ones first, and remembers which blossom made each link.
// With union by size, its paths are logarithmic however deep the blossoms nest.
type Nest struct {
	Size []int // by blossom, its nodes with those of the inner ones

	up, by []int32 // by node, its link and the blossom that made it, or -1
	holder []int32 // by node, its innermost blossom, or -1
}

// NewNest takes, for each blossom, the next one out or -1, and the nodes below order
// that no inner one holds. node is for naming them in an error.
func NewNest(order int, outer []int, members [][]int, node func(v int) graph.Node) (*Nest, error) {
	if len(outer) > math.MaxInt32 {
		return nil, errors.New("there are too many blossoms")
	}
	n := &Nest{make([]int, len(outer)), make([]int32, order), slices.Repeat([]int32{-1}, order), slices.Repeat([]int32{-1}, order)}
	root := make([]int32, len(outer))
	join := func(i int, v int32, size int) {
		switch {
		case n.Size[i] == 0:
			root[i] = v
		case n.Size[i] < size:
			n.up[root[i]], n.by[root[i]], root[i] = v, int32(i), v
		default:
			n.up[v], n.by[v] = root[i], int32(i)
		}
		n.Size[i] += size
	}
	for i, out := range outer {
		if out < -1 || out >= i {
			return nil, fmt.Errorf("blossom %d lies in blossom %d, which does not come before it", i, out)
		}
	}
	for i, out := range slices.Backward(outer) {
		for _, v := range members[i] {
			switch {
			case v < 0 || v >= order:
				return nil, fmt.Errorf("blossom %d: there is no member %d", i, v)
			case n.holder[v] >= 0:
				return nil, fmt.Errorf("blossom %d: node %s is listed twice", i, text.Node(node(v)))
			}
			n.holder[v] = int32(i)
			join(i, int32(v), 1)
		}
		if n.Size[i]%2 == 0 {
			return nil, fmt.Errorf("blossom %d has an even number of nodes", i)
		}
		if out >= 0 {
			join(out, root[i], n.Size[i])
		}
	}
	return n, nil
}

// Holder returns the innermost blossom that holds v, or -1.
func (n *Nest) Holder(v int32) int32 { return n.holder[v] }

// Innermost returns the innermost blossom that holds two different nodes, or -1. That
// is the outermost to have made a link between them, and links lead outward.
func (n *Nest) Innermost(u, v int32) int32 {
	b := int32(-1)
	for u != v {
		if n.by[u] < n.by[v] {
			u, v = v, u
		}
		if b = n.by[u]; b < 0 {
			break
		}
		u = n.up[u]
	}
	return b
}
