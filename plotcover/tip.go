package plotcover

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/plotcover/internal/canvas"
	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// maxTipped is the most edges that a graph may have for its Background to get
// tooltips. More cannot be pointed at one by one.
const maxTipped = 5000

// tips holds what the tooltips of an SVG say. All the drawings of a scene share it.
type tips struct {
	names    []string     // by node, even if a panel leaves them out
	matching map[pair]int // of a cover's edges, from 1
	weight   map[pair]float64
	noun     string // for a weight
}

// svgUnder returns the SVG that c draws on, or nil for any other format.
func svgUnder(c vg.Canvas) *canvas.SVG {
	switch base := typeset.Base(c).(type) {
	case *notebook:
		return svgUnder(base.Canvas)
	case toner:
		return svgUnder(base.Canvas)
	case *canvas.SVG:
		return base
	}
	return nil
}

// kind returns a layer's name without its count, which is not true of one member.
func kind(name string) string {
	name, _, _ = strings.Cut(typeset.Visible(name), ": ")
	return name
}

func joined(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), separator)
}

// about returns the matching and the weight of an edge of l.
func (t *tips) about(e pair, l *EdgeLayer) string {
	what, weight := kind(l.Name), ""
	if i, ok := t.matching[e]; ok {
		what = fmt.Sprint("Matching ", i)
	}
	if w, ok := t.weight[e]; ok {
		weight = t.noun + " " + exact(w)
	}
	return joined(", ", what, weight)
}

// drawTips gives each edge and node of an SVG a tooltip. That of a node lists its
// first few bold edges.
func (s *sheet) drawTips() {
	const (
		listed     = 10
		leastWidth = 3 // of a line to point at
	)
	svg, t := svgUnder(s.canvas.Canvas), s.scene.tips
	if svg == nil || t == nil {
		return
	}
	layers := s.Edges
	if s.scene.size <= maxTipped {
		layers = slices.Concat([]*EdgeLayer{&s.Background}, layers)
	}
	edges, degree := make([][]string, len(s.at)), make([]int, len(s.at))
	for _, l := range layers {
		if l.Width <= 0 {
			continue
		}
		for _, e := range l.edges {
			about := t.about(e, l)
			for _, part := range s.canvas.ClipLinesXY(s.path(e)) {
				svg.LineTip(part, max(leastWidth, s.scale*l.Width), joined("\n", joined(" – ", t.names[e[0]], t.names[e[1]]), about))
			}
			for i, v := range e {
				if l != &s.Background {
					if degree[v]++; degree[v] <= listed {
						edges[v] = append(edges[v], joined(": ", t.names[e[1-i]], about))
					}
				}
			}
		}
	}
	for _, l := range slices.Backward(s.Nodes) {
		for _, v := range l.nodes {
			if l.Shape == nil || !s.canvas.Contains(s.at[v]) {
				continue
			}
			lines := append([]string{t.names[v], kind(l.Name)}, edges[v]...)
			if degree[v] > listed {
				lines = append(lines, "and "+commas(degree[v]-listed)+" more")
			}
			svg.DiscTip(s.at[v], diamondReach*s.radius[v], joined("\n", lines...))
		}
	}
}

// drawTips gives each edge's cell in an SVG a tooltip, if the grid names its nodes.
func (t *table) drawTips(g grid, sec *section) {
	svg, width := svgUnder(g.canvas.Canvas), g.columns.cells()
	if svg == nil || g.rows.names == nil || g.columns.names == nil {
		return
	}
	for i, n := range sec.edges {
		if n == 0 {
			continue
		}
		about, box := "Other edge", g.square(i)
		if sec.chosen[i] > 0 {
			about = "Chosen"
		}
		if t.shades != question.Unweighted {
			about += ", " + t.shades.Noun() + " " + exact(sec.value[i])
		}
		y := (box.Min.Y + box.Max.Y) / 2
		svg.LineTip([]vg.Point{{X: box.Min.X, Y: y}, {X: box.Max.X, Y: y}}, box.Size().Y,
			joined("\n", joined(" – ", g.rows.names[i/width], g.columns.names[i%width]), about))
	}
}
