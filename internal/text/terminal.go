package text

import (
	"io"
	"os"

	"golang.org/x/term"
)

// IsTerminal reports whether w goes straight to a person's screen.
func IsTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}
