package plotcover

import (
	"math"
	"strconv"

	words "github.com/matchcover/matchcover/internal/text"
)

// commas formats a count as 1,234,567.
func commas(n int) string { return words.Grouped(strconv.Itoa(n)) }

// count formats "1 edge" or "2,000 edges".
func count(n int, noun string) string { return words.LargeCount(n, noun) }

// share is like count, but formats "1 of 2 edges" if only some are drawn.
func share(drawn, all int, noun string) string {
	if drawn == all {
		return count(all, noun)
	}
	return commas(drawn) + " of " + count(all, noun)
}

// decimal formats a weight: whole if it is or has six whole digits, else to six digits.
func decimal(w float64) string {
	switch {
	case w < 0:
		return "−" + decimal(-w)
	case (w == math.Trunc(w) || w >= 1e5) && w < 1e15:
		return words.Grouped(strconv.FormatFloat(math.Abs(w), 'f', 0, 64))
	}
	return strconv.FormatFloat(w, 'g', 6, 64)
}

// exact is like decimal, but keeps as many digits as a summary does.
func exact(w float64) string { return strconv.FormatFloat(w, 'g', 15, 64) }
