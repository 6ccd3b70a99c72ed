package main

import (
	"regexp"
	"strings"
	"testing"
)

// The first release read each of these graphs otherwise, as the flags do today.
func TestResultsOfOtherReadings(t *testing.T) {
	for _, c := range []struct{ graph, then, fits string }{
		{"Bait,Prey\na,b\nb,c\n", "cover --no-header", "columns 1 and 2"},
		{"ref,u,v\nr1,a,b\nr2,b,c\nr3,c,a\n", "decompose --columns 1,2", `columns "ref" and "u"`},
		{"id,town,age\nann,Rome,31\nbob,Oslo,45\ncyd,Rome,27\n", "cover --columns 1,2", `columns "id" and "town"`},
		{"3 2 2\n1 6\n2 7\n", "cover --no-header", "columns 1 and 2"},
	} {
		args := strings.Fields(c.then)
		result := command(t, c.graph, append(args, "-", "--json")...).succeeds(`"read_as": {"format":"edgelist"`).out
		result = regexp.MustCompile(`"read_with": .*`).ReplaceAllString(result, `"read_with": {},`)
		path := tempFile(t, "g", c.graph)
		if o := command(t, result, "verify", path, "-").succeeds("holds", c.fits); strings.Contains(o.err, "does not fit") {
			t.Errorf("%q: the recorded reading was not taken: %s", c.graph, o.err)
		}

		old := regexp.MustCompile(`"read_as": .*`).ReplaceAllString(result, "")
		for _, o := range []outcome{command(t, old, "verify", path, "-"), command(t, c.graph, "verify", "-", tempFile(t, "r", old))} {
			o.succeeds("holds", c.fits).contains(o.err, []string{"fits this runner-up", c.fits})
		}
		if o := command(t, strings.Replace(old, `"edges": `, `"edges": 1`, 1), "verify", path, "-"); o.code != exitFailure {
			t.Errorf("%q: a false result passed", c.graph)
		}
	}
}

func TestResultFromBeforeGraphMLDefaults(t *testing.T) {
	const graph = `<graphml><key id="b" for="node" attr.name="bipartite"><default>0</default></key><graph>
		<node id="r"/><node id="p"><data key="b">1</data></node><edge source="p" target="r"/></graph></graphml>`
	const result = `{"format_version": 1, "kind": "balance", "read_with": {"two_mode": true}, "nodes": 2, "edges": 1, "centers_column": 1, "max_load": 1,
		"stars": [{"center": "p", "ends": ["r"]}], "isolated": [], "bottleneck": {"ends": ["r"], "centers": ["p"]}}`
	command(t, result, "verify", tempFile(t, "g", graph), "-").succeeds("holds", "rules relaxed")
}

// An earlier release took an attribute "Source" for an end.
func TestResultOfEarlierRules(t *testing.T) {
	result := command(t, `[{"source": "x", "target": "b"}]`, "cover", "-", "--json").succeeds().out
	graph := tempFile(t, "g", `[{"source": "a", "target": "b", "Source": "x"}]`)
	command(t, result, "verify", graph, "-").succeeds("holds", "rules relaxed")
}

func TestResultOutlivesItsFile(t *testing.T) {
	result := command(t, "from,to\na,b\nb,c\n", "cover", "-", "--json").succeeds().out
	for _, graph := range []string{"graph { a -- b -- c }", "# remark\n# another\nfrom;to\nc;b\nb;a\n"} {
		command(t, result, "verify", tempFile(t, "g", graph), "-").succeeds("holds")
	}
	command(t, result, "verify", tempFile(t, "g", "from,to\na,b\nb,c\nc,d\n"), "-").fails(exitFailure, `"nodes" is 3`)
	for _, reading := range []string{`{"format":"x"}`, `{"format":"edgelist","start_line":1}`, `{"separator":",","start_line":9,"columns":[7,99999999999]}`} {
		damaged := regexp.MustCompile(`"read_as": .*`).ReplaceAllString(result, `"read_as": `+reading+",")
		command(t, damaged, "verify", tempFile(t, "g", "a,b\nb,c\n"), "-").succeeds("holds")
	}
}

func TestLongSeparator(t *testing.T) {
	command(t, "a||b\nb||c\n", "cover", "-", "--separator", "||").succeeds(`split by "||"`, "3 nodes, 2 edges")
}

// A release that read these tables otherwise saved each result in testdata/tables,
// so never regenerate them.
func TestResultsOfFormerTableReadings(t *testing.T) {
	t.Chdir("testdata/tables")
	for name, says := range map[string]string{
		"zeros": "dropped 2 zeros", "crosses": "its 3", "margins": "its 17", "thousands": "its 3.125", "symmetric": "matrix", "square": "edge list", "choices": "edge list",
	} {
		if o := command(t, "", "verify", name+".csv", name+".json").succeeds("holds", says); strings.Contains(o.err, "does not fit") {
			t.Errorf("%s: the recorded reading was not taken: %s", name, o.err)
		}
	}
	command(t, "", "verify", "zeros.csv", "zeros.json", "--zeros", "keep").fails(exitFailure, "is false")
}

func TestZerosAreSaved(t *testing.T) {
	const graph = "testdata/tables/zeros.csv"
	for zeros, total := range map[string]float64{"keep": 0, "drop": 10} {
		o := command(t, "", "assign", graph, "--centers", "1", "--minimize", "cost", "--zeros", zeros, "--json").succeeds(`"zeros":"` + zeros)
		if got := o.json().Weight; got != total {
			t.Errorf("--zeros %s: got the total %v, want %v", zeros, got, total)
		}
		command(t, o.out, "verify", graph, "-").succeeds("holds", "2 zeros")
	}
	command(t, "", "match", graph, "--zeros", "yes").fails(exitUsage, "keep or drop")
}
