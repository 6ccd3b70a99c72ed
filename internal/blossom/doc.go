// Package blossom finds heaviest matchings on whole weights, by Edmonds'
// primal–dual method, doi:10.6028/jres.069B.013.
//
// # Terms
//
// A blossom is an odd cycle that has been shrunk, and a part is a node or a
// blossom. Prices are the dual variables: a node's is at least a common floor,
// and a blossom's at least zero. The slack of an edge is the prices of its ends,
// and of the blossoms that hold both, less its weight. Three rules always hold,
// and the matching is the heaviest of its size once the fourth does too:
//
//  1. No slack is negative.
//  2. Matched edges, and those round a blossom's cycle, are tight: their slack is 0.
//  3. A blossom is matched inside itself but for one node, its base.
//  4. Every exposed node is at the floor. One that is not is a root.
//
// A floor of zero gives the heaviest matching of any size. A floor so low that
// any further edge pays gives the heaviest maximum matching.
//
// # A search
//
// A search grows an alternating tree of tight edges from each of some roots. Its
// parts are even or odd by their depth, and those in no tree are free. At each
// tick of a clock, even nodes get cheaper by one and odd nodes dearer by one, and
// a blossom's price makes up for the change inside it. The clock stops for a step
// whenever a rule is about to break (scan.go and queue.go find the next):
//
//	grow     An edge to a free, matched part is tight. It joins with its mate.
//	shrink   An edge between even parts of one tree is tight, and closes a blossom.
//	expand   An odd blossom's price is zero. Its parts take its place.
//	augment  An edge to an exposed part or another tree is tight, or an even
//	         node is at the floor. The path to the root is flipped, and the tree
//	         is taken apart.
//
// Weights are doubled, and the roots of a search have prices of one parity. So
// the slack between two even parts, which falls by two a tick, comes to exactly 0.
//
// # Where it departs from the paper
//
//   - Prices change lazily: one is worked out from a label and the clock. An edge
//     is queued for the first time at which it can matter, and checked again then.
//   - A blossom's prices are relative to one node, its leader, which it takes from
//     its largest part. So shrink and expand touch only the other parts, and
//     augment never looks inside. solution.go matches the insides at the end.
//   - A greedy start (start.go, tilt.go) leaves few roots. Each searches alone,
//     within a budget that grows by rounds (solve.go), so short paths come first.
//     A search that gives up keeps its prices, and its tight edges lead later
//     searches to its root. The last roots search together.
//   - Weights that are sums of their nodes' worths get a start of their own (worths.go),
//     and a graph that has gained edges starts from its last solution (resume.go).
//     A matching that is to keep earlier edges starts from those (kept.go).
//
// There are at most n augmentations, each after O(n) steps, and a step may queue
// every edge again. So the worst case is O(n²m) queue operations, and the memory
// is linear. Most trees have only a few nodes.
package blossom
