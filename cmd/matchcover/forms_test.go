package main

import (
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/graphfile"
)

// written runs the command with -o, and returns the file's path.
func written(t *testing.T, ext, stdin string, args ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "out"+ext)
	command(t, stdin, append(args, "-o", path)...).succeeds()
	return path
}

// hasAttributes reads a graph, and checks for each "node name=value" or "u v name=value".
func hasAttributes(t *testing.T, path string, want ...string) *graphfile.File {
	t.Helper()
	f, err := graphfile.Settings{Attributes: true, EdgeAttributes: true}.ReadFile(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	for _, w := range want {
		subject, value, _ := strings.Cut(w, "=")
		words := strings.Fields(subject)
		got := f.Attribute(f.Lookup(words[0]).ID(), words[1])
		if len(words) == 3 {
			got = f.EdgeAttribute(f.Lookup(words[0]).ID(), f.Lookup(words[1]).ID(), words[2])
		}
		if got != value {
			t.Errorf("%s: %s is %q, want %q", filepath.Base(path), subject, got, value)
		}
	}
	return f
}

func TestEveryVerbWritesGraphs(t *testing.T) {
	const edges = "source,target,score,note\nhub,a,1,old\nhub,b,5,\nhub,c,2,\nx,y,4,\n"
	for args, want := range map[string][]string{
		"cover --maximize score --rounds 2":    {"hub part=A", "a round=", "b center=hub", "hub a chosen=false", "x y matching=1", "x y weight=4", "x y role=always"},
		"match --maximize score":               {"hub part=A", "a part=D", "x part=C", "hub mate=b", "hub b matching=1", "hub c matching=", "hub c weight=2"},
		"match --maximize score --any-size":    {"hub part=", "hub b chosen=true", "hub b role=sometimes"},
		"decompose --edges":                    {"a part=D", "a component=1", "x y role=always", "hub a role=sometimes", "x y color=#d55e00", "x y weight="},
		"decompose --blocks":                   {"x block=1", "x y role=always", "x y color=#222222", "a determined=under", "hub vertex_cover=true", "hub bipartite=0", "y bipartite=1"},
		"balance --centers 1":                  {"hub part=center", "hub load=3", "hub a color=#d55e00", "x y color=#0072b2", "x y role=", "a part=end", "a center=hub", "a bottleneck=true", "y bottleneck=false"},
		"assign --centers 1 --maximize score ": {"a unserved=true", "a center=", "b center=hub", "hub b chosen=true", "hub a chosen=false"},
	} {
		for _, ext := range []string{".graphml", ".GEXF", ".dot", ".gv"} {
			path := written(t, ext, edges, append(strings.Fields(args), "-")...)
			if f := hasAttributes(t, path, append(want, "hub a note=old", "hub b score=5", "hub x=")...); f.Graph.Order() != 6 || f.Graph.Size() != 4 {
				t.Errorf("%s to %s: got %v", args, ext, f)
			}
		}
	}
}

func TestBottleneckOfAllCentersHasNoColor(t *testing.T) {
	path := written(t, ".graphml", "source,target\nhub,a\nhub,b\n", "balance", "-", "--centers", "1")
	hasAttributes(t, path, "hub bottleneck=true", "hub color=#084a7a", "hub a color=#0072b2")
}

func TestGraphFileKeepsTheSides(t *testing.T) {
	for _, ext := range []string{".graphml", ".gexf", ".dot"} {
		path := written(t, ext, "", "balance", bids, "--columns", "2,3", "--centers", "1")
		command(t, "", "balance", path, "--centers", "1").succeeds("Largest load: 3, with 5 ends shared among 4 centers")
	}
}

func TestGraphFileHasTheFiguresPositions(t *testing.T) {
	plot := filepath.Join(t.TempDir(), "f.svg")
	f := hasAttributes(t, written(t, ".gexf", "", "cover", towns, "--plot", plot))
	points := make(map[[2]float64]bool)
	for _, n := range graph.NodesOf(f.Graph.Nodes()) {
		x, errX := strconv.ParseFloat(f.Attribute(n.ID(), "x"), 64)
		y, errY := strconv.ParseFloat(f.Attribute(n.ID(), "y"), 64)
		if errX != nil || errY != nil || points[[2]float64{x, y}] {
			t.Errorf("%v has no point of its own: %v, %v", n, errX, errY)
		}
		points[[2]float64{x, y}] = true
	}
	hasAttributes(t, written(t, ".gexf", "", "cover", towns, "--plot", plot, "--figure", "loads"), "hub x=")
}

func TestTables(t *testing.T) {
	const edges = "source,target,cost\nhub,a,1\nhub,b,2\n"
	nodes := tempFile(t, "nodes.csv", "node,round,age,bio\nhub,first,40,\"=1, 2\"\na,,-1.5,\n")
	for _, c := range []struct{ ext, args, want string }{
		{".tsv", "cover", "source\ttarget\tmatching\na\thub\t1\nb\thub\t2\n"},
		{".tsv", "cover --by-node", "node\tstar\tcenter\tround\na\t1\thub\t1\nb\t1\thub\t2\nhub\t1\thub\t1\n"},
		{".csv", "cover --nodes", "source,target,matching\na,hub,1\nb,hub,2\n"},
		{".csv", "cover --by-node --minimize cost --nodes", "node,star,center,round,weight,age,bio,input_round\n" +
			"a,1,hub,1,1,-1.5,,\nb,1,hub,2,2,,,\nhub,1,hub,1,,40,\"'=1, 2\",first\n"},
	} {
		args := strings.Fields(c.args)
		if strings.HasSuffix(c.args, "--nodes") {
			args = append(args, nodes)
		}
		if got := contents(t, written(t, c.ext, edges, append(args, "-")...)); got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", c.args, got, c.want)
		}
	}
	command(t, edges, "decompose", "-", "--csv", "--nodes", nodes).succeeds("mate,age,bio,round\n", ",first\n")
}

func TestOtherExtensionsAreRefused(t *testing.T) {
	for name, advice := range map[string]string{"r.xlsx": ".csv", "r.GML": ".graphml", "r.parquet": ".tsv", "r.jpg": "--plot", "r.csv.gz": "compress"} {
		path := filepath.Join(t.TempDir(), name)
		if command(t, "", "cover", towns, "-o", path).fails(exitUsage, "cannot write", advice); statOrNil(path) != nil {
			t.Errorf("%s was written", name)
		}
	}
	for _, flag := range []string{"--json", "--csv", "--by-node"} {
		command(t, "", "cover", towns, flag, "-o", filepath.Join(t.TempDir(), "r.gexf")).fails(exitUsage, "whole graph", flag)
	}
}

func TestPositions(t *testing.T) {
	const edges = "source,target\na,b\nc,d\n"
	plot := filepath.Join(t.TempDir(), "map.svg")
	with := func(table string, more ...string) []string {
		return append([]string{"cover", "-", "--nodes", tempFile(t, "n.csv", "name;lon;lat\n"+table), "--positions", "lon,lat"}, more...)
	}
	const good = "a;-1,5;2\nb;3;4\nc;5;6\nd;7;8\n"
	hasAttributes(t, written(t, ".graphml", edges, with(good)...), "a x=-1.5", "a y=2", "d x=7")
	command(t, edges, with(good, "--plot", plot)...).succeeds()
	drawn := contents(t, plot)
	if command(t, edges, with(strings.Replace(good, "7;8", "7;0", 1), "--plot", plot)...).succeeds(); contents(t, plot) == drawn {
		t.Error("moving a node left the figure as it was")
	}
	command(t, edges, with("a;1;2\nb;3;4\nc;;\nd;;\n", "--plot", plot, "--around", "a")...).succeeds()

	for table, want := range map[string]string{
		"a;1;2\nb;3;\nc;5;\nd;7;8\n":       `there is no "lat" for 2 nodes (b, c)`,
		"a;1;2\nb;east;4\nc;5;6\nd;7;8\n":  `the "lon" of the node "b" is "east", which is not a finite number`,
		"a;1;2\nb;3;NaN\nc;5;6\nd;7;8\n":   `the "lat" of the node "b" is "NaN"`,
		"a;1,250;2\nb;3;4\nc;5;6\nd;7;8\n": "--decimal comma",
	} {
		command(t, edges, with(table, "--plot", plot)...).fails(exitFailure, "--positions", want)
	}
	command(t, edges, with(good, "--plot", plot, "--positions", "lon,height")...).fails(exitFailure, `no attribute "height"`, `"lat"`)
	command(t, edges, with(good, "--plot", plot, "--positions", "lon")...).fails(exitUsage, "two attributes")
	command(t, edges, with(good)...).fails(exitUsage, "needs --plot")
	command(t, edges, with(good, "--plot", plot, "--layout", "stars")...).fails(exitUsage, "replaces the layout")
	command(t, edges, with(good, "--plot", plot, "--figure", "loads")...).fails(exitUsage, "--positions does not apply")
	command(t, edges, "assign", "-", "--centers", "1", "--positions", "x,y", "--plot", plot, "--figure", "columns").fails(exitUsage, "--positions does not apply")
}
