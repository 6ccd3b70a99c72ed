package plotcover

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/internal/atomicfile"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/plotcover/internal/canvas"
)

// A Format is a kind of image file.
type Format string

// The formats that a [Figure] can be saved in.
const (
	PNG Format = "png"
	SVG Format = "svg"
	PDF Format = "pdf"
)

const (
	maxSide   = 200 * vg.Inch // the most that PDF readers accept
	maxPixels = 1 << 27       // half a gigabyte
)

// FormatOf returns the format that a file's extension names, in either case.
// Call it to refuse a name before the work of making a figure.
func FormatOf(path string) (Format, error) {
	switch f := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))); f {
	case PNG, SVG, PDF:
		return f, nil
	}
	return "", fmt.Errorf("plotcover: cannot save a figure as %q: the name must end in .png, .svg or .pdf", path)
}

var errNilFigure = errors.New("plotcover: the figure is nil: check the error that came with it")

// Save writes the figure to a file, in the format that its extension names.
// If that fails, an existing file stays as it was. See also [Figure.Warnings].
func (f *Figure) Save(path string) error {
	if f == nil {
		return errNilFigure
	}
	format, err := FormatOf(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return f.Encode(w, format) })
}

// Encode writes the figure to w in the given format.
func (f *Figure) Encode(w io.Writer, format Format) error {
	if f == nil {
		return errNilFigure
	}
	if task.IsNil(w) {
		return errors.New("plotcover: the writer is nil")
	}
	width, height, err := f.checkedSize()
	if err != nil {
		return err
	}
	var c vg.CanvasWriterTo
	switch format {
	case PNG:
		dpi := cmp.Or(f.DPI, defaultDPI)
		x, y := width.Dots(float64(dpi)), height.Dots(float64(dpi))
		if x < 1 || y < 1 || x*y > maxPixels {
			return fmt.Errorf("plotcover: %d DPI gives %.0f × %.0f pixels, and a PNG must have 1 to %s", dpi, x, y, commas(maxPixels))
		}
		c = canvas.NewPNG(width, height, dpi, f.paper())
	case SVG:
		c = canvas.NewSVG(width, height)
	case PDF:
		c = canvas.NewPDF(width, height)
	default:
		return fmt.Errorf("plotcover: unknown format %q: use png, svg or pdf", format)
	}
	f.Draw(draw.New(c))
	_, err = c.WriteTo(w)
	return err
}

// checkedSize returns the size of the page, if it is one that can be drawn on.
func (f *Figure) checkedSize() (width, height vg.Length, err error) {
	if !(0 <= f.Width && f.Width <= maxSide && 0 <= f.Height && f.Height <= maxSide) {
		return 0, 0, fmt.Errorf("plotcover: cannot draw a page of %g × %g points: a side is at most %g, or 0 for the default",
			f.Width, f.Height, maxSide)
	}
	width, height = f.size()
	if p := f.page(width, height); width < vg.Inch || height < p.textHeight()+vg.Length(p.rows)*p.gap {
		return 0, 0, fmt.Errorf("plotcover: a page of %g × %g points leaves no room to draw; an inch is vg.Inch", width, height)
	}
	return width, height, nil
}
