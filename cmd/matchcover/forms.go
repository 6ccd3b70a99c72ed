package main

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/graphfile/result"
	"github.com/matchcover/matchcover/plotcover"
)

// resultWriter is a method of Result that writes one form of it.
type resultWriter func(*result.Result, io.Writer) error

// chooseOutput works out where the result goes, and in which form.
func (o *options) chooseOutput() error {
	if o.output == "-" {
		o.output = ""
	}
	ext := strings.ToLower(filepath.Ext(o.output))
	if !o.json && !o.csv {
		o.json, o.csv = ext == ".json", ext == ".csv" || ext == ".tsv"
	}
	o.tabs = ext == ".tsv"
	o.writeGraph = map[string]resultWriter{
		".graphml": (*result.Result).WriteGraphML,
		".gexf":    (*result.Result).WriteGEXF,
		".dot":     (*result.Result).WriteDOT,
		".gv":      (*result.Result).WriteDOT,
	}[ext]
	switch _, err := plotcover.FormatOf(o.output); {
	case err == nil:
		return usagef("-o writes text: to draw a figure, use --plot %s", o.output)
	case insteadOf(ext) != "":
		return usagef("-o cannot write a %s file: %s", ext, insteadOf(ext))
	case o.json && o.csv:
		return usagef("give --json or --csv, not both")
	case o.writeGraph != nil && (o.json || o.csv || o.byNode):
		return usagef("a %s file holds the whole graph: leave out --json, --csv and --by-node, or choose another name", ext)
	}
	return nil
}

// insteadOf returns what to use in place of a format that is not written, or "" if
// the extension is not known to stand for one.
func insteadOf(ext string) string {
	for _, other := range []struct{ extensions, advice string }{
		{".xlsx .xls .xlsm .xlsb .ods .numbers", "use .csv, which a spreadsheet opens"},
		{".parquet .feather .arrow .orc .avro .h5 .hdf5 .pkl .pickle .rds .rdata .rda .dta .sav .sas7bdat .mat .npy .npz .db .sqlite .sqlite3 .duckdb",
			"use .csv or .tsv, which a data frame reads"},
		{".gml .net .paj .dl .gdf .gephi .tgf .tlp .xgmml .sif .cys .cyjs .graphmlz .xml .mtx .g6 .s6 .graph6 .edgelist .adjlist .gpickle",
			"use .graphml, .gexf or .dot for the graph, or .csv for the answer's edges or nodes"},
		{".yaml .yml .toml .jsonl .ndjson .geojson", "use .json"},
		{".jpg .jpeg .gif .bmp .tif .tiff .webp .eps .ps .emf .svgz", "to draw a figure, use --plot with .png, .svg or .pdf"},
		{".html .htm .doc .docx .odt .rtf .ppt .pptx .tex", "use .txt for the summary, .csv for a table, or --plot for a figure"},
		{".gz .bz2 .xz .zst .zip .7z .tar .tgz", "leave that ending out, and compress the file afterwards"},
	} {
		if slices.Contains(strings.Fields(other.extensions), ext) {
			return other.advice
		}
	}
	return ""
}

// form returns what writes the result, or nil for the summary.
func (o *options) form() resultWriter {
	switch {
	case o.json:
		return (*result.Result).WriteJSON
	case o.csv && o.tabs:
		return (*result.Result).WriteTSV
	case o.csv:
		return (*result.Result).WriteCSV
	}
	return o.writeGraph
}

// carriesAttributes reports whether the output has the attributes of the nodes.
func (o *options) carriesAttributes() bool {
	return o.writeGraph != nil || o.csv && o.reading.nodeTable != ""
}

// rolesToWrite returns the roles of the edges for a graph file, unless the answer has
// them already. They speak of matchings, so balance and assign have none. Of points, only
// the chosen pairs are written.
func (j *job) rolesToWrite(ctx context.Context, v verb, r solution) (*decomposition.EdgeRoles, error) {
	if j.writeGraph == nil || j.edges || v.hasCenters || r.Question().Points != nil {
		return nil, nil
	}
	defer j.progress.clear()
	s := decomposition.Settings{Progress: j.progress.update}
	d, err := s.GallaiEdmonds(ctx, r.Graph())
	if err != nil {
		return nil, err
	}
	return s.EdgeRoles(ctx, d)
}
