package route

import (
	"iter"
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// A grid lists each disc in every square cell that its box meets, so that a
// segment need look only in the cells that it crosses.
type grid struct {
	origin        vg.Point
	density       vg.Length // cells in a unit of length
	columns, rows int
	start         []int32 // cell i holds discs[start[i]:start[i+1]]
	discs         []int32
}

// newGrid returns a grid of the discs that have a radius.
func newGrid(bounds vg.Rectangle, at []vg.Point, radius []vg.Length) grid {
	size, n := bounds.Size(), vg.Length(len(at)+1)
	side := max(vg.Length(math.Sqrt(float64(size.X*size.Y/n/2))), max(size.X, size.Y)/n, 1e-3)
	g := grid{origin: bounds.Min, density: 1 / side, columns: max(int(size.X/side), 0) + 1, rows: max(int(size.Y/side), 0) + 1}
	g.start = make([]int32, g.columns*g.rows+1)
	each := func(visit func(cell int, v int32)) {
		for v, r := range radius {
			if r > 0 {
				for cell := range g.cells(plane.Square(at[v], r)) {
					visit(cell, int32(v))
				}
			}
		}
	}
	each(func(cell int, _ int32) { g.start[cell]++ })
	for i := 1; i < len(g.start); i++ {
		g.start[i] += g.start[i-1]
	}
	g.discs = make([]int32, g.start[len(g.start)-1])
	each(func(cell int, v int32) {
		g.start[cell]--
		g.discs[g.start[cell]] = v
	})
	return g
}

// index returns the nearest of n cells to a coordinate that is measured in cells.
func index(x vg.Length, n int) int {
	if !(x > 0) {
		return 0
	} else if x >= vg.Length(n) {
		return n - 1
	}
	return int(x)
}

func (g *grid) inCells(p vg.Point) vg.Point { return p.Sub(g.origin).Scale(g.density) }

// cells yields the cells that the box meets.
func (g *grid) cells(box vg.Rectangle) iter.Seq[int] {
	return func(yield func(int) bool) {
		low, high := g.inCells(box.Min), g.inCells(box.Max)
		for y := index(low.Y, g.rows); y <= index(high.Y, g.rows); y++ {
			for x := index(low.X, g.columns); x <= index(high.X, g.columns); x++ {
				if !yield(y*g.columns + x) {
					return
				}
			}
		}
	}
}

// in yields each disc that meets the box, and some others, perhaps more than once.
func (g *grid) in(box vg.Rectangle) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for cell := range g.cells(box) {
			for _, v := range g.discs[g.start[cell]:g.start[cell+1]] {
				if !yield(v) {
					return
				}
			}
		}
	}
}

// along is like in for the segment from p to q, and starts at p.
func (g *grid) along(p, q vg.Point) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		p, q := g.inCells(p), g.inCells(q)
		x, y := index(p.X, g.columns), index(p.Y, g.rows)
		lastX, lastY := index(q.X, g.columns), index(q.Y, g.rows)
		stepX, stepY, d := 1, 1, q.Sub(p)
		if d.X < 0 {
			stepX = -1
		}
		if d.Y < 0 {
			stepY = -1
		}
		for {
			cell := y*g.columns + x
			for _, v := range g.discs[g.start[cell]:g.start[cell+1]] {
				if !yield(v) {
					return
				}
			}
			if x == lastX && y == lastY {
				return
			}
			// The side on which it passes the cell's far corner tells the next cell.
			corner := vg.Point{X: vg.Length(x + (stepX+1)/2), Y: vg.Length(y + (stepY+1)/2)}
			if y == lastY || x != lastX && cross(d, corner.Sub(p))*vg.Length(stepX*stepY) > 0 {
				x += stepX
			} else {
				y += stepY
			}
		}
	}
}

func cross(p, q vg.Point) vg.Length { return p.X*q.Y - p.Y*q.X }
