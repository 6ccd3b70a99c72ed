package graphfile

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/graphfile/internal/container"
	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/internal/task"
)

// ReadFile reads the graph in the named file. Its error is an [*Error].
func ReadFile(path string) (*File, error) {
	return Settings{}.ReadFile(context.Background(), path)
}

// Read reads a graph from r, to its end. Its error is an [*Error].
func Read(r io.Reader) (*File, error) {
	return Settings{}.Read(context.Background(), r)
}

// ReadFile is like the function [ReadFile]. If ctx is cancelled, it returns
// the context's error.
func (s Settings) ReadFile(ctx context.Context, path string) (*File, error) {
	if err := task.Check(ctx); err != nil {
		return nil, err
	}
	f, size, err := openFile(path)
	if err != nil {
		return nil, located(path, err)
	}
	defer f.Close()
	if size == 0 { // as for a pipe
		return s.read(ctx, f, path, scan.DefaultLimits())
	}
	return s.read(ctx, io.NewSectionReader(f, 0, size), path, scan.DefaultLimits())
}

// Read is like the function [Read]. If ctx is cancelled, it returns the
// context's error once the pending call of r.Read has returned.
func (s Settings) Read(ctx context.Context, r io.Reader) (*File, error) {
	if err := task.Check(ctx); err != nil {
		return nil, err
	}
	if task.IsNil(r) {
		return nil, &Error{Err: errors.New("the reader is nil")}
	}
	return s.read(ctx, struct{ io.Reader }{r}, "", scan.DefaultLimits()) // Only a stream starts where r stands.
}

// openFile returns a file with its size, or 0 if only reading can tell that.
func openFile(path string) (f *os.File, size int64, err error) {
	if f, err = os.Open(path); err != nil {
		return nil, 0, err
	}
	switch info, err := f.Stat(); {
	case err == nil && info.IsDir():
		f.Close()
		return nil, 0, errors.New("this is a folder, not a file")
	case err == nil && info.Mode().IsRegular():
		size = info.Size()
	}
	return f, size, nil
}

func (s Settings) read(ctx context.Context, in io.Reader, path string, lim scan.Limits) (*File, error) {
	f, err := s.readGraph(ctx, in, path, lim)
	if err == nil && s.Nodes != "" {
		path, err = s.Nodes, f.readNodeTable(ctx, s.Nodes, lim)
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		return nil, located(path, err)
	}
	return f, nil
}

// readGraph takes the input through its stages: bytes to text, text to edges
// between names, and names to IDs.
func (s Settings) readGraph(ctx context.Context, in io.Reader, path string, lim scan.Limits) (*File, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	options := s.options(ctx, lim)
	metered := &meter{r: in, progress: s.Progress}
	whole, _ := in.(container.Seekable)
	if whole != nil {
		metered.total = whole.Size()
	}
	text, err := opener(ctx, lim, s.Member, len(s.Points) == 0).Open(metered, whole)
	if err != nil {
		return nil, err
	}
	options.Ext = extension(cmp.Or(text.Member, path))
	src, to := scan.New(ctx, text, lim.LineBytes), sink.New(options)
	if s.Member != "" && text.Member == "" {
		to.Warn(0, "this is no zip archive, so the choice of a member has no effect")
	}
	if len(s.Points) > 0 {
		f, err := s.readPoints(src, text, to)
		if err != nil {
			return nil, text.Locate(err)
		}
		return f, nil
	}
	format, err := parse(src, to)
	if err != nil {
		return nil, text.Locate(err)
	}
	noteRepairs(src, text, to)
	r, err := to.Build(func(id int64, names *names.List) graph.Node { return Node{id, names} })
	if err != nil {
		return nil, text.Locate(err)
	}
	return &File{Graph: r.Graph, Report: reportOf(format, text, to, r), names: r.Names, weights: r.Weights, attributes: r.Attributes, edgeValues: r.EdgeValues}, nil
}

func noteRepairs(src *scan.Source, text *container.Text, to *sink.Sink) {
	if src.FirstRepair > 0 {
		text.Encoding = "Windows-1252"
		to.Warn(src.FirstRepair, "the text is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8")
	}
}

// parse fills the sink, and returns the format, which it detects if it is empty.
func parse(src *scan.Source, to *sink.Sink) (Format, error) {
	p, err := detect(src, to)
	if err == nil {
		err = p.read(src, to)
	}
	if to.Layout.Format != "" { // The reader of tables tells their kinds apart.
		p, _ = parserOf(Format(to.Layout.Format))
	}
	if to.Given.Zeros != "" && to.Layout.Zeros == "" {
		to.Warn(0, "this is no matrix with a cell for each pair, so --zeros has no effect")
	}
	if to.Layout.Separator == "" && (to.Asked != guess.Asked{} || to.Given.Separator != "") {
		to.Warn(0, "this is %s, so the choice of separator, columns or header has no effect", p.title)
	}
	// To a parser, a failed read looks like the end of the file.
	return p.format, cmp.Or(src.Failure, err)
}

// opener takes the given member of an archive, or else the only one whose start
// reads as a graph, or the only one that does not.
func opener(ctx context.Context, lim scan.Limits, member string, wantGraph bool) container.Opener {
	return container.Opener{Limits: lim, Member: member, Fits: func(t *container.Text) bool {
		return wantGraph == holdsGraph(scan.New(ctx, t, lim.LineBytes), sink.New(sink.Options{Ctx: ctx, Limits: lim, Ext: extension(t.Member)}))
	}}
}

// holdsGraph reports whether the start of a text is that of a graph, even a damaged one.
func holdsGraph(src *scan.Source, to *sink.Sink) bool {
	p, err := detect(src, to)
	if err != nil || p.format == EdgeList {
		return err == nil && holdsTable(src, to)
	}
	const few = 1000 // Other data, such as JSON with no edges, is refused before so many.
	to.Limits.Nodes, to.Limits.Declared, to.Limits.Entries = few, few, few
	head, _ := src.Head()
	return !errors.As(p.read(scan.Of(head), to), new(*fault.Refusal))
}

// extension returns a file's extension, in lower case and without that of
// its compression.
func extension(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(path), ".gz"), ".bz2"))
}

// meter reports the progress of reading.
type meter struct {
	r           io.Reader
	progress    func(stage string, done, total int)
	done, total int64
}

func (m *meter) Read(p []byte) (int, error) {
	n, err := m.r.Read(p)
	m.done += int64(n)
	if m.progress != nil && n > 0 {
		m.progress("reading", int(m.done>>10), int(m.total>>10))
	}
	return n, err
}
