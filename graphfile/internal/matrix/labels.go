package matrix

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/table"
)

// NamesRows reports whether a column of the rows holds labels that are among the
// names, in any order and each once, and leaves out one name at most.
func NamesRows(names []string, rows table.Rows, column int) bool {
	left := slices.Clone(names)
	for _, r := range rows {
		i := slices.Index(left, r.Field(column))
		if i < 0 || !IsLabel(left[i]) || len(r.Fields) < len(rows) {
			return false
		}
		left = slices.Delete(left, i, i+1)
	}
	return len(left) < 2 || len(rows) >= table.TopRows
}

// sameNames reports whether the rows start with the names, in order, as far as both go.
func sameNames(names []string, rows table.Rows) bool {
	for i := range min(len(names), len(rows)) {
		if !alike(names[i], rows[i].Field(0)) || i > 0 && names[i] == names[i-1] {
			return false
		}
	}
	return min(len(names), len(rows)) > 1 && len(rows) <= len(names)
}

// alike reports whether a column and a row have one name. R writes "New York"
// and "7" above columns as New.York and X7.
func alike(column, row string) bool {
	column, row = norm.NFC.String(column), norm.NFC.String(row)
	dotted := strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' {
			return c
		}
		return '.'
	}, row)
	return folded(column) == folded(row) || column == dotted || column == "X"+dotted
}

// folded drops a name's case. Single letters keep it, as the usual names of two sides.
func folded(name string) string {
	if len(name) == 1 {
		return name
	}
	return strings.ToLower(name)
}

// isSeries reports whether several names differ only in their last word, as
// "Task 1" and "Task 2" do.
func isSeries(names []string) bool {
	if len(names) == 0 {
		return false
	}
	first := heading.Of(names[0])
	return len(names) > 1 && len(first) > 1 && !slices.ContainsFunc(names, func(name string) bool {
		n := heading.Of(name)
		return len(n) != len(first) || !slices.Equal(n[:len(n)-1], first[:len(n)-1]) || len(n[len(n)-1]) > 1 && scan.LeadingDigits(n[len(n)-1]) == 0
	})
}

// IsNumbering reports whether the fields are 0, 1, 2 and so on, as pandas
// names columns.
func IsNumbering(fields []string) bool {
	for i, f := range fields {
		if f != strconv.Itoa(i) {
			return false
		}
	}
	return len(fields) > 1
}

// areDefaults reports whether the labels are those that R and pandas make up:
// numbers that count from 0 or 1, perhaps with a letter or brackets.
func areDefaults(labels []string) bool {
	first := 0
	for i, label := range labels {
		n, err := strconv.Atoi(strings.Trim(label, "VX[],"))
		if i == 0 {
			first = n
		}
		if err != nil || first > 1 || n != first+i {
			return false
		}
	}
	return true
}
