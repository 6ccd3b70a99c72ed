package main

import (
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/matchcover/matchcover/internal/dev/corpus"
)

func TestCorpus(t *testing.T)     { checkCorpus(t, "expected.tsv", "files/") }
func TestCorpusMore(t *testing.T) { checkCorpus(t, "more.tsv", "more/") }

func checkCorpus(t *testing.T, table, folder string) {
	for _, want := range corpus.Table(t, table) {
		t.Run(want["file"], func(t *testing.T) {
			path := corpus.Path(t, folder+want["file"])
			covered, decomposed := command(t, "", "cover", path, "--json"), command(t, "", "decompose", path, "--json")
			c, d := covered.json(), decomposed.json()
			corpus.CheckCounts(t, want, map[string]int{"nodes": c.Nodes, "edges": c.Edges, "isolated": len(c.Isolated), "cover_number": c.CoverNumber})
			corpus.CheckCounts(t, want, map[string]int{
				"nodes": d.Nodes, "edges": d.Edges, "matching": len(d.Matching),
				"d": len(d.D), "a": len(d.A), "c": len(d.C), "components": len(d.Components),
			})
			var sizes []int
			for _, m := range c.Matchings {
				sizes = append(sizes, len(m))
			}
			if !slices.Equal(sizes, corpus.Sizes(want["matching_sizes"])) {
				t.Errorf("got matchings of sizes %v, want %s", sizes, want["matching_sizes"])
			}
			command(t, covered.out, "verify", path, "-").succeeds("holds")
			command(t, decomposed.out, "verify", path, "-").succeeds("holds")
		})
	}
}

// Each file gives its counts, or a message with the words that the corpus allows.
func TestCorpusAwkward(t *testing.T) {
	for _, want := range corpus.Table(t, "awkward.tsv") {
		t.Run(want["file"], func(t *testing.T) {
			o := command(t, contents(t, corpus.Path(t, "awkward/"+want["file"])), "cover", "-", "--json")
			for line := range strings.Lines(o.err) {
				if want["or_says"] != "" && strings.Contains(line, want["or_says"]) && (o.code != exitOK || strings.Contains(line, "warning: ")) {
					return
				}
			}
			c := o.json()
			corpus.CheckCounts(t, want, map[string]int{"nodes": c.Nodes, "edges": c.Edges, "cover_number": c.CoverNumber})
			if want["nodes"] == "" {
				t.Errorf("got %q, want a message with %q", o.err, want["or_says"])
			}
		})
	}
}

func TestCorpusBalance(t *testing.T) {
	for _, want := range corpus.Table(t, "balance.tsv") {
		t.Run(want["file"]+"/"+want["centers_column"], func(t *testing.T) {
			path := corpus.Path(t, "files/"+want["file"])
			o := command(t, "", "balance", path, "--centers", want["centers_column"], "--json")
			b := o.json()
			ends, atLeast := 0, make([]int, b.MaxLoad)
			for _, star := range b.Stars {
				ends += len(star.Ends)
				for i := range star.Ends {
					atLeast[i]++
				}
			}
			corpus.CheckCounts(t, want, map[string]int{"ends": ends, "centers": len(b.Stars), "max_load": b.MaxLoad})
			if loads := want["centers_with_at_least_1_2_3_ends"]; !slices.Equal(atLeast, corpus.Sizes(loads)) {
				t.Errorf("got loads %v, want %s", atLeast, loads)
			}
			command(t, o.out, "verify", path, "-").succeeds("holds")
		})
	}
}

func TestCorpusRounds(t *testing.T) {
	for _, want := range corpus.Table(t, "rounds.tsv") {
		t.Run(want["file"]+"/"+want["flags"]+"/"+want["priorities"], func(t *testing.T) {
			path := corpus.Path(t, "files/"+want["file"])
			args := append([]string{"cover", path, "--json"}, strings.Fields(want["flags"])...)
			if want["priorities"] != "" {
				args = append(args, "--priority", corpus.Path(t, "priorities/"+want["priorities"]))
			}
			o := command(t, "", args...)
			if want["covered"] == "refused" {
				need := command(t, "", "cover", path, "--json").json().CoverNumber
				if o.code != exitFailure || !strings.Contains(o.err, fmt.Sprintf("takes %d rounds", need)) {
					t.Errorf("got exit code %d and %q, want a call for %d rounds", o.code, o.err, need)
				}
				return
			}
			got, covered := o.json(), make(map[string]bool)
			for _, e := range slices.Concat(got.Matchings...) {
				covered[e[0]], covered[e[1]] = true, true
			}
			if len(covered)+len(got.Uncovered) != got.Nodes {
				t.Errorf("%d nodes are covered and %d are not, of %d", len(covered), len(got.Uncovered), got.Nodes)
			}
			for key, x := range map[string]float64{"cover_number": float64(got.CoverNumber), "covered": float64(len(covered)), "priority": got.Priority, "weight": got.Weight} {
				if y, err := strconv.ParseFloat(want[key], 64); want[key] != "" && (err != nil || math.Abs(x-y) > 1e-8) {
					t.Errorf("%s: got %v, want %s", key, x, want[key])
				}
			}
			command(t, o.out, "verify", path, "-").succeeds("holds")
		})
	}
}

func TestCorpusPoints(t *testing.T) {
	for _, want := range corpus.Table(t, "points.tsv") {
		t.Run(want["file"]+"/"+want["verb"]+"/"+want["flags"], func(t *testing.T) {
			path := corpus.Path(t, "files/"+want["file"])
			o := command(t, "", append([]string{want["verb"], path, "--json"}, strings.Fields(want["flags"])...)...)
			got := o.json()
			size := len(got.Matching)
			for _, star := range got.Stars {
				size += len(star.Ends)
			}
			if want["size"] != "" {
				corpus.CheckCounts(t, want, map[string]int{"size": size})
			}
			if total, err := strconv.ParseFloat(want["weight"], 64); err != nil || math.Abs(got.Weight-total) > 1e-7 {
				t.Errorf("got the total %v, want %s", got.Weight, want["weight"])
			}
			command(t, o.out, "verify", path, "-").succeeds("holds")
		})
	}
}

func TestCorpusUnsupported(t *testing.T) {
	paths, _ := filepath.Glob(corpus.Path(t, "unsupported/*"))
	if len(paths) == 0 {
		t.Fatal("the corpus has no unsupported files")
	}
	read := map[string]string{"LesMiserables.gexf": "77 nodes, 254 edges", "karate.json": "34 nodes, 78 edges", "pajek_bip.net": "15 nodes, 25 edges"}
	for _, path := range paths {
		if counts, ok := read[filepath.Base(path)]; ok {
			command(t, "", "cover", path).succeeds(counts)
			continue
		}
		named := command(t, "", "cover", path)
		named.fails(exitFailure, path, "not supported")
		command(t, contents(t, path), "cover", "-").fails(exitFailure, strings.TrimPrefix(named.err, "matchcover: "+path))
	}
}

func TestCorpusForged(t *testing.T) {
	for name, says := range map[string]string{"key-twice": `must be spelled "matching"`, "coarse-step": "another answer has the total 102"} {
		path := corpus.Path(t, "forged/"+name)
		command(t, "", "verify", path+".csv", path+".json").fails(exitFailure, says)
	}
}

// Each file gives its answer, or a refusal with the words that the corpus allows.
func TestCorpusMisread(t *testing.T) {
	rows := corpus.Table(t, "misread.tsv")
	t.Chdir(corpus.Path(t, "misread"))
	for _, want := range rows {
		t.Run(want["file"]+"/"+want["verb"], func(t *testing.T) {
			o := command(t, "", append([]string{want["verb"], want["file"], "--json"}, strings.Fields(want["flags"])...)...)
			if says := want["or_says"]; says != "" && o.code == exitFailure && regexp.MustCompile(says).MatchString(o.err) {
				return
			} else if want["nodes"] == "" {
				t.Fatalf("got %q, want a refusal with %q", o.err, says)
			}
			got := o.json()
			size := got.CoverNumber + len(got.Matching)
			for _, star := range got.Stars {
				size += len(star.Ends)
			}
			if corpus.CheckCounts(t, want, map[string]int{"nodes": got.Nodes, "size": size}); want["edges"] != "" {
				corpus.CheckCounts(t, want, map[string]int{"edges": got.Edges})
			}
			if total, err := strconv.ParseFloat(want["weight"], 64); err == nil && math.Abs(got.Weight-total) > 1e-9 {
				t.Errorf("got the total %v, want %v", got.Weight, total)
			}
			command(t, o.out, "verify", want["file"], "-").succeeds("holds")
		})
	}
}
