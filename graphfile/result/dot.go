package result

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/matchcover/matchcover/internal/palette"
)

// graphvizAttributes are those of nodes and edges that Graphviz draws by. Data under
// these names would change the picture, make a link or load a file.
const graphvizAttributes = `area arrowhead arrowsize arrowtail class color colorscheme comment constraint decorate dir
	distortion edgehref edgetarget edgetooltip edgeURL fillcolor fixedsize fontcolor fontname fontsize gradientangle group
	head_lp headclip headhref headlabel headport headtarget headtooltip headURL height href image imagepos imagescale label
	labelangle labeldistance labelfloat labelfontcolor labelfontname labelfontsize labelhref labelloc labeltarget
	labeltooltip labelURL layer len lhead lp ltail margin minlen nojustify ordering orientation penwidth peripheries pin pos
	rects regular root samehead sametail samplepoints shape shapefile showboxes sides skew sortv style tail_lp tailclip
	tailhref taillabel tailport tailtarget tailtooltip tailURL target tooltip URL vertices width xlabel xlp z`

// WriteDOT is like [Result.WriteGraphML], for Graphviz. With [Result.Positions],
// "neato -n" draws the nodes where they are. An attribute of the input that
// Graphviz would act on, such as "image", also gets "input_" before its name. DOT
// cannot hold an odd number of backslashes before a quote, a line break or the end
// of a text, so one is added there.
func (r *Result) WriteDOT(w io.Writer) error {
	// gonum's encoder is not used, as it quotes for Go: Graphviz would read a tab or a
	// backslash back as two characters, and <b> as HTML.
	g, err := r.graphWriter(w, dialect{spell: spellDOT, fill: "fillcolor", reserved: graphvizAttributes})
	if err != nil {
		return err
	}
	label, nodeColumns := takeColumn(g.nodeColumns, "label")
	plain := strings.NewReplacer(`\`, `\\`, "&", "&amp;") // A label has escapes and entities.

	g.WriteString("graph {\n\tgraph [outputorder=edgesfirst];\n\tnode [style=filled];\n")
	point := g.pagePoints()
	for v, name := range g.names {
		g.quoted("\t", name)
		g.quoted(" [label=", plain.Replace(escapeControls(label(v))))
		if c := g.nodeColor(v); c == palette.Ink || c == palette.Navy {
			g.WriteString(", fontcolor=white")
		}
		if p, ok := point(v); ok {
			fmt.Fprintf(g, `, pos="%s,%s"`, formatFloat(p.X), formatFloat(p.Y))
		}
		g.endStatement(", ", nodeColumns, v)
	}
	for e, ends := range g.edges {
		g.quoted("\t", g.names[ends[0]])
		g.quoted(" -- ", g.names[ends[1]])
		if g.WriteString(" ["); g.isChosen(e) {
			fmt.Fprintf(g, "penwidth=%d, ", chosenWidth)
		}
		g.endStatement("", g.edgeColumns, e)
	}
	g.WriteString("}\n")
	return g.Flush()
}

// endStatement writes the attributes of node or edge i, the first after a separator.
func (g *graphWriter) endStatement(separator string, columns []column, i int) {
	for _, c := range columns {
		if value := c.value(i); value != "" {
			g.quoted(separator, c.name)
			g.quoted("=", spellDOT(value))
			separator = ", "
		}
	}
	g.WriteString("];\n")
}

// spellDOT returns the nearest text to s that a quoted string can hold.
func spellDOT(s string) string {
	if s = escapeControls(s); !strings.Contains(s, `\`) {
		return s
	}
	var b strings.Builder
	escaping := false
	for _, c := range s {
		if escaping && (c == '"' || c == '\n') {
			b.WriteByte('\\')
		}
		b.WriteRune(c)
		escaping = c == '\\' && !escaping
	}
	if escaping {
		b.WriteByte('\\')
	}
	return b.String()
}

// quoted writes markup, and then a result of spellDOT as a string. A long one is in
// pieces, as Graphviz reads at most 16 KiB at once.
func (g *graphWriter) quoted(markup, s string) {
	const pieceBytes = 4096
	g.WriteString(markup)
	g.WriteByte('"')
	escaping, piece := false, 0
	for _, c := range []byte(s) {
		if piece++; piece > pieceBytes && !escaping && utf8.RuneStart(c) {
			g.WriteString(`" + "`)
			piece = 0
		}
		if c == '"' {
			g.WriteByte('\\')
		}
		g.WriteByte(c)
		escaping = c == '\\' && !escaping
	}
	g.WriteByte('"')
}
