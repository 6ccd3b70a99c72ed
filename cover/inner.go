package cover

import (
	"slices"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/blossom"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/weight"
)

// inner is the part of a graph that a cover matches from within: C and the larger
// components of G[D]. It has its own numbers for their nodes.
type inner struct {
	g      compact.Raw
	nodes  []int32    // by number, the index in the whole graph
	number flat.Ranks // its inverse
}

func newInner(d *decomposition.Decomposition) *inner {
	g, raw := d.Graph().Raw(), d.Raw()
	in := &inner{g: g, number: flat.NewRanks(len(raw.Parts))}
	singles, arcs := raw.DStar, 0
	for v, part := range raw.Parts {
		if degree := len(g.From(int32(v))); len(singles) > 0 && singles[0] == int32(v) {
			singles = singles[1:]
		} else if part != decomposition.A && degree > 0 {
			in.number.Add(int32(v))
			arcs += degree
		}
	}
	in.number.Count()
	if in.nodes = flat.Members(in.number, int32(0)); len(in.nodes) == len(raw.Parts) {
		return in
	}
	offsets, neighbors := flat.Two(len(in.nodes)+1, arcs+1)
	for i, u := range in.nodes {
		arc := offsets[i]
		for _, v := range g.From(u) {
			neighbors[arc] = in.number.Of(v)
			arc += int32(flat.Bit(in.number.Has(v)))
		}
		offsets[i+1] = arc
	}
	in.g = compact.Raw{Offsets: offsets, Neighbors: neighbors[:offsets[len(in.nodes)]]}
	return in
}

// match finds the heaviest maximum matching of the inner part of d, given the gain of
// each arc of the whole graph.
func (in *inner) match(t *task.Task, d *decomposition.Decomposition, p weight.Problem) (blossom.Inside, error) {
	g, raw := d.Graph().Raw(), d.Raw()
	gains, mates := make([]float64, 0, len(in.g.Neighbors)), make([]int32, len(in.nodes))
	for i, u := range in.nodes {
		for a := g.Offsets[u]; a < g.Offsets[u+1]; a++ {
			if in.number.Has(g.Neighbors[a]) {
				gains = append(gains, p.Gains[a])
			}
		}
		if mates[i] = none; raw.Mates[u] != none && in.number.Has(raw.Mates[u]) {
			mates[i] = in.number.Of(raw.Mates[u])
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
func (in *inner) inWhole(mates []int32, order int) []int32 {
	whole := slices.Repeat([]int32{none}, order)
	for i, j := range mates {
		if j != none {
			whole[in.nodes[i]] = in.nodes[j]
		}
	}
	return whole
}
