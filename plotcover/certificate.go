package plotcover

import (
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/question"
)

// certificate rings the two sets of nodes whose sizes prove that fewer matchings
// cannot reach the nodes of c.
func (sc *scene) certificate(c *cover.Cover) []*NodeLayer {
	proof := c.Certificate()
	many, few := ring("", sky), ring("", magenta)
	switch {
	case c.Question().Goal == question.Cheapest: // Fewer may do, at a greater cost.
	case c.Len() == 2:
		members, components := oddComponents(c, proof.Barrier)
		many.nodes, few.nodes = sc.indices(members), sc.indices(proof.Barrier)
		many.Name = "Proof: " + count(components, "odd component")
		few.Name = "Joined by only " + count(len(proof.Barrier), "node")
	case c.Len() > 2:
		neighbors := check.Neighbors(c.Graph().Raw(), proof.Independent)
		many.nodes, few.nodes = sc.indices(proof.Independent), sc.indices(neighbors)
		many.Name = "Proof: " + share(len(many.nodes), len(proof.Independent), "node") + ", none adjacent"
		few.Name = "All their neighbours: " + share(len(few.nodes), len(neighbors), "node")
	}
	return []*NodeLayer{many, few}
}

// oddComponents returns the nodes and the number of the odd components that a barrier
// leaves. One that has a node which need not be reached proves nothing, and is left out.
func oddComponents(c *cover.Cover, barrier []graph.Node) (members []graph.Node, n int) {
	g, stars, q := c.Graph().Raw(), c.Subgraph().Raw(), c.Question()
	label, sizes := check.Components(g, func(v int32) bool { return !check.Contains(barrier, g.Node(v)) })
	for v, i := range label {
		if v := int32(v); i >= 0 && (len(stars.From(v)) == 0 || q.Rounds == 0 && !q.Needs(v)) {
			sizes[i] = 0
		}
	}
	for v, i := range label {
		if i >= 0 && sizes[i]%2 == 1 {
			members = append(members, g.Node(int32(v)))
		}
	}
	return members, len(slices.DeleteFunc(sizes, func(size int32) bool { return size%2 == 0 }))
}
