package graphfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// eachEdge calls visit once for each edge of f, in order.
func eachEdge(f *File, visit func(u, v graph.Node)) {
	for _, u := range graph.NodesOf(f.Graph.Nodes()) {
		for _, v := range graph.NodesOf(f.Graph.From(u.ID())) {
			if u.ID() < v.ID() {
				visit(u, v)
			}
		}
	}
}

// describeEdges lists each edge's attributes as "u-v.name=value".
func describeEdges(f *File) string {
	var parts []string
	names := f.EdgeAttributeNames()
	eachEdge(f, func(u, v graph.Node) {
		for _, name := range names {
			if value := f.EdgeAttribute(v.ID(), u.ID(), name); value != "" {
				parts = append(parts, fmt.Sprintf("%v-%v.%s=%s", u, v, name, value))
			}
		}
	})
	return strings.Join(parts, " ")
}

func TestEdgeAttributes(t *testing.T) {
	const repeated = "source,target,cost,by\na,b,5,bus\nb,b,1,loop\nb,a,2,tram\nb,c,inf,none\nc,d,3,\n"
	for _, c := range []struct {
		text string
		with Settings
		want string
	}{
		{repeated, Settings{}, "a-b.by=bus a-b.cost=5 b-c.by=none b-c.cost=inf c-d.cost=3"},
		{repeated, Settings{Weight: "cost", Minimize: true}, "a-b.by=tram a-b.cost=2 c-d.cost=3"},
		{",source,target,k,k\n0,a,b,x,y\n1,b,c,z,\n", Settings{}, "a-b.column5=y a-b.k=x b-c.k=z"},
		{"1 2 7\n2 3 8\n3 1 9\n", Settings{}, "1-2.column3=7 1-3.column3=9 2-3.column3=8"},
		{"a b {'k': 'x', 'weight': 2}\nb c {}\n", Settings{}, "a-b.k=x a-b.weight=2"},
		{`graph [ node [ id 1 ] node [ id 2 ] edge [ k "x" source 1 target 2 ] ]`, Settings{}, "1-2.k=x"},
		{`{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b", "k": true}]}`, Settings{}, "a-b.k=true"},
		{`graph { a -- b; edge [k=x]; b -- c -- d [j=1]; { edge [k=y] d -- e }; e -- f [k=""] }`, Settings{}, "b-c.j=1 b-c.k=x c-d.j=1 c-d.k=x d-e.k=y"},
		{`<graphml><key id="0" for="edge" attr.name="k"><default>x</default></key><graph><node id="a"/><node id="b"/><node id="c"/>
			<edge source="a" target="b"/><edge source="b" target="c"><data key="0">y</data></edge></graph></graphml>`, Settings{}, "a-b.k=x b-c.k=y"},
		{`<gexf><graph><nodes><node id="a"/><node id="b"/></nodes><edges><edge source="a" target="b" weight="0" label="x"/></edges></graph></gexf>`,
			Settings{}, "a-b.label=x a-b.weight=0"},
		{"*Vertices 3\n*Edges\n1 2 4\n2 3\n", Settings{}, "1-2.weight=4"},
		{"%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 4\n", Settings{TwoMode: true}, "row:1-column:2.weight=-4 row:2-column:1.weight=4"},
	} {
		for keep, want := range map[bool]string{true: c.want, false: ""} {
			c.with.EdgeAttributes = keep
			f, err := c.with.Read(t.Context(), strings.NewReader(c.text))
			if err != nil {
				t.Fatalf("%s: %v", c.text, err)
			}
			if got := describeEdges(f); got != want {
				t.Errorf("%s: got %q, want %q", c.text, got, want)
			}
		}
	}
}

// Keeping attributes must not change the graph, and each value must stay with its edge.
func TestEdgeAttributesAgreeWithWeights(t *testing.T) {
	cases, compared := weightCases(), 0
	for _, p := range parsers() {
		cases = append(cases, casesOf(p.format)...)
	}
	for _, c := range cases {
		plain, err := c.with.read(t.Context(), strings.NewReader(c.text), c.path, scan.DefaultLimits())
		if err != nil {
			continue
		}
		c.with.EdgeAttributes = true
		f, err := c.with.read(t.Context(), strings.NewReader(c.text), c.path, scan.DefaultLimits())
		if err != nil || render(f) != render(plain) || !slices.Equal(f.Report.Warnings, plain.Report.Warnings) {
			t.Errorf("%q: got another reading, or the error %v", c.text, err)
			continue
		}
		eachEdge(f, func(u, v graph.Node) {
			value := f.EdgeAttribute(u.ID(), v.ID(), c.with.Weight)
			if x, err := strconv.Atoi(value); err == nil {
				compared++
				if w, _ := f.Weight(u.ID(), v.ID()); w != float64(x) {
					t.Errorf("%q: %v-%v weighs %v, but has %s", c.text, u, v, w, value)
				}
			}
		})
	}
	if compared == 0 {
		t.Error("no weight was compared")
	}
}

func TestEdgeAttributesHaveALimit(t *testing.T) {
	text := "source,target,note\n" + strings.Repeat("a,b,"+strings.Repeat("x", 100)+"\n", 100)
	if _, err := (Settings{EdgeAttributes: true}).read(t.Context(), strings.NewReader(text), "", fuzzLimits()); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v, want ErrTooLarge", err)
	}
}
