package graphfile

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
)

func byPoints(columns, sides string) Settings {
	return Settings{Points: strings.Split(columns, ","), Sides: sides}
}

// renderPoints lists each node as "a[1 2]", and marks those of side 2 with a star.
func renderPoints(f *File) string {
	var parts []string
	for _, n := range graph.NodesOf(f.Points.Nodes()) {
		parts = append(parts, fmt.Sprint(strings.Repeat("*", n.(Node).Side()/2), n.(Node).String(), f.Points.Raw().Coordinates.RawRowView(int(n.ID()))))
	}
	return strings.Join(parts, " ")
}

func pointCases() []readCase {
	const ba, numbered = "b[1.5 2] a[3 -4]", "1[1.5 2] 2[3 -4]"
	xy, sided := byPoints("x,y", ""), byPoints("x", "t")
	with := func(s Settings, change func(*Settings)) Settings { change(&s); return s }
	mahalanobis := with(byPoints("x,y,z", ""), func(s *Settings) { s.Distance = "mahalanobis" })
	return []readCase{
		{name: "rows keep their order", text: "id,x,y\nb,1.5,2\na,3,-4\n", with: xy, want: ba, report: `table of points split by commas, euclidean distance in "x", "y"`},
		{name: "names in any order and case", text: "id,Y,note,X\nb,2,\"p, q\",1.5\na,-4,NA,3\n", with: xy, want: ba},
		{name: "first column is a coordinate", text: "x,y\n1.5,2\n3,-4\n", with: xy, want: numbered,
			report: `table of points split by commas, euclidean distance in "x", "y", nodes named by row number`},
		{name: "first column repeats", text: "town,x,y\nb,1.5,2\nb,3,-4\n", with: xy, want: numbered},
		{name: "IDs repeat", text: "id,x,y\n7,1.5,2\n7,3,-4\n", with: xy, want: numbered, warning: `"id" repeats "7"`},
		{name: "an ID is empty", text: "id,x,y\nb,1.5,2\n,3,-4\n", with: xy, want: numbered, warning: `line 3: the column "id" is empty`},
		{name: "no row names", text: "id,x,y\nb,1.5,2\na,3,-4\n", with: with(xy, func(s *Settings) { s.RowNames = NoHeader }), want: numbered},
		{name: "row names repeat", text: "id,x,y\nb,1.5,2\nb,3,-4\n", with: with(xy, func(s *Settings) { s.RowNames = HasHeader }), fault: `repeats "b", and cannot name`},
		{name: "Excel in Europe", text: "\ufeffid;x;y\r\nb;1,5;2\r\na;3;-4\r\n", with: xy, want: ba},
		{name: "thousands", text: "x;y\n1.250;2,5\n3;4\n", with: xy, want: "1[1250 2.5] 2[3 4]"},
		{name: "two decimal marks", text: "x;y\n1.5;2\n3;4,5\n", with: xy, fault: `line 3: in the column "y", the coordinates "1.5" and "4,5" have different`},
		{name: "one column with decimal commas", text: "x\n0,5\n1,25\n", with: byPoints("x", ""), want: "1[0.5] 2[1.25]"},
		{name: "write.csv", text: "\"\",\"x\",\"y\"\n\"b\",1.5,2\n\"a\",3,-4\n", with: xy, want: ba},
		{name: "write.table", text: "\"x\" \"y\"\n\"b\" 1.5 2\n\"a\" 3 -4\n", with: byPoints("2,3", ""), want: ba},
		{name: "a separator ends each row", text: "x,y\n1.5,2,\n3,-4,\n", with: xy, want: numbered},
		{name: "pandas' index", text: ",0,1\n0,1.5,2\n1,3,-4\n", with: byPoints("0,1", ""), want: "0[1.5 2] 1[3 -4]"},
		{name: "pandas' columns by number", text: ",0,1,2\n0,1.5,2,9\n1,3,-4,9\n", with: byPoints("2,3", ""), want: "0[1.5 2] 1[3 -4]"},
		{name: "names or numbers", text: ",0,1,2\n0,9,1.5,2\n1,9,3,-4\n", with: byPoints("1,2", ""), want: "0[1.5 2] 1[3 -4]", warning: "taken as names"},
		{name: "pandas with no index", text: "0,1\n1.5,2\n3,-4\n", with: byPoints("1,2", ""), want: numbered, warning: "--no-header"},
		{name: "years", text: "id,2019,2020\nb,1.5,2\na,3,-4\n", with: byPoints("2019,2020", ""), want: ba},
		{name: "savetxt", text: "# x y\n1.5e0 2\n3 -4\n", with: xy, want: numbered},
		{name: "no header", text: "b\t1.5\t2\na\t3\t-4\n", with: byPoints("2,3", ""), want: ba},
		{name: "title", text: "Our study\n\nid,x,y\nb,1.5,2\na,3,-4\n", with: byPoints("2,3", ""), want: ba},
		{name: "Markdown", text: "| id | x | y |\n|---|---|---|\n| b | 1.5 | 2 |\n| a | 3 | -4 |\n", with: xy, want: ba},
		{name: "gzip", text: gzipped("id,x,y\nb,1.5,2\na,3,-4\n"), with: xy, want: ba},
		{name: "a name like a comment", text: "id,x,y\n#1,1,2\n# remark\n#2,3,4\n", with: xy, want: "#1[1 2] #2[3 4]"},
		{name: "total", text: "id,x,y\na,1,2\nTotal,1,2\n", with: xy, want: "a[1 2] Total[1 2]", warning: "line 3"},

		{name: "sides as numbers", text: "id,t,x\na,10,1\nb,9,2\nc,10.0,3\nd,9,4\n", with: sided, want: "b[2] d[4] *a[1] *c[3]",
			report: `table of points split by commas, euclidean distance in "x", sides "t = 9" and "t = 10"`},
		{name: "sides as words", text: "t,x\nYes,1\nno,2\nyes,3\n", with: sided, want: "2[2] *1[1] *3[3]"},
		{name: "one side", text: "t,x\n1,1\n1,2\n", with: sided, fault: `exactly two values, but the column "t" has only "1"`},
		{name: "three sides", text: "t,x\na,1\nb,2\nc,3\n", with: sided, fault: `line 4: --sides needs exactly two values, but the column "t" has "c" beside "a" and "b"`},
		{name: "no side", text: "t,x\n1,1\nNA,2\n", with: sided, fault: `line 3: --sides needs exactly two values, but the column "t" has none`},
		{name: "sides as a coordinate", text: "t,x\n1,1\n0,2\n", with: byPoints("t,x", "t"), fault: "leave it out of --points"},

		{name: "NA", text: "id,x,y\nb,1,2\na,3,NA\n", with: xy, fault: `line 3: in the column "y", the value is missing ("NA")`},
		{name: "NA in the first row", text: "NA,2\n3,4\n", with: byPoints("1,2", ""), fault: `line 1: in column 1, the value is missing`},
		{name: "short row", text: "id,x,y\nb,1,2\na,3\n", with: xy, fault: `line 3: in the column "y", the value is missing`},
		{name: "short row of blanks", text: "x y z\n1 2 3\n4 6\n", with: xy, fault: "line 3: the row has 2 fields"},
		{name: "long row", text: "id,x,y\nb,1,2\nc,1,2\nd,1,2\nLee,7,3,4\n", with: xy, fault: "line 5: the row has 4 fields"},
		{name: "word", text: "id,x,y\nb,red,2\n", with: xy, fault: `line 2: in the column "x", "red" is not a number`},
		{name: "infinity", text: "x,y\n1,-Inf\n", with: xy, fault: `line 2: in the column "y", "-Inf" is not a finite number`},
		{name: "huge", text: "x,y\n1,1e200\n", with: xy, fault: `the column "y" has 1e+200`},
		{name: "no such column", text: "id,x,z\nb,1,2\n", with: xy, fault: `line 1: there is no column "y": the header has "id", "x", "z"`},
		{name: "one name for two columns", text: "x,y,y\n1,2,3\n", with: xy, fault: `two columns are named "y"`},
		{name: "one column twice", text: "x,y\n1,2\n", with: byPoints("x,1", ""), fault: `the column "x" twice`},
		{name: "only a header", text: "x,y\n", with: xy, fault: "no rows"},
		{name: "a reading past the rows", text: "# x y\n# 1 2\n", with: with(xy, func(s *Settings) { s.Reading = Reading{Format: "points", Separator: " ", Start: 2} }), fault: "no rows"},
		{name: "no table", text: "graph { x -- y }", with: xy, fault: "this is DOT"},
		{name: "constant", text: "x,y,z\n1,5,1\n2,5,4\n3,5,9\n4,5,7\n", with: mahalanobis, fault: `the column "y" is constant`},
		{name: "dependent", text: "x,y,z\n1,5,6\n2,1,3\n3,4,7\n4,4,8\n", with: mahalanobis, fault: `the column "z" is a linear function`},

		{name: "covariates without the flag", text: "id,treat,age,re74\na,1,31,0\nb,0,45,7.5\nc,0,27,9\nd,1,27,3\n", fault: "--points age,re74 --sides treat"},
		{name: "places without the flag", text: "x,y\n0.1,0.2\n0.5,0.6\n0.3,0.4\n", fault: "--points x,y"},
		{name: "axes without the flag", text: "id,x1,x2\na,0.1,0.2\nb,0.3,0.7\nc,0.4,0.1\nd,0.9,0.5\ne,0.6,0.3\nf,0.8,0.8\ng,0.2,0.9\n",
			with: Settings{Weight: "distance", Minimize: true}, fault: "--points x1,x2"},
		{name: "names that a shell would act on", text: "who,age,$(pay)\na,31,520\nb,45,610\nc,27,380\n", fault: "--points age,3"},
	}
}

func TestPoints(t *testing.T) { runCases(t, pointCases()) }

func TestPointsKeepTheirRowsAndColumns(t *testing.T) {
	s := byPoints("x,y", "t")
	s.Attributes = true
	f, err := s.Read(t.Context(), strings.NewReader("id,t,x,y,town\na,1,0,0,Rome\nb,0,3,4,Oslo\nc,1,9,9,\n"))
	if err != nil {
		t.Fatal(err)
	}
	a, b, c := f.Lookup("a").(Node), f.Lookup("b").(Node), f.Lookup("c").(Node)
	if got := fmt.Sprint(a.Row(), b.Row(), c.Row(), f.AttributeNames(), f.Attribute(a.ID(), "town"), f.Attribute(b.ID(), "town"), f.Attribute(9, "town")); got != "1 2 3 [id t town x y]RomeOslo" {
		t.Errorf("got %q", got)
	}
	_, sameSide := f.Weight(a.ID(), c.ID())
	if d, ok := f.Weight(a.ID(), b.ID()); !ok || d != 5 || sameSide || f.Graph.Order() != 3 || f.Graph.Size() != 0 {
		t.Errorf("got %v with the distance %v, and a pair within a side: %v", f.Graph, d, sameSide)
	}
}

func FuzzPoints(f *testing.F) {
	for _, c := range pointCases() {
		f.Add(c.text, strings.Join(c.with.Points, ","), c.with.Sides, c.with.Distance)
	}
	f.Fuzz(func(t *testing.T, text, columns, sides, distance string) {
		s := byPoints(columns, sides)
		s.Distance, s.Attributes = distance, true
		file, err := s.read(t.Context(), strings.NewReader(text), "", fuzzLimits())
		if checkOutcome(t, file, err); err != nil {
			return
		}
		if slices.ContainsFunc(file.Points.Raw().Pairs.X, math.IsNaN) {
			t.Errorf("%q has a coordinate that is no number", render(file))
		}
		s.Reading = file.Report.Reading
		if again, err := s.read(t.Context(), strings.NewReader(text), "", fuzzLimits()); err != nil || render(again) != render(file) {
			t.Errorf("the reading %+v gives other points than %q, or the error %v", s.Reading, render(file), err)
		}
	})
}

func BenchmarkPoints(b *testing.B) {
	text := []byte("id,treat,x,y,z\n")
	for i := range 1_000_000 {
		text = fmt.Appendf(text, "s%d,%d,%.5f,%.5f,%d\n", i, i%4/3, math.Sin(float64(i)), math.Cos(float64(7*i)), i%90)
	}
	table := string(text)
	for b.Loop() {
		if _, err := byPoints("x,y,z", "treat").Read(b.Context(), strings.NewReader(table)); err != nil {
			b.Fatal(err)
		}
	}
}
