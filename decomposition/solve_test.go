package decomposition

import (
	"context"
	"slices"
	"testing"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/dev/oracle"
	"github.com/matchcover/matchcover/internal/task"
)

func newTask() *task.Task { return task.New(context.Background(), nil) }

// methods returns every way to solve a graph, whatever its size.
func methods() map[string]func(*task.Task, rows) solution {
	planned := func(choose func(*karpSipser, int) plan) func(*task.Task, rows) solution {
		return func(t *task.Task, g rows) solution {
			g.large, g.huge = true, true
			return solve(t, g, choose)
		}
	}
	fixed := func(p plan) func(*task.Task, rows) solution {
		return planned(func(*karpSipser, int) plan { return p })
	}
	// from runs the forest alone, as guess leaves it little to do on small graphs.
	from := func(start func(*task.Task, rows, []kind) []int32, halves int64) func(*task.Task, rows) solution {
		return func(t *task.Task, g rows) solution {
			kinds := make([]kind, g.order())
			f := newForest(t, g, start(t, g, kinds), kinds)
			if halves > 0 && f.trees > 0 {
				f.growHalves(f.separator(len(kinds)), halves)
			}
			f.grow(1 << 60)
			f.classify(kinds)
			return solution{mate: f.mate, kinds: kinds}
		}
	}
	return map[string]func(*task.Task, rows) solution{
		"default":           func(t *task.Task, g rows) solution { return solve(t, g, choosePlan) },
		"as if large":       planned(choosePlan),
		"renumber":          fixed(plan{renumber: true, patience: 99}),
		"extract":           fixed(plan{extract: true, patience: 99}),
		"extract, halves":   fixed(plan{extract: true, halves: true, patience: 99}),
		"by degree":         fixed(plan{byDegree: true, patience: 99}),
		"lag":               fixed(plan{lag: 3, patience: 99}),
		"greedy":            fixed(plan{greedy: true, patience: 99}),
		"greedy, push":      fixed(plan{greedy: true}),
		"renumber, push":    fixed(plan{renumber: true, greedy: true}),
		"push, forest":      from(pushAlone, 0),
		"forest":            from(emptyMatching, 0),
		"halves":            from(emptyMatching, 1<<60),
		"halves, cut short": from(emptyMatching, 8),
		"sparse, halves":    from(sparseMatching, 1<<60),
	}
}

func emptyMatching(_ *task.Task, g rows, _ []kind) []int32 {
	return slices.Repeat([]int32{none}, int(g.order()))
}

// sparseMatching matches two nodes in three to their last free neighbours.
func sparseMatching(t *task.Task, g rows, kinds []kind) []int32 {
	mate := emptyMatching(t, g, kinds)
	for v := range g.order() {
		for _, w := range slices.Backward(g.from(v)) {
			if v%3 != 0 && mate[v] == none && mate[w] == none {
				mate[v], mate[w] = w, v
			}
		}
	}
	return mate
}

func pushAlone(t *task.Task, g rows, kinds []kind) []int32 {
	return push(t, g, emptyMatching(t, g, kinds), kinds)
}

// solveEveryWay verifies the result of each method, and returns the parts and
// the matching number on which they agree.
func solveEveryWay(t *testing.T, g *compact.Graph) (parts string, nu int) {
	t.Helper()
	for name, method := range methods() {
		d := newDecomposition(g, method(newTask(), rowsOf(g)))
		if err := Verify(g, d.Answer()); err != nil {
			t.Fatalf("%s on %.500s: %v", name, graphtest.FormatGraph(g), err)
		}
		var singles []int32
		for _, nodes := range d.Components() {
			if len(nodes) == 1 && g.From(nodes[0].ID()).Len() > 0 {
				singles = append(singles, int32(nodes[0].ID()))
			}
		}
		if !slices.Equal(d.Raw().DStar, singles) {
			t.Fatalf("%s on %.500s: wrong D*", name, graphtest.FormatGraph(g))
		}
		letters := make([]byte, g.Order())
		for v := range letters {
			letters[v] = d.PartOf(int64(v)).String()[0]
		}
		if parts != "" && (parts != string(letters) || nu != d.Matching().Len()) {
			t.Fatalf("%s on %.500s: two verified answers differ", name, graphtest.FormatGraph(g))
		}
		parts, nu = string(letters), d.Matching().Len()
	}
	return parts, nu
}

func TestAgainstBruteForce(t *testing.T) {
	for g := range graphtest.Small(3000, 14) {
		brute := oracle.NewSmall(g)
		if parts, nu := solveEveryWay(t, g.Compact()); parts != brute.Parts() || nu != brute.MatchingNumber() {
			t.Fatalf("%v: got %s and %d, want %s and %d", g, parts, nu, brute.Parts(), brute.MatchingNumber())
		}
	}
}

func TestLargerGraphs(t *testing.T) {
	for g := range graphtest.Random(600, 400) {
		solveEveryWay(t, g.Compact())
	}
	for _, f := range slices.Concat(generate.Families(), generate.OtherFamilies()) {
		for seed := range uint64(3) {
			solveEveryWay(t, f.Graph(2500, seed).Compact())
		}
	}
}

// In a half graph each pair frees the next leaf, at degrees far above a byte.
func TestPeelCountsHighDegrees(t *testing.T) {
	g := generate.HiLo(1, 600, 600).Shuffled(generate.Rand(1)).Compact()
	k := newKarpSipser(newTask(), rowsOf(g))
	k.peel()
	if _, order := k.markCore(); order != 0 || len(k.stems) != 600 {
		t.Errorf("peeled %d pairs and left %d nodes", len(k.stems), order)
	}
	solveEveryWay(t, generate.Complete(301).Compact())
	withLeaf := generate.Complete(301)
	withLeaf.Order, withLeaf.Edges = 302, append(withLeaf.Edges, [2]int32{7, 301})
	solveEveryWay(t, withLeaf.Compact())
	solveEveryWay(t, generate.Jobs(900, 4, generate.Rand(1)).Compact())
}

// No odd cycle can be part of a perfect matching of these, so push needs no help.
func TestPushSolvesTriangularMatrices(t *testing.T) {
	rng := generate.Rand(1)
	for name, shape := range map[string]generate.Graph{
		"chords":    generate.Chords(20_000, 2, 1, rng),
		"chords4":   generate.Chords(10_000, 4, 1, rng),
		"blocks":    generate.Blocks(5000, 4, 3, 0, rng),
		"oddblocks": generate.Blocks(5000, 4, 3, 400, rng),
	} {
		g := shape.Shuffled(rng).Compact()
		if m := newMatching(g, pushAlone(newTask(), rowsOf(g), make([]kind, g.Order()))); !m.IsPerfect() {
			t.Errorf("%s: %d nodes are exposed", name, len(m.Exposed()))
		}
	}
}

// Shuffled graphs have wide separators, so the halves have work only on tidy ones.
func TestHalvesOfTidyGraphs(t *testing.T) {
	rng := generate.Rand(1)
	for range 300 {
		w, h := 2+rng.IntN(5), 2+rng.IntN(30)
		solveEveryWay(t, generate.Triangular(w, h).Diluted(0.2, rng).Compact())
		solveEveryWay(t, generate.Grid(w, h).Diluted(0.1, rng).Compact())
		solveEveryWay(t, generate.Triangles(h, rng).Compact())
	}
}

func TestPlanFollowsStructure(t *testing.T) {
	const n = 50_000
	rng := generate.Rand(1)
	social := generate.Complete(3) // Each new node closes a triangle on a random edge.
	for v := int32(3); v < n; v++ {
		e := social.Edges[rng.IntN(len(social.Edges))]
		social.Order, social.Edges = social.Order+1, append(social.Edges, [2]int32{v, e[0]}, [2]int32{v, e[1]})
	}
	for name, test := range map[string]struct {
		g                                  generate.Graph
		renumber, halves, greedy, byDegree bool
	}{
		"mesh":      {g: generate.Mesh(250, 200, rng).Shuffled(rng), renumber: true, halves: true},
		"tidy mesh": {g: generate.Mesh(250, 200, rng), halves: true},
		"random":    {g: generate.Regular(n, 4, rng).Shuffled(rng)},
		"jobs":      {g: generate.Jobs(n, n/10, rng).Shuffled(rng), greedy: true},
		"social":    {g: social.Shuffled(rng), byDegree: true},
	} {
		k := newKarpSipser(newTask(), rowsOf(test.g.Compact()))
		k.peel()
		_, order := k.markCore()
		if p := choosePlan(k, order); p.renumber != test.renumber || p.halves != test.halves || p.greedy != test.greedy || p.byDegree != test.byDegree {
			t.Errorf("%s: got %+v", name, p)
		}
	}
}

func TestCancel(t *testing.T) {
	for _, f := range generate.Families() {
		g := f.Graph(40_000, 1).Compact()
		t.Run(f.Name, func(t *testing.T) {
			graphtest.Cancels(t, 4, func(ctx context.Context) error {
				_, err := Settings{}.MaximumMatching(ctx, g)
				return err
			})
		})
	}
}
