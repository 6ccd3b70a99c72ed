package result

import (
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
)

// WriteGraphML writes the whole graph, with the answer and the colours of its figure
// as attributes of the nodes and edges, beside those of [Result.Input]. One of the
// input's whose name is taken gets "input_" before it. Control characters other than
// tabs and line breaks are written as escapes, such as \x1b.
func (r *Result) WriteGraphML(w io.Writer) error {
	g, err := r.graphWriter(w, dialect{spell: escapeControls, fill: "color"})
	if err != nil {
		return err
	}
	// put writes markup, and then text that stays text.
	put := func(markup, text string) {
		g.WriteString(markup)
		xml.EscapeText(g, []byte(escapeControls(text)))
	}
	keys := func(domain string, columns []column) (data func(i int)) {
		tags := make([]string, len(columns))
		for k, c := range columns {
			id := domain[:1] + strconv.Itoa(k)
			put(fmt.Sprintf(`  <key id="%s" for="%s" attr.type="%s" attr.name="`, id, domain, c.typ), c.name)
			g.WriteString("\"/>\n")
			tags[k] = `<data key="` + id + `">`
		}
		return func(i int) {
			g.WriteString(`">`)
			for k, c := range columns {
				if value := c.value(i); value != "" {
					put(tags[k], value)
					g.WriteString("</data>")
				}
			}
		}
	}

	g.WriteString(xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	nodeData, edgeData := keys("node", g.nodeColumns), keys("edge", g.edgeColumns)
	g.WriteString(`  <graph edgedefault="undirected">` + "\n")
	for v, name := range g.names {
		put(`    <node id="`, name)
		nodeData(v)
		g.WriteString("</node>\n")
	}
	for e, ends := range g.edges {
		put(`    <edge source="`, g.names[ends[0]])
		put(`" target="`, g.names[ends[1]])
		edgeData(e)
		g.WriteString("</edge>\n")
	}
	g.WriteString("  </graph>\n</graphml>\n")
	return g.Flush()
}
