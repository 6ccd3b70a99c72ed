package result

import (
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/text"
)

// csvWriter writes a table in which names stay text. It is written out because
// encoding/csv quotes a field only where a parser needs that.
type csvWriter struct {
	writer
	terminal bool
	err      error // the first weight that is missing
}

// row writes cells that are numbers, fixed words or results of cell.
func (w *csvWriter) row(cells ...string) {
	w.WriteString(strings.Join(cells, ","))
	w.WriteByte('\n')
}

// cell returns the cell for a node, which is empty for nil.
func (w *csvWriter) cell(n graph.Node) string {
	if n == nil {
		return ""
	}
	// A pipe may lead to a terminal too, so only what CSV can quote, and a
	// terminal comes to no harm from, is ever left as it is.
	s := guard(text.Escape(w.name(n), func(c rune) bool { return text.IsControl(c) && (w.terminal || c != '\t' && c != '\n') }))
	if strings.ContainsAny(s, `,"`+cellBreaks) || s != strings.TrimSpace(s) || strings.HasPrefix(s, "#") || looksTyped(s) {
		return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	return s
}

// cellBreaks end a cell for a spreadsheet that does not split on commas. To it,
// our quotes stand in the middle of a cell, and protect nothing.
const cellBreaks = ";\t\n"

// guard puts an apostrophe wherever a spreadsheet might start a formula.
func guard(s string) string {
	var guarded []byte
	for rest := s; ; {
		end := strings.IndexAny(rest, cellBreaks) + 1
		if end == 0 && guarded == nil && !isFormula(s) {
			return s
		} else if end == 0 {
			end = len(rest)
		}
		if isFormula(rest[:end]) {
			guarded = append(guarded, '\'')
		}
		if guarded, rest = append(guarded, rest[:end]...), rest[end:]; rest == "" {
			return string(guarded)
		}
	}
}

// isFormula reports whether a spreadsheet might run s. It looks past
// apostrophes, so that guarding one name never turns it into another.
func isFormula(s string) bool {
	s = strings.TrimLeft(s, "'")
	rest := strings.TrimLeft(s, ` "`)
	if rest == "" || !strings.Contains("=+-@\t\n", rest[:1]) {
		return false
	}
	_, err := strconv.ParseFloat(s, 64)
	return err != nil || strings.Trim(s, "0123456789+-.eE") != ""
}

// looksTyped reports whether a spreadsheet might take s for a number, a date or
// a truth value, and then show it otherwise.
func looksTyped(s string) bool {
	const exactDigits = 11 // A longer number is shown with an exponent.
	if n, err := strconv.ParseInt(s, 10, 64); err == nil {
		return len(s) > exactDigits || strconv.FormatInt(n, 10) != s
	}
	digits := strings.TrimLeft(s, "+-.($€£")
	return digits != "" && '0' <= digits[0] && digits[0] <= '9' || strings.EqualFold(s, "true") || strings.EqualFold(s, "false")
}
