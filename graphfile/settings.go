package graphfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
)

// Header says whether the first row of a table names its columns.
type Header uint8

// The choices of [Settings.Header].
const (
	DetectHeader Header = iota // tell from the content
	HasHeader                  // the first row, below any title, is no edge
	NoHeader                   // every row is an edge
)

// Settings settles what a file leaves unclear. The zero value works everything
// out from the content.
type Settings struct {
	// Format, if not empty, is the file's format. EdgeList also lets
	// through a table that looks like a matrix, an adjacency list or a
	// table of nodes.
	Format Format

	// Separator, if not zero, is the ASCII character between the fields of
	// an edge list. A space stands for any run of blanks and tabs.
	Separator rune

	// Columns, if not empty, chooses the two columns of an edge list that
	// hold the ends, each by its number from 1 or its name in the header.
	Columns [2]string

	// Header says whether a table has a header, and RowNames whether the
	// first column of a matrix is one for its rows.
	Header, RowNames Header

	// Zeros, if not empty, is "keep" to make each zero in a matrix an edge,
	// or "drop" to make it none. Otherwise zeros are kept if Weight is set,
	// unless most cells are zeros and nothing else marks an absent pair.
	Zeros string

	// Decimal, if not zero, is the decimal mark of the weights, '.' or ','.
	// The other then parts thousands.
	Decimal rune

	// TwoMode makes the two columns of an edge list, or the rows and
	// columns of a square matrix, separate sets of names: user 1 is not
	// film 1. In the other formats the sides come from a node attribute
	// "bipartite" or "type", or else are the edges' sources and targets.
	TwoMode bool

	// Member, if not empty, names the file to read from a zip archive.
	// An archive that holds one graph needs none.
	Member string

	// Weight, if not empty, is the column, by number or name, or the edge
	// attribute that [File.Weight] gives. "weight" also stands for the one
	// value that a format has, and any name for a matrix's cell or the rank
	// of a preference. The worst infinity forbids its pair, and any other
	// weight that is no finite number is an error.
	// Of repeated edges the
	// largest weight counts, or with Minimize the smallest. The flags
	// --maximize and --minimize set these two.
	Weight   string
	Minimize bool

	// Points, if not empty, reads the file as a table with a row for each
	// node, into [File.Points]. It names the columns of the coordinates, each
	// by its name or its number from 1. Weight must then be empty. The first
	// column names the nodes, unless it is a coordinate, has a gap or a
	// repeat, or RowNames is NoHeader. Then their rows' numbers do.
	Points []string

	// Distance is that between points: "euclidean", the default, or
	// "mahalanobis".
	Distance string

	// Sides, if not empty, is a column with two values that parts the points
	// into two sets. The lesser value marks the first of [File.Sides].
	Sides string

	// Attributes keeps the nodes' attributes, for [File.Attribute].
	Attributes bool

	// EdgeAttributes keeps the edges' attributes, or an edge list's other
	// columns, for [File.EdgeAttribute].
	EdgeAttributes bool

	// Nodes, if not empty, is the path of a table with a header and a row
	// for each node, whose columns [File.Attribute] gives too. The nodes
	// are named in whichever column names most of them.
	Nodes string

	// Reading, if not zero, reads the file as an earlier [Report] says that
	// it was read. What it settles, the fields above do not change.
	Reading Reading

	// Progress, if not nil, is called now and then with the kibibytes
	// read so far. The total is 0 if it is unknown.
	Progress func(stage string, done, total int)
}

// given returns the reading, with what it leaves open taken from the other fields.
func (s Settings) given() guess.Reading {
	given := guess.Reading(s.Reading)
	if given.Format = cmp.Or(given.Format, string(s.Format)); given.Separator == "" && s.Separator != 0 {
		given.Separator = string(s.Separator)
	}
	if given.Zeros = cmp.Or(given.Zeros, s.Zeros); given.Decimal == "" && s.Decimal != 0 {
		given.Decimal = string(s.Decimal)
	}
	return given
}

func (s Settings) options(ctx context.Context, lim scan.Limits) sink.Options {
	return sink.Options{
		Ctx: ctx, Limits: lim, TwoMode: s.TwoMode, Weight: s.Weight, Minimize: s.Minimize,
		Attributes: s.Attributes, EdgeAttributes: s.EdgeAttributes,
		Asked: guess.Asked{Columns: s.Columns, Header: guess.Header(s.Header), RowNames: guess.Header(s.RowNames)},
		Given: s.given(), Recorded: s.Reading.Format != "",
	}
}

// Check returns an error if s could read no file. The methods that read call it.
func (s Settings) Check() error {
	switch r := s.given(); {
	case s.Separator < 0 || s.Separator > '~' || strings.ContainsRune("\"\r\n0123456789", s.Separator):
		return fmt.Errorf("%q cannot be a separator", s.Separator)
	case (s.Columns[0] == "") != (s.Columns[1] == ""):
		return errors.New("--columns needs two columns")
	case r.Start > 0 && (r.Separator == "" || min(r.Columns[0], r.Columns[1]) < 1 && len(s.Points) == 0 && r.Format != string(Matrix) && r.Format != string(Preferences)):
		return errors.New("the reading has a first line, but lacks its separator or columns")
	case max(s.Header, s.RowNames) > NoHeader:
		return fmt.Errorf("unknown choice of header %d", max(s.Header, s.RowNames))
	case r.Zeros != "" && r.Zeros != guess.KeepZeros && r.Zeros != guess.DropZeros:
		return fmt.Errorf("--zeros takes keep or drop, not %q", r.Zeros)
	case r.Decimal != "" && r.Decimal != "." && r.Decimal != ",":
		return fmt.Errorf("%q cannot be a decimal mark", r.Decimal)
	}
	return s.checkPoints()
}
