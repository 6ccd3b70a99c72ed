package plotcover

import (
	"unicode/utf8"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/plotcover/internal/placement"
	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

const (
	maxNamed     = 400 // more names than this get no margin, and none goes inside its mark
	maxShown     = 800 // among more marks than this, a name may find no clear spot
	maxCenters   = 10  // named with their sizes
	maxShortName = 3   // characters in a name that goes inside its mark
	maxNameRunes = 80  // a longer name is cut short
	wrapWidth    = 9   // of a name, in font sizes
	padding      = 0.1 // at each side of a name, likewise
	leaderWidth  = 0.45
)

// A label is a node's name, set and placed.
type label struct {
	placement.Label
	style  text.Style
	lines  []string
	inMark bool
}

// hasNames reports whether names are wanted at all.
func (g *Graph) hasNames() bool {
	return g.TextStyle.Handler != nil && g.TextStyle.Font.Size > 0
}

// hasShortNames reports whether there are names, few and short enough to try
// inside the marks.
func (g *Graph) hasShortNames() bool {
	if !g.hasNames() || len(g.scene.names) > maxNamed {
		return false
	}
	longest := 0
	for _, name := range g.scene.names {
		longest = max(longest, utf8.RuneCountInString(name))
	}
	return 0 < longest && longest <= maxShortName
}

// holdingRadius returns the radius of a mark that holds any of the names.
func (g *Graph) holdingRadius(style text.Style) vg.Length {
	widest := style.Font.Size
	for _, name := range g.scene.names {
		widest = max(widest, typeset.Width(style, name))
	}
	return widest/2 + 0.36*style.Font.Size
}

// margin returns the room to leave about the nodes for marks and names, on a
// page of the given width.
func (g *Graph) margin(width vg.Length) vg.Point {
	r := g.reach() + 1
	if !g.hasNames() || g.hasShortNames() || len(g.scene.names) > maxNamed {
		return vg.Point{X: r, Y: r}
	}
	var most vg.Point
	style := typeset.Shaping(g.TextStyle)
	for v := range g.scene.names {
		size := g.label(int32(v), style).Size
		most = vg.Point{X: max(most.X, size.X), Y: max(most.Y, size.Y)}
	}
	// A small page has none to spare, unless the names are few.
	limit := 3 * style.Font.Size * min(1, width*width/(1500*vg.Length(len(g.scene.names))))
	return vg.Point{X: r + min(most.X/2, limit), Y: r + min(most.Y, limit)}
}

// label sets the name of v, and any lines below it.
func (g *Graph) label(v int32, style text.Style, below ...string) label {
	l := newLabel(style, g.scene.names[v], below...)
	l.Node = v
	return l
}

// newLabel sets a name, and any lines below it. It is yet to be placed.
func newLabel(style text.Style, name string, below ...string) label {
	if runes := []rune(name); len(runes) > maxNameRunes {
		name = string(runes[:maxNameRunes-1]) + "…"
	}
	l := label{style: style, lines: append(typeset.Wrap(style, name, wrapWidth*style.Font.Size), below...)}
	l.Em = style.Font.Size
	for _, line := range l.lines {
		l.Size.X = max(l.Size.X, typeset.Width(style, line)+2*padding*l.Em)
		l.Size.Y += typeset.Leading * style.Font.Size
	}
	return l
}

// veil pales what lies under the label, so that both can be read.
func (l label) veil(c *draw.Canvas, opacity float64) {
	if !l.inMark {
		c.SetColor(white.alpha(opacity))
		c.Fill(l.Box.Path())
	}
}

// drawLeader draws the leader, if any. It starts under the mark, so that it
// reaches one of any shape.
func (l label) drawLeader(c *draw.Canvas) {
	if l.HasLeader() {
		c.StrokeLines(draw.LineStyle{Color: white.alpha(0.8), Width: 1.2}, []vg.Point{l.From, l.To})
		c.StrokeLines(draw.LineStyle{Color: l.style.Color, Width: leaderWidth}, []vg.Point{l.From, l.To})
	}
}

func (l label) draw(c *draw.Canvas) {
	if l.Covers {
		l.veil(c, 0.8)
	}
	// The lines are flush with the node's side, or a short one would stand off from it.
	align := vg.Length(typeset.Middle)
	if at := (l.To.X - l.Box.Min.X) / l.Size.X; at < 0.25 {
		align = typeset.Left
	} else if at > 0.75 {
		align = typeset.Right
	}
	x, step := l.Box.Min.X+padding*l.Em+align*(l.Size.X-2*padding*l.Em), typeset.Leading*l.Em
	for i, line := range l.lines {
		typeset.Write(c, l.style, vg.Point{X: x, Y: l.Box.Max.Y - step*(vg.Length(i)+0.5)}, align, line)
	}
}
