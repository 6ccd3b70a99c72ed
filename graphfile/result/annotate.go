package result

import (
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/palette"
	"github.com/matchcover/matchcover/internal/question"
)

// Each kind of answer gives the graph its attributes here, with the colours of
// its figure in plotcover.

// fromOne returns an index as a number from 1, or "" unless ok.
func fromOne(i int, ok bool) string {
	if !ok {
		return ""
	}
	return strconv.Itoa(i + 1)
}

func (c coverForm) annotate(g *graphWriter) {
	place := c.places()
	if g.asked.Points == nil {
		d := c.Decomposition()
		g.addToNodes("part", stringType, func(n graph.Node) string { return d.PartOf(n.ID()).String() })
	}
	g.addToNodes("star", longType, func(n graph.Node) string { return place(n).star })
	g.addToNodes("center", stringType, func(n graph.Node) string { return g.nameOf(place(n).center) })
	g.addToNodes("round", longType, func(n graph.Node) string { return place(n).round })
	g.addToEdges("matching", longType, func(uid, vid int64) string { return fromOne(c.MatchingOf(uid, vid)) })

	g.nodeColor = func(v int) uint32 {
		switch p := place(g.node(v)); {
		case len(g.raw.From(int32(v))) == 0:
			return palette.Silver
		case p.center == nil:
			return palette.Amber
		case p.load > 1:
			return palette.Ink
		}
		return palette.White
	}
	g.isChosen = func(e int) bool { _, ok := c.MatchingOf(g.ids(e)); return ok }
	g.edgeColor = func(e int) uint32 {
		if i, ok := c.MatchingOf(g.ids(e)); ok {
			return palette.Matching(i, c.Len())
		}
		return palette.Silver
	}
}

// addMatching adds the mates, and gives the edges of m a colour.
func (g *graphWriter) addMatching(m *decomposition.Matching, color uint32) {
	g.isChosen = func(e int) bool {
		uid, vid := g.ids(e)
		mate := m.Mate(uid)
		return mate != nil && mate.ID() == vid
	}
	g.addToNodes("mate", stringType, func(n graph.Node) string { return g.nameOf(m.Mate(n.ID())) })
	g.edgeColumns = append(g.edgeColumns, column{"matching", longType, func(e int) string { return fromOne(0, g.isChosen(e)) }})
	g.edgeColor = func(e int) uint32 {
		if g.isChosen(e) {
			return color
		}
		return palette.Silver
	}
}

func (m matchForm) annotate(g *graphWriter) {
	if g.asked.Goal != question.HeaviestMatching {
		a := m.Answer()
		g.addToNodes("part", stringType, func(n graph.Node) string {
			if check.Contains(a.A, n) {
				return "A"
			} else if check.Contains(a.D, n) {
				return "D"
			}
			return "C"
		})
	}
	g.addMatching(m.Matching, palette.Blue)
	g.nodeColor = func(v int) uint32 {
		if m.Mate(g.node(v).ID()) == nil {
			return palette.Amber
		}
		return palette.White
	}
}

func (d decompositionForm) annotate(g *graphWriter) {
	g.addToNodes("part", stringType, func(n graph.Node) string { return d.PartOf(n.ID()).String() })
	g.addToNodes("component", longType, func(n graph.Node) string { return fromOne(d.ComponentOf(n.ID())) })
	g.addMatching(d.Matching(), palette.Ink)
	partColors := map[decomposition.Part]uint32{decomposition.D: palette.Amber, decomposition.A: palette.Navy, decomposition.C: palette.PaleBlue}
	g.nodeColor = func(v int) uint32 { return partColors[d.PartOf(g.node(v).ID())] }
	if d.blocks != nil {
		cells := blockCells(d.blocks)
		g.addToNodes("determined", stringType, func(n graph.Node) string { return cells(n)[0] })
		g.addToNodes("block", longType, func(n graph.Node) string { return cells(n)[1] })
		g.addToNodes("vertex_cover", booleanType, func(n graph.Node) string { return cells(n)[2] })
	}
	if roles := g.EdgeRoles; roles != nil && d.ofRoles {
		roleColors := map[decomposition.Role]uint32{decomposition.Always: palette.Vermilion, decomposition.Sometimes: palette.Blue, decomposition.Never: palette.Silver}
		g.edgeColor = func(e int) uint32 { return roleColors[roles.RoleOf(g.ids(e))] }
	}
}

func (r starsForm) annotate(g *graphWriter) {
	tightEnds, tightCenters := r.Bottleneck()
	unserved, chosen := r.Unserved(), r.Subgraph()
	isCenter := func(n graph.Node) bool { return check.Contains(r.centers, n) }
	isTight := func(n graph.Node) bool { return check.Contains(tightEnds, n) || check.Contains(tightCenters, n) }
	g.addToNodes("part", stringType, func(n graph.Node) string {
		if isCenter(n) {
			return "center"
		}
		return "end"
	})
	g.addToNodes("center", stringType, func(n graph.Node) string {
		if isCenter(n) {
			return g.name(n)
		} else if centers := r.CentersOf(n.ID()); len(centers) == 1 {
			return g.name(centers[0])
		}
		return ""
	})
	g.addToNodes("load", longType, func(n graph.Node) string { return strconv.Itoa(chosen.From(n.ID()).Len()) })
	g.addToNodes("bottleneck", booleanType, func(n graph.Node) string { return strconv.FormatBool(isTight(n)) })
	g.addToNodes("unserved", booleanType, func(n graph.Node) string { return strconv.FormatBool(check.Contains(unserved, n)) })

	// A bottleneck that holds every center with an edge sets no node apart.
	setsApart := slices.ContainsFunc(r.centers, func(n graph.Node) bool { return !isTight(n) && r.Graph().From(n.ID()).Len() > 0 })
	isMarked := func(n graph.Node) bool { return setsApart && isTight(n) }
	g.nodeColor = func(v int) uint32 {
		switch n := g.node(v); {
		case isMarked(n) && isCenter(n):
			return palette.Vermilion
		case isMarked(n):
			return palette.Amber
		case !isCenter(n):
			return palette.White
		case r.Load(n.ID()) == 0:
			return palette.Mist
		}
		return palette.Navy
	}
	g.isChosen = func(e int) bool { return chosen.HasEdgeBetween(g.ids(e)) }
	g.edgeColor = func(e int) uint32 {
		if !g.isChosen(e) {
			return palette.Silver
		} else if ends := g.edges[e]; isMarked(g.raw.Node(ends[0])) && isMarked(g.raw.Node(ends[1])) {
			return palette.Vermilion
		}
		return palette.Blue
	}
}
