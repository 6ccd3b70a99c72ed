// Package graph6 reads the graph6 format of nauty.
package graph6

import (
	"bytes"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/internal/text"
)

const header = ">>graph6<<"

// Each character of graph6 holds six bits, as its code less zero.
const zero, last = '?', '~'

// Read reads the first graph of a file. It streams the bits, whose number is
// quadratic in the nodes.
func Read(src *scan.Source, s *sink.Sink) error {
	src.SkipSpace()
	src.Accept(header)
	src.SkipSpace()
	line := src.Line
	var err error
	sixBits := func() int64 {
		c := src.Next()
		switch {
		case err != nil:
		case c == scan.End || c == '\n':
			err = fault.At(line, "the graph6 string is cut short")
		case c < zero || c > last:
			err = fault.At(line, "%q is not a character of graph6", c)
		default:
			return int64(c - zero)
		}
		return 0
	}
	n := order(sixBits)
	if err == nil && n > int64(s.Limits.Nodes) {
		return fault.On(line, fault.OverLimit(s.Limits.Nodes, "nodes"))
	}
	var bits, mask int64
	for v := names.Key(1); v < names.Key(n) && err == nil; v++ {
		for u := names.Key(0); u < v && err == nil; u++ {
			if mask >>= 1; mask == 0 {
				bits, mask = sixBits(), 1<<5
			}
			if bits&mask != 0 {
				err = fault.On(line, s.Add(u, v, nil))
			}
		}
	}
	if err != nil {
		return err
	}
	if c := src.Peek(); c != scan.End && !scan.IsSpace(c) {
		return fault.At(line, "the graph6 string is too long for its %s", text.Count(int(n), "node"))
	}
	if src.SkipSpace(); src.Peek() != scan.End {
		s.WarnOfMoreGraphs(src.Line)
	}
	for src.Peek() != scan.End {
		src.SkipLine()
	}
	s.AddRange(0, 0, int(n))
	return s.SplitSides(nil)
}

// order decodes the number of nodes, from one, four or eight characters.
func order(sixBits func() int64) int64 {
	const escape = last - zero
	n := sixBits()
	if n != escape {
		return n
	}
	more := 2
	if n = sixBits(); n == escape {
		n, more = 0, 6
	}
	for range more {
		n = n<<6 | sixBits()
	}
	return n
}

// InAlphabet reports whether text has only the characters of graph6.
func InAlphabet(text []byte) bool {
	return len(text) > 0 && !bytes.ContainsFunc(text, func(c rune) bool { return c < zero || c > last })
}

// IsDamaged reports whether a file was meant to be graph6 all the same.
func IsDamaged(start scan.Start) bool {
	return scan.Among(start.Ext, ".g6 .graph6") && InAlphabet(start.FirstLine())
}

// Is reports whether a file's first line is a graph6 string, or the start of one.
func Is(start scan.Start) bool {
	line, whole := start.FirstLine(), start.Whole || start.Has("\n")
	if !InAlphabet(line) {
		return bytes.HasPrefix(line, []byte(header))
	}
	used := 0
	n := order(func() int64 {
		used++
		return int64(line[min(used, len(line))-1] - zero)
	})
	n = min(n, 1<<30)
	length := int64(used) + (n*(n-1)/2+5)/6
	return length == int64(len(line)) || !whole && length > int64(len(line))
}
