package plotcover

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/dev/corpus"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/plotcover/internal/layout"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// crosses reports whether two segments meet at a point inside both.
func crosses(a, b, c, d r2.Vec) bool {
	splits := func(a, b, c, d r2.Vec) bool {
		return r2.Cross(r2.Sub(b, a), r2.Sub(c, a))*r2.Cross(r2.Sub(b, a), r2.Sub(d, a)) < -1e-12
	}
	return splits(a, b, c, d) && splits(c, d, a, b)
}

// touches reports whether the ink of a segment meets a shape.
func (s segment) touches(mark shape) bool {
	half, ends := s.Width/2, []r2.Vec{vec(s.from), vec(s.to)}
	if mark.corners == 0 {
		return layout.Gap(ends, vec(middle(mark.box))) < (mark.box.Size().X/2 + half).Points()
	}
	for i, p := range mark.polygon {
		side := []r2.Vec{p, mark.polygon[(i+1)%mark.corners]}
		if crosses(ends[0], ends[1], side[0], side[1]) || min(layout.Gap(ends, p), layout.Gap(side, ends[1])) < half.Points() {
			return true
		}
	}
	return false
}

// passesUnder reports whether a line touches a mark that is at neither of its ends.
func passesUnder(line []segment, marks []shape) bool {
	near, from, to := boxOf(line), line[0].from, line[len(line)-1].to
	return slices.ContainsFunc(marks, func(mark shape) bool {
		return plane.Overlap(mark.box, near) && !same(middle(mark.box), from) && !same(middle(mark.box), to) &&
			slices.ContainsFunc(line, func(s segment) bool { return s.touches(mark) })
	})
}

// isFaint reports whether s is translucent, as the edges outside the answer are.
func isFaint(s segment) bool {
	_, _, _, alpha := s.Color.RGBA()
	return alpha < 0xffff
}

// boxOf returns a box that holds the ink of a line.
func boxOf(line []segment) vg.Rectangle {
	points := []r2.Vec{vec(line[0].from)}
	for _, s := range line {
		points = append(points, vec(s.to))
	}
	b, half := layout.Bounds(points), line[0].Width/2
	return vg.Rectangle{
		Min: vg.Point{X: vg.Length(b.Min.X) - half, Y: vg.Length(b.Min.Y) - half},
		Max: vg.Point{X: vg.Length(b.Max.X) + half, Y: vg.Length(b.Max.Y) + half},
	}
}

// crossed counts the lines that cross one with which they share no end.
func crossed(lines [][]segment) (n int) {
	var boxes []vg.Rectangle
	for _, l := range lines {
		boxes = append(boxes, boxOf(l))
	}
	meet := func(a, b []segment) bool {
		isEnd := func(p vg.Point) bool { return same(p, b[0].from) || same(p, b[len(b)-1].to) }
		return !isEnd(a[0].from) && !isEnd(a[len(a)-1].to) && slices.ContainsFunc(a, func(s segment) bool {
			return slices.ContainsFunc(b, func(t segment) bool { return crosses(vec(s.from), vec(s.to), vec(t.from), vec(t.to)) })
		})
	}
	for i := range lines {
		for j := range lines {
			if plane.Overlap(boxes[i], boxes[j]) && meet(lines[i], lines[j]) {
				n++
				break
			}
		}
	}
	return n
}

// A survey is what a reader finds of the edges in a figure.
type survey struct {
	lines   int // from one node to another
	under   int // those that touch the mark of a third
	counted int // as such, by the figure

	bold        int // the lines of the answer
	crossed     int // those that cross another, with which they share no end
	crossedFlat int // likewise, if all were straight
}

var underNote = regexp.MustCompile(`([\d,]+) lines? may pass under other nodes`)

// surveyLines draws f, and measures it by brute force. In a graph of more than
// 400 nodes it looks only at the answer's edges.
func surveyLines(t *testing.T, f *Figure) (s survey) {
	t.Helper()
	want := 0
	for _, panel := range f.Panels {
		g := panel.Graph
		g.Outlines.Color = nil // Their discs would be taken for marks.
		if len(g.scene.points) > 400 {
			g.Background.Width = 0
		}
		for _, l := range append(slices.Clone(g.Edges), &g.Background) {
			want += l.entry().members
		}
	}
	p := record(f)
	type spot [2]float64
	spotOf := func(p vg.Point) spot { return spot{math.Round(1e4 * p.X.Points()), math.Round(1e4 * p.Y.Points())} }
	isNode := make(map[spot]bool)
	for i, panel := range f.Panels {
		for _, at := range p.panels[i].nodes(panel.Graph) {
			isNode[spotOf(at)] = true
		}
	}
	marks := slices.DeleteFunc(p.shapes, func(mark shape) bool { return !isNode[spotOf(middle(mark.box))] })
	var bold, chords [][]segment
	for _, l := range p.lines {
		from, to := l[0].from, l[len(l)-1].to
		if !isNode[spotOf(from)] || !isNode[spotOf(to)] {
			continue
		}
		if s.lines++; !isFaint(l[0]) {
			bold, chords = append(bold, l), append(chords, []segment{{from: from, to: to}})
		}
		if passesUnder(l, marks) {
			s.under++
		}
	}
	s.bold, s.crossed, s.crossedFlat = len(bold), crossed(bold), crossed(chords)
	if s.lines != want {
		t.Errorf("%d lines join two nodes, want %d", s.lines, want)
	}
	for _, text := range p.words(p.page) {
		if m := underNote.FindStringSubmatch(text); m != nil {
			s.counted = must(strconv.Atoi(strings.ReplaceAll(m[1], ",", "")))
		}
	}
	return s
}

// checkLines surveys each figure of nodes and lines, on a page of the default
// width and on a small one.
func checkLines(t *testing.T, name string, s Settings, g *compact.Graph) {
	t.Helper()
	figures, c := allFigures(t, s, g), optimal(t, g)
	if g.Order() <= 100 {
		figures["columns"] = must(s.Columns(t.Context(), balance(c)))
	}
	s.Certificate = true
	s.Weight = func(uid, vid int64) (float64, bool) { return float64((uid + vid) % 7), true }
	figures["certificate and weights"] = must(s.Cover(t.Context(), c))
	for kind, f := range figures {
		if f.Panels[0].Graph == nil {
			continue
		}
		for _, width := range []vg.Length{f.Width, 3.3 * vg.Inch} {
			f.Width = width
			got := surveyLines(t, f)
			if got.under > 0 || got.counted > 0 || s.Positions == nil && got.crossed > max(got.crossedFlat, got.bold/100) {
				t.Errorf("%s, %s, width %.0f: %+v", name, kind, width, got)
			}
		}
	}
}

func TestLinesTouchOnlyTheirEnds(t *testing.T) {
	rng := generate.Rand(1)
	checkLines(t, "karate", Settings{}, karate())
	for name, g := range map[string]generate.Graph{
		"hubs": hubs(100, 1), "dense": generate.Random(60, 600, rng), "star": generate.Star(100),
		"large": hubs(900, 3),
	} {
		checkLines(t, name, Settings{}, g.Compact())
	}
}

func TestLinesBendRoundGivenPositions(t *testing.T) {
	rng := generate.Rand(1)
	for name, c := range map[string]struct{ order, columns int }{"row": {20, 20}, "lattice": {100, 10}, "large lattice": {400, 20}} {
		seats := make(map[int64]r2.Vec)
		for v, seat := range rng.Perm(c.order) {
			seats[int64(v)] = r2.Vec{X: float64(seat % c.columns), Y: float64(seat / c.columns)}
		}
		checkLines(t, name, Settings{Positions: seats}, hubs(c.order, 2).Compact())
	}
}

func TestLinesOfRealNetworks(t *testing.T) {
	for _, name := range []string{
		"lesmiserables.gml", "quaker-edges.csv", "davis.csv", "got-edges.csv", "football.gml", "asoiaf.csv",
		"cora.edges", "power-US-Grid.mtx",
	} {
		checkLines(t, name, Settings{}, must(graphfile.ReadFile(corpus.Path(t, "files/"+name))).Graph)
	}
}

func TestLinesThatCannotBendAreCounted(t *testing.T) {
	// Node 2 lies on node 1, so the edges 0–1 and 2–3 each end under a stranger.
	g := generate.Graph{Order: 6, Edges: [][2]int32{{0, 1}, {2, 3}, {4, 5}}}
	at := map[int64]r2.Vec{0: {}, 1: {X: 1}, 2: {X: 1.001}, 3: {X: 2}, 4: {Y: 1}, 5: {X: 2, Y: 1}}
	f := must(Settings{Positions: at}.Cover(t.Context(), optimal(t, g.Compact())))
	if got, want := surveyLines(t, f), (survey{lines: 3, under: 2, counted: 2, bold: 3}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestLinesOfTheForest(t *testing.T) {
	for _, ends := range []int{5, 56, 57, maxDrawnEnds} {
		for _, radius := range []vg.Length{8, 25} {
			p := recordOn(60, 60, func(c draw.Canvas) { drawStar(c, blue.color(), c.Center(), radius, ends, true) })
			if len(p.lines) != ends {
				t.Errorf("%d lines for %d ends", len(p.lines), ends)
			}
			if under := slices.DeleteFunc(p.lines, func(l []segment) bool { return !passesUnder(l, p.shapes) }); len(under) > 0 {
				t.Errorf("%d of %d lines pass under an end, at radius %.0f", len(under), ends, radius)
			}
		}
	}
}
