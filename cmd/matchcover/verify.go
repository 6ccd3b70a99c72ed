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
	saved, err := j.readResult(j.result)
	if err != nil {
		return err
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

// readResult reads a saved result. Its error starts with the file's name.
func (j *job) readResult(path string) (_ *result.Saved, err error) {
	defer func() {
		if pathErr := new(fs.PathError); errors.As(err, &pathErr) {
			err = pathErr.Err
		}
		if err != nil {
			err = fmt.Errorf("%s: %w", nameOf(path), err)
		}
	}()
	if path == "-" {
		return result.ReadJSON(j.in)
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return result.ReadJSON(f)
}
