package plotcover

import (
	"fmt"
	"image"
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// Warnings tells what saving the figure as it stands would get wrong, although
// it would not fail: the characters that no font has, and that become boxes.
// It takes nearly as long as saving, and the two may run at once.
func (f *Figure) Warnings() []string {
	const listed = 8
	w, h, err := task.NotNil(f).checkedSize()
	if err != nil {
		return nil
	}
	missing := f.draw(draw.NewCanvas(blank{}, w, h)).missing
	if len(missing) == 0 {
		return nil
	}
	var list []string
	for _, r := range missing[:min(len(missing), listed)] {
		list = append(list, fmt.Sprintf("%#U", r))
	}
	if len(missing) > listed {
		list = append(list, commas(len(missing)-listed)+" more")
	}
	return []string{"boxes stand for characters that no font has: " + strings.Join(list, ", ")}
}

// A notebook is a canvas that keeps count of what is left out of a drawing.
type notebook struct {
	vg.Canvas
	missing []rune // in no font; in increasing order
	omitted []omission
	caution string // against misreading the drawing
	blocked int    // lines that pass under a node that they do not join
}

type omission struct {
	n    int
	noun string
}

// FillLine implements typeset.Canvas.
func (b *notebook) FillLine(f font.Face, origin vg.Point, l *typeset.Line) {
	for _, r := range l.Missing {
		if i, seen := slices.BinarySearch(b.missing, r); !seen {
			b.missing = slices.Insert(b.missing, i, r)
		}
	}
	typeset.Fill(b.Canvas, f, origin, l)
}

func (b *notebook) leaveOut(n int, noun string) {
	if i := slices.IndexFunc(b.omitted, func(o omission) bool { return o.noun == noun }); i >= 0 {
		b.omitted[i].n += n
	} else if n > 0 {
		b.omitted = append(b.omitted, omission{n, noun})
	}
}

// write puts the counts on one line in the lower right corner of an area.
func (b *notebook) write(area vg.Rectangle, style text.Style) {
	b.leaveOut(len(b.missing), "fontless character")
	if len(b.caution)+len(b.omitted)+b.blocked == 0 || style.Handler == nil || style.Font.Size <= 0 {
		return
	}
	var counts, parts []string
	for _, o := range b.omitted {
		counts = append(counts, count(o.n, o.noun))
	}
	if len(counts) > 0 {
		parts = append(parts, "Not shown: "+strings.Join(counts, ", "))
	}
	if b.blocked > 0 {
		parts = append(parts, count(b.blocked, "line")+" may pass under other nodes")
	}
	note := joined(". ", b.caution, strings.Join(parts, ". "))
	style = typeset.Shaping(style)
	style.Color = steel.color()
	style.Font.Size *= min(1, area.Size().X/typeset.Width(style, note))
	at := vg.Point{X: area.Max.X, Y: area.Min.Y + typeset.Leading*style.Font.Size/2}
	typeset.Write(b, style, at, typeset.Right, note)
}

// noting runs paint with the notebook of the figure that c is in. In a plot of
// the caller's there is none, and the counts go in the corner of c.
func noting(c draw.Canvas, style text.Style, paint func(draw.Canvas, *notebook)) {
	book, inFigure := typeset.Base(c).(*notebook)
	if !inFigure {
		book = &notebook{Canvas: c.Canvas}
		c.Canvas = book
	}
	c.Push()
	defer c.Pop()
	if paint(c, book); !inFigure {
		book.write(c.Rectangle, resized(style, smallest(style.Font.Size)))
	}
}

// blank is a canvas that draws nothing.
type blank struct{}

func (blank) SetLineWidth(vg.Length)                 {}
func (blank) SetLineDash([]vg.Length, vg.Length)     {}
func (blank) SetColor(color.Color)                   {}
func (blank) Rotate(float64)                         {}
func (blank) Translate(vg.Point)                     {}
func (blank) Scale(float64, float64)                 {}
func (blank) Push()                                  {}
func (blank) Pop()                                   {}
func (blank) Stroke(vg.Path)                         {}
func (blank) Fill(vg.Path)                           {}
func (blank) FillString(font.Face, vg.Point, string) {}
func (blank) DrawImage(vg.Rectangle, image.Image)    {}
