package result

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/text"
)

// graphWriter holds the whole graph with the answer as its attributes, which is
// what GraphML, GEXF and DOT all say.
type graphWriter struct {
	writer
	raw   compact.Raw
	names []string   // by index, distinct even as the format spells them
	edges [][2]int32 // sorted, the lower index first

	nodeColumns, edgeColumns []column

	// The form sets these. Colours are 0xRRGGBB.
	nodeColor, edgeColor func(i int) uint32
	isChosen             func(e int) bool
}

// dialect is what sets one format of graphs apart.
type dialect struct {
	spell    func(string) string // alters only text that the format cannot hold
	reserved string              // names of attributes that its readers would act on
	fill     string              // the name of a node's colour
}

// chosenWidth is the width of the answer's edges, where the others have 1.
const chosenWidth = 3

func (r *Result) graphWriter(w io.Writer, d dialect) (*graphWriter, error) {
	out, err := r.writer(w, true)
	if err != nil {
		return nil, err
	}
	whole := r.form.Graph()
	g := &graphWriter{writer: out, raw: whole.Raw(), edges: make([][2]int32, 0, whole.Size())}
	g.name = namer(whole, func(n graph.Node) string { return d.spell(out.name(n)) })
	for u := range int32(whole.Order()) {
		g.names = append(g.names, g.name(g.raw.Node(u)))
		for _, v := range g.raw.From(u) {
			if u < v {
				g.edges = append(g.edges, [2]int32{u, v})
			}
		}
	}

	g.addToNodes("label", stringType, out.name)
	if isTwoMode(whole) { // as NetworkX marks the sides
		g.addToNodes("bipartite", longType, func(n graph.Node) string { return strconv.Itoa(side(n) - 1) })
	}
	r.form.annotate(g)
	if r.asked.Points != nil && r.EdgeRoles == nil { // The graph of an answer has only some of the other pairs.
		var chosen [][2]int32
		for e, ends := range g.edges {
			if g.isChosen(e) {
				chosen = append(chosen, ends)
			}
		}
		g.edges = chosen
	}
	if roles := r.EdgeRoles; roles != nil {
		g.addToEdges("role", stringType, func(uid, vid int64) string { return roles.RoleOf(uid, vid).String() })
	}
	if g.changes != nil {
		g.addToEdges("change", stringType, g.changes.of)
	}
	g.nodeColumns = append(g.nodeColumns, column{d.fill, stringType, func(v int) string { return hex(g.nodeColor(v)) }})
	g.edgeColumns = append(g.edgeColumns,
		column{"chosen", booleanType, func(e int) string { return strconv.FormatBool(g.isChosen(e)) }},
		column{"color", stringType, func(e int) string { return hex(g.edgeColor(e)) }})
	if err := g.addWeights(); err != nil {
		return nil, err
	}
	if err := g.addPositions(); err != nil {
		return nil, err
	}
	g.addInput(d)
	return g, nil
}

func hex(color uint32) string { return "#" + strconv.FormatUint(1<<24|uint64(color), 16)[1:] }

// escapeControls spells out the characters that XML cannot hold, or that would
// harm a terminal. Tabs and line breaks stay.
func escapeControls(s string) string {
	return text.Escape(s, func(c rune) bool {
		return text.IsControl(c) && c != '\t' && c != '\n' || c == '\ufffe' || c == '\uffff'
	})
}

func (g *graphWriter) node(v int) graph.Node { return g.raw.Node(int32(v)) }

// ids returns the IDs of an edge's ends.
func (g *graphWriter) ids(e int) (uid, vid int64) {
	return g.raw.ID(g.edges[e][0]), g.raw.ID(g.edges[e][1])
}

func (g *graphWriter) addToNodes(name string, typ valueType, value func(graph.Node) string) {
	g.nodeColumns = append(g.nodeColumns, column{name, typ, func(v int) string { return value(g.node(v)) }})
}

func (g *graphWriter) addToEdges(name string, typ valueType, value func(uid, vid int64) string) {
	g.edgeColumns = append(g.edgeColumns, column{name, typ, func(e int) string { return value(g.ids(e)) }})
}

// nameOf returns the name of a node, or "" for nil.
func (g *graphWriter) nameOf(n graph.Node) string {
	if n == nil {
		return ""
	}
	return g.name(n)
}

func (g *graphWriter) addWeights() error {
	if g.Weight == nil {
		return nil
	}
	weigh, weights := g.asked.Weigher(g.Weight), make([]float64, len(g.edges))
	for e, ends := range g.edges {
		var ok bool
		if weights[e], ok = weigh(g.ids(e)); !ok {
			return fmt.Errorf("result: edge %s has no weight", text.Pair(g.raw.Node(ends[0]), g.raw.Node(ends[1])))
		}
	}
	g.edgeColumns = append(g.edgeColumns, column{"weight", doubleType, func(e int) string { return formatFloat(weights[e]) }})
	return nil
}

func (g *graphWriter) addPositions() error {
	if len(g.Positions) == 0 {
		return nil
	}
	for v := range g.names {
		if p := g.Positions[g.node(v).ID()]; !(math.Abs(p.X) <= math.MaxFloat64 && math.Abs(p.Y) <= math.MaxFloat64) {
			return fmt.Errorf("result: node %s is at (%g, %g), which is no finite point", text.Node(g.node(v)), p.X, p.Y)
		}
	}
	for axis, name := range []string{"x", "y"} {
		g.addToNodes(name, doubleType, func(n graph.Node) string {
			if p, ok := g.Positions[n.ID()]; ok {
				return formatFloat([]float64{p.X, p.Y}[axis])
			}
			return ""
		})
	}
	return nil
}

// pagePoints returns each node's position, if it has one, in points from the lower
// left. Viewers give a node a fixed size, so each gets a square of three inches.
func (g *graphWriter) pagePoints() func(v int) (p r2.Vec, ok bool) {
	low, high, placed := r2.Vec{X: math.Inf(1), Y: math.Inf(1)}, r2.Vec{X: math.Inf(-1), Y: math.Inf(-1)}, 0.0
	half := func(v int) (r2.Vec, bool) { // so that no difference overflows
		p, ok := g.Positions[g.raw.ID(int32(v))]
		return r2.Scale(0.5, p), ok
	}
	for v := range g.names {
		if p, ok := half(v); ok {
			low, high, placed = r2.Vec{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, r2.Vec{X: max(high.X, p.X), Y: max(high.Y, p.Y)}, placed+1
		}
	}
	span, page := max(high.X-low.X, high.Y-low.Y, math.SmallestNonzeroFloat64), 216*math.Sqrt(placed)
	points := func(x float64) float64 { return math.Round(x/span*page*100) / 100 }
	return func(v int) (r2.Vec, bool) {
		p, ok := half(v)
		return r2.Vec{X: points(p.X - low.X), Y: points(p.Y - low.Y)}, ok
	}
}

// addInput adds the input's attributes after ours.
func (g *graphWriter) addInput(d dialect) {
	nodes, edges := g.nodeAttributes(), []column(nil)
	id := column{"id", stringType, func(v int) string { return g.names[v] }}
	takenByNodes := slices.Concat(g.nodeColumns, reserved(d.reserved), []column{id})
	takenByEdges := slices.Concat(g.edgeColumns, reserved(d.reserved+" id key"))
	if g.Input != nil {
		for _, name := range g.Input.EdgeAttributeNames() {
			c := typed(name, len(g.edges), func(e int) string {
				uid, vid := g.ids(e)
				return g.Input.EdgeAttribute(uid, vid, name)
			})
			if edges = append(edges, c); strings.EqualFold(name, "weight") && !c.isNumeric() {
				takenByEdges = append(takenByEdges, column{name: name}) // Every reader wants a number there.
			}
		}
	}
	for _, columns := range [][]column{nodes, edges} {
		for i := range columns {
			columns[i].name = d.spell(columns[i].name)
		}
	}
	g.nodeColumns = append(g.nodeColumns, beside(takenByNodes, nodes, len(g.names))...)
	g.edgeColumns = append(g.edgeColumns, beside(takenByEdges, edges, len(g.edges))...)
}
