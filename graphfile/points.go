package graphfile

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/graphfile/internal/container"
	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/nodetable"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/pairs"
)

// checkPoints refuses the settings that go only with points, or never with them.
func (s Settings) checkPoints() error {
	switch format := Format(s.given().Format); {
	case len(s.Points) == 0 && s.Distance+s.Sides != "":
		return errors.New("--distance and --sides need --points A,B,... to name the coordinates")
	case len(s.Points) == 0:
	case s.Distance != "" && s.Distance != input.Euclidean && s.Distance != input.Mahalanobis:
		return fmt.Errorf("there is no distance %q: choose %s or %s", s.Distance, input.Euclidean, input.Mahalanobis)
	case format != "" && format != EdgeList && format != PointTable:
		return fmt.Errorf("--points reads a table with a row for each node: leave out --format %s", format)
	case s.Columns[0]+s.Zeros != "":
		return errors.New("--points reads a table with a row for each node: leave out --columns and --zeros")
	case s.Weight != "":
		return errors.New("--points gives the least total distance: leave out --maximize and --minimize")
	case s.TwoMode && s.Sides == "":
		return errors.New("this needs two sets of points: add --sides COLUMN, a column with two values")
	}
	return nil
}

// readPoints reads a table of points.
func (s Settings) readPoints(src *scan.Source, text *container.Text, to *sink.Sink) (*File, error) {
	if p, err := detect(src, to); to.Given.Format == "" && err == nil && p.format != EdgeList {
		return nil, fmt.Errorf("--points needs a table with a row for each node, and this is %s; if it is a table, use --format csv", p.title)
	} else if head, _ := src.Head(); len(scan.Trim(head)) == 0 && err != nil {
		return nil, cmp.Or(src.Failure, err)
	}
	t, err := nodetable.ReadPoints(src, to, s.Points, s.Sides)
	if err = cmp.Or(src.Failure, err); err != nil {
		return nil, err
	}
	n, dim := t.Names.Len(), len(t.Coordinates)
	var p *compact.Points
	if x, first := mat.NewDense(n, dim, t.X), t.Names.SecondSide; t.Names.TwoMode {
		p = compact.OfTwoSets(x.Slice(0, first, 0, dim), x.Slice(first, n, 0, dim))
	} else {
		p = compact.OfPoints(x)
	}
	if err = p.Raw().Err; s.Distance == input.Mahalanobis {
		p, err = p.Mahalanobis()
	}
	if bad := new(pairs.ColumnError); errors.As(err, &bad) {
		return nil, fmt.Errorf("the column %s %s", fault.Quote(t.Coordinates[bad.Column]), bad.Reason)
	} else if err != nil {
		return nil, errors.New(strings.TrimPrefix(err.Error(), "compact: "))
	}
	list := t.Names // The nodes must not keep the rest of t alive.
	p = p.WithNodes(func(id int64) graph.Node { return Node{id, list} })
	noteRepairs(src, text, to)
	report := reportOf(PointTable, text, to, sink.Result{})
	report.Coordinates, report.distance = t.Coordinates, cmp.Or(s.Distance, input.Euclidean)
	return &File{Graph: p.Raw().Nodes, Points: p, Report: report, names: list, attributes: sink.Attributes{}, columns: t.Columns}, nil
}
