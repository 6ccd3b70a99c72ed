package decomposition

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/network"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/dev/oracle"
)

// sample has the barrier 4, next to a triangle, two leaves and a matched edge.
// Node 9 is isolated.
const sample = "1-2 2-3 1-3 3-4 4-5 4-6 4-7 7-8 9"

func TestQueries(t *testing.T) {
	d := GallaiEdmonds(graphtest.Parse(sample))
	m := d.Matching()
	component := func(id int64) string { return fmt.Sprint(d.ComponentOf(id)) }
	for _, test := range []struct{ got, want string }{
		{fmt.Sprint(d.D(), d.A(), d.C()), "[1 2 3 5 6 9] [4] [7 8]"},
		{fmt.Sprint(d.Components(), d.Deficiency()), "[[1 2 3] [5] [6] [9]] 3"},
		{fmt.Sprint(d.RawComponents()), "[0 3 4 5 6] [0 1 2 4 5 8]"},
		{fmt.Sprint(GallaiEdmonds(graphtest.Parse("0-3 3-1 1-2 2-4 4-0")).RawComponents()), "[0 5] [0 3 4 1 2]"},
		{component(3) + component(9), "0 true3 true"},
		{component(4) + component(0), "-1 false-1 false"},
		{fmt.Sprint(d.PartOf(1), d.PartOf(4), d.PartOf(8), d.PartOf(10)), "D A C Part(0)"},
		{fmt.Sprint(m.Len(), m.IsPerfect(), len(m.Exposed()), m.Mate(7), m.Mate(9), m.Mate(-1)), "3 false 3 8 <nil> <nil>"},
		{graphtest.FormatGraph(d.Subgraph(D)), "1 2 3 5 6 9 | 1-2 1-3 2-3"},
		{graphtest.FormatGraph(d.Subgraph(A, C)), "4 7 8 | 4-7 7-8"},
		{graphtest.FormatGraph(d.GStar()), "4 5 6 | 4-5 4-6"},
		{fmt.Sprint(MaximumMatching(new(compact.Graph)).IsPerfect()), "true"},
	} {
		if test.got != test.want {
			t.Errorf("got %s, want %s", test.got, test.want)
		}
	}
}

func TestSubgraphsWorkWithGonum(t *testing.T) {
	d := GallaiEdmonds(graphtest.Parse(sample))
	if n := len(topo.ConnectedComponents(d.Subgraph(D))); n != 4 {
		t.Errorf("G[D] has %d components", n)
	}
	if p, _ := path.DijkstraFrom(simple.Node(5), d.GStar()).To(6); graphtest.FormatNodes(p) != "5 4 6" {
		t.Errorf("got the path %v", p)
	}
	if b := network.Betweenness(d.GStar()); len(b) != 1 || b[4] == 0 {
		t.Errorf("got the betweenness %v", b)
	}
}

func TestIsFactorCritical(t *testing.T) {
	for g := range graphtest.Small(1000, 11) {
		want := g.Order > 0
		for v := range int32(g.Order) {
			rest := generate.Graph{Order: g.Order, Edges: slices.DeleteFunc(slices.Clone(g.Edges), func(e [2]int32) bool { return e[0] == v || e[1] == v })}
			want = want && 2*oracle.NewSmall(rest).MatchingNumber() == g.Order-1
		}
		if got := IsFactorCritical(g.Compact()); got != want {
			t.Fatalf("%v: got %t", g, got)
		}
	}
}

func TestMatchingExposing(t *testing.T) {
	check := func(g *compact.Graph, ids ...int64) {
		d := GallaiEdmonds(g)
		a := d.Answer()
		for _, id := range ids {
			m := d.MatchingExposing(id)
			if (m != nil) != (d.PartOf(id) == D) {
				t.Fatalf("node %d in %v: got %v", id, d.PartOf(id), m)
			}
			if m == nil {
				continue
			}
			a.Matching = m.Edges()
			if err := Verify(g, a); err != nil || m.Mate(id) != nil {
				t.Fatalf("%.500s: node %d has the mate %v: %v", graphtest.FormatGraph(g), id, m.Mate(id), err)
			}
		}
	}
	for g := range graphtest.Small(1000, 60) {
		check(g.Compact(), 0, 1, 2, 3, 4, 5, -1)
	}
	check(generate.NestedBlossoms(100_000).Compact(), 0, 1, 100_000, 200_000)
}

func TestStart(t *testing.T) {
	rng := generate.Rand(1)
	graphs := slices.Collect(graphtest.Random(1500, 60))
	for _, g := range append(graphs, generate.Chords(20_000, 2, 1, rng).Shuffled(rng)) {
		c := g.Compact()
		var start []graph.Edge
		covered := make(map[int32]bool)
		for _, e := range g.Edges[:rng.IntN(len(g.Edges)+1)] {
			if e[0] != e[1] && !covered[e[0]] && !covered[e[1]] {
				covered[e[0]], covered[e[1]] = true, true
				start = append(start, c.Edge(int64(e[0]), int64(e[1])))
			}
		}
		d, err := Settings{Start: start}.GallaiEdmonds(context.Background(), c)
		if err != nil {
			t.Fatal(err)
		}
		if err := Verify(c, d.Answer()); err != nil {
			t.Fatalf("%v from %v: %v", g, start, err)
		}
		for v := range covered {
			if d.Matching().Mate(int64(v)) == nil {
				t.Fatalf("%v from %v: node %d lost its mate", g, start, v)
			}
		}
		maximum := d.Matching().Edges()
		again, err := Settings{Start: maximum}.MaximumMatching(context.Background(), c)
		if err != nil || graphtest.FormatEdges(again.Edges()) != graphtest.FormatEdges(maximum) {
			t.Fatalf("%v: a maximum start was not kept: %v", g, err)
		}
	}
}

func TestBadStart(t *testing.T) {
	for start, want := range map[string]string{
		"1-2 5-6": "5--6 is not an edge",
		"1-2 3-2": "edge 3--2 uses node 2 a second time",
		"1-77":    "1--77 is not an edge",
		"1-1":     "1--1 is not an edge",
	} {
		_, err := Settings{Start: graphtest.Edges(start)}.MaximumMatching(context.Background(), graphtest.Parse(sample))
		graphtest.WantError(t, start, err, want)
	}
}
