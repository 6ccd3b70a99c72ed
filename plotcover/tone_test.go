package plotcover

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"testing"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/dev/generate"
)

// contrast is the ratio of the Web Content Accessibility Guidelines.
func contrast(a, b color.Color) float64 {
	luminance := func(c color.Color) (sum float64) {
		n := color.NRGBAModel.Convert(c).(color.NRGBA)
		for i, channel := range []uint8{n.R, n.G, n.B} {
			sum += []float64{0.2126, 0.7152, 0.0722}[i] * math.Pow((float64(channel)/255+0.055)/1.055, 2.4)
		}
		return sum + 0.05
	}
	return max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}

func TestDarkPageCanBeRead(t *testing.T) {
	for name, f := range allFigures(t, Settings{}, karate()) {
		f.Dark = true
		p := record(f)
		if page := p.shapes[0]; page.box != p.page || !isDark(page.color) {
			t.Errorf("%s: the page is %v", name, page)
		}
		for _, w := range p.texts {
			under := p.shapes[0].color
			for _, s := range p.shapes {
				if _, _, _, alpha := s.color.RGBA(); alpha == 0xffff && s.box.Min.X < w.box.Min.X && s.box.Max.X > w.box.Max.X &&
					s.box.Min.Y < middle(w.box).Y && s.box.Max.Y > middle(w.box).Y {
					under = s.color
				}
			}
			if got := contrast(w.color, under); got < 2.5 {
				t.Errorf("%s: %q has a contrast of %.1f", name, w.text, got)
			}
		}
	}
	page := (&Figure{Dark: true}).paper()
	for i, l := range matchingLines() {
		if got := contrast(toner{dark: true}.tone(l.Color), page); got < 3 {
			t.Errorf("matching %d has a contrast of %.1f", i+1, got)
		}
	}
}

func TestPagesInEachFormat(t *testing.T) {
	// The cells of this matrix are an image.
	f := must(Matrix(decomposition.GallaiEdmonds(generate.Complete(90).Compact())))
	f.Width, f.DPI = 200.5, 50
	for format, render := range map[Format][]string{
		PNG: nil,
		PDF: {"pdftocairo", "-png", "-transp", "-singlefile", "-r", "50", "-", "-"},
		SVG: {"rsvg-convert", "-d", "50", "-p", "50"},
	} {
		t.Run(string(format), func(t *testing.T) {
			for i := range 4 {
				f.Dark, f.Transparent = i&1 != 0, i&2 != 0
				file := encode(t, f, format)
				if render != nil {
					file = through(t, file, render[0], render[1:]...)
				}
				img := must(png.Decode(bytes.NewReader(file)))
				corners, size := []image.Point{{1, 1}}, img.Bounds().Size()
				if format == PNG {
					corners = []image.Point{{}, size.Sub(image.Pt(1, 1))}
				}
				for _, at := range corners {
					got := img.At(at.X, at.Y)
					if _, _, _, alpha := got.RGBA(); f.Transparent && alpha != 0 || !f.Transparent && (alpha != 0xffff || isDark(got) != f.Dark) {
						t.Errorf("dark %t, transparent %t: the page is %v at %v", f.Dark, f.Transparent, got, at)
					}
				}
				if cell := img.At(size.X*2/3, size.Y/3); isDark(cell) == f.Dark {
					t.Errorf("dark %t, transparent %t: an edge is %v", f.Dark, f.Transparent, cell)
				}
			}
		})
	}
}

func TestTransparentPageHasNoBoxesUnderNames(t *testing.T) {
	f := namedStar(t, Settings{}, "Alpha", "Beta", "Gamma")
	for _, transparent := range []bool{false, true} {
		f.Transparent = transparent
		boxes := 0
		for _, s := range record(f).shapes {
			if _, _, _, alpha := s.color.RGBA(); s.corners == 4 && alpha > 0 {
				boxes++
			}
		}
		if (boxes == 0) != transparent {
			t.Errorf("transparent %t: %d boxes", transparent, boxes)
		}
	}
}
