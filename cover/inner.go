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
	nodes  []int32 // by number, the index in the whole graph
	number []int32 // its inverse, or none
	blossom.Inside
}

// matchInner finds the heaviest maximum matching of the inner part of d, given the
// gain of each arc of the whole graph.
func matchInner(t *task.Task, d *decomposition.Decomposition, p weight.Problem) (_ *inner, err error) {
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

	sub := compact.Raw{Offsets: make([]int32, len(in.nodes)+1), Neighbors: make([]int32, 0, arcs)}
	gains, mates := make([]float64, 0, arcs), make([]int32, len(in.nodes))
	for i, u := range in.nodes {
		for a := g.Offsets[u]; a < g.Offsets[u+1]; a++ {
			if j := in.number[g.Neighbors[a]]; j != none {
				sub.Neighbors, gains = append(sub.Neighbors, j), append(gains, p.Gains[a])
			}
		}
		if sub.Offsets[i+1], mates[i] = int32(len(sub.Neighbors)), none; raw.Mates[u] != none {
			mates[i] = in.number[raw.Mates[u]]
		}
	}
	p.Gains = gains
	in.Inside, err = blossom.SolveInside(t, sub, p, blossom.Decomposition{
		InA:   func(int32) bool { return false },
		InC:   func(i int32) bool { return raw.Parts[in.nodes[i]] == decomposition.C },
		Mates: mates,
	})
	return in, err
}

// losses returns, for each node of D, how much lighter the matching of its component
// is if that node has to be the exposed one.
func (in *inner) losses() []weight.Exact {
	losses := make([]weight.Exact, len(in.number))
	for i, loss := range in.Losses() {
		losses[in.nodes[i]] = loss
	}
	return losses
}

// mates returns each node's mate, or none, if the given nodes are to be exposed: one
// in each component of G[D]. It also returns the prices.
func (in *inner) mates(exposed func(v int32) bool) ([]int32, blossom.Layers) {
	mates, layers := slices.Repeat([]int32{none}, len(in.number)), in.Exposing(func(i int32) bool { return exposed(in.nodes[i]) })
	for i, j := range layers[len(layers)-1].Mates {
		if j != none {
			mates[in.nodes[i]] = in.nodes[j]
		}
	}
	return mates, layers
}
