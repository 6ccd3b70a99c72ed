package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/graphfile/result"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/text"
)

// limitUsage returns the help for a limit's flag.
func limitUsage(limit question.Limit) string {
	usage := [question.NumLimits]string{
		question.Demand:   "how many centers each end wants: `N|FILE`, a number or a table of names and numbers; give both for a rule and its exceptions",
		question.Capacity: "the most ends that a center may have: `N|FILE`",
		question.Minimum:  "the fewest ends that a center may have: `N|FILE`",
	}[limit]
	inWords := func(goal question.Goal) string {
		if limit.Default(goal) == question.Unlimited {
			return "no limit"
		}
		return strconv.Itoa(limit.Default(goal))
	}
	assign, balance := inWords(question.Assign), inWords(question.Balance)
	if assign == balance {
		return fmt.Sprintf("%s (default %s)", usage, assign)
	}
	return fmt.Sprintf("%s (default %s in assign, %s in balance)", usage, assign, balance)
}

// limitFlag holds the values of one limit's flag.
type limitFlag struct {
	number *int
	file   string
}

func (l *limitFlag) Type() string { return "limit" }

func (l *limitFlag) String() string {
	if l.number != nil {
		return strconv.Itoa(*l.number)
	}
	return l.file
}

func (l *limitFlag) Set(value string) error {
	_, err := strconv.ParseFloat(value, 64)
	switch isNumber := err == nil; {
	case isNumber && l.number == nil:
		n, err := parseLimit(value)
		l.number = &n
		return err
	case !isNumber && l.file == "":
		l.file = value
		return nil
	}
	return errors.New("give at most one number and one file")
}

// parseLimit also takes "3.0" and "3e+00", which is how a data frame may save a 3.
func parseLimit(text string) (int, error) {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || x < 0 || x > math.MaxInt32 || x != math.Trunc(x) {
		return 0, fmt.Errorf("%.40q is not a whole number from 0 to %d", text, math.MaxInt32)
	}
	return int(x), nil
}

type limitFlags [question.NumLimits]limitFlag

func (l limitFlags) given() bool { return l != limitFlags{} }

// areDefaults reports whether the flags only spell out the defaults of a goal.
func (l limitFlags) areDefaults(goal question.Goal) bool {
	for limit := range question.NumLimits {
		if flag := l[limit]; flag.file != "" || flag.number != nil && *flag.number != limit.Default(goal) {
			return false
		}
	}
	return true
}

func (l *limitFlags) define(f *pflag.FlagSet) {
	for limit := range question.NumLimits {
		f.Var(&l[limit], limit.String(), limitUsage(limit))
	}
}

// readLimits reads the limits that the flags give.
func (j *job) readLimits(ctx context.Context, in *source, centersColumn int) (rules question.Rules, err error) {
	for limit := range question.NumLimits {
		flag, side := j.limits[limit], centersColumn
		if rules[limit].Others = flag.number; flag.file == "" {
			continue
		}
		if limit.OnEnds() {
			side = 3 - centersColumn
		}
		var unknown []string
		if rules[limit].Named, unknown, err = readLimitTable(ctx, flag.file, limit, in.File, side); err != nil {
			return rules, fmt.Errorf("--%v %s: %w", limit, flag.file, err)
		}
		j.noteUnknown(fmt.Sprintf("--%v %s", limit, flag.file), limit.Holder(), unknown)
	}
	return rules, nil
}

// noteUnknown warns of the names in a flag's table that no holder, such as a center, has.
func (j *job) noteUnknown(flag, holder string, unknown []string) {
	if len(unknown) > 0 {
		j.note("warning: %s: skipped %s that no %s of the graph has: %s", flag, text.Count(len(unknown), "name"), holder,
			preview(len(unknown), func(i int) string { return fmt.Sprintf("%.40q", unknown[i]) }))
	}
}

// byName returns the rules as a saved result holds them.
func byName(rules question.Rules, f *graphfile.File) result.Limits {
	var saved [question.NumLimits]*result.Limit
	for limit, rule := range rules {
		if !rule.Given() {
			continue
		}
		saved[limit] = &result.Limit{Others: rule.Others, Named: make(map[string]int)}
		for id, n := range rule.Named {
			saved[limit].Named[name(f.Graph.Node(id))] = n
		}
	}
	return result.Limits{Demand: saved[question.Demand], Capacity: saved[question.Capacity], Minimum: saved[question.Minimum]}
}
