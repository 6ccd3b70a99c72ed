package decomposition

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/task"
)

// Role says in how many of the maximum matchings an edge is. The zero value is
// no role.
type Role uint8

// The roles of an edge.
const (
	Always    Role = iota + 1 // in every maximum matching
	Sometimes                 // in some, but not in all
	Never                     // in none
)

// String returns "always", "sometimes" or "never".
func (r Role) String() string {
	if r < Always || r > Never {
		return "Role(" + strconv.Itoa(int(r)) + ")"
	}
	return [...]string{Always: "always", Sometimes: "sometimes", Never: "never"}[r]
}

// EdgeRoles holds the role of each edge of a graph.
type EdgeRoles struct {
	of   *Decomposition
	role []Role // by arc, but only for those that lead to a higher index
}

// EdgeRoles tells for each edge whether it is in every maximum matching, in some,
// or in none. The roles depend on the graph alone, and ignore weights.
//
// It takes linear time if the graph is bipartite. Otherwise an edge within C may
// need a search of its own, so the worst case is O(m²); most such searches are
// short. [Settings.EdgeRoles] can be cancelled.
func (d *Decomposition) EdgeRoles() *EdgeRoles {
	return task.NotNil(d).edgeRoles(task.New(context.Background(), nil), usualEffort)
}

// EdgeRoles is like [Decomposition.EdgeRoles], and uses only the Progress of s.
// It returns the context's error if ctx is cancelled.
func (s Settings) EdgeRoles(ctx context.Context, d *Decomposition) (*EdgeRoles, error) {
	if err := task.Check(ctx); err != nil {
		return nil, err
	}
	if d == nil {
		return nil, errors.New("decomposition: the decomposition is nil")
	}
	t := task.New(ctx, s.Progress)
	r := d.edgeRoles(t, usualEffort)
	if err := t.Err(); err != nil {
		return nil, err
	}
	return r, nil
}

// edgeRoles applies the structure theorem. An edge with an end in D is in some
// maximum matchings, and never in all. One from A to A or C is in none. One
// within C can change places exactly if it is on an alternating cycle.
func (d *Decomposition) edgeRoles(t *task.Task, e effort) *EdgeRoles {
	g, mate, parts := rowsOf(d.Graph()), d.Raw().Mates, d.parts
	r := &EdgeRoles{of: d, role: make([]Role, len(g.neighbors))}
	unforced := d.unforced(func(int32) bool { return true })
	ofMate, _ := strongComponents(t, g, mate, unforced)
	for u := int32(0); u < g.order() && !t.Stopped(len(g.from(u))); u++ {
		role := r.role[g.offsets[u]:]
		for i, w := range g.from(u) {
			role[i] = Never
			if parts[u] == D || parts[w] == D || parts[u] == C && ofMate[w] != none && ofMate[w] == ofMate[mate[u]] {
				role[i] = Sometimes
			}
		}
	}
	if t.Stopped(0) {
		return r
	}

	// A closed alternating walk is a cycle unless it passes a matched edge
	// both ways, and then the two ends of that edge share a component.
	doubtful := slices.DeleteFunc(slices.Clone(unforced), func(v int32) bool { return ofMate[v] != ofMate[mate[v]] })
	newCycleFinder(t, g, mate, doubtful, r.role, e).run()

	moves := newBitset(g.order())
	for _, u := range unforced {
		for i, w := range g.from(u) {
			if u < w && w != mate[u] && r.role[int(g.offsets[u])+i] == Sometimes {
				moves.add(u)
				moves.add(w)
			}
		}
	}
	for u := range g.order() {
		if parts[u] == C && u < mate[u] && moves.count(u) == 0 {
			r.role[g.arc(u, mate[u])] = Always
		}
	}
	return r
}

// Decomposition returns the decomposition that the roles were found from.
func (r *EdgeRoles) Decomposition() *Decomposition {
	task.NotNil(r)
	if r.of == nil {
		return new(Decomposition)
	}
	return r.of
}

// RoleOf returns the role of the edge between the nodes with the given IDs, or
// zero if there is no such edge.
func (r *EdgeRoles) RoleOf(uid, vid int64) Role {
	raw := r.Decomposition().Graph().Raw()
	u, hasU := raw.Index(min(uid, vid))
	v, hasV := raw.Index(max(uid, vid))
	if !hasU || !hasV {
		return 0
	}
	i, ok := slices.BinarySearch(raw.From(u), v)
	if !ok {
		return 0
	}
	return r.role[int(raw.Offsets[u])+i]
}

// Edges returns the edges that have the given role.
func (r *EdgeRoles) Edges(role Role) []graph.Edge {
	return r.Decomposition().Graph().Raw().Edges(r.pairs(role))
}

func (r *EdgeRoles) pairs(role Role) (pairs [][2]int32) {
	g := rowsOf(r.Decomposition().Graph())
	for u := range g.order() {
		for i, w := range g.from(u) {
			if u < w && r.role[int(g.offsets[u])+i] == role {
				pairs = append(pairs, [2]int32{u, w})
			}
		}
	}
	return pairs
}
