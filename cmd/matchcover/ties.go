package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/graphfile/result"
	"github.com/matchcover/matchcover/internal/text"
)

// tieFlags holds the flags that choose among the best answers.
type tieFlags struct {
	previous string
	seed     seedFlag
}

func (t *tieFlags) define(f *pflag.FlagSet) {
	f.StringVar(&t.previous, "previous", "", "of the best answers give one that keeps the most pairs of `RESULT.json`, saved by this verb before the graph changed; -o may name the same file")
	f.Var(&t.seed, "seed", "draw another of the best answers, the same for the same `N`; 0 is the fixed choice")
}

// seedFlag is always decimal, where pflag would read 010 as 8.
type seedFlag uint64

func (s *seedFlag) Type() string   { return "seed" }
func (s *seedFlag) String() string { return strconv.FormatUint(uint64(*s), 10) }

func (s *seedFlag) Set(value string) error {
	n, err := strconv.ParseUint(value, 10, 64)
	if err != nil {
		return fmt.Errorf("give a whole number from 0 to %d", uint64(math.MaxUint64))
	}
	*s = seedFlag(n)
	return nil
}

// checkTies refuses the flags that cannot go with --previous or --seed.
func (o *options) checkTies() error {
	switch {
	case o.paper && (o.previous != "" || o.seed != 0):
		return usagef("the paper's method makes its own choice: leave out --paper and --trace, or --previous and --seed")
	case o.previous != "" && o.reading.Maximize+o.reading.Minimize+o.reading.Points != "":
		return usagef("--previous and weights both choose among the best answers: leave out --previous, or --maximize, --minimize and --points")
	case o.previous == "-" && o.file == "-":
		return usagef("only one of the graph and the previous result can be standard input")
	}
	return nil
}

// readPrevious returns the result of --previous, or nil without that flag.
func (j *job) readPrevious(v verb) (*result.Saved, error) {
	if j.previous == "" {
		return nil, nil
	}
	saved, err := j.readResult(j.previous)
	if err == nil && saved.Kind != v.name {
		err = fmt.Errorf("%s: it is a result of %s, not of %s", nameOf(j.previous), saved.Kind, v.name)
	}
	if err != nil {
		return nil, fmt.Errorf("--previous %w", err)
	}
	return saved, nil
}

// findPrevious gives the source the pairs of a previous result, if there is one.
func (j *job) findPrevious(in *source, saved *result.Saved) (err error) {
	if saved == nil {
		return nil
	} else if in.previous, err = saved.Pairs(in.File); err != nil {
		return fmt.Errorf("--previous %s: %w", nameOf(j.previous), err)
	}
	pairs, found := slices.Concat(in.previous...), 0
	for _, e := range pairs {
		if in.Graph.Node(e.From().ID()) != nil && in.Graph.Node(e.To().ID()) != nil {
			found++
		}
	}
	if found <= (len(pairs)-1)/10 && len(pairs) > 0 {
		j.note("warning: --previous %s: %s has both names of only %d of its %s; is it a result for another graph?",
			nameOf(j.previous), in.name, found, text.Count(len(pairs), "pair"))
	}
	return nil
}

// previousPairs returns the one list of a previous result that is no cover, or nil.
func (in *source) previousPairs() []graph.Edge {
	if in.previous == nil {
		return nil
	}
	return in.previous[0]
}

// countChanges says how an answer differs from the previous one, which it must have.
func countChanges(r solution) string {
	return r.Question().Previous.Changes(r.Graph(), r.Edges()).Counts(strconv.Itoa)
}

func summarizeChanges(w io.Writer, r solution) {
	q, rivals := r.Question(), "best answer"
	if q.Previous == nil {
		return
	} else if q.Priorities != nil {
		rivals = "best cover of these nodes"
	}
	fmt.Fprintf(w, "Changes: %s.\n  No %s keeps more.\n", countChanges(r), rivals)
}
