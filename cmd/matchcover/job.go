package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/text"
)

// job is one run of a verb.
type job struct {
	console
	*options
	progress *progress
	switches int // traced so far

	// points are those of --positions, or else of the figure once it is drawn.
	points map[int64]r2.Vec
}

// answer reads the graph, solves it, and gives the result in the chosen forms.
func (j *job) answer(ctx context.Context, v verb) error {
	if err := j.checkDestinations(); err != nil {
		return err
	}
	previous, err := j.readPrevious(v)
	if err != nil {
		return err
	}
	in, err := j.read(ctx, j.reading)
	if err != nil {
		return err
	}
	if err := j.needCosts(in); err != nil {
		return err
	}
	if err := j.findPrevious(in, previous); err != nil {
		return err
	}
	if !j.printsSummary() {
		j.note("%s: %s", in.name, in.how)
	}
	if j.points, err = j.readPositions(in); err != nil {
		return fmt.Errorf("%s: --positions: %w", in.name, err)
	}
	drawing, err := j.figureSettings(in)
	if err != nil {
		return fmt.Errorf("%s: %w", in.name, err)
	}
	r, err := v.solve(ctx, j, in)
	if j.progress.clear(); err != nil {
		return fmt.Errorf("%s: %w", in.name, err)
	}
	if r.Question().Caliper != nil && !j.printsSummary() {
		j.note("%s: the %s", in.name, describeCaliper(r))
	}
	if previous != nil && !j.printsSummary() {
		j.note("%s: %s", in.name, countChanges(r))
	}
	if j.trace && j.switches == 0 {
		fmt.Fprintln(j.traceOutput(), "No switch was needed.")
	}

	// The figure comes first, as a closed pipe ends the process. Its failure
	// does not cost the user the result.
	plotErr := j.draw(ctx, drawing, r)
	if errors.Is(plotErr, context.Canceled) {
		return plotErr
	}
	roles, err := j.rolesToWrite(ctx, v, r)
	if err != nil {
		return err
	}
	write := func(w io.Writer) error { return j.write(w, in, r, roles) }
	if j.output != "" {
		err = writeFile(ctx, j.output, write)
	} else {
		err = write(j.out)
	}
	if err != nil {
		return err
	}
	return plotErr
}

// printsSummary reports whether standard output is for a person to read.
func (j *job) printsSummary() bool { return !j.json && !j.csv && j.output == "" }

// noteLeftOut tells of nodes that the result lacks, unless the summary will.
func (j *job) noteLeftOut(in *source, n int, noun string) {
	if n > 0 && !j.printsSummary() {
		j.progress.clear()
		j.note("%s: left out %s", in.name, text.Count(n, noun))
	}
}

// write writes the result in the chosen form, or else its summary.
func (j *job) write(w io.Writer, in *source, r solution, roles *decomposition.EdgeRoles) error {
	write := j.form()
	if write == nil {
		b := bufio.NewWriter(w) // It keeps the first error.
		fmt.Fprintf(b, "%s: %s\n%s\n\n", text.Visible(in.name), in.how, in.size())
		if r.Question().Caliper != nil {
			fmt.Fprintf(b, "The %s. All that follows is within the caliper.\n", describeCaliper(r))
		}
		if r.summarize(b); in.Points != nil && in.Report.TwoMode {
			summarizeDifferences(b, in, r.Edges())
		}
		summarizeChanges(b, r)
		return b.Flush()
	}
	whole := r.whole()
	whole.ReadWith, whole.ReadAs, whole.Weight = j.reading.Flags, &in.Report.Reading, in.weight
	whole.EdgeRoles = cmp.Or(whole.EdgeRoles, roles)
	if whole.Positions = j.points; j.carriesAttributes() {
		whole.Input = in.File
	}
	return write(whole, w)
}

// traceOutput returns standard output, unless a program is to read that.
func (j *job) traceOutput() io.Writer {
	if (j.json || j.csv) && j.output == "" {
		return j.err
	}
	return j.out
}

// tracer returns the callback that prints each switch, or nil.
func (j *job) tracer() func(bipartitestar.Switch) {
	if !j.trace {
		return nil
	}
	return func(s bipartitestar.Switch) {
		j.progress.clear()
		j.switches++
		path := make([]string, len(s.Path))
		for i, n := range s.Path {
			path[i] = shown(n)
		}
		fmt.Fprintf(j.traceOutput(), "Switch %d: path %s; load of %s falls from %d to %d, load of %s rises from %d to %d\n",
			j.switches, strings.Join(path, " -> "), path[0], s.FromLoad, s.FromLoad-1, path[len(path)-1], s.ToLoad, s.ToLoad+1)
	}
}
