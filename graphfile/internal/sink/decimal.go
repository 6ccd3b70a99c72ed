package sink

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// marks holds the two decimal marks, in the order of the arrays in decimals.
const marks = ".,"

// decimals gathers what the weights show of their decimal mark, since whether
// 1,125 is above a thousand is known only from the others.
type decimals struct {
	sure, unsure [2]string // a weight that has this decimal mark, and one that may
	edges        [2][]int32
	hundreds     bool // a weight has three digits and no mark
}

// note takes the weight of an edge.
func (d *decimals) note(n scan.Number, text []byte, edge int) error {
	switch mark := strings.IndexByte(marks, n.Decimal); {
	case mark < 0:
		d.hundreds = d.hundreds || 100 <= math.Abs(n.Value) && math.Abs(n.Value) < 1000
	case n.Unsure:
		if d.edges[mark] = append(d.edges[mark], int32(edge)); d.unsure[mark] == "" {
			d.unsure[mark] = string(text)
		}
	case d.sure[1-mark] != "":
		return fmt.Errorf("the weights %s and %s have different decimal marks: write them alike", fault.Quote(d.sure[1-mark]), fault.Quote(text))
	case d.sure[mark] == "":
		d.sure[mark] = string(text)
	}
	return nil
}

// applyDecimalMark multiplies the weights whose mark turns out to part thousands.
func (s *Sink) applyDecimalMark() error {
	d, mark := &s.Weights.decimals, s.Given.Decimal
	switch separator := s.Layout.Separator; {
	case mark != "":
		if other := d.sure[1-strings.Index(marks, mark)]; other != "" {
			return fmt.Errorf("the weight %s does not have the decimal mark %q", fault.Quote(other), mark)
		}
	case s.Recorded, d.unsure == [2]string{}:
		return nil // A reading records its mark if it has any thousands.
	case d.sure[1] != "":
		mark = ","
	case d.sure[0] != "", separator == ",", d.unsure[1] == "" && (separator != ";" || !d.hundreds):
		mark = "."
	case d.unsure[0] == "" && separator == ";" && !d.hundreds:
		mark = ","
		s.Warn(0, "the comma in weights such as %s was taken to mark decimals; if it marks thousands, use --decimal point", fault.Quote(d.unsure[1]))
	case d.unsure[0] == "" && separator != ";" && d.hundreds:
		mark = "."
		s.Warn(0, "the comma in weights such as %s was taken to mark thousands; if it marks decimals, use --decimal comma", fault.Quote(d.unsure[1]))
	default:
		return fmt.Errorf("the mark in weights such as %s may be for decimals or for thousands: use --decimal point or --decimal comma",
			fault.Quote(cmp.Or(d.unsure[1], d.unsure[0])))
	}
	for _, edge := range d.edges[1-strings.Index(marks, mark)] {
		s.Weights.values[edge], s.Layout.Decimal = math.Round(1000*s.Weights.values[edge]), mark
	}
	return nil
}
