package scan

import (
	"math"
	"strings"
)

// Number is a number as people write it.
type Number struct {
	Value float64

	// Decimal is the decimal mark of whoever wrote it, '.' or ',', or 0 if it has
	// neither mark. If Unsure is set, the mark may instead part thousands, as
	// that of 1,125 may.
	Decimal byte
	Unsure  bool
}

// ParseNumber is like Float, but also takes marks between thousands, and ∞.
func ParseNumber(field string) (n Number, ok bool) {
	if n.Value, ok = Float(field); ok {
		if i := max(strings.IndexByte(field, '.'), strings.IndexByte(field, ',')); i >= 0 {
			n.Decimal, n.Unsure = field[i], len(field) == i+4 && isGrouped(field, field[i:i+1])
		}
		return n, true
	}
	if sign, ok := strings.CutSuffix(field, "∞"); ok {
		n.Value, ok = Float(sign + "inf")
		return n, ok
	}
	for _, mark := range []string{",", ".", " ", "\u00a0", "\u202f", "'", "’"} {
		whole := field
		if i := strings.LastIndexAny(field, ".,"); i >= 0 && field[i:i+1] != mark {
			whole = field[:i]
		}
		if isGrouped(whole, mark) {
			n, ok = ParseNumber(strings.ReplaceAll(whole, mark, "") + field[len(whole):])
			if i := strings.Index(",.", mark); i >= 0 {
				n.Decimal = ".,"[i]
			}
			return n, ok
		}
	}
	return Number{}, false
}

// isGrouped reports whether text is a whole number with mark between its thousands.
func isGrouped(text, mark string) bool {
	text = strings.TrimLeft(text, "+-−")
	n := LeadingDigits(text)
	if n == 0 || n > 3 || n == len(text) || text[0] == '0' {
		return false
	}
	for text = text[n:]; text != ""; text = text[len(mark)+3:] {
		if !strings.HasPrefix(text, mark) || LeadingDigits(text[len(mark):]) != 3 {
			return false
		}
	}
	return true
}

// IsWhole reports whether x is finite and has no fraction.
func IsWhole(x float64) bool { return x == math.Trunc(x) && !math.IsInf(x, 0) }
