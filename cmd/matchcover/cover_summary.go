package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/text"
)

// listedRounds is how many rounds a summary tells of one by one.
const listedRounds = 5

// summarize gives first what was asked for, then the rounds, and last who is left out.
func (c coverResult) summarize(w io.Writer) {
	q, missed := c.Question(), c.missed()
	cheapest, fewest := q.Goal == question.Cheapest, len(missed) == 0 && q.Priorities == nil
	switch {
	case cheapest:
		c.summarizeCost(w)
	case fewest:
		fmt.Fprintf(w, "Cover number: %d\n", c.Len())
	case q.Priorities == nil:
		fmt.Fprintf(w, "Reached: %d of %d nodes, the most that %s can\n", c.reachable()-len(missed), c.reachable(), text.Count(c.Len(), "round"))
	default:
		c.summarizePriority(w)
	}
	c.listMatchings(w)
	c.listReach(w)
	if !cheapest {
		c.summarizeTotal(w)
	}
	if !cheapest && (fewest || q.Rounds == 0) && c.Len() > 1 {
		fmt.Fprintf(w, "No fewer rounds will do: %s.\n", why.NoFewer(c.Cover, c.Certificate().Independent))
	}
	if len(missed) > 0 {
		c.explainMissed(w, missed)
	}
	if isolated := c.Isolated(); len(isolated) > 0 {
		fmt.Fprintf(w, "Left out: %s, which no matching can touch.\n", countedNodes(isolated, "isolated node"))
		c.listWanted(w, isolated)
	}
}

// reachable returns the number of nodes that have an edge.
func (c coverResult) reachable() int { return c.Graph().Order() - len(c.Isolated()) }

// missed returns the nodes that have an edge, but no place in the rounds.
func (c coverResult) missed() []graph.Node {
	return slices.DeleteFunc(c.Uncovered(), func(n graph.Node) bool { return c.Graph().From(n.ID()).Len() == 0 })
}

// wanted returns those of the nodes whose priority is above 0, and their total.
func (c coverResult) wanted(nodes []graph.Node) (wanted []graph.Node, total float64) {
	priorities, raw := c.Question().Priorities, c.Graph().Raw()
	for _, n := range nodes {
		if v, _ := raw.Index(n.ID()); priorities != nil && priorities[v] > 0 {
			wanted, total = append(wanted, n), total+priorities[v]
		}
	}
	return wanted, total
}

func (c coverResult) summarizeCost(w io.Writer) {
	fmt.Fprintf(w, "Total cost: %.15g, %s\n", c.Weight(), why.LeastCost(c.Question()))

	// A star of j ends has an edge in each of the first j matchings.
	sizes := append(c.Sizes(), 0)
	var stars []string
	for j := 1; j < len(sizes); j++ {
		if n := sizes[j-1] - sizes[j]; n > 0 {
			stars = append(stars, fmt.Sprintf("%d of %d nodes", n, j+1))
		}
	}
	if len(stars) > listedRounds {
		stars = slices.Replace(stars, listedRounds-1, len(stars)-1, "...")
	}
	if len(stars) > 0 {
		fmt.Fprintf(w, "Stars, or matched sets: %d (%s), in %s\n", sizes[0], strings.Join(stars, ", "), text.Count(c.Len(), "round"))
	}
}

func (c coverResult) summarizePriority(w io.Writer) {
	nodes, uncovered := graph.NodesOf(c.Graph().Nodes()), c.Uncovered()
	all, offered := c.wanted(nodes)
	reached, total := c.wanted(slices.DeleteFunc(nodes, func(n graph.Node) bool { return check.Contains(uncovered, n) }))
	if k := c.Question().Rounds; k > 0 {
		fmt.Fprintf(w, "Total priority: %.15g of %.15g, the most that %s can reach\n", total, offered, text.Count(k, "round"))
	} else {
		fmt.Fprintf(w, "Rounds: %d, the fewest that reach every node that has a priority and an edge\nTotal priority: %.15g of %.15g\n", c.Len(), total, offered)
	}
	fmt.Fprintf(w, "Reached: %d of %s with a priority", len(reached), text.Count(len(all), "node"))
	if others := c.Graph().Order() - len(all); others > 0 {
		fmt.Fprintf(w, ", and %d of %d without", c.Graph().Order()-len(uncovered)-len(reached), others)
	}
	fmt.Fprintln(w)
}

// summarizeTotal gives the total of a cover whose weights only broke ties.
func (c coverResult) summarizeTotal(w io.Writer) {
	q, all := c.Question(), len(c.missed()) == 0
	rivals := q.Rivals()
	if q.Priorities != nil && !all {
		rivals = "cover of these nodes with matchings of these sizes" + q.Within()
	}
	summarizeTotalAmong(w, q, c.Weight(), rivals)
	if q.Sense == question.Minimize && q.Priorities == nil && all {
		fmt.Fprintln(w, "  The rounds came first. For the least cost of any cover, as in optimal full matching, add --cheapest.")
	}
}

func (c coverResult) listMatchings(w io.Writer) {
	matchings, rest := c.Matchings(), 0
	for i, m := range matchings {
		if i < listedRounds || len(matchings) == listedRounds+1 {
			fmt.Fprintf(w, "  matching %d, %s: %s\n", i+1, text.Count(len(m), "edge"), previewEdges(m))
		} else {
			rest += len(m)
		}
	}
	if rest > 0 {
		fmt.Fprintf(w, "  matchings %d to %d, %s in all\n", listedRounds+1, len(matchings), text.Count(rest, "edge"))
	}
}

// listReach says what each round buys. Of many rounds, it gives the first few, those
// that reach 90% and 99% of the nodes, and the last.
func (c coverResult) listReach(w io.Writer) {
	sizes, all := c.Sizes(), c.reachable()
	if len(sizes) < 2 {
		return
	}
	reached := 2 * sizes[0]
	parts := []string{fmt.Sprintf("Round 1 reaches %d of %d", reached, all), fmt.Sprintf("round 2 reaches %d", reached+sizes[1])}
	reached += sizes[1]
	for i := 2; i < len(sizes); i++ {
		passes := func(share float64) bool {
			return float64(reached) < share*float64(all) && float64(reached+sizes[i]) >= share*float64(all)
		}
		if len(sizes) <= listedRounds || i == 2 || i == len(sizes)-1 || passes(0.9) || passes(0.99) {
			parts = append(parts, fmt.Sprintf("round %d reaches %d", i+1, reached+sizes[i]))
		}
		reached += sizes[i]
	}
	fmt.Fprintf(w, "%s.\n", strings.Join(parts, ", "))
	if q := c.Question(); !c.paper && q.Goal == question.Cover && (q.Priorities == nil || reached == all) {
		fmt.Fprintln(w, "  Each is the most that so many rounds can reach.")
	}
}

// explainMissed names the nodes that the rounds leave out, and the centers that are full.
func (c coverResult) explainMissed(w io.Writer, missed []graph.Node) {
	gap := "\n  "
	if c.Len() == 0 {
		gap = " "
	}
	fmt.Fprintf(w, "Left out: %s,%s%s.\n", countedNodes(missed, "node"), gap, why.NoRoom(c.Cover, missed))
	c.listWanted(w, missed)
}

// listWanted says which of the nodes that are left out have a priority.
func (c coverResult) listWanted(w io.Writer, left []graph.Node) {
	if wanted, total := c.wanted(left); len(wanted) > 0 {
		fmt.Fprintf(w, "  Priority lost: %.15g, of %s.\n", total, countedNodes(wanted, "node"))
	}
}
