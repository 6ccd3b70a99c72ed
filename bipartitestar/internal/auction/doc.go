// Package auction finds the heaviest set of edges of a bipartite graph that keeps
// each node's load, its number of edges, within a range. It is the auction method
// with ε-scaling of Bertsekas, "Auction algorithms for network flow problems", on
// whole numbers.
//
// # Prices
//
// Each node has a price, and an edge's profit is its gain less the prices of its
// two nodes. These hold throughout:
//
//  1. An unused edge has a profit of at most 0, and a used one of at least −ε.
//  2. No node has a load above its top, and one with a negative price has none
//     above its low.
//
// A node wants more if it is below its low, or below its top at a positive price.
// When none does, and ε is 0, these are the conditions of the best answer.
//
// # A round
//
// A round shrinks ε, and drops the edges that then break rule 1 (scale.go). The
// exact side bids until it wants no more, and then the free side does (bid.go). If
// only the exact side has large stars, the free side goes first.
// Whenever bidding has cost as much as a search of the graph, a global price update
// cuts it short (update.go).
//
// # Where it departs from the paper
//
// Shortest augmenting paths come first, and where they stay short no round is needed
// (paths.go). The last rounds change little, so from a small ε the Bellman–Ford method
// jumps straight to exact prices (exact.go). A dense problem is first tried on each
// node's best few edges (shortlist.go), and components are solved apart (pieces.go).
// Gains that are sums of their nodes' worths get a start of their own (worths.go).
//
// A full matrix with one pair to a node needs no list of edges. [Dense] takes the same two
// methods to its rows as they lie (dense.go).
//
// With n nodes, m edges and gains that span C, there are O(log nC) rounds. Each
// makes O(nm) bids at worst, and most make a few for each edge that is used.
package auction
