package graphfile

import (
	"bytes"
	"fmt"
	"maps"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// Each case has every flag that its messages name, with any value that they
// leave open, and the graph that it must give.
func TestAdviceWorks(t *testing.T) {
	type remedies map[string]string
	const people = "ann~bob; ann~cyd; bob~cyd; cyd~dee; dee~eli"
	rows := kite("A,B", "ann", "bob", "cyd", "dee", "eli")
	cycle := "1~2; 1~10; 2~3; 3~4; 4~5; 5~6; 6~7; 7~8; 8~9; 9~10"
	var ring string
	for i := range 10 {
		ring += fmt.Sprintln(i+1, (i+1)%10+1)
	}
	flags := regexp.MustCompile(`--[a-z-]+( \d+,\d+| edgelist| matrix| preferences)?( [a-z]+(,[a-z]+)+| age)?`)
	for _, c := range []struct {
		text, path string
		want       remedies
		then       string // a further warning
	}{
		{text: "uma,vic\n" + rows, want: remedies{"--header": people, "--no-header": people + "; uma~vic"}},
		{text: "UMA,VIC\n" + rows, want: remedies{"--no-header": people + "; UMA~VIC"}},
		{text: "x,y\nsource,target\na,b\n", want: remedies{"--no-header": "a~b; source~target; x~y"}},
		{text: "0,1\n20,21\n21,22\n22,20\n", want: remedies{"--header": "20~21; 20~22; 21~22", "--no-header": "0~1; 20~21; 20~22; 21~22"}},
		{text: "a,x,b\nb,y,c\nc,z,a\n", want: remedies{"--columns 1,2": "a~x; b~y; c~z"}},
		{text: "1,3,4\n2,1,3\n3,2,4\n4,2,1\n5,3,2\n6,4,1\n", want: remedies{"--columns 2,3": "1~2; 1~3; 1~4; 2~3; 2~4; 3~4"}},
		{text: "from,to\n1,5,7\n2,6,7\n", want: remedies{"--columns 1,2": "1~5; 2~6"}},
		{text: "who,age\nann,31\nbob,45\ncyd,27\n", want: remedies{"--columns 1,2": "27~cyd; 31~ann; 45~bob", "--points age": "ann[31] bob[45] cyd[27]"}},
		{text: "id,town,age\nann,Rome,31\nbob,Oslo,45\ncyd,Rome,27\n", want: remedies{"--columns 1,2": "ann~Rome; bob~Oslo; cyd~Rome", "--nodes": "", "--points age": "ann[31] bob[45] cyd[27]"}},
		{text: "name,wash,cook\nann,14,0\nbob,0,23\ncyd,31,0\n",
			want: remedies{"--columns 1,2": "0~bob; 14~ann; 31~cyd", "--format matrix": "ann~wash; bob~cook; cyd~wash", "--nodes": "", "--points wash,cook": "ann[14 0] bob[0 23] cyd[31 0]"}},
		{text: "who,p,q,r\na,1,0,0\nb,0,1,0\nc,0,0,1\n", want: remedies{"--format matrix": "a~p; b~q; c~r", "--points p,q,r": "a[1 0 0] b[0 1 0] c[0 0 1]"}},
		{text: "0 1 1\n1 0 0\n1 0 0\n", want: remedies{"--format matrix": "1~2; 1~3", "--format edgelist": "0~1"}},
		{text: ",a,b,c,d\na,0,1,0,0\nb,1,0,0,0\nc,0,0,0,1\n", want: remedies{"--two-mode": "row:a~column:b; row:b~column:a; row:c~column:d; column:c"}},
		{text: "user,film\n1,1\n1,2\n", want: remedies{"--two-mode": "user:1~film:1; user:1~film:2"}},
		{text: "a,b;c\nb,c;a\n", want: remedies{"--separator ;": "a~b,c; a,b~c"}},
		{text: "a/b\nb/c\n", want: remedies{"--separator /": abc}},
		{text: "12 10\n" + ring, want: remedies{"--no-header": cycle + "; 10~12"}},
		{text: "11 10\n" + ring + "1 2\n", want: remedies{"--no-header": cycle + "; 10~11"}},
		{text: "Al,Bo,closed\nCy,Di,1\nCy,Ed,2\nFe,Ed,2\nFe,Di,1\n", want: remedies{"--no-header": "Al~Bo; Cy~Di; Cy~Ed; Di~Fe; Ed~Fe"}},
		{text: "Al,p,q,r\nBo,p,r,q\nCy,q,p,r\n", want: remedies{"--columns 2,3": "p~q; p~r", "--format preferences": "Al~p; Al~q; Al~r; Bo~p; Bo~q; Bo~r; Cy~p; Cy~q; Cy~r"}},
		{text: "9 2\n1 2\n2 3\n", want: remedies{"--header": path123}},
		{text: "3 2\n1 2\n2 3\n", want: remedies{"--no-header": path123}},
		{text: "4 4\n2 4\n1 3\n2 4\n1 3\n", want: remedies{"--format edgelist": "1~3; 2~4"}, then: "--no-header"},
		{text: "3 3 2\n1 2 5\n2 3 5\n", path: "x.mtx", want: remedies{"--format edgelist": path123}, then: "--no-header"},
		{text: zipped(t, "one.csv", "a,b\nb,c\n", "two.csv", rows), want: remedies{"--member two.csv": people}},
	} {
		read := func(s Settings) (graph, messages string) {
			f, err := s.read(t.Context(), strings.NewReader(c.text), c.path, scan.DefaultLimits())
			if err != nil {
				return "", err.Error()
			}
			return render(f), strings.Join(f.Report.Warnings, "\n")
		}
		_, messages := read(Settings{})
		named, known := flags.FindAllString(messages, -1), flags.FindAllString(strings.Join(slices.Collect(maps.Keys(c.want)), " "), -1)
		if slices.Sort(known); !slices.Equal(slices.Compact(slices.Sorted(slices.Values(named))), known) {
			t.Errorf("%q: got %q, want the flags %q", c.text, messages, known)
		}
		for remedy, want := range c.want {
			if remedy == "--nodes" { // It is for another run: see TestNodeTable.
				continue
			}
			if got, messages := read(settingsOf(remedy)); got != want || (messages == "") != (c.then == "") || !strings.Contains(messages, c.then) {
				t.Errorf("%q with %s: got %q and %q, want %q", c.text, remedy, got, messages, want)
			}
		}
	}
}

// Each table leaves a doubt under --minimize. Its message names every remedy, and
// each gives the total of the weights that it should.
func TestAdviceOnCostsWorks(t *testing.T) {
	type remedies map[string]float64
	const matrix = "--format matrix "
	for text, want := range map[string]remedies{
		"0 1 5\n1 2 3\n3 4 2\n":                        {"--format matrix": 21, "--format edgelist": 10},
		"12,7,5,7\n9,31,4,1\n7,44,7,2\n31,12,2,2\n":    {"--format matrix": 183, "--format edgelist": 18},
		"4,1,3,Ann\n2,0,5,Bo\n3,2,2,Cy\n":              {"--format edgelist": 10},
		"1 2 5\n1 3 9\n2 3 4\n":                        {"--format matrix": 30, "--format edgelist": 18},
		"0,21,22,23\n11,4,1,3\n12,2,1,5\n13,3,2,2\n":   {matrix + "--header --row-names": 23, matrix + "--no-header --no-row-names": 125},
		"van,north,south\n7,4,1\n3,2,8\n5,3,2\n":       {"--row-names": 20, "--no-row-names": 35},
		"name,age,income\na,31,520\nb,45,610\n":        {"--format matrix": 1206},
		",p,q\na,0,5\nb,0,0\n":                         {"--zeros keep": 5},
		",a,b\na,0,5\nb,4,0\n":                         {"--zeros drop": 9},
		"from\tto\tweight\na\tb\t1,500\n":              {"--decimal point": 1500, "--decimal comma": 1.5},
		"from;to;weight\na;b;1,500\n":                  {"--decimal point": 1500},
		"from;to;weight\na;b;1.500\na;c;250\n":         {"--decimal point": 251.5, "--decimal comma": 1750},
		"from\tto\tweight\na\tb\t1,500\na\tc\t250\n":   {"--decimal comma": 251.5},
		"who,rank 1,rank 2,rank 3\na,7,8,9\nb,8,7,9\n": {"--format matrix": 48, "--format preferences": 12},
	} {
		read := func(flags string) (total float64, messages string) {
			s := settingsOf(flags)
			s.Weight, s.Minimize, s.TwoMode = "weight", true, true
			f, err := s.Read(t.Context(), strings.NewReader(text))
			if err != nil {
				return 0, err.Error()
			}
			for _, e := range graph.EdgesOf(f.Graph.Edges()) {
				w, _ := f.Weight(e.From().ID(), e.To().ID())
				total += w
			}
			return total, strings.Join(f.Report.Warnings, "\n")
		}
		_, advice := read("")
		for remedy, total := range want {
			if got, messages := read(remedy); !strings.Contains(advice, remedy) || got != total || messages != "" {
				t.Errorf("%q: after %q, %s gives %v and %q, want %v", text, advice, remedy, got, messages, total)
			}
		}
	}
}

// Each file holds the path 1, 2, 3, and a node 4 if its advice can keep one.
func TestAdvisedProgramsWork(t *testing.T) {
	const all = path123 + "; 4"
	advised := regexp.MustCompile(`(awk '.*')|nauty's (.*)|Graphviz's (.*)|(nx\..*"out.graphml"\))`)
	for _, c := range [][3]string{
		{"METIS", "% c\n4 2\n2\n1 3\n2\n\n\n", all},
		{"DIMACS", "c edges\r\np edge 4 2\r\ne 3 2\r\ne 1 2\r\n", all},
		{"STP", "33D32945 STP File\nSECTION Graph\nNodes 4\nEdges 2\nE 1 2 5\nE 2 3 5\nEND\nEOF\n", all},
		{"LEDA", "LEDA.GRAPH\nvoid\nvoid\n3\n|{}|\n|{}|\n|{}|\n2\n1 2 0 |{}|\n2 3 0 |{}|\n", path123},
		{"GXL", `<gxl><graph id="g"><node id="1"/><node id="2"/><node id="3"/><edge from="1" to="2"/><edge from="2" to="3"/></graph></gxl>`, path123},
		{"sparse6", ":Bd\n", "0~1; 1~2"},
		{"digraph6", "&BP?\n", "0~1; 1~2"},
		{"adjacency list", "# c\n2 1 3\n1 2\n3\n4\n", all},
		{"adjacency list with commas", "2,1,3\n1,2\n3\n4\n", all},
		{"multiline list", "1 1\n2 {'a': 1}\n2 1\n3 {}\n3 0\n4 0\n", all},
		{"multiline list with commas", "1,1\n2,{'a': 1}\n2,1\n3,{}\n3,0\n4,0\n", all},
	} {
		t.Run(c[0], func(t *testing.T) {
			_, err := Read(strings.NewReader(c[1]))
			m := advised.FindStringSubmatch(fmt.Sprint(err))
			if m == nil {
				t.Fatalf("got %v, want a program to run", err)
			}
			run := func(script string) ([]byte, error) {
				cmd := exec.CommandContext(t.Context(), "sh", "-c", script)
				cmd.Dir, cmd.Stdin = t.TempDir(), strings.NewReader(c[1])
				return cmd.Output()
			}
			script, probe := m[1]+m[3], "command -v "+strings.Fields(m[1] + m[3] + " sh")[0]
			if m[2] != "" { // Debian gives nauty's programs a prefix.
				script, probe = "nauty-"+strings.ReplaceAll(m[2], "| ", "| nauty-"), "command -v nauty-copyg"
			} else if m[4] != "" {
				script = `cat >in; python3 -c 'import networkx as nx; path = "in"; ` + m[4] + `' && cat out.graphml`
				probe = "python3 -c 'import networkx'"
			}
			if _, err := run(probe); err != nil {
				t.Skipf("%s: %v", probe, err)
			}
			out, err := run(script)
			if err != nil {
				t.Fatalf("%s: %v", script, err)
			}
			f, err := Read(bytes.NewReader(out))
			readCase{want: c[2]}.check(t, f, err)
		})
	}
}

func TestNoCallIsAdvisedThatMisreads(t *testing.T) {
	const list = "a,b,c,d\nb,c,d\nc,d\n"
	for _, text := range []string{
		"node,friend1,friend2,friend3\n" + list, "% remark\n" + list, list + "\nd\n", list + "d,,,\n", list + `"d"`,
		strings.ReplaceAll(list, ",", ", "), "a: b c\nb: c\n",
	} {
		if _, err := Read(strings.NewReader(text)); !strings.Contains(fmt.Sprint(err), "a row for each edge") {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

// settingsOf returns what flags of the command stand for.
func settingsOf(flags string) (s Settings) {
	for flag := range strings.SplitSeq(flags, "--") {
		switch name, value, _ := strings.Cut(strings.TrimSpace(flag), " "); name {
		case "header":
			s.Header = HasHeader
		case "no-header":
			s.Header = NoHeader
		case "row-names":
			s.RowNames = HasHeader
		case "no-row-names":
			s.RowNames = NoHeader
		case "zeros":
			s.Zeros = value
		case "decimal":
			s.Decimal = map[string]rune{"point": '.', "comma": ','}[value]
		case "two-mode":
			s.TwoMode = true
		case "points":
			s.Points = strings.Split(value, ",")
		case "columns":
			s.Columns = [2]string(strings.Split(value, ","))
		case "format":
			s.Format = Format(value)
		case "separator":
			s.Separator = rune(value[0])
		case "member":
			s.Member = value
		}
	}
	return s
}
