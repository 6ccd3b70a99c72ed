package main

import (
	"strings"
	"testing"
)

// clinic has a hub h with the ends a to d, and an edge apart. Only d has another way.
const clinic = "from,to,cost\nh,a,1\nh,b,2\nh,c,3\nh,d,1\nd,x,10\nx,y,2\n"

func coverClinic(t *testing.T, flags string, more ...string) outcome {
	return command(t, clinic, append(append([]string{"cover", "-"}, strings.Fields(flags)...), more...)...)
}

func TestRoundsSummary(t *testing.T) {
	const best = "Each is the most"
	coverClinic(t, "").succeeds("Round 1 reaches 4 of 7, round 2 reaches 6, round 3 reaches 7.", best)
	coverClinic(t, "--rounds 9").succeeds("Cover number: 3")
	coverClinic(t, "--rounds 2").succeeds("Reached: 6 of 7 nodes, the most that 2 rounds can", best, "Left out: 1 node", "only with 1 other (h), busy in every round")
	for _, o := range []outcome{coverClinic(t, "--paper"), coverClinic(t, "--minimize cost --cheapest"), coverClinic(t, "--rounds 2 --priority", tempFile(t, "p", "a"))} {
		if o.succeeds("Round 1 reaches"); strings.Contains(o.out, best) {
			t.Errorf("%q calls every round the best:\n%s", o.args, o.out)
		}
	}
	o := coverClinic(t, "--rounds 1 --csv").succeeds()
	o.contains(o.err, []string{"left out 3 nodes", "no room in 1 round"})

	star := "graph { hub -- {"
	for i := range 199 {
		star += " n" + strings.Repeat("x", i)
	}
	command(t, star+"} }", "cover", "-").succeeds("round 3 reaches 4, round 179 reaches 180, round 197 reaches 198, round 199 reaches 200.")
}

func TestPriority(t *testing.T) {
	ranks := tempFile(t, "ranks.csv", "name,priority\na,1\nb,2.5\nc,4\nzed,9\n")
	o := coverClinic(t, "--rounds 2 --priority", ranks).succeeds("Total priority: 6.5 of 7.5", "2 of 3 nodes with a priority, and 4 of 4 without", "Priority lost: 1, of 1 node (a)")
	o.contains(o.err, []string{`skipped 1 name that no node of the graph has: "zed"`})
	coverClinic(t, "--priority", tempFile(t, "names.txt", "a\nc\n")).succeeds("Rounds: 2, the fewest", "Left out: 1 node (b)")
	coverClinic(t, "--rounds 1 --priority VIP --nodes", tempFile(t, "nodes.csv", "id,vip\na,no\nb,TRUE\nc,\n")).succeeds("Total priority: 1 of 1", "b -- h")
	command(t, "graph { h -- {a b}; b [rank=2]; z [rank=1] }", "cover", "-", "--priority", "rank").succeeds("Rounds: 1", "Total priority: 2 of 3", "Priority lost: 1, of 1 node (z)")
	coverClinic(t, "--priority", tempFile(t, "zeros.csv", "a,0\n")).succeeds("Total priority: 0 of 0", "as none has a priority")

	coverClinic(t, "--priority", ranks, "-o", ranks).fails(exitUsage, "will not be overwritten")
	coverClinic(t, "--priority absent.csv").fails(exitFailure, "--priority absent.csv: there is no such file")
	coverClinic(t, "--priority", tempFile(t, "p", "zed\n")).fails(exitFailure, "names no node")
	for _, bad := range []string{"-1", "inf", "NaN", "high"} {
		coverClinic(t, "--priority", tempFile(t, "p", "a,1\nb,"+bad)).fails(exitFailure, "line 2", `"b"`, bad)
		command(t, `graph { a -- b; b [rank="`+bad+`"] }`, "cover", "-", "--priority", "rank").fails(exitFailure, `"b"`, bad)
	}
}

func TestCheapest(t *testing.T) {
	coverClinic(t, "--minimize cost").succeeds("Total cost: 18", "add --cheapest")
	coverClinic(t, "--minimize cost --cheapest").succeeds("Total cost: 9, the least of any cover, in any number of rounds", "sets: 2 (1 of 2 nodes, 1 of 5 nodes), in 4 rounds")
	coverClinic(t, "--minimize cost --cheapest --rounds 3").succeeds("Total cost: 18, the least of any cover in at most 3 rounds")
	coverClinic(t, "--minimize cost --cheapest --rounds 2").fails(exitFailure, "takes 3 rounds, not 2", "3 nodes (a, b, c) can be matched only with 1 other (h)")
	command(t, "a b 1\nb c 1\n", "cover", "-", "--minimize", "weight", "--cheapest", "--rounds", "1").fails(exitFailure, "takes 2 rounds, not 1")
	command(t, "a b 1\nb c -2.5\n", "cover", "-", "--minimize", "weight", "--cheapest").fails(exitFailure, `input: edge "b"--"c"`, "-2.5")
}

func TestCoverByNode(t *testing.T) {
	const graph = "graph { h -- a [cost=1]; h -- b [cost=2]; z }"
	for flags, want := range map[string]string{
		"--minimize cost --cheapest --csv":                 "node,star,center,round,weight\na,1,h,1,1\nb,1,h,2,2\nh,1,h,1,\nz,,,,\n",
		"--minimize cost --cheapest --csv --by-node=false": "source,target,matching,weight\na,h,1,1\nb,h,2,2\n",
		"--minimize cost --rounds 1 --by-node":             "node,star,center,round,weight\na,1,h,1,1\nb,,,,\nh,1,h,1,\nz,,,,\n",
		"--by-node":                                        "node,star,center,round\na,1,h,1\nb,1,h,2\nh,1,h,1\nz,,,\n",
	} {
		if got := command(t, graph, append([]string{"cover", "-"}, strings.Fields(flags)...)...).succeeds().out; got != want {
			t.Errorf("%s: got %q, want %q", flags, got, want)
		}
	}
}

func TestChartsCountUncoveredNodes(t *testing.T) {
	for figure, says := range map[string]string{forestFigure: "3 uncovered nodes", loadsFigure: "3 uncovered nodes", roundsFigure: "Uncovered: 3 nodes"} {
		path := tempFile(t, "chart.svg", "")
		o := coverClinic(t, "--rounds 1 --figure "+figure+" --plot", path).succeeds()
		o.contains(contents(t, path), []string{says})
	}
}

func TestCoverFlagsThatClash(t *testing.T) {
	for flags, says := range map[string]string{
		"--rounds 0":                 "--rounds 0 reaches no node",
		"--rounds -2":                "--rounds -2",
		"--cheapest":                 "needs --minimize COLUMN",
		"--cheapest --maximize cost": "the whole graph",
		"--cheapest --minimize cost --priority p":               "none comes first",
		"--cheapest --minimize cost --certificate --plot p.svg": "does not promise",
		"--trace --rounds 2":                                    "the paper's method",
		"--by-node --json":                                      "a form of CSV",
	} {
		coverClinic(t, flags).fails(exitUsage, says)
	}
}
