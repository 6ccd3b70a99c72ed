// Command bench measures the library against LEMON, SciPy and POT, and prints
// the tables behind docs/performance.md. It needs g++ and LEMON's headers (Debian's
// liblemon-dev). It reads the real networks from the folder that
// MATCHCOVER_CORPUS names.
//
//	go run ./internal/dev/bench [flags] [table ...]
//
// The tables are memory, families, others, networks, limits, assign, assign-others,
// dense, points, heaviest, heaviest-others, sums, heaviest-scaling, budget, cheapest, ties, blocks, roles, scaling,
// gonum and small. The default is all of them. The tables dense and points need Python with
// SciPy, to which dense adds POT if it is there, and blocks needs SuiteSparse's headers (libsuitesparse-dev).
package main

import (
	"fmt"
	"os"
	"regexp"
	"runtime"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"github.com/matchcover/matchcover/internal/dev/generate"
)

// bench holds the settings of one run.
type bench struct {
	nodes  int
	rounds int
	seed   uint64
	limit  time.Duration
	only   *regexp.Regexp
	python string

	dir string // for the drivers
}

func main() {
	var b bench
	pflag.IntVar(&b.nodes, "nodes", 1_000_000, "nodes in a generated graph")
	pflag.IntVar(&b.rounds, "rounds", 3, "least number of times to run each side")
	pflag.Uint64Var(&b.seed, "seed", 1, "seed of the generators")
	pflag.DurationVar(&b.limit, "limit", 25*time.Second, "time after which LEMON counts as stalled")
	pflag.StringVar(&b.python, "python", "python3", "a Python that has SciPy")
	only := pflag.String("only", "", "regular expression that selects graphs by name")
	pflag.Parse()
	if err := b.run(*only, pflag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(only string, names []string) (err error) {
	type table struct {
		name  string
		print func() error
	}
	tables := []table{
		{"memory", b.memory}, // first, as it reports the peak of the process
		{"families", func() error { return b.versusLemon(b.generated(generate.Families())) }},
		{"others", func() error { return b.versusLemon(b.generated(generate.OtherFamilies())) }},
		{"networks", func() error { return b.versusLemon(b.networks()) }},
		{"limits", b.limits},
		{"assign", func() error { return b.versusFlows(generate.ScoreFamilies()) }},
		{"assign-others", func() error { return b.versusFlows(generate.OtherScoreFamilies()) }},
		{"dense", b.versusSciPy},
		{"points", b.points},
		{"heaviest", func() error { return b.versusWeighted(generate.WeightedFamilies()) }},
		{"heaviest-others", func() error { return b.versusWeighted(generate.OtherWeightedFamilies()) }},
		{"sums", b.sums},
		{"heaviest-scaling", b.weightedScaling},
		{"budget", b.budget},
		{"cheapest", b.cheapest},
		{"ties", b.ties},
		{"blocks", b.versusDMPerm},
		{"roles", b.roles},
		{"scaling", b.scaling},
		{"gonum", b.gonum},
		{"small", b.small},
	}
	for _, name := range names {
		if !slices.ContainsFunc(tables, func(t table) bool { return t.name == name }) {
			return fmt.Errorf("no table is named %q", name)
		}
	}
	if b.only, err = regexp.Compile(only); err != nil {
		return err
	}
	if b.dir, err = os.MkdirTemp("", "bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)

	fmt.Printf("%s, %s/%s, GOMAXPROCS=%d\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0))
	for _, t := range tables {
		if len(names) == 0 || slices.Contains(names, t.name) {
			fmt.Printf("\n### %s\n\n", t.name)
			if err := t.print(); err != nil {
				return err
			}
		}
	}
	return nil
}
