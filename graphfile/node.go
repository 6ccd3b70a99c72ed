package graphfile

import (
	"strconv"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/names"
)

// Node is a node read from a file.
type Node struct {
	id    int64
	names *names.List // nil if the name is the ID
}

// ID returns the node's ID.
func (n Node) ID() int64 { return n.id }

// Name returns the node's name as the file has it.
func (n Node) Name() string {
	if n.names == nil {
		return strconv.FormatInt(n.id, 10)
	}
	return n.names.Name(n.id)
}

// Side returns the node's side in a two-mode file, 1 or 2, and otherwise 0.
func (n Node) Side() int {
	switch {
	case n.names == nil || !n.names.TwoMode:
		return 0
	case n.id < int64(n.names.SecondSide):
		return 1
	}
	return 2
}

// Row returns the node's row in a table of points, from 1 below the header, and
// otherwise 0.
func (n Node) Row() int {
	if n.names == nil || n.names.Rows == nil {
		return 0
	}
	return int(n.names.Rows[n.id]) + 1
}

// String returns a name that no other node of the file has. That is Name,
// unless the sides of a two-mode file share a name. Then every node's starts
// with its side: the column's header as in "user:7" and "film:7", "row:" and
// "column:" in a matrix, and otherwise "left:" and "right:".
func (n Node) String() string {
	if side := n.Side(); side != 0 {
		return n.names.Prefixes[side-1] + n.Name()
	}
	return n.Name()
}

// MarshalText returns the node's String, which is then its form in JSON.
func (n Node) MarshalText() ([]byte, error) { return []byte(n.String()), nil }

// DOTID returns the node's String for gonum's DOT encoder.
func (n Node) DOTID() string {
	s := n.String()
	// The encoder would take these for a quoted or an HTML string.
	if strings.HasPrefix(s, `"`) || strings.HasPrefix(s, "<") {
		return strconv.Quote(s)
	}
	return s
}
