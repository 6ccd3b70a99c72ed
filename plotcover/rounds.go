package plotcover

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// Rounds charts how many nodes the first j matchings of c reach, for each j,
// below a line at the number of all nodes. The legend says that no j matchings reach
// more, unless c is a cheapest cover or was found with Priority or Paper.
//
// It takes a cover of any size: the axis of rounds turns logarithmic when they are
// many. The [Chart]'s Color is that of the curve, and its Highlight marks the nodes
// that are left uncovered. It fails only if c is nil.
func Rounds(c *cover.Cover) (*Figure, error) {
	return Settings{}.Rounds(context.Background(), c)
}

// Rounds is like the function [Rounds], with the font and the total weight of s.
// It also fails on a bad font or weight, or if ctx is cancelled.
func (s Settings) Rounds(ctx context.Context, c *cover.Cover) (*Figure, error) {
	if c == nil {
		return nil, errors.New("plotcover: the cover is nil")
	}
	if err := task.Check(ctx); err != nil {
		return nil, err
	}
	style, err := s.textStyle()
	if err != nil {
		return nil, err
	}
	total, err := s.total(c.Question(), c.Weight(), c.Edges)
	if err != nil {
		return nil, err
	}
	r := &reach{reached: reachedBy(c.Sizes()), isBest: hasBestPrefixes(c), all: c.Graph().Order(), isolated: len(c.Isolated())}
	wanted, err := highlighted(c.Graph(), s.Highlight)
	if err != nil {
		return nil, err
	}
	r.highlighted, wanted = firstRounds(c, wanted)
	p := countPlot(style, "Rounds (matchings)", "Nodes reached")
	r.setAxes(p)
	f := chart(r.title()+total, p, style, r).because(s.coverReason(c))
	changesFrom(c.Question().Previous, c.Graph(), c.Edges).countIn(f)
	return s.highlighting(f, "First reached: "+s.why().Nodes(wanted, "node"), wanted), nil
}

// reachedBy returns how many nodes the first j matchings reach, for j from 0. The
// first touches the center of every star, so each later edge adds one node.
func reachedBy(sizes []int) []int {
	reached := make([]int, 1, len(sizes)+1)
	for j, size := range sizes {
		if j == 0 {
			size *= 2
		}
		reached = append(reached, reached[j]+size)
	}
	return reached
}

// hasBestPrefixes reports whether the first j matchings of c are sure to reach as many
// nodes as any j can. They are if its stars are most even in the whole graph.
func hasBestPrefixes(c *cover.Cover) bool {
	q := c.Question()
	// Weights rule out Paper, and Answer would work out their prices.
	return q.Goal == question.Cover && q.Priorities == nil && (q.Weighted() || c.Answer().MostEven)
}

// A reach plots the nodes reached against the rounds.
type reach struct {
	reached       []int // by the number of rounds, from 0
	isBest        bool  // whether no other matchings reach more
	all, isolated int   // nodes
	highlighted   []int // the rounds that first reach those nodes
}

func (r *reach) rounds() int { return len(r.reached) - 1 }

func (r *reach) title() string {
	k := r.rounds()
	if k == 0 {
		return "No rounds, for " + count(r.all, "node")
	}
	title := "Round 1 reaches " + commas(r.reached[1]) + " of " + count(r.all, "node")
	switch {
	case k == 1:
		return title
	case r.reached[k] == r.all:
		return fmt.Sprintf("%s, and %s rounds reach all", title, commas(k))
	}
	return fmt.Sprintf("%s, and %s rounds reach %s", title, commas(k), commas(r.reached[k]))
}

func (r *reach) setAxes(p *plot.Plot) {
	const many = 30 // rounds, past which the first few would be squeezed together
	if k := float64(r.rounds()); k > many {
		setRange(&p.X, 0, k, logScale{}, logTicks{})
		p.X.Label.Text += ", log scale"
	} else {
		setRange(&p.X, 0, max(k, 1), plot.LinearScale{}, wholeTicks(10))
	}
	setRange(&p.Y, 0, float64(max(r.all, 1)), plot.LinearScale{}, wholeTicks(6))
}

func (*reach) height(width, em vg.Length) vg.Length { return max(0.5*width, 18*em) }

const dotRadius = 0.8 * nodeRadius

// glyphBoxes asks for room for the last dot and its count.
func (r *reach) glyphBoxes(_ *plot.Plot, style text.Style) []plot.GlyphBox {
	width := newLabel(style, commas(r.reached[r.rounds()])).Size.X
	return []plot.GlyphBox{{X: 1, Y: 1, Rectangle: vg.Rectangle{Max: vg.Point{X: dotRadius + width + 1, Y: dotRadius}}}}
}

func (*reach) curve(style Chart) draw.LineStyle {
	return draw.LineStyle{Color: style.Color, Width: 0.7 * boldWidth}
}

func (*reach) ceiling() draw.LineStyle { return line(ink, 0.8, 4, 2.5) }

func (r *reach) entries(style Chart) []entry {
	uncovered := r.all - r.isolated - r.reached[r.rounds()]
	name := "Reached by this cover"
	if r.isBest {
		name = "Reached: the most possible"
	}
	return []entry{
		stroke(name, r.rounds(), r.curve(style)),
		stroke("The graph: "+count(r.all, "node"), r.all, r.ceiling()),
		swatch("Uncovered: "+count(uncovered, "node"), uncovered, style.Highlight),
		swatch("Isolated: "+count(r.isolated, "node"), r.isolated, silver.color()),
	}
}

func (r *reach) draw(c draw.Canvas, p *plot.Plot, style Chart, _ *notebook) {
	drawGrid(c, p)
	first, last := 0, r.rounds()
	if !hasZero(&p.X) || !hasZero(&p.Y) {
		first = 1
	}
	if r.all == 0 || first > last {
		return
	}
	exact := c
	x, y := p.Transforms(&exact)
	at := func(j int) vg.Point { return vg.Point{X: x(float64(j)), Y: y(float64(r.reached[j]))} }
	// Rounding must not clip what lies on the edge.
	c.Rectangle = plane.Grow(c.Rectangle, vg.Point{X: 1e-3, Y: 1e-3})
	through := func(pen draw.LineStyle, points ...vg.Point) {
		if points[0] != points[len(points)-1] {
			c.StrokeLines(pen, c.ClipLinesXY(points)...)
		}
	}

	for _, j := range r.highlighted {
		if c.ContainsX(at(j).X) {
			highlightColumn(c, at(j).X, 0)
		}
	}

	// A bar spans the gap between the last round and the whole graph.
	end := at(last)
	joined, top := vg.Point{X: end.X, Y: y(float64(r.all - r.isolated))}, vg.Point{X: end.X, Y: y(float64(r.all))}
	through(draw.LineStyle{Color: style.Highlight, Width: 2 * dotRadius}, end, joined)
	through(line(silver, 2*dotRadius), joined, top)
	through(r.ceiling(), vg.Point{X: c.Min.X, Y: top.Y}, vg.Point{X: c.Max.X, Y: top.Y})

	// There may be a million rounds, so those too near to tell apart are passed over.
	curve := []vg.Point{at(first)}
	for j := first + 1; j <= last; j++ {
		if j == last || plane.Distance(curve[len(curve)-1], at(j)) > 1 {
			curve = append(curve, at(j))
		}
	}
	through(r.curve(style), curve...)

	var taken []vg.Rectangle
	for _, j := range r.marked(p) {
		l := countBeside(c, at(j), style.TextStyle, r.reached[j])
		if c.Contains(at(j)) && l.Box.Min.X >= c.Min.X && !slices.ContainsFunc(taken, func(b vg.Rectangle) bool { return plane.Overlap(b, l.Box) }) {
			taken = append(taken, l.Box)
			l.veil(&c, 0.8)
			l.draw(&c)
			c.DrawGlyphNoClip(draw.GlyphStyle{Color: style.Color, Radius: dotRadius, Shape: draw.CircleGlyph{}}, at(j))
		}
	}
}

// countBeside sets n at the lower right of a dot, or near the foot of c at its
// upper left. A curve that never falls misses both.
func countBeside(c draw.Canvas, dot vg.Point, style text.Style, n int) label {
	l := newLabel(style, commas(n))
	corner := dot.Add(vg.Point{X: dotRadius / 2, Y: -dotRadius - l.Size.Y})
	if corner.Y < c.Min.Y {
		corner = dot.Add(vg.Point{X: -dotRadius/2 - l.Size.X, Y: dotRadius})
	}
	l.Box = vg.Rectangle{Max: l.Size}.Add(corner)
	return l
}

// marked returns the rounds that get a dot and a count if there is room, by
// importance: the last, the first three, and those that the axis numbers.
func (r *reach) marked(p *plot.Plot) (rounds []int) {
	add := func(j int) {
		if 1 <= j && j <= r.rounds() && !slices.Contains(rounds, j) {
			rounds = append(rounds, j)
		}
	}
	add(r.rounds())
	for j := 1; j <= 3; j++ {
		add(j)
	}
	for _, t := range p.X.Tick.Marker.Ticks(p.X.Min, p.X.Max) {
		if !t.IsMinor() {
			add(int(t.Value))
		}
	}
	return rounds
}
