// Package preference reads a table with a row for each person and a column for
// each of their choices. Each choice is an edge, and its rank is its cost.
package preference

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/matrix"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
)

// Table says where the people and their choices are.
type Table struct {
	*table.Sample
	header  table.Row // its line is 0 if there is none
	body    table.Rows
	person  int   // the column
	choices []int // the columns, from the first choice on
	ranked  bool  // their names say so
}

// The points for a table as one of preferences. As an edge list it has none.
const (
	saysChoice = 16 // Its columns have names such as "first choice",
	saysRank   = 6  // or such as "1st" and "option 1", and twice that if the choices are words.
)

const choiceWords = "choice choices pref prefs preference preferences pick wish wahl wunsch choix voeu opción keuze"

// rankOf returns the rank that a column's name gives, or -1, and whether it speaks of a choice.
func rankOf(name string) (rank int, choice bool) {
	rank, other := -1, false
	for _, w := range heading.Of(name) {
		n, err := strconv.Atoi(w)
		if err != nil {
			n = 1 + slices.Index(strings.Fields("first second third fourth fifth sixth seventh eighth ninth tenth"), w)
		}
		switch {
		case n > 0, err == nil:
			rank = n
		case w == "top":
			rank = 1
		case scan.Among(w, choiceWords):
			choice = true
		case !scan.Among(w, "st nd rd th rank option priority"):
			other = true
		}
	}
	if other && !choice {
		return -1, false
	}
	return rank, choice
}

// Of takes a sample that has rows to be of preferences.
func Of(s *table.Sample, o sink.Options) *Table {
	t := &Table{Sample: s, body: s.Rows[s.Rows.Titles():]}
	top := t.body[0]
	if len(t.body) > 1 && len(top.Fields)+1 == t.body[1:].Width() && top.Quoted { // R names the rows.
		top.Fields = append([]string{""}, top.Fields...)
	}
	var others []int
	for j, name := range top.Fields[:min(len(top.Fields), heading.MostColumns)] {
		if rank, _ := rankOf(name); rank >= 0 && j > 0 {
			t.choices = append(t.choices, j)
		} else {
			others = append(others, j)
		}
	}
	rank := func(j int) int { rank, _ := rankOf(top.Fields[j]); return rank }
	slices.SortStableFunc(t.choices, func(a, b int) int { return cmp.Compare(rank(a), rank(b)) })
	t.ranked = len(t.choices) > 1 && !scan.IsNumber(top.Fields[0]) && o.Asked.Header != guess.NoHeader
	for i, j := range t.choices {
		t.ranked = t.ranked && rank(j) == i+min(rank(t.choices[0]), 1)
	}
	header := t.ranked || o.Asked.Header == guess.HasHeader ||
		o.Asked.Header == guess.DetectHeader && !slices.ContainsFunc(top.Filled(), t.body[1:].Have)
	if o.Given.Start > 0 {
		header = o.Given.Header > 0
	}
	if header && len(t.body) > 1 {
		t.header, t.body = top, t.body[1:]
	}
	if t.ranked = t.ranked && t.header.Line > 0; t.ranked {
		// A form's answers start with the time, and a data frame with its index.
		t.person = others[max(0, slices.IndexFunc(others, func(j int) bool {
			return !heading.IsIndex(top.Fields[j]) && !heading.Of(top.Fields[j]).IsTime() && t.isKey(j)
		}))]
		return t
	}
	t.choices = nil
	for _, r := range t.body {
		for len(t.choices)+1 < r.Width() {
			t.choices = append(t.choices, len(t.choices)+1)
		}
	}
	return t
}

func (t *Table) isKey(column int) bool {
	seen := make(map[string]bool)
	for _, r := range t.body {
		seen[r.Field(column)] = true
	}
	return len(seen) == len(t.body)
}

// chosen returns how often each name is chosen in the sample, and the number of choices.
func (t *Table) chosen() (times map[string]int, n int) {
	times = make(map[string]int)
	for _, r := range t.body {
		for _, j := range t.choices {
			if f := r.Field(j); !isNone(f) {
				times[f]++
				n++
			}
		}
	}
	return times, n
}

func isNone(choice string) bool { return scan.IsMissing(choice) || choice == "-" }

// amongPeople reports whether the people choose each other. Numbers may be shared by chance.
func (t *Table) amongPeople() bool {
	times, _ := t.chosen()
	return 2*t.body.Count(t.person, func(f string) bool { return times[f] > 0 && !scan.IsNumber(f) }) > min(len(times), len(t.body))
}

// Points returns the points for the table as one of preferences.
func (t *Table) Points(o sink.Options) float64 {
	times, n := t.chosen()
	words := n > 0
	for name := range times {
		words = words && matrix.IsLabel(name)
	}
	if t.ranked {
		rank, choice := rankOf(t.header.Fields[t.choices[0]])
		switch who := heading.Of(t.header.Field(t.person)); {
		case choice:
			return saysChoice
		case !t.isKey(t.person), len(t.choices) == 2 && !o.Minimize && (who.IsKey() || !who.IsNode()):
			// "id,first,second" lists edges, but a name is likelier that of a person.
			return guess.If(!slices.Contains(who, "name") || !t.isKey(t.person), guess.RuledOut)
		case scan.IsNumber(t.header.Fields[t.choices[0]]) && rank == 0: // pandas numbers any columns so.
		case words:
			return 2 * saysRank
		case !scan.IsNumber(t.header.Fields[t.choices[0]]):
			return saysRank
		}
		return guess.RuledOut
	}
	// With no such names, each of three columns or more draws on one small pool of
	// words, which leaves it open.
	pooled := words && len(t.choices) > 2 && len(t.body) > 2 && 2*len(times) <= n && t.isKey(0) && !t.amongPeople() && heading.Best(t.header.Fields) < heading.Ends
	for _, j := range t.choices {
		pooled = pooled && slices.ContainsFunc(t.body, func(r table.Row) bool {
			return t.body.Count(1+j%len(t.choices), func(f string) bool { return f != "" && f == r.Field(j) }) > 0
		})
	}
	return guess.If(!pooled, guess.RuledOut) + guess.If(o.Minimize, saysRank)
}

// Read reads the table, a row at a time.
func (t *Table) Read(src *scan.Source, s *sink.Sink) error {
	if s.Weight != "" && !s.Minimize {
		return errors.New("this is a table of preferences, whose ranks are costs: use --minimize rank")
	}
	s.Typed, s.TwoMode, s.Weights.Name = true, s.TwoMode || !t.amongPeople(), cmp.Or(s.Weight, "rank")
	s.SideNames = [2]string{"person", "choice"}
	s.Layout.Separator, s.Layout.Header, s.Layout.Start = t.Separator, t.header.Line, t.body[0].Line
	for _, r := range t.Rows[:t.Rows.Titles()] {
		s.Layout.Skipped = append(s.Layout.Skipped, r.Line)
	}
	src.SkipTo(s.Layout.Start)
	var again fault.Tally
	seen := make(map[names.Key]bool)
	for in := t.Splitter(src); in.Next(); {
		row := in.Keep()
		if row.Field(t.person) == "" {
			return fault.At(in.Line, "the row has choices, but no name in column %d", t.person+1)
		}
		person, err := s.Names.Key(in.Fields[t.person])
		if seen[person] {
			again.Add(in.Line)
		}
		seen[person], s.Lone[0] = true, append(s.Lone[0], person)
		for !t.ranked && len(t.choices)+1 < row.Width() {
			t.choices = append(t.choices, len(t.choices)+1)
		}
		for i, j := range t.choices {
			if err == nil && !isNone(row.Field(j)) {
				var choice names.Key
				choice, err = s.Names.Key(in.Fields[j])
				err = cmp.Or(err, s.Add(person, choice, []byte(strconv.Itoa(i+1))))
			}
		}
		if err = cmp.Or(err, s.CheckOrder(int64(len(s.Lone[0])))); err != nil {
			return fault.On(in.Line, err)
		}
	}
	s.WarnOf(again, "%s named a person again, whose choices all count", "row")
	return nil
}
