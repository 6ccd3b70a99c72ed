package graphfile

import (
	"errors"
	"fmt"

	"github.com/matchcover/matchcover/graphfile/internal/dl"
	"github.com/matchcover/matchcover/graphfile/internal/dot"
	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/foreign"
	"github.com/matchcover/matchcover/graphfile/internal/gexf"
	"github.com/matchcover/matchcover/graphfile/internal/gml"
	"github.com/matchcover/matchcover/graphfile/internal/graph6"
	"github.com/matchcover/matchcover/graphfile/internal/graphml"
	"github.com/matchcover/matchcover/graphfile/internal/mtx"
	"github.com/matchcover/matchcover/graphfile/internal/nodelink"
	"github.com/matchcover/matchcover/graphfile/internal/pajek"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
)

// Format is a file format. The empty Format stands for whichever the content
// shows.
type Format string

// The formats that the package reads.
const (
	EdgeList     Format = "edgelist" // CSV and TSV too
	MatrixMarket Format = "mtx"
	GraphML      Format = "graphml"
	GML          Format = "gml"
	DOT          Format = "dot"
	Graph6       Format = "graph6"
	GEXF         Format = "gexf"
	Pajek        Format = "pajek"
	DL           Format = "dl"          // UCINET's
	JSON         Format = "json"        // node-link data, or a list of edges
	Matrix       Format = "matrix"      // a table with a cell for each pair of nodes
	Preferences  Format = "preferences" // a table with a row for each person's choices, in order
	PointTable   Format = "points"      // a table with a row for each node; [Settings.Points] asks for it
)

// parser is what the package of one format provides.
type parser struct {
	format Format
	title  string
	read   func(*scan.Source, *sink.Sink) error

	// marked tells the format by its own mark. likely needs less, and is
	// asked only once no mark is found. Either may be nil.
	marked, likely func(scan.Start) bool
}

// parsers returns the formats in the order in which they are tried.
func parsers() []parser {
	return []parser{
		{MatrixMarket, "Matrix Market", mtx.Read, mtx.Is, mtx.IsDamaged},
		{GEXF, "GEXF", gexf.Read, gexf.Is, nil},
		{GraphML, "GraphML", graphml.Read, graphml.Is, graphml.IsDamaged},
		{Graph6, "graph6", graph6.Read, graph6.Is, graph6.IsDamaged},
		{Pajek, "Pajek", pajek.Read, pajek.Is, nil},
		{DL, "UCINET DL", dl.Read, dl.Is, dl.IsDamaged},
		{JSON, "JSON", nodelink.Read, nodelink.Is, nil},
		{DOT, "DOT", dot.Read, dot.Is, dot.IsDamaged},
		{GML, "GML", gml.Read, gml.Is, gml.IsDamaged},
		{Matrix, "matrix", readTable, nil, nil},
		{Preferences, "table of preferences", readTable, nil, nil},
		{EdgeList, "edge list", readTable, nil, nil},
	}
}

func parserOf(f Format) (parser, error) {
	for _, p := range parsers() {
		if p.format == f {
			return p, nil
		}
	}
	return parser{title: string(f)}, fmt.Errorf("unknown format %s", fault.Quote(string(f)))
}

// detect tells the format from the start of the text, unless it is given. A table
// has no mark of its own, so it is what remains once all else is ruled out.
func detect(src *scan.Source, to *sink.Sink) (parser, error) {
	if to.Given.Format != "" {
		return parserOf(Format(to.Given.Format))
	}
	head, whole := src.Head()
	start := scan.Start{Text: scan.Trim(head), Whole: whole, Ext: to.Ext}
	if len(start.Text) == 0 && whole {
		return parser{}, errors.New("the file is empty")
	}
	for _, p := range parsers() {
		if p.marked != nil && p.marked(start) {
			return p, nil
		}
	}
	if err := foreign.Refuse(start); err != nil {
		return parser{}, err
	}
	for _, p := range parsers() {
		if p.likely != nil && p.likely(start) {
			return p, nil
		}
	}
	return parserOf(EdgeList)
}
