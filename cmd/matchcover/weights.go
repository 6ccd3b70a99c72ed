package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/reason"
	"github.com/matchcover/matchcover/internal/text"
)

// costFlags holds the flags that say which pairs are worth having.
type costFlags struct {
	anySize            bool
	caliper, unmatched costFlag
}

func (c *costFlags) define(f *pflag.FlagSet, v verb) {
	f.Var(&c.caliper, "caliper", "forbid the pairs that cost more than `COST`")
	unmatched := "each node that is left out costs `COST`"
	if v.name == assignVerb {
		unmatched = "each center that an end lacks of its demand costs `COST`, and so does each center with no end"
	}
	if v.name == matchVerb || v.name == assignVerb {
		f.BoolVar(&c.anySize, "any-size", false, "put the total weight before the number of pairs")
		f.Var(&c.unmatched, "unmatched", unmatched+"; make the grand total least; implies --any-size")
	}
}

// check refuses a cost that is out of range, and fills in --any-size.
func (c *costFlags) check() error {
	if x := c.unmatched.orZero(); x < 0 || x > question.MostUnmatched {
		return usagef("--unmatched takes a cost from 0 to %v, not %v", question.MostUnmatched, x)
	}
	c.anySize = c.anySize || c.unmatched.value != nil
	return nil
}

// needCosts refuses the flags that need costs, if the graph has none.
func (c *costFlags) needCosts(in *source) error {
	switch {
	case in.minimize:
	case c.caliper.value != nil:
		return usagef("--caliper needs costs: name their column with --minimize")
	case c.unmatched.value != nil:
		return usagef("--unmatched needs costs: name their column with --minimize")
	}
	return nil
}

// costFlag is a number that is nil unless its flag is given.
type costFlag struct{ value *float64 }

func (c *costFlag) Type() string { return "cost" }

func (c *costFlag) String() string {
	if c.value == nil {
		return ""
	}
	return fmt.Sprint(*c.value)
}

func (c *costFlag) Set(s string) error {
	x, err := strconv.ParseFloat(s, 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return errors.New("give a finite number, such as 0.25")
	}
	c.value = &x
	return nil
}

func (c *costFlag) orZero() float64 {
	if c.value == nil {
		return 0
	}
	return *c.value
}

// describeCaliper says what the caliper of r forbids.
func describeCaliper(r solution) string {
	q := r.Question()
	if q.Points != nil { // Their pairs are not counted.
		return fmt.Sprintf("caliper forbids the pairs that are more than %.15g apart", *q.Caliper)
	}
	s := fmt.Sprintf("caliper of %.15g forbids %s", *q.Caliper, text.Count(q.Cut.Edges, "pair"))
	if len(q.Cut.Isolated) > 0 {
		s += ", and so isolates " + countedNodes(r.Graph().Raw().Nodes(q.Cut.Isolated), "node")
	}
	return s
}

// summarizeGrandTotal is summarizeTotal for an answer that may pay for what it leaves out.
func summarizeGrandTotal(w io.Writer, q question.Question, total, leftOut float64) {
	if q.Unmatched == 0 {
		summarizeTotal(w, q, total)
		return
	}
	fmt.Fprintf(w, "Total cost of the pairs: %.15g\n%s\n", total, reason.GrandTotal(q, total, leftOut, 15))
}

// summarizeTotal gives the total of an answer to q, if q has weights.
func summarizeTotal(w io.Writer, q question.Question, total float64) {
	summarizeTotalAmong(w, q, total, q.Rivals())
}

// summarizeTotalAmong is summarizeTotal for a total that is the best of the given rivals.
func summarizeTotalAmong(w io.Writer, q question.Question, total float64, rivals string) {
	if !q.Weighted() {
		return
	}
	best := "most"
	if q.Sense == question.Minimize {
		best = "least"
	}
	fmt.Fprintf(w, "Total %s: %.15g, the %s of any %s\n", q.Sense.Noun(), total, best, rivals)
}
