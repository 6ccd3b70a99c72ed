package graphfile

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/internal/text"
)

// ErrTooLarge is the cause of an [Error] for input past one of the limits on
// nodes, edges, line length or nesting.
var ErrTooLarge = fault.ErrTooLarge

// Error is the error for input that cannot be read as a graph.
type Error struct {
	Path string // empty if the input was an io.Reader
	Line int    // from 1, or 0 if the fault lies in no one line
	Err  error  // the cause
}

// Error returns the path, the line and the cause, on one line.
func (e *Error) Error() string {
	s := fmt.Sprint(e.Err)
	if e.Line > 0 {
		s = fmt.Sprintf("line %d: %s", e.Line, s)
	}
	if e.Path != "" {
		s = text.Visible(e.Path) + ": " + s
	}
	return s
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// UnsupportedError is the cause of an [Error] for a format that the package
// recognises but does not read.
type UnsupportedError struct {
	Format string // what the input is, such as "DIMACS" or "a tar archive"
	Advice string // a way to convert it
}

// Error returns the format and the advice.
func (e *UnsupportedError) Error() string {
	return fmt.Sprintf("this looks like %s, which is not supported: %s", e.Format, e.Advice)
}

// located returns err as an *Error that names path, with a cause of an
// exported type.
func located(path string, err error) error {
	e := &Error{Path: path, Err: err}
	if at := new(fault.Located); errors.As(err, &at) {
		e.Line, e.Err = at.Line, at.Err
	}
	if refusal := new(fault.Refusal); errors.As(err, &refusal) {
		e.Err = (*UnsupportedError)(refusal)
	}
	if pathErr := new(fs.PathError); path != "" && errors.As(err, &pathErr) {
		e.Err = pathErr.Err
	}
	return e
}
