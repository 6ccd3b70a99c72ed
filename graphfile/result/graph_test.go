package result_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"math"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/graphfile/result"
)

var graphFormats = map[string]func(*result.Result, io.Writer) error{
	"graphml": (*result.Result).WriteGraphML,
	"gexf":    (*result.Result).WriteGEXF,
	"dot":     (*result.Result).WriteDOT,
}

// readBack is a graph as some program reads it: attributes by node, and by edge as "u|v".
type readBack struct{ Nodes, Edges map[string]map[string]string }

func pipe(t *testing.T, in []byte, name string, args ...string) []byte {
	t.Helper()
	var complaints strings.Builder
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(in), &complaints
	out, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s: %v: %s", name, err, &complaints)
	}
	return out
}

func readByUs(t *testing.T, _ string, file []byte) readBack {
	f, err := graphfile.Settings{Attributes: true, EdgeAttributes: true}.Read(t.Context(), bytes.NewReader(file))
	if err != nil || f.Report.Warnings != nil {
		t.Fatalf("got %v and the error %v", f, err)
	}
	got := readBack{make(map[string]map[string]string), make(map[string]map[string]string)}
	for _, u := range graph.NodesOf(f.Graph.Nodes()) {
		got.Nodes[fmt.Sprint(u)] = collect(f.AttributeNames(), func(name string) string { return f.Attribute(u.ID(), name) })
		for _, v := range graph.NodesOf(f.Graph.From(u.ID())) {
			got.Edges[edgeKey(fmt.Sprint(u), fmt.Sprint(v))] = collect(f.EdgeAttributeNames(), func(name string) string { return f.EdgeAttribute(u.ID(), v.ID(), name) })
		}
	}
	return got
}

func collect(names []string, value func(string) string) map[string]string {
	values := make(map[string]string)
	for _, name := range names {
		values[name] = value(name)
	}
	return values
}

func edgeKey(u, v string) string { return min(u, v) + "|" + max(u, v) }

// readByNetworkX gives the Python type of each value too, under "type of NAME".
func readByNetworkX(t *testing.T, format string, file []byte) (got readBack) {
	if err := exec.Command("python3", "-c", "import networkx").Run(); err != nil {
		t.Skipf("python3 with NetworkX is needed: %v", err)
	}
	const script = `
import json, sys, networkx as nx
g = getattr(nx, "read_" + sys.argv[1])(sys.stdin.buffer)
assert type(g) is nx.Graph
text = lambda x: x if type(x) is str else "%g" % x if type(x) is float else json.dumps(x)
show = lambda d: {k: text(x) for k, x in d.items()} | {"type of " + k: type(x).__name__ for k, x in d.items()}
json.dump({"nodes": {n: show(d) for n, d in g.nodes(data=True)},
           "edges": {"|".join(sorted([u, v])): show(d) for u, v, d in g.edges(data=True)}}, sys.stdout)`
	if err := json.Unmarshal(pipe(t, file, "python3", "-c", script, format), &got); err != nil {
		t.Fatal(err)
	}
	return got
}

func needGraphviz(t *testing.T) {
	if _, err := exec.LookPath("gvpr"); err != nil {
		t.Skipf("Graphviz is needed: %v", err)
	}
}

func readByGraphviz(t *testing.T, _ string, file []byte) readBack {
	needGraphviz(t)
	const script = `BEGIN { string a }
N { for (a = fstAttr($G, "N"); a != ""; a = nxtAttr($G, "N", a)) printf("N\001%s\001\001%s\001%s\002", $.name, a, aget($, a)) }
E { for (a = fstAttr($G, "E"); a != ""; a = nxtAttr($G, "E", a)) printf("E\001%s\001%s\001%s\001%s\002", $.tail.name, $.head.name, a, aget($, a)) }`
	got := readBack{make(map[string]map[string]string), make(map[string]map[string]string)}
	for record := range strings.SplitSeq(strings.TrimSuffix(string(pipe(t, file, "gvpr", script)), "\x02"), "\x02") {
		f := strings.Split(record, "\x01")
		into, key := got.Nodes, f[1]
		if f[0] == "E" {
			into, key = got.Edges, edgeKey(f[1], f[2])
		}
		if into[key] == nil {
			into[key] = make(map[string]string)
		}
		into[key][f[3]] = f[4]
	}
	return got
}

// withEachReader writes r in each format, and checks what each of its readers finds.
func withEachReader(t *testing.T, r *result.Result, check func(t *testing.T, format, reader string, got readBack)) {
	for format, write := range graphFormats {
		var file bytes.Buffer
		if err := write(r, &file); err != nil {
			t.Fatal(err)
		}
		readers := map[string]func(*testing.T, string, []byte) readBack{"graphfile": readByUs, "NetworkX": readByNetworkX}
		if format == "dot" {
			delete(readers, "NetworkX")
			readers["Graphviz"] = readByGraphviz
		}
		for reader, read := range readers {
			t.Run(format+"/"+reader, func(t *testing.T) { check(t, format, reader, read(t, format, file.Bytes())) })
		}
	}
}

// has checks for each "name=value" in want.
func has(t *testing.T, got map[string]string, want ...string) {
	t.Helper()
	for _, pair := range want {
		if name, value, _ := strings.Cut(pair, "="); got[name] != value {
			t.Errorf("%s is %q, want %q, in %q", name, got[name], value, got)
		}
	}
}

func coverOf(t *testing.T, g graph.Undirected) *result.Result {
	t.Helper()
	c, err := cover.Settings{SkipIsolated: true}.Optimal(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	return result.Of(c)
}

func TestGraphFilesReadBack(t *testing.T) {
	const input = `graph {
		hub [part=north, input_part=old, Round=9, zip="007", age=40, share=0.5, member=true, image="x.png", x=west]; lone
		hub -- a [weight=0, matching=yes, key=k, since=1999]; hub -- b [weight=-2.50]; c -- d [weight=3]; hub -- c [weight=1] }`
	f, err := graphfile.Settings{Attributes: true, EdgeAttributes: true, Weight: "weight"}.Read(t.Context(), strings.NewReader(input))
	if err != nil {
		t.Fatal(err)
	}
	r := coverOf(t, f.Graph)
	r.Input, r.Weight = f, f.Weight
	r.Positions = map[int64]r2.Vec{f.Lookup("hub").ID(): {X: 1.5, Y: -2}, f.Lookup("a").ID(): {X: 0.5, Y: -2}}
	withEachReader(t, r, func(t *testing.T, format, reader string, got readBack) {
		if len(got.Nodes) != 6 || len(got.Edges) != 4 {
			t.Errorf("got %d nodes and %d edges, want 6 and 4", len(got.Nodes), len(got.Edges))
		}
		hub := got.Nodes["hub"]
		has(t, hub, "part=A", "center=hub", "round=1", "x=1.5", "y=-2",
			"input_input_part=north", "input_part=old", "input_Round=9", "input_x=west", "zip=007", "age=40", "share=0.5", "member=true")
		has(t, got.Nodes["b"], "part=D", "center=hub", "round=2", "x=", "zip=")
		has(t, got.Nodes["lone"], "part=D", "center=", "round=")
		has(t, got.Edges["a|hub"], "matching=1", "chosen=true", "weight=0", "color=#0072b2", "input_matching=yes", "input_key=k", "since=1999")
		has(t, got.Edges["b|hub"], "matching=2", "weight=-2.5", "input_weight=", "color=#d55e00")
		has(t, got.Edges["c|hub"], "matching=", "chosen=false", "weight=1")
		if format == "dot" {
			has(t, hub, "image=", "input_image=x.png", "fillcolor=#222222", "pos=305.47,0")
		} else {
			has(t, hub, "image=x.png", "color=#222222")
		}
		if reader == "NetworkX" {
			has(t, hub, "type of zip=str", "type of age=int", "type of share=float", "type of member=bool", "type of round=int")
		}
		if reader == "NetworkX" && format == "gexf" {
			has(t, hub, `viz={"color": {"r": 34, "g": 34, "b": 34, "a": 1.0}, "position": {"x": 305.47, "y": 0.0, "z": 0.0}}`)
		}
	})
}

// note is a node with a name and an attribute of its own.
type note struct {
	id   int64
	text string
}

func (n note) ID() int64      { return n.id }
func (n note) String() string { return n.text }
func (n note) Attributes() []encoding.Attribute {
	return []encoding.Attribute{{Key: `a "<key>`, Value: n.text}}
}

func starOf(names ...string) graph.Undirected {
	g := simple.NewUndirectedGraph()
	for i, name := range names {
		g.SetEdge(simple.Edge{F: note{-1, "hub"}, T: note{int64(i), name}})
	}
	return g
}

func TestNamesStayTextInGraphFiles(t *testing.T) {
	names := []string{`<b>x</b>`, `"quoted"`, `a&amp;b`, `]]>`, `\N`, `C:\\`, "two\nlines", "a\tb", "007", "7", "node", "a -- b", "a:n", "שלום", "😀",
		`x"]; y [URL="z`, "\x1b[2J", "\uffff", `end\`, `q\"`}
	withEachReader(t, coverOf(t, starOf(names...)), func(t *testing.T, format, _ string, got readBack) {
		spelled := map[string]string{"\x1b[2J": `\x1b[2J`, "\uffff": `\uffff`}
		if format == "dot" {
			spelled[`end\`], spelled[`q\"`] = `end\\`, `q\\"`
		}
		for _, name := range names {
			if s, ok := spelled[name]; ok {
				name = s
			}
			has(t, got.Nodes[name], `a "<key>=`+name, "center=hub")
			has(t, got.Edges[edgeKey("hub", name)], "chosen=true")
		}
		if len(got.Nodes) != len(names)+1 {
			t.Errorf("got the nodes %q", slices.Sorted(maps.Keys(got.Nodes)))
		}
	})
}

func TestNamesThatAreSpelledAlikeStayApart(t *testing.T) {
	r := coverOf(t, starOf("\x01", `\x01`, ""))
	r.Name = func(n graph.Node) string { return n.(note).text }
	withEachReader(t, r, func(t *testing.T, _, _ string, got readBack) {
		if len(got.Nodes) != 4 || len(got.Edges) != 3 {
			t.Errorf("got the nodes %q", slices.Sorted(maps.Keys(got.Nodes)))
		}
	})
}

func TestGraphvizDrawsNamesAsTheyAre(t *testing.T) {
	needGraphviz(t)
	names := []string{`<b>x</b>`, `a&amp;b`, `\N\l`, `end\`, "%1", strings.Repeat(`é\"`, 5000)}
	r := coverOf(t, starOf(names...))
	r.Positions = make(map[int64]r2.Vec)
	for id := -1; id < len(names); id++ {
		r.Positions[int64(id)] = r2.Vec{X: float64(id), Y: float64(id * id)}
	}
	var file bytes.Buffer
	if err := r.WriteDOT(&file); err != nil {
		t.Fatal(err)
	}
	svg := string(pipe(t, file.Bytes(), "neato", "-n", "-Nfixedsize=shape", "-Tsvg"))
	for _, name := range names {
		if want := ">" + strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;").Replace(name) + "</text>"; !strings.Contains(svg, want) {
			t.Errorf("%.40q is not drawn", name)
		}
	}
}

func TestGraphFilesRefuseBadInput(t *testing.T) {
	unplaced, unweighed := coverOf(t, starOf("a")), coverOf(t, starOf("a"))
	unplaced.Positions = map[int64]r2.Vec{0: {Y: math.NaN()}}
	unweighed.Weight = func(_, _ int64) (float64, bool) { return 0, false }
	for format, write := range graphFormats {
		for want, r := range map[string]*result.Result{`node "a" is at (0, NaN)`: unplaced, `"hub"--"a" has no weight`: unweighed, "is nil": nil} {
			var file bytes.Buffer
			if err := write(r, &file); err == nil || !strings.Contains(err.Error(), want) || file.Len() > 0 {
				t.Errorf("%s: got %d bytes and the error %v, want %q", format, file.Len(), err, want)
			}
		}
	}
}

func TestTSVGuardsCommasToo(t *testing.T) {
	var file bytes.Buffer
	if err := coverOf(t, starOf("a,=1+1", "b\tc")).WriteTSV(&file); err != nil {
		t.Fatal(err)
	}
	in := csv.NewReader(&file)
	in.Comma = '\t'
	rows, err := in.ReadAll()
	if want := [][]string{{"source", "target", "matching"}, {"hub", "a,'=1+1", "1"}, {"hub", "b\tc", "2"}}; err != nil || !slices.EqualFunc(rows, want, slices.Equal) {
		t.Errorf("got %q and the error %v, want %q", rows, err, want)
	}
}
