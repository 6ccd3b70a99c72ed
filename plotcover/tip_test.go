package plotcover

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/plotcover/internal/plane"
)

// A target is an element of an SVG that has a tooltip.
type target struct {
	Title  string    `xml:"title"`
	Points string    `xml:"points,attr"`
	X      vg.Length `xml:"cx,attr"`
	Y      vg.Length `xml:"cy,attr"`
}

// targets returns the nodes and the edges of the SVG of f, by the first lines of their tooltips.
func targets(t *testing.T, f *Figure) map[string]target {
	found := make(map[string]target)
	d := xml.NewDecoder(bytes.NewReader(encode(t, f, SVG)))
	for token, _ := d.Token(); token != nil; token, _ = d.Token() {
		switch start, _ := token.(xml.StartElement); start.Name.Local {
		case "circle", "polyline":
			var e target
			if err := d.DecodeElement(&e, &start); err != nil {
				t.Fatal(err)
			}
			found[strings.Split(e.Title, "\n")[0]] = e
		case "", "svg", "g", "path", "text":
		default:
			t.Fatalf("the SVG has a <%s>", start.Name.Local)
		}
	}
	return found
}

func TestTooltipsLieOnWhatTheyName(t *testing.T) {
	g := hubs(90, 1).Compact()
	c := optimal(t, g)
	if c.Len() <= maxMatchings {
		t.Fatal("no matchings are pooled")
	}
	weight := func(u, v int64) (float64, bool) { return float64(u*v) + 0.1234567, true }
	f := must(Settings{Weight: weight}.Cover(t.Context(), c))
	f.Dark = true
	tips, at := targets(t, f), record(f).panels[0].nodes(f.Panels[0].Graph)
	if len(tips) != g.Order()+g.Size() {
		t.Errorf("%d tooltips for %d nodes and %d edges", len(tips), g.Order(), g.Size())
	}
	for id, want := range at {
		if got := tips[fmt.Sprint(id)]; plane.Distance(vg.Point{X: got.X, Y: got.Y}, want) > 0.01 {
			t.Errorf("node %d is at %v, and its tooltip is %v", id, want, got)
		}
	}
	for _, e := range graph.EdgesOf(g.Edges()) {
		u, v := min(e.From().ID(), e.To().ID()), max(e.From().ID(), e.To().ID())
		name, about := fmt.Sprintf("%d – %d", u, v), fmt.Sprintf("Other edge, weight %d.1234567", u*v)
		if i, ok := c.MatchingOf(u, v); ok {
			about = fmt.Sprintf("Matching %d, weight %d.1234567", i+1, u*v)
			if c.Subgraph().From(v).Len() == 1 && !strings.HasSuffix(tips[fmt.Sprint(v)].Title, fmt.Sprintf("\n%d: %s", u, about)) {
				t.Errorf("node %d has the tooltip %q", v, tips[fmt.Sprint(v)].Title)
			}
		}
		var from, to vg.Point
		numbers := strings.Fields(tips[name].Points)
		if _, err := fmt.Sscan(strings.Join(slices.Concat(numbers[:2], numbers[len(numbers)-2:]), " "), &from.X, &from.Y, &to.X, &to.Y); err != nil {
			t.Fatal(err)
		}
		if tips[name].Title != name+"\n"+about || plane.Distance(from, at[u])+plane.Distance(to, at[v]) > 0.02 {
			t.Errorf("the edge %s has the tooltip %v, want %q", name, tips[name], about)
		}
	}
}

func TestTooltipsStayText(t *testing.T) {
	tips := targets(t, namedStar(t, Settings{}, "</title><script>x()</script>", "a&amp;\"'", "a\x00\n\xff"))
	for _, name := range []string{"</title><script>x()</script>", "a&amp;\"'", `a\x00\n\xff`} {
		if _, ok := tips[name]; !ok {
			t.Errorf("%q is not among %v", name, tips)
		}
	}
}

func TestTooltipOfAHubIsShort(t *testing.T) {
	got := targets(t, must(Cover(optimal(t, generate.Star(31).Compact()))))["0"].Title
	if strings.Count(got, "Matching") != 10 || !strings.HasSuffix(got, "and 20 more") {
		t.Errorf("the tooltip is %q", got)
	}
}

func TestGridHasATooltipOnEachEdge(t *testing.T) {
	c := balance(optimal(t, karate()))
	tips := targets(t, must(Settings{Weight: func(u, v int64) (float64, bool) { return float64(u * v), true }}.Grid(t.Context(), c)))
	if len(tips) != c.Graph().Size() {
		t.Errorf("%d tooltips for %d edges", len(tips), c.Graph().Size())
	}
	for _, star := range c.Stars() {
		for _, end := range graph.NodesOf(c.Graph().From(star.Center.ID())) {
			name, what := fmt.Sprintf("%d – %d", end.ID(), star.Center.ID()), "Other edge"
			if c.Subgraph().HasEdgeBetween(end.ID(), star.Center.ID()) {
				what = "Chosen"
			}
			if want := fmt.Sprintf("%s\n%s, weight %d", name, what, end.ID()*star.Center.ID()); tips[name].Title != want {
				t.Errorf("got %q, want %q", tips[name].Title, want)
			}
		}
	}
}
