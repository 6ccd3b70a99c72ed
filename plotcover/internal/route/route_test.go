package route

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

var page = vg.Rectangle{Max: vg.Point{X: 200, Y: 100}}

// touches walks along a path from u to v in small steps, and looks at every mark.
func touches(at []vg.Point, radius, width vg.Length, u, v int, path []vg.Point) bool {
	for i := 1; i < len(path); i++ {
		steps := 1 + vg.Length(int(4*plane.Distance(path[i-1], path[i])))
		for step := vg.Length(0); step <= steps; step++ {
			p := path[i-1].Add(path[i].Sub(path[i-1]).Scale(step / steps))
			for w, q := range at {
				if w != u && w != v && plane.Distance(p, q) < radius+width/2 {
					return true
				}
			}
		}
	}
	return false
}

func TestPathsAreClear(t *testing.T) {
	const radius, width = 2.5, 1
	rng := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{3, 30, 250} {
		// A line can pass between any two marks, so every path exists.
		var at []vg.Point
		for len(at) < n {
			p := vg.Point{X: vg.Length(200 * rng.Float64()), Y: vg.Length(100 * rng.Float64())}
			if !slices.ContainsFunc(at, func(q vg.Point) bool { return plane.Distance(p, q) < 2*radius+1.3*width }) {
				at = append(at, p)
			}
		}
		r := New(page, at, slices.Repeat([]vg.Length{radius}, n), width)
		for range 200 {
			u, v := rng.IntN(n), rng.IntN(n)
			straight := []vg.Point{at[u], at[v]}
			if touches(at, radius, width, u, v, straight) && !r.Touches(int32(u), int32(v), straight) {
				t.Fatalf("%d marks: the mark between %d and %d is not seen", n, u, v)
			}
			path, ok := r.Path(int32(u), int32(v))
			if path == nil {
				path = straight
			}
			outside := func(p vg.Point) bool { return !r.holds(p) }
			if !ok || path[0] != at[u] || path[len(path)-1] != at[v] || slices.ContainsFunc(path, outside) || touches(at, radius, width, u, v, path) {
				t.Fatalf("%d marks: from %v to %v: %v, %t", n, at[u], at[v], path, ok)
			}
		}
	}
}

func TestPathLeavesByTheOnlyGap(t *testing.T) {
	const radius, width, wall = 3, 1, 24
	// A ring of marks surrounds node 0, and the last of them faces away from node 1.
	at := []vg.Point{{X: 50, Y: 50}, {X: 180, Y: 50}}
	for i := 1.0; i <= wall; i++ {
		sin, cos := math.Sincos(2 * math.Pi * i / wall)
		at = append(at, at[0].Sub(vg.Point{X: vg.Length(20 * cos), Y: vg.Length(20 * sin)}))
	}
	radii := slices.Repeat([]vg.Length{radius}, len(at))
	if path, ok := New(page, at, radii, width).Path(0, 1); ok {
		t.Errorf("a path through a closed ring: %v", path)
	}
	radii[len(at)-1] = 0
	if path, _ := New(page, at, radii, width).Path(0, 1); path == nil || touches(at[:len(at)-1], radius, width, 0, 1, path) {
		t.Errorf("the path through an open ring is %v", path)
	}
}
