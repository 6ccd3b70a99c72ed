package main

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/matchcover/matchcover/internal/dev/corpus"
)

// A path whose middle edge outweighs both its neighbours, and a triangle.
const ties = "from,to,strength\na,b,1\nb,c,9\nc,d,2\nx,y,4\ny,z,5\nx,z,6.5\n"

func TestWeightedSummaries(t *testing.T) {
	for args, parts := range map[string][]string{
		"match":                                {"Maximum matching: 3 edges (a -- b, c -- d, ", ")\nLeft out: 1 node"},
		"match --maximize strength":            {"x -- z)", "Total weight: 9.5, the most of any maximum matching", "Left out: 1 node (y)"},
		"match --minimize 3":                   {"x -- y)", "Total cost: 7, the least of any maximum matching"},
		"match --maximize strength --any-size": {"Matching: 2 edges (b -- c, x -- z)", "15.5, the most of any matching", "(a, d, y)"},
		"match --minimize strength --any-size": {"Matching: 0 edges\nTotal cost: 0,"},
		"decompose --maximize strength":        {"3 nodes (x, y, z)", "Total weight: 9.5"},
		"cover --maximize strength":            {"Cover number: 2", "Total weight: 14.5"},
		"cover --minimize strength":            {"Cover number: 2", "Total cost: 12"},

		"match --maximize strength --csv":     {"source,target,weight\na,b,1\nc,d,2\nx,z,6.5\n"},
		"match --csv":                         {"source,target\na,b\nc,d\n"},
		"decompose --minimize strength --csv": {"node,part,component,mate,weight\na,C,,b,1\n", "z,D,1,,\n"},
		"cover --maximize strength --csv":     {"source,target,matching,weight\na,b,1,1\n"},
	} {
		command(t, ties, append(strings.Fields(args), "-")...).succeeds(parts...)
	}
}

func TestFalseWeightedResults(t *testing.T) {
	const maximum, anySize = "match --maximize strength", "match --maximize strength --any-size"
	path := tempFile(t, "ties.csv", ties)
	for _, c := range []struct{ args, old, new, says string }{
		{maximum, `"weight": 9.5`, `"weight": 10`, "weigh 9.5, not 10"},
		{maximum, `"weight": 9.5`, `"weight": []`, "expected a number"},
		{maximum, `"weight"`, `"other"`, `it has no "weight"`},
		{maximum, `{"maximize":"strength"}`, `{}`, "give --maximize or --minimize"},
		{maximum, `"maximize"`, `"minimize"`, "not proved best"},
		{maximum, `["x","z"]],` + "\n" + `  "barrier": [],` + "\n" + `  "weight": 9.5`, `["y","z"]], "barrier": [], "weight": 8`, "not proved best"},
		{maximum, `["a","b"],`, ``, "not proved maximum"},
		{maximum, `"barrier": []`, `"barrier": ["b","b"]`, "barrier: "},
		{maximum, `"barrier": []`, `"barrier": ["b"]`, "belongs in C"},
		{maximum, `"barrier"`, `"other"`, `"barrier" is missing`},
		{maximum, `"any_size": false`, `"any_size": true`, `"barrier" proves nothing`},
		{maximum, `"any_size": false`, `"any_size": false, "d": []`, "mixes the keys"},
		{maximum, `"dual"`, `"other"`, "there are no prices"},
		{anySize, `"prices":{"a"`, `"prices":{"q"`, `"dual" names "q"`},
		{anySize, `"prices":{"a":0`, `"prices":{"a":2`, `"a" is exposed`},
		{anySize, `"prices":{"a":0`, `"prices":{"a":0.5`, "expected a whole number"},
		{anySize, `"price":`, `"price":1`, "gains less than its prices"},
		{anySize, `"price":`, `"outer":0,"price":`, "does not come before"},
		{anySize, `"step":`, `"beyond":{"beyond":{}},"step":`, `within its "beyond"`},
		{anySize, `"any_size": true`, `"any_size": false, "barrier": []`, "not proved maximum"},
		{"match", `"any_size": false`, `"any_size": true`, "it has no weights"},
		{"decompose --minimize strength", `"price":`, `"price":1`, "not proved best"},
		{"decompose", `"matching"`, `"dual": {}, "matching"`, "the answer has a weight"},
		{"cover --maximize strength", `"weight": 14.5`, `"weight": 15`, "weigh 14.5, not 15"},
		{"cover --maximize strength", `"weight"`, `"dual": {}, "weight"`, "mixes the keys"},
	} {
		result := command(t, "", append(strings.Fields(c.args), path, "--json")...).succeeds(c.old).out
		command(t, result, "verify", path, "-").succeeds("holds")
		command(t, strings.Replace(result, c.old, c.new, 1), "verify", path, "-").fails(exitFailure, c.says)
	}
}

func TestExtremeWeightsVerify(t *testing.T) {
	for edges, part := range map[string]string{
		"a,b,1.7e308\nc,d,1.7e308\n":              `"weight": 1e999`,
		"a,b,-1.7e308\nc,d,-1.7e308\n":            `"weight": -1e999`,
		"a,b,5e-324\nb,c,1e-323\n":                `"weight": 1e-323`,
		"a,b,0.1\nb,c,1e18\nc,d,0.2\nc,e,0.125\n": `"weight": 0.30000000000000004`,
	} {
		path := tempFile(t, "edges.csv", "from,to,weight\n"+edges)
		for _, verb := range []string{"match", "decompose"} {
			o := command(t, "", verb, path, "--maximize", "weight", "--json").succeeds(part)
			command(t, o.out, "verify", path, "-").succeeds("holds")
		}
		o := command(t, "", "cover", path, "--maximize", "weight", "--json").succeeds()
		command(t, o.out, "verify", path, "-").succeeds("no cover with matchings of these sizes")
	}
}

func TestCorpusMatchAndCoverByWeight(t *testing.T) {
	for table, folder := range map[string]string{"weighted.tsv": "files/", "traps.tsv": "traps/"} {
		for _, want := range corpus.Table(t, table) {
			if want["verb"] != matchVerb && want["verb"] != coverVerb {
				continue
			}
			t.Run(want["file"]+" "+want["verb"]+" "+want["flags"], func(t *testing.T) {
				path := corpus.Path(t, folder+want["file"])
				o := command(t, "", append([]string{want["verb"], path, "--json"}, strings.Fields(want["flags"])...)...)
				if want["weight"] == "refused" {
					o.fails(exitFailure, path+": line ")
					return
				}
				got := o.json()
				if want["size"] != "" {
					corpus.CheckCounts(t, want, map[string]int{"size": len(got.Matching) + len(slices.Concat(got.Matchings...))})
				}
				if total, err := strconv.ParseFloat(want["weight"], 64); err != nil || math.Abs(got.Weight-total) > 0x1p-52*math.Abs(total) {
					t.Errorf("got the weight %v, want %s", got.Weight, want["weight"])
				}
				command(t, o.out, "verify", path, "-").succeeds("holds")
			})
		}
	}
}

func TestCorpusHugeWeights(t *testing.T) {
	for _, c := range []struct {
		file, args string
		want       float64
	}{
		{"outlier.csv", "match --maximize weight", 9},
		{"outlier.csv", "assign --centers 2 --maximize weight", 9},
		{"outlier-cover.csv", "cover --maximize weight", 10},
		{"blocking-1e15.csv", "assign --centers 1 --minimize weight", 1000000000000004.5},
	} {
		path := corpus.Path(t, "misread/"+c.file)
		saved := command(t, "", append(strings.Fields(c.args), path, "--json")...).succeeds().out
		if got := keysOf(t, saved)["weight"]; got != c.want {
			t.Errorf("%s %s: the total is %v, want %v", c.args, c.file, got, c.want)
		}
		command(t, saved, "verify", path, "-").succeeds("holds")
	}
}
