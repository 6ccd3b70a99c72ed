package text

import (
	"io"
	"io/fs"
	"os"
)

// IsTerminal reports whether w may go straight to a person's screen. It is true of
// any character device, such as the null device, where that does no harm.
func IsTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := f.Stat()
	return err == nil && info.Mode()&fs.ModeCharDevice != 0
}
