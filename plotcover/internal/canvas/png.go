package canvas

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// PNG is gonum/plot's canvas, but shapes its text and records its resolution,
// so that a document places the image at its intended size.
type PNG struct {
	*vgimg.Canvas
	shaper *typeset.Handler
}

// NewPNG returns a page of one colour.
func NewPNG(w, h vg.Length, dpi int, paper color.Color) PNG {
	return PNG{vgimg.NewWith(vgimg.UseWH(w, h), vgimg.UseDPI(dpi), vgimg.UseBackgroundColor(paper)), typeset.New()}
}

func (c PNG) FillString(f font.Face, p vg.Point, s string) {
	c.FillLine(f, p, c.shaper.Shape(f.Face, s))
}

// FillLine implements typeset.Canvas.
func (c PNG) FillLine(f font.Face, origin vg.Point, l *typeset.Line) {
	c.Fill(l.Outlines(origin, f.Font.Size))
}

func (c PNG) WriteTo(w io.Writer) (int64, error) {
	const headerEnd = 33 // the signature and the IHDR chunk
	var buf bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&buf, c.Image()); err != nil {
		return 0, err
	}
	be := binary.BigEndian
	perMetre := uint32(math.Round(c.DPI() / 0.0254))
	chunk := append(be.AppendUint32(nil, 9), "pHYs"...)
	chunk = append(be.AppendUint32(be.AppendUint32(chunk, perMetre), perMetre), 1)
	chunk = be.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
	return bytes.NewReader(slices.Insert(buf.Bytes(), headerEnd, chunk...)).WriteTo(w)
}
