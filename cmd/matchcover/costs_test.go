package main

import (
	"strings"
	"testing"
)

// Workers and jobs. To serve all three jobs takes the dearest pair.
const jobs = "worker,job,cost\nann,a,1\nann,b,2\nbob,a,3\ncy,b,0.5\ncy,c,9\nbob,c,20\n"

func TestCaliperAndUnmatched(t *testing.T) {
	path := tempFile(t, "jobs.csv", jobs)
	for args, parts := range map[string][]string{
		"match --caliper 3":                                 {"forbids 2 pairs, and so isolates 1 node (c)", "1.5, the least of any maximum matching within the caliper"},
		"match --caliper 0":                                 {"forbids 6 pairs", "0 edges"},
		"match --unmatched 2":                               {"Total cost of the pairs: 1.5\nGrand total: 5.5, with 2 for each of the 2 unmatched, the least of any matching\n"},
		"match --unmatched 1e18":                            {"Total cost of the pairs: 14\n"},
		"match --unmatched 1e18 --caliper 3":                {"Total cost of the pairs: 1.5\n", "any matching within the caliper"},
		"decompose --caliper 3 --blocks --edges":            {"Maximum matching: 2 edges", "within the caliper"},
		"cover --caliper 9":                                 {"Total cost: 14, the least of any cover with matchings of these sizes within the caliper"},
		"cover --cheapest --caliper 3":                      {"Total cost: 4.5, the least of any cover within the caliper", "1 isolated node (c)"},
		"balance --centers 1 --caliper 3":                   {"Total cost: 1.5", "1 isolated end (c)"},
		"assign --centers 1 --caliper 3":                    {"as many pairs within the caliper", "1 isolated end (c)"},
		"assign --centers 1 --unmatched 2":                  {"Pairs: 2 of the 3 wanted, as the total", "Grand total: 5.5", "Unserved: 1 end (c).\n"},
		"assign --centers 1 --unmatched 2 --demand 2":       {"Grand total: 10.5, with 2 for each of the 3 unmatched"},
		"assign --centers 1 --unmatched 1e18 --capacity 2":  {"Total cost of the pairs: 14\n"},
		"assign --centers 1 --unmatched 1e18 --caliper 3":   {"Total cost of the pairs: 1.5\n"},
		"assign --centers 1 --any-size":                     {"Pairs: 0 of", "Total cost: 0, the least of any answer\n"},
		"assign --centers 1 --any-size --minimum 1":         {"Total cost: 14"},
		"assign --centers 1 --unmatched 0.25 --caliper 0.5": {"Grand total: 1.5"},
	} {
		args := append(strings.Fields(args), path, "--minimize", "cost")
		command(t, "", args...).succeeds(parts...)
		saved := command(t, "", append(args, "--json")...).succeeds().out
		proved := command(t, saved, "verify", path, "-").succeeds().out
		if strings.Contains(saved, `"caliper"`) != strings.Contains(proved, "within the caliper") || strings.Contains(saved, `"any_size": true`) && strings.Contains(proved, "more pairs") {
			t.Errorf("%q: verify says %s", args, proved)
		}
		command(t, "", append(args, "-o", path+".graphml")...).succeeds()
	}
}

func TestFalseResultsWithCosts(t *testing.T) {
	const match, assign = "match --unmatched 2", "assign --centers 1 --unmatched 2"
	path := tempFile(t, "jobs.csv", jobs)
	for _, c := range []struct{ args, old, new, says string }{
		{match, `"unmatched_cost": 2`, `"unmatched_cost": 7`, "not proved best"},
		{match, `"grand_total": 5.5`, `"grand_total": 1.5`, `"grand_total" is 1.5`},
		{match, `"minimize"`, `"maximize"`, "no column of costs"},
		{assign, `"unmatched_cost": 2`, `"unmatched_cost": 7`, "not proved best"},
		{assign, `"unmatched_cost": 2`, `"unmatched_cost": -2`, "must be from 0"},
		{assign, `"grand_total": 5.5`, `"grand_total": 1.5`, `"grand_total" is 1.5`},
		{assign, `"any_size": true`, `"any_size": false`, `"any_size" is not true`},
		{assign, `"kind": "assign"`, `"kind": "balance"`, "mixes the keys"},
		{"assign --centers 1 --any-size", `"any_size": true`, `"any_size": false`, "not proved greatest"},
		{"match --caliper 3", `"caliper": 3`, `"caliper": 9`, "count within the caliper is 5"},
		{"match --caliper 3", `"caliper"`, `"other"`, "count is 6"},
	} {
		saved := command(t, "", append(strings.Fields(c.args), path, "--minimize", "cost", "--json")...).succeeds(c.old).out
		command(t, strings.Replace(saved, c.old, c.new, 1), "verify", path, "-").fails(exitFailure, c.says)
	}
	saved := command(t, "", "match", path, "--minimize", "cost", "--json").succeeds().out
	command(t, saved, "verify", path, "-", "--caliper", "3").fails(exitFailure, "within the caliper")
}

func TestBadCosts(t *testing.T) {
	for args, says := range map[string]string{
		"match --caliper 1":                                 "--caliper needs costs",
		"cover --caliper 1 --maximize cost":                 "--caliper needs costs",
		"assign --centers 1 --unmatched 1":                  "--unmatched needs costs",
		"assign --centers 1 --any-size":                     "--any-size needs",
		"match --minimize cost --caliper NaN":               "finite number",
		"match --minimize cost --unmatched -1":              "from 0 to",
		"balance --centers 1 --minimize cost --unmatched 1": "unknown flag",
	} {
		command(t, jobs, append(strings.Fields(args), "-")...).fails(exitUsage, says)
	}
	command(t, jobs, "cover", "-", "--minimize", "cost", "--cheapest", "--rounds", "1", "--caliper", "3").fails(exitFailure, "2 rounds within the caliper")
	command(t, jobs, "assign", "-", "--centers", "2", "--minimize", "cost", "--minimum", "1", "--caliper", "3").fails(exitFailure, "edges within the caliper allow")
}
