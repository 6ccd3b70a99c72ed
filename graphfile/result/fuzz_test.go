package result_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"unicode"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/graphfile/result"
)

// The nodes' names are single characters, so that a small change turns one into
// another.
const (
	// A triangle joined by d to three leaves, and an edge apart. A maximum matching
	// has three pairs, which weigh from 14 to 17. A cover needs three matchings.
	general = "from,to,weight\na,b,6\nb,c,5\na,c,5\nc,d,1\nd,e,2\nd,f,3\nd,g,4\nh,i,7\n"

	// Three ends can go only to x. A maximum matching has two pairs, and a cover
	// needs three matchings.
	twoMode = "from,to,weight\nx,a,3\nx,b,1\nx,c,4\nx,d,2\ny,d,5\ny,e,9\n"
)

// FuzzSaved reads any text as a result, and verifies it against a small graph.
// What passes must be true.
func FuzzSaved(f *testing.F) {
	ctx := f.Context()
	files := map[bool]*graphfile.File{
		false: ok(graphfile.Settings{Weight: "weight"}.Read(ctx, strings.NewReader(general))),
		true:  ok(graphfile.Settings{Weight: "weight", TwoMode: true}.Read(ctx, strings.NewReader(twoMode))),
	}
	check := func(tb testing.TB, text []byte, isTwoMode bool) error {
		var a result.Answer
		saved, err := result.ReadJSON(bytes.NewReader(text))
		if err == nil {
			a, err = saved.VerifyFile(tb.Context(), files[isTwoMode])
		}
		if err == nil {
			checkTrue(tb, saved, a, files[isTwoMode], isTwoMode)
		} else if strings.ContainsFunc(err.Error(), unicode.IsControl) {
			tb.Errorf("the message %q has a control character", err)
		}
		return err
	}
	seed := func(isTwoMode bool, results ...*result.Result) {
		for _, r := range results {
			var text bytes.Buffer
			if err := r.WriteJSON(&text); err != nil {
				f.Fatal(err)
			}
			if err := check(f, text.Bytes(), isTwoMode); err != nil {
				f.Fatalf("%v, for the seed %s", err, &text)
			}
			f.Add(text.Bytes(), isTwoMode)
		}
	}

	g, weight := files[false].Graph, files[false].Weight
	for _, s := range []decomposition.Settings{{}, {Weight: weight}, {Weight: weight, Minimize: true}} {
		d := ok(s.GallaiEdmonds(ctx, g))
		seed(false, result.Of(d), result.Of(d.EdgeRoles()), result.Of(d.Matching()),
			result.Of(ok(cover.Settings{Weight: s.Weight, Minimize: s.Minimize}.Optimal(ctx, g))))
	}
	seed(false, result.Of(ok(decomposition.Settings{Weight: weight}.HeaviestMatching(ctx, g))))

	g, weight = files[true].Graph, files[true].Weight
	centers, two := []graph.Node{files[true].Lookup("x"), files[true].Lookup("y")}, func(int64) int { return 2 }
	seed(true, result.Of(ok(decomposition.DulmageMendelsohn(g, centers))))
	for _, s := range []bipartitestar.Settings{{}, {Weight: weight}, {Capacity: two, Demand: two}, {Weight: weight, Minimize: true, Capacity: two, Minimum: two}} {
		seed(true, result.Of(ok(s.Balance(ctx, g, centers))), result.Of(ok(s.Assign(ctx, g, centers))))
	}

	f.Fuzz(func(t *testing.T, text []byte, isTwoMode bool) { check(t, text, isTwoMode) })
}

// checkTrue holds a verified answer to what is known of the graph.
func checkTrue(tb testing.TB, saved *result.Saved, a result.Answer, f *graphfile.File, isTwoMode bool) {
	weigh := func(edges []graph.Edge) (total float64) {
		for _, e := range edges {
			w, isEdge := f.Weight(e.From().ID(), e.To().ID())
			if total += w; !isEdge {
				tb.Errorf("%v–%v passed as an edge", e.From(), e.To())
			}
		}
		return total
	}
	switch {
	case a.Cover != nil:
		if weigh(slices.Concat(a.Cover.Matchings...)); len(a.Cover.Matchings) != 3 {
			tb.Errorf("a cover by %d matchings passed", len(a.Cover.Matchings))
		}
	case a.Decomposition != nil:
		pairs, total := len(a.Decomposition.Matching), weigh(a.Decomposition.Matching)
		switch most, least := saved.ReadWith.Maximize != "", saved.ReadWith.Minimize != ""; {
		case least && pairs == 0: // the lightest of any size
		case isTwoMode && pairs != 2, !isTwoMode && (pairs != 3 || most && total != 17 || least && total != 14):
			tb.Errorf("%d pairs that weigh %v passed as the best", pairs, total)
		}
	default:
		for _, star := range a.Stars.Stars {
			for _, end := range star.Ends {
				if !f.Graph.HasEdgeBetween(star.Center.ID(), end.ID()) {
					tb.Errorf("%v–%v passed as an edge", star.Center, end)
				}
			}
		}
	}
}

func ok[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
