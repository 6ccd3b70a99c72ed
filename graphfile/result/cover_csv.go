package result

import (
	"strconv"

	"gonum.org/v1/gonum/graph"
)

func (c coverForm) writeCSV(w *csvWriter) {
	if w.ByNode {
		c.writeNodes(w)
		return
	}
	w.heading("source", "target", "matching")
	for i, m := range c.Matchings() {
		number := strconv.Itoa(i + 1)
		for _, e := range m {
			w.edgeRow(e.From(), e.To(), w.cell(e.From()), w.cell(e.To()), number)
		}
	}
}

// writeNodes writes a row for each node. An edge's weight is in the row of its
// end alone, so that the column adds up to the total.
func (c coverForm) writeNodes(w *csvWriter) {
	raw, stars := c.Graph().Raw(), c.Stars()
	starOf := make([]int, c.Graph().Order()) // from 1, or 0 for none
	for i, s := range stars {
		for _, n := range append(s.Ends, s.Center) {
			v, _ := raw.Index(n.ID())
			starOf[v] = i + 1
		}
	}
	w.heading("node", "star", "center", "round")
	for v, n := range graph.NodesOf(c.Graph().Nodes()) {
		if starOf[v] == 0 {
			w.edgeRow(n, nil, w.cell(n), "", "", "")
			continue
		}
		star, center := strconv.Itoa(starOf[v]), stars[starOf[v]-1].Center
		if matching, isEnd := c.MatchingOf(n.ID(), center.ID()); isEnd {
			w.edgeRow(n, center, w.cell(n), star, w.cell(center), strconv.Itoa(matching+1))
		} else {
			w.edgeRow(n, nil, w.cell(n), star, w.cell(center), "1")
		}
	}
}
