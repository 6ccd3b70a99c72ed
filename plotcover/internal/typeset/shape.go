package typeset

import (
	"slices"

	"github.com/go-text/typesetting/di"
	otf "github.com/go-text/typesetting/font"
	ot "github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/vg"
)

// shaped is the size, in 26.6 fixed point, at which all text is shaped. It is
// large, so that rounding does not show.
const shaped = 2048 << 6

// shape sets s in the first of the faces that has each character.
func (h *Handler) shape(s string, faces ...*face) *Line {
	l := &Line{Text: norm.NFC.String(Visible(s)), Family: faces[0].family, Plain: faces[0].file}
	text := []rune(l.Text)
	if len(text) == 0 {
		return l
	}
	h.chain.preferred = faces
	for _, run := range h.runs(text) {
		f := h.chain.faces[run.Face]
		if f != faces[0] || run.Direction == di.DirectionRTL {
			l.Plain = nil
		}
		if f.unshaped {
			h.addLetters(l, f, run)
		} else {
			h.addRun(l, f, run)
		}
	}
	if len(l.Glyphs) != len(text) {
		l.Plain = nil
	}
	return l
}

// runs splits text into runs of one direction, script and face, from left to right.
func (h *Handler) runs(text []rune) (runs []shaping.Input) {
	level := levels(text)
	for start, end := 0, 0; start < len(text); start = end {
		for end < len(text) && level[end] == level[start] {
			end++
		}
		way := di.DirectionLTR
		if level[start] == 1 {
			way = di.DirectionRTL
		}
		for _, run := range h.segmenter.Split(shaping.Input{
			Text: text, RunStart: start, RunEnd: end, Direction: way, Size: shaped,
			// A ligature would make ordinary words no longer plain.
			FontFeatures: []shaping.FontFeature{{Tag: ot.MustNewTag("liga")}},
		}, &h.chain) {
			run.Direction = way // The segmenter has guessed its own.
			runs = append(runs, run)
		}
	}
	reorder(runs, func(run shaping.Input) int { return level[run.RunStart] })
	return runs
}

func (h *Handler) addRun(l *Line, f *face, run shaping.Input) {
	for _, g := range h.shaper.Shape(run).Glyphs {
		r := run.Text[g.ClusterIndex]
		if g.GlyphID == 0 {
			l.addMissing(run.Text[g.ClusterIndex:][:g.RuneCount], f)
			continue
		}
		if usual, _ := f.tables.NominalGlyph(r); usual != g.GlyphID || g.XOffset != 0 || g.YOffset != 0 {
			l.Plain = nil
		}
		l.Glyphs = append(l.Glyphs, Glyph{
			At:      vg.Point{X: l.Width + vg.Length(g.XOffset)/shaped, Y: vg.Length(g.YOffset) / shaped},
			Advance: vg.Length(f.tables.HorizontalAdvance(g.GlyphID)) / vg.Length(f.tables.Upem()),
			outline: h.outline(f, g.GlyphID),
		})
		l.Width += vg.Length(g.XAdvance) / shaped
	}
}

// addLetters sets a run in a face that cannot be shaped.
func (h *Handler) addLetters(l *Line, f *face, run shaping.Input) {
	letters := slices.Clone(run.Text[run.RunStart:run.RunEnd])
	if run.Direction == di.DirectionRTL {
		slices.Reverse(letters)
		for i, r := range letters {
			letters[i] = mirrored(r)
		}
	}
	em := fixed.I(int(f.file.UnitsPerEm()))
	for _, r := range letters {
		id, _ := f.file.GlyphIndex(nil, r)
		advance, err := f.file.GlyphAdvance(nil, id, em, 0)
		if id == 0 || err != nil {
			continue // a joiner or a selector, which stays with the run before it
		}
		g := Glyph{At: vg.Point{X: l.Width}, Advance: vg.Length(advance) / vg.Length(em), outline: h.outline(f, otf.GID(id))}
		l.Glyphs, l.Width = append(l.Glyphs, g), l.Width+g.Advance
	}
}

// addMissing adds a box for a cluster of characters that f cannot draw whole.
func (l *Line) addMissing(cluster []rune, f *face) {
	for _, r := range cluster {
		if !f.has(r) {
			l.Missing = append(l.Missing, r)
		}
	}
	box := missingBox()
	box.At.X = l.Width
	l.Glyphs, l.Width, l.Plain = append(l.Glyphs, box), l.Width+box.Advance, nil
}
