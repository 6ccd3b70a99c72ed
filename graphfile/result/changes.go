package result

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/matchcover/matchcover/internal/text"
)

// What can become of a pair, in the words of every format.
const kept, added, dropped = "kept", "added", "dropped"

// changes says how an answer differs from the previous one.
type changes struct {
	lists map[string][]graph.Edge // by what became of them
	byIDs map[[2]int64]string
}

func unordered[T cmp.Ordered](a, b T) [2]T { return [2]T{min(a, b), max(a, b)} }

// of returns what became of a pair, or "" if it is in neither answer.
func (c *changes) of(uid, vid int64) string { return c.byIDs[unordered(uid, vid)] }

// findChanges returns nil if there was no previous answer.
func (r *Result) findChanges() *changes {
	previous, raw := r.asked.Previous, r.form.Graph().Raw()
	if previous == nil {
		return nil
	}
	c := &changes{make(map[string][]graph.Edge), make(map[[2]int64]string, len(previous.Pairs))}
	add := func(change string, from, to graph.Node) {
		if c.of(from.ID(), to.ID()) != "" {
			return
		}
		// A node that is still there goes by its present name, and a center comes first.
		isCenter, reversed := r.asked.IsCenter, false
		if u, ok := raw.Index(from.ID()); ok {
			from, reversed = raw.Node(u), isCenter != nil && !isCenter[u]
		}
		if v, ok := raw.Index(to.ID()); ok {
			to, reversed = raw.Node(v), isCenter != nil && isCenter[v]
		}
		if reversed {
			from, to = to, from
		}
		c.lists[change] = append(c.lists[change], simple.Edge{F: from, T: to})
		c.byIDs[unordered(from.ID(), to.ID())] = change
	}
	found := previous.Changes(r.form.Graph(), r.form.Edges())
	for change, edges := range map[string][]graph.Edge{kept: found.Kept, added: found.Added, dropped: found.Dropped} {
		for _, e := range edges {
			add(change, e.From(), e.To())
		}
	}
	for _, pair := range previous.Gone {
		add(dropped, pair[0], pair[1])
	}
	return c
}

func (w *jsonWriter) writeChanges() {
	if w.changes != nil {
		w.key("changes").WriteString(`{"kept":`)
		w.edges(w.changes.lists[kept])
		w.WriteString(`,"added":`)
		w.edges(w.changes.lists[added])
		w.WriteString(`,"dropped":`)
		w.edges(w.changes.lists[dropped])
		w.WriteByte('}')
	}
}

// changeHeading returns the columns that a previous answer adds to a table. A dropped pair has
// two of its own, so that a reader who ignores "change" cannot take it for part of the answer.
func (w *csvWriter) changeHeading() []string {
	if w.changes == nil {
		return nil
	} else if _, ok := w.form.(starsForm); ok {
		return []string{"change", "dropped_center", "dropped_end"}
	}
	return []string{"change", "dropped_source", "dropped_target"}
}

// changeCells returns those columns for the row of an edge, or of a node if v is nil.
func (w *csvWriter) changeCells(u, v graph.Node) []string {
	if w.changes == nil {
		return nil
	} else if v == nil || w.changes.of(u.ID(), v.ID()) == dropped {
		return []string{"", "", ""}
	}
	return []string{w.changes.of(u.ID(), v.ID()), "", ""}
}

func (w *csvWriter) writeDropped() {
	if w.changes == nil || w.err != nil {
		return
	}
	cells := make([]string, len(w.columns))
	own := cells[slices.Index(w.columns, "change"):]
	for _, e := range w.changes.lists[dropped] {
		own[0], own[1], own[2] = dropped, w.cell(e.From()), w.cell(e.To())
		w.row(cells...)
	}
}

type savedChanges struct {
	Kept    [][]string `json:"kept"`
	Added   [][]string `json:"added"`
	Dropped [][]string `json:"dropped"`
}

// checkChanges holds the lists against the pairs of a valid answer. It can do no
// more, as the previous answer is not at hand.
func (s *saved) checkChanges(c *checker) (proved string) {
	if s.Changes == nil || c.err != nil {
		return ""
	}
	pairs, inAnswer, seen := slices.Concat(s.rounds()...), make(map[[2]string]bool), make(map[[2]string]bool)
	for _, pair := range pairs {
		inAnswer[unordered(pair[0], pair[1])] = true
	}
	chosen := len(s.Changes.Kept) + len(s.Changes.Added)
	for i, pair := range slices.Concat(s.Changes.Kept, s.Changes.Added, s.Changes.Dropped) {
		if len(pair) != 2 {
			c.fail(`"changes" has an edge of %s`, text.Count(len(pair), "node"))
			break
		}
		key := unordered(pair[0], pair[1])
		switch {
		case i < chosen && !inAnswer[key]:
			c.fail(`"changes" keeps or adds %.60q--%.60q, which is not in the answer`, pair[0], pair[1])
		case i >= chosen && inAnswer[key]:
			c.fail(`"changes" drops %.60q--%.60q, which is in the answer`, pair[0], pair[1])
		case seen[key]:
			c.fail(`"changes" has %.60q--%.60q twice`, pair[0], pair[1])
		}
		seen[key] = true
	}
	if chosen != len(pairs) {
		c.fail(`"changes" keeps or adds %s, but the answer has %d`, text.Count(chosen, "pair"), len(pairs))
	}
	return "; its changes agree with its pairs, but are not proved fewest"
}
