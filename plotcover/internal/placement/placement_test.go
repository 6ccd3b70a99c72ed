package placement

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// grid returns a drawing of side × side marks that lie step apart, and their labels.
func grid(side int32, step vg.Length) (Drawing, []Label) {
	p := Drawing{Bounds: plane.Square(vg.Point{}, vg.Length(side+1)*step/2)}
	var labels []Label
	for v := range side * side {
		at := p.Bounds.Min.Add(vg.Point{X: vg.Length(v%side + 1), Y: vg.Length(v/side + 1)}.Scale(step))
		p.At, p.Radius, p.Shown = append(p.At, at), append(p.Radius, 3), append(p.Shown, v)
		labels = append(labels, Label{Node: v, Size: vg.Point{X: 24, Y: 10}, Em: 9})
	}
	return p, labels
}

func TestAllAreClearOfEachOtherAndOfMarks(t *testing.T) {
	d, labels := grid(6, 40)
	p := NewPage(d)
	p.Most(labels, 0)
	placed := p.Placed()
	if len(placed) != len(labels) {
		t.Fatalf("placed %d of %d labels", len(placed), len(labels))
	}
	for i, l := range placed {
		if !plane.Within(l.Box, p.Bounds) {
			t.Errorf("label %d is off the page", l.Node)
		}
		for _, m := range placed[:i] {
			if plane.Overlap(l.Box, m.Box) {
				t.Errorf("labels %d and %d overlap", l.Node, m.Node)
			}
		}
		for v, at := range p.At {
			if plane.Distance(plane.Closest(l.Box, at), at) < p.Radius[v] {
				t.Errorf("label %d hides mark %d", l.Node, v)
			}
		}
	}
}

func TestLabelKeepsOffAnEdge(t *testing.T) {
	d, labels := grid(3, 60)
	free, _ := NewPage(d).best(labels[4])
	if !plane.Crosses(free.Box, d.At[4], d.At[5]) {
		t.Fatalf("with nothing in the way, the label is at %v and not to the right", free.Box)
	}
	for _, faint := range []bool{false, true} {
		d.Lines = []Line{{Ends: [2]int32{4, 5}, From: d.At[4], To: d.At[5], Width: 1, Faint: faint}}
		if l, ok := NewPage(d).best(labels[4]); !ok || plane.Crosses(l.Box, d.At[4], d.At[5]) {
			t.Errorf("the label is at %v, on the edge", l.Box)
		}
	}
}

func TestOnlyAKeyLabelInACrowdLiesOverMarks(t *testing.T) {
	d, labels := grid(21, 8)
	middle := labels[len(labels)/2]
	for _, d.Crowded = range []bool{false, true} {
		for _, middle.Need = range []Need{Optional, Wanted, Key} {
			l, ok := NewPage(d).best(middle)
			if ok != (d.Crowded && middle.Need == Key) || ok && !(l.HasLeader() && l.Covers) {
				t.Errorf("crowded %t, need %d: got %+v, %t", d.Crowded, middle.Need, l, ok)
			}
		}
	}
}

func TestIndexMissesNothing(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	point := func() vg.Point { return vg.Point{X: vg.Length(200 * rng.Float64()), Y: vg.Length(200 * rng.Float64())} }
	for range 2000 {
		x := newIndex(vg.Rectangle{Max: vg.Point{X: 200, Y: 200}}, 100)
		from, to, box := point().Scale(1.5), point(), plane.Square(point(), 9)
		x.add(7, lineRegion(from, to, 2))
		if plane.Within(box, x.bounds) && plane.Crosses(plane.Grow(box, vg.Point{X: 2, Y: 2}), from, to) && slices.Collect(x.near(boxRegion(box))) == nil {
			t.Fatalf("the line from %v to %v is not found at %v", from, to, box)
		}
	}
}
