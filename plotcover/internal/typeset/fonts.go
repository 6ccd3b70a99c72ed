package typeset

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"unicode"

	otf "github.com/go-text/typesetting/font"
	ot "github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"
	"golang.org/x/image/font/sfnt"
)

// Sans is the family of the built-in font.
const Sans = "Liberation Sans"

// A face is a font that glyphs can be taken from.
type face struct {
	family string
	file   *sfnt.Font // nil for a font of the system's
	tables *otf.Face  // its identity in a shaped run

	// sfnt does not give up the source of a collection's later fonts. Such
	// a face has no tables to shape with, and is set letter by letter.
	unshaped bool

	drawable map[rune]bool // the answers of has, since each takes an outline
}

func newFace(file *sfnt.Font) *face {
	f := &face{file: file}
	f.family, _ = file.Name(nil, sfnt.NameIDFamily) // It serves only as a hint in an SVG.
	var source bytes.Buffer
	if _, err := file.WriteSourceTo(nil, &source); err == nil {
		f.tables, _ = firstFont(source.Bytes())
	}
	if f.tables == nil {
		f.tables, f.unshaped = new(otf.Face), true
	}
	return f
}

// firstFont parses a font, or the first of a collection.
func firstFont(source []byte) (f *otf.Face, err error) {
	defer func() {
		if recover() != nil { // The parser trusts some offsets.
			f, err = nil, errors.New("it is damaged")
		}
	}()
	loaders, err := ot.NewLoaders(bytes.NewReader(source))
	if err != nil || len(loaders) == 0 {
		return nil, errors.New("it is no TrueType or OpenType font")
	}
	font, err := otf.NewFont(loaders[0])
	if err != nil {
		return nil, fmt.Errorf("it is damaged: %w", err)
	}
	return otf.NewFace(font), nil
}

// readFace reads a font file that has outlines.
func readFace(path string) (*face, error) {
	source, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	tables, err := firstFont(source)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	f := &face{family: tables.Describe().Family, tables: tables}
	for runes := tables.Cmap.Iter(); runes.Next(); {
		if _, id := runes.Char(); len(f.outline(id)) > 0 {
			return f, nil
		}
	}
	return nil, fmt.Errorf("%s: it has no outlines to draw", path)
}

// has reports whether f can draw r. A colour emoji font maps characters that
// it has only pictures for.
func (f *face) has(r rune) bool {
	if f.unshaped {
		id, err := f.file.GlyphIndex(nil, r)
		return err == nil && id != 0 && unicode.In(r, unicode.Common, unicode.Latin, unicode.Greek,
			unicode.Cyrillic, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul)
	}
	can, known := f.drawable[r]
	if !known {
		id, ok := f.tables.NominalGlyph(r)
		can = ok && id != 0 && (unicode.In(r, unicode.Z, unicode.Cf) || len(f.outline(id)) > 0)
		if f.drawable == nil {
			f.drawable = make(map[rune]bool)
		}
		f.drawable[r] = can
	}
	return can
}

// A chain chooses the face for each character. It is a shaping.FontmapScript.
type chain struct {
	preferred []*face
	script    language.Script

	system *fontscan.FontMap // nil until it is needed
	faces  map[*otf.Face]*face
}

func (c *chain) SetScript(s language.Script) { c.script = s }

func (c *chain) ResolveFace(r rune) *otf.Face {
	for _, f := range c.preferred {
		if f.has(r) {
			return c.remember(f)
		}
	}
	if c.system == nil {
		c.system = systemFonts()
	}
	c.system.SetScript(c.script)
	if tables := c.system.ResolveFace(r); tables != nil {
		family, _ := c.system.FontMetadata(tables.Font)
		if f := (&face{family: family, tables: tables}); f.has(r) {
			return c.remember(f)
		}
	}
	return c.remember(c.preferred[len(c.preferred)-1])
}

func (c *chain) remember(f *face) *otf.Face {
	if c.faces == nil {
		c.faces = make(map[*otf.Face]*face)
	}
	c.faces[f.tables] = f
	return f.tables
}

// systemFonts returns the installed fonts. If there are none, or they cannot be
// listed, the map is empty, and the characters are reported as missing.
func systemFonts() *fontscan.FontMap {
	fonts := fontscan.NewFontMap(log.New(io.Discard, "", 0))
	fonts.SetQuery(fontscan.Query{Families: []string{"Noto Sans", fontscan.SansSerif}})
	// The scanner fails unless it can store its index.
	dir, err := os.UserCacheDir()
	dir = filepath.Join(dir, "matchcover")
	if err != nil || !isWritable(dir) {
		if dir, err = os.MkdirTemp("", "matchcover"); err != nil {
			return fonts
		}
		defer os.RemoveAll(dir)
	}
	_ = fonts.UseSystemFonts(dir)
	return fonts
}

func isWritable(dir string) bool {
	if os.MkdirAll(dir, 0o777) != nil {
		return false
	}
	probe, err := os.MkdirTemp(dir, "")
	return err == nil && os.Remove(probe) == nil
}
