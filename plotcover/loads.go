package plotcover

import (
	"cmp"
	"context"
	"fmt"
	"image/color"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// Loads charts how many of the stars have each number of ends. It takes the
// Stars of either kind of cover, however many there are: an axis turns
// logarithmic when its values lie far apart. The [Chart]'s Highlight marks the
// largest load. The error is always nil: only [Settings.Loads] can fail.
func Loads(stars []bipartitestar.Star) (*Figure, error) {
	return Settings{}.Loads(context.Background(), stars)
}

// Loads is like the function [Loads], with the font, the limits, the total weight
// and the uncovered nodes of s. It fails on a bad setting or node, or if ctx is
// cancelled.
func (s Settings) Loads(ctx context.Context, stars []bipartitestar.Star) (*Figure, error) {
	if err := cmp.Or(task.Check(ctx), s.checkStars(stars, s.Capacity != nil || s.Minimum != nil)); err != nil {
		return nil, err
	}
	style, err := s.textStyle()
	if err != nil {
		return nil, err
	}
	p := countPlot(style, "Load (ends in the star)", "Stars")
	if len(stars) == 0 {
		return s.starChart("No stars", p, style, nil), nil
	}
	h := &histogram{centers: make(map[int]int)}
	marked, found := s.highlightedStars(stars)
	for i, star := range stars {
		if h.centers[len(star.Ends)]++; marked[i] {
			h.marked = append(h.marked, len(star.Ends))
		}
	}
	h.loads = slices.Sorted(maps.Keys(h.centers))
	h.addLimit(limit{name: "Minimum", side: -1, hue: brown}, s.Minimum, stars)
	h.addLimit(limit{name: "Capacity", side: 1, hue: ink}, s.Capacity, stars)
	h.setAxes(p)
	total, err := s.totalOfStars(stars)
	if err != nil {
		return nil, err
	}
	title := fmt.Sprintf("%s by load: the largest has %s%s", count(len(stars), "star"), count(slices.Max(h.loads), "end"), total)
	return s.highlighting(s.starChart(title, p, style, h), s.starName(found), found), nil
}

// A histogram plots the number of centers with each load. Nothing is binned:
// n nodes have fewer than √(2n) different loads.
type histogram struct {
	loads   []int       // those that occur, in increasing order
	centers map[int]int // by load
	limits  []limit
	marked  []int // the loads of the highlighted stars
}

// A limit is a line beside the bars if all centers share it. Otherwise it is a
// strip in each bar, for the centers that have reached their own.
type limit struct {
	name    string
	side    float64 // of a bar: -1 for the left, 1 for the right
	hue     hue
	shared  int         // or -1
	reached map[int]int // centers, by load
}

func (h *histogram) addLimit(l limit, of func(center int64) int, stars []bipartitestar.Star) {
	if of == nil {
		return
	}
	l.shared, l.reached = of(stars[0].Center.ID()), make(map[int]int)
	for _, star := range stars {
		own := of(star.Center.ID())
		if own != l.shared {
			l.shared = -1
		}
		if own == len(star.Ends) {
			l.reached[own]++
		}
	}
	h.limits = append(h.limits, l)
}

// span returns the loads to show: those that occur, and any limit near them.
func (h *histogram) span() (low, high int) {
	low, high = h.loads[0], slices.Max(h.loads)
	for _, l := range h.limits {
		if 0 <= l.shared && l.shared <= 2*slices.Max(h.loads)+10 {
			low, high = min(low, l.shared), max(high, l.shared)
		}
	}
	return low, high
}

// hasBars reports whether each load has room for a bar, or only for a stem.
func (h *histogram) hasBars() bool {
	low, high := h.span()
	return high-low < 50
}

func (h *histogram) setAxes(p *plot.Plot) {
	const wide = 50 // the ratio of values that calls for a logarithmic axis
	first, last := h.span()
	low, high := float64(first), float64(last)
	if !h.hasBars() && high > wide*low {
		setRange(&p.X, cmp.Or(0.8*low, -0.3), 1.25*high, logScale{}, logTicks{})
		p.X.Label.Text += ", log scale"
	} else {
		// One or two bars are not stretched across the page.
		pad := max(0.7, 0.02*(high-low), (4-(high-low))/2)
		steps := wholeTicks(12)
		if high >= 100 {
			steps = 6
		}
		ticks := steps.Ticks(low, high)
		if ticks[0].Value-low > (high-low)/float64(2*steps) {
			ticks = append(ticks, plot.Tick{Value: low, Label: commas(first)})
		}
		setRange(&p.X, low-pad, high+pad, plot.LinearScale{}, plot.ConstantTicks(ticks))
	}

	counts := slices.Collect(maps.Values(h.centers))
	if most := float64(slices.Max(counts)); most > 2*wide*float64(slices.Min(counts)) {
		setRange(&p.Y, leastShown, most, logScale{}, logTicks{})
		p.Y.Label.Text += ", log scale"
	} else {
		setRange(&p.Y, 0, most, plot.LinearScale{}, wholeTicks(6))
	}
}

func (*histogram) height(width, _ vg.Length) vg.Length { return 0.55 * width }

// glyphBoxes asks for room for the count on the highest bar.
func (*histogram) glyphBoxes(_ *plot.Plot, style text.Style) []plot.GlyphBox {
	room := vg.Point{Y: typeset.Leading*style.Font.Size + 2}
	return []plot.GlyphBox{{X: 0.5, Y: 1, Rectangle: vg.Rectangle{Max: room}}}
}

func (l limit) line() draw.LineStyle { return line(l.hue, 1, 4, 2.5) }

func (h *histogram) entries(Chart) (list []entry) {
	low, high := h.span()
	for _, l := range h.limits {
		reached := 0
		for _, n := range l.reached {
			reached += n
		}
		if low <= l.shared && l.shared <= high {
			list = append(list, stroke(fmt.Sprintf("%s of %s: %s at it", l.name, commas(l.shared), count(reached, "center")), 1, l.line()))
		} else {
			list = append(list, swatch(fmt.Sprintf("At its own %s: %s", strings.ToLower(l.name), count(reached, "center")), reached, l.hue.color()))
		}
	}
	return list
}

func (h *histogram) draw(c draw.Canvas, p *plot.Plot, style Chart, book *notebook) {
	x, y := p.Transforms(&c)
	drawGrid(c, p)
	// mark draws n centers at a load, between two offsets from it.
	mark := func(paint color.Color, load, n int, from, to float64) vg.Rectangle {
		at := float64(load)
		top := vg.Point{X: x(at), Y: min(max(y(float64(n)), c.Min.Y), c.Max.Y)}
		if h.hasBars() {
			bar := vg.Rectangle{Min: vg.Point{X: max(x(at+from), c.Min.X), Y: c.Min.Y}, Max: vg.Point{X: min(x(at+to), c.Max.X), Y: top.Y}}
			fill(c, paint, bar)
			return bar
		}
		radius := vg.Length(1 + 1.5*(to-from))
		c.StrokeLine2(line(silver, 0.6), top.X, c.Min.Y, top.X, top.Y-radius)
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: paint, Radius: radius, Shape: draw.CircleGlyph{}}, top)
		return plane.Square(top, radius)
	}
	var shown []int
	var marks []vg.Rectangle
	for _, load := range h.loads {
		if load == 0 && !hasZero(&p.X) || !c.ContainsX(x(float64(load))) {
			book.leaveOut(h.centers[load], "star")
			continue
		}
		if slices.Contains(h.marked, load) {
			highlightColumn(c, x(float64(load)), min(x(float64(load)+0.5)-x(float64(load)), c.Size().X/10))
		}
		paint := style.Color
		if load == slices.Max(h.loads) {
			paint = style.Highlight
		}
		shown, marks = append(shown, load), append(marks, mark(paint, load, h.centers[load], -0.4, 0.4))
		for _, l := range h.limits {
			if l.shared < 0 && l.reached[load] > 0 {
				mark(l.hue.color(), load, l.reached[load], 0.25*l.side-0.15, 0.25*l.side+0.15)
			}
		}
	}
	for _, l := range h.limits {
		if at := float64(l.shared) + l.side/2; l.shared >= 0 && (at > 0 || hasZero(&p.X)) && c.ContainsX(x(at)) {
			c.StrokeLine2(l.line(), x(at), c.Min.Y, x(at), c.Max.Y)
		}
	}
	if h.hasBars() {
		book.leaveOut(h.writeCounts(c, style.TextStyle, shown, marks), "count")
	}
}

// writeCounts puts a count above each bar, and returns how many had no room. The
// largest load and the highest bar go first.
func (h *histogram) writeCounts(c draw.Canvas, style text.Style, loads []int, bars []vg.Rectangle) (missing int) {
	order := make([]int, len(loads))
	for i := range order {
		order[i] = len(loads) - 1 - i
	}
	slices.SortStableFunc(order[min(1, len(order)):], func(i, j int) int { return h.centers[loads[j]] - h.centers[loads[i]] })
	taken := slices.Clone(bars)
	place := func(bar vg.Rectangle, n int) bool {
		for _, style := range shrinking(style) {
			l := newLabel(style, commas(n))
			width := l.Size.X
			// A count moves aside, over the lower bars, if it must.
			for _, left := range []vg.Length{(bar.Min.X + bar.Max.X - width) / 2, bar.Min.X, bar.Max.X - width} {
				box := vg.Rectangle{Max: l.Size}.Add(vg.Point{X: left, Y: bar.Max.Y + 1})
				if c.ContainsX(box.Min.X) && c.ContainsX(box.Max.X) && !slices.ContainsFunc(taken, func(r vg.Rectangle) bool { return plane.Overlap(r, box) }) {
					l.Box, taken = box, append(taken, box)
					l.draw(&c)
					return true
				}
			}
		}
		return false
	}
	for _, i := range order {
		if !place(bars[i], h.centers[loads[i]]) {
			missing++
		}
	}
	return missing
}
