package plotcover

import (
	"cmp"
	"context"
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
	"github.com/matchcover/matchcover/plotcover/internal/route"
	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// Forest draws the stars alone, largest first, with their centers named. It
// takes the Stars of either kind of cover, however many there are. Small stars
// of one size share a drawing, and if there are too many sizes, those in the
// middle are only counted. The [Chart]'s Highlight marks the largest stars.
// It fails only if a center is nil.
func Forest(stars []bipartitestar.Star) (*Figure, error) {
	return Settings{}.Forest(context.Background(), stars)
}

// Forest is like the function [Forest], with the names, the font, the total weight
// and the uncovered nodes of s. It also fails on a bad setting or node, or if ctx is
// cancelled.
func (s Settings) Forest(ctx context.Context, stars []bipartitestar.Star) (*Figure, error) {
	if err := cmp.Or(task.Check(ctx), s.checkStars(stars, true)); err != nil {
		return nil, err
	}
	style, err := s.textStyle()
	if err != nil {
		return nil, err
	}
	if len(stars) == 0 {
		return s.starChart("No stars", barePlot(style), style, nil), nil
	}
	f, index := forest{}, make(map[int]int)
	marked, found := s.highlightedStars(stars)
	for k, star := range stars {
		i, ok := index[len(star.Ends)]
		if !ok {
			i, index[len(star.Ends)], f = len(f), len(f), append(f, sizeClass{ends: len(star.Ends)})
		}
		if f[i].stars++; marked[k] {
			f[i].centers = slices.Insert(f[i].centers, f[i].marked, s.name(star.Center))
			f[i].marked++
		} else if f[i].stars <= maxForestCells {
			f[i].centers = append(f[i].centers, s.name(star.Center))
		}
	}
	slices.SortFunc(f, func(a, b sizeClass) int { return b.ends - a.ends })
	total, err := s.totalOfStars(stars)
	if err != nil {
		return nil, err
	}
	title := fmt.Sprintf("%s, largest first%s", count(len(stars), "star"), total)
	return s.highlighting(s.starChart(title, barePlot(style), style, f), s.starName(found), found), nil
}

// A forest is the stars by their number of ends, in decreasing order.
type forest []sizeClass

type sizeClass struct {
	ends, stars int
	centers     []string // the names of the first few
	marked      int      // how many are highlighted; they come first
}

// A cell of the page's grid holds one star, several of one size, or the count of
// a range of sizes.
type cell struct {
	ends   int
	name   string // or the count of the stars
	fewest int    // the ends of the smallest star in a range; otherwise 0
	marked bool   // whether it stands for a highlighted star
}

const (
	maxForestCells = 120
	usualRows      = 5
	maxDrawnEnds   = 400

	// The size of a cell, in font sizes, and the part of its height for text.
	cellWidth, cellHeight, cellText = 8.4, 9.6, 3.5
)

// cells shares out at most room cells, which is at least 3.
func (f forest) cells(room int) (cells []cell) {
	pool := func(c sizeClass) cell {
		if c.stars == 1 {
			return cell{ends: c.ends, name: c.centers[0], marked: c.marked > 0}
		}
		return cell{ends: c.ends, name: "× " + commas(c.stars), marked: c.marked > 0}
	}
	// The smallest sizes are sure of a third of the cells.
	reserve := func(after int) int { return min(len(f)-after, room/3+1) }
	next := 0
	for ; next < len(f) && f[next].ends > 1; next++ {
		c, spare := f[next], room-len(cells)-reserve(next+1)
		if len(f) <= 2*room/3 {
			spare = room - len(cells) - (len(f) - next - 1) // every size has room
		}
		named := c.stars
		if named > spare && next > 0 {
			break // Only among the largest is a choice of equals of any use.
		} else if named > spare {
			named = min(spare-1, room/3)
		}
		for i, name := range c.centers[:named] {
			cells = append(cells, cell{ends: c.ends, name: name, marked: i < c.marked})
		}
		if rest := c.stars - named; rest > 0 && named > 0 {
			cells = append(cells, cell{ends: c.ends, name: "× " + commas(rest) + " more", marked: named < c.marked})
		} else if rest > 0 {
			cells = append(cells, pool(c))
		}
	}
	rest := f[next:]
	if excess := len(cells) + len(rest) - room; excess > 0 {
		stars, marked := 0, 0
		for _, c := range rest[:excess+1] {
			stars, marked = stars+c.stars, marked+c.marked
		}
		cells = append(cells, cell{ends: rest[0].ends, fewest: max(rest[excess].ends, 1), name: count(stars, "star"), marked: marked > 0})
		rest = rest[excess+1:]
	}
	for _, c := range rest {
		cells = append(cells, pool(c))
	}
	return cells
}

func (f forest) height(width, em vg.Length) vg.Length {
	columns := max(int(width/(cellWidth*em)), 3)
	rows := (len(f.cells(min(columns*usualRows, maxForestCells))) + columns - 1) / columns
	return vg.Length(rows) * cellHeight * em
}

func (f forest) entries(style Chart) []entry {
	name := fmt.Sprintf("Largest: %s of %s", count(f[0].stars, "star"), count(f[0].ends, "end"))
	return []entry{
		stroke(name, f[0].ends, draw.LineStyle{Color: style.Highlight, Width: boldWidth}),
		stroke("Smaller star", min(len(f)-1, f[min(1, len(f)-1)].ends), draw.LineStyle{Color: style.Color, Width: 0.7 * boldWidth}),
	}
}

func (f forest) draw(c draw.Canvas, _ *plot.Plot, style Chart, book *notebook) {
	size, em := c.Size(), style.TextStyle.Font.Size
	if size.X < 5*cellWidth*em {
		em = smallest(em)
	}
	if em <= 0 {
		em = legendSize // There is no text, but the stars still need a size.
	} else {
		style.TextStyle.Font.Size = em
	}
	columns := max(int(size.X/(cellWidth*em)), 3)
	rows := max(int(size.Y/(cellHeight*em)+0.3), 1)
	cells := f.cells(min(columns*rows, maxForestCells))
	rows = (len(cells) + columns - 1) / columns
	columns = (len(cells) + rows - 1) / rows
	step := vg.Point{X: size.X / vg.Length(columns), Y: min(size.Y/vg.Length(rows), 1.5*cellHeight*em)}
	drawn := 0
	for _, item := range cells {
		drawn += min(item.ends, maxDrawnEnds)
	}
	for i, item := range cells {
		top := vg.Point{X: c.Min.X + (vg.Length(i%columns)+0.5)*step.X, Y: c.Max.Y - vg.Length(i/columns)*step.Y}
		room := max(min(step.X-em, step.Y-cellText*em)/2-0.2*em, 1)
		middle := top.Sub(vg.Point{Y: room + 0.2*em})
		if item.marked {
			c.DrawGlyphNoClip(draw.GlyphStyle{Color: paleLime.color(), Radius: room + 0.15*em, Shape: draw.CircleGlyph{}}, middle)
		}
		paint, words := style.Color, style.TextStyle
		if item.ends == f[0].ends {
			paint = style.Highlight
		}
		ends := count(item.ends, "end")
		if item.fewest > 0 {
			ends = fmt.Sprintf("%s to %s", commas(item.fewest), ends)
			typeset.Write(c, resized(words, 2*words.Font.Size), middle.Add(vg.Point{Y: em / 2}), typeset.Middle, "…")
		} else {
			share := max(math.Sqrt(float64(item.ends)/float64(max(f[0].ends, 1))), 0.4)
			book.blocked += drawStar(c, paint, middle, room*vg.Length(share), min(item.ends, maxDrawnEnds), drawn <= maxBendBold)
			book.leaveOut(max(item.ends-maxDrawnEnds, 0), "end")
		}
		lines := fitted(words, item.name, step.X-em/2)
		if len(lines) > 2 {
			lines = []string{lines[0], typeset.Shorten(words, lines[1]+"…", step.X-em/2)}
		}
		at := middle.Sub(vg.Point{Y: room + 0.65*em})
		for _, line := range lines {
			typeset.Write(c, words, at, typeset.Middle, line)
			at.Y -= 1.05 * em
		}
		words.Color = steel.color()
		words.Font.Size *= min(0.9, (step.X-em/2)/max(typeset.Width(words, ends), 1))
		typeset.Write(c, words, at, typeset.Middle, ends)
	}
}

// drawStar draws a center with its ends on a ring, or if they are many, like the
// seeds of a sunflower. If the lines are to bend, it returns how many find no way.
func drawStar(c draw.Canvas, paint color.Color, center vg.Point, radius vg.Length, ends int, bend bool) (blocked int) {
	const maxOneRing = 56
	n := float64(ends)
	mark := min(0.7*nodeRadius, radius/6, 2.3*radius/vg.Length(max(n, 1)))
	if ends > maxOneRing {
		mark = 0.4 * radius / vg.Length(math.Sqrt(n))
	}
	at, edges := []vg.Point{center}, make([]pair, ends)
	for i := range edges {
		r, turns := radius-mark, float64(i)/n
		if ends > maxOneRing {
			r, turns = r*vg.Length(math.Sqrt(0.15+0.85*float64(i+1)/n)), math.Phi*float64(i)
		}
		sin, cos := math.Sincos(2 * math.Pi * turns)
		at, edges[i] = append(at, center.Add(vg.Point{X: vg.Length(sin), Y: vg.Length(cos)}.Scale(r))), pair{0, int32(i + 1)}
	}
	width := 0.6 * mark
	if ends > maxOneRing {
		width = min(mark/3, 2.2*radius/vg.Length(n))
	}
	var bent bends
	if bend {
		bent.paths = make(map[pair][]vg.Point)
		bent.add(route.New(plane.Square(center, radius), at, slices.Repeat([]vg.Length{mark}, len(at)), width), edges, nil)
	}
	strokePaths(&c, draw.LineStyle{Color: paint, Width: width}, func(e pair) []vg.Point { return bent.path(e, at) }, edges)
	end := NodeLayer{GlyphStyle: draw.GlyphStyle{Color: white.color(), Shape: draw.CircleGlyph{}}, Border: paint}
	for _, p := range at[1:] {
		end.mark(&c, p, mark, rimWidth)
	}
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: ink.color(), Radius: min(0.8*nodeRadius, radius/5), Shape: draw.CircleGlyph{}}, center)
	return bent.blocked
}
