package graphfile

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// fuzzLimits keep each run short, and are in the fuzzer's reach.
func fuzzLimits() scan.Limits {
	return scan.Limits{ArchiveBytes: 4000, Nodes: 500, Declared: 200, Mentions: 1000, Entries: 2000, NameBytes: 4000, LineBytes: 1000, Columns: 50, Depth: 20, Subgraphs: 20}
}

// fuzz reads any text as the format, or as whatever it seems to be if the
// format is empty.
func fuzz(f *testing.F, format Format, seeds ...[]readCase) {
	for _, c := range slices.Concat(seeds...) {
		if len(c.text) < 1000 {
			f.Add(c.text, c.with.TwoMode, c.with.Weight != "")
		}
	}
	lim := fuzzLimits()
	f.Fuzz(func(t *testing.T, text string, twoMode, weigh bool) {
		s := Settings{Format: format, TwoMode: twoMode, Attributes: weigh, EdgeAttributes: weigh != twoMode}
		if weigh {
			s.Weight = "weight"
		}
		file, err := s.read(t.Context(), strings.NewReader(text), "", lim)
		if checkOutcome(t, file, err); err != nil {
			return
		}
		describeEdges(file)
		s.Reading = file.Report.Reading
		if again, err := s.read(t.Context(), strings.NewReader(text), "", lim); err != nil || render(again) != render(file) {
			t.Errorf("the reading %+v gives another graph than %q, or the error %v", s.Reading, render(file), err)
		}
	})
}

// casesOf returns the texts that test a format without the corpus.
func casesOf(format Format) []readCase {
	return map[Format][]readCase{
		EdgeList: append(edgeListCases(), ruleCases()...), MatrixMarket: matrixMarketCases(), GML: gmlCases(), GraphML: graphmlCases(),
		DOT: dotCases(), Graph6: graph6Cases(), GEXF: gexfCases(), Pajek: pajekCases(), DL: dlCases(), JSON: jsonCases(),
		Matrix: append(matrixCases(), costCases()...), Preferences: preferenceCases(),
	}[format]
}

// A new format needs an entry in casesOf, and a target below.
func TestEveryFormatHasCases(t *testing.T) {
	for _, p := range parsers() {
		var read, refused bool
		for _, c := range casesOf(p.format) {
			f, err := c.with.read(t.Context(), strings.NewReader(c.text), c.path, scan.DefaultLimits())
			read, refused = read || err == nil && f.Report.Format == p.format && f.Graph.Size() > 0, refused || err != nil
		}
		if !read || !refused {
			t.Errorf("%s needs a case that is read as such (%v), and one that is refused (%v)", p.title, read, refused)
		}
	}
}

func fuzzFormat(f *testing.F, format Format) { fuzz(f, format, casesOf(format), weightCases()) }

func FuzzEdgeList(f *testing.F)     { fuzzFormat(f, EdgeList) }
func FuzzMatrixMarket(f *testing.F) { fuzzFormat(f, MatrixMarket) }
func FuzzGML(f *testing.F)          { fuzzFormat(f, GML) }
func FuzzGraphML(f *testing.F)      { fuzzFormat(f, GraphML) }
func FuzzDOT(f *testing.F)          { fuzzFormat(f, DOT) }
func FuzzGraph6(f *testing.F)       { fuzzFormat(f, Graph6) }
func FuzzGEXF(f *testing.F)         { fuzzFormat(f, GEXF) }
func FuzzPajek(f *testing.F)        { fuzzFormat(f, Pajek) }
func FuzzDL(f *testing.F)           { fuzzFormat(f, DL) }
func FuzzJSON(f *testing.F)         { fuzzFormat(f, JSON) }
func FuzzMatrix(f *testing.F)       { fuzzFormat(f, Matrix) }
func FuzzPreferences(f *testing.F)  { fuzzFormat(f, Preferences) }

// The containers are zip, gzip and bzip2, and the encodings of text.
func FuzzContainers(f *testing.F) {
	fuzz(f, "", archiveCases(f), []readCase{
		{text: gzipped("a b\n")}, {text: gzipped(gzipped("a b\n"))}, {text: "\xef\xbb\xbfa b"}, {text: "caf\xe9 b"},
		{text: "\xff\xfea\x00 \x00b\x00"}, {text: "\xfe\xff\x00a\x00 \xd8\x3d\xde\x00"}, {text: "a\x00 \x00b\x00\n\x00"},
	})
}

func FuzzDetect(f *testing.F) {
	seeds := weightCases()
	for _, sample := range unsupportedSamples(f) {
		seeds = append(seeds, readCase{text: sample[1]})
	}
	for _, p := range parsers() {
		seeds = append(seeds, casesOf(p.format)...)
	}
	fuzz(f, "", seeds)
}

// A reading comes back from a saved result, so it may be as damaged as any file.
func FuzzReading(f *testing.F) {
	for _, c := range slices.Concat(casesOf(EdgeList), casesOf(Matrix), weightCases()) {
		if file, err := c.with.read(f.Context(), strings.NewReader(c.text), c.path, fuzzLimits()); err == nil {
			reading, err := json.Marshal(file.Report.Reading)
			if err != nil {
				f.Fatal(err)
			}
			f.Add(c.text, reading, c.with.TwoMode, c.with.Weight)
		}
	}
	f.Fuzz(func(t *testing.T, text string, reading []byte, twoMode bool, weight string) {
		s := Settings{TwoMode: twoMode, Weight: weight}
		if json.Unmarshal(reading, &s.Reading) == nil {
			file, err := s.read(t.Context(), strings.NewReader(text), "", fuzzLimits())
			checkOutcome(t, file, err)
		}
	})
}

func FuzzNodeTable(f *testing.F) {
	for _, c := range nodeTableCases() {
		f.Add(c.table, c.twoMode)
	}
	path := filepath.Join(f.TempDir(), "nodes.csv")
	f.Fuzz(func(t *testing.T, table string, twoMode bool) {
		defer os.Remove(path) // A new file is quicker to write than a truncated one.
		if err := os.WriteFile(path, []byte(table), 0o666); err != nil {
			t.Fatal(err)
		}
		file, err := Settings{Nodes: path, TwoMode: twoMode}.read(t.Context(), strings.NewReader(nodeTableGraph), "", fuzzLimits())
		if checkOutcome(t, file, err); err == nil && render(file) != map[bool]string{false: "1~2", true: "from:1~to:1; from:1~to:2"}[twoMode] {
			t.Errorf("the table changed the graph to %q", render(file))
		}
		file, _ = Settings{TwoMode: twoMode}.Read(t.Context(), strings.NewReader(nodeTableGraph))
		priorities, _, _ := file.ReadPriorities(t.Context(), path)
		for id, x := range priorities {
			if file.Graph.Node(id) == nil || !(x >= 0) {
				t.Errorf("the node %d has the priority %v", id, x)
			}
		}
	})
}
