// Package graphfile reads a network from a file as people download, export or
// type it. It works out the format from the content, and returns a compact
// graph whose nodes carry their names, with a report of how it read the file.
//
// It reads edge lists (CSV and TSV among them), matrices, tables of
// preferences, Matrix Market, GraphML, GML, GEXF, DOT, Pajek, UCINET DL, node-link JSON and graph6,
// plain or through gzip, bzip2 or zip, in UTF-8, UTF-16 or Windows-1252. A
// damaged file is an [Error] with its line, and a file of another known format
// an [UnsupportedError]. A table that could be of two kinds, such as a matrix or
// an edge list, is refused with the setting that decides. In a lesser doubt the
// likelier reading is taken and [Report.Warnings] says so: show those to your user.
//
// With [Settings.Points] it reads a table with a row for each node, such as subjects
// and their covariates, as the complete graph of their distances.
//
// The edges' weights and the nodes' attributes are kept only on request: see
// [Settings], [File.Weight] and [File.Attribute].
//
// Messages name the flags of the matchcover command, such as --columns. Each
// is the field of [Settings] with the same name.
//
// # Names and IDs
//
// Names are text, and come back as written. If every name is a plain whole
// number below 2³¹, that number is the node's ID. Otherwise the IDs count from
// zero in the order in which a person would sort the names, "n2" before "n10",
// with all of a two-mode file's first side before its second. So the graph
// depends on neither the format nor the order of the rows. Only points keep that order.
//
// The page docs/formats.md in the module gives the rules for each format, and
// the limits on size.
package graphfile
