package result_test

import (
	"fmt"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/graphfile/result"
)

func TestChangesNameWhatHasGone(t *testing.T) {
	edge := func(u, v int) graph.Edge { return simple.Edge{F: simple.Node(u), T: simple.Node(v)} }
	g := simple.NewUndirectedGraph()
	g.SetEdge(edge(1, 2))
	m, err := decomposition.Settings{Previous: []graph.Edge{edge(2, 9), edge(9, 2)}}.MaximumMatching(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	for want, name := range map[string]func(graph.Node) string{
		`"added":[["1","2"]],"dropped":[["2","9"]]}`:         nil,
		`"added":[["n1","n2"]],"dropped":[["n2","n9"]]}`:     func(n graph.Node) string { return fmt.Sprint("n", n.ID()) },
		`"added":[["1:n","2:n"]],"dropped":[["2:n","9:n"]]}`: func(graph.Node) string { return "n" },
	} {
		var b strings.Builder
		r := result.Of(m)
		r.Name = name
		if err := r.WriteJSON(&b); err != nil || !strings.Contains(b.String(), want) {
			t.Fatalf("got error %v and %s, want %s", err, &b, want)
		}
		saved, err := result.ReadJSON(strings.NewReader(b.String()))
		if err != nil {
			t.Fatal(err)
		}
		saved.Name = name
		if _, err := saved.Verify(t.Context(), g); err != nil {
			t.Error(err)
		}
	}
}
