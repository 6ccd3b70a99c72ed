package decomposition

import (
	"context"
	"slices"
	"testing"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/dev/oracle"
)

// checkRoles compares the roles with want, both with the usual effort and with one
// sample, no short search and a split at every failure.
func checkRoles(t *testing.T, g *compact.Graph, want func(u, v int64) string) {
	t.Helper()
	d := GallaiEdmonds(g)
	many, one := d.EdgeRoles(), d.edgeRoles(newTask(), effort{share: 1, waste: -1 << 40})
	listed := 0
	for role := Always; role <= Never; role++ {
		for _, e := range many.Edges(role) {
			listed++
			u, v := e.From().ID(), e.To().ID()
			if w := want(u, v); role.String() != w || many.RoleOf(v, u) != role || one.RoleOf(u, v) != role {
				t.Fatalf("%.500s: %d-%d is %v and %v, want %s", graphtest.FormatGraph(g), u, v, role, one.RoleOf(u, v), w)
			}
		}
	}
	if listed != g.Size() {
		t.Fatalf("%.500s: %d edges have a role", graphtest.FormatGraph(g), listed)
	}
}

// matchable returns a sparse graph with a perfect matching and short odd cycles.
func matchable(pairs, extra int, seed uint64) generate.Graph {
	rng, g := generate.Rand(seed), generate.Graph{Order: 2 * pairs}
	for i := range int32(pairs) {
		g.Edges = append(g.Edges, [2]int32{2 * i, 2*i + 1})
	}
	for range extra {
		u := rng.IntN(g.Order)
		g.Edges = append(g.Edges, [2]int32{int32(u), int32((u + rng.IntN(9)) % g.Order)})
	}
	return g.Shuffled(rng)
}

func TestRolesAgainstBruteForce(t *testing.T) {
	graphs := slices.Collect(graphtest.Small(1000, 12))
	for seed := range 1500 {
		graphs = append(graphs, matchable(6, 6+seed%16, uint64(seed)))
	}
	for _, g := range graphs {
		brute := oracle.NewSmall(g)
		checkRoles(t, g.Compact(), func(u, v int64) string { return brute.Role(int(u), int(v)) })
	}
}

func TestRolesAgainstDeletion(t *testing.T) {
	var graphs []generate.Graph
	for seed := range 20 {
		graphs = append(graphs, matchable(50, 90+6*seed, uint64(seed)))
	}
	for _, f := range generate.ThinFamilies() {
		graphs = append(graphs, f.Graph(60, 1), f.Graph(120, 2))
	}
	for _, list := range graphs {
		g := list.Compact()
		nu := MaximumMatching(g).Len()
		checkRoles(t, g, func(u, v int64) string {
			noEnds := g.Raw().Subgraph(func(w int32) bool { return int64(w) != u && int64(w) != v }, nil)
			noEdge := g.Raw().Subgraph(nil, func(x, y int32) bool { return int64(x) != u || int64(y) != v })
			switch {
			case MaximumMatching(noEnds).Len() < nu-1:
				return "never"
			case MaximumMatching(noEdge).Len() < nu:
				return "always"
			}
			return "sometimes"
		})
	}
}

func TestRolesOfThinGraphsTakeLittleWork(t *testing.T) {
	for _, f := range generate.ThinFamilies() {
		c := f.Graph(12_000, 1).Compact()
		g, d := rowsOf(c), GallaiEdmonds(c)
		all := indicesWhere(c.Order(), func(int32) bool { return true })
		if d.Deficiency() > 0 {
			t.Fatalf("%s has no perfect matching", f.Name)
		}
		x := newCycleFinder(newTask(), g, d.Raw().Mates, all, slices.Repeat([]Role{Sometimes}, len(g.neighbors)), usualEffort)
		if x.run(); x.work > 64*int64(len(g.neighbors)) {
			t.Errorf("%s: %d steps for %d arcs", f.Name, x.work, len(g.neighbors))
		}
	}
}

func TestRoleOfNoEdge(t *testing.T) {
	r := GallaiEdmonds(graphtest.Parse("1-2 2-3")).EdgeRoles()
	if r.RoleOf(1, 3) != 0 || r.RoleOf(1, 9) != 0 || r.RoleOf(2, 2) != 0 || r.Edges(0) != nil {
		t.Error("what is no edge has a role")
	}
}

func TestRolesCancel(t *testing.T) {
	d := GallaiEdmonds(generate.Regular(6000, 3, generate.Rand(1)).Compact())
	graphtest.Cancels(t, 8, func(ctx context.Context) error {
		_, err := Settings{}.EdgeRoles(ctx, d)
		return err
	})
}
