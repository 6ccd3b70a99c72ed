package typeset

import (
	"slices"

	"github.com/go-text/typesetting/unicodedata"
	"golang.org/x/text/unicode/bidi"
)

// This file follows the Unicode Bidirectional Algorithm (UAX #9), and names its
// rules. The controls are escaped before it, so there are no embeddings.
// x/text's own pairs no brackets, and does not give up its levels.

func classOf(r rune) bidi.Class {
	p, _ := bidi.LookupRune(r)
	return p.Class()
}

func isLeftToRight(r rune) bool { return classOf(r) == bidi.L }
func isRightToLeft(r rune) bool { return classOf(r) == bidi.R || classOf(r) == bidi.AL }

// direction returns that of the first letter of text: L or R, or else ON.
func direction(text []rune) bidi.Class {
	for _, r := range text {
		if isLeftToRight(r) {
			return bidi.L
		} else if isRightToLeft(r) {
			return bidi.R
		}
	}
	return bidi.ON
}

// levels returns the level of each character of a line: 0 for its own
// left-to-right text, 1 for right-to-left text, and 2 for what runs left to
// right inside that.
func levels(text []rune) []int {
	level := make([]int, len(text))
	if !slices.ContainsFunc(text, isRightToLeft) {
		return level
	}
	base := direction(text)
	classes := resolveWeak(text, base)
	resolveBrackets(text, classes, base)
	for i, c := range classes {
		if side(c) == bidi.ON { // N1 and N2
			if c = firstSide(classes[i:], base); c != lastSide(classes[:i], base) {
				c = base
			}
		}
		if c == bidi.R { // I1 and I2
			level[i] = 1
		} else if c != bidi.L || base == bidi.R {
			level[i] = 2
		}
	}
	return level
}

// resolveWeak returns the classes of text after rules W1 to W7, which join
// marks to their letters, and separators and signs to their numbers.
func resolveWeak(text []rune, base bidi.Class) []bidi.Class {
	classes := make([]bidi.Class, len(text))
	letter := base
	for i, r := range text {
		c := classOf(r)
		switch {
		case (c == bidi.NSM || c == bidi.BN) && i > 0:
			c = classes[i-1]
		case c == bidi.EN && letter == bidi.AL:
			c = bidi.AN
		case c == bidi.L || c == bidi.R:
			letter = c
		case c == bidi.AL:
			letter, c = c, bidi.R
		}
		classes[i] = c
	}
	for i := 1; i+1 < len(classes); i++ {
		c, number := classes[i], classes[i-1]
		if number == classes[i+1] && (number == bidi.EN && (c == bidi.ES || c == bidi.CS) || number == bidi.AN && c == bidi.CS) {
			classes[i] = number
		}
	}
	for i, c := range classes {
		for _, step := range []int{-1, 1} {
			for j := i + step; c == bidi.EN && 0 <= j && j < len(classes) && classes[j] == bidi.ET; j += step {
				classes[j] = bidi.EN
			}
		}
	}
	letter = base
	for i, c := range classes {
		if c == bidi.L || c == bidi.R {
			letter = c
		} else if c == bidi.EN && letter == bidi.L {
			classes[i] = bidi.L
		}
	}
	return classes
}

// resolveBrackets gives both brackets of a pair one direction, by rule N0.
func resolveBrackets(text []rune, classes []bidi.Class, base bidi.Class) {
	for open, shut := range closers(text) {
		if shut == 0 {
			continue
		}
		inside, c := classes[open+1:shut], base
		if firstSide(inside, bidi.ON) == bidi.ON {
			continue
		}
		if !slices.ContainsFunc(inside, func(c bidi.Class) bool { return side(c) == base }) {
			c = lastSide(classes[:open], base)
		}
		classes[open], classes[shut] = c, c
	}
}

// closers returns where the bracket at each index is closed, or else 0.
func closers(text []rune) []int {
	const maxDepth = 63 // as in BD16
	closer := make([]int, len(text))
	var open []int
	for i, r := range text {
		switch p, _ := bidi.LookupRune(r); {
		case p.IsOpeningBracket() && len(open) == maxDepth:
			return closer
		case p.IsOpeningBracket():
			open = append(open, i)
		case p.IsBracket():
			for depth, j := range slices.Backward(open) {
				if text[j] == mirrored(r) {
					closer[j], open = i, open[:depth]
					break
				}
			}
		}
	}
	return closer
}

func mirrored(r rune) rune {
	m, _ := unicodedata.LookupMirrorChar(r)
	return m
}

// side returns the direction that c lends to a neutral beside it: L, R or ON.
func side(c bidi.Class) bidi.Class {
	switch c {
	case bidi.L:
		return bidi.L
	case bidi.R, bidi.EN, bidi.AN:
		return bidi.R
	}
	return bidi.ON
}

func firstSide(classes []bidi.Class, otherwise bidi.Class) bidi.Class {
	for _, c := range classes {
		if side(c) != bidi.ON {
			return side(c)
		}
	}
	return otherwise
}

func lastSide(classes []bidi.Class, otherwise bidi.Class) bidi.Class {
	for _, c := range slices.Backward(classes) {
		if side(c) != bidi.ON {
			return side(c)
		}
	}
	return otherwise
}

// reorder puts the items of a line from left to right, by rule L2.
func reorder[T any](items []T, level func(T) int) {
	for least := 2; least > 0; least-- {
		for start, end := 0, 0; start < len(items); start = end + 1 {
			for end = start; end < len(items) && level(items[end]) >= least; {
				end++
			}
			slices.Reverse(items[start:end])
		}
	}
}
