package cover

import (
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/dev/graphtest"
)

func TestVerify(t *testing.T) {
	const claw, path3, path4 = "0-1 0-2 0-3", "1-2 2-3", "1-2 2-3 3-4"
	for _, test := range []struct{ name, graph, matchings, barrier, independent, want string }{
		{"claw", claw, "0-1|2-0|0-3", "", "3 1 2", ""},
		{"isolated nodes left out", path3 + " 7", "1-2|2-3", "2", "", ""},
		{"triangle", "1-2 2-3 1-3", "1-2|2-3", "", "", ""},
		{"matchings that share an edge", path3 + " 5-6", "1-2 5-6|2-3 5-6", "2", "", ""},
		{"non-edge", path4, "1-3 2-4", "", "", "1--3 is not an edge"},
		{"absent node", path4, "1-2 3-9", "", "", "3--9 is not an edge"},
		{"loop", path4 + " 5-5", "1-2 3-4 5-5", "", "", "5--5 is not an edge"},
		{"node twice", path3, "1-2 2-3", "", "", "uses node 2 a second time"},
		{"node left out", claw, "0-1|0-2", "0", "", "no matching touches node 3"},
		{"one too many, 1", "1 2", " ", "", "", "needs no matching"},
		{"one too many, 2", path4, "1-2|3-4", "2", "", "leaves only 1 odd"},
		{"one too many, 3", path3, "1-2|2-3|1-2", "", "1 3", "only 2 nodes for 1 neighbours"},
		{"no certificate", claw, "0-1|0-2|0-3", "", "", "not proved"},
		{"isolated odd component", path4 + " 7", "1-2|3-4", "", "", "leaves only 0 odd"},
		{"isolated in the set", path3 + " 7", "1-2|2-3|1-2", "", "1 3 7", "node 7 is isolated"},
		{"repeat in the set", path3, "1-2|2-3|1-2", "", "1 3 3", "listed twice"},
		{"absent in the barrier", path3, "1-2|2-3", "9", "", "node 9 is not in the graph"},
		{"a true barrier to spare", claw, "0-1|0-2|0-3", "0", "1 2 3", ""},
		{"a true set to spare", path3, "1-2|2-3", "2", "1 3", ""},
		{"a false barrier to spare", claw, "0-1|0-2|0-3", "1", "1 2 3", "leaves only 1 odd"},
		{"a false set to spare", path3, "1-2|2-3", "2", "1", "only 1 nodes for 1 neighbours"},
		{"a barrier for one matching", path4, "1-2 3-4", "2", "", "must be empty"},
		{"a set for one matching", path4, "1-2 3-4", "", "1", "must be empty"},
		{"dependent set", claw, "0-1|0-2|0-3", "", "0 1 2 3", "neighbour inside"},
	} {
		a := Answer{Certificate: Certificate{graphtest.Nodes(test.barrier), graphtest.Nodes(test.independent)}}
		for _, list := range strings.Split(test.matchings, "|") {
			a.Matchings = append(a.Matchings, graphtest.Edges(list))
		}
		graphtest.WantError(t, test.name, Verify(graphtest.Parse(test.graph), a), test.want)
	}
	graphtest.WantError(t, "nil edge", Verify(graphtest.Parse(path3), Answer{Matchings: [][]graph.Edge{{nil}}}), "nil")
}
