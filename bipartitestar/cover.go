package bipartitestar

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
)

// Star is a center with its ends.
type Star struct {
	Center graph.Node
	Ends   []graph.Node
}

// Cover is a set of pairs of an end and a center in a bipartite graph. Without
// limits it is a star cover. With them, an end may be in several stars or none.
// The zero value is the cover of the empty graph.
type Cover struct {
	question question.Question
	g        *compact.Graph

	centers flat.Lists // by index, those of an end in increasing order
	load    []int32    // by index; 0 for an end
	maxLoad int32

	bottleneck bottleneck
	level      []int32 // by center; nil for the paper's method
	valuation          // zero without weights
}

// keep gives c the answer in the slots of s, without any spare nodes.
func (c *Cover) keep(s *stars) {
	n := int32(c.g.Order())
	centers, _ := slices.BinarySearch(s.centers, n)
	c.level, c.load = s.level[:min(centers, len(s.level))], make([]int32, n)
	offsets, items := make([]int32, n+1), s.centerOf[:0]
	for i, end := range s.ends {
		if end >= n {
			s.load[s.number(s.slotsOf(int32(i))[0])]--
			continue
		}
		first := len(items)
		for _, v := range s.slotsOf(int32(i)) {
			if v != none && v < n {
				items = append(items, v)
			}
		}
		if offsets[end+1] = int32(len(items) - first); offsets[end+1] > 1 {
			slices.Sort(items[first:])
		}
	}
	for i, v := range s.centers[:centers] {
		c.load[v], c.maxLoad = s.load[i], max(c.maxLoad, s.load[i])
	}
	flat.Accumulate(offsets)
	c.centers = flat.Lists{Offsets: offsets, Items: items}
}

// Question returns what c answers, with every default filled in. Print it to have
// that in words. Its fields are for the packages that save and draw a result, and
// may change.
func (c *Cover) Question() question.Question {
	task.NotNil(c)
	q := c.question
	q.Goal = cmp.Or(q.Goal, question.Balance)
	return q
}

// Graph returns the graph that was covered. Of a [compact.Points] it may have only some of
// the pairs, but no node has fewer than its demand or minimum unless there are no more.
func (c *Cover) Graph() *compact.Graph {
	task.NotNil(c)
	if c.g == nil {
		return new(compact.Graph)
	}
	return c.g
}

// Subgraph returns the cover as a graph: all the nodes, and the edges from each
// end to its centers.
func (c *Cover) Subgraph() *compact.Graph {
	task.NotNil(c)
	return c.g.Raw().Subgraph(nil, func(u, v int32) bool {
		if c.question.IsCenter[u] {
			u, v = v, u
		}
		_, ok := slices.BinarySearch(c.centers.Of(u), v)
		return ok
	})
}

// Stars returns the star of each center, even of one with no ends, in order of
// the centers' IDs.
func (c *Cover) Stars() []Star {
	task.NotNil(c)
	raw := c.g.Raw()
	var stars []Star
	starOf := make([]int32, len(c.question.IsCenter))
	for v, isCenter := range c.question.IsCenter {
		if isCenter {
			starOf[v] = int32(len(stars))
			stars = append(stars, Star{Center: raw.Node(int32(v)), Ends: slices.Grow([]graph.Node(nil), int(c.load[v]))})
		}
	}
	for v := range int32(len(c.question.IsCenter)) {
		for _, center := range c.centers.Of(v) {
			star := &stars[starOf[center]]
			star.Ends = append(star.Ends, raw.Node(v))
		}
	}
	return stars
}

// CenterOf returns the center of the end with the given ID, or the first if it
// has several. It returns nil if there is no such end, or it has no center.
func (c *Cover) CenterOf(id int64) graph.Node {
	task.NotNil(c)
	raw := c.g.Raw()
	v, ok := raw.Index(id)
	if !ok || len(c.centers.Of(v)) == 0 {
		return nil
	}
	return raw.Node(c.centers.Of(v)[0])
}

// CentersOf returns all the centers of the end with the given ID.
func (c *Cover) CentersOf(id int64) []graph.Node {
	task.NotNil(c)
	raw := c.g.Raw()
	v, ok := raw.Index(id)
	if !ok {
		return nil
	}
	return raw.Nodes(c.centers.Of(v))
}

// Weight returns the total weight of the pairs, or 0 if no weights were asked
// for. It is infinite if the total is too large for a float64.
func (c *Cover) Weight() float64 { return task.NotNil(c).weight }

// Unserved returns the ends that have fewer centers than their demand.
func (c *Cover) Unserved() []graph.Node { return task.NotNil(c).g.Raw().Nodes(c.short()) }

func (c *Cover) short() (short []int32) {
	for v := range int32(len(c.question.IsCenter)) {
		if _, demand := c.question.Range(v); !c.question.IsCenter[v] && len(c.centers.Of(v)) < demand {
			short = append(short, v)
		}
	}
	return short
}

// Limits returns the limits that held for the node with the given ID: a center's
// minimum and capacity, which is [math.MaxInt] if it had none, or 0 and an end's
// demand. Both are 0 if there is no such node.
func (c *Cover) Limits(id int64) (least, most int) {
	task.NotNil(c)
	v, ok := c.g.Raw().Index(id)
	if !ok {
		return 0, 0
	}
	return c.question.Range(v)
}

// Load returns the number of ends of the center with the given ID, or 0 if
// there is no such center.
func (c *Cover) Load(id int64) int {
	task.NotNil(c)
	v, ok := c.g.Raw().Index(id)
	if !ok {
		return 0
	}
	return int(c.load[v])
}

// MaxLoad returns the largest load, which is 0 if there are no ends.
func (c *Cover) MaxLoad() int { return int(task.NotNil(c).maxLoad) }

// Bottleneck returns the reason that the largest load can be no lower: a set of
// ends, and all the centers next to them, with
//
//	len(ends) > (MaxLoad() - 1) * len(centers).
//
// Every center of the largest load is among them. Both lists are empty if there
// are no ends.
//
// If demand goes short, it gives the reason for that instead: the ends include
// the unserved ones, the centers are full, and they serve only these ends. If
// all demand is met, Assign has no bottleneck, and that of Balance leaves out
// the centers that have the largest load only for their minimum. With limits the
// ends may be next to other centers too, but then they have them all already.
// The ends that SkipIsolated skips are in no bottleneck. An answer of any size
// has none, as it may leave ends out by choice.
func (c *Cover) Bottleneck() (ends, centers []graph.Node) {
	task.NotNil(c)
	raw := c.g.Raw()
	return raw.Nodes(c.bottleneck.ends), raw.Nodes(c.bottleneck.centers)
}
