package table

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// PointFlags returns the flags that would read the rows as points, and the number of
// coordinates that they name. The header has a field for each column, or none.
func (rows Rows) PointFlags(header []string) (flags string, coordinates int) {
	const mostShown = 12
	var columns []string
	sides := ""
	for j := range min(rows.Width(), heading.MostColumns) {
		name, values, numbers := Row{Fields: header}.Field(j), make(map[string]bool), 0
		for _, r := range rows {
			if f := r.Field(j); !scan.IsMissing(f) {
				if _, ok := scan.ParseNumber(f); ok {
					numbers++
				}
				values[f] = true
			}
		}
		words, isIndex := heading.Of(name), header != nil && (heading.IsIndex(name) || j == 0 && len(values) == len(rows) && isCount(rows))
		if name == "" || strings.ContainsFunc(name, needsQuotes) || scan.IsNumber(name) {
			name = strconv.Itoa(j + 1)
		}
		switch {
		case sides == "" && words.IsTreatment() && len(values) <= 2: // The start of a sorted table may show one value.
			sides = " --sides " + name
		case numbers > 0 && numbers+rows.Count(j, scan.IsMissing) == len(rows) && !isIndex && !words.IsNode():
			columns = append(columns, name)
		}
	}
	if coordinates = len(columns); coordinates > mostShown {
		columns = append(columns[:mostShown], "...")
	}
	return "--points " + strings.Join(columns, ",") + sides, coordinates
}

// OrPoints returns the advice for rows that could be points, to end a message, or "".
func (rows Rows) OrPoints(header []string) string {
	if flags, coordinates := rows.PointFlags(header); coordinates > 0 {
		return "; to pair its rows by distance, use " + flags
	}
	return ""
}

// isCount reports whether the first column rises by one in each row.
func isCount(rows Rows) bool {
	first, _ := strconv.Atoi(rows[0].Field(0))
	for i, r := range rows {
		if r.Field(0) != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// needsQuotes reports whether a shell, or a list of columns, might act on c.
func needsQuotes(c rune) bool {
	return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' && c != '.'
}
