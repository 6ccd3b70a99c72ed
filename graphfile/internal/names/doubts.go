package names

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/internal/text"
)

// nameDoubts gathers the names in an edge list that look like mistakes.
type nameDoubts struct {
	pair  [2]string // the first two that look alike
	pairs int

	placeholder string // a name that may stand for no node
	broken      string // a name with a control character

	numbers, words int
	word           string // a name that is no number
}

// fewWords bounds the words that stand out among numbers.
const fewWords = 10

func (d *nameDoubts) alike(a, b string) {
	// Small examples often have both a and A.
	if utf8.RuneCountInString(a) == 1 && strings.EqualFold(a, b) {
		return
	}
	if d.pairs++; d.pairs == 1 {
		d.pair = [2]string{a, b}
	}
}

// IsPlaceholder reports whether a node of this name gets a warning wherever people typed it.
func IsPlaceholder(name string) bool {
	return scan.IsMissing(name) || name == "Total" || name == "TOTAL" || name == "Grand Total"
}

func (d *nameDoubts) check(name string) {
	if IsPlaceholder(name) {
		d.placeholder = max(d.placeholder, name)
	}
	if strings.ContainsFunc(name, func(c rune) bool { return c < ' ' }) {
		d.broken = max(d.broken, name)
	}
	if scan.IsNumber(name) {
		d.numbers++
	} else if d.words++; d.words < fewWords {
		d.word = max(d.word, name)
	}
}

func (d *nameDoubts) warnings() (all []string) {
	warn := func(format string, args ...any) { all = append(all, fmt.Sprintf(format, args...)) }
	if d.pairs > 0 {
		others := ""
		if d.pairs > 1 {
			others = fmt.Sprintf(" (as were %s)", text.Count(d.pairs-1, "more such pair"))
		}
		warn("%s and %s were read as two nodes%s; if they are one, spell them alike",
			fault.Quote(d.pair[0]), fault.Quote(d.pair[1]), others)
	}
	if d.placeholder != "" {
		warn("%s was read as a node; if it marks a missing value or a total, delete its rows", fault.Quote(d.placeholder))
	} else if d.words > 0 && 10*d.words <= d.numbers && d.pairs == 0 && d.words < fewWords {
		warn("%s was read as a node, though nearly all the others are numbers; if it is none, delete its rows", fault.Quote(d.word))
	}
	if d.broken != "" {
		warn("the name %s holds a line break or another control character; if it should not, look for a stray quote", fault.Quote(d.broken))
	}
	return all
}
