package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/graphfile/result"
	"github.com/matchcover/matchcover/internal/text"
)

// limitKind is one of the three limits. Its name is its flag.
type limitKind struct {
	name   string
	onEnds bool
	usage  string
}

// The places of the kinds in limitKinds, limitFlags and limits.
const (
	demand = iota
	capacity
	minimum
)

func limitKinds() [3]limitKind {
	return [3]limitKind{
		{"demand", true, "how many centers each end wants: `N|FILE`, a number or a table of names and numbers; give both for a rule and its exceptions (default 1)"},
		{"capacity", false, "the most ends that a center may have: `N|FILE` (default 1 in assign, no limit in balance)"},
		{"minimum", false, "the fewest ends that a center may have: `N|FILE` (default 0)"},
	}
}

// side returns the side of the file whose nodes have the limit.
func (k limitKind) side(centersColumn int) int {
	if k.onEnds {
		return 3 - centersColumn
	}
	return centersColumn
}

func (k limitKind) noun() string {
	if k.onEnds {
		return "end"
	}
	return "center"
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

type limitFlags [3]limitFlag

func (l limitFlags) given() bool { return l != limitFlags{} }

func (l *limitFlags) define(f *pflag.FlagSet) {
	for i, k := range limitKinds() {
		f.Var(&l[i], k.name, k.usage)
	}
}

// limit gives a number to each node of one side. The zero value was not given.
type limit struct {
	others *int          // nil for the default
	named  map[int64]int // by ID
}

func (l limit) given() bool { return l.others != nil || l.named != nil }

// or returns l as a field of Settings, with a default.
func (l limit) or(others int) func(id int64) int {
	if !l.given() {
		return nil
	}
	if l.others != nil {
		others = *l.others
	}
	return func(id int64) int {
		if n, ok := l.named[id]; ok {
			return n
		}
		return others
	}
}

type limits [3]limit

func (l limits) given() bool { return slices.ContainsFunc(l[:], limit.given) }

// readLimits reads the limits that the flags give.
func (j *job) readLimits(ctx context.Context, in *source, centersColumn int) (l limits, err error) {
	for i, k := range limitKinds() {
		flag := j.limits[i]
		if l[i].others = flag.number; flag.file == "" {
			continue
		}
		var strangers []string
		if l[i].named, strangers, err = readLimitTable(ctx, flag.file, k, in.File, k.side(centersColumn)); err != nil {
			return l, fmt.Errorf("--%s %s: %w", k.name, flag.file, err)
		}
		if len(strangers) > 0 {
			j.note("warning: --%s %s: skipped %s that no %s of the graph has: %s", k.name, flag.file, text.Count(len(strangers), "name"), k.noun(),
				preview(len(strangers), func(i int) string { return fmt.Sprintf("%.40q", strangers[i]) }))
		}
	}
	return l, nil
}

// settings returns the question that a verb asks.
func (l limits) settings(verb string, in *source) bipartitestar.Settings {
	most := 1
	if verb == balanceVerb {
		most = math.MaxInt
	}
	return bipartitestar.Settings{
		Demand: l[demand].or(1), Capacity: l[capacity].or(most), Minimum: l[minimum].or(0),
		Weight: in.weight, Minimize: in.minimize, SkipIsolated: true,
	}
}

// byName returns l as a result holds it.
func (l limits) byName(f *graphfile.File) result.Limits {
	var saved [3]*result.Limit
	for i, limit := range l {
		if !limit.given() {
			continue
		}
		saved[i] = &result.Limit{Others: limit.others, Named: make(map[string]int)}
		for id, n := range limit.named {
			saved[i].Named[name(f.Graph.Node(id))] = n
		}
	}
	return result.Limits{Demand: saved[demand], Capacity: saved[capacity], Minimum: saved[minimum]}
}
