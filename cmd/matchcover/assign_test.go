package main

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/matchcover/matchcover/internal/dev/corpus"
	"github.com/matchcover/matchcover/internal/dev/generate"
)

const scores = "testdata/scores.csv"

// share runs a verb and its flags on the scores, with the reviewers as centers.
func share(t *testing.T, line string, more ...string) outcome {
	return command(t, "", slices.Concat(strings.Fields(line), more, []string{scores, "--centers", "1"})...)
}

func TestAssignSummaries(t *testing.T) {
	share(t, "assign").succeeds("Pairs: 3 of the 4 wanted")
	share(t, "assign --maximize score").succeeds("Total weight: 14.5, the most of any answer with as many pairs", "Unserved: 1 end (p4)")
	share(t, "assign --minimize score --capacity 4").succeeds("Pairs: 4, all that are wanted", "Total cost: 10, the least")
	share(t, "assign --maximize score --capacity 4 --minimum 1").succeeds("Total weight: 20.5,")
	share(t, "balance --maximize score").succeeds("Total weight: 20.5, the most of any answer with loads as even", "Largest load: 2")
	share(t, "assign --maximize score --demand 2 --capacity 2").succeeds("Pairs: 6 of the 8 wanted", "Unserved: 1 end (p4)",
		"fewer edges than the demand: 1 end (p4)", "The bottleneck: 2 centers (Ann, Bo), full and wanted by 4 ends")
	share(t, "assign --capacity 3 --minimum 3").fails(exitFailure, "the minimum cannot be met at 3 centers (Ann, Bo, Cy): the minimums add up to 9, but their edges allow only 4; lower --minimum")
	share(t, "assign --minimum 2").fails(exitFailure, "minimums add up to 6", "capacities allow only 3; raise --capacity")
}

func TestAssignCSV(t *testing.T) {
	o := share(t, "assign --maximize score --csv").succeeds()
	if want := "center,end,load,bottleneck,weight\nAnn,p3,1,true,7\nBo,p1,1,true,5\nCy,p2,1,true,2.5\n"; o.out != want {
		t.Errorf("got %q, want %q", o.out, want)
	}
	o.contains(o.err, []string{"the demand of 1 end (p4) is not met"})
}

func TestLimitTables(t *testing.T) {
	const loads = "load 3: 1 center (Ann)\n  load 1: 1 center (Bo)\n  load 0: 1 center (Cy)"
	for _, text := range []string{
		"Ann,3\nCy,0\n", "who;most\r\nAnn;3.0\r\nCy;0\r\nAnn;3\r\n", "\uFEFFAnn 3e+00\nCy 0", "name\tminimum\tCapacity\nAnn\t1\t3\nCy\t0\t0\n",
		",name,most\n0,Ann,3\n1,Cy,0\n", "0,Ann,3\n1,Cy,0\n", ",0\nAnn,3\nCy,0\n", "0,1\nAnn,3\nCy,0\n", "\"x\"\n\"Ann\" 3\n\"Cy\" 0\n",
		"\"who\" \"n\"\n\"1\" \"Ann\" 3\n\"2\" \"Cy\" 0\n", "Limits for May,,\n,,\nid,name,capacity\n7,Ann,3\n8,Cy,0\n",
	} {
		path := tempFile(t, "limits", text)
		if o := share(t, "assign --maximize score --capacity", path).succeeds(loads); o.err != "" {
			t.Errorf("%q: got the warning %s", text, o.err)
		}
		command(t, share(t, "assign --json --capacity", path).succeeds().out, "verify", scores, "-").succeeds("capacity by name")
	}
	path := tempFile(t, "limits", "Ann,0\nDi,2\np1,2\n")
	o := share(t, "assign --maximize score --capacity 2 --capacity", path).succeeds("load 2: 1 center (Bo)", "load 0: 1 center (Ann)")
	o.contains(o.err, []string{`skipped 2 names that no center of the graph has: "Di", "p1"`})
	share(t, "balance --demand", path).succeeds("Pairs: 5, all")
	share(t, "assign --capacity", path, "-o", path).fails(exitUsage, "is the input")

	// The sides of this file share their names.
	path = tempFile(t, "limits", "1,1\nreviewer:2,0\n")
	command(t, "", "balance", bids, "--columns", "2,3", "--centers", "1", "--capacity", path).succeeds("Pairs: 2 of the 5")
	path = tempFile(t, "limits", ",reviewer,capacity\n0,1,1\n1,2,0\n") // The index holds names too.
	command(t, "", "balance", bids, "--columns", "2,3", "--centers", "1", "--capacity", path).succeeds("Pairs: 2 of the 5")

	for text, says := range map[string]string{
		"Ann,3\nBo,many\n":              `line 2: after "Bo", "many" is not a finite number`,
		"Ann,-1\n":                      "from 0",
		"Ann,NaN\n":                     "not a finite number",
		"Ann,1.5\n":                     "not a whole number",
		"Ann,3\nAnn,2\n":                `"Ann" has both 2 and 3`,
		"Ann,3\nBo,\nCy,1\n":            "line 2: each row needs a name and a number",
		"p1,3\n":                        "names no center",
		"":                              "a name and a number",
		"name,low,high\nAnn,1,3\n":      `name the one with the numbers "capacity"`,
		"name,most\nAnn,1\nAnne,many\n": "not a finite number",
	} {
		share(t, "assign --capacity", tempFile(t, "limits", text)).fails(exitFailure, "--capacity ", says)
	}
	share(t, "assign --demand three").fails(exitFailure, "--demand three: give a number or a file")
}

func TestBadLimitFlags(t *testing.T) {
	for line, says := range map[string]string{
		"assign --demand -1":               "from 0",
		"assign --demand 1.5":              "not a whole number",
		"assign --capacity 1e30":           "not a whole number",
		"assign --demand=":                 "needs a value",
		"assign --demand 1 --demand 2":     "at most one number",
		"assign --paper":                   "unknown flag",
		"balance --paper --capacity 2":     "has no limits",
		"balance --trace --maximize score": "has no weights",
	} {
		share(t, line).fails(exitUsage, says)
	}
	command(t, "", "verify", towns, "testdata/cover-v1.json", "--demand", "2").fails(exitUsage, "has no limits")
}

func TestDefaultLimitsChangeNothing(t *testing.T) {
	for _, line := range []string{"balance", "balance --paper", "assign"} {
		if got, want := share(t, line+" --demand 1 --minimum 0").succeeds().out, share(t, line).succeeds().out; got != want {
			t.Errorf("%s: got\n%s, and with no limits\n%s", line, got, want)
		}
	}
}

func TestFiguresOfCosts(t *testing.T) {
	path := filepath.Join(t.TempDir(), "costs.svg")
	for _, figure := range []string{"stars", forestFigure, loadsFigure} {
		share(t, "assign --minimize score --capacity 4 --figure "+figure+" --plot", path).succeeds().contains(contents(t, path), []string{"total cost 10"})
	}
}

func TestLoadsShowTheLimits(t *testing.T) {
	path := filepath.Join(t.TempDir(), "loads.svg")
	for line, want := range map[string]string{"assign": "Capacity of 1", "balance --capacity 2": "Capacity of 2", "balance --minimum 1": "Minimum of 1"} {
		if share(t, line+" --figure loads --plot", path).succeeds(); !strings.Contains(contents(t, path), want) {
			t.Errorf("%s: the figure lacks %q", line, want)
		}
	}
}

// The files were saved when these keys were new. Never regenerate them.
func TestSpoiledAssignments(t *testing.T) {
	const assigned, balanced = "testdata/assign-v1.json", "testdata/balance-weighted-v1.json"
	command(t, "", "verify", scores, assigned).succeeds("keep the limits (demand 2, capacity 2)", "no answer has more pairs", "weighs more than its 24.5")
	command(t, "", "verify", scores, balanced).succeeds("the loads are most even", "weighs more than its 20.5")
	command(t, "", "verify", scores, assigned, "--capacity", "1").fails(exitFailure, "above its capacity")
	command(t, "", "verify", scores, assigned, "--capacity", "3").fails(exitFailure, "not proved greatest")
	command(t, "", "verify", scores, balanced, "--minimize", "score").fails(exitFailure, "not proved best")

	for _, c := range []struct{ file, old, new, says string }{
		{assigned, `"weight": 24.5`, `"weight": 27`, "the edges weigh 24.5"},
		{assigned, `"weight"`, `"other"`, `it has no "weight"`},
		{assigned, `,"maximize":"score"`, ``, "names no column"},
		{assigned, `"unserved": [`, `"unserved": ["p3",`, `has "p3"`},
		{assigned, `"unserved"`, `"other"`, `"unserved" lacks`},
		{assigned, `"centers":["Ann","Bo"]`, `"centers":["Ann"]`, `lacks "Bo"`},
		{assigned, `"centers":["Ann","Bo"]`, `"centers":["Ann","Bo","Cy"]`, `has "Cy"`},
		{assigned, `"demand":{"others":2`, `"demand":{"others":1`, "twice"},
		{assigned, `"demand":{"others":2`, `"demand":{"others":-1`, "negative"},
		{assigned, `"demand":{"others":2,"named":{`, `"demand":{"others":2,"named":{"Ann":1`, "which is no end"},
		{assigned, `"demand"`, `"wish"`, `unknown key "wish"`},
		{assigned, `"full":true`, `"full":false`, "not proved greatest"},
		{assigned, `"value":`, `"value":0.5,"was":`, "a whole number"},
		{assigned, `"value":`, `"value":1000,"was":`, "not proved best"},
		{assigned, `"step":0.5`, `"step":0.3`, "power of two"},
		{assigned, `"prices"`, `"other"`, "has none"},
		{balanced, `"level":2`, `"level":5`, "not proved most even"},
		{balanced, `"kind": "balance"`, `"kind": "assign"`, "above its capacity"},
	} {
		result := contents(t, c.file)
		if !strings.Contains(result, c.old) {
			t.Fatalf("%s has no %s", c.file, c.old)
		}
		command(t, strings.Replace(result, c.old, c.new, 1), "verify", scores, "-").fails(exitFailure, c.says)
	}
}

func TestEveryAssignmentVerifies(t *testing.T) {
	rng, verified := generate.Rand(1), 0
	for range 150 {
		// A matrix can have isolated rows and columns.
		n := rng.IntN(20)
		text := fmt.Sprintf("%%%%MatrixMarket matrix coordinate real general\n4 6 %d\n", n+1)
		for range n + 1 {
			text += fmt.Sprintln(1+rng.IntN(4), 1+rng.IntN(6), float64(rng.IntN(9)-3)/10)
		}
		path := tempFile(t, "m.mtx", text)
		args := []string{[]string{"assign", "balance"}[rng.IntN(2)], path, "--json", "--centers", strconv.Itoa(1 + rng.IntN(2))}
		for _, flag := range []string{fmt.Sprint("--demand=", rng.IntN(3)), fmt.Sprint("--capacity=", rng.IntN(4)), fmt.Sprint("--minimum=", rng.IntN(2)), "--minimize=weight"} {
			if rng.IntN(2) == 0 {
				args = append(args, flag)
			}
		}
		if o := command(t, "", args...); !strings.Contains(o.err, "minimums") {
			command(t, o.succeeds().out, "verify", path, "-").succeeds("holds")
			verified++
		}
	}
	if verified < 100 {
		t.Errorf("only %d cases had an answer", verified)
	}
}

func TestTotalPastTheLargestFloat(t *testing.T) {
	path := tempFile(t, "huge.csv", "from,to,weight\na,x,-1.5e308\nb,y,-1.5e308\n")
	o := command(t, "", "assign", path, "--centers", "1", "--maximize", "weight", "--json").succeeds(`"weight": -1e999`)
	command(t, o.out, "verify", path, "-").succeeds("holds")
}

func TestHugeWeightThatNoAnswerCanUse(t *testing.T) {
	path := tempFile(t, "huge.csv", "from,to,weight\na,x,0.5\nb,x,1e18\nb,y,0.1\nb,z,0.2\nc,y,0.3\nc,z,0.1\n")
	o := command(t, "", "assign", path, "--centers", "1", "--maximize", "weight", "--json").succeeds(`"weight": 1,`, `"coarser"`)
	command(t, o.out, "verify", path, "-").succeeds("holds")
	command(t, strings.Replace(o.out, `"coarser"`, `"other"`, 1), "verify", path, "-").fails(exitFailure, "not proved best")

	// An older result proves the same by a ceiling.
	const older = "../../graphfile/result/testdata/ceiling-assign"
	saved := contents(t, older+".json")
	command(t, saved, "verify", older+".csv", "-").succeeds("holds")
	command(t, strings.ReplaceAll(saved, `"beyond"`, `"other"`), "verify", older+".csv", "-").fails(exitFailure, "beyond the ceiling")
	command(t, strings.Replace(saved, `"ceiling":`, `"ceiling":-`, 1), "verify", older+".csv", "-").fails(exitFailure, "more than the ceiling")
}

func TestCorpusAssign(t *testing.T) {
	for table, folder := range map[string]string{"weighted.tsv": "files/", "traps.tsv": "traps/"} {
		for _, want := range corpus.Table(t, table) {
			if v, _ := findVerb(want["verb"]); !v.hasCenters {
				continue
			}
			path := corpus.Path(t, folder+want["file"])
			o := command(t, "", append([]string{want["verb"], path, "--json"}, strings.Fields(want["flags"])...)...)
			if want["size"] == "refused" {
				o.fails(exitFailure, "line ")
				continue
			}
			if want["file"] == "asoiaf.csv" && want["size"] == "785" {
				// That row pairs an end with one center again for each
				// repeat of their edge. With each edge once, NetworkX's
				// max_flow_min_cost gives this.
				want["size"], want["weight"] = "775", "6348"
			}
			got, pairs := o.json(), 0
			for _, star := range got.Stars {
				pairs += len(star.Ends)
			}
			weight, err := strconv.ParseFloat(want["weight"], 64)
			if err != nil || strconv.Itoa(pairs) != want["size"] || math.Abs(got.Weight-weight) > 1e-15*math.Abs(weight) {
				t.Errorf("%q: got %d pairs that weigh %v, want %s and %s", o.args, pairs, got.Weight, want["size"], want["weight"])
			}
			command(t, o.out, "verify", path, "-").succeeds("holds")
		}
	}
}
