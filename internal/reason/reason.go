// Package reason puts in words why an answer can be no better, so that a summary
// and a figure give the same reason.
package reason

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/question"
)

// A Style says how to write the nodes and the counts in a reason. What its methods
// return has no full stop.
type Style struct {
	Nodes func(nodes []graph.Node, noun string) string
	Count func(n int, noun string) string
}

// Other is the noun for the nodes with which some nodes can be matched.
const Other = "other"

// A Cover is what a reason reads of a matching cover.
type Cover interface {
	Graph() *compact.Graph
	Question() question.Question
	Sizes() []int
	Isolated() []graph.Node
	Uncovered() []graph.Node
}

// NoFewer gives the certificate of a cover of two rounds or more.
func (s Style) NoFewer(c Cover, independent []graph.Node) string {
	sizes := c.Sizes()
	switch {
	case len(sizes) > 2:
		return s.FewPartners(c.Graph(), independent)
	case c.Question().Priorities != nil:
		return "no one matching touches all that have a priority"
	}
	return "a maximum matching misses " + s.Count(c.Graph().Order()-len(c.Isolated())-2*sizes[0], "node")
}

// FewPartners names an independent set and its neighbours.
func (s Style) FewPartners(g *compact.Graph, independent []graph.Node) string {
	return s.Nodes(independent, "node") + " " + s.onlyWith(check.Neighbors(g.Raw(), independent))
}

func (s Style) onlyWith(partners []graph.Node) string {
	return "can be matched only with " + s.Nodes(partners, Other)
}

// NoRoom says why a cover misses nodes that have an edge. It follows their names.
func (s Style) NoRoom(c Cover, missed []graph.Node) string {
	if len(c.Sizes()) == 0 {
		return "as none has a priority"
	}
	return "which " + s.onlyWith(check.Neighbors(c.Graph().Raw(), missed)) + ", busy in every round"
}

// LeastCost says among which covers a cheapest one is the cheapest.
func (s Style) LeastCost(q question.Question) string {
	if q.Rounds > 0 {
		return "the least of any cover" + q.Within() + " in at most " + s.Count(q.Rounds, "round")
	}
	return "the least of any cover" + q.Within() + ", in any number of rounds"
}

// A Decomposition is what a reason reads of a Gallai–Edmonds decomposition.
type Decomposition interface {
	D() []graph.Node
	A() []graph.Node
	Deficiency() int
}

// Parts is a [Decomposition] that an answer holds as plain data.
type Parts struct {
	InD, InA   []graph.Node
	Components int // of G[D]
}

func (p Parts) D() []graph.Node { return p.InD }
func (p Parts) A() []graph.Node { return p.InA }
func (p Parts) Deficiency() int { return p.Components - len(p.InA) }

// NoLarger says why a maximum matching leaves some nodes out.
func (s Style) NoLarger(d Decomposition) string {
	inD, inA := d.D(), d.A()
	odd := len(inA) + d.Deficiency() // the components of G[D]
	switch {
	case len(inA) == 0:
		return "the graph has " + s.Count(odd, "component") + " of odd size"
	case odd == len(inD):
		return s.Nodes(inD, "node") + " " + s.onlyWith(inA)
	}
	return fmt.Sprintf("removing %s leaves %s of odd size", s.Nodes(inA, "node"), s.Count(odd, "component"))
}

// Stars is what a reason reads of a cover by stars.
type Stars interface {
	Graph() *compact.Graph
	Question() question.Question
	Bottleneck() (ends, centers []graph.Node)
	Limits(id int64) (least, most int)
	MaxLoad() int
	Subgraph() *compact.Graph
	Weight() float64
	Unserved() []graph.Node
}

// LeftOut returns how many times c pays for what it leaves out.
func LeftOut(c Stars) float64 {
	if c.Question().Unmatched == 0 {
		return 0
	}
	pairs := c.Subgraph().Raw()
	return c.Question().LeftOut(func(v int32) int { return len(pairs.From(v)) })
}

// GrandTotal gives the grand total of an answer to q, and says that it is least.
func GrandTotal(q question.Question, total, leftOut float64, digits int) string {
	return fmt.Sprintf("Grand total: %.*g, with %.*g for each of the %.15g unmatched, the least of any %s",
		digits, q.GrandTotal(total, leftOut), digits, q.Unmatched, leftOut, q.Rivals())
}

// Bottleneck says why the largest load of stars that meet all demand is no lower.
// It is empty if there is no bottleneck, or the load is below 2.
func (s Style) Bottleneck(c Stars) string {
	ends, centers := c.Bottleneck()
	if len(centers) == 0 || c.MaxLoad() < 2 {
		return ""
	}
	verb := " can go only to "
	if q := c.Question(); q.Varies(question.Demand) {
		verb = " have no other centers left than "
	}
	return s.Nodes(ends, "end") + verb + s.Nodes(centers, "center")
}

// Shortage gives the causes that some ends are short of their demand, each after
// a heading. There may be two, and they have different cures: more edges, or more
// capacity. An answer of any size has none, as it may leave ends out by choice.
func (s Style) Shortage(c Stars, short []graph.Node) (causes []string) {
	if c.Question().AnySize {
		return nil
	}
	few := slices.DeleteFunc(slices.Clone(short), func(n graph.Node) bool {
		_, wanted := c.Limits(n.ID())
		return c.Graph().From(n.ID()).Len() >= wanted
	})
	if len(few) > 0 {
		causes = append(causes, "With fewer edges than the demand: "+s.Nodes(few, "end"))
	}
	if ends, full := c.Bottleneck(); len(full) > 0 && c.Question().Points != nil { // The graph may lack the pairs that show who wants them.
		causes = append(causes, fmt.Sprintf("The bottleneck: %s, with no room left", s.Nodes(full, "center")))
	} else if len(full) > 0 {
		rivals := slices.DeleteFunc(check.Neighbors(c.Graph().Raw(), full), func(n graph.Node) bool { return !check.Contains(ends, n) })
		causes = append(causes, fmt.Sprintf("The bottleneck: %s, full and wanted by %s with nowhere else to go", s.Nodes(full, "center"), s.Nodes(rivals, "end")))
	}
	return causes
}
