package plotcover

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/internal/palette"
)

// A hue is an opaque colour, as 0xRRGGBB.
type hue uint32

const (
	blue      hue = palette.Blue
	vermilion hue = palette.Vermilion
	green     hue = palette.Green
	orange    hue = palette.Orange
	purple    hue = palette.Purple

	sky        hue = palette.Sky
	magenta    hue = palette.Magenta
	olive      hue = palette.Olive
	rust       hue = palette.Rust
	paleYellow hue = palette.PaleYellow
	navy       hue = palette.Navy
	paleBlue   hue = palette.PaleBlue
	paleOrange hue = palette.PaleOrange
	amber      hue = palette.Amber
	brown      hue = palette.Brown
	ink        hue = palette.Ink
	slate      hue = palette.Slate
	steel      hue = palette.Steel
	silver     hue = palette.Silver
	mist       hue = palette.Mist
	white      hue = palette.White

	// These are kept for highlights.
	lime     hue = 0x9be04a
	paleLime hue = 0xd2f5a2
	moss     hue = 0x4d8a12

	aqua hue = 0x6ff5ee // kept for what changed since a previous answer
)

func (h hue) color() color.Color { return h.alpha(1) }

func (h hue) alpha(a float64) color.Color {
	return color.NRGBA{R: uint8(h >> 16), G: uint8(h >> 8), B: uint8(h), A: uint8(255 * a)}
}

// Sizes in a small graph, in points.
const (
	boldWidth  = 2.2
	nodeRadius = 3.4
)

func line(h hue, width vg.Length, dashes ...vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: h.color(), Width: width, Dashes: dashes}
}

// maxMatchings is the number of matchings that can have a line of their own.
const maxMatchings = palette.Matchings

// matchingLines are the lines of the matchings, each with dashes of its own.
func matchingLines() []draw.LineStyle {
	of := func(i int) hue { return hue(palette.Matching(i, maxMatchings)) }
	return []draw.LineStyle{
		line(of(0), 0.7*boldWidth),
		line(of(1), boldWidth, 7, 2.2),
		line(of(2), boldWidth, 2.2, 1.8),
		line(of(3), boldWidth, 8, 1.8, 2.2, 1.8),
		line(of(4), boldWidth, 6, 1.6, 1.8, 1.6, 1.8, 1.6),
		line(of(5), boldWidth, 1, 0.8),
	}
}

// matchingStyles returns a line for each of n layers of matchings. The last is
// wide and solid, since its edges lie only in the largest stars.
func matchingStyles(n int) []draw.LineStyle {
	styles := matchingLines()[:n]
	if n > 1 {
		styles[n-1] = line(hue(palette.Matching(n-1, n)), 1.45*boldWidth)
	} else if n == 1 {
		styles[0].Width = boldWidth
	}
	return styles
}

// nodes returns an empty layer. size is relative to an ordinary node.
func nodes(name string, shape draw.GlyphDrawer, size vg.Length, fill, border hue) *NodeLayer {
	return &NodeLayer{
		Name:       name,
		GlyphStyle: draw.GlyphStyle{Color: fill.color(), Radius: size * nodeRadius, Shape: shape},
		Border:     border.color(),
	}
}

func (l *NodeLayer) leftOut() *NodeLayer {
	l.isLeftOut = true
	return l
}

// diamondGlyph is a filled square on its corner, as heavy as the circle of
// the same radius.
type diamondGlyph struct{}

const diamondReach = 1.25 // from the middle to a corner, in radii

func (diamondGlyph) DrawGlyph(c *draw.Canvas, sty draw.GlyphStyle, at vg.Point) {
	r := diamondReach * sty.Radius
	c.FillPolygon(sty.Color, []vg.Point{
		{X: at.X + r, Y: at.Y}, {X: at.X, Y: at.Y + r}, {X: at.X - r, Y: at.Y}, {X: at.X, Y: at.Y - r},
	})
}

// isDark reports whether white text reads better than black on c, over white.
func isDark(c color.Color) bool {
	if c == nil {
		return false
	}
	_, _, _, alpha := c.RGBA()
	return uint32(color.Gray16Model.Convert(c).(color.Gray16).Y)+0xffff-alpha < 0x8000
}

// isFilled reports whether a shape paints its middle, as a ring does not.
func isFilled(shape draw.GlyphDrawer) bool {
	var probe fillProbe
	if shape != nil {
		shape.DrawGlyph(&draw.Canvas{Canvas: &probe}, draw.GlyphStyle{Color: color.Black, Radius: 1}, vg.Point{})
	}
	return probe.filled
}

type fillProbe struct {
	blank
	filled bool
}

func (p *fillProbe) Fill(vg.Path) { p.filled = true }

// ring returns an empty layer of discs, which show round the nodes' own marks.
func ring(name string, h hue) *NodeLayer {
	return &NodeLayer{Name: name, GlyphStyle: draw.GlyphStyle{Color: h.color(), Radius: 2.3, Shape: draw.CircleGlyph{}}, isRing: true}
}

// outlines returns a layer about the groups of edges. The small groups come
// last, so that a large one does not hide them.
func outlines(name string, fill, border hue, groups [][]pair) OutlineLayer {
	slices.SortStableFunc(groups, func(a, b []pair) int { return len(b) - len(a) })
	return OutlineLayer{Name: name, Color: fill.color(), Border: border.color(), Padding: 3.5, groups: groups}
}

// Font sizes.
const (
	legendSize = 9      // by default, in points
	nameShare  = 8. / 9 // of the legend's size
)

// smallest returns how far text of a given size may shrink to fit.
func smallest(size vg.Length) vg.Length { return min(size, max(6, size*2/3)) }

// shrinking returns the style at its own size, and at each smaller one to try.
func shrinking(style text.Style) []text.Style {
	styles := []text.Style{style}
	for least := smallest(style.Font.Size); style.Font.Size > least; {
		if style.Font.Size *= 0.875; style.Font.Size < 1.05*least {
			style.Font.Size = least
		}
		styles = append(styles, style)
	}
	return styles
}

func resized(style text.Style, size vg.Length) text.Style {
	style.Font.Size = size
	return style
}
