package cover

import (
	"slices"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/blossom"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/weight"
)

// inner is the part of a graph that a cover matches from within: C and the larger
// components of G[D]. It has its own numbers for their nodes.
type inner struct {
	g      compact.Raw
	nodes  []int32 // by number, the index in the whole graph
	number []int32 // its inverse, or none
}

func newInner(d *decomposition.Decomposition) *inner {
	g, raw := d.Graph().Raw(), d.Raw()
	in, arcs := &inner{number: make([]int32, len(raw.Parts))}, 0
	for _, v := range raw.DStar {
		in.number[v] = none
	}
	in.nodes = make([]int32, 0, len(raw.Parts)-len(raw.DStar))
	for v, part := range raw.Parts {
		if part == decomposition.A || in.number[v] == none {
			in.number[v] = none
			continue
		}
		in.number[v], in.nodes = int32(len(in.nodes)), append(in.nodes, int32(v))
		arcs += len(g.From(int32(v)))
	}
	if in.g = g; len(in.nodes) == len(in.number) {
		return in
	}
	in.g = compact.Raw{Offsets: make([]int32, len(in.nodes)+1), Neighbors: make([]int32, 0, arcs)}
	for i, u := range in.nodes {
		for _, v := range g.From(u) {
			if j := in.number[v]; j != none {
				in.g.Neighbors = append(in.g.Neighbors, j)
			}
		}
		in.g.Offsets[i+1] = int32(len(in.g.Neighbors))
	}
	return in
}

// match finds the heaviest maximum matching of the inner part of d, given the gain of
// each arc of the whole graph.
func (in *inner) match(t *task.Task, d *decomposition.Decomposition, p weight.Problem) (blossom.Inside, error) {
	g, raw := d.Graph().Raw(), d.Raw()
	gains, mates := make([]float64, 0, len(in.g.Neighbors)), make([]int32, len(in.nodes))
	for i, u := range in.nodes {
		for a := g.Offsets[u]; a < g.Offsets[u+1]; a++ {
			if raw.Parts[g.Neighbors[a]] != decomposition.A {
				gains = append(gains, p.Gains[a])
			}
		}
		if mates[i] = none; raw.Mates[u] != none {
			mates[i] = in.number[raw.Mates[u]]
		}
	}
	p.Gains = gains
	return blossom.SolveInside(t, in.g, p, blossom.Decomposition{
		InA:   func(int32) bool { return false },
		InC:   func(i int32) bool { return raw.Parts[in.nodes[i]] == decomposition.C },
		Mates: mates,
	})
}

// inWhole returns a matching of the inner part by the indices of the whole graph.
func (in *inner) inWhole(mates []int32) []int32 {
	whole := slices.Repeat([]int32{none}, len(in.number))
	for i, j := range mates {
		if j != none {
			whole[in.nodes[i]] = in.nodes[j]
		}
	}
	return whole
}
