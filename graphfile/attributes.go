package graphfile

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/matchcover/matchcover/graphfile/internal/nodetable"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/internal/task"
)

// AttributeNames returns the names of the attributes that any node has, sorted.
// There are none unless [Settings.Attributes] or [Settings.Nodes] was set.
func (f *File) AttributeNames() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(task.NotNil(f).attributes)), maps.Keys(f.columns))
	slices.Sort(names)
	return slices.Compact(names)
}

// Attribute returns the value of a node's attribute, as text, or "" if the
// node has none of that name.
func (f *File) Attribute(id int64, name string) string {
	value := task.NotNil(f).attributes[name][id]
	if column := f.columns[name]; value == "" && 0 <= id && id < int64(len(column)) {
		return column[id]
	}
	return value
}

// EdgeAttributeNames returns the names of the attributes that the file gives its
// edges, sorted. There are none unless [Settings.EdgeAttributes] was set. A column
// with no name of its own goes by its number, as "column3", and the one value of a
// matrix or of Pajek is "weight".
func (f *File) EdgeAttributeNames() []string { return task.NotNil(f).edgeValues.Names() }

// EdgeAttribute returns an attribute of the edge between two nodes, as text, or ""
// if there is none. Of repeated edges it is that of the first, or with
// [Settings.Weight] of the first whose weight counts.
func (f *File) EdgeAttribute(uid, vid int64, name string) string {
	arc, ok := sink.Arc(task.NotNil(f).Graph.Raw(), uid, vid)
	if !ok {
		return ""
	}
	return f.edgeValues.Get(arc, name)
}

// ReadNumbers reads the named table of names and numbers, such as capacities. The
// numbers are in the given column, or else in the only one beside the names and a
// data frame's index. It returns those of the nodes on side 1 or 2, or of any node
// if side is 0, and the names of no such node. Its error is an [*Error], or the
// context's.
func (f *File) ReadNumbers(ctx context.Context, path, column string, side int) (numbers map[int64]float64, unknown []string, err error) {
	return f.readNumbers(ctx, path, side, func(src *scan.Source, to *sink.Sink, named func(string) []int64) (map[int64]float64, []string, error) {
		return nodetable.Numbers(src, to, column, named)
	})
}

// ReadPriorities is like [File.ReadNumbers] for the column "priority" and any side,
// but a negative number is an error. The file may also be a list of names, one to a
// line, with or without a header. Each then has the priority 1.
func (f *File) ReadPriorities(ctx context.Context, path string) (priorities map[int64]float64, unknown []string, err error) {
	return f.readNumbers(ctx, path, 0, nodetable.Priorities)
}

// numbersReader reads numbers by node, given the nodes that each name stands for.
type numbersReader func(src *scan.Source, to *sink.Sink, named func(string) []int64) (numbers map[int64]float64, unknown []string, err error)

func (f *File) readNumbers(ctx context.Context, path string, side int, read numbersReader) (numbers map[int64]float64, unknown []string, err error) {
	task.NotNil(f)
	if err := task.Check(ctx); err != nil {
		return nil, nil, err
	}
	named := func(name string) []int64 {
		if n := f.LookupSide(name, side); n != nil {
			return []int64{n.ID()}
		}
		return slices.DeleteFunc(f.idsNamed(name), func(id int64) bool { return side != 0 && (Node{id, f.names}).Side() != side })
	}
	to := sink.New(sink.Options{Ctx: ctx, Limits: scan.DefaultLimits()})
	err = readBeside(path, to, func(src *scan.Source) (err error) {
		numbers, unknown, err = read(src, to, named)
		return err
	})
	if err != nil {
		return nil, nil, cmp.Or(ctx.Err(), located(path, err))
	}
	return numbers, unknown, nil
}

// readBeside gives read the text of a table that goes with a graph.
func readBeside(path string, to *sink.Sink, read func(*scan.Source) error) error {
	file, _, err := openFile(path)
	if err != nil {
		return err
	}
	defer file.Close()
	text, err := opener(to.Ctx, to.Limits, "", false).Open(file, nil)
	if err != nil {
		return err
	}
	src := scan.New(to.Ctx, text, to.Limits.LineBytes)
	err = read(src)
	if err = cmp.Or(src.Failure, err); err != nil {
		return text.Locate(err)
	}
	return nil
}

// readNodeTable adds the attributes in a table of nodes.
func (f *File) readNodeTable(ctx context.Context, path string, lim scan.Limits) error {
	to := sink.New(sink.Options{Ctx: ctx, Limits: lim, Attributes: true})
	err := readBeside(path, to, func(src *scan.Source) error { return nodetable.Read(src, to, f.Graph.Order(), f.idsNamed) })
	if err != nil {
		return err
	}
	to.Collect(f.attributes)
	for _, w := range to.Warnings {
		f.Report.Warnings = append(f.Report.Warnings, "in the table of nodes, "+w)
	}
	return nil
}

// idsNamed returns the nodes that a name may stand for: in a two-mode file, one
// on each side unless it starts with its side.
func (f *File) idsNamed(name string) (ids []int64) {
	if n := f.Lookup(name); n != nil {
		return []int64{n.ID()}
	}
	for side := range 2 {
		if n := f.LookupSide(name, side+1); n != nil {
			ids = append(ids, n.ID())
		}
	}
	return ids
}
