package blossom

import (
	"slices"

	"github.com/matchcover/matchcover/internal/task"
)

// Graph is a graph in the layout of compact.Raw, with a weight for each arc.
// One more than its order, times the size of any weight, must be below 2^59.
// Then no price passes 2^62, and no time 2^63.
type Graph struct {
	Offsets, Neighbors []int32
	Weights            []int64
}

// Heaviest returns a heaviest matching of any size, which has only edges of
// positive weight. The floor of its prices is zero. It calls decompose only for weights
// that are slow without that, and fails only if the task is stopped.
func (r *Series) Heaviest(t *task.Task, g Graph, decompose func() Decomposition) (*Solution, error) {
	return r.solve(t, g, func() *solver {
		s := newSolver(t, g, true)
		if decompose != nil {
			if prices := s.pricesFromWorths(); prices != nil {
				s.solveComponents(decompose(), prices).matchByWorth(prices)
				return s
			}
		}
		s.searchFrom(s.initPrices(func(int32) bool { return true }, nil))
		return s
	})
}

// Decomposition is the Gallai–Edmonds decomposition of a [Graph].
type Decomposition struct {
	InA, InC func(v int32) bool
	Mates    []int32 // of any maximum matching
}

// HeaviestMaximum returns a heaviest of the maximum matchings. It fails only if
// the task is stopped.
//
// Once the components of G − A are solved, what is left is to give each node of
// A one of those in D. Searches from A meet them as odd blossoms, and so never
// look inside.
func (r *Series) HeaviestMaximum(t *task.Task, g Graph, d Decomposition) (*Solution, error) {
	return r.solve(t, g, func() *solver {
		s := newSolver(t, g, false)
		prices := s.pricesFromWorths()
		if c := s.solveComponents(d, prices); prices == nil {
			s.searchFrom(c.barrier)
		} else {
			c.matchByWorth(prices)
		}
		return s
	})
}

// Components holds a heaviest maximum matching of G − A. Each component in D is
// a node or one blossom, since the floor is too low for any edge outside a
// blossom to keep rule 1.
type Components struct {
	s       *solver
	barrier []int32 // A, in the solver's numbers
}

// SolveComponents solves G − A. The result is of no use if the task is
// stopped.
func SolveComponents(t *task.Task, g Graph, d Decomposition) Components {
	s := newSolver(t, g, false)
	return s.solveComponents(d, s.pricesFromWorths())
}

// solveComponents starts from the given prices, unless they are nil.
func (s *solver) solveComponents(d Decomposition, prices []int64) Components {
	// At this price, no edge to A is tight before its other end is at the floor.
	c := Components{s: s}
	for v, index := range s.origin {
		if d.InA(index) {
			s.nodes[v].price = s.largest + 1 - s.floor
			c.barrier = append(c.barrier, int32(v))
		}
	}
	roots := s.initPrices(func(v int32) bool { return !d.InA(s.origin[v]) }, prices)
	if s.tilt(d); prices != nil {
		s.matchTight(d, roots)
	}
	s.searchFrom(roots)
	return c
}

// Losses returns, for each node of D, how much lighter the heaviest matching of
// its component is if that node has to be the exposed one. Rules 2 and 3 hold
// with any node as the base, so this is what the node's price lies above the
// floor. The values for other nodes mean nothing.
func (c Components) Losses() []int64 {
	losses := make([]int64, len(c.s.origin))
	for v, index := range c.s.origin {
		losses[index] = (c.s.price(int32(v)) - c.s.floor) / 2
	}
	return losses
}

// expose makes the given nodes the exposed ones: one in each component in D.
func (c Components) expose(exposed func(v int32) bool) {
	for v, index := range c.s.origin {
		if exposed(index) {
			c.s.top(int32(v)).mate = edge{int32(v), none}
		}
	}
}

// initPrices gives a first price to the nodes that include accepts, from prices unless
// that is nil. It returns them with the hubs last.
func (s *solver) initPrices(include func(v int32) bool, prices []int64) []int32 {
	nodes := make([]int32, 0, len(s.origin))
	for _, hubs := range []bool{false, true} {
		for v := range int32(len(s.origin)) {
			if s.isHub(v) == hubs && include(v) {
				if nodes = append(nodes, v); prices == nil {
					s.initPrice(v)
				} else {
					s.nodes[v].price = prices[v]
				}
			}
		}
	}
	return nodes
}

// Progress is reported under this name, each time so many more nodes are
// done.
const stage, reportEvery = "weighing", 1 << 12

// Roots search alone with a budget that grows from round to round, up to the
// last or until that stops paying. Then they search together.
const firstBudget, budgetGrowth, lastBudget = 4, 4, 1024

// searchFrom makes rule 4 hold for the given nodes.
func (s *solver) searchFrom(roots []int32) {
	for _, v := range roots {
		if t := s.top(v); t.mate.far == none && t.size == 1 && !s.task.Stopped(8+int(s.nodes[v+1].arcs-s.nodes[v].arcs)) {
			s.matchGreedily(v)
		}
	}
	// In a fixed order, such as that of sorted weights, each search may have
	// to undo the one before. The seed is fixed, so the result is too.
	for budget := int64(firstBudget); budget <= lastBudget && len(roots) > 0; budget *= budgetGrowth {
		before := len(roots)
		roots = s.searchAlone(roots, budget)
		if left := len(roots); before-left < before/8 && int64(left)*budget > int64(len(s.origin)) {
			break // Nearly all gave up, and their trees overlap.
		}
		s.order.Shuffle(len(roots), func(i, j int) { roots[i], roots[j] = roots[j], roots[i] })
	}
	for len(roots) > 0 && s.task.Err() == nil {
		roots = s.searchTogether(roots, s.fullBudget())
	}
}

// fullBudget is more than it takes to augment once, and keeps the queue linear in the size
// of the graph.
func (s *solver) fullBudget() int64 { return 4 * int64(len(s.origin)+len(s.to)/arcsPerNode) }

// searchAlone searches from one root at a time, and returns those that are left.
func (s *solver) searchAlone(roots []int32, budget int64) []int32 {
	return slices.DeleteFunc(roots, func(v int32) bool {
		if s.isRoot(v) && !s.task.Stopped(1) {
			s.search([]int32{v}, budget)
		}
		return s.countDone(v)
	})
}

// searchTogether searches from all the roots whose prices have the parity of the
// first, and returns the roots that are left.
func (s *solver) searchTogether(roots []int32, budget int64) []int32 {
	roots = slices.DeleteFunc(roots, s.countDone)
	alike := slices.DeleteFunc(slices.Clone(roots), func(v int32) bool { return (s.price(v)^s.price(roots[0]))&1 != 0 })
	s.search(alike, budget)
	return slices.DeleteFunc(roots, s.countDone)
}

// isRoot reports whether v breaks rule 4.
func (s *solver) isRoot(v int32) bool { return s.top(v).mate == edge{v, none} && s.price(v) > s.floor }

// countDone reports whether v keeps rule 4, and if so counts it as done.
func (s *solver) countDone(v int32) bool {
	if s.isRoot(v) {
		return false
	}
	if s.done++; s.done%reportEvery == 0 {
		s.report()
	}
	return true
}

func (s *solver) report() { s.task.Report(stage, s.done, len(s.origin)) }
