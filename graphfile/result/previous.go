package result

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/text"
)

// Pairs returns the pairs of s with the nodes of f, whose graph may have changed since,
// for the field Previous of the solvers' Settings. A cover has a list for each matching,
// and any other result has one. An edge of a star runs from its center.
//
// Nodes are matched by name. One that has gone keeps its name, and gets an ID that f lacks.
func (s *Saved) Pairs(f *graphfile.File) ([][]graph.Edge, error) {
	if s == nil || s.keys == nil {
		return nil, errNotRead
	} else if f == nil || f.Graph == nil {
		return nil, errors.New("result: the file is nil or empty")
	}
	rounds := s.keys.rounds()
	pairs := slices.Concat(rounds...)
	for _, pair := range pairs {
		if len(pair) != 2 {
			return nil, fmt.Errorf("it has an edge of %s", text.Count(len(pair), "node"))
		}
	}
	lookup, gone := bestLookup(f, pairs), make(map[string]graph.Node)
	node := func(pair []string, place int) graph.Node {
		name := pair[place]
		if n := lookup(name, place); n != nil {
			return n
		} else if gone[name] == nil {
			gone[name] = goneNode{math.MinInt64 + int64(len(gone)), name}
		}
		return gone[name]
	}
	edges := make([][]graph.Edge, len(rounds))
	for i, round := range rounds {
		edges[i] = make([]graph.Edge, len(round))
		for j, pair := range round {
			edges[i][j] = simple.Edge{F: node(pair, 0), T: node(pair, 1)}
		}
	}
	return edges, nil
}

// rounds returns the names of the pairs, in a list for each matching of a cover, or else in one.
func (s *saved) rounds() [][][]string {
	if s.Matchings != nil {
		return s.Matchings
	}
	pairs := slices.Clone(s.Matching)
	for _, star := range s.Stars {
		for _, end := range star.Ends {
			pairs = append(pairs, []string{star.Center, end})
		}
	}
	return [][][]string{pairs}
}

// goneNode stands in for a node that the graph no longer has.
type goneNode struct {
	id   int64
	name string
}

func (n goneNode) ID() int64      { return n.id }
func (n goneNode) String() string { return n.name }

// bestLookup returns the way to find the first or second node of a pair that finds the most edges.
// The names of a two-mode file start with their side only while the sides share one, so an edit
// can add or remove every prefix. The columns may also have been renamed or swapped.
func bestLookup(f *graphfile.File, pairs [][]string) func(name string, place int) graph.Node {
	best := func(name string, _ int) graph.Node { return f.Lookup(name) }
	if !isTwoMode(f.Graph) {
		return best
	}
	count := func(lookup func(string, int) graph.Node) (edges int) {
		for _, pair := range pairs {
			if u, v := lookup(pair[0], 0), lookup(pair[1], 1); u != nil && v != nil && f.Graph.HasEdgeBetween(u.ID(), v.ID()) {
				edges++
			}
		}
		return edges
	}
	most := count(best)
	if most == len(pairs) {
		return best
	}
	for _, prefixes := range slices.Compact([][2]string{{}, {sharedPrefix(pairs, 0), sharedPrefix(pairs, 1)}}) {
		for _, sides := range [][2]int{{1, 2}, {2, 1}} {
			lookup := func(name string, place int) graph.Node {
				return f.LookupSide(name[len(prefixes[place]):], sides[place])
			}
			if edges := count(lookup); edges > most {
				best, most = lookup, edges
			}
		}
	}
	return best
}

// sharedPrefix returns the text up to the first colon, if all names in one place of the pairs share it.
func sharedPrefix(pairs [][]string, place int) string {
	first := pairs[0][place]
	prefix := first[:strings.IndexByte(first, ':')+1]
	if slices.ContainsFunc(pairs, func(pair []string) bool { return !strings.HasPrefix(pair[place], prefix) }) {
		return ""
	}
	return prefix
}
