package decomposition

import (
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
)

// Components returns the components of G[D], in order of their lowest IDs. Each
// is factor-critical, and so has an odd number of nodes.
func (d *Decomposition) Components() [][]graph.Node {
	offsets, _ := d.RawComponents()
	if len(offsets) == 1 {
		return nil
	}
	components, raw := make([][]graph.Node, len(offsets)-1), d.Graph().Raw()
	for i := range components {
		components[i] = make([]graph.Node, 0, offsets[i+1]-offsets[i])
	}
	for v, i := range d.components.label {
		if i != none {
			components[i] = append(components[i], raw.Node(int32(v)))
		}
	}
	return components
}

// ComponentOf returns the index in [Decomposition.Components] of the component
// that holds the node with the given ID. It returns -1 and false if that node
// is not in D.
func (d *Decomposition) ComponentOf(id int64) (index int, ok bool) {
	v, ok := d.Graph().Raw().Index(id)
	if !ok || d.parts[v] != D {
		return none, false
	}
	d.componentsOnce.Do(d.findComponents)
	return int(d.components.label[v]), true
}

// RawComponents is like [Decomposition.Components], for algorithms that work on
// the indices of [compact.Raw]. Component i is nodes[offsets[i]:offsets[i+1]],
// in breadth-first order from its lowest node. The arrays are made on first use,
// and must not be modified.
func (d *Decomposition) RawComponents() (offsets, nodes []int32) {
	task.NotNil(d)
	d.componentsOnce.Do(d.findComponents)
	return d.components.offsets, d.components.nodes
}

// components holds the components of G[D].
type components struct {
	offsets, nodes []int32 // as in RawComponents
	label          []int32 // by node, its component, or none outside D
}

// findComponents searches G[D] breadth first.
func (d *Decomposition) findComponents() {
	g, label := rowsOf(d.Graph()), make([]int32, len(d.parts))
	seen, size := newBitset(int32(len(d.parts))), 0 // The nodes outside D count as seen.
	for v, part := range d.parts {
		label[v] = none
		seen[v>>6] |= uint64(flat.Bit(part != D)) << (v & 63)
		size += flat.Bit(part == D)
	}
	// D has one component for each node of A and each exposed node.
	offsets := make([]int32, 1, min(size, len(d.parts)-size+d.Deficiency())+1)
	queue, head, tail, singles := make([]int32, size+1), 0, 0, d.dStar
	for root := range int32(len(d.parts)) {
		if seen.count(root) != 0 {
			continue
		}
		seen.add(root)
		queue[tail] = root
		tail++
		if len(singles) > 0 && singles[0] == root { // Its row leads only to A.
			singles, head = singles[1:], tail
		}
		for head < tail {
			nodes, _ := g.take(queue[head:tail])
			head += len(nodes)
			for _, v := range nodes {
				for _, w := range g.from(v) {
					queue[tail] = w
					tail += 1 - seen.count(w)
					seen.add(w)
				}
			}
		}
		last := len(offsets) - 1
		for _, v := range queue[offsets[last]:tail] {
			label[v] = int32(last)
		}
		offsets = append(offsets, int32(tail))
	}
	d.components = components{offsets, queue[:size], label}
}
