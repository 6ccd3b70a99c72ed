package main

import (
	"cmp"
	"fmt"
	"image/png"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/plotcover"
)

func TestFigures(t *testing.T) {
	dir, says := t.TempDir(), map[string]string{loadsFigure: "stars by load", forestFigure: "stars, largest first", roundsFigure: "Nodes reached"}
	for _, v := range verbs() {
		drawn := make(map[string]string)
		for _, figure := range v.figures {
			path := filepath.Join(dir, v.name+figure+".svg")
			args := []string{v.name, "--example", "hubs", "--plot", path, "--figure", figure}
			if v.hasCenters {
				args = append(args, "--centers", "1")
			}
			command(t, "", args...).succeeds("12 nodes")
			svg := contents(t, path)
			if !strings.Contains(svg, "<svg") || !strings.Contains(svg, cmp.Or(says[figure], ">12<")) || drawn[svg] != "" {
				t.Errorf("%s %s: the file is no figure of the graph, or the same as %q", v.name, figure, drawn[svg])
			}
			if figure != autoFigure { // It is one of the others.
				drawn[svg] = figure
			}
		}
	}

	path := filepath.Join(dir, "towns.png")
	command(t, "", "cover", towns, "--plot", path).succeeds()
	if size, err := png.DecodeConfig(strings.NewReader(contents(t, path))); err != nil || size.Width < 1200 {
		t.Errorf("got a PNG %d wide and error %v", size.Width, err)
	}
}

func TestFiguresFollowTheQuestion(t *testing.T) {
	const blocks, roles, widths = "Block triangular form", "by the maximum matchings that hold them", "Weight, from "
	path := filepath.Join(t.TempDir(), "a.svg")
	draw := func(line string) outcome {
		return command(t, system, append(strings.Fields(line), "-", "--plot", path)...)
	}
	for line, parts := range map[string][]string{
		"match":                            {"A matching of 10 of 12 nodes"},
		"match --maximize size --any-size": {"A matching of 10 of 12 nodes; total weight 26", widths},
		"match --minimize size --any-size": {"A matching of 0 of 12 nodes"},

		"decompose --blocks":                                {blocks},
		"decompose --blocks --edges":                        {blocks},
		"decompose --blocks --figure decomposition":         {"Maximum matching", "A, the neighbours of D"},
		"decompose --blocks --around e1":                    {"A, the neighbours of D"},
		"decompose --edges":                                 {roles, "In none: 3 edges"},
		"decompose --blocks --edges --figure decomposition": {roles},

		"cover --maximize size":               {"total weight 29", widths},
		"balance --centers 1 --maximize size": {"total weight 28", widths},
		"assign --centers 1 --maximize size":  {"total weight 26", widths, "Short of its demand: 1 node"},

		"assign --centers 1":                             {"Centers: load/capacity"},
		"assign --centers 1 --demand 2 --minimize size":  {"Loads of ", "Unserved, with ", "Cost, by rank: "},
		"assign --centers 1 --demand 2 --figure columns": {"Ends: pairs/demand"},
		"balance --centers 1 --figure grid":              {"Demand met: "},
		"balance --centers 1 --demand 2 --layout stress": {">Star"},
	} {
		draw(line).succeeds().contains(contents(t, path), parts)
	}
	draw("match --maximize size --any-size --figure matrix").fails(exitUsage, "the only figure is matching")
	draw("assign --centers 1 --figure grid --around e1").fails(exitUsage, "which has no layout")
	draw("assign --centers 1 --figure columns --layout stars").fails(exitUsage, "places its own nodes")
	draw("decompose --blocks --figure matrix --around e1").fails(exitUsage, "which has no layout")
}

func TestFigureTooLarge(t *testing.T) {
	path := tempFile(t, "old.svg", "old")
	matrix := fmt.Sprintf("%%%%MatrixMarket matrix coordinate real general\n%d %[1]d 1\n1 2 5\n", plotcover.MaxNodes+1)
	o := command(t, matrix, "cover", "-", "--plot", path, "--figure", "cover")
	o.contains(o.out+o.err, []string{"Cover number: 1", "--figure forest, matrix, loads or rounds"})
	if o.code != exitFailure || contents(t, path) != "old" {
		t.Errorf("got exit code %d, or lost the old file", o.code)
	}
	// No chart shows a matching of any size.
	o = command(t, matrix, "match", "-", "--plot", path, "--maximize", "weight", "--any-size")
	o.contains(o.out+o.err, []string{"Total weight: 5", "draw less with --around NAME --hops N\n"})
	if o.code != exitFailure || contents(t, path) != "old" {
		t.Errorf("got exit code %d, or lost the old file", o.code)
	}
	for says, args := range map[string][]string{
		"Gallai":                  {"match"},
		"Block triangular":        {"decompose", "--blocks", "--edges"},
		"1 star, largest first":   {"cover"},
		"no edges":                {"decompose"},
		"Not shown: 99,999 nodes": {"cover", "--around", "2"},
	} {
		if o := command(t, matrix, append(args, "-", "--plot", path)...); o.code != 0 || !strings.Contains(contents(t, path), says) {
			t.Errorf("%q: exit code %d, or the figure lacks %q", args, o.code, says)
		}
	}
}

func TestBlocksWithEdgesShowTheRoles(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.svg")
	command(t, "a x\nb x\nb y\n", "decompose", "-", "--blocks", "--edges", "--plot", path).succeeds()
	for _, want := range []string{"structural rank 2<", ">In every maximum matching: 2 edges<", ">In no maximum matching: 1 edge<"} {
		if !strings.Contains(contents(t, path), want) {
			t.Errorf("the figure lacks %q", want)
		}
	}
}

func TestFigureFlags(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.svg")
	nodes := tempFile(t, "nodes.csv", "id,town,region\na,Aston,north\nb,Burton,north\nc,,south\n")
	command(t, "a b\nb c\n", "cover", "-", "--plot", path, "--nodes", nodes, "--label", "town", "--color", "region",
		"--title", "Towns", "--size", "4x3in", "--certificate", "--layout", "stars").succeeds()
	for _, want := range []string{">Aston<", ">c<", ">region: north (2)<", ">Towns<", `width="288pt" height="216pt"`, "Proof: "} {
		if !strings.Contains(contents(t, path), want) {
			t.Errorf("the figure lacks %q", want)
		}
	}
	for want, args := range map[string][]string{
		"as in 8.5x7cm":        {"--size", "8x7"},
		"--around NAME":        {"--hops", "2"},
		`no node "x"`:          {"--around", "x"},
		"no attribute":         {"--color", "x"},
		"cannot use the font":  {"--font", nodes},
		"which has no layout":  {"--figure", "forest", "--layout", "stars"},
		`there is no layout`:   {"--layout", "ring"},
		"from 1 to 200 points": {"--font-size", "0"},
	} {
		if o := command(t, "a b\n", slices.Concat([]string{"cover", "-", "--plot", path}, args)...); o.code == 0 || !strings.Contains(o.err, want) {
			t.Errorf("%q: got %q, want %q", args, o.err, want)
		}
	}
	if o := command(t, "a b\u0378\n", "cover", "-", "--plot", path); o.code != 0 || !strings.Contains(o.err, "U+0378") {
		t.Errorf("no warning of a missing character in %q", o.err)
	}
}

func TestParseSize(t *testing.T) {
	for s, want := range map[string][2]vg.Length{
		"8.5x7cm": {8.5 * vg.Centimeter, 7 * vg.Centimeter}, "85mm": {85 * vg.Millimeter}, "3in × 100PT": {216, 100},
		"8x7": {}, "0cm": {}, "3x0in": {}, "1.2.3cm": {}, "-3in": {}, "cm": {},
	} {
		if w, h, err := parseSize(s); math.Abs(float64(w-want[0]))+math.Abs(float64(h-want[1])) > 1e-9 || (err == nil) != (want[0] > 0) {
			t.Errorf("%s: got %v, %v, %v", s, w, h, err)
		}
	}
}

func TestFigureGivesTheReasonAndTheHighlights(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.svg")
	draw := func(args ...string) outcome {
		return command(t, "hub a\nhub b\nhub c\n", append(args, "-", "--plot", path)...)
	}
	const summary, reason = "3 nodes (a, b, c) can be matched only with 1 other (hub).", "3 nodes can be matched only with hub<"
	draw("cover").succeeds(summary).contains(contents(t, path), []string{reason, `fill="#ffffff"/>`, "<title>a – hub\nMatching "})
	draw("match").succeeds("No matching is larger: "+summary).contains(contents(t, path), []string{reason})
	const noFewer = "3 matchings. No fewer will do: "
	for chart, lead := range map[string]string{"forest": noFewer, "loads": noFewer, "matrix": "No matching is larger: "} {
		draw("cover", "--figure", chart).succeeds().contains(contents(t, path), []string{lead + reason})
	}
	draw("balance", "--centers", "1", "--figure", "loads").succeeds().contains(contents(t, path), []string{"3 ends can go only to hub<"})
	draw("cover", "--highlight", "a", "--around", "b").succeeds().contains(contents(t, path), []string{">Highlighted: a and b<", ">Star of a<"})
	draw("cover", "--subtitle", "Mine", "--dark").succeeds().contains(contents(t, path), []string{">Mine<", `fill="#1a1a1a"`})
	for absent, flag := range map[string]string{reason: "--title=", "No fewer": "--subtitle=", `d="M0 0 `: "--transparent"} {
		draw("cover").succeeds().contains(contents(t, path), []string{absent})
		if draw("cover", flag).succeeds(); strings.Contains(contents(t, path), absent) {
			t.Errorf("with %s the figure has %q", flag, absent)
		}
	}
	previous := filepath.Join(t.TempDir(), "previous.json")
	command(t, "hub a\nhub b\n", "cover", "-", "-o", previous).succeeds()
	for _, figure := range []string{"cover", "forest", "loads"} {
		draw("cover", "--previous", previous, "--figure", figure).succeeds().contains(contents(t, path), []string{">2 pairs kept, 1 added, 0 dropped<"})
	}
	draw("cover", "--highlight", "x").fails(exitFailure, `--highlight: there is no node "x"`)
	draw("cover", "--title=", "--subtitle", "x").fails(exitUsage, "goes under a title")
}

func TestFiguresOfPoints(t *testing.T) {
	const table = "id,arm,age,<b>pay\na,yes,20,1\nb,no,22,2\nc,no,30,9\nd,yes,31,7\ne,no,25,4\n"
	path := filepath.Join(t.TempDir(), "a.svg")
	draw := func(line string) outcome {
		return command(t, table, append(strings.Fields(line), "-", "--points", "age,<b>pay", "--sides", "arm", "--plot", path)...)
	}
	for line, refused := range map[string]string{"match": matrixFigure, "assign --centers 1": gridFigure, "cover --cheapest": decompositionFigure} {
		draw(line).succeeds().contains(contents(t, path), []string{">age<", ">&lt;b&gt;pay<", "arm = no (3)", "arm = yes (2)"})
		draw(line+" --figure "+refused).fails(exitUsage, "needs every pair")
	}
}
