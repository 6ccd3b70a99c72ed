package typeset

import (
	"reflect"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/plot/text"
)

func TestVisible(t *testing.T) {
	for in, want := range map[string]string{
		`<b>& a_b$ [x] \n é 東京`:  `<b>& a_b$ [x] \n é 東京`,
		"a\x00\t\n\x1b\x7f":      `a\x00\t\n\x1b\x7f`,
		"\xff\uffff\u202e\u2028": `\xff\uffff\u202e\u2028`,
	} {
		if got := Visible(in); got != want || Visible(got) != got {
			t.Errorf("Visible(%q) = %s, want %s", in, strconv.Quote(got), want)
		}
	}
}

// shapes reports whether the i-th glyph of s, from the left, is that of one.
func shapes(h *Handler, s string, i int, one string) bool {
	file := h.face(nil).file
	return reflect.DeepEqual(h.Shape(file, s).Glyphs[i].outline, h.Shape(file, one).Glyphs[0].outline)
}

func TestHebrewRunsFromTheRight(t *testing.T) {
	h := New()
	for i, want := range []string{"2", "0", " ", "ב", "א"} {
		if !shapes(h, "אב 20", i, want) {
			t.Errorf("glyph %d is not %q", i, want)
		}
	}
}

func TestBracketsFaceWhatTheyHold(t *testing.T) {
	h := New()
	for s, fromLeft := range map[string]string{
		"אב (גד)":       "(דג) בא",
		"אב (xy)":       "(xy) בא",
		"xy (אב)":       "xy (בא)",
		"אב x (y)":      "x (y) בא",
		"x אב (גד)":     "x (דג) בא",
		"x: אב (12)":    "x: (12) בא",
		"x (אב) 12":     "x (בא) 12",
		"אב [x (y)] ג":  "ג [x (y)] בא",
		"x אב (1.5%) y": "x (1.5%) בא y",
		"א (ב":          "ב) א",
	} {
		for i, want := range []rune(fromLeft) {
			if !shapes(h, s, i, string(want)) {
				t.Errorf("glyph %d of %q is not %q", i, s, want)
			}
		}
	}
}

func TestWrappingKeepsTheDirection(t *testing.T) {
	h := New()
	style := text.Style{Handler: h, Font: h.Font(10)}
	for s, want := range map[string][]string{
		"אוניברסיטה (Tel Aviv University)": {"אוניברסיטה", "(Tel Aviv University)"},
		"האוניברסיטה הגדולה (TAU) יפו":     {"האוניברסיטה הגדולה", "(TAU)", "יפו"},
		"University (Tel Aviv and Jaffa)":  {"University (Tel Aviv", "and Jaffa)"},
	} {
		if got := Wrap(style, s, 90); !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestKerning(t *testing.T) {
	h := New()
	style := text.Style{Handler: h, Font: h.Font(10)}
	if Width(style, "AV") >= Width(style, "A")+Width(style, "V") {
		t.Error("AV is not kerned")
	}
}

func TestSystemFontsFillIn(t *testing.T) {
	h := New()
	l := h.Shape(BuiltIn(), "東京ببب")
	if l.Missing != nil {
		t.Skipf("no installed font has %q", l.Missing)
	}
	if got := h.Shape(BuiltIn(), "東京").Width; got != 2 {
		t.Errorf("two ideographs are %v ems wide", got)
	}
	if shapes(h, "ببب", 1, "ب") {
		t.Error("an Arabic letter is not joined to its neighbours")
	}
}

func TestMissingCharactersAreBoxes(t *testing.T) {
	l := New().Shape(BuiltIn(), "a\u0378")
	if !slices.Equal(l.Missing, []rune{0x378}) || !reflect.DeepEqual(l.Glyphs[1].outline, missingBox().outline) {
		t.Errorf("got %+v", l)
	}
}
