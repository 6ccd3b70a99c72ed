package plotcover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/plot"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
)

// Grid draws the ends of c as rows and its centers as columns. A cell is blank if
// it has no edge, and marked if its pair is chosen. The loads stand above the
// columns, against their limits, and the unserved ends are set apart below. It
// works at any size, and says how many nodes share a row or a column. The
// [Chart]'s Color shades the edges, and its Highlight marks the pairs. It fails
// only if c is nil, or is a cheapest assignment of points, which lacks most pairs.
func Grid(c *bipartitestar.Cover) (*Figure, error) {
	return Settings{}.Grid(context.Background(), c)
}

// Grid is like the function [Grid], with the names and the font of s. With a
// Weight, the better an edge is the stronger its shade: the heavier, or the
// cheaper. It also fails on a bad font or weight, or if ctx is cancelled.
func (s Settings) Grid(ctx context.Context, c *bipartitestar.Cover) (*Figure, error) {
	if c == nil {
		return nil, errNilCover
	}
	if q := c.Question(); q.Points != nil && q.Goal == question.Assign && q.Sense == question.Minimize {
		return nil, errors.New("plotcover: a grid shows every pair, and a cheapest assignment of points lists only a few: draw the stars or the loads")
	}
	if err := task.Check(ctx); err != nil {
		return nil, err
	}
	style, err := s.textStyle()
	if err != nil {
		return nil, err
	}
	t := &table{assignment: newAssignment(c)}
	title, err := s.starsTitle(c, t.assignment)
	if err != nil {
		return nil, err
	}
	t.arrange(s, c.Graph())
	weight := weigher(t.Weigher(s.Weight))
	if weight != nil {
		t.shades = s.sense(t.Question)
	}
	marked, err := highlighted(c.Graph(), s.Highlight)
	if err != nil {
		return nil, err
	}
	for _, sec := range t.sections {
		sec.marked = (&scene{raw: t.pairs}).indices(marked)
		if err := t.tally(ctx, sec, c.Graph().Raw(), weight); err != nil {
			return nil, err
		}
	}
	slices.Sort(t.values)
	t.values = slices.Compact(t.values)
	t.measureLoads(c.MaxLoad())
	t.changes = changesFrom(t.Previous, c.Graph(), func() []graph.Edge { return edgesOf(c.Stars())() })
	f := t.changes.countIn(chart(title, barePlot(style), style, t).because(s.why().OfStars(c)))
	f.Panels[0].Chart.Highlight = ink.color()
	if len(t.sections) == 0 {
		marked = nil
	}
	return s.highlighting(f, s.highlightName(marked), marked), nil
}

// A table is an assignment in cells.
type table struct {
	*assignment
	changes  changes
	columns  side
	sections []*section // none if there are no ends or no centers
	merged   bool       // some nodes share a row or a column

	shades     question.Sense // what the values are; if Unweighted, counts of edges
	values     []float64      // of the cells with edges, each once, in increasing order
	mostChosen int32          // in a cell
	others     int            // the edges that are not chosen
	blank      int            // the cells with no edge

	gauges  []gauge // by column
	highest int     // of the loads and limits that are drawn
	scale   plot.Normalizer
}

// A section is the rows of the ends that fared alike. Its edges include the
// chosen ones.
type section struct {
	density
	value  []float64 // by cell: the mean weight of its edges, or else their number
	chosen []int32   // by cell
}

// arrange puts the busiest centers first, and the ends in the order of their
// centers, so that the pairs descend like stairs.
func (t *table) arrange(s Settings, g *compact.Graph) {
	const (
		maxLines = 150 // Finer cells could not show both a shade and a mark.
		minLines = 30  // A section merges only past this, so that a few unserved ends keep their names.
	)
	if len(t.ends) == 0 || len(t.centers) == 0 {
		return
	}
	perLine := func(nodes, lines int) int { return (nodes + lines - 1) / lines }
	slices.SortFunc(t.centers, func(u, v int32) int {
		return cmp.Or(t.load(v)-t.load(u), cmp.Compare(t.Limit(question.Capacity, u), t.Limit(question.Capacity, v)), int(u-v))
	})
	t.columns = s.side(g, []band{{nodes: t.centers}}, perLine(len(t.centers), maxLines))
	t.merged = t.columns.cells() < len(t.centers)

	met, short, none := &band{name: "Demand met", hue: slate}, &band{name: "Unserved, with too few centers", hue: magenta}, &band{name: "Unserved, with no center", hue: magenta}
	placed := make([]bool, g.Order())
	place := func(v int32) {
		b := met
		if t.isShort(v) && t.load(v) > 0 {
			b = short
		} else if t.isShort(v) {
			b = none
		}
		if !placed[v] {
			placed[v], b.nodes = true, append(b.nodes, v)
		}
	}
	for _, center := range t.centers {
		for _, v := range t.pairs.From(center) {
			place(v)
		}
	}
	for _, v := range t.ends {
		place(v)
	}
	for _, b := range []*band{met, short, none} {
		if n := len(b.nodes); n > 0 {
			rows := s.side(g, []band{*b}, min(perLine(len(t.ends), maxLines), perLine(n, minLines)))
			t.sections = append(t.sections, &section{density: density{rows: rows, columns: t.columns}})
			t.merged = t.merged || rows.cells() < n
		}
	}
}

// tally fills the cells of a section. weight may be nil.
func (t *table) tally(ctx context.Context, sec *section, g compact.Raw, weight weigher) error {
	width := t.columns.cells()
	cells := sec.rows.cells() * width
	sec.edges, sec.chosen, sec.value = make([]int32, cells), make([]int32, cells), make([]float64, cells)
	for _, end := range sec.rows.bands[0].nodes {
		if err := ctx.Err(); err != nil {
			return err
		}
		row := int(sec.rows.cell[end]) * width
		for _, center := range g.From(end) {
			i := row + int(t.columns.cell[center])
			sec.edges[i]++
			n := float64(sec.edges[i])
			if weight == nil {
				sec.value[i] = n
				continue
			}
			w, err := weight.of(g.Node(end), g.Node(center))
			if err != nil {
				return err
			}
			sec.value[i] += w/n - sec.value[i]/n // A sum could overflow.
		}
		for _, center := range t.pairs.From(end) {
			sec.chosen[row+int(t.columns.cell[center])]++
		}
	}
	for i, n := range sec.edges {
		if n == 0 {
			t.blank++
			continue
		}
		t.values, t.mostChosen = append(t.values, sec.value[i]), max(t.mostChosen, sec.chosen[i])
		t.others += int(n - sec.chosen[i])
	}
	return nil
}

// shade returns the colour of a value. It goes by rank, so that one prohibitive
// cost does not make all the others look alike.
func (t *table) shade(full color.Color, value float64) color.NRGBA {
	if len(t.values) < 2 {
		return cellTint(full, 0.2)
	}
	rank, _ := slices.BinarySearch(t.values, value)
	if t.shades == question.Minimize {
		rank = len(t.values) - 1 - rank
	}
	return cellTint(full, float64(rank)/float64(len(t.values)-1))
}

// cellTint returns a shade from the palest at 0 to the darkest at 1. Even in grey,
// the first is darker than a blank cell, and the last lighter than a mark.
func cellTint(full color.Color, share float64) color.NRGBA { return tint(full, 0.2+0.6*share) }

// isFramed reports whether a chosen cell gets a frame, which leaves its shade in
// sight. Without weights, or in a small cell, it is filled.
func (t *table) isFramed() bool {
	return t.shades != question.Unweighted && max(len(t.ends), len(t.centers)) <= maxNamedLines
}

func (t *table) entries(style Chart) []entry {
	pairs := len(t.pairs.Neighbors) / 2
	name := "Chosen: " + count(pairs, "pair")
	if t.mostChosen > 1 {
		name += ", up to " + commas(int(t.mostChosen)) + " in a cell"
	}
	chosen := swatch(name, pairs, style.Highlight)
	if t.isFramed() {
		chosen.sample = frame{style.Highlight, 1.4}
	}
	blank := entry{name: "No edge", members: t.blank, sample: frame{silver.color(), 0.4}, isMark: true}
	changed := t.changes.entries(len(t.changes.Added), len(t.changes.Dropped))
	return slices.Concat(changed, []entry{chosen, t.shadeEntry(style.Color), blank}, t.gaugeEntries())
}

// shadeEntry returns the legend's entry for the shades.
func (t *table) shadeEntry(full color.Color) entry {
	if len(t.values) == 0 {
		return entry{}
	}
	pale, dark := t.values[0], t.values[len(t.values)-1]
	if t.shades == question.Minimize {
		pale, dark = dark, pale
	}
	noun := t.shades.Noun()
	switch {
	case t.shades == question.Unweighted && !t.merged:
		return swatch("Other edge", t.others, t.shade(full, pale))
	case t.shades == question.Unweighted:
		noun = "Edges in a cell"
	case t.merged:
		noun = "Mean " + noun + " in a cell"
	default:
		noun = strings.ToUpper(noun[:1]) + noun[1:]
	}
	if pale == dark {
		return swatch(noun+": "+decimal(pale), 1, t.shade(full, pale))
	}
	return entry{
		name: fmt.Sprintf("%s, by rank: %s (faint) to %s (strong)", noun, decimal(pale), decimal(dark)), members: 1, isMark: true,
		sample: newRamp(func(share float64) color.NRGBA { return cellTint(full, share) }),
	}
}
