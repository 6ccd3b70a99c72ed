package examples_test

import (
	"testing"

	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/dev/corpus"
	"github.com/matchcover/matchcover/internal/examples"
)

func TestExamples(t *testing.T) {
	// The nodes, the edges, the least and greatest degree, and the cover number.
	want := map[string][5]int{
		"karate":    {34, 78, 1, 17, 3},
		"petersen":  {10, 15, 3, 3, 1},
		"sylvester": {16, 24, 3, 3, 2},
		"herschel":  {11, 18, 3, 4, 2},
		"hubs":      {12, 14, 1, 6, 3},
	}
	for _, name := range examples.Names() {
		g, _ := examples.Graph(name)
		c, err := cover.Optimal(g)
		if err != nil {
			t.Fatal(name, err)
		}
		least, greatest := g.Order(), 0
		for id := range int64(g.Order()) {
			degree := g.From(id + 1).Len()
			least, greatest = min(least, degree), max(greatest, degree)
		}
		if got := [5]int{g.Order(), g.Size(), least, greatest, c.Len()}; got != want[name] {
			t.Errorf("%s: got %v, want %v", name, got, want[name])
		}
	}
	if _, ok := examples.Graph("absent"); ok {
		t.Error("found an absent example")
	}
}

func TestKarateIsThePublishedOne(t *testing.T) {
	f, err := graphfile.ReadFile(corpus.Path(t, "files/karate.gml"))
	if err != nil {
		t.Fatal(err)
	}
	g, _ := examples.Graph("karate")
	for u := range int64(36) {
		for v := range u {
			if got, want := g.HasEdgeBetween(u, v), f.Graph.HasEdgeBetween(u, v); got != want {
				t.Errorf("edge %d--%d: got %v, want %v", v, u, got, want)
			}
		}
	}
}
