package text

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Count returns "1 row" or "2 rows".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// LargeCount is like Count, but returns "2,000 rows".
func LargeCount(n int, noun string) string {
	digits, counted, _ := strings.Cut(Count(n, noun), " ")
	return Grouped(digits) + " " + counted
}

// Grouped puts commas between the thousands of a string of digits.
func Grouped(s string) string {
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// IsControl reports whether c could move a terminal's cursor, change its state
// or reorder its text.
func IsControl(c rune) bool {
	return unicode.IsControl(c) || c >= '\u2028' && (c <= '\u202e' || '\u2066' <= c && c <= '\u2069')
}

// Visible replaces the control characters and invalid bytes of s by their Go
// escapes, such as \x1b.
func Visible(s string) string { return Escape(s, IsControl) }

// Escape is like [Visible], for the characters that which accepts.
func Escape(s string, which func(rune) bool) string {
	var b strings.Builder
	copied := 0
	for i, c := range s {
		if c != utf8.RuneError && !which(c) {
			continue
		}
		_, n := utf8.DecodeRuneInString(s[i:])
		if n > 1 && !which(c) {
			continue // The text itself has the replacement character.
		}
		quoted := strconv.QuoteToASCII(s[i : i+n])
		b.WriteString(s[copied:i])
		b.WriteString(quoted[1 : len(quoted)-1])
		copied = i + n
	}
	if copied == 0 {
		return s
	}
	return b.String() + s[copied:]
}

// Or returns "a, b or c".
func Or(choices []string) string {
	last := len(choices) - 1
	if last < 1 {
		return strings.Join(choices, "")
	}
	return strings.Join(choices[:last], ", ") + " or " + choices[last]
}
