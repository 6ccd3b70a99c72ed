package result

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
)

// specimen is a true saved result, and its graph.
type specimen struct {
	text string
	file *graphfile.File
}

func (s specimen) verify(t *testing.T, text string) (Answer, error) {
	saved, err := ReadJSON(strings.NewReader(text))
	if err != nil {
		return Answer{}, err
	}
	return saved.VerifyFile(t.Context(), s.file)
}

// specimens returns results that together have every key.
func specimens(t *testing.T) map[string]specimen {
	ctx, all := t.Context(), make(map[string]specimen)
	read := func(edges string, twoMode bool) *graphfile.File {
		s := graphfile.Settings{Weight: "w", TwoMode: twoMode}
		return must(s.Read(ctx, strings.NewReader("from to w\n"+strings.ReplaceAll(edges, ", ", "\n"))))
	}
	add := func(name string, f *graphfile.File, r *Result) { all[name] = specimen{textOf(t, r.WriteJSON), f} }

	for name, edges := range map[string]string{"1": "a b 1, b c 2, c d 3", "2": "a b 1, b c 2, d e 1", "3": "b a 1, b c 2, b d 3"} {
		f := read(edges, false)
		add("cover by "+name, f, Of(must(cover.Settings{Weight: f.Weight}.Optimal(ctx, f.Graph))))
	}
	hub := read("h a 1, h b 2, h c 3, h d 4, d e 6, e f 5, d f 7, c e 9, a g 8, g i 2", false)
	priority := func(id int64) float64 { return float64(id % 3) }
	add("budget", hub, Of(must(cover.Settings{Weight: hub.Weight, Rounds: 1, Priority: priority}.Optimal(ctx, hub.Graph))))
	add("cheapest", hub, Of(must(cover.Settings{Weight: hub.Weight, Rounds: 2}.Cheapest(ctx, hub.Graph))))
	star := read("a b 1, a c 1, a d 1, c d 9", false)
	add("cheapest, with an edge more", star, Of(must(cover.Settings{Weight: star.Weight}.Cheapest(ctx, star.Graph))))
	for name, edges := range map[string]string{
		"blossom": "a b 9, b c 9, a c 9, c d 1, d e 1, p q 2, q r 3",
		"huge":    "a b 0.1, b c 1e18, c d 0.1, p q 0.1, q r 0.3",
	} {
		f := read(edges, false)
		s := decomposition.Settings{Weight: f.Weight}
		add("roles, "+name, f, Of(must(s.GallaiEdmonds(ctx, f.Graph)).EdgeRoles()))
		add("maximum, "+name, f, Of(must(s.MaximumMatching(ctx, f.Graph))))
		add("heaviest, "+name, f, Of(must(s.HeaviestMatching(ctx, f.Graph))))
	}

	f := read("a x 1, a y 2, a z 3, b z 4, b u 1, c u 2, c v 5, d v 1, e w 1", true)
	centers, ends := f.Sides()
	add("blocks", f, Of(must(decomposition.DulmageMendelsohn(f.Graph, centers))))
	add("blocks by the second side", f, Of(must(decomposition.DulmageMendelsohn(f.Graph, ends))))
	capacity := func(id int64) int { return 1 + int(min(id, 1)) }
	for name, s := range map[string]bipartitestar.Settings{
		"plain": {}, "costs": {Weight: f.Weight, Minimize: true}, "served": {Capacity: func(int64) int { return 3 }},
		"limits": {Weight: f.Weight, Capacity: capacity, Demand: func(int64) int { return 2 }, Minimum: func(int64) int { return 1 }},
	} {
		add("balance, "+name, f, Of(must(s.Balance(ctx, f.Graph, centers))))
		add("assign, "+name, f, Of(must(s.Assign(ctx, f.Graph, centers))))
	}
	add("balance, paper", f, Of(must(bipartitestar.Settings{Paper: true}.Balance(ctx, f.Graph, centers))))

	f = read("a x 0.5, b x 1e18, b y 0.1, b z 0.2, c y 0.3, c z 0.1", true)
	centers, _ = f.Sides()
	add("assign, huge", f, Of(must(bipartitestar.Settings{Weight: f.Weight}.Assign(ctx, f.Graph, centers))))

	// Release e1a32f1 saved these, with ceilings or with steps that are too coarse.
	// Never regenerate them.
	for _, name := range []string{"ceiling", "ceiling-assign", "coarse", "coarse-assign"} {
		edges, text := must(os.ReadFile("testdata/"+name+".csv")), must(os.ReadFile("testdata/"+name+".json"))
		s := graphfile.Settings{Weight: "w", TwoMode: strings.HasSuffix(name, "assign")}
		all["saved "+name] = specimen{string(text), must(s.Read(ctx, bytes.NewReader(edges)))}
	}
	return all
}

// spoil calls try with each way to make one value within v wrong, and its path.
// A number turns negative and huge, a name unknown, a list repeats an item, and an
// empty list gets a node of the graph.
func spoil(v any, path, node string, try func(path string, spoiled any)) {
	switch v := v.(type) {
	case json.Number:
		try(path, json.Number("-2000000000"))
		try(path, json.Number("2000000000"))
	case bool:
		try(path, !v)
	case string:
		try(path, "unknown")
	case []any:
		if len(v) == 0 {
			try(path, []any{node})
			return
		}
		try(path, append(slices.Clone(v), v[0]))
		for i := range v {
			spoil(v[i], path, node, func(path string, spoiled any) { try(path, slices.Replace(slices.Clone(v), i, i+1, spoiled)) })
		}
	case map[string]any:
		for key := range v {
			spoil(v[key], path+"/"+key, node, func(path string, spoiled any) {
				changed := maps.Clone(v)
				changed[key] = spoiled
				try(path, changed)
			})
		}
	}
}

func TestEveryValueIsChecked(t *testing.T) {
	// A proof or a limit may have slack, so some changes to these leave a result
	// true. Each must still be refused somewhere.
	refused := map[string]bool{
		"/prices/centers/value": false, "/prices/centers/beyond": false, "/prices/centers/full": false,
		"/prices/ceiling": false, "/dual/ceiling": false, "/limits/capacity/others": false,
		"/proof/values": false, "/proof/exp": false, "/fewest_edges": false, "/most_even": false,
	}
	for name, s := range specimens(t) {
		if _, err := s.verify(t, s.text); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		var tree any
		decoder := json.NewDecoder(strings.NewReader(s.text))
		decoder.UseNumber()
		if err := decoder.Decode(&tree); err != nil {
			t.Fatal(err)
		}
		spoil(tree, "", "a", func(path string, spoiled any) {
			text := string(must(json.Marshal(spoiled)))
			_, err := s.verify(t, text)
			switch _, hasSlack := refused[path]; {
			case strings.HasPrefix(path, "/read_"): // The file has been read already.
			case hasSlack:
				refused[path] = refused[path] || err != nil
			case err == nil:
				t.Errorf("%s: %s is not checked in\n%s", name, path, text)
			}
		})
	}
	for path, ever := range refused {
		if !ever {
			t.Errorf("%s is never checked", path)
		}
	}
}

func TestKeysAreExactAndComeOnce(t *testing.T) {
	key := regexp.MustCompile(`"(\w+)":`)
	for name, s := range specimens(t) {
		for _, at := range key.FindAllStringSubmatchIndex(s.text, -1) {
			key := s.text[at[2]:at[3]]
			before := func(other string) error {
				return errorOf(s.verify(t, fmt.Sprintf(`%s"%s":null,%s`, s.text[:at[0]], other, s.text[at[0]:])))
			}
			graphtest.WantError(t, name+": "+key, before(key), "comes twice")
			graphtest.WantError(t, name+": "+key, before(fmt.Sprintf(`\u%04x%s`, key[0], key[1:])), "comes twice")
			if before(strings.ToUpper(key)) == nil {
				t.Errorf("%s: %s may come in capitals too", name, key)
			}
		}
	}
}

func TestKeys(t *testing.T) {
	s := specimen{file: must(graphfile.Read(strings.NewReader("a b\nb c\nc d\n")))}
	const start, truth = `{"format_version":1,"nodes":4,"edges":3,"any_size":false,"barrier":[],`, `[["a","b"],["c","d"]]`
	for rest, says := range map[string]string{
		`"matching":[["a","d"]],` + "\n" + `"Matching":` + truth:               `line 2: the key "Matching" must be spelled "matching"`,
		`"matching":[["a","d"]],"matching":` + truth:                           `the key "matching" comes twice`,
		`"\u212aind":"match","matching":` + truth:                              `must be spelled "kind"`,
		`"note":{"by":1,"by":2},"matching":` + truth:                           `the key "by" comes twice`,
		`"note" : {"Matching":[1e3 , {"\\":"\"}"}, true]},"matching":` + truth: "",
		`"read_as":{"columns":[1,2,{"x":[[]]}]},"matching":` + truth:           "",
		`"rows_first":true,"matching":` + truth:                                "mixes the keys",
		`"prices":{"step":1},"matching":` + truth:                              "mixes the keys",
	} {
		graphtest.WantError(t, rest, errorOf(s.verify(t, start+rest+"}")), says)
	}
}

func TestOnlyPricesProveLoadsEven(t *testing.T) {
	all := specimens(t)
	for name, even := range map[string]bool{"balance, plain": true, "balance, limits": true, "balance, paper": false, "assign, plain": false} {
		s := all[name]
		if proved := must(s.verify(t, s.text)).Proved; strings.Contains(proved, "most even") != even {
			t.Errorf("%s: proved that %s", name, proved)
		}
	}
}

func TestDefaultLimitsAreNotSaved(t *testing.T) {
	g, centers := graphtest.Parse("0-1 0-2 3-2"), graphtest.Nodes("0 3")
	spelled := bipartitestar.Settings{Demand: func(int64) int { return 1 }, Minimum: func(int64) int { return 0 }}
	got, want := textOf(t, Of(must(spelled.Balance(t.Context(), g, centers))).WriteJSON), textOf(t, Of(must(bipartitestar.Balance(g, centers))).WriteJSON)
	if got != want || !strings.Contains(got, `"limits": {}`) {
		t.Errorf("got\n%s, and with no limits\n%s", got, want)
	}
}
