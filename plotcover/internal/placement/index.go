package placement

import (
	"iter"
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// An index finds the items near a part of the page, by a grid of square cells.
type index struct {
	bounds        vg.Rectangle
	side          vg.Length
	columns, rows int
	cells         [][]int32
}

// newIndex returns an empty index that suits n items.
func newIndex(bounds vg.Rectangle, n int) index {
	const minSide = 8 // about the height of a label
	size := bounds.Size()
	x := index{bounds: bounds, side: max(minSide, max(size.X, size.Y)/vg.Length(math.Sqrt(float64(2*n+1))))}
	x.columns, x.rows = max(int(size.X/x.side), 0)+1, max(int(size.Y/x.side), 0)+1
	x.cells = make([][]int32, x.columns*x.rows)
	return x
}

// A region is the points within pad, along each axis, of a segment.
type region struct {
	from, to, pad vg.Point
}

func boxRegion(r vg.Rectangle) region {
	middle := r.Min.Add(r.Max).Scale(0.5)
	return region{middle, middle, r.Size().Scale(0.5)}
}

func lineRegion(from, to vg.Point, pad vg.Length) region {
	return region{from, to, vg.Point{X: pad, Y: pad}}
}

// span returns the cells of a row that r meets.
func (x *index) span(r region, row int) [][]int32 {
	from, to := r.from, r.to
	if from != to {
		band := x.bounds
		band.Min.Y += vg.Length(row) * x.side
		band.Max.Y = band.Min.Y + x.side
		var ok bool
		if from, to, ok = plane.Clip(plane.Grow(band, r.pad), from, to); !ok {
			return nil
		}
	}
	first, last := x.between(from.X-x.bounds.Min.X, to.X-x.bounds.Min.X, r.pad.X, x.columns)
	return x.cells[row*x.columns+first : row*x.columns+last+1]
}

// between returns the first and the last of n cells that lie within pad of the
// interval between a and b.
func (x *index) between(a, b, pad vg.Length, n int) (first, last int) {
	cell := func(at vg.Length) int {
		if !(at > 0) {
			return 0
		}
		return int(min(at/x.side, vg.Length(n-1)))
	}
	return cell(min(a, b) - pad), cell(max(a, b) + pad)
}

func (x *index) rowsOf(r region) (first, last int) {
	return x.between(r.from.Y-x.bounds.Min.Y, r.to.Y-x.bounds.Min.Y, r.pad.Y, x.rows)
}

func (x *index) add(item int, r region) {
	for row, last := x.rowsOf(r); row <= last; row++ {
		cells := x.span(r, row)
		for i := range cells {
			cells[i] = append(cells[i], int32(item))
		}
	}
}

// near yields every item that meets r, perhaps more than once, and some others.
func (x *index) near(r region) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for row, last := x.rowsOf(r); row <= last; row++ {
			for _, cell := range x.span(r, row) {
				for _, item := range cell {
					if !yield(item) {
						return
					}
				}
			}
		}
	}
}
