package plotcover

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/internal/check"
)

// A highlight is what [Settings.Highlight] and Around mark in a scene.
type highlight struct {
	nodes, withStars []int32 // in increasing order
	name, starName   string  // for the legend
}

// distinct returns the nodes in order of their IDs, each once.
func distinct(nodes []graph.Node) []graph.Node {
	return slices.CompactFunc(slices.SortedFunc(slices.Values(nodes), check.Compare), func(u, v graph.Node) bool { return u.ID() == v.ID() })
}

var errNilHighlight = errors.New("plotcover: Highlight holds a nil node")

// highlighted returns g's own value of each of the nodes, since that has its name.
func highlighted(g *compact.Graph, nodes []graph.Node) (own []graph.Node, err error) {
	for _, n := range nodes {
		if n == nil {
			return nil, errNilHighlight
		}
		v, ok := g.Raw().Index(n.ID())
		if !ok {
			return nil, fmt.Errorf("plotcover: cannot highlight node %s, which is not in the graph that is drawn", describe(n))
		}
		own = append(own, g.Raw().Node(v))
	}
	return distinct(own), nil
}

// highlight finds the nodes to mark in g, the graph of sc.
func (s Settings) highlight(sc *scene, g *compact.Graph) (highlight, error) {
	all, err := highlighted(g, slices.Concat(s.Highlight, s.Around))
	if err != nil {
		return highlight{}, err
	}
	withStars, _ := highlighted(g, s.Highlight) // They are among all.
	return highlight{sc.indices(all), sc.indices(withStars), s.highlightName(all), s.starName(withStars)}, nil
}

func (s Settings) highlightName(nodes []graph.Node) string {
	return "Highlighted: " + s.why().Nodes(nodes, "node")
}

func (s Settings) starName(nodes []graph.Node) string {
	if len(nodes) > 1 {
		return "Stars of " + s.why().Nodes(nodes, "node")
	}
	return "Star of " + s.why().Nodes(nodes, "node")
}

// rings returns the layer of the highlighted nodes, if there are any. It is wide
// enough to show round another ring.
func (h highlight) rings() []*NodeLayer {
	if len(h.nodes) == 0 {
		return nil
	}
	l := ring(h.name, lime)
	l.Radius, l.Border, l.nodes, l.leastScale = 3.8, ink.color(), h.nodes, 0.6
	return []*NodeLayer{l}
}

// stars outlines the stars that the layers give the highlighted nodes. A node is
// a center if its size is not 0. The outlines are narrow, to lie inside any others.
func (h highlight) stars(layers []*EdgeLayer, sizes []int) OutlineLayer {
	if len(h.withStars) == 0 {
		return OutlineLayer{}
	}
	edges := make(map[int32][]pair) // by node
	for _, l := range layers {
		for _, e := range l.edges {
			edges[e[0]], edges[e[1]] = append(edges[e[0]], e), append(edges[e[1]], e)
		}
	}
	var centers []int32
	for _, v := range h.withStars {
		for _, e := range edges[v] {
			if sizes[v] > 0 {
				centers = append(centers, v)
			} else {
				centers = append(centers, e[0]^e[1]^v) // the other node of e
			}
		}
	}
	slices.Sort(centers)
	var groups [][]pair
	for _, v := range slices.Compact(centers) {
		groups = append(groups, edges[v])
	}
	l := outlines(h.starName, paleLime, moss, groups)
	l.Padding = 1.8
	return l
}

// within returns the outlines cut down to the edges of one layer.
func (l OutlineLayer) within(layer *EdgeLayer) OutlineLayer {
	groups := l.groups
	l.groups = nil
	for _, edges := range groups {
		in := make(map[pair]bool, len(edges))
		for _, e := range edges {
			in[e] = true
		}
		if kept := slices.DeleteFunc(slices.Clone(layer.edges), func(e pair) bool { return !in[e] }); len(kept) > 0 {
			l.groups = append(l.groups, kept)
		}
	}
	return l
}

// highlightedStars reports which of the stars hold a highlighted node, and returns
// those nodes.
func (s Settings) highlightedStars(stars []bipartitestar.Star) (marked map[int]bool, found []graph.Node) {
	if len(s.Highlight) == 0 {
		return nil, nil
	}
	wanted := distinct(s.Highlight)
	marked = make(map[int]bool)
	for i, star := range stars {
		for _, n := range append([]graph.Node{star.Center}, star.Ends...) {
			if n != nil && check.Contains(wanted, n) {
				marked[i], found = true, append(found, n)
			}
		}
	}
	return marked, distinct(found)
}

// highlighting names in the legend what the chart of f marks for the found nodes,
// and counts the highlighted nodes for which it has no place. It returns f.
func (s Settings) highlighting(f *Figure, name string, found []graph.Node) *Figure {
	ch := f.Panels[0].Chart
	ch.highlight, ch.unplaced = swatch(name, len(found), paleLime.color()), len(distinct(s.Highlight))-len(found)
	return f
}

// highlightColumn paints a strip from the foot of a chart to its top.
func highlightColumn(c draw.Canvas, middle, halfWidth vg.Length) {
	halfWidth = max(halfWidth, 2*dotRadius)
	fill(c, paleLime.color(), vg.Rectangle{
		Min: vg.Point{X: max(middle-halfWidth, c.Min.X), Y: c.Min.Y},
		Max: vg.Point{X: min(middle+halfWidth, c.Max.X+dotRadius), Y: c.Max.Y},
	})
}

// firstRounds returns the round in which c first reaches each of the nodes, and
// those that it reaches.
func firstRounds(c *cover.Cover, nodes []graph.Node) (rounds []int, found []graph.Node) {
	for _, n := range nodes {
		first := c.Len()
		for _, m := range graph.NodesOf(c.Graph().From(n.ID())) {
			if i, ok := c.MatchingOf(n.ID(), m.ID()); ok {
				first = min(first, i)
			}
		}
		if first < c.Len() {
			rounds, found = append(rounds, first+1), append(found, n)
		}
	}
	return rounds, found
}
