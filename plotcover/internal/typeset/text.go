package typeset

import (
	"slices"
	"sort"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/segmenter"
	"gonum.org/v1/plot/font"
	plottext "gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/internal/text"
)

// Visible replaces control characters and invalid bytes, which no format can
// show and XML forbids, by their Go escapes.
func Visible(s string) string {
	return text.Escape(s, func(r rune) bool {
		return text.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == 0xfffe || r == 0xffff
	})
}

// Lines splits s at its line breaks.
func Lines(s string) []string {
	return strings.Split(strings.TrimRight(strings.ReplaceAll(s, "\r\n", "\n"), "\n"), "\n")
}

// Shaping returns style with a [Handler], for the same fonts, in place of any
// other. A program may have chosen one that reads text as LaTeX.
func Shaping(style plottext.Style) plottext.Style {
	if _, ok := style.Handler.(*Handler); !ok {
		h := New()
		h.cache = style.Handler.Cache()
		style.Handler = h
	}
	return style
}

func shape(style plottext.Style, line string) (font.Face, *Line) {
	h := Shaping(style).Handler.(*Handler)
	face := h.cache.Lookup(style.Font, style.Font.Size)
	return face, h.Shape(face.Face, line)
}

// Width returns the room that a line needs.
func Width(style plottext.Style, line string) vg.Length {
	_, l := shape(style, line)
	return l.Width * style.Font.Size
}

// Wrap breaks s into lines that are at most limit wide, but for single words.
func Wrap(style plottext.Style, s string, limit vg.Length) []string {
	if Width(style, s) <= limit {
		return []string{s}
	}
	// Each line takes its direction from its own first letter. So one that
	// starts against the direction of s must hold nothing that runs with it.
	base := direction([]rune(s))
	misleads := func(line []rune) bool {
		return direction(line) != base && slices.ContainsFunc(line, func(r rune) bool { return direction([]rune{r}) == base })
	}
	var lines []string
	for _, word := range words([]rune(s)) {
		if last := len(lines) - 1; last >= 0 && Width(style, strings.TrimRight(lines[last]+word, " ")) <= limit && !misleads([]rune(lines[last]+word)) {
			lines[last] += word
		} else {
			lines = append(lines, word)
		}
	}
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " ")
	}
	return lines
}

// words splits text where a line may end. In text of both directions, that is
// not between brackets: on separate lines they might face the same way.
func words(text []rune) (list []string) {
	closer := make([]int, len(text))
	if slices.ContainsFunc(text, isLeftToRight) && slices.ContainsFunc(text, isRightToLeft) {
		closer = closers(text)
	}
	var breaks segmenter.Segmenter
	breaks.Init(text)
	start, closed := 0, 0
	for it := breaks.LineIterator(); it.Next(); {
		word := it.Line()
		end := word.Offset + len(word.Text)
		if closed = max(closed, slices.Max(closer[word.Offset:end])); closed < end {
			list, start = append(list, string(text[start:end])), end
		}
	}
	return list
}

// Shorten cuts s to a width of at most limit, and marks the cut.
func Shorten(style plottext.Style, s string, limit vg.Length) string {
	if Width(style, s) <= limit {
		return s
	}
	runes := []rune(s)
	n := sort.Search(len(runes), func(n int) bool { return Width(style, string(runes[:n+1])+"…") > limit })
	return string(runes[:n]) + "…"
}

// Leading is the height of a line of text, in font sizes.
const Leading = 1.15

// Write draws a line that is centred on p vertically. align is the share of
// the line that lies left of p.
func Write(c vg.Canvas, style plottext.Style, p vg.Point, align vg.Length, line string) {
	const halfCapital = 0.35 // in font sizes
	face, l := shape(style, line)
	c.SetColor(style.Color)
	Fill(c, face, p.Sub(vg.Point{X: align * l.Width, Y: halfCapital}.Scale(style.Font.Size)), l)
}

// The usual alignments of Write.
const (
	Left   = 0
	Middle = 0.5
	Right  = 1
)
