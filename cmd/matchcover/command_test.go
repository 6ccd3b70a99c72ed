package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/matchcover/matchcover/internal/examples"
)

const towns, bids = "testdata/towns.dot", "testdata/bids.csv"

func TestSummaries(t *testing.T) {
	command(t, "", "cover", towns).succeeds("towns.dot: DOT\n10 nodes, 7 edges\n", "Cover number: 3", "matching 3, 1 edge",
		`3 nodes ("Aix, Provence", Brest, Caen) can be matched only with 1 other (hub)`, "1 isolated node (Ys)")
	command(t, "", "cover", "--example", "karate").succeeds("Zachary", "34 nodes, 78 edges", "Cover number: 3")
	command(t, "a b\nb c\nd d\n", "cover", "-").succeeds("standard input: ", "dropped 1 loop", "a maximum matching misses 1 node.")
	command(t, "graph { 0 -- {1 2 3 4 5 6 7 8} }", "cover", "-").succeeds("matchings 6 to 8, 3 edges in all")
	command(t, "graph {}", "cover", "-").succeeds("Cover number: 0")
	command(t, "", "decompose", towns).succeeds("3 edges, with 4 nodes left out", "1 node (hub)", "2 nodes (Gap, Hyères)", "D has 5 components; the largest has 3 nodes")
	command(t, "", "balance", bids, "--columns", "2,3", "--centers", "1").succeeds("Largest load: 3, with 5 ends shared among 4 centers",
		"load 3: 1 center (reviewer:1)", "3 ends (paper:1, paper:2, paper:3) can go only to 1 center (reviewer:1)")
}

func TestBalanceLeavesOutIsolatedEnds(t *testing.T) {
	matrix := tempFile(t, "m.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n1 2\n")
	command(t, "", "balance", matrix, "--centers", "1").succeeds("load 0: 1 center (row:2)", "1 isolated end (column:3)")
	o := command(t, "", "balance", matrix, "--centers", "2", "--json")
	if p := o.json(); p.MaxLoad != 1 || len(p.Stars) != 3 || !slices.Equal(p.Isolated, []string{"row:2"}) {
		t.Errorf("got %+v", p)
	}
	o.contains(o.err, []string{"left out 1 isolated end"})
	command(t, o.out, "verify", matrix, "-").succeeds("holds")
}

func TestTrace(t *testing.T) {
	const first = "Switch 1: path 1 -> "
	command(t, "", "cover", "--example", "hubs", "--trace").succeeds(first, "load of 1 falls from 4 to 3", "Cover number: 3")
	command(t, "", "balance", "--example", "hubs", "--centers", "1", "--trace").succeeds(first, "Largest load: 3")
	command(t, "", "cover", "--example", "petersen", "--trace").succeeds("No switch was needed")

	traced := command(t, "", "cover", "--example", "hubs", "--trace", "--json")
	traced.contains(traced.err, []string{first})
	if quiet := command(t, "", "cover", "--example", "hubs", "--paper", "--json").succeeds(); quiet.out != traced.out || strings.Contains(quiet.err, "Switch") {
		t.Errorf("--paper gave %q and %q, want the result of --trace alone", quiet.out, quiet.err)
	}
}

func TestReadingFlags(t *testing.T) {
	for _, c := range []struct {
		text, flags   string
		before, after int // the number of nodes without and with the flags
	}{
		{"p,q\na,b\nb,c\n", "--header", 5, 3},
		{"from,to\na,b\n", "--no-header", 2, 4},
		{"a x b\nc x d\n", "--columns 1,3", 3, 4},
		{"p,q,r\n1,2,3\n1,2,4\n", "--columns q,r", 2, 3},
		{"user,film\n1,1\n2,1\n", "--two-mode", 2, 3},
		{"a:b c\nb:a c\n", "--separator :", 3, 4},
		{"4 4 1\n1 2\n", "--format mtx", 2, 4},
	} {
		path := tempFile(t, "graph", c.text)
		plain := command(t, "", "decompose", path, "--json")
		flagged := command(t, "", append([]string{"decompose", path, "--json"}, strings.Fields(c.flags)...)...)
		if before, after := plain.json().Nodes, flagged.json().Nodes; before != c.before || after != c.after {
			t.Errorf("%q: got %d nodes and with %s %d, want %d and %d", c.text, before, c.flags, after, c.before, c.after)
		}
		if strings.Contains(flagged.err, "warning") {
			t.Errorf("%q: %s left the warning %s", c.text, c.flags, flagged.err)
		}
		command(t, flagged.out, "verify", path, "-").succeeds("holds")
	}
}

func TestWarningsGoToStandardError(t *testing.T) {
	o := command(t, "user,film\n1,1\n2,1\n", "cover", "-").succeeds()
	o.contains(o.err, []string{"warning: standard input: line 1: ", "--two-mode"})
	if quiet := command(t, "", "cover", towns); quiet.err != "" || strings.Contains(o.out, "warning") {
		t.Errorf("got errors %q and output %q", quiet.err, o.out)
	}
}

func TestBadInput(t *testing.T) {
	path := tempFile(t, "bad.txt", "a b\nc\n")
	command(t, "", "cover", path).fails(exitFailure, path+": line 2: the row has one field")
	command(t, "a b\nc\n", "decompose", "-", "--json").fails(exitFailure, "standard input: line 2: ")
	command(t, "", "cover", "absent\x1b[2J\n.csv").fails(exitFailure, `absent\x1b[2J\n.csv: `)
	command(t, "", "cover", "testdata").fails(exitFailure, "folder")
	command(t, "", "balance", towns, "--centers", "1").fails(exitFailure, "both a source and a target")
	command(t, "", "balance", "--example", "karate", "--centers", "1").fails(exitFailure, "not two-mode")
}

func TestBadUsage(t *testing.T) {
	for args, part := range map[string]string{
		"edges.csv":                           "is no verb",
		"help nothing":                        "is no verb",
		"cover":                               "--example with karate",
		"cover a b":                           "too many",
		"cover a --example karate":            "not both",
		"cover --example nothing":             "choose karate",
		"cover a --nothing":                   "unknown flag",
		"cover a --output=":                   "needs a value",
		"cover a --json --csv":                "not both",
		"cover a --header --no-header":        "not both",
		"cover a --format xlsx":               "choose edgelist",
		"cover a --columns 1":                 "two different",
		"cover a --columns 1,1":               "two different",
		"cover a --separator ab":              "one character",
		"cover a --plot x.gif":                ".png, .svg or .pdf",
		"cover a -o x.png":                    "use --plot",
		"cover a --figure loads":              "needs --plot",
		"cover a --plot x.png --figure stars": "choose cover",
		"decompose a --trace":                 "unknown flag",
		"match a --any-size":                  "needs --maximize or --minimize",
		"cover a --any-size":                  "unknown flag",
		"cover a --trace --maximize w":        "has no weights",
		"balance a":                           "--centers 1 or --centers 2",
		"balance a --centers 3":               "--centers 1 or --centers 2",
		"verify a":                            "a graph and a result",
		"verify - -":                          "only one",
	} {
		command(t, "", strings.Fields(args)...).fails(exitUsage, part)
	}
	if o := command(t, ""); o.code != exitUsage || !strings.Contains(o.err, "Usage:") {
		t.Errorf("with no arguments: got exit code %d and %q", o.code, o.err)
	}
}

func TestHelpAndVersion(t *testing.T) {
	command(t, "", "--help").succeeds("Examples:", "matchcover balance FILE --centers 1|2")
	command(t, "", "--version").succeeds("matchcover ", "JSON format 1")
	for _, v := range verbs() {
		command(t, "", v.name, "-h").succeeds("Examples:", "--two-mode", "Zachary")
		command(t, "", "help", v.name).succeeds(v.about)

		// Every example in the help is a valid use.
		for line := range strings.Lines(v.examples) {
			for stage := range strings.SplitSeq(line, " | ") {
				if words := strings.Fields(stage); words[0] == "matchcover" {
					used, _ := findVerb(words[1])
					if _, err := parseOptions(used, words[2:]); err != nil {
						t.Errorf("%s: %v", stage, err)
					}
				}
			}
		}
	}
}

func TestEveryExampleVerifies(t *testing.T) {
	for _, name := range examples.Names() {
		for _, args := range [][]string{{"cover"}, {"cover", "--paper"}, {"decompose"}, {"match"}} {
			o := command(t, "", append(args, "--example", name, "--json")...).succeeds()
			command(t, o.out, "verify", "--example", name, "-").succeeds("holds")
		}
	}
}
