package result

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/check"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/text"
	"github.com/matchcover/matchcover/internal/weight"
)

// Answer is a saved result that holds, as plain data with the graph's own nodes.
// Of its three pointers, the one for the result's kind is set.
type Answer struct {
	Cover         *cover.Answer
	Decomposition *decomposition.Answer // also for a matching
	Stars         *bipartitestar.Answer

	// Proved says in words what was proved. The wording may change.
	Proved string
}

// Verify checks every count and list of s against g, and its proof with the
// Verify of the package that solves its kind. The error names the first fault.
//
// The weights of a result that has any are [Question.Weight], or else those of g.
// A result may also name each node by its String, even an empty one, or else by its
// ID, with no regard to DOTID.
func (s *Saved) Verify(ctx context.Context, g graph.Undirected) (Answer, error) {
	nodes := g
	if p, _ := g.(*compact.Points); p != nil {
		nodes = p.Raw().Nodes
	}
	c, err := compact.OfContext(ctx, nodes)
	if err != nil {
		return Answer{}, err
	}
	a, err := s.verify(g, &checker{Graph: c, ctx: ctx, weight: weight.Own(g)})
	if err != nil && hasOtherNames(c) {
		if a, err := s.verify(g, &checker{Graph: c, ctx: ctx, weight: weight.Own(g), lookup: finder(c, stringOrID)}); err == nil {
			return a, nil
		}
	}
	return a, err
}

// VerifyFile is like [Saved.Verify], with the graph and the weights of a file.
// The Settings of [Question.ReadWith] read the file as it was read then.
func (s *Saved) VerifyFile(ctx context.Context, f *graphfile.File) (Answer, error) {
	if err := task.Check(ctx); err != nil {
		return Answer{}, err
	}
	if f == nil {
		return Answer{}, errors.New("result: the file is nil")
	}
	if f.Points != nil {
		return s.verify(f.Points, &checker{Graph: f.Points.Raw().Nodes, ctx: ctx, weight: f.Points.Weight, lookup: f.Lookup})
	}
	return s.verify(f.Graph, &checker{Graph: cmp.Or(f.Graph, new(compact.Graph)), ctx: ctx, weight: f.Weight, lookup: f.Lookup})
}

// verify completes c, which has what g offers, and runs it.
func (s *Saved) verify(g graph.Undirected, c *checker) (Answer, error) {
	if s == nil || s.keys == nil {
		return Answer{}, errNotRead
	}
	c.Question, c.asked = s.Question, question.Question{Goal: s.kind.goal, Sense: s.ReadWith.sense()}
	c.asked.Caliper, c.asked.AnySize, c.asked.Unmatched = s.Caliper, s.keys.isAnySize(), s.keys.Unmatched
	if (s.Caliper != nil || c.asked.Unmatched != 0) && c.asked.Sense != question.Minimize {
		return Answer{}, errors.New("it has a caliper or a cost for unmatched nodes, but names no column of costs: give --minimize")
	} else if c.asked.Unmatched != 0 && !c.asked.AnySize {
		return Answer{}, errors.New(`it has an "unmatched_cost", but "any_size" is not true`)
	}
	if s.Weight != nil || !c.asked.Weighted() {
		c.weight = s.Weight
	} else if c.weight == nil {
		return Answer{}, errors.New("result: it has weights, but the graph has none: set Weight")
	}
	if c.weight != nil {
		c.asked.Sense = cmp.Or(c.asked.Sense, question.Maximize) // as in the solvers' Settings
	}
	points, _ := g.(*compact.Points)
	if points != nil && listsNoPairs(s.kind, c.asked.Sense) {
		c.points, c.weight = points, s.Weight // With none, Verify takes the distances.
	} else if points != nil {
		var err error
		if c.Graph, err = compact.OfContext(c.ctx, points); err != nil {
			return Answer{}, err
		}
	}
	if c.weight != nil && c.points == nil {
		source, err := weight.Read(task.New(c.ctx, nil), g, c.Graph, c.weight, c.asked.Sense == question.Minimize, s.Caliper)
		if err != nil {
			return Answer{}, err
		}
		c.Graph, c.weight = source.Graph, source.Weight
	}
	if c.lookup == nil || s.Name != nil {
		c.lookup = finder(c.Graph, s.Name)
	}
	c.number("nodes", *s.keys.Nodes, "the graph's count", c.Graph.Order())
	if edges := edgeCount(c.Graph, points); edges != *s.keys.Edges {
		c.fail(`"edges" is %d, but the graph's count%s is %d`, *s.keys.Edges, c.asked.Within(), edges)
	}
	if c.err == nil {
		c.answer.Proved = s.kind.check(c) + s.keys.checkChanges(c)
	}
	if err := cmp.Or(c.ctx.Err(), c.err); err != nil {
		return Answer{}, err
	}
	if s.Caliper != nil {
		c.answer.Proved = fmt.Sprintf("with the caliper %.15g, %s", *s.Caliper, c.answer.Proved)
	}
	return c.answer, nil
}

// checker holds the claims of a result against a graph. It keeps the first
// fault, and what its methods return after one is void.
type checker struct {
	Question
	Graph  *compact.Graph
	points *compact.Points // if not nil, Graph lacks their pairs
	ctx    context.Context
	lookup func(name string) graph.Node
	weight func(uid, vid int64) (w float64, ok bool) // nil without weights
	asked  question.Question                         // what the result claims to answer

	answer Answer
	err    error
}

// whole returns the graph for a package's Verify.
func (c *checker) whole() graph.Undirected {
	if c.points != nil {
		return c.points
	}
	return c.Graph
}

func (c *checker) fail(format string, args ...any) {
	if c.err == nil {
		c.err = fmt.Errorf(format, args...)
	}
}

// verify runs a package's Verify, if its arguments could be made.
func (c *checker) verify(f func() error) {
	if c.err == nil {
		c.err = f()
	}
}

func (c *checker) number(key string, claimed int, what string, actual int) {
	if claimed != actual {
		c.fail("%q is %d, but %s is %d", key, claimed, what, actual)
	}
}

// node looks up a name that the result has under key.
func (c *checker) node(key, name string) graph.Node {
	if c.err != nil {
		return nil
	}
	n := c.lookup(name)
	if n == nil {
		c.fail("%q names %.60q, which is not in the graph", key, name)
	}
	return n
}

func (c *checker) nodes(key string, names []string) []graph.Node {
	nodes := make([]graph.Node, len(names))
	for i, name := range names {
		nodes[i] = c.node(key, name)
	}
	return nodes
}

func (c *checker) edges(key string, pairs [][]string) []graph.Edge {
	edges := make([]graph.Edge, len(pairs))
	for i, pair := range pairs {
		if len(pair) != 2 {
			c.fail("%q has an edge of %s", key, text.Count(len(pair), "node"))
			break
		}
		edges[i] = simple.Edge{F: c.node(key, pair[0]), T: c.node(key, pair[1])}
	}
	return edges
}

func (c *checker) isolated(names []string) {
	c.set("isolated", names, "the isolated nodes", check.Isolated(c.Graph))
}

// set checks that the names are those of the actual nodes, which are sorted.
func (c *checker) set(key string, names []string, what string, actual []graph.Node) {
	claimed := c.nodes(key, names)
	if c.err != nil {
		return
	}
	slices.SortFunc(claimed, check.Compare)
	for i, n := range claimed {
		if !check.Contains(actual, n) {
			c.fail("%q has %s, which is not among %s", key, text.Node(n), what)
			return
		}
		if i > 0 && n.ID() == claimed[i-1].ID() {
			c.fail("%q has %s twice", key, text.Node(n))
			return
		}
	}
	for i, n := range actual {
		if i == len(claimed) || claimed[i].ID() != n.ID() {
			c.fail("%q lacks %s, which is among %s", key, text.Node(n), what)
			return
		}
	}
}
