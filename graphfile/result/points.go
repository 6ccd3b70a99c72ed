package result

import (
	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/internal/pairs"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/repair"
)

// edgeCount returns the value of the key "edges". Of points it counts every pair,
// since only a scan of them all could tell how many a caliper leaves.
func edgeCount(g *compact.Graph, points *compact.Points) int64 {
	if points == nil {
		return int64(g.Size())
	}
	set := points.Raw().Pairs
	return set.Len()
}

// listsNoPairs reports whether the Verify for a kind of result takes points without a
// list of all their pairs.
func listsNoPairs(k kind, sense question.Sense) bool {
	return sense == question.Minimize && (k.name == matchKind || k.goal == question.Assign || k.goal == question.Cheapest)
}

// witnesses returns enough of the unlisted pairs of p to work out the lists that follow from
// a verified answer: who is isolated, and which centers the ends of the bottleneck lack.
func witnesses(p *question.Problem, a bipartitestar.Answer) (*compact.Graph, error) {
	list := repair.New(p)
	for _, star := range a.Stars {
		list.AddStar(star.Center, star.Ends...)
	}
	list.AddNearest()
	err := list.Count(func(listed *question.Problem) ([]pairs.Prices, error) {
		return []pairs.Prices{repair.Closure(listed, a.Bottleneck)}, nil
	})
	return list.Graph(), err
}
