// Package cover finds the fewest rounds of pairings in which every node of a
// graph is paired at least once. Each round is a matching, and the result is an
// optimal matching cover in the sense of Wang, Song and Yuan, "A note on
// Matching Cover Algorithm", arXiv:1612.00943.
//
// With [Settings.Weight] it is the heaviest, or the cheapest, of those covers.
//
// Rounds are often limited, and nodes and edges not all alike:
//
//   - [Settings.Rounds] reaches the most nodes in the rounds that there are.
//   - [Settings.Priority] says which nodes come first, or which alone matter.
//   - [Cheapest] puts the cost of the edges before the number of rounds. On a
//     two-mode graph that is the statisticians' optimal full matching.
//
// The graph may be any [graph.Undirected], connected or not. Loops are ignored,
// parallel edges count once, and weights count only when asked for. Results hold
// the graph's own node values, stay valid if it changes, and are safe for
// concurrent use. Lists are sorted by ID and belong to the caller. An edge has
// its lower ID first; compare edges by the IDs of their ends, not with ==.
//
// For a directed graph g, pass graph.Undirect{G: g}.
//
// The same nodes, edges and weights always give the same result, but the choice
// among equally good covers may change between releases.
package cover
