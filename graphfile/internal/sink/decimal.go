package sink

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// marks holds the two decimal marks, in the order of the arrays in Decimals.
const marks = ".,"

// Decimals gathers what some numbers show of their decimal mark, since whether
// 1,125 is above a thousand is known only from the others.
type Decimals struct {
	Noun string // what the numbers are, if not weights

	sure, unsure [2]string  // a number that has this decimal mark, and one that may
	indices      [2][]int32 // of all that may
	hundreds     bool       // a number has three digits and no mark
}

func (d *Decimals) noun() string { return cmp.Or(d.Noun, "weight") }

// Note takes the number that has the given index.
func (d *Decimals) Note(n scan.Number, text []byte, index int) error {
	switch mark := strings.IndexByte(marks, n.Decimal); {
	case mark < 0:
		d.hundreds = d.hundreds || 100 <= math.Abs(n.Value) && math.Abs(n.Value) < 1000
	case n.Unsure:
		if d.indices[mark] = append(d.indices[mark], int32(index)); d.unsure[mark] == "" {
			d.unsure[mark] = string(text)
		}
	case d.sure[1-mark] != "":
		return fmt.Errorf("the %ss %s and %s have different decimal marks: write them alike", d.noun(), fault.Quote(d.sure[1-mark]), fault.Quote(text))
	case d.sure[mark] == "":
		d.sure[mark] = string(text)
	}
	return nil
}

// ApplyDecimalMark multiplies the values whose mark turns out to part thousands.
func (s *Sink) ApplyDecimalMark(d *Decimals, values []float64) error {
	mark := s.Given.Decimal
	switch separator := s.Layout.Separator; {
	case mark != "":
		if other := d.sure[1-strings.Index(marks, mark)]; other != "" {
			return fmt.Errorf("the %s %s does not have the decimal mark %q", d.noun(), fault.Quote(other), mark)
		}
	case s.Recorded, d.unsure == [2]string{}:
		return nil // A reading records its mark if it has any thousands.
	case d.sure[1] != "":
		mark = ","
	case d.sure[0] != "", separator == ",", d.unsure[1] == "" && (separator != ";" || !d.hundreds):
		mark = "."
	case d.unsure[0] == "" && separator == ";" && !d.hundreds:
		mark = ","
		s.Warn(0, "the comma in %ss such as %s was taken to mark decimals; if it marks thousands, use --decimal point", d.noun(), fault.Quote(d.unsure[1]))
	case d.unsure[0] == "" && separator != ";" && d.hundreds:
		mark = "."
		s.Warn(0, "the comma in %ss such as %s was taken to mark thousands; if it marks decimals, use --decimal comma", d.noun(), fault.Quote(d.unsure[1]))
	default:
		return fmt.Errorf("the mark in %ss such as %s may be for decimals or for thousands: use --decimal point or --decimal comma",
			d.noun(), fault.Quote(cmp.Or(d.unsure[1], d.unsure[0])))
	}
	for _, i := range d.indices[1-strings.Index(marks, mark)] {
		values[i], s.Layout.Decimal = math.Round(1000*values[i]), mark
	}
	return nil
}
