package plotcover

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// A toner is a canvas for a page that is dark or transparent. All styles are
// chosen for white paper, and it maps each colour as that is drawn.
type toner struct {
	vg.Canvas
	dark, transparent bool
}

// paper returns the colour of the page.
func (f *Figure) paper() color.Color {
	if f.Transparent {
		return color.Transparent
	}
	return toner{dark: f.Dark}.tone(white.color())
}

// toned returns c, under a toner if the page needs one.
func (f *Figure) toned(c vg.Canvas) vg.Canvas {
	if !f.Dark && !f.Transparent {
		return c
	}
	t := toner{c, f.Dark, f.Transparent}
	t.SetColor(color.Black) // what a plotter gets if it sets none
	return t
}

// tone returns what is drawn in place of c. Nil is black, as in vg.
func (t toner) tone(c color.Color) color.Color {
	if c == nil {
		c = color.Black
	}
	n := color.NRGBAModel.Convert(c).(color.NRGBA)
	switch {
	case t.transparent && n.A < 255 && n.R&n.G&n.B == 255:
		return color.Transparent // A veil would show as a box on what lies behind the page.
	case t.dark:
		return onDark(n)
	}
	return c
}

// onDark reverses the lightness of c, and keeps its hue and opacity. So what stood
// out from white, or from the mark under it, stands out as well on a dark page.
func onDark(c color.NRGBA) color.NRGBA {
	const (
		page = 0x1a // what white becomes
		lift = 0.8  // an exponent, since dark shades are harder to tell apart than pale ones
	)
	luma := float64(color.GrayModel.Convert(color.RGBA{R: c.R, G: c.G, B: c.B, A: 255}).(color.Gray).Y)
	shift := page + (255-page)*math.Pow(1-luma/255, lift) - luma
	moved := func(channel uint8) uint8 { return uint8(min(max(math.Round(float64(channel)+shift), 0), 255)) }
	return color.NRGBA{R: moved(c.R), G: moved(c.G), B: moved(c.B), A: c.A}
}

func (t toner) SetColor(c color.Color) { t.Canvas.SetColor(t.tone(c)) }

func (t toner) DrawImage(r vg.Rectangle, img image.Image) {
	if t.dark {
		toned := image.NewNRGBA(img.Bounds())
		for y := toned.Rect.Min.Y; y < toned.Rect.Max.Y; y++ {
			for x := toned.Rect.Min.X; x < toned.Rect.Max.X; x++ {
				if c := color.NRGBAModel.Convert(img.At(x, y)).(color.NRGBA); c.A > 0 {
					toned.SetNRGBA(x, y, onDark(c))
				}
			}
		}
		img = toned
	}
	t.Canvas.DrawImage(r, img)
}

// FillLine implements typeset.Canvas.
func (t toner) FillLine(f font.Face, origin vg.Point, l *typeset.Line) {
	typeset.Fill(t.Canvas, f, origin, l)
}
