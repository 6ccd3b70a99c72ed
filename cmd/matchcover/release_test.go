package main

import (
	"encoding/json"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// The first release saved each result in testdata/release by its line here.
// Every later one must accept them, so never regenerate them.
func TestResultsOfTheRelease(t *testing.T) {
	t.Chdir("testdata/release")
	cases := map[string]struct {
		verb, graph, flags string
		misread            bool // the best reading of the graph has changed since
	}{
		"numbers":        {"cover", "numbers.txt", "", false},
		"calls":          {"cover", "calls.tsv", "--columns caller,callee --format tsv", false},
		"symmetric":      {"cover", "symmetric.mtx", "", false},
		"cycle":          {"cover", "cycle.g6", "", false},
		"hubs":           {"cover", "--example=hubs", "--paper", false},
		"unknown-header": {"cover", "unknown-header.csv", "", true},
		"bars":           {"decompose", "bars.txt", "--separator | --no-header", false},
		"labels":         {"decompose", "labels.gml", "", false},
		"sylvester":      {"decompose", "--example=sylvester", "", false},
		"row-names":      {"decompose", "row-names.csv", "", true},
		"ratings":        {"balance", "ratings.csv", "--centers 2 --header", false},
		"wide":           {"balance", "wide.mtx", "--centers 1", false},
		"sides":          {"balance", "sides.graphml", "--centers 1", true},
	}
	if files, _ := filepath.Glob("*.json"); len(files) != len(cases) {
		t.Fatalf("%d results are saved, and %d tested", len(files), len(cases))
	}
	// These keys hold one of several equally good answers.
	chosen := []string{"matchings", "certificate", "matching", "stars", "bottleneck"}

	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			o := command(t, "", "verify", c.graph, name+".json").succeeds("holds")
			if warned := strings.Contains(o.err, "does not fit the best reading"); warned != c.misread {
				t.Errorf("got the warnings %q", o.err)
			}
			saved := contents(t, name+".json")
			spoiled := strings.Replace(saved, `"edges": `, `"edges": 1`, 1)
			if o := command(t, spoiled, "verify", c.graph, "-"); o.code != exitFailure {
				t.Errorf("got exit code %d for a false result", o.code)
			}

			then := keysOf(t, saved)
			now := keysOf(t, command(t, "", append([]string{c.verb, c.graph, "--json"}, strings.Fields(c.flags)...)...).succeeds().out)
			for key, want := range then {
				fixed := !c.misread && !slices.Contains(chosen, key)
				if got := now[key]; reflect.TypeOf(got) != reflect.TypeOf(want) || fixed && !reflect.DeepEqual(got, want) {
					t.Errorf("%q is %v, and was %v", key, got, want)
				}
			}
		})
	}
}

func keysOf(t *testing.T, result string) (keys map[string]any) {
	t.Helper()
	if err := json.Unmarshal([]byte(result), &keys); err != nil {
		t.Fatal(err)
	}
	return keys
}

func TestFlagsOfTheRelease(t *testing.T) {
	const reading = "example format separator columns header no-header two-mode help version "
	const solving = reading + "json csv output plot figure "
	for name, had := range map[string]struct{ flags, figures string }{
		coverVerb:     {solving + "paper trace", "cover matchings decomposition loads"},
		decomposeVerb: {solving, "decomposition"},
		balanceVerb:   {solving + "centers paper trace", "auto stars loads"}, // The default was stars, and now depends on the answer.
		verifyVerb:    {reading, ""},
	} {
		v, _ := findVerb(name)
		for _, flag := range strings.Fields(had.flags) {
			if new(options).flags(v).Lookup(flag) == nil {
				t.Errorf("%s has lost --%s", name, flag)
			}
		}
		for i, figure := range strings.Fields(had.figures) {
			if at := slices.Index(v.figures, figure); at < 0 || i == 0 && at != 0 {
				t.Errorf("%s has lost the figure %s, or it is no longer the default", name, figure)
			}
		}
	}
}
