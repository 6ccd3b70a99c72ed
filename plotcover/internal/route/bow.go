package route

import (
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

const (
	maxSag   = 0.2 // of a bow, as a share of its chord
	sagSteps = 16

	// Among more marks than this, the kinks of a detour are too small to see, and
	// it is quicker to find than a bow that is clear.
	manyMarks = 1000
)

// A curve is the offset of a bow from a chord of length 1. It is a parabola,
// which a lean from −1 to 1 makes steeper at one end.
type curve struct{ sag, lean vg.Length }

func (b curve) at(t vg.Length) vg.Length { return 4 * t * (1 - t) * b.sag * (1 + b.lean*(2*t-1)) }

// bow returns the flattest bow from p to q that is clear, or nil.
func (r *Router) bow(p, q vg.Point, c clearance) []vg.Point {
	maxHits := 24
	if len(r.at) > manyMarks {
		maxHits = 4
	}
	chord, length := q.Sub(p), plane.Distance(p, q)
	normal := vg.Point{X: -chord.Y, Y: chord.X}
	// A mark that stopped one bow stops those like it, which is quick to see.
	type hit struct{ along, off, reach vg.Length } // in chords
	hits := make([]hit, 0, 24)
	points := make([]vg.Point, 0, 25)
	try := func(b curve) bool {
		for _, h := range hits {
			if d := b.at(h.along) - h.off; d*d < h.reach*h.reach {
				return false
			}
		}
		// This many pieces stay within a tenth of a point of the curve.
		n := min(3+int(4*math.Sqrt(math.Abs(float64(b.sag*length)))), cap(points)-1)
		points = append(points[:0], p)
		for i := 1; i <= n; i++ {
			t, next := vg.Length(i)/vg.Length(n), q
			if i < n {
				if next = p.Add(chord.Scale(t)).Add(normal.Scale(b.at(t))); !r.holds(next) {
					return false
				}
			}
			if v := r.obstacle(points[i-1], next, c); v != none {
				to := r.at[v].Sub(p).Scale(1 / (length * length))
				hits = append(hits, hit{min(max(to.Dot(chord), 0), 1), to.Dot(normal), r.reach[c][v] / length})
				return false
			}
			points = append(points, next)
		}
		return true
	}
	for step := vg.Length(1); step <= sagSteps; step++ {
		sag := maxSag * step * (step + 4) / (sagSteps * (sagSteps + 4))
		for _, b := range [...]curve{{sag, 0}, {-sag, 0}, {sag, 1}, {-sag, 1}, {sag, -1}, {-sag, -1}} {
			if len(hits) == maxHits {
				return nil
			} else if try(b) {
				return points
			}
		}
	}
	return nil
}
