package placement

import (
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// grid returns a page of side × side marks that lie step apart, and their labels.
func grid(side int32, step vg.Length) (*Page, []Label) {
	p := &Page{Bounds: plane.Square(vg.Point{}, vg.Length(side+1)*step/2), Scale: 1}
	var labels []Label
	for v := range side * side {
		at := p.Bounds.Min.Add(vg.Point{X: vg.Length(v%side + 1), Y: vg.Length(v/side + 1)}.Scale(step))
		p.At, p.Radius, p.Shown = append(p.At, at), append(p.Radius, 3), append(p.Shown, v)
		labels = append(labels, Label{Node: v, Size: vg.Point{X: 24, Y: 10}, Em: 9})
	}
	return p, labels
}

func TestAllAreClearOfEachOtherAndOfMarks(t *testing.T) {
	p, labels := grid(6, 40)
	placed, ok := p.All(labels)
	if !ok || len(placed) != len(labels) {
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
	p, labels := grid(3, 60)
	free, _ := p.Beside(labels[4], nil)
	p.Edges = [][2]int32{{4, 5}}
	if !plane.Crosses(free.Box, p.At[4], p.At[5]) {
		t.Fatalf("with nothing in the way, the label is at %v and not to the right", free.Box)
	}
	if l, ok := p.Beside(labels[4], nil); !ok || plane.Crosses(l.Box, p.At[4], p.At[5]) {
		t.Errorf("the label is at %v, on the edge", l.Box)
	}
}

func TestInACrowdOnlyFewArePlacedAndWithLeaders(t *testing.T) {
	p, labels := grid(21, 8)
	if _, ok := p.All(labels); ok {
		t.Error("all labels fit")
	}
	middle := labels[len(labels)/2]
	if l, ok := p.Beside(middle, nil); ok {
		t.Errorf("%v is said to be clear of the marks", l.Box)
	}
	if placed := p.Few([]Label{middle}, 45); len(placed) != 1 || !placed[0].HasLeader() || placed[0].Covers == 0 {
		t.Errorf("got %+v, want a label over marks, with a leader", placed)
	}
}
