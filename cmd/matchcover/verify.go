package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/matchcover/matchcover/graphfile/result"
	"github.com/matchcover/matchcover/internal/text"
)

// verify checks a saved result against its graph.
func (j *job) verify(ctx context.Context) error {
	saved, err := j.readResult()
	if pathErr := new(fs.PathError); errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	if err != nil {
		return fmt.Errorf("%s: %w", nameOf(j.result), err)
	}
	if j.limits.given() && saved.CentersColumn == 0 {
		return usagef("a result of %s with no column of centers has no limits to change: leave out --demand, --capacity and --minimum", saved.Kind)
	}
	recorded := saved.Limits
	saved.ReadWith = j.reading.or(saved.ReadWith).Flags
	saved.Caliper = cmp.Or(j.caliper.value, saved.Caliper)
	var answer result.Answer
	in, err := j.readToFit(ctx, saved, func(in *source) error {
		rules, err := j.readLimits(ctx, in, saved.CentersColumn)
		if err != nil {
			return err
		}
		given := byName(rules, in.File)
		saved.Limits = result.Limits{
			Demand:   cmp.Or(given.Demand, recorded.Demand),
			Capacity: cmp.Or(given.Capacity, recorded.Capacity),
			Minimum:  cmp.Or(given.Minimum, recorded.Minimum),
		}
		if answer, err = saved.VerifyFile(ctx, in.File); err != nil {
			return fmt.Errorf("%s is false for %s: %w", nameOf(j.result), in.name, err)
		}
		return nil
	})
	if err != nil {
		return err
	}
	return j.print(text.Visible(in.name) + ": " + in.how + "\n" + text.Visible(nameOf(j.result)) + " holds: " + answer.Proved + ".\n")
}

func (j *job) readResult() (*result.Saved, error) {
	if j.result == "-" {
		return result.ReadJSON(j.in)
	}
	f, err := os.Open(j.result)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return result.ReadJSON(f)
}
