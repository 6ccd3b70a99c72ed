package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// saveResult runs a verb on a graph, and returns the file of its result.
func saveResult(t *testing.T, graph, flags string) string {
	t.Helper()
	return tempFile(t, "plan.json", command(t, graph, strings.Fields(flags+" - --json")...).succeeds().out)
}

// consumers returns a graph in which any of the consumers can take any of 60 partitions.
func consumers(from, to int) string {
	var b strings.Builder
	for i := range 60 * (to - from) {
		fmt.Fprintf(&b, "c%d,p%d\n", from+i/60, i%60)
	}
	return "consumer,partition\n" + b.String()
}

func TestPreviousMovesFewest(t *testing.T) {
	plan := saveResult(t, consumers(0, 5), "balance --centers 1")
	for graph, want := range map[string]string{
		consumers(1, 5): "48 pairs kept, 12 added, 12 dropped (12 of them gone from the graph).\n  No best answer keeps more.",
		consumers(0, 6): "50 pairs kept, 10 added, 10 dropped.",
	} {
		command(t, graph, "balance", "-", "--centers", "1", "--previous", plan).succeeds(want)
	}
}

func TestSeedAndPrevious(t *testing.T) {
	graph := consumers(0, 5)
	for _, flags := range []string{
		"cover", "cover --rounds 2", "cover --rounds 2 --priority " + tempFile(t, "first.txt", "p7\np9\n"), "match",
		"balance --centers 1 --demand 2", "assign --centers 1 --capacity 3",
	} {
		run := func(more ...string) outcome {
			return command(t, graph, append(strings.Fields(flags+" -"), more...)...).succeeds()
		}
		fixed, drawn := run("--csv").out, run("--csv", "--seed", "10").out
		if run("--csv", "--seed", "0").out != fixed || drawn == fixed || run("--csv", "--seed", "010").out != drawn {
			t.Errorf("%s: the seed 0 must be the fixed choice, and 10 always the same other", flags)
		}
		plan := tempFile(t, "plan.json", run("--json", "--seed", "10").succeeds(`"seed": 10,`).out)
		for range 2 { // The result serves as the next previous one.
			o := run("--previous", plan, "-o", plan)
			o.contains(o.err, []string{"kept, 0 added, 0 dropped\n"})
			command(t, graph, "verify", "-", plan).succeeds("changes agree with its pairs, but are not proved fewest")
		}
		if _, rows, _ := strings.Cut(run("--previous", plan, "--csv").out, "\n"); !strings.HasSuffix(drawn, "\n"+strings.ReplaceAll(rows, ",kept,,", "")) {
			t.Errorf("%s: an unchanged graph got\n%s\nafter\n%s", flags, rows, drawn)
		}
		if strings.Contains(flags, "--priority") {
			run("--previous", plan).succeeds("No best cover of these nodes keeps more.")
		}
	}
}

func TestSeedGoesWithWeights(t *testing.T) {
	const costs, points = "from,to,cost\na,b,1\nb,c,1\nc,a,1\nc,d,9\n", "name,x,y\na,0,0\nb,0,1\nc,1,0\nd,1,1\n"
	for flags, graph := range map[string]string{
		"match --minimize cost": costs, "cover --minimize cost --cheapest": costs,
		"match --points x,y": points, "cover --points x,y --cheapest": points,
	} {
		plan := saveResult(t, graph, flags+" --seed 3")
		command(t, graph, "verify", "-", plan).succeeds().contains(contents(t, plan), []string{`"seed": 3,`})
	}
}

func TestPreviousMatchesNames(t *testing.T) {
	const apart, shared = "user,film\n1,7\n2,8\n", "user,film\n1,7\n2,8\n7,1\n"
	for _, c := range []struct{ name, before, after, want string }{
		{"prefixes come", apart, shared, "2 pairs kept, 1 added, 0 dropped"},
		{"prefixes go", shared, apart, "2 pairs kept, 0 added, 1 dropped (1 of them gone"},
		{"columns renamed", shared, "viewer,title\n1,7\n2,8\n7,1\n", "3 pairs kept, 0 added, 0 dropped"},
		{"columns swapped", shared, "film,user\n7,1\n8,2\n1,7\n", "3 pairs kept, 0 added, 0 dropped"},
		{"a colon is no prefix", "user,film\na:1,x\nb:2,y\n", "user,film\n1,x\n2,y\n", "0 pairs kept, 2 added, 2 dropped"},
	} {
		for _, flags := range [][2]string{
			{"cover --two-mode", "cover --two-mode"}, {"match --two-mode", "match --two-mode"},
			{"assign --centers 2", "assign --centers 2"}, {"balance --centers 1", "balance --centers 2"},
		} {
			t.Run(c.name, func(t *testing.T) {
				plan := saveResult(t, c.before, flags[0]+" --header")
				o := command(t, c.after, append(strings.Fields(flags[1]), "-", "--header", "--previous", plan, "-o", plan)...).succeeds()
				o.contains(o.err, []string{c.want})
				if warned := strings.Contains(o.err, "another graph"); warned != strings.HasPrefix(c.want, "0") {
					t.Errorf("%q: got %s", o.args, o.err)
				}
				command(t, c.after, "verify", "-", plan).succeeds()
			})
		}
	}
}

func TestChangesInEachForm(t *testing.T) {
	const after = "from,to\na,b\nb,c\nc,d\nx,y\n"
	plan := saveResult(t, "from,to\nb,c\nx,y\n=gone,z\n", "cover")
	run := func(flags ...string) outcome {
		return command(t, after, append([]string{"cover", "-", "--previous", plan}, flags...)...)
	}
	run("--csv").succeeds("matching,change,dropped_source,dropped_target\n", "a,b,1,added,,\n", "x,y,1,kept,,\n", "\n,,,dropped,b,c\n,,,dropped,'=gone,z\n")
	run("--by-node", "--nodes", tempFile(t, "nodes.csv", "node,change\na,5\n")).succeeds("dropped_target,input_change\n", ",kept,,,\n", "\n,,,,dropped,b,c,\n")
	dot := filepath.Join(t.TempDir(), "plan.dot")
	run("-o", dot).succeeds().contains(contents(t, dot), []string{"kept", "added", "dropped"})

	saved := run("--json").succeeds(`"changes": {"kept":[["x","y"]],"added":[["a","b"],["c","d"]],"dropped":[["b","c"],["=gone","z"]]}`).out
	for _, c := range [][3]string{
		{`"kept":[["x","y"]]`, `"kept":[]`, "keeps or adds 2 pairs, but the answer has 3"},
		{`"kept":[["x","y"]]`, `"kept":[["b","a"]]`, "twice"},
		{`"kept":[["x","y"]]`, `"kept":[["x","a"]]`, "not in the answer"},
		{`"kept":[["x","y"]]`, `"kept":[["x"]]`, "an edge of 1 node"},
		{`["=gone","z"]`, `["y","x"]`, `drops "y"--"x"`},
	} {
		command(t, after, "verify", "-", tempFile(t, "false.json", strings.Replace(saved, c[0], c[1], 1))).fails(exitFailure, c[2])
	}
}

func TestPreviousOfAnEarlierRelease(t *testing.T) {
	command(t, "", "balance", "testdata/bids.csv", "--centers", "1", "--previous", "testdata/balance-v1.json").succeeds("kept, 0 added, 0 dropped.")
	command(t, "", "cover", "testdata/towns.dot", "--previous", "testdata/cover-v1.json").succeeds("kept, 0 added, 0 dropped.")
}

func TestPreviousIsRefused(t *testing.T) {
	const graph = "from,to,w\na,b,1\n"
	good := contents(t, saveResult(t, graph, "cover"))
	for _, c := range []struct {
		saved, flags string
		code         int
		want         string
	}{
		{good, "match", exitFailure, "it is a result of cover, not of match"},
		{good[:len(good)/2], "cover", exitFailure, "not the JSON of a result"},
		{strings.Replace(good, `["a","b"]`, `["a"]`, 1), "cover", exitFailure, "an edge of 1 node"},
		{good, "cover --maximize w", exitUsage, "--previous and weights"},
		{good, "cover --minimize w --cheapest", exitUsage, "--previous and weights"},
		{good, "cover --points w", exitUsage, "--previous and weights"},
		{good, "cover --paper", exitUsage, "the paper's method"},
		{good, "cover --csv", exitUsage, "will not be overwritten"},
		{good, "cover --seed -1", exitUsage, "a whole number from 0"},
		{good, "cover --seed x", exitUsage, "a whole number from 0"},
	} {
		plan := tempFile(t, "plan.json", c.saved)
		command(t, graph, append(strings.Fields(c.flags), "-", "--previous", plan, "-o", plan)...).fails(c.code, c.want)
		if contents(t, plan) != c.saved {
			t.Errorf("%s: the file has changed", c.flags)
		}
	}
	command(t, graph, "cover", "-", "--previous", "missing.json").fails(exitFailure, "--previous missing.json: ")
	command(t, graph, "cover", "-", "--previous", "-").fails(exitUsage, "standard input")
}
