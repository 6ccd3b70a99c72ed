package matrix

import (
	"math"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// kind is what a cell holds.
type kind uint8

const (
	absent   kind = iota // nothing, a dash, NA or a spreadsheet's error
	zero                 // in digits
	number               // any other that is finite
	infinite             // of either sign
	cross                // X, which ticks a pair among blanks and forbids it among numbers
	word
	kinds
)

// brackets are what NumPy prints around a row.
const brackets = "[] "

// parse returns what a cell holds, with its value if that is a number.
func parse(cell string) (kind, float64) {
	switch cell = strings.Trim(cell, brackets); {
	case cell == "0":
		return zero, 0
	case cell == "1", strings.EqualFold(cell, "true"):
		return number, 1
	case strings.Trim(cell, "-–—−") == "", cell == ".", scan.IsMissing(cell), strings.EqualFold(cell, "false"),
		strings.EqualFold(cell, "n/a"), cell == "n.a.", cell == "na", cell == "#NULL!":
		return absent, 0
	case cell == "x", cell == "X", cell == "×", cell == "✗":
		return cross, 0
	}
	switch n, ok := scan.ParseNumber(cell); {
	case !ok:
		return word, 0
	case math.IsNaN(n.Value):
		return absent, 0
	case n.Value == 0:
		return zero, 0
	case math.IsInf(n.Value, 0) && !strings.ContainsAny(cell, "0123456789"):
		return infinite, n.Value
	default:
		return number, n.Value
	}
}

// IsLabel reports whether a field is not meant as a cell. An amount such as $5
// is meant as one, though it is an error there.
func IsLabel(field string) bool {
	k, _ := parse(strings.Trim(field, "$€£¥% "))
	return k == word || strings.HasPrefix(field, "[,") || strings.HasSuffix(field, ",]") // as R prints them
}

// cellSet is a set of cells, with a bit for each.
type cellSet [][]uint64

func (s *cellSet) add(row, column int) {
	for len(*s) <= row {
		*s = append(*s, nil)
	}
	bits := &(*s)[row]
	for len(*bits) <= column/64 {
		*bits = append(*bits, 0)
	}
	(*bits)[column/64] |= 1 << (column % 64)
}

func (s cellSet) all(yield func(row, column int) bool) {
	for row, bits := range s {
		for column := range 64 * len(bits) {
			if bits[column/64]>>(column%64)&1 == 1 && !yield(row, column) {
				return
			}
		}
	}
}
