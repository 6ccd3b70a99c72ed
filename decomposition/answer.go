package decomposition

import (
	"gonum.org/v1/gonum/graph"
)

// Answer is a decomposition or a matching as plain data, for [Verify]. Only the
// IDs of its nodes matter, and its own lists may be in any order.
type Answer struct {
	Matching []graph.Edge
	D, A, C  []graph.Node

	// Components holds the components of G[D]. It is not checked if it is nil.
	Components [][]graph.Node

	// Blocks and VertexCover are those of [Blocks], and Always and Never the
	// edges with those roles. Each is not checked if it is nil.
	Blocks        []Block
	VertexCover   []graph.Node
	Always, Never []graph.Edge

	// Weight is the total weight of Matching, and Prices proves it best.
	// They are 0 and nil without weights.
	Weight float64
	Prices *Prices
}

// Answer returns d as plain data.
func (d *Decomposition) Answer() Answer { return d.Matching().Answer() }

// Answer returns m as plain data. That of a maximum matching has the parts too,
// since they are its proof.
func (m *Matching) Answer() Answer {
	a := Answer{Matching: m.Edges(), Weight: m.weight, Prices: m.prices()}
	if d := m.of; d != nil {
		a.D, a.A, a.C, a.Components = d.D(), d.A(), d.C(), d.Components()
	}
	return a
}

// Answer returns b as plain data.
func (b *Blocks) Answer() Answer {
	a := b.Decomposition().Answer()
	a.Blocks, a.VertexCover = notNil(b.Square()), notNil(b.VertexCover())
	return a
}

// Answer returns r as plain data.
func (r *EdgeRoles) Answer() Answer {
	a := r.Decomposition().Answer()
	a.Always, a.Never = notNil(r.Edges(Always)), notNil(r.Edges(Never))
	return a
}

func notNil[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
