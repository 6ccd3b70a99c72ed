// Package compact provides an immutable undirected graph held in flat arrays.
// It takes a fraction of the memory of a map-based graph, and the algorithms
// of this module run on it without a copy.
//
// Every function in the module accepts any [graph.Undirected] and calls [Of]
// on it first. Call Of yourself to pay for the copy once over several
// analyses, or skip the map-based graph altogether with a [Builder].
// [OfMatrix] makes the two-mode graph of a matrix, rows against columns,
// [OfSymmetric] the graph of a matrix of distances, and [OfDirected] the two-mode
// graph of a directed graph, tails against heads. [OfPoints] and [OfTwoSets] make the
// complete graph of a table of coordinates, without listing its edges.
//
// A graph takes 8 bytes an edge and 4 bytes a node, plus 8 bytes a node if
// its IDs are not consecutive, plus the caller's node values.
package compact
