package cover

import (
	"errors"
	"fmt"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/text"
)

// checkCertificate checks the list that proves k, and the other too unless it is
// empty: a list that is not needed must still be true.
func (v *verifier) checkCertificate(cert Certificate) error {
	k := v.rounds
	switch {
	case k == 1 && !v.anyCounts():
		return errors.New("a graph with no edges at the nodes that count needs no matching")
	case k <= 1 && len(cert.Barrier)+len(cert.Independent) > 0:
		return errors.New("below 2, the certificate must be empty")
	}
	if k == 2 || len(cert.Barrier) > 0 {
		if err := v.checkBarrier(cert.Barrier); err != nil {
			return err
		}
	}
	if k >= 3 || len(cert.Independent) > 0 {
		return v.checkIndependent(cert.Independent)
	}
	return nil
}

// checkBarrier checks that the nodes rule out a perfect matching, by Tutte's theorem.
func (v *verifier) checkBarrier(nodes []graph.Node) error {
	g := v.g
	barrier, err := witness(g, nodes)
	if err != nil {
		return fmt.Errorf("barrier: %w", err)
	}
	label, sizes := check.Components(g, func(u int32) bool { return !barrier[u] && len(g.From(u)) > 0 })
	for u, i := range label {
		if i >= 0 && !v.counts(int32(u)) {
			sizes[i] = 0
		}
	}
	odd := 0
	for _, size := range sizes {
		odd += int(size % 2)
	}
	if odd <= len(nodes) {
		return fmt.Errorf("the barrier of %d nodes leaves only %d odd components", len(nodes), odd)
	}
	return nil
}

// checkIndependent checks that k-1 matchings cannot touch all of the nodes.
func (v *verifier) checkIndependent(nodes []graph.Node) error {
	g, k := v.g, v.rounds
	independent, err := witness(g, nodes)
	if err != nil {
		return fmt.Errorf("independent set: %w", err)
	}
	for u, in := range independent {
		if in && !v.counts(int32(u)) {
			return fmt.Errorf("node %s of the independent set need not be reached", v.name(int32(u)))
		}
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

// counts reports whether a certificate may rest on having to reach u.
func (v *verifier) counts(u int32) bool { return v.Rounds > 0 || v.Needs(u) }

func (v *verifier) anyCounts() bool {
	for u := range int32(len(v.degree)) {
		if v.counts(u) && len(v.g.From(u)) > 0 {
			return true
		}
	}
	return false
}
