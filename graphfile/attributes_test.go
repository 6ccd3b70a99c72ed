package graphfile

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
)

// describe lists each node's attributes as "node.name=value".
func describe(f *File) string {
	var parts []string
	for _, n := range graph.NodesOf(f.Graph.Nodes()) {
		for _, name := range f.AttributeNames() {
			if value := f.Attribute(n.ID(), name); value != "" {
				parts = append(parts, fmt.Sprintf("%v.%s=%s", n, name, value))
			}
		}
	}
	return strings.Join(parts, " ")
}

func TestAttributes(t *testing.T) {
	for text, want := range map[string]string{
		`graph [ node [ club "x" id 1 label "a" ] node [ id 2 label "b" ] ]`:                                                                                                                        "a.club=x a.id=1 a.label=a b.id=2 b.label=b",
		"*Partition club\n*Vertices 2\n7\n8\n*Network n\n*Vertices 2\n2 b .1 .2 box ic Red\n1 a\n*Edges\n*Vector age\n*Vertices 2\n30\n40\n":                                                        "a.age=30 a.club=7 a.id=1 a.label=a b.age=40 b.club=8 b.ic=Red b.id=2 b.label=b b.shape=box b.x=.1 b.y=.2",
		`{"nodes": [{"club": "x", "id": "a", "age": 3, "pet": null}], "links": []}`:                                                                                                                 "a.age=3 a.club=x",
		`<gexf xmlns:viz="v"><graph><nodes><node id="a"><viz:position x="1.5" y="-2" z="0"/></node></nodes></graph></gexf>`:                                                                         "a.x=1.5 a.y=-2",
		`graph { a; node [club=x] b -- c; c [club=y]; { node [club=z] } d }`:                                                                                                                        "b.club=x c.club=y d.club=x",
		`<graphml><key id="k" for="node" attr.name="club"><default>x</default></key><graph><node id="a"/><node id="b"><data key="k">y</data></node></graph></graphml>`:                              "a.club=x b.club=y",
		`<gexf><graph><attributes class="node"><attribute id="0" title="club"/></attributes><nodes><node id="a"><attvalues><attvalue for="0" value="x"/></attvalues></node></nodes></graph></gexf>`: "a.club=x",
	} {
		for keep, want := range map[bool]string{true: want, false: ""} {
			f, err := Settings{Attributes: keep}.Read(t.Context(), strings.NewReader(text))
			if err != nil {
				t.Fatal(err)
			}
			if got := describe(f); got != want {
				t.Errorf("%s: got %q, want %q", text, got, want)
			}
		}
	}
}

// nodeTableCase is a table of the nodes of nodeTableGraph.
type nodeTableCase struct {
	table   string
	twoMode bool
	want    string
	says    string
}

const nodeTableGraph = "from,to\n1,1\n1,2\n"

func nodeTableCases() []nodeTableCase {
	return []nodeTableCase{
		{table: "club;Id\n#f00;1\ny;2\n", want: "1.Id=1 1.club=#f00 2.Id=2 2.club=y"},
		{table: ",id\n1,2\n2,1\n", want: "1.id=1 2.id=2"},
		{table: "\"club\" \"n\"\n\"1\" x 7\n\"2\" y 7\n", want: "1.club=x 1.n=7 2.club=y 2.n=7"},
		{table: "Members\nid,club\n1,x\n2,\n3,z\n", want: "1.club=x 1.id=1 2.id=2", says: `line 5: skipped 1 row whose "id" is no node`},
		{table: "id,club\n1,x\n", want: "1.club=x 1.id=1", says: "no row for 1 node"},
		{table: "id,club\nto:1,x\nfrom:1,y\n2,z\n", twoMode: true, want: "from:1.club=y from:1.id=from:1 to:1.club=x to:1.id=to:1 to:2.club=z to:2.id=2"},
		{table: "1,x\n2,y\n", says: "add a header"},
		{table: "id,club\na,x\n", says: "nodes.csv: no column"},
		{table: "", says: "needs a header"},
	}
}

func TestNodeTable(t *testing.T) {
	for _, c := range nodeTableCases() {
		path := filepath.Join(t.TempDir(), "nodes.csv")
		if err := os.WriteFile(path, []byte(c.table), 0o666); err != nil {
			t.Fatal(err)
		}
		f, err := Settings{Nodes: path, TwoMode: c.twoMode}.Read(t.Context(), strings.NewReader(nodeTableGraph))
		got, said := "", fmt.Sprint(err)
		if err == nil {
			got, said = describe(f), strings.Join(f.Report.Warnings, "\n")
		}
		if got != c.want || !strings.Contains(said, c.says) || c.says == "" && said != "" {
			t.Errorf("%q: got %q and %q, want %q and %q", c.table, got, said, c.want, c.says)
		}
	}
}

func TestReadPriorities(t *testing.T) {
	f, err := Read(strings.NewReader("from,to\nAnn Lee,Bo\nAgent 7,\"Ek, Cy\"\nDi,Bo\n5,Bo\n"))
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{
		"Bo\n":                          "Bo=1",
		"Ann Lee\nBo\n":                 "Ann Lee=1 Bo=1",
		"name\r\nAnn Lee\r\n":           "Ann Lee=1",
		"Agent 7\n":                     "Agent 7=1",
		"Ek, Cy\n":                      "Ek, Cy=1",
		"\"Ek, Cy\"\n\"Bo\"\n":          "Bo=1 Ek, Cy=1",
		"Bo,,\nDi,,\n":                  "Bo=1 Di=1",
		"Anne\nBo\n":                    "Bo=1 Anne?",
		",0\n0,Bo\n1,Ann Lee\n":         "Ann Lee=1 Bo=1",
		",id\n0,5\n":                    "5=1",
		"\"x\"\n\"1\" \"Bo\"\n":         "Bo=1",
		",0\n5,2\n":                     "5=2",
		"Bo 2\nDi 0.5\n":                "Bo=2 Di=0.5",
		"Ann Lee,2\nZed,1\n":            "Ann Lee=2 Zed?",
		"name,age,priority\nBo,31,2\n":  "Bo=2",
		"Bo,2\nDi\n":                    "line 2: each row needs a name and a number",
		"name,priority\nBo,1\nDi,-2\n":  `line 3: after "Di", the priority "-2" is below 0`,
		"name,priority\nBo,NaN\nDi,2\n": `line 2: after "Bo", "NaN" is not a finite number`,
		"Bo;2,5\nDi;1.200\n":            `line 2: the point in "1.200" may mark thousands, as other numbers have a comma: write it with a decimal comma or no mark`,
		"Bo,inf\n":                      `line 1: after "Bo", "inf" is not a finite number`,
		"":                              "it is empty: give a name in each row, with or without a number",
	} {
		path := filepath.Join(t.TempDir(), "first.csv")
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		priorities, unknown, err := f.ReadPriorities(t.Context(), path)
		var got []string
		for _, id := range slices.Sorted(maps.Keys(priorities)) {
			got = append(got, fmt.Sprint(f.Graph.Node(id), "=", priorities[id]))
		}
		for _, name := range unknown {
			got = append(got, name+"?")
		}
		if err != nil {
			got = append(got, strings.TrimPrefix(err.Error(), path+": "))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestLookupSide(t *testing.T) {
	for text, want := range map[string]string{"from,to\n1,1\n": "from:1 to:1 <nil>", "from,to\n1,2\n": "1 <nil> <nil>"} {
		f, err := Settings{TwoMode: true}.Read(t.Context(), strings.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(f.LookupSide("1", 1), f.LookupSide("1", 2), f.LookupSide("1", 3)); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
