package matchcover_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/graphfile/result"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
)

// In a directed graph, two nodes may have an arc each way. The better one counts.
func Example_directedWeights() {
	g := simple.NewWeightedDirectedGraph(0, 0)
	for _, arc := range [][3]int{{2, 1, 5}, {2, 3, 1}, {3, 4, 2}, {4, 3, 7}} {
		g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(arc[0]), T: simple.Node(arc[1]), W: float64(arc[2])})
	}
	m, err := decomposition.Settings{Weight: g.Weight}.MaximumMatching(context.Background(), graph.Undirect{G: g})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.Edges(), m.Weight())
	// Output: [{1 2} {3 4}] 12
}

// totals returns those of every solver on a path whose centers are 2 and 4, after
// saving and verifying each answer. It also returns the cover as CSV.
func totals(t *testing.T, g graph.Undirected, weight func(u, v int64) (float64, bool), minimize bool) (string, string) {
	t.Helper()
	centers := graphtest.Nodes("2 4")
	c, err1 := cover.Settings{Weight: weight, Minimize: minimize}.Optimal(t.Context(), g)
	m, err2 := decomposition.Settings{Weight: weight, Minimize: minimize}.MaximumMatching(t.Context(), g)
	a, err3 := bipartitestar.Settings{Weight: weight, Minimize: minimize}.Assign(t.Context(), g, centers)
	if err := errors.Join(err1, err2, err3); err != nil {
		t.Fatal(err)
	}
	var csv strings.Builder
	for i, r := range []*result.Result{result.Of(c), result.Of(m), result.Of(a)} {
		var b bytes.Buffer
		if r.Weight = weight; i == 0 {
			err1 = r.WriteCSV(&csv)
		}
		err2 = r.WriteJSON(&b)
		saved, err := result.ReadJSON(&b)
		if err == nil {
			saved.Weight = weight
			_, err = saved.Verify(t.Context(), g)
		}
		if err := errors.Join(err1, err2, err); err != nil {
			t.Fatal(err)
		}
	}
	return fmt.Sprint(c.Weight(), m.Weight(), a.Weight()), csv.String()
}

func TestTheBestOfParallelEdgesCounts(t *testing.T) {
	arcs, lines, both := simple.NewWeightedDirectedGraph(0, 0), multi.NewWeightedUndirectedGraph(), multi.NewWeightedDirectedGraph()
	for _, e := range [][3]int{{2, 1, 5}, {2, 3, 1}, {3, 4, 2}, {4, 3, 7}} {
		u, v, w := multi.Node(e[0]), multi.Node(e[1]), float64(e[2])
		arcs.SetWeightedEdge(arcs.NewWeightedEdge(u, v, w))
		lines.SetWeightedLine(lines.NewWeightedLine(u, v, w))
		both.SetWeightedLine(both.NewWeightedLine(u, v, w))
	}
	for g, weight := range map[graph.Undirected]func(u, v int64) (float64, bool){graph.Undirect{G: arcs}: arcs.Weight, lines: lines.Weight, graph.Undirect{G: both}: both.Weight} {
		most, csv := totals(t, g, weight, false)
		if least, _ := totals(t, g, weight, true); most != "12 12 12" || least != "7 7 7" || !strings.HasSuffix(csv, "1,2,1,5\n3,4,1,7\n") {
			t.Errorf("%T: got the totals %s and %s, and the table\n%s", g, most, least, csv)
		}
	}
	if m, err := decomposition.HeaviestMatching(lines); err != nil || m.Weight() != 12 {
		t.Errorf("the multigraph's own weights: got %v and %v", m, err)
	}
	if got, _ := totals(t, lines, func(u, v int64) (float64, bool) { return float64(v - u), true }, false); got != "2 2 2" {
		t.Errorf("the caller's own function: got %s", got)
	}
	twice := func(u, v int64) (float64, bool) { w, ok := arcs.Weight(u, v); return 2 * w, ok }
	if got, _ := totals(t, graph.Undirect{G: arcs}, twice, true); got != "14 14 14" {
		t.Errorf("the caller's own function of arcs: got %s", got)
	}
	lines.EdgeWeightFunc = func(l graph.WeightedLines) float64 { return float64(len(graph.WeightedLinesOf(l))) }
	if got, _ := totals(t, lines, lines.Weight, false); got != "3 3 3" {
		t.Errorf("with an EdgeWeightFunc: got %s", got)
	}
}

func TestTheWorstInfinityForbidsItsEdge(t *testing.T) {
	for sign, minimize := range map[int]bool{1: true, -1: false} {
		weight := func(u, v int64) (float64, bool) {
			return map[[2]int64]float64{{1, 2}: 1, {2, 3}: 2, {3, 4}: math.Inf(sign), {4, 5}: 4, {1, 4}: math.Inf(sign)}[[2]int64{u, v}], true
		}
		want := map[bool]string{true: "7 5 5", false: "7 6 6"}[minimize]
		if got, _ := totals(t, graphtest.Parse("1-2 2-3 3-4 4-5 1-4"), weight, minimize); got != want {
			t.Errorf("minimize %t: got %s, want %s", minimize, got, want)
		}
	}
	g := compact.OfMatrix(mat.NewDense(2, 2, []float64{1, math.Inf(1), 2, math.Inf(1)}), nil)
	_, columns := g.Sides()
	c, err := bipartitestar.Settings{Minimize: true}.Assign(t.Context(), g, columns)
	if err != nil || fmt.Sprint(c.Weight(), c.Unserved(), c.Graph().Size()) != "1 [1] 2" {
		t.Errorf("matrix: got %v and %v", c, err)
	}
}
