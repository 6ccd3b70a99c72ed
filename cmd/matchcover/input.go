package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/graphfile/result"
	"github.com/matchcover/matchcover/internal/examples"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/text"
)

// readingFlags holds the flags that say how to read a graph.
type readingFlags struct {
	result.Flags // which a saved result keeps, so that verify reads the same graph

	// The graph is the same without these.
	nodeTable      string
	attributes     bool // keep the nodes' attributes
	edgeAttributes bool
}

func (r *readingFlags) define(f *pflag.FlagSet) {
	f.StringVar(&r.Format, "format", "", "read the file as `FORMAT`: "+text.Or(input.Formats()))
	f.StringVar(&r.Separator, "separator", "", "the `MARK` between an edge list's fields, or tab or space")
	f.StringVar(&r.Columns, "columns", "", "the columns `A,B` that hold the ends, by name or by number from 1")
	f.BoolVar(&r.Header, "header", false, "the first row is a header")
	f.BoolVar(&r.NoHeader, "no-header", false, "the first row is an edge, or holds cells")
	f.BoolVar(&r.RowNames, "row-names", false, "the first column of a matrix, or of points, names the rows")
	f.BoolVar(&r.NoRowNames, "no-row-names", false, "a matrix's first column holds cells; points go by their rows' numbers")
	f.StringVar(&r.Zeros, "zeros", "", "`keep|drop` a matrix's zeros: each is a pair of weight 0, or no pair")
	f.StringVar(&r.Decimal, "decimal", "", "the numbers' decimal mark, `point|comma`; the other parts thousands")
	f.BoolVar(&r.TwoMode, "two-mode", false, "the two columns are separate sets of names: user 1 is not film 1")
	f.StringVar(&r.Member, "member", "", "the `FILE` to read from a zip archive that holds several graphs")
	f.StringVar(&r.nodeTable, "nodes", "", "a table in `FILE` with a row of attributes for each node")
	f.StringVar(&r.Maximize, "maximize", "", "of the best answers give the heaviest, by the weights in `COLUMN`: a name, a number or an attribute")
	f.StringVar(&r.Minimize, "minimize", "", "of the best answers give the cheapest, by the costs in `COLUMN`")
	f.StringVar(&r.Points, "points", "", "the file has a row for each node, with coordinates in the columns `A,B,...`; any two may pair, at the least total distance")
	f.StringVar(&r.Distance, "distance", "", "the distance between points, `euclidean|mahalanobis`; the second suits columns of unlike scales (default euclidean)")
	f.StringVar(&r.Sides, "sides", "", "pair points only across the two values of `COLUMN`, such as controls and treated; the lesser value is side 1")
}

// or returns r, with what it leaves open taken from other.
func (r readingFlags) or(other result.Flags) readingFlags {
	r.Format = cmp.Or(r.Format, other.Format)
	r.Separator = cmp.Or(r.Separator, other.Separator)
	r.Columns = cmp.Or(r.Columns, other.Columns)
	if !r.Header && !r.NoHeader {
		r.Header, r.NoHeader = other.Header, other.NoHeader
	}
	if !r.RowNames && !r.NoRowNames {
		r.RowNames, r.NoRowNames = other.RowNames, other.NoRowNames
	}
	r.Zeros, r.Decimal = cmp.Or(r.Zeros, other.Zeros), cmp.Or(r.Decimal, other.Decimal)
	r.TwoMode = r.TwoMode || other.TwoMode
	r.Member = cmp.Or(r.Member, other.Member)
	r.Points, r.Distance, r.Sides = cmp.Or(r.Points, other.Points), cmp.Or(r.Distance, other.Distance), cmp.Or(r.Sides, other.Sides)
	if r.Maximize == "" && r.Minimize == "" {
		r.Maximize, r.Minimize = other.Maximize, other.Minimize
	}
	return r
}

// standAlone reports whether the flags can be checked without those of a saved result,
// which may name the points and their sides.
func (r readingFlags) standAlone() bool { return r.Points+r.Distance+r.Sides == "" }

func (r readingFlags) settings() (graphfile.Settings, error) {
	s, err := r.Settings()
	s.Attributes, s.EdgeAttributes, s.Nodes = r.attributes, r.edgeAttributes, r.nodeTable
	return s, err
}

// source is the graph that a job works on.
type source struct {
	*graphfile.File
	name string // for messages
	how  string // how it was read, or what the example is

	// These two are for the solvers' Settings. weight is nil unless
	// --maximize, --minimize or --points was given.
	weight   func(uid, vid int64) (w float64, ok bool)
	minimize bool

	previous [][]graph.Edge // nil without --previous
}

// attribute returns the values of the named attribute of the nodes, "" for a
// node that has none. The graph must have been read with its attributes.
func (in *source) attribute(name string) (func(graph.Node) string, error) {
	names := in.AttributeNames()
	i := slices.Index(names, name)
	if i < 0 {
		i = slices.IndexFunc(names, func(n string) bool { return strings.EqualFold(n, name) })
	}
	switch {
	case len(names) == 0:
		return nil, fmt.Errorf("the nodes have no attribute %q, nor any other: give a table of them with --nodes", name)
	case i < 0:
		return nil, fmt.Errorf("the nodes have no attribute %q: choose %s", name, preview(len(names), func(i int) string { return strconv.Quote(names[i]) }))
	}
	return func(n graph.Node) string { return in.Attribute(n.ID(), names[i]) }, nil
}

// nameOf returns the name that messages give to a file.
func nameOf(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// read reads the job's graph, and shows any warnings.
func (j *job) read(ctx context.Context, flags readingFlags) (*source, error) {
	s, err := flags.settings()
	if err != nil {
		return nil, err
	}
	var stream io.Reader
	if j.file == "-" {
		stream = j.in
	}
	in, err := j.readWith(ctx, s, stream)
	if err == nil {
		j.showWarnings(in)
	}
	return in, err
}

// readWith reads the job's graph, from stream unless that is nil.
func (j *job) readWith(ctx context.Context, s graphfile.Settings, stream io.Reader) (in *source, err error) {
	if e, ok := examples.Find(j.example); ok {
		return readExample(ctx, e, s)
	}
	in = &source{name: nameOf(j.file)}
	s.Progress = j.progress.update
	if stream == nil {
		in.File, err = s.ReadFile(ctx, j.file)
	} else if in.File, err = s.Read(ctx, stream); err != nil {
		err = fmt.Errorf("%s: %w", in.name, err)
	}
	if j.progress.clear(); err != nil {
		return nil, err
	}
	if in.how = in.Report.String(); s.Weight != "" {
		in.weight, in.minimize = in.Weight, s.Minimize
	} else if in.Points != nil {
		in.weight, in.minimize = in.Points.Weight, true
	}
	return in, nil
}

func (j *job) showWarnings(in *source) {
	for _, w := range in.Report.Warnings {
		j.note("warning: %s: %s", in.name, w)
	}
}

func readExample(ctx context.Context, e examples.Example, s graphfile.Settings) (*source, error) {
	if s.Weight != "" {
		return nil, usagef("the example %s has no weights: give a file that has", e.Name)
	} else if s.Points != nil {
		return nil, usagef("the example %s is no table of points: give a file that is", e.Name)
	}
	var text []byte
	for _, edge := range e.Edges() {
		text = fmt.Appendln(text, edge[0], edge[1])
	}
	f, err := graphfile.Settings{Header: graphfile.NoHeader, TwoMode: s.TwoMode, Nodes: s.Nodes}.Read(ctx, bytes.NewReader(text))
	if err != nil {
		return nil, err
	}
	if g, _ := examples.Graph(e.Name); g.Order() != f.Graph.Order() {
		return nil, fmt.Errorf("the example %s is not two-mode: try hubs or herschel", e.Name)
	}
	return &source{File: f, name: e.Name, how: e.About}, nil
}
