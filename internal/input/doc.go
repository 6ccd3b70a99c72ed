// Package input turns the nodes and edges that a caller gives into indices of a
// compact graph, with an error that names any that is not there. It also lists
// the file formats, on which the command and saved results must agree.
package input
