package cover

import (
	"context"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/text"
)

// Verify returns nil if a is a true answer for g without its isolated nodes,
// and otherwise an error that says what is wrong. It takes near-linear time,
// and proves that:
//
//   - each of a.Matchings is a matching of g, and together they touch every
//     node that has a neighbour;
//   - no fewer matchings do, because a.Certificate holds. A list of it that is
//     not needed must be empty, or hold too.
//
// It does not prove the other promises of [Optimal], so it accepts any optimal
// cover from elsewhere. Nor does it look at weights: no certificate proves a
// cover heaviest.
func Verify(g graph.Undirected, a Answer) error {
	c, err := compact.OfContext(context.Background(), g)
	if err != nil {
		return err
	}
	if err := verifyMatchings(c.Raw(), a.Matchings); err != nil {
		return fmt.Errorf("cover: %w", err)
	}
	if err := verifyCertificate(c, len(a.Matchings), a.Certificate); err != nil {
		return fmt.Errorf("cover: the cover number %d is not proved: %w", len(a.Matchings), err)
	}
	return nil
}

func verifyMatchings(g compact.Raw, matchings [][]graph.Edge) error {
	last := make([]int, len(g.Offsets)-1) // the latest matching to touch each node, from 1
	for j, edges := range matchings {
		for _, e := range edges {
			u, v, err := input.Edge(g, e)
			if err != nil {
				return fmt.Errorf("matching %d: %w", j+1, err)
			}
			for _, w := range [2]int32{u, v} {
				if last[w] == j+1 {
					return fmt.Errorf("matching %d: edge %s uses node %s a second time", j+1, text.Edge(e), text.Node(g.Node(w)))
				}
				last[w] = j + 1
			}
		}
	}
	for v := range int32(len(last)) {
		if last[v] == 0 && len(g.From(v)) > 0 {
			return fmt.Errorf("no matching touches node %s", text.Node(g.Node(v)))
		}
	}
	return nil
}

// verifyCertificate checks the list that proves k, and the other too unless it is
// empty: a list that is not needed must still be true.
func verifyCertificate(c *compact.Graph, k int, cert Certificate) error {
	switch {
	case k == 1 && c.Size() == 0:
		return errors.New("a graph with no edges needs no matching")
	case k <= 1 && len(cert.Barrier)+len(cert.Independent) > 0:
		return errors.New("below 2, the certificate must be empty")
	}
	if k == 2 || len(cert.Barrier) > 0 {
		if err := verifyBarrier(c.Raw(), cert.Barrier); err != nil {
			return err
		}
	}
	if k >= 3 || len(cert.Independent) > 0 {
		return verifyIndependent(c.Raw(), k, cert.Independent)
	}
	return nil
}

// verifyBarrier checks that the nodes rule out a perfect matching, by Tutte's theorem.
func verifyBarrier(g compact.Raw, nodes []graph.Node) error {
	barrier, err := witness(g, nodes)
	if err != nil {
		return fmt.Errorf("barrier: %w", err)
	}
	_, sizes := check.Components(g, func(v int32) bool { return !barrier[v] && len(g.From(v)) > 0 })
	odd := 0
	for _, size := range sizes {
		odd += int(size % 2)
	}
	if odd <= len(nodes) {
		return fmt.Errorf("the barrier of %d nodes leaves only %d odd components", len(nodes), odd)
	}
	return nil
}

// verifyIndependent checks that k-1 matchings cannot touch all of the nodes.
func verifyIndependent(g compact.Raw, k int, nodes []graph.Node) error {
	independent, err := witness(g, nodes)
	if err != nil {
		return fmt.Errorf("independent set: %w", err)
	}
	neighbors := check.Neighbors(g, nodes)
	for _, n := range neighbors {
		if v, _ := g.Index(n.ID()); independent[v] {
			return fmt.Errorf("node %s has a neighbour inside the independent set", text.Node(n))
		}
	}
	if int64(len(nodes)) <= int64(k-1)*int64(len(neighbors)) {
		return fmt.Errorf("the independent set has only %d nodes for %d neighbours", len(nodes), len(neighbors))
	}
	return nil
}

// witness returns nodes as a set. It refuses isolated nodes, which would prove
// anything.
func witness(g compact.Raw, nodes []graph.Node) ([]bool, error) {
	set, err := input.Set(g, nodes)
	for v, in := range set {
		if in && len(g.From(int32(v))) == 0 {
			return nil, fmt.Errorf("node %s is isolated", text.Node(g.Node(int32(v))))
		}
	}
	return set, err
}
