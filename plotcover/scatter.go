package plotcover

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/plotcover/internal/layout"
	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// A scatter says what the places of points on the page mean.
type scatter struct {
	x, y      string // the labels of the axes
	isRow     bool   // y only sets the nodes apart
	stretched bool   // the axes have scales of their own
	caution   string // for the foot, if lengths on the page are not distances
}

// maxApart is the most points whose marks a scatter keeps apart. More overlap, as in
// any scatter plot. Bent lines, outlines and names would then only add to the tangle.
const maxApart = 150

func (sc *scene) isCloud() bool { return sc.scatter != nil && len(sc.points) > maxApart }

// answer returns the subject of some edges of g. A solver lists whichever other pairs
// of points it needs, so of those only the answer's are kept.
func answer(g *compact.Graph, points *compact.Points, edges func() []graph.Edge) subject {
	if points != nil {
		chosen := make(map[pair]bool)
		for _, e := range (&scene{raw: g.Raw()}).pairs(edges()) {
			chosen[e] = true
		}
		g = g.Raw().Subgraph(nil, func(u, v int32) bool { return chosen[pair{u, v}] })
	}
	return subject{graph: g, points: points, bold: edges}
}

// project places the nodes by their coordinates, which the points must have.
func (sc *scene) project(about subject, names []string) error {
	// Past this ratio of its sides, a drawing to one scale is little more than a line.
	const flattest = 4
	raw := about.points.Raw()
	dim := raw.Pairs.Dim
	if names != nil && len(names) != dim {
		return fmt.Errorf("plotcover: CoordinateNames has %s, and the points have %s", count(len(names), "name"), count(dim, "coordinate"))
	}
	name := func(j int) string {
		if names == nil {
			return fmt.Sprint("Coordinate ", j+1)
		}
		return typeset.Visible(names[j])
	}
	isPlain := slices.Equal(raw.Pairs.X, raw.Coordinates.RawMatrix().Data)
	at, axes := raw.Coordinates, &scatter{x: name(0)}
	switch dim {
	case 1:
		axes.y, axes.isRow, axes.caution = "A row for each node", true, "Only the horizontal distance counts"
	case 2:
		axes.y = name(1)
	default:
		var shares [2]float64
		of := count(dim, "coordinate")
		if !isPlain {
			of = count(dim, "standardized coordinate")
		}
		if at, shares = components(mat.DenseCopyOf(at), !isPlain); at == nil {
			return errors.New("plotcover: cannot find the principal components of the points: set Positions")
		}
		const label = "Principal component %d: %.3g%% of variance"
		axes.x, axes.y = fmt.Sprintf(label, 1, math.Round(1000*shares[0])/10), fmt.Sprintf(label, 2, math.Round(1000*shares[1])/10)
		axes.caution = "Lengths are a projection of " + of
	}
	sc.scatter, sc.points = axes, make([]r2.Vec, len(sc.names))
	for v := range sc.points {
		row := at.RawRowView(int(sc.raw.ID(int32(v))))
		sc.points[v] = r2.Vec{X: row[0], Y: row[min(1, dim-1)]}
	}
	size := layout.Bounds(sc.points).Size()
	axes.stretched = dim == 1 || dim == 2 && !isPlain || max(size.X, size.Y) > flattest*min(size.X, size.Y)
	if dim == 1 {
		sc.stack(sc.pairs(about.bold()))
	} else if axes.stretched {
		axes.caution = joined(". ", axes.caution, "The axes are not to one scale")
	}
	if sc.isCloud() {
		axes.caution = joined(". ", axes.caution, "Marks and lines may overlap")
	}
	return nil
}

// components returns the rows of x in its first two principal components, and their
// shares of the variance, or nil if that fails. It changes x.
//
// Mahalanobis distance makes every direction vary alike, and ignores units. Its
// columns are standardized, so that the one with the smallest unit does not prevail.
func components(x *mat.Dense, standardize bool) (at *mat.Dense, shares [2]float64) {
	n, dim := x.Dims()
	column := make([]float64, n)
	for j := range dim {
		mean, deviation := stat.MeanStdDev(mat.Col(column, j, x), nil)
		if floats.AddConst(-mean, column); standardize {
			floats.Scale(1/deviation, column)
		}
		x.SetCol(j, column)
	}
	var pc stat.PC
	if !pc.PrincipalComponents(x, nil) {
		return nil, shares
	}
	var vectors mat.Dense
	pc.VectorsTo(&vectors)
	variances, basis := pc.VarsTo(nil), mat.NewDense(dim, 2, nil)
	for j := 0; j < 2 && floats.Sum(variances) > 0; j++ {
		// The sign is arbitrary, so the axis rises with its heaviest column.
		vector := mat.Col(nil, j, &vectors)
		if -floats.Min(vector) > floats.Max(vector) {
			floats.Scale(-1, vector)
		}
		// Rounding error must not be stretched into a pattern.
		if shares[j] = variances[j] / floats.Sum(variances); shares[j] > 1e-20 {
			basis.SetCol(j, vector)
		}
	}
	at = new(mat.Dense)
	at.Mul(x, basis)
	return at, shares
}

// stack gives each node a row, next to the rest of its star. On one line, the edges
// would hide each other.
func (sc *scene) stack(bold []pair) {
	hub, order := make([]int32, len(sc.points)), make([]int32, len(sc.points))
	for v := range int32(len(hub)) {
		hub[v], order[v] = v, v
	}
	for _, e := range bold {
		if len(sc.raw.From(e[0])) < len(sc.raw.From(e[1])) {
			e[0], e[1] = e[1], e[0]
		}
		hub[e[1]] = e[0]
	}
	slices.SortStableFunc(order, func(u, v int32) int {
		at := sc.points
		return cmp.Or(cmp.Compare(at[hub[u]].X, at[hub[v]].X), cmp.Compare(hub[u], hub[v]), cmp.Compare(at[u].X, at[v].X))
	})
	for row, v := range order {
		sc.points[v].Y = float64(row)
	}
}

// plot returns an empty plot with the axes of s, or with none if that is nil.
func (s *scatter) plot(style text.Style) *plot.Plot {
	if s == nil {
		return barePlot(style)
	}
	p := labelledPlot(style, s.x, s.y)
	if p.X.Tick.Marker, p.Y.Tick.Marker = (roundTicks{}), (roundTicks{}); s.isRow {
		p.HideY()
	}
	return p
}

// repeats rings the places that several nodes share, since one mark hides the rest.
func (sc *scene) repeats() *NodeLayer {
	sharing := make(map[r2.Vec]int)
	for _, p := range sc.points {
		sharing[p]++
	}
	l := ring("", silver)
	l.Radius *= 1.4 // It must show round any other ring.
	for v, p := range sc.points {
		if sharing[p] > 1 {
			l.nodes = append(l.nodes, int32(v))
		} else {
			delete(sharing, p)
		}
	}
	l.Name = fmt.Sprintf("Repeated: %s at %s", count(len(l.nodes), "node"), count(len(sharing), "place"))
	return l
}
