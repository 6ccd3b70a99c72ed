package graphfile

import (
	"fmt"
	"os"
	"path/filepath"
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
