package result

import (
	"cmp"
	"encoding/xml"
	"io"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/formats/gexf12"
)

// gexfNode and gexfEdge restore what gonum's types leave out: an empty name, and a
// weight of 0, which would be read as 1.
type gexfNode struct {
	XMLName xml.Name `xml:"node"`
	ID      string   `xml:"id,attr"`
	gexf12.Node
}

type gexfEdge struct {
	XMLName xml.Name `xml:"edge"`
	gexf12.Edge
	Weight string `xml:"weight,attr,omitempty"`
}

// WriteGEXF is like [Result.WriteGraphML], for GEXF 1.2. The colours and positions
// are also in the elements that Gephi draws by.
func (r *Result) WriteGEXF(w io.Writer) error {
	g, err := r.graphWriter(w, dialect{spell: escapeControls, fill: "color", reserved: "viz"})
	if err != nil {
		return err
	}
	label, nodeColumns := takeColumn(g.nodeColumns, "label")
	weight, edgeColumns := takeColumn(g.edgeColumns, "weight")

	// Elements are encoded one by one, so that the document is never held whole. The
	// encoder flushes after each, and so must not see that g is buffered.
	encoder := xml.NewEncoder(struct{ io.Writer }{g})
	endLine := func(failure error) {
		err = cmp.Or(err, failure)
		g.WriteByte('\n')
	}
	g.WriteString(xml.Header + `<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">` + "\n")
	g.WriteString(`<graph defaultedgetype="undirected" mode="static">` + "\n")
	attributes := xml.StartElement{Name: xml.Name{Local: "attributes"}}
	endLine(encoder.EncodeElement(gexfAttributes("node", nodeColumns), attributes))
	endLine(encoder.EncodeElement(gexfAttributes("edge", edgeColumns), attributes))

	g.WriteString("<nodes>\n")
	point := g.pagePoints()
	for v := 0; v < len(g.names) && err == nil; v++ {
		n := gexf12.Node{Label: escapeControls(label(v)), AttValues: gexfValues(nodeColumns, v), Color: gexfColor(g.nodeColor(v))}
		if p, ok := point(v); ok {
			n.Position = &gexf12.Position{X: p.X, Y: p.Y}
		}
		endLine(encoder.Encode(gexfNode{ID: g.names[v], Node: n}))
	}
	g.WriteString("</nodes>\n<edges>\n")
	for e := 0; e < len(g.edges) && err == nil; e++ {
		edge := gexf12.Edge{
			ID: strconv.Itoa(e), Source: g.names[g.edges[e][0]], Target: g.names[g.edges[e][1]],
			AttValues: gexfValues(edgeColumns, e), Color: gexfColor(g.edgeColor(e)),
		}
		if g.isChosen(e) {
			edge.Thickness = &gexf12.Thickness{Value: chosenWidth}
		}
		endLine(encoder.Encode(gexfEdge{Edge: edge, Weight: weight(e)}))
	}
	g.WriteString("</edges>\n</graph>\n</gexf>\n")
	return cmp.Or(err, g.Flush())
}

// takeColumn returns the values of the named column, if any, and the other columns.
func takeColumn(columns []column, name string) (value func(int) string, rest []column) {
	i := slices.IndexFunc(columns, func(c column) bool { return strings.EqualFold(c.name, name) })
	if i < 0 {
		return func(int) string { return "" }, columns
	}
	return columns[i].value, slices.Concat(columns[:i], columns[i+1:])
}

func gexfAttributes(class string, columns []column) gexf12.Attributes {
	list := gexf12.Attributes{Class: class}
	for k, c := range columns {
		list.Attributes = append(list.Attributes, gexf12.Attribute{ID: strconv.Itoa(k), Title: c.name, Type: string(c.typ)})
	}
	return list
}

func gexfValues(columns []column, i int) *gexf12.AttValues {
	list := new(gexf12.AttValues)
	for k, c := range columns {
		if value := c.value(i); value != "" {
			list.AttValues = append(list.AttValues, gexf12.AttValue{For: strconv.Itoa(k), Value: escapeControls(value)})
		}
	}
	return list
}

func gexfColor(color uint32) *gexf12.Color {
	return &gexf12.Color{R: byte(color >> 16), G: byte(color >> 8), B: byte(color)}
}
