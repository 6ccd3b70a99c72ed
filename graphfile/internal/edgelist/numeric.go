package edgelist

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
)

// readNumericRows is the fast path of an edge list. It reads rows that start
// with two plain numbers straight from the source's buffer, and stops before
// any row that needs more thought, for the splitter to take.
func (t *stream) readNumericRows() {
	const margin = 40 // two numbers, and the eight bytes that are loaded at once
	src, c := t.src, t.Sink
	if c.MakeRoom() != nil {
		return // The splitter's row will meet the limit too.
	}
	text, edges := src.Unread(), c.Last
	sep, otherSep := t.Separator[0], t.Separator[0]
	if sep == ' ' {
		otherSep = '\t'
	}
	pos := 0
	for pos+margin < len(text) && len(edges) < cap(edges) {
		u, i := leadingNumber(text, pos)
		if u < 0 || text[i] != sep && text[i] != otherSep {
			break
		}
		v, i := leadingNumber(text, i+1)
		if v < 0 {
			break
		}
		if text[i] != '\n' || t.width != 2 {
			if i = endOfExtras(text, i, sep, otherSep, t.width-2); i < 0 {
				break
			}
		}
		edges, pos = append(edges, sink.Edge{u, v}), i+1
	}
	src.Consume(pos, len(edges)-len(c.Last))
	c.Last = edges
}

// leadingNumber returns the plain number at text[i:] and its end, or a negative
// key. The text must go on for twelve bytes.
func leadingNumber(text []byte, i int) (k names.Key, end int) {
	const ones = 0x0101010101010101
	// Each byte of digits is at most 9 if it was a digit. Adding 0x76 sets the
	// top bit of a greater one, and any carry touches only later bytes.
	digits := binary.LittleEndian.Uint64(text[i:]) ^ '0'*ones
	length := bits.TrailingZeros64((digits+0x76*ones|digits)&(0x80*ones)) / 8
	if length == 0 || byte(digits) == 0 && length > 1 {
		return -1, i
	}
	// Move the digits to the top, and sum neighbours: in twos, fours, eights.
	n := digits << ((64 - 8*length) & 63)
	n = (n*10 + n>>8) & 0x00ff00ff00ff00ff
	n = (n*100 + n>>16) & 0x0000ffff0000ffff
	n = (n*10000 + n>>32) & 0xffffffff
	if end = i + length; length == 8 {
		for ; end < i+11 && text[end]-'0' <= 9; end++ {
			n = n*10 + uint64(text[end]-'0')
		}
		if n > math.MaxInt32 {
			return -1, i
		}
	}
	return names.Key(n), end
}

// endOfExtras returns the position of the line end, if text[i:] up to there is
// the given number of plain fields, each after a separator, and otherwise -1.
func endOfExtras(text []byte, i int, sep, otherSep byte, fields int) int {
	if b := text[i]; b != sep && b != otherSep {
		return -1
	}
	for ; i+1 < len(text); i++ {
		switch b, next := text[i], text[i+1]; {
		case b == '\n':
			if fields != 0 {
				return -1
			}
			return i
		case b == sep || b == otherSep:
			// Blanks at the end of a line, or in a run, start no field.
			if sep != ' ' || next != '\n' && next != sep && next != otherSep {
				fields--
			}
		case !scan.IsPlain(b) || b == '"' || b == '#' || b == '(' || b == '[' || b == '{' && next != '}':
			return -1
		}
	}
	return -1
}
