package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// The treated are at 0, 10 and 12, and the controls at 1, 2, 11 and 30.
const subjects = "id,treat,x,town\nt1,1,0,Rome\nc1,0,1,Oslo\nc2,0,2,Oslo\nt2,1,10,Rome\n=c3,0,11,Rome\nt3,1,12,Oslo\nc4,0,30,Rome\n"

func onSubjects(t *testing.T, verb string, flags ...string) outcome {
	return command(t, subjects, append([]string{verb, "-", "--points", "x"}, flags...)...)
}

func TestPointsJoinBackOntoTheTable(t *testing.T) {
	const sets = "node,star,center,round,weight\nt1,1,t1,1,\nc1,1,t1,1,1\nc2,1,t1,2,2\nt2,2,t2,1,\n'=c3,2,t2,1,1\nt3,3,t3,1,\nc4,3,t3,1,18\n"
	if got := onSubjects(t, "cover", "--sides", "treat", "--cheapest", "--csv").succeeds().out; got != sets {
		t.Errorf("got\n%swant\n%s", got, sets)
	}
	onSubjects(t, "match", "--sides", "treat", "--no-row-names", "--csv").succeeds("source,target,weight\n2,1,1\n3,4,8\n5,6,1\n")
	onSubjects(t, "assign", "--sides", "treat", "--csv").succeeds("\nc1,t1,1,false,1\n")
}

// The mean of the treated is 22/3, and their deviation the root of 124/3.
func TestStandardizedMeanDifferences(t *testing.T) {
	for flags, after := range map[string]string{
		"match":                           "0.415",  // The controls' mean is 14/3.
		"cover --cheapest":                "-1.063", // (1.5 + 11 + 30) / 3
		"assign --capacity 2":             "-0.052", // (1 + 11 + 11) / 3
		"assign --centers 2 --capacity 4": "-1.063",
		"assign --capacity 0":             "-",
	} {
		verb, rest, _ := strings.Cut(flags+" --sides treat", " ")
		out := onSubjects(t, verb, strings.Fields(rest)...).succeeds("7 points: 4 on side 1 (treat = 0) and 3 on side 2 (treat = 1)\n").out
		if !strings.HasSuffix(strings.Join(strings.Fields(out), " "), "before after x -0.570 "+after) {
			t.Errorf("%s: want the differences -0.570 and %s in\n%s", flags, after, out)
		}
	}
	command(t, "t,share,same,flat\n1,1,5,2\n1,0,5,2\n0,0,5,0\n0,0,5,4\n0,0,5,8\n", "match", "-", "--points", "share,same,flat", "--sides", "t").
		succeeds("share   1.000  1.000\n", "same       -      -\n", "flat  -0.659  0.000\n", "does not vary in flat,")
	if out := onSubjects(t, "match").succeeds("\n7 points\n").out; strings.Contains(out, "mean differences") {
		t.Errorf("one set has differences:\n%s", out)
	}
}

func TestResultsOnPointsVerify(t *testing.T) {
	path, moved := tempFile(t, "subjects.csv", subjects), tempFile(t, "moved.csv", strings.Replace(subjects, "0,30", "0,10", 1))
	for _, flags := range []string{
		"match", "match --distance mahalanobis --minimize distance", "decompose --edges", "cover", "cover --cheapest --rounds 2",
		"match --sides treat", "assign --sides treat --demand 2", "balance --sides treat --centers 2", "cover --sides treat --cheapest",
		"match --caliper 1.5", "match --unmatched 3", "cover --cheapest --caliper 5", "cover --caliper 5",
		"assign --sides treat --caliper 1.5", "assign --sides treat --centers 2 --caliper 5", "assign --sides treat --demand 2 --unmatched 3",
	} {
		args := strings.Fields(flags)
		saved := onSubjects(t, args[0], append(args[1:], "--json")...).succeeds(`"points":"x"`).out
		command(t, saved, "verify", path, "-").succeeds("holds")
		command(t, saved, "verify", moved, "-").fails(exitFailure, "is false")
	}
	saved := onSubjects(t, "assign", "--sides", "treat", "--demand", "2", "--json").succeeds(`"edges": 12`, `"centers":["c1",`).out
	command(t, saved, "verify", path, "-", "--sides", "treat").succeeds("holds")
	command(t, strings.Replace(saved, `"centers":["c1",`, `"centers":[`, 1), "verify", path, "-").fails(exitFailure, `"bottleneck" lacks`)
	command(t, strings.Replace(saved, `"isolated": []`, `"isolated": ["t1"]`, 1), "verify", path, "-").fails(exitFailure, `"isolated" has`)
}

func TestGraphOfPointsHasOnlyTheChosenPairs(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pairs.graphml")
	for flags, want := range map[string]int{"match": 3, "assign --sides treat": 3, "cover --cheapest": 4} {
		args := strings.Fields(flags)
		o := onSubjects(t, args[0], append(args[1:], "-o", path)...).succeeds()
		written := contents(t, path)
		if o.contains(written, []string{`attr.name="weight"`, "Oslo"}); strings.Count(written, "<edge ") != want || strings.Contains(written, `"role"`) {
			t.Errorf("%s: want %d edges and no roles in\n%s", flags, want, written)
		}
	}
}

func TestFlagsThatDoNotGoWithPoints(t *testing.T) {
	for flags, says := range map[string]string{
		"assign": "add --sides", "decompose --blocks": "add --sides", "match --maximize x": "least total distance", "match --minimize x": "least total distance",
		"match --any-size": "--unmatched", "cover --paper": "no distances", "match --distance manhattan": "choose euclidean or mahalanobis",
		"match --columns 1,2": "leave out --columns", "match --format gml": "leave out --format", "match --points x,": "names or numbers",
	} {
		args := strings.Fields(flags)
		onSubjects(t, args[0], args[1:]...).fails(exitUsage, says)
	}
	command(t, subjects, "match", "-", "--sides", "treat").fails(exitUsage, "need --points")
	command(t, "", "match", "--example", "karate", "--points", "x").fails(exitUsage, "no table of points")
}

func TestMorePairsThanCanBeListed(t *testing.T) {
	table := []byte("t,x\n")
	for i := range 8000 {
		table = fmt.Appendf(table, "%d,%d\n", i%2, i)
	}
	for _, verb := range []string{"decompose", "balance", "cover"} {
		command(t, string(table), verb, "-", "--points", "x", "--sides", "t").fails(exitFailure, "too many to list")
	}
	path := tempFile(t, "line.csv", string(table))
	for _, flags := range []string{"match", "assign --sides t", "cover --sides t --cheapest"} {
		saved := command(t, "", append(strings.Fields(flags), path, "--points", "x", "--json")...).succeeds(`"weight": 4000,`).out
		command(t, saved, "verify", path, "-").succeeds("holds")
	}
}
