// Package examples holds the small built-in graphs of the command's --example
// flag and of the gallery.
package examples

import (
	"strconv"
	"strings"

	"github.com/matchcover/matchcover/compact"
)

// Example is a built-in graph.
type Example struct {
	Name  string
	About string // one line, with the credit if the data is published

	// rows lists the edges: "1: 2 3" joins 1 to 2 and to 3.
	rows string
}

// All returns the examples, the best known first.
func All() []Example {
	return []Example{
		{
			// "An information flow model for conflict and fission in small groups",
			// Journal of Anthropological Research 33(4), 452–473.
			Name:  "karate",
			About: "friendships in a karate club (W. W. Zachary, 1977)",
			rows: `1: 2 3 4 5 6 7 8 9 11 12 13 14 18 20 22 32; 2: 3 4 8 14 18 20 22 31;
				3: 4 8 9 10 14 28 29 33; 4: 8 13 14; 5: 7 11; 6: 7 11 17; 7: 17; 9: 31 33 34;
				10: 34; 14: 34; 15: 33 34; 16: 33 34; 19: 33 34; 20: 34; 21: 33 34; 23: 33 34;
				24: 26 28 30 33 34; 25: 26 28 32; 26: 32; 27: 30 34; 28: 34; 29: 32 34;
				30: 33 34; 31: 33 34; 32: 33 34; 33: 34`,
		},
		{
			Name:  "petersen",
			About: "Petersen's graph, which has a perfect matching",
			rows:  `1: 2 5 6; 2: 3 7; 3: 4 8; 4: 5 9; 5: 10; 6: 8 9; 7: 9 10; 8: 10`,
		},
		{
			Name:  "sylvester",
			About: "the smallest cubic graph with no perfect matching",
			rows: `1: 2 7 12; 2: 3 4; 3: 5 6; 4: 5 6; 5: 6; 7: 8 9; 8: 10 11; 9: 10 11; 10: 11;
				12: 13 14; 13: 15 16; 14: 15 16; 15: 16`,
		},
		{
			Name:  "herschel",
			About: "Herschel's graph, bipartite with sides of five and six",
			rows:  `1: 6 7 8 9; 2: 6 7 10 11; 3: 8 9 10 11; 4: 6 8 10; 5: 7 9 11`,
		},
		{
			Name:  "hubs",
			About: "three hubs in a row that share their ends, to try --trace on",
			rows:  `1: 7 8 9 10 11 12; 2: 5 6 7 8 9; 3: 4 5 6`,
		},
	}
}

// Names returns the names of the examples, in the order of [All].
func Names() []string {
	var names []string
	for _, e := range All() {
		names = append(names, e.Name)
	}
	return names
}

// Find returns the example with the given name, and whether there is one.
func Find(name string) (Example, bool) {
	for _, e := range All() {
		if e.Name == name {
			return e, true
		}
	}
	return Example{}, false
}

// Graph returns the graph of the example with the given name, and whether
// there is one. Its nodes are numbered from 1.
func Graph(name string) (*compact.Graph, bool) {
	e, ok := Find(name)
	if !ok {
		return nil, false
	}
	var b compact.Builder
	for _, edge := range e.Edges() {
		b.AddEdge(edge[0], edge[1])
	}
	return b.Graph(), true
}

// Edges returns the edges of e. In a bipartite example, the first ends of the
// edges make up one side.
func (e Example) Edges() [][2]int64 {
	var edges [][2]int64
	for row := range strings.SplitSeq(e.rows, ";") {
		from, neighbors, _ := strings.Cut(row, ":")
		for _, to := range strings.Fields(neighbors) {
			edges = append(edges, [2]int64{number(from), number(to)})
		}
	}
	return edges
}

func number(s string) int64 {
	n, err := strconv.ParseInt(strings.TrimSpace(s), 10, 64)
	if err != nil {
		panic("examples: " + err.Error())
	}
	return n
}
