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
	placeOf := c.places()
	w.nodeHeading("node", "star", "center", "round")
	for _, n := range w.nodesInOrder() {
		p := placeOf(n)
		other := p.center
		if p.load > 0 {
			other = nil
		}
		w.edgeRow(n, other, w.cell(n), p.star, w.cell(p.center), p.round)
	}
}

// place is where a node is in a cover. It is zero for a node that is left out.
type place struct {
	star, round string // from 1
	center      graph.Node
	load        int // the node's own ends
}

// places returns a function that gives the place of each node.
func (c coverForm) places() func(graph.Node) place {
	raw, stars := c.Graph().Raw(), c.Stars()
	starOf := make([]int, c.Graph().Order()) // from 1, or 0 for none
	for i, s := range stars {
		for _, n := range append(s.Ends, s.Center) {
			v, _ := raw.Index(n.ID())
			starOf[v] = i + 1
		}
	}
	return func(n graph.Node) place {
		v, _ := raw.Index(n.ID())
		if starOf[v] == 0 {
			return place{}
		}
		number, star := strconv.Itoa(starOf[v]), stars[starOf[v]-1]
		if matching, isEnd := c.MatchingOf(n.ID(), star.Center.ID()); isEnd {
			return place{number, strconv.Itoa(matching + 1), star.Center, 0}
		}
		return place{number, "1", star.Center, len(star.Ends)}
	}
}
