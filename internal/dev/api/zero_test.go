package api

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"path"
	"reflect"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/graphfile/result"
	"github.com/matchcover/matchcover/plotcover"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// emptyResults returns each kind of result, for the empty graph.
func emptyResults() []any {
	g := simple.NewUndirectedGraph()
	d := decomposition.GallaiEdmonds(g)
	file := must(graphfile.Settings{Format: graphfile.DOT}.Read(context.Background(), strings.NewReader("graph {}")))
	file.Report = graphfile.Report{}
	return []any{
		must(cover.Optimal(g)), must(bipartitestar.Balance(g, nil)),
		d, d.Matching(), d.EdgeRoles(), must(decomposition.DulmageMendelsohn(g, nil)),
		compact.Of(g), compact.OfMatrix(new(mat.Dense), nil), compact.OfPoints(new(mat.Dense)), compact.OfDirected(simple.NewDirectedGraph()), file,
	}
}

func TestZeroResultsAreThoseOfTheEmptyGraph(t *testing.T) {
	for _, result := range emptyResults() {
		empty := reflect.ValueOf(result)
		for i := range empty.NumMethod() {
			t.Run(empty.Type().Elem().String()+"."+empty.Type().Method(i).Name, func(t *testing.T) {
				zero := reflect.New(empty.Type().Elem()).Method(i)
				got, want := show(call(zero, arguments(zero.Type()))), show(call(empty.Method(i), arguments(zero.Type())))
				if got != want || strings.HasPrefix(got, "panic") {
					t.Errorf("got %s, and for the empty graph %s", got, want)
				}
			})
		}
	}
}

// A call that fails returns a nil result, on which a careless caller goes on.
func TestNilResultsAreNamed(t *testing.T) {
	for _, none := range []any{
		(*cover.Cover)(nil), (*bipartitestar.Cover)(nil), (*decomposition.Matching)(nil), (*decomposition.Decomposition)(nil),
		(*decomposition.Blocks)(nil), (*decomposition.EdgeRoles)(nil), (*graphfile.File)(nil), (*plotcover.Figure)(nil),
		(*result.Result)(nil), (*result.Saved)(nil),
	} {
		v := reflect.ValueOf(none)
		for i := range v.NumMethod() {
			got := show(call(v.Method(i), arguments(v.Method(i).Type())))
			if !strings.Contains(got, " is nil") {
				t.Errorf("(%T).%s: %s", none, v.Type().Method(i).Name, got)
			}
		}
	}
}

func TestEveryResultIsTested(t *testing.T) {
	// These are no results of a graph, and their own packages test their zero values.
	tested := map[string]bool{"compact.Builder": true, "result.Result": true, "result.Saved": true}
	for _, result := range emptyResults() {
		tested[reflect.TypeOf(result).Elem().String()] = true
	}
	receiver := regexp.MustCompile(`^\S+ \(\*(\S+)\) `)
	for _, line := range readListing(t) {
		m := receiver.FindStringSubmatch(line)
		if m != nil && !tested[m[1]] && !strings.HasPrefix(line, "plotcover.") && !strings.HasSuffix(m[1], "Error") && !strings.Contains(line, ".Unmarshal") {
			t.Errorf("add the type to emptyResults: %s", line)
		}
	}
}

// entries returns, by their names in the listing, the functions and the methods
// of Settings that a context, a graph, a result or a reader may be passed to.
func entries() map[string]reflect.Value {
	all := make(map[string]reflect.Value)
	for _, f := range []any{
		cover.Optimal, cover.Cheapest, cover.Verify,
		bipartitestar.Assign, bipartitestar.Balance, bipartitestar.Verify,
		decomposition.DulmageMendelsohn, decomposition.GallaiEdmonds, decomposition.HeaviestMatching,
		decomposition.IsFactorCritical, decomposition.MaximumMatching, decomposition.Verify,
		compact.Of, compact.OfContext, compact.OfDirected, compact.OfMatrix, compact.OfSymmetric, compact.OfPoints, compact.OfTwoSets, graphfile.Read, result.ReadJSON,
		plotcover.Blocks, plotcover.Cover, plotcover.Decomposition, plotcover.EdgeRoles,
		plotcover.Matching, plotcover.Matchings, plotcover.Matrix, plotcover.Rounds, plotcover.Stars,
		plotcover.Assignment, plotcover.Columns, plotcover.Grid,
	} {
		v := reflect.ValueOf(f)
		all[path.Base(runtime.FuncForPC(v.Pointer()).Name())] = v
	}
	for _, s := range []any{cover.Settings{}, bipartitestar.Settings{}, decomposition.Settings{}, graphfile.Settings{}, plotcover.Settings{}} {
		v := reflect.ValueOf(s)
		for i := range v.NumMethod() {
			all[v.Type().String()+"."+v.Type().Method(i).Name] = v.Method(i)
		}
	}
	return all
}

func TestNilArgumentsAreNamed(t *testing.T) {
	all := entries()
	takesOne := regexp.MustCompile(`^(\S+) func\([^)]*(\*|context\.Context|graph\.(Weighted)?(Undirected|Directed)|mat\.Matrix|io\.Reader)`)
	for _, line := range readListing(t) {
		if m := takesOne.FindStringSubmatch(line); m != nil && !all[m[1]].IsValid() {
			t.Errorf("add the function to entries: %s", line)
		}
	}
	for name, f := range all {
		returnsError := f.Type().Out(f.Type().NumOut()-1) == reflect.TypeFor[error]()
		for i := range f.Type().NumIn() {
			for _, arg := range nils(f.Type().In(i)) {
				args := arguments(f.Type())
				args[i] = arg
				got := show(call(f, args))
				if !strings.Contains(got, " is nil") && !strings.Contains(got, " are nil") || strings.HasPrefix(got, "panic") == returnsError {
					t.Errorf("%s, given a nil %v: %s", name, arg.Type(), got)
				}
			}
		}
	}
}

func TestOtherNilsAreNamed(t *testing.T) {
	ctx, g, one := context.Background(), graphOf(nil, [2]int64{0, 1}), func(int64) int { return 1 }
	c, none := must(cover.Optimal(g)), []graph.Node{nil}
	var noContext context.Context
	var text bytes.Buffer
	if err := result.Of(c).WriteJSON(&text); err != nil {
		t.Fatal(err)
	}
	saved := must(result.ReadJSON(&text))
	noCenter, noEnd := []cover.Star{{}}, []cover.Star{{Center: g.Node(0), Ends: none}}
	for i, err := range []error{
		failure(bipartitestar.Balance(g, none)),
		failure(decomposition.DulmageMendelsohn(g, none)),
		failure(cover.Settings{Start: []graph.Edge{nil}}.Optimal(ctx, g)),
		failure(plotcover.Settings{Around: none}.Cover(ctx, c)),
		failure(plotcover.Forest(noCenter)),
		failure(plotcover.Settings{Weight: new(compact.Matrix).Weight}.Forest(ctx, noEnd)),
		failure(plotcover.Settings{Capacity: one}.Loads(ctx, noCenter)),
		must(plotcover.Cover(c)).Encode(nil, plotcover.SVG),
		result.Of(c).WriteJSON(nil),
		failure(saved.Verify(noContext, g)),
		failure(saved.VerifyFile(noContext, new(graphfile.File))),
	} {
		if err == nil || !strings.Contains(err.Error(), " nil") {
			t.Errorf("call %d gives the error %v", i, err)
		}
	}
}

func failure[T any](_ T, err error) error { return err }

func TestZeroArgumentsDoNotPanic(t *testing.T) {
	for name, f := range entries() {
		if got := show(call(f, arguments(f.Type()))); strings.HasPrefix(got, "panic") {
			t.Errorf("%s: %s", name, got)
		}
	}
}

// nils returns the ways to pass nothing for a context, a graph, a result or a reader.
func nils(t reflect.Type) (values []reflect.Value) {
	if t.Kind() != reflect.Pointer && t.Kind() != reflect.Interface {
		return nil
	}
	for _, v := range []any{
		(*simple.UndirectedGraph)(nil), (*simple.WeightedUndirectedGraph)(nil), (*simple.DirectedGraph)(nil),
		(*compact.Graph)(nil), (*compact.Matrix)(nil), (*compact.Split)(nil), (*compact.Points)(nil), graph.Undirect{}, graph.UndirectWeighted{},
		(*onlyWeighted)(nil), (*mat.Dense)(nil), (*strings.Reader)(nil),
	} {
		if t.Kind() == reflect.Interface && reflect.TypeOf(v).Implements(t) {
			values = append(values, reflect.ValueOf(v))
		}
	}
	return append(values, reflect.Zero(t))
}

// onlyWeighted is no graph.Undirected.
type onlyWeighted struct{ graph.WeightedUndirected }

// arguments returns values for the parameters of f that are empty, but not nil.
func arguments(f reflect.Type) (args []reflect.Value) {
	for i := range f.NumIn() {
		t := f.In(i)
		arg := reflect.Zero(t)
		switch {
		case f.IsVariadic() && i == f.NumIn()-1:
			continue
		case t.Kind() == reflect.Pointer:
			arg = reflect.New(t.Elem())
		case t.Kind() == reflect.Interface:
			for _, v := range []any{context.Background(), new(compact.Matrix), simple.NewDirectedGraph(), new(mat.Dense), new(strings.Reader), io.Discard} {
				if reflect.TypeOf(v).Implements(t) {
					arg = reflect.ValueOf(v)
				}
			}
		}
		args = append(args, arg)
	}
	return args
}

func call(f reflect.Value, args []reflect.Value) (results []reflect.Value, panicked any) {
	defer func() { panicked = recover() }()
	return f.Call(args), nil
}

// show prints the outcome of a call, with a nil list like an empty one.
func show(results []reflect.Value, panicked any) string {
	if panicked != nil {
		return fmt.Sprint("panic: ", panicked)
	}
	var s []string
	for _, v := range results {
		if raw, ok := v.Interface().(compact.Raw); ok {
			s = append(s, fmt.Sprint(raw.Offsets, raw.Neighbors, raw.Subgraph(nil, nil)))
		} else if v.Kind() == reflect.Pointer && v.IsNil() {
			s = append(s, "nil")
		} else {
			s = append(s, fmt.Sprint(v))
		}
	}
	return strings.Join(s, ", ")
}
