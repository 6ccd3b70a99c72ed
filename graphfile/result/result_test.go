package result

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func textOf(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var b strings.Builder
	if err := write(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func reread(t *testing.T, r *Result) *Saved {
	t.Helper()
	saved, err := ReadJSON(strings.NewReader(textOf(t, r.WriteJSON)))
	if err != nil {
		t.Fatal(err)
	}
	return saved
}

// roundTrip saves r, and verifies it as a program would that knows only the
// graph and its weights, which may be nil.
func roundTrip(t *testing.T, r *Result, kind string, g graph.Undirected, weight func(u, v int64) (float64, bool)) Answer {
	t.Helper()
	saved := reread(t, r)
	saved.Weight = weight
	a, err := saved.Verify(t.Context(), g)
	if err != nil || saved.Kind != kind {
		t.Fatalf("got the kind %q and the error %v, want %s, for\n%s", saved.Kind, err, kind, textOf(t, r.WriteJSON))
	}
	return a
}

func sameEdges(t *testing.T, got, want []graph.Edge) {
	t.Helper()
	if got, want := graphtest.FormatEdges(got), graphtest.FormatEdges(want); got != want {
		t.Fatalf("read back %s, want %s", got, want)
	}
}

func TestMatchingsAndCoversReadBack(t *testing.T) {
	ctx, rng := t.Context(), generate.Rand(1)
	for plain := range graphtest.Random(150, 14) {
		g := plain.Weighted(generate.Uniform(-9, 9, rng))
		for _, s := range []decomposition.Settings{{}, {Weight: g.Weight}, {Weight: g.Weight, Minimize: true}} {
			c := must(cover.Settings{Weight: s.Weight, Minimize: s.Minimize, SkipIsolated: true}.Optimal(ctx, g.Graph))
			sameEdges(t, slices.Concat(roundTrip(t, Of(c), coverKind, g.Graph, s.Weight).Cover.Matchings...), slices.Concat(c.Matchings()...))

			d := must(s.GallaiEdmonds(ctx, g.Graph))
			sameEdges(t, roundTrip(t, Of(d), decomposeKind, g.Graph, s.Weight).Decomposition.Matching, d.Matching().Edges())
			roles := d.EdgeRoles()
			sameEdges(t, roundTrip(t, Of(roles), decomposeKind, g.Graph, s.Weight).Decomposition.Never, roles.Edges(decomposition.Never))

			matchings := []*decomposition.Matching{d.Matching()}
			if s.Weight != nil {
				matchings = append(matchings, must(s.HeaviestMatching(ctx, g.Graph)))
			}
			for _, m := range matchings {
				sameEdges(t, roundTrip(t, Of(m), matchKind, g.Graph, s.Weight).Decomposition.Matching, m.Edges())
			}
		}
		roundTrip(t, Of(decomposition.MaximumMatching(g.Graph)), matchKind, g.Graph, nil)
	}
}

func TestStarsAndBlocksReadBack(t *testing.T) {
	ctx, rng := t.Context(), generate.Rand(2)
	for plain := range graphtest.Random(300, 14) {
		plain.Edges = slices.DeleteFunc(plain.Edges, func(e [2]int32) bool { return e[0]%2 == e[1]%2 })
		g := plain.Weighted(generate.Uniform(-9, 9, rng))
		odd := slices.DeleteFunc(graph.NodesOf(g.Nodes()), func(n graph.Node) bool { return n.ID()%2 == 0 })

		blocks := must(decomposition.DulmageMendelsohn(g.Graph, odd))
		if got := roundTrip(t, Of(blocks), decomposeKind, g.Graph, nil).Decomposition.Blocks; fmt.Sprint(got) != fmt.Sprint(blocks.Square()) {
			t.Fatalf("read back the blocks %v, want %v", got, blocks.Square())
		}

		limit := func(below int) func(int64) int {
			if rng.IntN(2) == 0 {
				return nil
			}
			numbers := make([]int, plain.Order)
			for v := range numbers {
				numbers[v] = rng.IntN(below)
			}
			return func(id int64) int { return numbers[id] }
		}
		s := bipartitestar.Settings{Demand: limit(3), Capacity: limit(4), Minimum: limit(1 + rng.IntN(2)), SkipIsolated: true}
		if rng.IntN(2) == 0 {
			s.Weight, s.Minimize = g.Weight, rng.IntN(2) == 0
		}
		for kind, solve := range map[string]func(context.Context, graph.Undirected, []graph.Node) (*bipartitestar.Cover, error){
			balanceKind: s.Balance, assignKind: s.Assign,
		} {
			c, err := solve(ctx, g.Graph, odd)
			if err != nil && s.Minimum != nil {
				continue
			}
			if got := roundTrip(t, Of(must(c, err)), kind, g.Graph, s.Weight).Stars.Stars; fmt.Sprint(got) != fmt.Sprint(c.Stars()) {
				t.Fatalf("read back the stars %v, want %v", got, c.Stars())
			}
		}
	}
}

func TestWeightsOfTheGraph(t *testing.T) {
	g := simple.NewWeightedUndirectedGraph(0, 0)
	set := func(u, v simple.Node, w float64) { g.SetWeightedEdge(g.NewWeightedEdge(u, v, w)) }
	set(-1, 2, 3)
	set(2, 7, 4.5)
	r := Of(must(decomposition.HeaviestMatching(g)))
	if a := roundTrip(t, r, matchKind, g, nil); a.Decomposition.Weight != 4.5 {
		t.Errorf("read back the weight %v", a.Decomposition.Weight)
	}
	_, err := reread(t, r).Verify(t.Context(), compact.Of(g))
	graphtest.WantError(t, "no weights", err, "set Weight")

	r.Weight = g.Weight
	if got := textOf(t, r.WriteCSV); got != "source,target,weight\n2,7,4.5\n" {
		t.Errorf("got the table %q", got)
	}
	set(-1, 2, 5)
	if _, err := reread(t, r).Verify(t.Context(), g); err == nil {
		t.Error("a matching that is no longer heaviest verifies")
	}
}

type person struct {
	id   int64
	name string
}

func (p person) ID() int64      { return p.id }
func (p person) String() string { return p.name }

// vertex has only a DOTID.
type vertex struct {
	id   int64
	name string
}

func (v vertex) ID() int64     { return v.id }
func (v vertex) DOTID() string { return v.name }

func TestOneRuleNamesANode(t *testing.T) {
	g := simple.NewUndirectedGraph()
	g.SetEdge(g.NewEdge(vertex{1, "ann"}, person{2, ""}))
	m := decomposition.MaximumMatching(g)
	arcs := simple.NewDirectedGraph()
	arcs.AddNode(vertex{1, "ann"})
	for want, got := range map[string]string{
		"ann,2":         textOf(t, Of(m).WriteCSV),
		`["ann","2"]`:   textOf(t, Of(m).WriteJSON),
		`"C":["ann",2]`: string(must(json.Marshal(m.Answer()))),
		`node "ann"`:    cover.Verify(g, cover.Answer{}).Error(),
		"[ann ann]":     fmt.Sprint(graph.NodesOf(compact.OfDirected(arcs).Nodes())),
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%s is not in %s", want, got)
		}
	}

	f := must(graphfile.Read(strings.NewReader(`graph { "" -- a; 0 -- a }`)))
	r := Of(must(cover.Optimal(f.Graph)))
	if _, err := reread(t, r).VerifyFile(t.Context(), f); err != nil || !strings.Contains(textOf(t, r.WriteJSON), `["","a"]`) {
		t.Errorf("a file's empty name gives the error %v, in\n%s", err, textOf(t, r.WriteJSON))
	}
}

// Released versions saved these graphs' matchings under these names.
func TestNamesWithoutDOTID(t *testing.T) {
	path := func(nodes ...graph.Node) graph.Undirected {
		g := simple.NewUndirectedGraph()
		for i := range nodes[1:] {
			g.SetEdge(g.NewEdge(nodes[i], nodes[i+1]))
		}
		return g
	}
	arcs := simple.NewDirectedGraph()
	arcs.SetEdge(arcs.NewEdge(vertex{7, "ann"}, vertex{8, "bo"}))
	for _, c := range []struct {
		g                 graph.Undirected
		matching, barrier string
	}{
		{path(vertex{1, "ann"}, vertex{2, "bo"}), `["1","2"]`, ``},
		{path(vertex{1, "2"}, vertex{2, "1"}, vertex{3, "3"}), `["2","3"]`, `"2"`},
		{path(person{1, ""}, person{2, "bo"}), `["","bo"]`, ``},
		{path(person{1, ""}, person{2, ""}), `["1:","2:"]`, ``},
		{compact.OfDirected(arcs), `["0:7","3:8"]`, ``},
	} {
		size := compact.Of(c.g)
		verify := func(matching string) error {
			text := fmt.Sprintf(`{"format_version":1,"nodes":%d,"edges":%d,"any_size":false,"matching":[%s],"barrier":[%s]}`, size.Order(), size.Size(), matching, c.barrier)
			return errorOf(must(ReadJSON(strings.NewReader(text))).Verify(t.Context(), c.g))
		}
		if err := verify(c.matching); err != nil {
			t.Errorf("%s: %v", c.matching, err)
		}
		if verify("") == nil {
			t.Errorf("%s: an empty matching verifies too", c.matching)
		}
	}
}

func TestNames(t *testing.T) {
	for _, c := range []struct {
		u, v graph.Node
		name func(graph.Node) string
		want string
	}{
		{simple.Node(-4), simple.Node(9), nil, `["-4","9"]`},
		{person{1, "Ann"}, person{2, "B\"o\x1b"}, nil, `["Ann","B\"o\u001b"]`},
		{person{1, "Ann"}, person{2, "Ann"}, nil, `["1:Ann","2:Ann"]`},
		{person{1, "2"}, simple.Node(2), nil, `["1:2","2:2"]`},
		{person{1, "\xff"}, person{2, "\xfe"}, nil, "[\"1:\uFFFD\",\"2:\uFFFD\"]"},
		{simple.Node(0), simple.Node(1), func(n graph.Node) string { return "xy"[n.ID():][:1] }, `["x","y"]`},
	} {
		g := simple.NewUndirectedGraph()
		g.SetEdge(g.NewEdge(c.u, c.v))
		r := Of(decomposition.MaximumMatching(g))
		r.Name = c.name
		if got := textOf(t, r.WriteJSON); !strings.Contains(got, c.want) {
			t.Errorf("%s is not in\n%s", c.want, got)
		}
		saved := reread(t, r)
		saved.Name = c.name
		if a, err := saved.Verify(t.Context(), g); err != nil || a.Decomposition.Matching[0].From() != c.u {
			t.Errorf("%s: read back %v, with the error %v", c.want, a.Decomposition, err)
		}
	}
}

// The command needs the flags and the column to read the file again.
func TestStarsOfAFileRecordTheirSide(t *testing.T) {
	const table = "1 1\n1 2\n2 2\n3 2\n"
	f := must(graphfile.Settings{TwoMode: true}.Read(t.Context(), strings.NewReader(table)))
	_, second := f.Sides()
	saved := reread(t, Of(must(bipartitestar.Balance(f.Graph, second))))
	again := must(must(saved.ReadWith.Settings()).Read(t.Context(), strings.NewReader(table)))
	if _, err := saved.VerifyFile(t.Context(), again); err != nil || saved.CentersColumn != 2 {
		t.Errorf("got the column %d and the error %v", saved.CentersColumn, err)
	}
}

func TestZeroAnswersAreThoseOfTheEmptyGraph(t *testing.T) {
	for _, r := range []*Result{
		Of(new(cover.Cover)), Of(new(bipartitestar.Cover)), Of(new(decomposition.Matching)),
		Of(new(decomposition.Decomposition)), Of(new(decomposition.Blocks)), Of(new(decomposition.EdgeRoles)),
	} {
		roundTrip(t, r, r.form.kind(), simple.NewUndirectedGraph(), nil)
		if table := textOf(t, r.WriteCSV); strings.Count(table, "\n") != 1 {
			t.Errorf("got the table %q, want a heading alone", table)
		}
	}
}

func TestErrors(t *testing.T) {
	ctx, g := t.Context(), graphtest.Parse("0-1 1-2")
	with := func(change func(*Result)) *Result {
		r := Of(decomposition.GallaiEdmonds(g))
		change(r)
		return r
	}
	r := with(func(*Result) {})
	saved := reread(t, r)
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	_, closed := io.Pipe()
	closed.Close()
	otherRoles := decomposition.GallaiEdmonds(graphtest.Parse("0-1")).EdgeRoles()
	noWeight := func(_, _ int64) (float64, bool) { return 0, false }

	for i, c := range []struct {
		err  error
		says string
	}{
		{Of((*cover.Cover)(nil)).WriteJSON(io.Discard), "the answer is nil"},
		{new(Result).WriteCSV(io.Discard), "the answer is nil"},
		{r.WriteJSON((*bytes.Buffer)(nil)), "the writer is nil"},
		{r.WriteJSON(closed), "closed pipe"},
		{r.WriteCSV(closed), "closed pipe"},
		{with(func(r *Result) { r.EdgeRoles = otherRoles }).WriteCSV(io.Discard), "EdgeRoles go only with"},
		{with(func(r *Result) { r.ReadWith.Maximize = "w" }).WriteJSON(io.Discard), "maximized no weights"},
		{with(func(r *Result) { r.ReadWith.Minimize = "w" }).WriteJSON(io.Discard), "minimized no costs"},
		{with(func(r *Result) { r.Weight = noWeight }).WriteCSV(io.Discard), "has no weight"},
		{errorOf(ReadJSON(nil)), "the reader is nil"},
		{errorOf(ReadJSON(iotest.ErrReader(errors.New("no disk")))), "no disk"},
		{errorOf(saved.Verify(ctx, nil)), "is nil"},
		{errorOf(saved.VerifyFile(ctx, nil)), "the file is nil"},
		{errorOf(saved.VerifyFile(ctx, new(graphfile.File))), `"nodes" is 3`},
		{errorOf(saved.Verify(ctx, graphtest.Parse("0-1 0-2"))), "decomposition: "},
		{errorOf(saved.Verify(cancelled, g)), "canceled"},
		{errorOf(new(Saved).Verify(ctx, g)), "get one from ReadJSON"},
	} {
		graphtest.WantError(t, fmt.Sprint("case ", i), c.err, c.says)
	}
}

func errorOf[T any](_ T, err error) error { return err }
