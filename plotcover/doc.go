// Package plotcover draws matching covers, Gallai–Edmonds decompositions and
// star covers. One call on a result gives a figure that is ready for a paper
// or a notebook, and one more saves it as PNG, SVG or PDF.
//
//	fig, err := plotcover.Cover(c)
//	if err != nil {
//		return err
//	}
//	return fig.Save("cover.png")
//
// [Cover], [Matchings], [Matching], [Decomposition], [EdgeRoles], [Stars] and
// [Columns] draw the graph, up to [MaxNodes] nodes and [MaxEdges] edges. [Rounds],
// [Forest], [Matrix], [Blocks], [Grid] and [Loads] have no limit. [Assignment]
// chooses the figure that suits a star cover. Whatever a figure leaves out, it
// counts.
//
// [Settings] takes your own positions, names, groups and font, or a part of the
// graph to draw or to highlight. A [Figure] holds the title, the reason under it,
// the size and the kind of page. Its [Graph] and [Chart] values are gonum/plot
// plotters whose styles you can change, and which you can add to plots of your own.
//
// The same result and settings give the same bytes on one processor
// architecture, unless they need a system font. Layouts, wording and default
// styles may change between releases.
//
// # Changes
//
// If a result was solved with a Previous, [Cover], [Matching], [Stars], [Columns] and
// [Grid] put a band on each added pair and cross out each dropped one. A [Graph] gets a
// further Ring, on their nodes. These figures, [Matchings] and [Rounds] count the
// pairs in the subtitle.
//
// # Points
//
// A result about a compact.Points is drawn as a scatter plot with only the answer's
// edges. The axes are the coordinates or, of three or more, their first two principal
// components. [Settings.Positions] and [Settings.Layout] replace them. Two sets are
// coloured as groups. A [Graph] gets a further Ring, on the nodes that share a place.
// Of more than 150 nodes only the highlighted are named and have their stars outlined.
//
// # Names
//
// A node is named by its String method, else by its DOTID method, else by its
// ID. Names are never read as markup, and a control character is shown as its
// Go escape, such as \n. The built-in font, Liberation Sans, has Latin, Greek,
// Cyrillic and Hebrew letters. Any other comes from the system's fonts, and
// [Figure.Warnings] lists those that no font has.
package plotcover
