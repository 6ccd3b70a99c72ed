package canvas

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"strconv"
	"strings"

	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// SVG is a vg.Canvas that writes SVG. gonum/plot's own gets translucent colours
// wrong, and leaves the choice of glyphs to the viewer.
type SVG struct {
	width, height vg.Length
	body          bytes.Buffer
	pens          []svgPen // the current one last, after those that Push saved
	shaper        *typeset.Handler
	err           error
}

type svgPen struct {
	color  color.NRGBA
	width  vg.Length
	dashes string // as attributes
	groups int    // the transforms opened since Push
}

// NewSVG returns an empty page.
func NewSVG(w, h vg.Length) *SVG {
	c := &SVG{width: w, height: h, pens: make([]svgPen, 1), shaper: typeset.New()}
	c.transform("translate(0 %s) scale(1 -1)", number(h))
	vg.Initialize(c)
	return c
}

// number writes a length to a hundredth of a point.
func number(x vg.Length) string {
	return strconv.FormatFloat(math.Round(100*x.Points())/100+0, 'f', -1, 64)
}

func (c *SVG) Size() (w, h vg.Length) { return c.width, c.height }

func (c *SVG) pen() *svgPen { return &c.pens[len(c.pens)-1] }

func (c *SVG) Push() {
	c.pens = append(c.pens, *c.pen())
	c.pen().groups = 0
}

func (c *SVG) Pop() {
	c.body.WriteString(strings.Repeat("</g>\n", c.pen().groups))
	c.pens = c.pens[:len(c.pens)-1]
}

func (c *SVG) transform(format string, args ...any) {
	fmt.Fprintf(&c.body, "<g transform=\"%s\">\n", fmt.Sprintf(format, args...))
	c.pen().groups++
}

func (c *SVG) Rotate(radians float64) { c.transform("rotate(%.6g)", radians*180/math.Pi) }
func (c *SVG) Translate(p vg.Point)   { c.transform("translate(%s %s)", number(p.X), number(p.Y)) }
func (c *SVG) Scale(x, y float64)     { c.transform("scale(%.6g %.6g)", x, y) }

func (c *SVG) SetLineWidth(w vg.Length) { c.pen().width = w }

func (c *SVG) SetLineDash(pattern []vg.Length, offset vg.Length) {
	c.pen().dashes = ""
	if len(pattern) > 0 {
		var lengths []string
		for _, d := range pattern {
			lengths = append(lengths, number(d))
		}
		c.pen().dashes = fmt.Sprintf(` stroke-dasharray="%s" stroke-dashoffset="%s"`, strings.Join(lengths, " "), number(offset))
	}
}

func (c *SVG) SetColor(to color.Color) { c.pen().color = straight(to) }

// paint returns the attributes that give a fill or a stroke the pen's colour.
func (c *SVG) paint(what string) string {
	n := c.pen().color
	s := fmt.Sprintf(`%s="#%02x%02x%02x"`, what, n.R, n.G, n.B)
	if n.A < 255 {
		s += fmt.Sprintf(` %s-opacity="%.3g"`, what, float64(n.A)/255)
	}
	return s
}

func (c *SVG) Stroke(path vg.Path) {
	if pen := c.pen(); pen.width > 0 {
		c.path(path, fmt.Sprintf(`fill="none" %s stroke-width="%.3g"%s`, c.paint("stroke"), pen.width, pen.dashes))
	}
}

func (c *SVG) Fill(path vg.Path) { c.path(path, c.paint("fill")) }

func (c *SVG) path(path vg.Path, attributes string) {
	if len(path) == 0 {
		return
	}
	c.body.WriteString(`<path d="`)
	trace(path, func(step rune, points ...vg.Point) {
		c.body.WriteRune(step)
		for _, p := range points {
			c.body.WriteString(number(p.X) + " " + number(p.Y) + " ")
		}
	})
	c.body.WriteString(`" ` + attributes + "/>\n")
}

func (c *SVG) FillString(f font.Face, p vg.Point, s string) {
	c.FillLine(f, p, c.shaper.Shape(f.Face, s))
}

// FillLine implements typeset.Canvas.
func (c *SVG) FillLine(f font.Face, origin vg.Point, l *typeset.Line) {
	size := f.Font.Size
	if size <= 0 || l.Text == "" {
		return
	}
	// Arial and Helvetica have the widths of the built-in font, and
	// textLength makes any other take the same room.
	style := "font-family:'" + strings.NewReplacer(`\`, `\\`, "'", `\'`).Replace(typeset.Visible(l.Family)) + "',Arial,Helvetica,sans-serif"
	paint := c.paint("fill")
	if isLive(l) {
		variant, _ := l.Plain.Name(nil, sfnt.NameIDSubfamily)
		if strings.Contains(variant, "Bold") {
			style += ";font-weight:bold"
		}
		if strings.Contains(variant, "Italic") {
			style += ";font-style:italic"
		}
	} else {
		c.Fill(l.Outlines(origin, size))
		paint = `fill-opacity="0"`
	}
	fmt.Fprintf(&c.body, `<text x="%s" y="%s" transform="scale(1 -1)" font-size="%s" textLength="%s" style="%s" %s>%s</text>`+"\n",
		number(origin.X), number(-origin.Y), number(size), number(size*l.Width),
		strings.ReplaceAll(html.EscapeString(style), "&#39;", "'"), paint, html.EscapeString(l.Text))
}

func (c *SVG) DrawImage(r vg.Rectangle, img image.Image) {
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		c.err = err
		return
	}
	fmt.Fprintf(&c.body, `<image x="%s" y="%s" width="%s" height="%s" transform="scale(1 -1)" preserveAspectRatio="none" xlink:href="data:image/png;base64,%s"/>`+"\n",
		number(r.Min.X), number(-r.Max.Y), number(r.Size().X), number(r.Size().Y), base64.StdEncoding.EncodeToString(file.Bytes()))
}

func (c *SVG) WriteTo(w io.Writer) (int64, error) {
	if c.err != nil {
		return 0, fmt.Errorf("plotcover: making the SVG: %w", c.err)
	}
	for len(c.pens) > 0 {
		c.Pop()
	}
	head := fmt.Sprintf(`<?xml version="1.0" encoding="UTF-8"?>
<svg width="%[1]spt" height="%[2]spt" viewBox="0 0 %[1]s %[2]s" stroke-linejoin="round" xml:space="preserve" xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink">
`, number(c.width), number(c.height))
	return io.Copy(w, io.MultiReader(strings.NewReader(head), &c.body, strings.NewReader("</svg>\n")))
}

// LineTip adds an unseen line, which shows the text when it is pointed at.
func (c *SVG) LineTip(points []vg.Point, width vg.Length, text string) {
	c.body.WriteString(`<polyline points="`)
	for _, p := range points {
		c.body.WriteString(number(p.X) + " " + number(p.Y) + " ")
	}
	c.body.WriteString(`" fill="none" stroke="#000" stroke-opacity="0" stroke-width="` + number(width) + `">` + title(text) + "</polyline>\n")
}

// DiscTip is like LineTip, for a disc.
func (c *SVG) DiscTip(at vg.Point, radius vg.Length, text string) {
	c.body.WriteString(`<circle cx="` + number(at.X) + `" cy="` + number(at.Y) + `" r="` + number(radius) + `" fill-opacity="0">` + title(text) + "</circle>\n")
}

// title returns the element that viewers show as a tooltip. The text must have
// no control character but line breaks.
func title(text string) string { return "<title>" + html.EscapeString(text) + "</title>" }
