package result

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/text"
)

// Flags holds the flags of the matchcover command that say how to read a graph,
// as they were typed.
type Flags struct {
	Format     string `json:"format,omitempty"`
	Separator  string `json:"separator,omitempty"`
	Columns    string `json:"columns,omitempty"`
	Header     bool   `json:"header,omitempty"`
	NoHeader   bool   `json:"no_header,omitempty"`
	RowNames   bool   `json:"row_names,omitempty"`
	NoRowNames bool   `json:"no_row_names,omitempty"`
	Zeros      string `json:"zeros,omitempty"`
	Decimal    string `json:"decimal,omitempty"`
	TwoMode    bool   `json:"two_mode,omitempty"`
	Member     string `json:"member,omitempty"`

	// One of these names the column of a result's weights, or of its costs.
	// If neither does, "weight" is written.
	Maximize string `json:"maximize,omitempty"`
	Minimize string `json:"minimize,omitempty"`

	// These read a table of points, whose distances are then the costs.
	Points   string `json:"points,omitempty"`
	Distance string `json:"distance,omitempty"`
	Sides    string `json:"sides,omitempty"`
}

// Settings returns the settings that read a file as the command would with f.
func (f Flags) Settings() (graphfile.Settings, error) {
	s := graphfile.Settings{
		Format: graphfile.Format(strings.ToLower(f.Format)), TwoMode: f.TwoMode, Member: f.Member,
		Weight: cmp.Or(f.Maximize, f.Minimize), Minimize: f.Minimize != "",
	}
	switch {
	case f.Maximize != "" && f.Minimize != "":
		return s, errors.New("give --maximize or --minimize, not both")
	case s.Format == "csv":
		s.Format = graphfile.EdgeList // Excel's CSV may have semicolons.
	case s.Format == "tsv":
		s.Format, s.Separator = graphfile.EdgeList, '\t'
	case s.Format != "" && !slices.Contains(input.Formats(), string(s.Format)):
		return s, fmt.Errorf("there is no format %q: choose %s", f.Format, text.Or(input.Formats()))
	}

	switch sep := f.Separator; {
	case sep == "":
	case sep == "tab" || sep == `\t` || sep == "\t":
		s.Separator = '\t'
	case sep == "space":
		s.Separator = ' '
	case len(sep) == 1 && ' ' <= sep[0] && sep[0] <= '~' && !strings.Contains(`"0123456789`, sep):
		s.Separator = rune(sep[0])
	case strings.Trim(sep, "-<>=:|~;,→") == "":
		s.Reading.Separator = sep
	default:
		return s, fmt.Errorf("%q cannot be a separator: give one character such as ';', a mark such as '->', or tab or space", sep)
	}

	if f.Columns != "" {
		if names := columnList(f.Columns); len(names) == 2 {
			s.Columns = [2]string(names)
		}
		if slices.Contains(s.Columns[:], "") || s.Columns[0] == s.Columns[1] {
			return s, errors.New("--columns takes two different names or numbers, as in --columns from,to or --columns 2,3")
		}
	}

	if s.Distance, s.Sides = strings.ToLower(f.Distance), f.Sides; f.Points != "" {
		if s.Points = columnList(f.Points); s.Points == nil || slices.Contains(s.Points, "") {
			return s, errors.New("--points takes names or numbers of columns, as in --points age,income or --points 2,3")
		}
		if f.Minimize == "distance" || f.Minimize == "weight" { // which says what --points implies
			s.Weight, s.Minimize = "", false
		}
	}

	s.Zeros, s.Decimal = f.Zeros, map[string]rune{"point": '.', ".": '.', "comma": ',', ",": ','}[f.Decimal]
	s.Header, s.RowNames = header(f.Header, f.NoHeader), header(f.RowNames, f.NoRowNames)
	switch {
	case f.Header && f.NoHeader:
		return s, errors.New("give --header or --no-header, not both")
	case f.RowNames && f.NoRowNames:
		return s, errors.New("give --row-names or --no-row-names, not both")
	case f.Zeros != "" && f.Zeros != "keep" && f.Zeros != "drop":
		return s, fmt.Errorf("--zeros takes keep or drop, not %q", f.Zeros)
	case f.Decimal != "" && s.Decimal == 0:
		return s, fmt.Errorf("--decimal takes point or comma, not %q", f.Decimal)
	}
	return s, s.Check()
}

// columnList splits a flag's value as CSV, so that a name can hold a comma. It returns
// nil if that fails.
func columnList(value string) []string {
	names, err := csv.NewReader(strings.NewReader(value)).Read()
	if err != nil {
		return nil
	}
	for i, name := range names {
		names[i] = strings.TrimSpace(name)
	}
	return names
}

func header(has, hasNot bool) graphfile.Header {
	switch {
	case has:
		return graphfile.HasHeader
	case hasNot:
		return graphfile.NoHeader
	}
	return graphfile.DetectHeader
}

// sense returns what f asks of the weights.
func (f Flags) sense() question.Sense {
	switch {
	case f.Minimize != "" || f.Points != "":
		return question.Minimize
	case f.Maximize != "":
		return question.Maximize
	}
	return question.Unweighted
}

// forWeights returns f, with a column for the weights if the answer has any.
func (f Flags) forWeights(q question.Question) (Flags, error) {
	switch {
	case f.Maximize != "" && q.Sense != question.Maximize:
		return f, errors.New("result: ReadWith.Maximize is set, but the answer maximized no weights")
	case f.Minimize != "" && q.Sense != question.Minimize:
		return f, errors.New("result: ReadWith.Minimize is set, but the answer minimized no costs")
	case f.Points != "" && q.Sense != question.Minimize:
		return f, errors.New("result: ReadWith.Points is set, but the answer minimized no distances")
	case f.Points != "":
	case q.Sense == question.Minimize:
		f.Minimize = cmp.Or(f.Minimize, "weight")
	case q.Sense == question.Maximize:
		f.Maximize = cmp.Or(f.Maximize, "weight")
	}
	return f, nil
}
