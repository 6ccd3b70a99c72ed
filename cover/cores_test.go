package cover

import (
	"context"
	"runtime"
	"slices"
	"testing"

	"github.com/matchcover/matchcover/internal/dev/generate"
)

// These graphs are large enough for every loop that is shared among the cores.
func TestCoresDoNotChangeTheCover(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, f := range generate.Families() {
		if !slices.Contains([]string{"square", "triangles", "jobs", "band"}, f.Name) {
			continue
		}
		list := f.Graph(100_000, 1)
		earlier := provedOptimal(t, Settings{}, generate.Graph{Order: list.Order, Edges: list.Edges[50:]}.Compact()).Matchings()
		var first, firstKept *Cover
		for _, cores := range []int{1, 3} {
			runtime.GOMAXPROCS(cores)
			g := list.Compact()
			c, err := Settings{SkipIsolated: true}.Optimal(context.Background(), g)
			if err != nil {
				t.Fatal(err)
			}
			if kept, err := (Settings{Previous: earlier, Seed: 1, SkipIsolated: true}).Optimal(context.Background(), g); err != nil {
				t.Fatal(err)
			} else if firstKept == nil {
				firstKept = kept
			} else if !slices.Equal(kept.partner, firstKept.partner) || !slices.Equal(kept.round, firstKept.round) {
				t.Errorf("%s: the cover from an earlier one on %d cores is another", f.Name, cores)
			}
			if first == nil {
				if first, err = c, Verify(g, c.Answer()); err != nil {
					t.Errorf("%s: %v", f.Name, err)
				}
			} else if !slices.Equal(c.partner, first.partner) || !slices.Equal(c.round, first.round) || !slices.Equal(c.bottleneck, first.bottleneck) {
				t.Errorf("%s: the cover on %d cores is another", f.Name, cores)
			}
		}
	}
}
