package decomposition

import (
	"fmt"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/dev/oracle"
)

func TestPreviousKeepsTheMostEdges(t *testing.T) {
	rng := generate.Rand(1)
	for list := range slices.Values(slices.Concat(slices.Collect(graphtest.Random(3000, 12)), slices.Collect(graphtest.Random(400, 300)))) {
		g, earlier := list.Compact(), graphtest.Edited(list, rng).Compact()
		previous := append([]graph.Edge{}, MaximumMatching(earlier).Edges()...)
		s := Settings{Previous: previous, Seed: rng.Uint64N(2)}
		m, err := s.MaximumMatching(t.Context(), g)
		if err == nil {
			err = s.Verify(t.Context(), g, m.Answer())
		}
		if err != nil {
			t.Fatal(err)
		}
		kept := list.Weighted(graphtest.OneOn(previous))
		_, heaviest := proved(t, Settings{Weight: kept.Weight}, g)
		want := heaviest.Weight()
		if list.Order <= 12 {
			_, want = oracle.NewSmall(list).HeaviestMatchings(kept.Weight)
		}
		if got := graphtest.Total(kept, m.Edges()); got != want || m.Weight() != 0 {
			t.Fatalf("%v from %v: %v keeps %v edges, want %v", list, previous, m.Edges(), got, want)
		}
	}
}

func TestSeedsLeaveOutEveryNodeOfD(t *testing.T) {
	for list := range graphtest.Random(300, 10) {
		g, left := list.Compact(), make(map[int64]bool)
		inD := GallaiEdmonds(g).D()
		for seed := uint64(1); len(left) < len(inD); seed++ {
			d, err := Settings{Seed: seed}.GallaiEdmonds(t.Context(), g)
			if err == nil {
				err = Verify(g, d.EdgeRoles().Answer())
			}
			if err != nil || seed > 300 {
				t.Fatalf("%v: only %v of %v were left out: %v", list, left, inD, err)
			}
			for _, n := range d.Matching().Exposed() {
				left[n.ID()] = true
			}
		}
	}
}

func TestSeedsGoWithWeights(t *testing.T) {
	seed := uint64(0)
	for _, graphs := range [][]generate.Weighted{valuesOf(graphtest.Weighted(400, 30)), valuesOf(graphtest.Mixed(300, 20))} {
		for _, g := range graphs {
			seed++
			anySize, maximum := proved(t, Settings{Weight: g.Weight, Seed: seed}, g.Graph)
			if a, b := proved(t, Settings{Weight: g.Weight}, g.Graph); a.Len() > b.Len() || b.Len() != maximum.Len() || anySize.Graph() != g.Graph {
				t.Fatalf("%v: got %v, want %v", g, maximum, b)
			}
		}
	}
}

func valuesOf(graphs func(func(generate.Graph, generate.Weighted) bool)) (all []generate.Weighted) {
	for _, g := range graphs {
		all = append(all, g)
	}
	return all
}

func TestSeedsDrawDifferentPerfectMatchings(t *testing.T) {
	g, drawn := generate.Grid(4, 4).Compact(), make(map[string]bool)
	for seed := range uint64(100) {
		var edges [2]string
		for i := range edges {
			m, _ := Settings{Seed: seed}.MaximumMatching(t.Context(), g)
			edges[i] = fmt.Sprint(m.Edges())
		}
		if drawn[edges[0]] = true; edges[0] != edges[1] {
			t.Fatalf("the seed %d gives %v", seed, edges)
		}
	}
	if len(drawn) < 10 {
		t.Errorf("only %d of the 36 matchings were drawn", len(drawn))
	}
}

func TestErrorsOfTies(t *testing.T) {
	g, edges := graphtest.Parse("1-2 2-3"), graphtest.Edges("1-2")
	for want, s := range map[string]Settings{
		"cannot go with weights":     {Previous: edges, Weight: func(_, _ int64) (float64, bool) { return 1, true }},
		"node 2 is in two":           {Previous: graphtest.Edges("1-2 3-2"), Seed: 5},
		"of Previous is nil":         {Previous: []graph.Edge{nil}},
		"Start cannot go with Previ": {Start: edges, Seed: 1},
	} {
		_, err := s.MaximumMatching(t.Context(), g)
		graphtest.WantError(t, want, err, want)
	}
}
