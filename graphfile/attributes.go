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
func (f *File) AttributeNames() []string { return slices.Sorted(maps.Keys(task.NotNil(f).attributes)) }

// Attribute returns the value of a node's attribute, as text, or "" if the
// node has none of that name.
func (f *File) Attribute(id int64, name string) string { return task.NotNil(f).attributes[name][id] }

// readNodeTable adds the attributes in a table of nodes.
func (f *File) readNodeTable(ctx context.Context, path string, lim scan.Limits) error {
	file, _, err := openFile(path)
	if err != nil {
		return err
	}
	defer file.Close()
	text, err := opener(ctx, lim, "", false).Open(file, nil)
	if err != nil {
		return err
	}
	src, to := scan.New(ctx, text, lim.LineBytes), sink.New(sink.Options{Ctx: ctx, Limits: lim, Attributes: true})
	err = nodetable.Read(src, to, f.Graph.Order(), f.idsNamed)
	if err = cmp.Or(src.Failure, err); err != nil {
		return text.Locate(err)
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
