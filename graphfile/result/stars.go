package result

import (
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/question"
)

type starsForm struct {
	*bipartitestar.Cover
	stars   []bipartitestar.Star
	centers []graph.Node
}

func newStarsForm(c *bipartitestar.Cover) starsForm {
	stars := c.Stars()
	return starsForm{c, stars, centersOf(stars)}
}

// centersOf returns the centers of stars, sorted by ID.
func centersOf(stars []bipartitestar.Star) []graph.Node {
	centers := make([]graph.Node, len(stars))
	for i, s := range stars {
		centers[i] = s.Center
	}
	slices.SortFunc(centers, check.Compare)
	return centers
}

// isolatedEnds returns the nodes of g that are no centers, and have no edge.
func isolatedEnds(g *compact.Graph, centers []graph.Node) []graph.Node {
	return slices.DeleteFunc(check.Isolated(g), func(n graph.Node) bool { return check.Contains(centers, n) })
}

func (r starsForm) kind() string {
	if r.Cover.Question().Goal == question.Assign {
		return assignKind
	}
	return balanceKind
}

// column returns the side of a two-mode file that the centers make up, or 0.
func (r starsForm) column() int {
	for column := 1; column <= 2 && isTwoMode(r.Graph()); column++ {
		if slices.EqualFunc(onSide(r.Graph(), column), r.centers, func(a, b graph.Node) bool { return a.ID() == b.ID() }) {
			return column
		}
	}
	return 0
}

func (r starsForm) writeJSON(w *jsonWriter) {
	a := r.Answer()
	w.key("centers_column").number(w.CentersColumn)
	limits := w.Limits
	if limits == (Limits{}) && (a.Prices != nil || r.kind() == assignKind) {
		limits = r.ownLimits(w.name)
	}
	w.key("limits").limits(limits)
	w.key("max_load").number(r.MaxLoad())
	w.total()
	writeList(w.key("stars"), a.Stars, func(s bipartitestar.Star) {
		w.WriteString(`{"center":`)
		w.node(s.Center)
		w.WriteString(`,"ends":`)
		w.nodes(s.Ends)
		w.WriteByte('}')
	})
	w.key("isolated").nodes(isolatedEnds(r.Graph(), r.centers))
	w.key("unserved").nodes(r.Unserved())
	ends, centers := r.Bottleneck()
	w.key("bottleneck").nodeLists("ends", ends, "centers", centers)
	if a.Prices != nil || a.Step != 0 {
		writeCenterPrices(w.key("prices"), a)
	}
}

func (r starsForm) writeCSV(w *csvWriter) {
	w.heading("center", "end", "load", "bottleneck")
	ends, _ := r.Bottleneck()
	for _, s := range r.stars {
		center, load := w.cell(s.Center), strconv.Itoa(len(s.Ends))
		for _, end := range s.Ends {
			w.edgeRow(s.Center, end, center, w.cell(end), load, strconv.FormatBool(check.Contains(ends, end)))
		}
	}
}

func writeCenterPrices(w *jsonWriter, a bipartitestar.Answer) {
	fmt.Fprintf(w, `{"step":%s,`, formatFloat(a.Step))
	if a.Ceiling != 0 {
		fmt.Fprintf(w, `"ceiling":%s,`, formatFloat(a.Ceiling))
	}
	w.WriteString(`"centers":`)
	writeList(w, a.Prices, func(p bipartitestar.Price) {
		w.WriteString(`{"center":`)
		w.node(p.Center)
		fmt.Fprintf(w, `,"full":%t,"level":%d,"value":%d`, p.Full, p.Level, p.Value)
		if a.Ceiling != 0 {
			fmt.Fprintf(w, `,"beyond":%d`, p.Beyond)
		}
		w.WriteByte('}')
	})
	w.WriteByte('}')
}
