// Package result saves an answer as JSON, as a table, or with its whole graph as
// GraphML, GEXF or DOT, and checks saved JSON against its graph. These are the
// files of the matchcover command, for any graph:
//
//	err := result.Of(c).WriteJSON(w) // or WriteCSV, WriteGraphML and so on
//
//	saved, err := result.ReadJSON(r)
//	answer, err := saved.Verify(ctx, g)
//
// A node is saved under its String, else its DOTID, else its ID; see
// [Question.Name]. The page docs/command.md in the module lists the keys and
// the columns, and says what is proved of each kind of result.
package result
