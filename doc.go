// Package matchcover is the root of a module that finds optimal matching covers
// of gonum graphs: the fewest rounds of pairings in which every node is paired
// at least once. It holds no code; import the package that answers your
// question.
//
//   - [github.com/matchcover/matchcover/cover] finds the cover.
//   - [github.com/matchcover/matchcover/decomposition] finds a maximum
//     or heaviest matching, the nodes and edges that one can do without, and
//     the block triangular form of a system of equations.
//   - [github.com/matchcover/matchcover/bipartitestar] shares one side of a
//     bipartite graph among the other, as evenly as possible or for the best
//     total score, within limits.
//   - [github.com/matchcover/matchcover/plotcover] draws any of these.
//   - [github.com/matchcover/matchcover/graphfile] reads a graph from a file.
//   - [github.com/matchcover/matchcover/graphfile/result] saves an answer as
//     JSON or CSV, and checks a saved one.
//   - [github.com/matchcover/matchcover/compact] holds large graphs in little
//     memory, and makes the graph of a matrix or of a table of points.
//
// The first three work alike. A plain function takes any graph.Undirected and
// returns a result to query. A Settings value adds a context and options.
// Verify checks an answer and its certificate, whoever computed it. For a
// directed graph g, pass graph.Undirect{G: g}.
//
// The matchcover command, in cmd/matchcover, does the same for files.
//
// # Weights
//
// Weights count only when they are asked for. The Weight of a Settings is called
// once for each edge, with the lower ID first. In graph.Undirect{G: g}, an arc that
// has no weight that way is asked for in its own direction. Zero and negative weights are like any other. The worst infinity,
// +Inf for a cost and -Inf otherwise, forbids its edge: the result's graph is
// without it. NaN and the other infinity are errors. The Caliper of a Settings forbids
// the edges that cost more in the same way.
//
// Where several edges join two nodes, the best one counts. That holds for the two
// directions of an arc and for the lines of a multigraph, whether the
// weights are the graph's own or you pass its Weight method. To add lines up instead,
// set the multigraph's EdgeWeightFunc.
//
// # Precision
//
// Whole weights up to 10⁹ are exact. With others, the total is the best to one
// part in 10⁹ of the sum of the chosen weights' sizes, and huge weights do not
// wipe out small ones. The file docs/method.md has the details.
package matchcover
