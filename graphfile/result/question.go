package result

import (
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/graphfile"
)

// The kinds of result, which are named after the command's verbs.
const (
	coverKind     = "cover"
	decomposeKind = "decompose"
	matchKind     = "match"
	balanceKind   = "balance"
	assignKind    = "assign"
)

// Question holds what a result needs beside its answer: how to read and name the
// graph, and the limits. [Of] and [ReadJSON] fill in what they can tell.
type Question struct {
	// ReadWith and ReadAs say how the graph was read from a file, so that
	// "matchcover verify" reads the same graph. Take ReadAs, which may be
	// nil, from the file's [graphfile.Report].
	ReadWith Flags
	ReadAs   *graphfile.Reading

	// CentersColumn is the side of a two-mode file that holds the centers of
	// stars, 1 or 2. With 0, the centers are the nodes that have a star.
	CentersColumn int

	// Limits are those of stars. If none is set, the answer's own are written.
	Limits Limits

	// Weight gives the weights of the edges, as in the solvers' Settings. It
	// is not saved. Tables and graph files need it for their weights, and
	// [Saved.Verify] for weights that are not the graph's own.
	Weight func(uid, vid int64) (w float64, ok bool)

	// Name, if not nil, names the nodes in place of their String, DOTID or ID.
	// It is not saved. Either way, if two nodes would share a name, every name
	// starts with the node's ID and a colon, as in "7:Ann". It is also given the
	// nodes of a previous answer that have gone from the graph.
	Name func(graph.Node) string
}
