package names

import (
	"bytes"
	"context"
	"encoding/binary"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
)

// spelling is a name on its way to an ID. Its Key is the eight bytes of its order
// that are being sorted by.
type spelling = flat.Item[nameRef]

type nameRef struct {
	key   Key
	index int32 // of its order
}

// orders holds a run of bytes for each name: see appendOrder.
type orders struct {
	text []byte // with eight more bytes at its end, so that any word can be loaded
	ends []int  // order i is text[ends[i]:ends[i+1]]
}

func (o *orders) of(s spelling) []byte { return o.text[o.ends[s.Value.index]:o.ends[s.Value.index+1]] }

// run is names whose orders agree in their first bytes.
type run struct {
	names []spelling
	depth int // the number of those bytes
}

// sort sorts names by their orders, eight bytes at a time, and returns the runs
// with equal orders. It stops early if ctx is cancelled.
func (o *orders) sort(ctx context.Context, names []spelling) [][]spelling {
	if len(names) < 2 {
		return nil
	}
	common := o.of(names[0])
	common = common[:min(len(common), 64)]
	for _, s := range names {
		for order := o.of(s); !bytes.HasPrefix(order, common); {
			common = common[:min(len(common)-1, len(order))]
		}
	}
	spare := make([]spelling, len(names))
	runs, tied := o.refine(run{names, len(common)}, spare, nil, nil)
	var more [2][][]spelling
	InHalves(len(names), func(half int) {
		todo, spare := slices.Clone(Half(runs, half)), spare
		if half == 1 { // The first half's runs are no longer than what they leave of spare.
			longest := 0
			for _, r := range todo {
				longest = max(longest, len(r.names))
			}
			spare = spare[len(spare)-longest:]
		}
		for len(todo) > 0 {
			r := todo[len(todo)-1]
			if len(r.names) > scan.PollEvery && ctx.Err() != nil {
				return
			}
			todo, more[half] = o.refine(r, spare, todo[:len(todo)-1], more[half])
		}
	})
	return slices.Concat(tied, more[0], more[1])
}

// refine sorts a run by its next eight bytes, and appends the runs that remain
// to todo. If there are no more bytes, it appends the run to tied.
func (o *orders) refine(r run, spare []spelling, todo []run, tied [][]spelling) ([]run, [][]spelling) {
	longest := 0
	for i, s := range r.names {
		start, end := o.ends[s.Value.index]+r.depth, o.ends[s.Value.index+1]
		r.names[i].Key, longest = 0, max(longest, end-start)
		if start < end {
			r.names[i].Key = binary.BigEndian.Uint64(o.text[start:]) &^ (math.MaxUint64 >> (8 * (end - start)))
		}
	}
	if longest == 0 {
		return todo, append(tied, r.names)
	}
	sortWords(r.names, spare[:len(r.names)])
	for start, end := 0, 1; start < len(r.names); start, end = end, end+1 {
		for end < len(r.names) && r.names[end].Key == r.names[start].Key {
			end++
		}
		if end > start+1 {
			todo = append(todo, run{r.names[start:end], r.depth + 8})
		}
	}
	return todo, tied
}

// InHalves calls f with 0 and 1, at once if the work has a size that repays it.
func InHalves(size int, f func(half int)) {
	if size < 1<<14 {
		f(0)
		f(1)
		return
	}
	parallel.Do(2, f)
}

// Half returns the first or the second half of s.
func Half[T any](s []T, half int) []T { return s[half*len(s)/2 : (half+1)*len(s)/2] }

// sortWords sorts names by their eight bytes, on only the bits in which they differ.
func sortWords(names, spare []spelling) {
	var differ uint64
	for _, s := range names {
		differ |= s.Key ^ names[0].Key
	}
	copy(names, flat.Sort(names, spare, differ))
}

// appendOrder appends bytes that sort as a person sorts names: without regard
// to case, accents with their letters, and runs of digits by their value.
// Names that a person might take for one, such as "1" and "1.0", get equal bytes.
func appendOrder(dst []byte, name string) []byte {
	if !isASCII(name) {
		name = strings.ToLower(norm.NFKD.String(name))
	}
	name = strings.TrimSuffix(strings.TrimFunc(name, scan.IsSpace), ".")
	if digits, negative, ok := wholeNumber(name); ok {
		start := len(dst)
		dst = appendDigits(dst, digits)
		if dst[start] = 1; negative {
			dst[start] = 0
			for i := start + 1; i < len(dst); i++ {
				dst[i] = ^dst[i]
			}
		}
		return dst
	}
	for name != "" {
		if n := scan.LeadingDigits(name); n > 0 {
			dst, name = appendDigits(dst, name[:n]), name[n:]
			continue
		}
		c := name[0]
		if c-'A' <= 'Z'-'A' {
			c += 'a' - 'A'
		}
		dst, name = append(dst, c), name[1:]
	}
	return dst
}

func appendDigits(dst []byte, digits string) []byte {
	return append(append(dst, '0', byte(min(len(digits), 255))), digits...)
}

// wholeNumber returns the digits, with no leading zero, of a whole number
// written as 7, 007, 7.0 or 7e+00.
func wholeNumber(name string) (digits string, negative, ok bool) {
	digits, negative = strings.CutPrefix(name, "-")
	if scan.LeadingDigits(digits) == 0 {
		return "", false, false
	}
	if strings.Contains(digits, "e+") || strings.Contains(digits, "E+") {
		if x, err := strconv.ParseFloat(digits, 64); err == nil {
			digits = strconv.FormatFloat(x, 'f', -1, 64)
		}
	}
	digits, fraction, _ := strings.Cut(digits, ".")
	ok = scan.LeadingDigits(digits) == len(digits) && strings.Trim(fraction, "0") == ""
	return strings.TrimLeft(digits, "0"), negative, ok
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= 0x80 {
			return false
		}
	}
	return true
}
